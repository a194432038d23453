//! Finds closures that are written as handlers, as in `get(|| async { ... })`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::token::Comma;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprCall, ExprClosure, ExprMethodCall, Ident, Item, ItemMod, Macro, Stmt};

use crate::words::Words;

/// The functions and methods of axum and tower that take a handler last.
const ROUTING: [&str; 14] = [
    "any",
    "connect",
    "delete",
    "fallback",
    "get",
    "head",
    "method_not_allowed_fallback",
    "on",
    "options",
    "patch",
    "post",
    "put",
    "service_fn",
    "trace",
];

/// The routed closures in an item. Nested modules have rules of their own, and are left out.
pub(crate) fn routed_in(item: &mut Item) -> Vec<TokenStream> {
    let mut search = Search(Vec::new());
    search.visit_item_mut(item);
    search.0
}

struct Search(Vec<TokenStream>);

/// The closure that this call gets as its handler, if it has the name and shape of a routing call.
fn handler<'a>(callee: &Ident, arguments: &'a Punctuated<Expr, Comma>) -> Option<&'a ExprClosure> {
    let expected: usize = if callee == "on" { 2 } else { 1 };
    let is_routing: bool = arguments.len() == expected && ROUTING.iter().any(|name| callee == name);
    arguments.last().filter(|_| is_routing).and_then(closure_in)
}

/// Sees through `{ let db = db.clone(); move || ... }` and `(|| ...).layer(...)`.
fn closure_in(expression: &Expr) -> Option<&ExprClosure> {
    match expression {
        Expr::Closure(closure) => Some(closure),
        Expr::Paren(inner) => closure_in(&inner.expr),
        Expr::Group(inner) => closure_in(&inner.expr),
        Expr::MethodCall(call) => closure_in(&call.receiver),
        Expr::Block(block) => match block.block.stmts.last()? {
            Stmt::Expr(value, None) => closure_in(value),
            _ => None,
        },
        _ => None,
    }
}

/// Many types have a method `get` or `delete`, so there must be another sign of a router.
fn is_on_a_router(call: &ExprMethodCall, closure: &ExprClosure) -> bool {
    let receiver = Words::of(&call.receiver);
    call.method.to_string().ends_with("fallback")
        || Words::of(closure).contains("async")
        || receiver.contains("MethodRouter")
        || ROUTING.iter().any(|name| receiver.starts_with(&format!("{name} (")))
        || receiver.contains("routing : :")
}

impl VisitMut for Search {
    fn visit_expr_call_mut(&mut self, call: &mut ExprCall) {
        if let Expr::Path(callee) = &*call.func
            && let Some(closure) =
                callee.path.segments.last().and_then(|last| handler(&last.ident, &call.args))
        {
            self.0.push(closure.to_token_stream());
        }
        visit_mut::visit_expr_call_mut(self, call);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut ExprMethodCall) {
        // `items.any(|item| ...)` is the method of an iterator or a stream, not a route.
        if let Some(closure) = handler(&call.method, &call.args)
            && call.method != "any"
            && is_on_a_router(call, closure)
        {
            self.0.push(closure.to_token_stream());
        }
        visit_mut::visit_expr_method_call_mut(self, call);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if let Ok(mut list) = call.parse_body_with(Punctuated::<Expr, Comma>::parse_terminated) {
            list.iter_mut().for_each(|expression| self.visit_expr_mut(expression));
        }
    }

    fn visit_item_mod_mut(&mut self, _: &mut ItemMod) {}
}
