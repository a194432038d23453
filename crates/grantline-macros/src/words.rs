//! Searches code as a flat run of words, which also sees into macro calls.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;

/// The names, marks and brackets of some code, in order. A literal is an empty word.
pub(crate) struct Words(Vec<String>);

impl Words {
    pub(crate) fn of(code: &impl ToTokens) -> Self {
        let mut words = Self(Vec::new());
        words.append(code.to_token_stream());
        words
    }

    fn append(&mut self, stream: TokenStream) {
        for token in stream {
            match token {
                TokenTree::Group(group) => {
                    let brackets: Option<(&str, &str)> = match group.delimiter() {
                        Delimiter::Parenthesis => Some(("(", ")")),
                        Delimiter::Brace => Some(("{", "}")),
                        Delimiter::Bracket => Some(("[", "]")),
                        Delimiter::None => None,
                    };
                    self.0.extend(brackets.map(|(open, _)| open.to_owned()));
                    self.append(group.stream());
                    self.0.extend(brackets.map(|(_, close)| close.to_owned()));
                }
                TokenTree::Literal(_) => self.0.push(String::new()),
                other => self.0.push(other.to_string()),
            }
        }
    }

    /// Whether these words, given with spaces between them, stand in a row.
    pub(crate) fn contains(&self, phrase: &str) -> bool {
        let phrase: Vec<&str> = phrase.split(' ').collect();
        self.0.windows(phrase.len()).any(|window| window == phrase.as_slice())
    }

    /// Whether it begins with these words, given with spaces between them.
    pub(crate) fn starts_with(&self, phrase: &str) -> bool {
        let phrase: Vec<&str> = phrase.split(' ').collect();
        self.0.get(..phrase.len()).is_some_and(|start| start == phrase.as_slice())
    }

    /// Each word, between what stands before it and what stands after.
    pub(crate) fn in_context(&self) -> impl Iterator<Item = (&[String], &str, &[String])> {
        self.0.iter().enumerate().map(|(at, word)| (&self.0[..at], word.as_str(), &self.0[at + 1..]))
    }
}
