use super::{ACCESS_PATH, EXPORT_PATH, TEMPLATE_PATH};
use crate::prelude::*;

pub fn view() -> AnyView {
    let import: AnyView = if scene().offers_any_change() {
        form()
    } else {
        empty("Importing takes console:users, console:clients or console:roles.")
    };
    view! {
        <Heading title="Import and export"
            about="Move users, app clients, roles and rights in and out as a table." />
        <div class="columns">
            <Card id="import" title="Import" tools=download(TEMPLATE_PATH, "Template")>{import}</Card>
            <Card id="export" title="Export">
                {hint("Every entry with its lists. It imports back unchanged, and holds no secrets.")}
                <div>{download(EXPORT_PATH, "Export the table")}</div>
                {hint("One row for each right that someone holds now, with its source. For access reviews.")}
                <div>{download(ACCESS_PATH, "Export effective access")}</div>
            </Card>
        </div>
    }
    .into_any()
}

fn form() -> AnyView {
    let form: Form = Form::upload("import");
    let is_open: bool = ["format", "sheet", "encoding"].iter().any(|name| !form.value(name, "").is_empty());
    view! {
        <Post form>
            <Field form name="file" label="File" kind="file" required=true
                hint="CSV, TSV or xlsx, up to 128 MiB. You see what would change before anything does." />
            {checkbox(form, "replace", "true",
                "Replace the roles, grants and denials of each entry that the file names")}
            <details open=is_open>
                <summary>"Format, sheet and encoding"</summary>
                <div class="fields">
                    {choice(form, "format", "Format", &[("", "Table"), ("casbin", "Casbin policy")])}
                    <Field form name="sheet" label="Sheet" placeholder="detect" />
                    <Field form name="encoding" label="Encoding" placeholder="detect" />
                </div>
            </details>
            <div class="row">
                {submit("button primary", "Preview import")}
                <progress class="while-busy" aria-label="Uploading and checking"></progress>
            </div>
        </Post>
    }
    .into_any()
}

fn download(path: &str, label: &'static str) -> AnyView {
    let tenant: String =
        scene().frame.viewer.as_ref().map(|viewer| viewer.tenant.clone()).unwrap_or_default();
    let href: String = Address::parse(path).with("tenant", &tenant).to_string();
    view! { <a class="button" href=href>{Icon::DOWNLOAD.view()}{label}</a> }.into_any()
}
