//! The page that stands in for one that cannot be shown.

use crate::prelude::*;

pub fn failure_title(status: u16) -> &'static str {
    match status {
        403 => "Not allowed",
        404 => "Not found",
        409 => "This can no longer be applied",
        503 => "Temporarily unavailable",
        500.. => "Something went wrong",
        _ => "This cannot be shown",
    }
}

pub fn failure_page(failure: &Failure) -> AnyView {
    let (advice, label, href): (&str, &str, String) = match failure.status {
        403 if scene().frame.viewer.is_some() => {
            ("An admin can give you the right that it takes.", "See your rights", "/account".to_owned())
        }
        409 => {
            let back: Option<Address> = Address::of_page(scene().address.get("back"));
            ("Nothing was changed.", "Go back", back.map_or("/".to_owned(), |back| back.to_string()))
        }
        500.. => ("This usually passes within moments.", "Try again", scene().address.to_string()),
        _ => ("The link may be mistyped or out of date.", "Go to the home page", "/".to_owned()),
    };
    view! {
        <div class="failure">
            <p class="status">{failure.status.to_string()}</p>
            <h1>{failure_title(failure.status)}</h1>
            <p>{failure.to_string()}</p>
            <p class="muted">{advice}</p>
            <a class="button" href=href>{label}</a>
        </div>
    }
    .into_any()
}
