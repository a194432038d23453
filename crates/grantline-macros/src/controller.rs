//! Hands a module's rule down to what is inside, and refuses what the rule could not cover.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, ImplItemFn, ItemFn, ItemMacro, ItemMod, ItemUse, Result, Signature, Visibility};

use crate::attribute::{Access, INHERITED, TWO_RULES, is_named};
use crate::words::Words;

/// The functions and methods of axum that take a handler.
const ROUTING: [&str; 12] =
    ["any", "connect", "delete", "fallback", "get", "head", "on", "options", "patch", "post", "put", "trace"];
/// The methods that axum gives a handler.
const HANDLER_METHODS: [&str; 4] = ["layer", "with_state", "into_service", "into_make_service"];

const OUT_OF_LINE: &str =
    "a rule cannot see into a module in another file: write the module inline, as `mod name { ... }`";

pub(crate) fn expand(access: &Access, mut module: ItemMod) -> Result<TokenStream> {
    let words: Words = Words::of(&module);
    let has_rule: bool =
        module.content.iter().any(|(_, items)| items.iter().any(|item| Words::of(item).contains(INHERITED)));
    let Some((_, items)) = &mut module.content else {
        return Err(Error::new_spanned(&module.ident, OUT_OF_LINE));
    };
    if has_rule {
        return Err(Error::new(access.span, TWO_RULES));
    }
    let mut controller: Controller<'_> = Controller { access, words, errors: TokenStream::new() };
    items.iter_mut().for_each(|item| controller.visit_item_mut(item));
    Ok([controller.errors, module.into_token_stream()].into_iter().collect())
}

struct Controller<'a> {
    access: &'a Access,
    /// The whole module.
    words: Words,
    errors: TokenStream,
}

impl Controller<'_> {
    /// Reports something that would look guarded and not be. An open module has nothing to lose.
    fn refuse(&mut self, at: impl ToTokens, message: &str) {
        if self.access.rule.is_some() {
            self.errors.extend(Error::new_spanned(at, message).into_compile_error());
        }
    }

    /// A private function can be named only in this module. It is a helper if the module calls it and
    /// never hands it to a router; anything else may be a handler.
    fn is_helper(&self, function: &ItemFn) -> bool {
        let name: String = function.sig.ident.to_string();
        let mut is_called: bool = false;
        for (before, after) in self.words.around(&name) {
            if is_routed(before, after) {
                return false;
            }
            let is_call: bool = after.first().is_some_and(|next| next == "(")
                || after.get(..3).is_some_and(|next| next == [":", ":", "<"]);
            is_called |= is_call && !before.last().is_some_and(|last| last == "fn" || last == ".");
        }
        is_called
    }

    fn covers(&self, function: &ItemFn) -> bool {
        let has = |names: &[&str]| function.attrs.iter().any(|attribute| is_named(attribute, names));
        function.sig.asyncness.is_some()
            && (is_visible(&function.vis)
                || has(&["server"])
                || !(has(&["test"]) || self.is_helper(function)))
    }
}

/// Whether a name with these words around it reads `get(name)`, `on(FILTER, name)` or `name.layer(..)`.
fn is_routed(mut before: &[String], after: &[String]) -> bool {
    if let [dot, method, ..] = after
        && dot == "."
    {
        return HANDLER_METHODS.contains(&method.as_str());
    }
    if !after.first().is_some_and(|next| next == ")" || next == ",") {
        return false;
    }
    while let [rest @ .., last] = before {
        if last == "(" || last == ")" {
            return last == "(" && rest.last().is_some_and(|callee| ROUTING.contains(&callee.as_str()));
        }
        before = rest;
    }
    false
}

fn is_visible(visibility: &Visibility) -> bool {
    !matches!(visibility, Visibility::Inherited)
}

fn returns_future(signature: &Signature) -> bool {
    let output: Words = Words::of(&signature.output);
    ["Future", "BoxFuture", "Ready"].into_iter().any(|name| output.contains(name))
}

impl VisitMut for Controller<'_> {
    fn visit_item_fn_mut(&mut self, function: &mut ItemFn) {
        if self.covers(function) {
            function.attrs.push(self.access.hand_down());
        } else if function.sig.asyncness.is_none()
            && returns_future(&function.sig)
            && (is_visible(&function.vis) || !self.is_helper(function))
        {
            let message =
                "the module's rule cannot guard a function that returns a future: make it an `async fn`";
            self.refuse(&function.sig.ident, message);
        }
        visit_mut::visit_item_fn_mut(self, function);
    }

    fn visit_item_mod_mut(&mut self, module: &mut ItemMod) {
        match module.content {
            Some(_) => module.attrs.push(self.access.hand_down()),
            None => self.refuse(&module.ident, OUT_OF_LINE),
        }
    }

    fn visit_impl_item_fn_mut(&mut self, method: &mut ImplItemFn) {
        let is_async: bool = method.sig.asyncness.is_some() || returns_future(&method.sig);
        let name: String = method.sig.ident.to_string();
        let is_handler: bool = self
            .words
            .around(&name)
            .any(|(before, after)| before.last().is_some_and(|last| last == ":") && is_routed(before, after));
        if is_async && (is_visible(&method.vis) || is_handler) {
            let message = "the module's rule cannot guard a function in an `impl` block: \
                           make it a free function, or move the block out of the module";
            self.refuse(&method.sig.ident, message);
        }
        visit_mut::visit_impl_item_fn_mut(self, method);
    }

    fn visit_item_macro_mut(&mut self, item: &mut ItemMacro) {
        if !item.mac.path.is_ident("macro_rules") && !item.mac.path.is_ident("thread_local") {
            let message = "the module's rule cannot see the functions that a macro writes: \
                           move the call out of the module, and give them rules of their own";
            self.refuse(&item.mac.path, message);
        }
    }

    fn visit_item_use_mut(&mut self, item: &mut ItemUse) {
        if is_visible(&item.vis) {
            let message = "the module's rule does not cover what it re-exports: move this out of the module";
            self.refuse(&item.tree, message);
        }
    }
}
