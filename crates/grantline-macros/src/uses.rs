//! Finds which names a module calls, and which it passes on as values.
//!
//! `total(1)` is a call. `get(total)` and `let f = total` pass the function on, and it then counts as a
//! handler, wherever it goes. A macro cannot resolve names, so a doubtful use counts as passing on.

use std::collections::{HashMap, HashSet};

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Arm, Block, Expr, ExprCall, ExprClosure, ExprForLoop, ExprIf, ExprLet, ExprPath, ExprWhile, Ident,
    ImplItemFn, Item, ItemMod, Local, Macro, PatIdent, TraitItemFn, UseRename,
};

use crate::words::Words;

/// Where a function is defined: in the module itself, or in an `impl` or `trait` block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    Free,
    Associated,
}

/// Stands for the type in `<T as Trait>::name`.
const SOME_TYPE: &str = "Self";

#[derive(Default)]
pub(crate) struct Uses {
    called: HashSet<(Owner, String)>,
    /// The names that are passed on, each with the first place where that happens.
    passed: HashMap<(Owner, String), Span>,
    module: String,
    /// For each nested module that the walk is in, its own functions. They hide ours.
    nested: Vec<Vec<String>>,
    /// The variables in scope, which hide functions too.
    variables: Vec<String>,
}

impl Uses {
    /// The module is not changed.
    pub(crate) fn of(module: &mut ItemMod) -> Self {
        let mut uses = Self { module: module.ident.to_string(), ..Self::default() };
        visit_mut::visit_item_mod_mut(&mut uses, module);
        uses
    }

    pub(crate) fn is_called(&self, name: &Ident) -> bool {
        self.called.contains(&(Owner::Free, name.unraw().to_string()))
    }

    pub(crate) fn passed_at(&self, owner: Owner, name: &Ident) -> Option<Span> {
        self.passed.get(&(owner, name.unraw().to_string())).copied()
    }

    /// `None` if `qualifier::name` is surely no function of this module.
    fn owner(&self, qualifier: Option<&str>, name: &String) -> Option<Owner> {
        let is_ours: bool = match qualifier {
            None if self.variables.contains(name) => false,
            None | Some("self") => !self.nested.last().is_some_and(|own| own.contains(name)),
            Some("super") => !self.nested.is_empty(),
            Some(module) if module.starts_with(char::is_lowercase) => module == self.module,
            Some(_) => return Some(Owner::Associated),
        };
        is_ours.then_some(Owner::Free)
    }

    fn note(&mut self, qualifier: Option<&str>, name: &str, is_call: bool, at: Span) {
        let name: String = name.trim_start_matches("r#").to_owned();
        let Some(owner) = self.owner(qualifier, &name) else { return };
        if is_call {
            self.called.insert((owner, name));
        } else {
            self.passed.entry((owner, name)).or_insert(at);
        }
    }

    fn note_path(&mut self, path: &ExprPath, is_call: bool) {
        let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
        let Some(name) = names.next() else { return };
        let qualifier: Option<String> = if path.qself.is_some() {
            Some(SOME_TYPE.to_owned())
        } else {
            names.next().map(Ident::to_string)
        };
        self.note(qualifier.as_deref(), &name.to_string(), is_call, name.span());
    }

    fn in_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer: usize = self.variables.len();
        visit(self);
        self.variables.truncate(outer);
    }
}

/// What follows a name, past its `::<...>` if it has one.
fn past_generics(after: &[String]) -> &[String] {
    if after.get(..3).is_none_or(|next| next != [":", ":", "<"]) {
        return after;
    }
    let mut depth: usize = 0;
    for (at, word) in after.iter().enumerate().skip(2) {
        match word.as_str() {
            "<" => depth += 1,
            ">" if after[at - 1] == "-" => {}
            ">" if depth == 1 => return &after[at + 1..],
            ">" => depth -= 1,
            _ => {}
        }
    }
    &[]
}

impl VisitMut for Uses {
    fn visit_expr_path_mut(&mut self, path: &mut ExprPath) {
        self.note_path(path, false);
    }

