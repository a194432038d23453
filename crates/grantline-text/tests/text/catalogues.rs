//! Holds every catalogue to every use of a message in the workspace.

use std::collections::BTreeSet;
use std::path::Path;

use grantline_text::Language;

use crate::entries;
use crate::uses::{self, Use};

fn faults(catalogue: &str, uses: &[Use]) -> Vec<String> {
    let (entries, mut faults) = entries::read(catalogue);
    let mut used = BTreeSet::new();
    for Use { file, code, args } in uses {
        let (mut open, mut reached, mut wanted) = (vec![code], BTreeSet::new(), BTreeSet::new());
        while let Some(key) = open.pop() {
            if !reached.insert(key) {
                continue;
            }
            let Some(needs) = entries.get(key) else {
                faults.push(format!("{key} is missing, which {file} uses"));
                continue;
            };
            open.extend(&needs.includes);
            // A term does not see the arguments of the message around it.
            wanted.extend(needs.variables.iter().filter(|_| !key.starts_with('-')).cloned());
        }
        used.extend(reached);
        if entries.contains_key(code) {
            faults.extend(wanted.difference(args).map(|name| format!("{code} gets no ${name} from {file}")));
            faults.extend(args.difference(&wanted).map(|name| format!("{code} ignores ${name} from {file}")));
        }
    }
    faults.extend(entries.keys().filter(|key| !used.contains(key)).map(|key| format!("{key} is unused")));
    faults
}

#[test]
fn each_catalogue_has_exactly_the_keys_and_arguments_that_the_sources_use() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let uses = uses::in_folder(workspace);
    let files = std::fs::read_dir(workspace.join("locales")).unwrap().count();
    assert_eq!(Language::all().count(), files, "each file in locales/ must be a TAG.ftl");

    let mut found = Vec::new();
    for language in Language::all() {
        let tag = language.tag();
        found.extend(faults(language.source(), &uses).into_iter().map(|fault| format!("{tag}.ftl: {fault}")));
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

#[test]
fn each_kind_of_mistake_is_found() {
    let source = r#"
        // msg!("in-a-comment")
        fn page() {
            view! { <p title=t!("fine", count = f(a, b), name)>{t_view!("linked"; link = msg!("absent"))}</p> }
            msg!("short", extra = 1);
            msg!("twice");
        }"#;
    let catalogue = "fine = { $count ->\n [one] { part }\n *[other] { NUMBER($count) }\n }\n\
                     part = { $name }\nlinked = { $link }\nshort = { $needed }\n\
                     twice = a\ntwice = { NOW() }\nidle = b\nbroken = {\n";
    let expected = [
        "twice calls the unknown NOW",
        "twice is there twice",
        "cannot read \"broken = {\"",
        "absent is missing, which page.rs uses",
        "short gets no $needed from page.rs",
        "short ignores $extra from page.rs",
        "idle is unused",
    ];
    assert_eq!(faults(catalogue, &uses::in_source("page.rs", source)), expected);
}
