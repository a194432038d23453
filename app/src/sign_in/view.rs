use super::{SetUp, SignIn, SignInClient, SignInCode};
use crate::prelude::*;

pub fn view() -> AnyView {
    let scene = scene();
    let is_client: bool = scene.address.get("as") == "client";
    let form: Form = if is_client { Form::of::<SignInClient>("client") } else { Form::of::<SignIn>("user") };
    let (proof, label): (&str, &str) =
        if is_client { ("secret", "Secret") } else { ("password", "Password") };
    let tab = |words: &'static str, value: &str| {
        let is_current: bool = is_client != value.is_empty();
        let href: String = scene.address.with("as", value).to_string();
        view! { <a href=href aria-current=is_current.then_some("page")>{words}</a> }
    };
    let demo = || view! { <p class="hint">"No account? "<a href="/demo">"Try the demo"</a></p> };
    let tenant: String = scene.address.get("tenant").to_owned();
    view! {
        <div class="panel">
            <h1>"Sign in"</h1>
            <nav class="tabs" aria-label="Sign in as">{tab("Web user", "")}{tab("App client", "client")}</nav>
            <Post form>
                <Field form name="id" label="Id" autocomplete="username" required=true autofocus=true />
                <Field form name=proof label kind="password" autocomplete="current-password" required=true />
                <Field form name="tenant" label="Tenant" value=tenant placeholder="default"
                    hint="Leave it empty unless you were given one." />
                {submit("button primary", "Sign in")}
            </Post>
            {scene.frame.demo.then(demo)}
        </div>
    }
    .into_any()
}

pub fn code_view() -> AnyView {
    let form: Form = Form::of::<SignInCode>("code");
    let start: Address = Address { path: "/sign-in".to_owned(), ..scene().address.clone() };
    view! {
        <div class="panel">
            <h1>"Second factor"</h1>
            <Post form>
                <Field form name="code" label="Code" autocomplete="one-time-code" required=true autofocus=true
                    hint="The six digits from your authenticator app, or a recovery code." />
                {submit("button primary", "Verify")}
            </Post>
            <p class="hint"><a href=start.to_string()>"Start again"</a></p>
        </div>
    }
    .into_any()
}

pub fn setup_view() -> AnyView {
    let form: Form = Form::of::<SetUp>("setup");
    view! {
        <div class="panel">
            <h1>"Create the first admin"</h1>
            <p class="muted">"This account gets the role Admin. The link works once."</p>
            <Post form>
                {hidden("token", scene().address.get("token"))}
                <Field form name="id" label="Id" autocomplete="username" required=true autofocus=true
                    hint="What you sign in with. It never changes." />
                <Field form name="name" label="Name" autocomplete="name" />
                {new_password(form, "Password")}
                {submit("button primary", "Create admin")}
            </Post>
        </div>
    }
    .into_any()
}
