//! Reads an attribute and hands its item to the code for functions or for modules.
//!
//! The nearest attribute wins. A module's attribute only appends `__inherited_rule` to each item inside.
//! An item's own attribute expands first, and removes it. So in `#[authorize] mod articles`, a function
//! with `#[allow_anonymous]` is open. No names are compared, so this also holds for an attribute that
//! is inside `cfg_attr` or renamed by `use .. as`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, Item, LitInt, Result, parse_quote_spanned};

use crate::rule::RuleSource;
use crate::{controller, function};

pub(crate) const INHERITED: &str = "__inherited_rule";
pub(crate) const TWO_RULES: &str =
    "this item already has a rule: keep one `#[authorize]` or `#[allow_anonymous]`, with all its keys";

/// The crate from which the user took the attribute.
#[derive(Clone, Copy)]
pub(crate) enum Home {
    Library,
    Macros,
}

#[derive(Clone, Copy)]
pub(crate) enum Name {
    Authorize,
    AllowAnonymous,
}

/// The rule that applies to an item.
pub(crate) struct AppliedRule {
    home: Home,
    /// `None` is `allow_anonymous`.
    pub(crate) rule: Option<RuleSource>,
    /// How many modules up the rule was written.
    pub(crate) depth: usize,
    /// Where the rule was written.
    pub(crate) span: Span,
}

impl AppliedRule {
    /// The attribute that carries this rule one module further in.
    pub(crate) fn hand_down(&self) -> Attribute {
        let home: TokenStream = match self.home {
            Home::Library => quote!(grantline),
            Home::Macros => quote!(grantline_macros),
        };
        let depth: usize = self.depth + 1;
        let rule: TokenStream = match &self.rule {
            Some(rule) => [quote!(authorize), rule.tokens()].into_iter().collect(),
            None => quote!(allow_anonymous),
        };
        parse_quote_spanned!(self.span=> #[::#home::__inherited_rule(#home #depth #rule)])
    }

    /// An expression for the `Option<Rule>`.
    pub(crate) fn build(&self) -> TokenStream {
        match self.rule.as_ref().map(|rule| rule.build(self.depth)) {
            Some(rule) => quote!(::core::option::Option::Some(#rule)),
            None => quote!(::core::option::Option::None),
        }
    }

    /// An expression for the file and line of the rule.
    pub(crate) fn location(&self) -> TokenStream {
        quote_spanned!(self.span=> (::core::file!(), ::core::line!()))
    }
}

/// Whether the attribute's path ends in one of these names.
pub(crate) fn is_named(attribute: &Attribute, names: &[&str]) -> bool {
    attribute.path().segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// Expands an attribute that the user wrote.
pub(crate) fn written(home: Home, name: Name, args: TokenStream, item: TokenStream) -> TokenStream {
    expand(item, |item| {
        let attributes: &mut Vec<Attribute> = match item {
            Item::Fn(function) => &mut function.attrs,
            Item::Mod(module) => &mut module.attrs,
            _ => return Err(misplaced()),
        };
        attributes.retain(|attribute| !is_named(attribute, &[INHERITED]));
        let is_rule = |attribute: &Attribute| is_named(attribute, &["authorize", "allow_anonymous"]);
        if let Some(second) = attributes.iter().position(is_rule) {
            return Err(Error::new_spanned(attributes.remove(second), TWO_RULES));
        }
        let rule: Option<RuleSource> = match name {
            Name::Authorize => Some(RuleSource::parse(args)?),
            Name::AllowAnonymous if args.is_empty() => None,
            Name::AllowAnonymous => {
                let message =
                    "`allow_anonymous` takes no arguments: to limit access, write `#[authorize(...)]`";
                return Err(Error::new_spanned(args, message));
            }
        };
        Ok(AppliedRule { home, rule, depth: 0, span: Span::call_site() })
    })
}

/// Expands what [`AppliedRule::hand_down`] wrote.
pub(crate) fn inherited(args: TokenStream, item: TokenStream) -> TokenStream {
    let read = |input: ParseStream<'_>| -> Result<AppliedRule> {
        let home: Home = if input.parse::<Ident>()? == "grantline" { Home::Library } else { Home::Macros };
        let depth: usize = input.parse::<LitInt>()?.base10_parse()?;
        let is_open: bool = input.parse::<Ident>()? == "allow_anonymous";
        let rule: Option<RuleSource> = if is_open { None } else { Some(RuleSource::parse(input.parse()?)?) };
        Ok(AppliedRule { home, rule, depth, span: Span::call_site() })
    };
    expand(item, |_| read.parse2(args))
}

fn misplaced() -> Error {
    Error::new(Span::call_site(), "a rule guards an `async fn` or an inline `mod`: move it onto one")
}

/// On a mistake the item stays beside the error, so that its callers raise no errors of their own.
fn expand(tokens: TokenStream, read: impl FnOnce(&mut Item) -> Result<AppliedRule>) -> TokenStream {
    let Ok(mut item) = syn::parse2::<Item>(tokens.clone()) else {
        return [misplaced().into_compile_error(), tokens].into_iter().collect();
    };
    let expanded: Result<TokenStream> = read(&mut item).and_then(|applied| match &item {
        Item::Fn(function) => function::expand(&applied, function.clone()),
        Item::Mod(module) => controller::expand(&applied, module.clone()),
        _ => Err(misplaced()),
    });
    expanded
        .unwrap_or_else(|error| [error.into_compile_error(), item.to_token_stream()].into_iter().collect())
}
