//! Turns the library's phrases into messages, which can be shown in any language.

use grantline::wording::{Argument, Phrase};
use grantline_text::{Message, Value};

/// The message with the same code and arguments. Neither type is this crate's, so it cannot be a `From`.
pub fn message_of(phrase: &Phrase) -> Message {
    let (code, args) = phrase.clone().into_parts();
    args.into_iter()
        .fold(Message::unchecked(code), |message, (name, argument)| message.with(name, to_value(argument)))
}

fn to_value(argument: Argument) -> Value {
    match argument {
        Argument::Text(text) => Value::Text(text),
        Argument::Instant(seconds) => Value::Instant(seconds),
        Argument::Phrase(phrase) => Value::Message(message_of(&phrase)),
        Argument::List(items) => Value::List(items.into_iter().map(to_value).collect()),
    }
}
