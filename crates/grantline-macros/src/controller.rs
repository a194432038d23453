//! Hands a module's rule down to what is inside, and refuses what the rule could not cover.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, Block, Error, Ident, ImplItem, Item, ItemFn, ItemImpl, ItemMacro, ItemMod, ItemUse, Result,
    Signature, TraitItemFn, Visibility,
};

use crate::attribute::{AppliedRule, INHERITED, TWO_RULES, is_named};
use crate::closures;
use crate::uses::{Owner, Uses};
use crate::words::Words;

/// Functions of traits that take no `self` and are no handlers: those of extractors and custom checks.
const NO_HANDLERS: [&str; 3] = ["from_request", "from_request_parts", "check"];

const OUT_OF_LINE: &str =
    "a rule cannot see into a module in another file: write the module inline, as `mod name { ... }`";

pub(crate) fn expand(applied: &AppliedRule, mut module: ItemMod) -> Result<TokenStream> {
    let uses = Uses::of(&mut module);
    let Some((_, items)) = &mut module.content else {
        return Err(Error::new_spanned(&module.ident, OUT_OF_LINE));
    };
    if items.iter().any(|item| Words::of(item).contains(INHERITED)) {
        return Err(Error::new(applied.span, TWO_RULES));
    }
    let future_aliases: Vec<String> = items
        .iter()
        .filter_map(|item| match item {
            Item::Type(alias) if names_a_future(&Words::of(&alias.ty)) => Some(alias.ident.to_string()),
            _ => None,
        })
        .collect();
    let mut controller = Controller { applied, uses, future_aliases, errors: TokenStream::new() };
    for item in items {
        for closure in closures::routed_in(item) {
            controller.refuse(closure, "the module's rule cannot guard a closure: make it an `async fn`");
        }
        controller.visit_item_mut(item);
    }
    Ok([controller.errors, module.into_token_stream()].into_iter().collect())
}

struct Controller<'a> {
    applied: &'a AppliedRule,
    uses: Uses,
    /// The module's own names for types of futures.
    future_aliases: Vec<String>,
    errors: TokenStream,
}

impl Controller<'_> {
    /// Reports an item that the module's rule cannot guard, such as a closure in `get(|| ...)`. Under
    /// `allow_anonymous` there is no rule to miss, so nothing is reported.
    fn refuse(&mut self, at: impl ToTokens, message: &str) {
        if self.applied.rule.is_some() {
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
        // Another attribute may be `authorize` under a new name, so only a function with none is refused
        // here. If it is no rule after all, the compiler refuses the call of the guarded function.
        let is_bare: bool = function.attrs.iter().all(|attribute| is_named(attribute, &["doc"]));
        if let Some(passed) = self.uses.passed_at(Owner::Free, name)
            && is_private
            && is_bare
            && self.uses.is_called(name)
            && self.applied.rule.is_some()
        {
            let message = format!(
                "`{name}` is passed on here, so it may be a handler, and a guarded handler cannot also be \
                 called: move the shared work into another function"
            );
            self.errors.extend(Error::new(passed, message).into_compile_error());
            return;
        }
        function.attrs.push(self.applied.hand_down());
        // `debug_handler` writes calls of the function, so it must see the guard among the arguments.
        function.attrs.sort_by_key(|attribute: &Attribute| is_named(attribute, &["debug_handler"]));
    }

    /// Whether axum could take this function for a handler.
    fn could_handle(&self, signature: &Signature, body: &Block) -> bool {
        let (output, value): (Words, Words) = (Words::of(&signature.output), Words::of(&body.stmts.last()));
        let gives_a_future: bool = signature.asyncness.is_some()
            || names_a_future(&output)
            || self.future_aliases.iter().any(|alias| output.contains(alias))
            || ["async {", "async move {", "Box : : pin ( async"]
                .iter()
                .any(|start| value.starts_with(start));
        gives_a_future && signature.receiver().is_none_or(|receiver| receiver.reference.is_none())
    }

    /// `is_reachable` says whether code outside the module can name it.
    fn refuse_associated(&mut self, signature: &Signature, body: &Block, is_reachable: bool, place: &str) {
        let is_passed: bool = self.uses.passed_at(Owner::Associated, &signature.ident).is_some();
        if (is_reachable || is_passed) && self.could_handle(signature, body) {
            let message = format!(
                "the module's rule cannot guard a function in {place} block: \
                 make it a free function, or move the block out of the module"
            );
            self.refuse(&signature.ident, &message);
        }
    }
}

fn is_visible(visibility: &Visibility) -> bool {
    !matches!(visibility, Visibility::Inherited)
}

/// A trait's functions have no `pub` of their own, so only the signature shows which could be handlers.
fn is_open_through_a_trait(signature: &Signature) -> bool {
    signature.receiver().is_none() && !NO_HANDLERS.iter().any(|name| signature.ident == name)
}

fn names_a_future(words: &Words) -> bool {
    words.in_context().any(|(_, word, _)| word.ends_with("Future") || word == "Ready")
}

impl VisitMut for Controller<'_> {
    fn visit_item_fn_mut(&mut self, function: &mut ItemFn) {
        if function.sig.asyncness.is_some() {
            self.cover(function);
        } else if self.could_handle(&function.sig, &function.block)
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
            Some(_) => module.attrs.push(self.applied.hand_down()),
            None => self.refuse(&module.ident, OUT_OF_LINE),
        }
    }

    fn visit_item_impl_mut(&mut self, block: &mut ItemImpl) {
        for item in &block.items {
            if let ImplItem::Fn(function) = item {
                let is_reachable: bool = is_visible(&function.vis)
                    || (block.trait_.is_some() && is_open_through_a_trait(&function.sig));
                self.refuse_associated(&function.sig, &function.block, is_reachable, "an `impl`");
            }
        }
        visit_mut::visit_item_impl_mut(self, block);
    }

    fn visit_trait_item_fn_mut(&mut self, function: &mut TraitItemFn) {
        if let Some(body) = &function.default {
            self.refuse_associated(&function.sig, body, is_open_through_a_trait(&function.sig), "a `trait`");
        }
        visit_mut::visit_trait_item_fn_mut(self, function);
    }

    fn visit_item_macro_mut(&mut self, item: &mut ItemMacro) {
        let name: Option<&Ident> = item.mac.path.segments.last().map(|last| &last.ident);
        if !name.is_some_and(|name| name == "macro_rules" || name == "thread_local") {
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
