//! The built-in rights and role keep their names.

use sea_orm::ConnectionTrait;

use crate::fixture::*;

fn rename(kind: Kind, id: &str, name: &str) -> ChangeSet {
    Change::Describe { entry: EntryRef::new(kind, id), name: name.to_owned(), email: None }.into()
}

fn import(entries: Vec<Entry>) -> ChangeSet {
    let patch = |(row, Entry { kind, id, name, links, .. })| Patch {
        row,
        kind,
        id,
        name: Some(name),
        email: None,
        disabled: None,
        links,
    };
    Change::Import { patches: (2..).zip(entries).map(patch).collect(), replace: false }.into()
}

#[tokio::test]
async fn nobody_renames_one() {
    let fixture = Fixture::new("user manager +console:roles\nuser admin @Admin").await;
    let before = fixture.export();
    for admin_handle in [fixture.admin_handle("manager"), fixture.admin_handle("admin"), fixture.root.clone()]
    {
        let rights = builtin::rights("default").map(|(code, _)| (Right, code));
        for (kind, id) in rights.chain([(Right, "CONSOLE:Escalate"), (Role, "admin")]) {
            assert_refused(
                admin_handle.apply(rename(kind, id, "View reports")).await,
                400,
                "cannot be renamed",
            );
        }
    }
    assert_refused(fixture.root.apply(rename(Right, builtin::READ, "")).await, 400, "cannot be renamed");
    assert_eq!(fixture.export(), before);
}

#[tokio::test]
async fn one_that_was_renamed_earlier_is_exported_imported_and_put_right() {
    let (old, fresh) = (Fixture::new("user maya @Admin").await, Fixture::new("").await);
    let renaming = "UPDATE entry SET name = 'View reports' WHERE id IN ('console:escalate', 'Admin')";
    old.connect().await.execute_unprepared(renaming).await.unwrap();
    let store = Store::open(&old.url).await.unwrap();
    let root = store.admin_handle(Actor::command_line(), "default").unwrap();
    let export = || root.snapshot().unwrap().export().collect::<Vec<Entry>>();
    assert_eq!(export().len(), 3);

    assert_eq!(root.apply(import(export())).await.unwrap().summary, Summary::default());
    let notes = fresh.root.apply(import(export())).await.unwrap().summary.notes;
    assert_eq!(
        notes[0].to_string(),
        "row 2: right console:escalate is built in and cannot be renamed, so its name is ignored"
    );

    root.apply(rename(Role, "Admin", "")).await.unwrap();
    let restoring = rename(Right, builtin::ESCALATE, "Give access that one does not hold");
    let audit = root.apply(restoring).await.unwrap().audit.unwrap();
    assert_refused(root.apply(Change::Undo { audit }.into()).await, 400, "cannot be renamed");
    assert_eq!(export(), fresh.export());
}
