//! The store's error, as an application uses it.

use grantline_store::{Error, Store};

#[tokio::test]
async fn a_check_fails_with_an_error_that_holds_english_text() {
    let folder = tempfile::TempDir::new().unwrap();
    let store = Store::open(&crate::fixture::new_database(&folder).await).await.unwrap();
    assert_eq!(store.check("default", "nobody", "pay", None), Ok(false));
    store.close().await;
    crate::fixture::eventually("the store stops answering", async || !store.is_ready()).await;
    let error: Error = store.check("default", "nobody", "pay", None).unwrap_err();
    let Error::Unavailable(text) = error.clone() else { panic!("{error:?}") };
    let text: String = text;
    assert_eq!((text.as_str(), error.status()), ("the database cannot be reached", 503));
    assert_eq!(error.to_string(), text);
    assert_eq!(serde_json::to_string(&error).unwrap(), r#"{"Unavailable":"the database cannot be reached"}"#);
}

#[test]
fn a_problem_has_a_row_a_field_and_text() {
    let error: Error =
        serde_json::from_str(r#"{"Invalid":[{"row":2,"field":"id","message":"bad"}]}"#).unwrap();
    assert_eq!(error.to_string(), "row 2, column id: bad");
    let Error::Invalid(problems) = error else { panic!("it was read as another variant") };
    assert_eq!((problems[0].row, problems[0].message.as_str()), (Some(2), "bad"));
    assert_eq!(Error::invalid(problems[0].field.unwrap(), "worse").to_string(), "worse");
}
