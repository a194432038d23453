use std::io::Cursor;

use grantline_table::{ReadOptions, read_partly};
use grantline_text::Language;

#[test]
fn problems_and_notes_are_whole_in_chinese_and_keep_what_was_typed() {
    let file = "id,roles,until,Desk\nana,r,1/2/2031,\nbo,,2031-01-01,\ncy,,2031-01-01,\n";
    let (table, problems) = read_partly(Cursor::new(file), &ReadOptions::default());
    let messages = problems.iter().map(|problem| &problem.message).chain(&table.notes);
    let chinese: Vec<_> = messages.map(|message| Language::negotiate("zh").render(message)).collect();
    assert_eq!(
        chinese,
        [
            "\"1/2/2031\" 有歧义，无法确定日和月哪个在前：请写成 2031-01-31 或 2031-01-31T17:00:00Z 的形式",
            "第 1 行：已忽略未知的列 \"Desk\"（D）",
            "第 3 行及另外 1 行：该行没有角色、授予或拒绝，因此 until 不起作用",
        ]
    );
}
