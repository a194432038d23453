//! Ending everyone's sessions at once.

use crate::prelude::*;

#[server(endpoint = "end_all_sessions")]
#[authorize(rights = "console:escalate")]
pub async fn end_all_sessions(basis: Basis) -> Result<Outcome, Failure> {
    let (who, desk) = (grantline::current().await?, basis.desk().await?);
    desk.end_all_sessions().await?;
    let outcome = Outcome::notice("Everyone's sessions and tokens have ended.");
    if grantline::fold(who.tenant()) != grantline::fold(desk.tenant()) {
        return Ok(outcome);
    }
    grantline::logout().await?;
    Ok(outcome.then(crate::outcome::Destination::Page("/sign-in".to_owned())))
}

pub fn card() -> AnyView {
    let control: AnyView = if scene().offers(builtin::ESCALATE) {
        let effect: &str = "Every user and app client of this tenant must sign in again, you too if you are \
            one of them. Passwords and secrets stay as they are.";
        confirm(Form::of::<EndAllSessions>(""), "end-all", "End everyone's sessions", effect, &[])
    } else {
        hint("This takes the right console:escalate.")
    };
    view! {
        <Card id="sessions" title="Sessions">
            {hint("If sessions or tokens may have been stolen, end them all at once.")}
            <div>{control}</div>
        </Card>
    }
    .into_any()
}
