//! Each mistake is a compile error at its token. A file holds one mistake, and is named for it.

use std::fs;

#[test]
fn mistakes_do_not_compile() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/rules/*.rs");
    cases.compile_fail("tests/ui/items/*.rs");
}

#[test]
fn the_run_time_parser_has_the_same_words() {
    let paths = fs::read_dir("tests/ui/rules").unwrap().map(|entry| entry.unwrap().path());
    let sources: Vec<_> = paths.filter(|path| path.extension().unwrap() == "rs").collect();
    assert!(!sources.is_empty());
    for path in sources {
        let source = fs::read_to_string(&path).unwrap();
        let rule = source.split_once("authorize(").unwrap().1.split_once(")]").unwrap().0;
        let compiler = fs::read_to_string(path.with_extension("stderr")).unwrap();
        let message = compiler.lines().next().unwrap().split_once(": ").unwrap().1;
        assert_eq!(rule.parse::<grantline::Rule>().unwrap_err().to_string(), message, "{path:?}");
    }
}
