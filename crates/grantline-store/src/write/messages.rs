//! How the audit trail keeps a message: as English text, and as JSON that can be translated later.

use grantline_text::{Message, msg};
use serde_json::{Value, json};

use super::audit::storable;

const TEXT_CHARS: usize = 1000;
const JSON_BYTES: usize = 8 * 1024;
/// Ever tighter limits on the items of each list and the characters of each text.
const CUTS: [(usize, usize); 5] = [(64, TEXT_CHARS), (20, 300), (8, 150), (3, 80), (1, 40)];

/// The English text and the JSON of a message, both of bounded size.
pub(super) fn to_columns(message: &Message) -> (String, Option<String>) {
    let english: String = message.to_string();
    let text: String = storable(&english, TEXT_CHARS);
    let whole: Option<String> =
        serde_json::to_string(message).ok().filter(|json| text == english && json.len() <= JSON_BYTES);
    (text, whole.or_else(|| serde_json::to_string(&shortened(message, TEXT_CHARS)).ok()))
}

/// A record without JSON, or with JSON that this version cannot read, keeps its English text.
pub(crate) fn from_columns(text: String, json: Option<&str>) -> Message {
    json.and_then(|json| serde_json::from_str(json).ok()).unwrap_or_else(|| Message::plain(text))
}

/// Cuts the lists and texts inside a message until its English has at most `most` characters. Example:
/// an edit that gives ana 5,000 grants names the first few, and ends in "and 4980 more".
pub(crate) fn shortened(message: &Message, most: usize) -> Message {
    let whole: Value = serde_json::to_value(message).unwrap_or_default();
    let fitting = |(items, chars): (usize, usize)| {
        let json: String = cut(&whole, items, chars).to_string();
        let short: Message = serde_json::from_str(&json).ok()?;
        (json.len() <= JSON_BYTES && short.to_string().chars().count() <= most).then_some(short)
    };
    CUTS.into_iter().find_map(fitting).unwrap_or_else(|| Message::plain(storable(&message.to_string(), most)))
}

/// Copies the JSON of a message, with at most `items` in each list and `chars` in each text.
fn cut(json: &Value, items: usize, chars: usize) -> Value {
    let inner = |part: &Value| cut(part, items, chars);
    if let Some(Value::String(text)) = json.get("text") {
        return json!({ "text": storable(text, chars) });
    }
    if let Some(Value::Array(all)) = json.get("list") {
        let mut kept: Vec<Value> = all.iter().take(items).map(inner).collect();
        if all.len() > items {
            let more: Message = msg!("trail-and-more", count = all.len() - items);
            kept.push(json!({ "message": more }));
        }
        return json!({ "list": kept });
    }
    match json {
        Value::Array(parts) => parts.iter().map(inner).collect(),
        Value::Object(parts) => parts.iter().map(|(name, part)| (name.clone(), inner(part))).collect(),
        other => other.clone(),
    }
}