    fn visit_expr_call_mut(&mut self, call: &mut ExprCall) {
        match &mut *call.func {
            Expr::Path(path) => self.note_path(path, true),
            other => self.visit_expr_mut(other),
        }
        call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
    }

    fn visit_use_rename_mut(&mut self, rename: &mut UseRename) {
        let name: String = rename.ident.unraw().to_string();
        self.passed.entry((Owner::Free, name)).or_insert(rename.ident.span());
    }

    /// A macro's input need not be Rust, so it is read word by word.
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        let words = Words::of(&call.tokens);
        let mut keys: Vec<&str> = Vec::new();
        for (before, word, after) in words.in_context() {
            let qualifier: Option<&str> = match before {
                [.., dot] if dot == "." => continue,
                [.., qualifier, one, two] if one == ":" && two == ":" => Some(qualifier),
                _ => None,
            };
            let next: Vec<&str> = past_generics(after).iter().take(2).map(String::as_str).collect();
            match next[..] {
                ["(", ..] => self.note(qualifier, word, true, call.path.span()),
                // A field, a module or a macro.
                [":" | "!", ..] => {}
                // In `select!` and `format!`, `name = value` makes a variable.
                ["=", second] if second != ">" => keys.push(word),
                _ if keys.contains(&word) => {}
                _ => self.note(qualifier, word, false, call.path.span()),
            }
        }
    }

    // The methods below track shadowing: after `let total = 1`, `total` no longer names the function.

    fn visit_item_mod_mut(&mut self, module: &mut ItemMod) {
        let items = module.content.iter().flat_map(|(_, items)| items);
        let name = |item: &Item| match item {
            Item::Fn(function) => Some(function.sig.ident.unraw().to_string()),
            _ => None,
        };
        self.nested.push(items.filter_map(name).collect());
        visit_mut::visit_item_mod_mut(self, module);
        self.nested.pop();
    }

    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        self.variables.push(pattern.ident.unraw().to_string());
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        let outer: Vec<String> = std::mem::take(&mut self.variables);
        visit_mut::visit_item_mut(self, item);
        self.variables = outer;
    }

    fn visit_impl_item_fn_mut(&mut self, method: &mut ImplItemFn) {
        self.in_scope(|uses| visit_mut::visit_impl_item_fn_mut(uses, method));
    }

    fn visit_trait_item_fn_mut(&mut self, method: &mut TraitItemFn) {
        self.in_scope(|uses| visit_mut::visit_trait_item_fn_mut(uses, method));
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.in_scope(|uses| visit_mut::visit_block_mut(uses, block));
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut ExprClosure) {
        self.in_scope(|uses| visit_mut::visit_expr_closure_mut(uses, closure));
    }

    fn visit_arm_mut(&mut self, arm: &mut Arm) {
        self.in_scope(|uses| visit_mut::visit_arm_mut(uses, arm));
    }

    fn visit_expr_while_mut(&mut self, repeat: &mut ExprWhile) {
        self.in_scope(|uses| visit_mut::visit_expr_while_mut(uses, repeat));
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        local.init.iter_mut().for_each(|value| self.visit_local_init_mut(value));
        self.visit_pat_mut(&mut local.pat);
    }

    fn visit_expr_let_mut(&mut self, test: &mut ExprLet) {
        self.visit_expr_mut(&mut test.expr);
        self.visit_pat_mut(&mut test.pat);
    }

    fn visit_expr_for_loop_mut(&mut self, repeat: &mut ExprForLoop) {
        self.visit_expr_mut(&mut repeat.expr);
        self.in_scope(|uses| {
            uses.visit_pat_mut(&mut repeat.pat);
            uses.visit_block_mut(&mut repeat.body);
        });
    }

    fn visit_expr_if_mut(&mut self, choice: &mut ExprIf) {
        self.in_scope(|uses| {
            uses.visit_expr_mut(&mut choice.cond);
            uses.visit_block_mut(&mut choice.then_branch);
        });
        choice.else_branch.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
    }
}
