//! The examples of the commands page do what it says.

use crate::harness::{Database, PASSWORD, Server, manual, run};

fn between<'a>(page: &'a str, start: &str, end: &str) -> &'a str {
    page.split_once(start).unwrap().1.split_once(end).unwrap().0
}

#[tokio::test]
async fn the_questions_print_what_the_page_shows() {
    let (db, page) = (Database::new().await, manual("commands"));
    db.import(between(&manual("api"), "<<'END'\n", "END\n")).await;
    let examples: Vec<&str> =
        between(&page, "```console\n$ grantline ", "```").split("$ grantline ").collect();
    assert_eq!(examples.len(), 3);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        assert_eq!(db.run(&command.split(' ').collect::<Vec<_>>()).await.stdout, shown, "{command}");
    }
}

#[tokio::test]
async fn the_steps_give_a_new_tenant_its_first_admin() {
    let (db, page) = (Database::new().await, manual("commands"));
    let output = run(&mut db.shell(between(&page, "```sh\n", "```")), format!("{PASSWORD}\n")).await;
    assert_eq!(output.code, 0, "{output:?}");

    let server = Server::start(&db).await;
    let ana = server.anonymous();
    ana.form("/api/sign_in", &[("tenant", "acme"), ("id", "ana"), ("password", PASSWORD)]).await;
    assert_eq!(ana.status("/admin").await, 200);
}
