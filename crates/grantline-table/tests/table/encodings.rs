use encoding_rs::{BIG5, EUC_KR, Encoding, GB18030, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use grantline_table::ReadOptions;

use crate::{assert_says, notes, read, read_with, refusal};

fn file(names: &str, encoding: &'static Encoding) -> Vec<u8> {
    let rows: String = names.split('/').enumerate().map(|(n, name)| format!("u{n},{name}\n")).collect();
    let text = format!("id,name\n{rows}");
    let (bytes, _, lossy) = encoding.encode(&text);
    assert!(!lossy);
    bytes.into_owned()
}

fn names(table: grantline_table::Table) -> String {
    table.patches.into_iter().map(|patch| patch.name.unwrap()).collect::<Vec<_>>().join("/")
}

const CHINESE: &str = "张伟/王芳/李娜/刘洋/陈静/杨磊/赵敏/黄鑫/周杰/吴婷/徐明/孙丽/马超/朱军/胡斌/郭靖/何平/高峰/林涛/罗娟/谢伟/毛宁/欧阳修/陈喆/财务部/IT部/A组";
const WESTERN: &str = "José/Müller/Zoë/François/Søren/Conceição/Muñoz/Björk Guðmundsdóttir/Åsa/Éloïse/O’Neil/Weiß/Jyväskylä/Thérèse à Paris/Ångström/René/Jürgen Größe/Inês/Hämäläinen";

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    let text = "id\tname\r\nu\t上海 Zoë 🙂\r\n";
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.into_bytes(), little, big] {
            assert_eq!(names(read(bytes)), "上海 Zoë 🙂");
        }
    }
}

#[test]
fn a_list_of_names_is_recognised_and_the_reading_is_noted() {
    for (all, encoding, note) in
        [(CHINESE, GB18030, "gb18030 (\"张伟\")"), (WESTERN, WINDOWS_1252, "windows-1252 (\"José\")")]
    {
        let table = read(file(all, encoding));
        assert_says(&notes(&table)[0], note);
        assert_eq!(names(table), all);
    }
}

#[test]
fn a_single_name_is_mostly_recognised_and_never_misread() {
    for (all, encoding, least) in [(CHINESE, GB18030, 20), (WESTERN, WINDOWS_1252, 19)] {
        let mut refused = Vec::new();
        for name in all.split('/') {
            match read_with(file(name, encoding), &ReadOptions::default()) {
                Ok(table) => assert_eq!(names(table), name),
                Err(message) => {
                    assert_says(&message, name);
                    refused.push(message);
                }
            }
        }
        assert!(all.split('/').count() - refused.len() >= least, "{refused:#?}");
    }
}

#[test]
fn other_code_pages_are_refused_until_they_are_named() {
    for (text, encoding, label) in [
        ("Иван", WINDOWS_1251, "cp1251"),
        ("Анна Петрова", WINDOWS_1251, "windows-1251"),
        ("山田太郎", SHIFT_JIS, "cp932"),
        ("김민준/이서연", EUC_KR, "cp949"),
        ("쇠갈고리 쑥", EUC_KR, "euc-kr"),
        ("陳大文/林志明/王小華", BIG5, "big5"),
        ("Łukasz Wałęsa", WINDOWS_1250, "windows-1250"),
        ("谢伟", GB18030, "gb18030"),
    ] {
        let message = refusal(file(text, encoding));
        assert_says(&message, "row 2: the file's encoding is ambiguous");
        assert_says(&message, "--encoding");
        let options = ReadOptions { encoding: Some(label.to_owned()), ..Default::default() };
        assert_eq!(names(read_with(file(text, encoding), &options).unwrap()), text);
    }
}

#[test]
fn damage_is_refused_at_its_row() {
    assert_says(&refusal(b"id,name\na,Zo\xC3\xAB\nb,Jos\xE9\n"), "row 3: the file is UTF-8, but");
    assert_says(&refusal(b"id,name\na,Zo\xEB Ren\xC3\xA9\n"), "row 2: the file is UTF-8, but");
    assert_says(&refusal(b"\xEF\xBB\xBFid,name\na,Jos\xE9\n"), "row 2: this row is not valid UTF-8");
    let options = ReadOptions { encoding: Some("klingon".to_owned()), ..Default::default() };
    assert_says(&read_with("id\na\n", &options).unwrap_err(), "\"klingon\" is not an encoding");
}
