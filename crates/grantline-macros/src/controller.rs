//! Hands a module's rule down to what is inside, and refuses what the rule could not cover.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::token::Comma;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Error, Expr, ExprCall, ExprMethodCall, Ident, ImplItemFn, ItemFn, ItemMacro, ItemMod, ItemUse, Result,
    Signature, Visibility,
};

use crate::attribute::{Access, INHERITED, TWO_RULES, is_named};
use crate::uses::{Owner, Uses};
use crate::words::Words;

/// The functions and methods of axum that take a handler alone.
const ROUTING: [&str; 11] =
    ["any", "connect", "delete", "fallback", "get", "head", "options", "patch", "post", "put", "trace"];

const OUT_OF_LINE: &str =
    "a rule cannot see into a module in another file: write the module inline, as `mod name { ... }`";

pub(crate) fn expand(access: &Access, mut module: ItemMod) -> Result<TokenStream> {
    let uses: Uses = Uses::of(&mut module);
    let has_rule: bool =
        module.content.iter().any(|(_, items)| items.iter().any(|item| Words::of(item).contains(INHERITED)));
    let Some((_, items)) = &mut module.content else {
        return Err(Error::new_spanned(&module.ident, OUT_OF_LINE));
    };
    if has_rule {
        return Err(Error::new(access.span, TWO_RULES));
    }
    let mut controller: Controller<'_> = Controller { access, uses, errors: TokenStream::new() };
    items.iter_mut().for_each(|item| controller.visit_item_mut(item));
    Ok([controller.errors, module.into_token_stream()].into_iter().collect())
}

struct Controller<'a> {
    access: &'a Access,
    /// In the whole module, nested ones included.
    uses: Uses,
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
    /// never passes it on; anything else may be a handler.
    fn is_helper(&self, name: &Ident) -> bool {
        self.uses.is_called(name) && self.uses.passed_at(Owner::Free, name).is_none()
    }

    fn cover(&mut self, function: &mut ItemFn) {
        let has = |names: &[&str]| function.attrs.iter().any(|attribute| is_named(attribute, names));
        let name: &Ident = &function.sig.ident;
        let is_private: bool = !is_visible(&function.vis) && !has(&["server"]);
        if is_private && (has(&["test"]) || self.is_helper(name)) {
            return;
        }
        // Any other attribute may be a rule of its own. If none is, the compiler refuses the call.
        let is_bare: bool = function.attrs.iter().all(|attribute| is_named(attribute, &["doc"]));
        if let Some(passed) = self.uses.passed_at(Owner::Free, name)
            && is_private
            && is_bare
            && self.uses.is_called(name)
            && self.access.rule.is_some()
        {
            let message: String = format!(
                "`{name}` is passed on here, so it may be a handler, and a guarded handler cannot also be \
                 called: move the shared work into another function, or mark this one `#[allow_anonymous]`"
            );
            self.errors.extend(Error::new(passed, message).into_compile_error());
        } else {
            function.attrs.push(self.access.hand_down());
        }
    }

    /// Refuses `get(|| ...)` and its like.
    fn refuse_closure(&mut self, callee: &Ident, arguments: &Punctuated<Expr, Comma>) {
        let is_routing: bool = match arguments.len() {
            1 => ROUTING.iter().any(|name| callee == name),
            2 => callee == "on" && Words::of(&arguments[0]).contains("MethodFilter"),
            _ => false,
        };
        if is_routing && let Some(Expr::Closure(closure)) = arguments.last() {
            self.refuse(closure, "the module's rule cannot guard a closure: make it an `async fn`");
        }
    }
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
        if function.sig.asyncness.is_some() {
            self.cover(function);
        } else if returns_future(&function.sig)
            && (is_visible(&function.vis) || !self.is_helper(&function.sig.ident))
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
        let is_handler: bool = self.uses.passed_at(Owner::Associated, &method.sig.ident).is_some();
        if is_async && (is_visible(&method.vis) || is_handler) {
            let message = "the module's rule cannot guard a function in an `impl` block: \
                           make it a free function, or move the block out of the module";
            self.refuse(&method.sig.ident, message);
        }
        visit_mut::visit_impl_item_fn_mut(self, method);
    }

    fn visit_expr_call_mut(&mut self, call: &mut ExprCall) {
        if let Expr::Path(callee) = &*call.func
            && let Some(last) = callee.path.segments.last()
        {
            self.refuse_closure(&last.ident, &call.args);
        }
        visit_mut::visit_expr_call_mut(self, call);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut ExprMethodCall) {
        // As a method, `any` is that of iterators and streams.
        if call.method != "any" {
            self.refuse_closure(&call.method, &call.args);
        }
        visit_mut::visit_expr_method_call_mut(self, call);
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
