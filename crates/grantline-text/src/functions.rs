//! The functions that a catalogue can call.

use fluent_bundle::types::FluentNumberOptions;
use fluent_bundle::{FluentArgs, FluentValue};

/// `NUMBER($count)`, with Fluent's options `useGrouping` and `minimumIntegerDigits`. The one in
/// fluent-bundle accepts both and applies neither.
pub fn number<'a>(values: &[FluentValue<'a>], named: &FluentArgs<'_>, separator: &str) -> FluentValue<'a> {
    let Some(FluentValue::Number(number)) = values.first() else {
        return values.first().cloned().unwrap_or(FluentValue::Error);
    };
    let mut options = FluentNumberOptions::default();
    options.merge(named);
    let width: usize = options.minimum_integer_digits.unwrap_or(1);
    let digits = format!("{:0width$}", number.value.abs() as u64);
    let mut text = String::from(if number.value < 0.0 { "-" } else { "" });
    for (index, digit) in digits.chars().enumerate() {
        if options.use_grouping && index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push_str(separator);
        }
        text.push(digit);
    }
    text.into()
}

/// `SENTENCE($phrase, stop: ".", openings: "a the")` ends a phrase with `stop`. It gives a capital
/// only to the words in `openings`, because any other first word may be someone's id.
pub fn sentence<'a>(values: &[FluentValue<'a>], named: &FluentArgs<'_>) -> FluentValue<'a> {
    let Some(FluentValue::String(phrase)) = values.first() else { return FluentValue::Error };
    let option = |name: &'static str| match named.get(name) {
        Some(FluentValue::String(text)) => &**text,
        _ => "",
    };
    let first: &str = phrase.split([' ', ':']).next().unwrap_or_default();
    let mut letters = phrase.chars();
    let mut text = String::new();
    if option("openings").split_whitespace().any(|word| word == first) {
        text.extend(letters.next().into_iter().flat_map(char::to_uppercase));
    }
    text.push_str(letters.as_str());
    if !text.ends_with(['.', '?', '？']) && !text.ends_with(option("stop")) {
        text.push_str(option("stop"));
    }
    text.into()
}
