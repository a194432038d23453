//! Turns a file's bytes into text, or says why it cannot be done with certainty.

mod guess;

use encoding_rs::{DecoderResult, Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use grantline_text::{Message, msg};

use crate::report::{FatalProblem, Report, quoted};

pub fn decode(mut bytes: Vec<u8>, label: Option<&str>, report: &mut Report) -> Result<String, FatalProblem> {
    let named: Option<&'static Encoding> = label.map(by_label).transpose()?;
    if let Some((marked, length)) = Encoding::for_bom(&bytes) {
        if named.is_some_and(|named| named != marked) {
            report.note(msg!("table-encoding-by-mark", encoding = marked.name()));
        }
        bytes.drain(..length);
        return strictly(bytes, marked);
    }
    if let Some(encoding) = named.or_else(|| unmarked_utf16(&bytes)) {
        return strictly(bytes, encoding);
    }
    let error = match String::from_utf8(bytes) {
        Ok(text) => {
            return match guess::disguised_chinese(&text) {
                Some(at) => Err(unclear(text.as_bytes(), at, &[UTF_8, GB18030])),
                None => Ok(text),
            };
        }
        Err(error) => error,
    };
    let invalid: usize = error.utf8_error().valid_up_to();
    let bytes: Vec<u8> = error.into_bytes();
    if guess::is_partly_utf8(&bytes) {
        let message = msg!("table-encoding-mixed");
        return Err(FatalProblem::at(line_of(&bytes[..invalid]), message));
    }
    let at: usize = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(invalid);
    match guess::legacy(&bytes) {
        Ok(encoding) => {
            report.note(msg!("table-encoding-guessed", reading = reading(&bytes, at, encoding)));
            strictly(bytes, encoding)
        }
        Err(likeliest) => {
            let mut candidates: Vec<&'static Encoding> = vec![GB18030, WINDOWS_1252];
            if !candidates.contains(&likeliest) {
                candidates.insert(0, likeliest);
            }
            Err(unclear(&bytes, at, &candidates))
        }
    }
}

fn by_label(label: &str) -> Result<&'static Encoding, FatalProblem> {
    let spelling: &str = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        _ => label,
    };
    Encoding::for_label_no_replacement(spelling.as_bytes())
        .ok_or_else(|| FatalProblem::new(msg!("table-encoding-unknown", label = quoted(label))))
}

/// In UTF-16, every other byte of a header or a separator is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start: &[u8] = &bytes[..bytes.len().min(512)];
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(side, _)| zeros(*side) * 8 > start.len() && zeros(*side) > zeros(1 - side) * 4)
        .map(|(_, encoding)| encoding)
}

fn strictly(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, FatalProblem> {
    let invalid = |before: &[u8]| {
        FatalProblem::at(line_of(before), msg!("table-encoding-invalid", encoding = encoding.name()))
    };
    if encoding == UTF_8 {
        return String::from_utf8(bytes)
            .map_err(|error| invalid(&error.as_bytes()[..error.utf8_error().valid_up_to()]));
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(bytes.len());
    let mut rest: &[u8] = &bytes;
    loop {
        let (result, used) = decoder.decode_to_string_without_replacement(rest, &mut text, true);
        rest = &rest[used..];
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => text.reserve(rest.len() + 16),
            DecoderResult::Malformed(..) => return Err(invalid(text.as_bytes())),
        }
    }
}

fn line_of(before: &[u8]) -> u32 {
    u32::try_from(before.iter().filter(|byte| **byte == b'\n').count() + 1).unwrap_or(u32::MAX)
}

/// An encoding's name, and what it makes of the cell around a byte.
fn reading(bytes: &[u8], at: usize, encoding: &'static Encoding) -> Message {
    let ends_cell = |byte: &u8| b",;\t\r\n\"".contains(byte);
    let start: usize = bytes[..at].iter().rposition(ends_cell).map_or(0, |end| end + 1);
    let length: usize = bytes[start..].iter().take(256).take_while(|byte| !ends_cell(byte)).count();
    let (sample, _) = encoding.decode_without_bom_handling(&bytes[start..start + length]);
    msg!("table-encoding-reading", encoding = encoding.name().to_ascii_lowercase(), sample = quoted(&sample))
}

fn unclear(bytes: &[u8], at: usize, candidates: &[&'static Encoding]) -> FatalProblem {
    let readings = candidates
        .iter()
        .map(|encoding| reading(bytes, at, encoding))
        .reduce(|first, second| msg!("table-either", first, second))
        .unwrap_or_else(|| reading(bytes, at, UTF_8));
    let message = msg!("table-encoding-ambiguous", readings);
    FatalProblem::at(line_of(&bytes[..at]), message)
}
