//! Finds each use of a message macro in Rust source.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

const MACROS: [&str; 4] = ["msg", "phrase", "t", "t_view"];
/// A key that only a test uses counts as unused.
const SKIPPED_FOLDERS: [&str; 3] = ["target", "node_modules", "tests"];

pub struct Use {
    pub file: String,
    pub code: String,
    pub args: BTreeSet<String>,
}

pub fn in_folder(folder: &Path) -> Vec<Use> {
    let mut uses = Vec::new();
    for item in fs::read_dir(folder).unwrap() {
        let item = item.unwrap();
        let name = item.file_name().to_string_lossy().into_owned();
        if item.file_type().unwrap().is_dir() {
            if !name.starts_with('.') && !SKIPPED_FOLDERS.contains(&name.as_str()) {
                uses.extend(in_folder(&item.path()));
            }
        } else if name.ends_with(".rs") {
            uses.extend(in_source(&item.path().to_string_lossy(), &fs::read_to_string(item.path()).unwrap()));
        }
    }
    uses
}

pub fn in_source(file: &str, source: &str) -> Vec<Use> {
    let mut uses = Vec::new();
    collect(file, source.parse().unwrap_or_else(|error| panic!("{file}: {error}")), &mut uses);
    uses
}

fn collect(file: &str, stream: TokenStream, uses: &mut Vec<Use>) {
    let tokens: Vec<_> = stream.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else { continue };
        if let [.., TokenTree::Ident(name), bang] = &tokens[..index]
            && is_one_of(bang, "!")
            && MACROS.iter().any(|known| name == known)
        {
            uses.extend(read_call(file, group.stream()));
        }
        collect(file, group.stream(), uses);
    }
}

/// `None` where one of the macros passes its own arguments on to another.
fn read_call(file: &str, stream: TokenStream) -> Option<Use> {
    let tokens: Vec<_> = stream.into_iter().collect();
    let mut parts = tokens.split(|token| is_one_of(token, ",;"));
    let [TokenTree::Literal(code)] = parts.next()? else { return None };
    let name = |part: &[TokenTree]| match part {
        [TokenTree::Ident(name)] => Some(name.to_string()),
        [TokenTree::Ident(name), equals, ..] if is_one_of(equals, "=") => Some(name.to_string()),
        _ => None,
    };
    let code = code.to_string().trim_matches('"').to_owned();
    Some(Use { file: file.to_owned(), code, args: parts.filter_map(name).collect() })
}

fn is_one_of(token: &TokenTree, marks: &str) -> bool {
    matches!(token, TokenTree::Punct(mark) if marks.contains(mark.as_char()))
}
