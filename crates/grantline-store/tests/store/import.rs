//! What the rows of a table mean.

use grantline_text::Message;

use crate::fixture::*;

fn links(fixture: &Fixture, kind: Kind, id: &str) -> Vec<Link> {
    fixture.snapshot().detail(&EntryRef::new(kind, id)).unwrap().entry.links
}

#[tokio::test]
async fn rows_come_in_any_order_and_add_up() {
    let fixture = Fixture::new("").await;
    let applied = fixture
        .root
        .apply(table(
            "user noah @Editor -A002\nuser NOAH +d/3\nuser noah +d/5\nrole Editor +a002\nright A002",
        ))
        .await;
    let summary = applied.unwrap().summary;
    assert_eq!((summary.created, summary.implied_rights), (4, vec!["d".to_owned()]));
    assert_eq!(links(&fixture, User, "noah"), ["@Editor", "+d/5", "-A002"].map(link));
}

#[tokio::test]
async fn an_import_adds_and_never_shortens() {
    let fixture = Fixture::new("user maya +a +b/3").await;
    fixture.apply(describe("maya", "Maya", Some("maya@example.com"))).await;
    fixture.root.apply(table("user maya +a/2 +b/4 +c")).await.unwrap();
    assert_eq!(links(&fixture, User, "maya"), ["+a", "+b/4", "+c"].map(link));
    let entry = fixture.snapshot().detail(&EntryRef::new(User, "maya")).unwrap().entry;
    assert_eq!((entry.name.as_str(), entry.email.as_deref()), ("Maya", Some("maya@example.com")));
}

#[tokio::test]
async fn replace_sets_the_lists_of_the_named_entries_alone() {
    let fixture = Fixture::new("user maya +a +b\nuser omar +a\nrole Admin +a\nuser admin @Admin").await;
    fixture
        .apply(Change::Import { patches: patches("user maya +b/2\nuser maya +c\nrole Admin"), replace: true })
        .await;
    assert_eq!(links(&fixture, User, "maya"), ["+b/2", "+c"].map(link));
    assert!(
        fixture.allows("omar", "a")
            && !fixture.allows("admin", "a")
            && fixture.allows("admin", builtin::READ)
    );
}

#[tokio::test]
async fn every_error_is_told_at_once_with_its_row_and_column() {
    let fixture = Fixture::new("client robot").await;
    let mut patches =
        patches("user a @Editr\nuser b -typo\nuser robot\nuser c\nuser C\nrole x @y\nrole y @x");
    (patches[3].name, patches[4].name) = (Some("One".into()), Some("Other".into()));
    let Err(Error::Invalid(problems)) =
        fixture.root.apply(Change::Import { patches, replace: false }.into()).await
    else {
        panic!("the table was not refused as invalid");
    };
    let places: Vec<_> =
        problems.iter().map(|problem| (problem.row.unwrap(), problem.field.unwrap())).collect();
    assert_eq!(
        places,
        [(1, Field::Roles), (2, Field::Denials), (3, Field::Id), (5, Field::Name), (7, Field::Roles)]
    );
    assert_eq!(fixture.export(), [Entry::new(Client, "robot")]);
}

#[tokio::test]
async fn an_import_of_many_chunks_is_stored_whole() {
    let lines: String =
        (0..3000).map(|n| format!("user u{n} @r{0} +own{1}\nrole r{0} +g{0}\n", n % 40, n % 7)).collect();
    let fixture = Fixture::new(&lines).await;
    fixture.apply(delete(Right, "own3")).await;
    let reopened = Store::open(&fixture.url).await.unwrap();
    assert_eq!(reopened.snapshot("default").unwrap().export().collect::<Vec<_>>(), fixture.export());
    assert_eq!(fixture.export().len(), 3000 + 40 + 40 + 6);
    assert!(reopened.check("default", "u2999", "g39", None).unwrap());
}

#[tokio::test]
async fn emails_can_be_swapped_but_not_shared() {
    let fixture = Fixture::new("").await;
    let import = |emails: [&str; 3]| {
        let mut patches = patches("user a\nuser b\nuser c");
        patches
            .iter_mut()
            .zip(emails)
            .for_each(|(patch, email)| patch.email = Some(format!("{email}@example.com")));
        fixture.root.apply(Change::Import { patches, replace: false }.into())
    };
    let Err(Error::Invalid(problems)) = import(["same", "same", "SAME"]).await else {
        panic!("an email was shared")
    };
    assert_eq!(problems.iter().map(|problem| problem.row.unwrap()).collect::<Vec<_>>(), [2, 3]);
    import(["one", "two", "three"]).await.unwrap();
    assert_eq!(import(["two", "three", "one"]).await.unwrap().summary.updated, 3);
}

#[tokio::test]
async fn a_limit_that_narrows_nothing_gets_a_note() {
    let fixture = Fixture::new("role Team\nuser maya @Team +a +b/9 ~c").await;
    let notes = async |lines: &str| -> Vec<String> {
        let notes = fixture.root.apply(table(lines)).await.unwrap().summary.notes;
        notes.iter().map(Message::to_string).collect()
    };
    for words in ["@Team/3", "+a/3", "~a", "+b/3", "~b/9", "~c/3", "+d +d/3"] {
        let [note] = notes(&format!("user maya {words}")).await.try_into().unwrap();
        assert!(note.starts_with("row 1: ") && note.contains("limits nothing, as user maya"), "{note}");
    }
    for words in ["+a", "+b/9", "+b/10", "~b", "+c/3", "-a/3"] {
        assert_eq!(notes(&format!("user maya {words}")).await, [""; 0], "{words}");
    }
    let many = notes(&"user maya +a/3\n".repeat(12)).await;
    assert_eq!((many.len(), many[10].as_str()), (11, "the same goes for 2 more"));
}
