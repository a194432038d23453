use super::{Mistake, Step, Trace, Verdict, href};
use crate::demo::frame::{Member, status_badge};
use crate::prelude::*;

const SAMPLES: [&str; 5] = [
    r#"rights = "orders:read""#,
    r#"identity = AppClient, rights = "A002""#,
    r#"tenant = "acme""#,
    r#"rights = "A002", with = NeedsChangeTicket"#,
    r#"role = "Admin""#,
];

pub(in crate::demo) fn view(members: &[Member], result: &Result<Trace, Mistake>) -> AnyView {
    let form: Form = Form::filter("playground");
    let mut everyone: Vec<(&str, &str)> = vec![("", "Whoever is picked above")];
    everyone.extend(members.iter().map(|member| (member.id.as_str(), member.id.as_str())));
    let who: AnyView = choice(form, "who", "Identity to decide for", &everyone);
    let sample = |rule: &'static str| {
        let address: &Address = &scene().address;
        let to: String = href(rule, address.get("who"), address.given("ticket").is_some());
        view! { <li><a href=to><code>{rule}</code></a></li> }
    };
    let result: AnyView = result.as_ref().map_or_else(mistake, trace);
    view! {
        <div class="demo-halves">
            <Card id="rule" title="Try a rule">
                <Filter sets=&["rule", "who", "ticket"] class="stack demo-rule">
                    <Field form name="rule" label="Rule" hint="The keys of #[authorize(...)]. With none, anyone signed in passes." />
                    {who}
                    {checkbox(form, "ticket", "yes", "Send an X-Change-Ticket header")}
                    <div class="row">{submit("button primary", "Decide")}</div>
                </Filter>
                {hint("Or start from one of these. The last has a mistake.")}
                <ul class="chips">{Vec::from(SAMPLES.map(sample))}</ul>
            </Card>
            {result}
        </div>
    }
    .into_any()
}

fn trace(trace: &Trace) -> AnyView {
    let steps: Vec<AnyView> = trace.steps.iter().map(step).collect();
    let reason: String = trace.reason.clone();
    view! {
        <Card id="decision" title="Decision" tools=status_badge(trace.status)>
            <p role="status">{reason}</p>
            <ol class="demo-steps">{steps}</ol>
        </Card>
    }
    .into_any()
}

fn step(step: &Step) -> AnyView {
    let (tone, icon, word): (Tone, Icon, &str) = match step.verdict {
        Verdict::Passed => (Tone::Info, Icon::INHERITED, "Goes on"),
        Verdict::Admitted => (Tone::Good, Icon::CHECK, "Admits"),
        Verdict::Refused => (Tone::Bad, Icon::DENIED, "Refuses"),
        Verdict::Skipped => (Tone::Plain, Icon::MINUS, "Not reached"),
    };
    view! {
        <li class=tone.class("step")>
            <p><strong>{step.question.clone()}</strong>{aside(&step.finding)}</p>
            {badge(tone, icon, word)}
        </li>
    }
    .into_any()
}

fn mistake(mistake: &Mistake) -> AnyView {
    let Mistake { message, before, token, after } = mistake.clone();
    view! {
        <Card id="decision" title="This rule would not compile">
            <pre class="demo-code"><code>
                {format!("#[authorize({before}")}<mark>{token}</mark>{format!("{after})]")}
            </code></pre>
            <div role="alert">{callout(Tone::Bad, Icon::ALERT, view! { <code>{format!("error: {message}")}</code> })}</div>
        </Card>
    }
    .into_any()
}
