//! Reads a number as the sheet shows it, where that is certain.

use grantline_model::Timestamp;
use grantline_text::msg;

use crate::row::Cell;

/// A spreadsheet keeps 15 digits and turns the rest into zeros.
const EXACT_BELOW: f64 = 1e15;
const LONGEST_CODE: usize = 255;

pub enum NumberFormat {
    General,
    /// Padded with zeros, after fixed text: `000` or `"A"000`.
    Padded {
        prefix: String,
        digits: usize,
    },
    Date {
        shows_time: bool,
    },
    /// Thousands, decimals, percent, a time alone and the like.
    Other,
}

impl NumberFormat {
    pub fn built_in(id: u32) -> Self {
        match id {
            0 | 1 | 49 => Self::General,
            14..=17 | 27..=31 | 36 | 50..=54 | 57 | 58 => Self::Date { shows_time: false },
            22 => Self::Date { shows_time: true },
            _ => Self::Other,
        }
    }

    pub fn custom(code: &str) -> Self {
        if code.len() > LONGEST_CODE {
            return Self::Other;
        }
        // The signs that stand for parts of the number, and the fixed text before and after the first.
        let (mut signs, mut prefix, mut later): (String, String, String) = Default::default();
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            let fixed: &mut String = if signs.is_empty() { &mut prefix } else { &mut later };
            match letter {
                ';' => break,
                '"' => fixed.extend(letters.by_ref().take_while(|letter| *letter != '"')),
                '\\' => fixed.extend(letters.next()),
                '_' | '*' => drop(letters.next()),
                '[' => {
                    let inside: String = letters.by_ref().take_while(|letter| *letter != ']').collect();
                    // A colour or a locale, as in `[$-409]` and `[$]`, changes no digit. A condition or a currency does.
                    let is_currency: bool =
                        inside.starts_with('$') && !inside.starts_with("$-") && inside != "$";
                    if is_currency || inside.starts_with(['<', '>', '=']) {
                        return Self::Other;
                    }
                }
                _ => signs.push(letter.to_ascii_lowercase()),
            }
        }
        match signs.trim() {
            "general" | "@" if prefix.is_empty() && later.trim().is_empty() => Self::General,
            signs if signs.contains(['y', 'd']) => Self::Date { shows_time: signs.contains('h') },
            signs
                if !signs.is_empty() && signs.bytes().all(|sign| sign == b'0') && later.trim().is_empty() =>
            {
                Self::Padded { prefix, digits: signs.len() }
            }
            _ => Self::Other,
        }
    }

    /// For the rare workbook that stores dates as ISO 8601.
    pub fn show_iso(&self, text: String) -> Cell<'static> {
        if !text.bytes().all(|byte| byte.is_ascii_graphic()) || text.len() > LONGEST_CODE {
            return Cell::Unreadable(msg!("table-stored-as-date"));
        }
        let is_midnight = |clock: &str| clock.trim_matches(['0', ':', '.', 'Z']).is_empty();
        match (self, text.split_once('T')) {
            (Self::Date { shows_time: false }, Some((day, clock))) if is_midnight(clock) => {
                Cell::Date(day.to_owned())
            }
            _ => Cell::Date(text),
        }
    }

    pub fn show(&self, value: f64, counts_from_1904: bool) -> Cell<'static> {
        let number = || value.to_string();
        match self {
            Self::Date { shows_time } => date(value, *shows_time, counts_from_1904).map_or_else(
                || Cell::Unreadable(msg!("table-number-not-a-date", number = number())),
                Cell::Date,
            ),
            _ if value.abs() >= EXACT_BELOW => {
                Cell::Unreadable(msg!("table-number-too-long", number = number()))
            }
            _ if value.fract() != 0.0 => Cell::Unreadable(msg!("table-number-fraction", number = number())),
            Self::General => Cell::Text(value.to_string().into()),
            Self::Padded { prefix, digits } if value >= 0.0 => {
                Cell::Text(format!("{prefix}{value:0digits$}").into())
            }
            Self::Padded { .. } | Self::Other => {
                Cell::Unreadable(msg!("table-number-format", number = number()))
            }
        }
    }
}

fn date(days: f64, shows_time: bool, counts_from_1904: bool) -> Option<String> {
    // Days before March 1900 are off by one, and are times of day or mistakes in any case.
    let (first, unix_epoch): (f64, f64) = if counts_from_1904 { (1.0, 24_107.0) } else { (61.0, 25_569.0) };
    let at = Timestamp(((days - unix_epoch) * 86_400.0).round() as i64);
    if days < first || at > Timestamp::MAX {
        return None;
    }
    let text: String = at.to_string();
    let day_alone: Option<&str> = text.strip_suffix("T00:00:00Z").filter(|_| !shows_time);
    Some(day_alone.unwrap_or(text.trim_end_matches('Z')).to_owned())
}
