//! Creating a user, client, role or right.

use crate::prelude::*;

#[server(endpoint = "page/create")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn create_page(address: String) -> Result<Screen, Failure> {
    let work: Work = Work::open(&address).await?;
    let kind: Kind = work.kind()?;
    grantline::check_rights(right_to_change(kind)).await?;
    work.show(Content::Create(kind))
}

#[server(endpoint = "create_entry")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn create_entry(
    basis: Basis,
    kind: Kind,
    id: String,
    #[server(default)] name: String,
    #[server(default)] email: String,
    #[server(default)] roles: String,
    #[server(default)] password: String,
) -> Result<Outcome, Failure> {
    use grantline_model::{Applied, Change, Entry, Link, List};
    use server::input::optional;

    let desk = basis.desk().await?;
    let roles = roles.split([',', ';']).filter_map(optional).map(|role| Link::new(List::Roles, role));
    let entry: Entry =
        Entry { name, email: optional(&email), links: roles.collect(), ..Entry::new(kind, id.trim()) };
    let created: EntryRef = entry.reference();
    let applied: Applied = if kind == Kind::User {
        desk.create_user(entry, (!password.is_empty()).then(|| password.into())).await?
    } else {
        desk.apply(Change::Create(entry).into()).await?
    };
    let page = crate::outcome::Destination::Page(entry_href(&created));
    Ok(Outcome::applied(&applied, format!("Created {created}.")).then(page))
}

pub fn view(kind: Kind) -> AnyView {
    let form: Form = Form::of::<CreateEntry>("create");
    let (label, hint): (&str, &str) = match kind {
        Kind::User => ("Id", "What they sign in with. It never changes, and letter case does not matter."),
        Kind::Client => {
            ("Id", "What the program signs in with. It never changes. You issue its secret next.")
        }
        Kind::Role => {
            ("Id", "What rules call it, such as Editor. It never changes. You add its grants next.")
        }
        Kind::Right => ("Code", "What rules call it, such as orders:export. It never changes."),
    };
    let identity = move || {
        view! {
            <Field form name="email" label="Email" hint="Optional. Owner-only grants also match it." />
            <Picker form name="roles" label="Role" among="roles" hint="Optional. More can be added later." />
        }
    };
    let password = move || {
        view! {
            <Field form name="password" label="First password" kind="password" autocomplete="new-password"
                hint="12 to 256 characters. They replace it at their first sign-in. \
                    Without one they cannot sign in." />
        }
    };
    view! {
        <Heading title=format!("New {}", noun(kind)) parent=crate::entry::parent(kind) />
        <div class="card narrow">
            <Post form>
                {hidden("kind", kind.as_str())}
                <Field form name="id" label hint value=scene().address.get("code")
                    required=true autofocus=true />
                <Field form name="name" label="Name" hint="Optional, and can be changed." />
                {kind.is_identity().then(identity)}
                {(kind == Kind::User).then(password)}
                <div class="row">
                    {submit("button primary", &format!("Create {}", noun(kind)))}
                    <a class="button" href=list_href(kind)>"Cancel"</a>
                </div>
            </Post>
        </div>
    }
    .into_any()
}
