//! One language's sentences.

use std::sync::Arc;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use crate::message::{Message, Value};
use crate::{functions, msg, times};

pub struct Catalogue {
    pub tag: String,
    resource: Arc<FluentResource>,
    bundle: FluentBundle<Arc<FluentResource>>,
}

impl Catalogue {
    /// An entry with a mistake is left out. A test keeps the catalogues free of them.
    pub fn parse(tag: String, source: String) -> Self {
        let resource = Arc::new(FluentResource::try_new(source).unwrap_or_else(|(partial, _)| partial));
        let mut bundle = FluentBundle::new_concurrent(vec![tag.parse().unwrap_or_default()]);
        // The marks would end up in ids that people copy, and in the command line's output.
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource.clone());
        let mut catalogue = Self { tag, resource, bundle };
        let separator: String = catalogue.render(&msg!("digit-group-separator"));
        _ = catalogue
            .bundle
            .add_function("NUMBER", move |values, named| functions::number(values, named, &separator));
        _ = catalogue.bundle.add_function("SENTENCE", functions::sentence);
        catalogue
    }

    pub fn source(&self) -> &str {
        self.resource.source()
    }

    pub fn render(&self, message: &Message) -> String {
        let Some(pattern) = self.bundle.get_message(message.code()).and_then(|entry| entry.value()) else {
            return self.spell_unknown(message);
        };
        let mut args = FluentArgs::new();
        for (name, value) in message.args() {
            match value {
                Value::Number(number) => args.set(name, *number),
                Value::Text(text) => args.set(name, text.as_str()),
                other => args.set(name, FluentValue::from(self.spell(other))),
            }
        }
        // Fluent shows a missing argument as `{$name}`, and goes on.
        self.bundle.format_pattern(pattern, Some(&args), &mut Vec::new()).into_owned()
    }

    fn spell(&self, value: &Value) -> String {
        match value {
            Value::Text(text) => text.clone(),
            Value::Number(number) => number.to_string(),
            Value::Instant(seconds) => self.render(&times::instant(*seconds)),
            Value::Message(message) => self.render(message),
            Value::List(items) => {
                let items: Vec<String> = items.iter().map(|item| self.spell(item)).collect();
                items.join(&self.render(&msg!("list-separator")))
            }
        }
    }

    /// A message that a later version stored still shows all that it holds: `code (name: value)`.
    fn spell_unknown(&self, message: &Message) -> String {
        let args: Vec<String> =
            message.args().map(|(name, value)| format!("{name}: {}", self.spell(value))).collect();
        if args.is_empty() {
            message.code().to_owned()
        } else {
            format!("{} ({})", message.code(), args.join("; "))
        }
    }
}
