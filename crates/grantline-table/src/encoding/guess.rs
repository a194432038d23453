//! Tells GB18030 from Windows-1252, and both from code pages that are never assumed.
//!
//! A table has few words outside ASCII, often one name, and a statistical detector alone is
//! unreliable on so little. So a reading is taken only if its words are well formed in that script
//! and those of the other reading are not. The detector can veto.

use chardetng::EncodingDetector;
use encoding_rs::{EUC_KR, Encoding, GB18030, GBK, WINDOWS_1252};

/// From this many bytes outside ASCII on, the detector's verdict is trusted.
const AMPLE: usize = 40;
const SAMPLE_BYTES: usize = 1 << 16;

/// The encoding of a file that is not UTF-8, or as the error the likeliest of several.
pub fn legacy(bytes: &[u8]) -> Result<&'static Encoding, &'static Encoding> {
    let sample: Vec<u8> = sample(bytes);
    let mut detector = EncodingDetector::new();
    detector.feed(&sample, true);
    let detected: &'static Encoding = match detector.guess(None, false) {
        encoding if encoding == GBK => GB18030,
        encoding => encoding,
    };
    let ample: bool = sample.iter().filter(|byte| !byte.is_ascii()).count() >= AMPLE;
    let western_text = WINDOWS_1252.decode_without_bom_handling(&sample).0;
    let reads_otherwise = || {
        let rival: &'static Encoding = detector.guess(Some(b"fr"), false);
        rival.decode_without_bom_handling(&sample).0 != western_text
    };
    let western: bool = is_western(&western_text, ample) && !(ample && reads_otherwise());
    let chinese: bool = GB18030.decode_without_bom_handling_and_without_replacement(&sample).is_some()
        && ((ample && detected == GB18030) || is_chinese(&sample, detected, ample));
    match (chinese, western) {
        (true, false) => Ok(GB18030),
        (false, true) => Ok(WINDOWS_1252),
        (true, true) if only_inside_words(&sample) => Ok(WINDOWS_1252),
        _ => Err(detected),
    }
}

/// The cells that are not ASCII, one a line.
fn sample(bytes: &[u8]) -> Vec<u8> {
    let mut sample: Vec<u8> = Vec::new();
    for cell in bytes.split(|byte| b",;\t\r\n\"".contains(byte)).filter(|cell| !cell.is_ascii()) {
        sample.extend(cell.iter().take(SAMPLE_BYTES));
        sample.push(b'\n');
        if sample.len() > SAMPLE_BYTES {
            break;
        }
    }
    sample
}

fn is_western(text: &str, ample: bool) -> bool {
    const SIGNS: &str = "\u{A0}‘’“”„–—…•€£°·«»®©™§¿¡´";
    let (mut good, mut bad): (usize, usize) = (0, 0);
    for run in text.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphabetic()) {
        let foreign: usize = run.chars().filter(|letter| !letter.is_ascii()).count();
        let is_latin: bool = run.contains(|letter: char| letter.is_ascii_alphabetic());
        let piled_up: bool = run.split(|letter: char| letter.is_ascii()).any(|pile| pile.chars().count() > 3);
        let spelled: bool = run.chars().all(|letter| letter.is_alphabetic() || SIGNS.contains(letter));
        match foreign {
            0 => {}
            _ if spelled && !piled_up && (is_latin || foreign == 1) => good += 1,
            _ => bad += 1,
        }
    }
    bad == 0 || (ample && good > bad * 10)
}

/// Whether at least half of the characters are everyday Chinese, and no other script fits as well.
fn is_chinese(sample: &[u8], detected: &'static Encoding, ample: bool) -> bool {
    let (mut all, mut common, mut hangul): (usize, usize, usize) = (0, 0, 0);
    let mut rest: &[u8] = sample;
    while let [lead, after @ ..] = rest {
        rest = after;
        if let (0x81.., [trail, after @ ..]) = (lead, after) {
            // A digit after the lead begins a sequence of four bytes.
            rest = if trail.is_ascii_digit() { after.get(2..).unwrap_or_default() } else { after };
            all += 1;
            common += usize::from(matches!((lead, trail), (0xA1 | 0xA3 | 0xB0..=0xD7, 0xA1..)));
            hangul += usize::from(matches!((lead, trail), (0xB0..=0xC8, 0xA1..)));
        }
    }
    // Korean shares these bytes with part of Chinese, but puts spaces between its words.
    let is_spaced: bool = sample.windows(3).any(|three| matches!(three, [0x80..=0xFF, b' ', 0x80..=0xFF]));
    let may_be_korean: bool = hangul == all && (detected == EUC_KR || is_spaced);
    let enough: bool = if ample { common * 10 >= all * 9 } else { common * 2 >= all };
    common > 0 && enough && !may_be_korean && !is_cyrillic(sample) && (ample || !interrupts_a_word(sample))
}

/// Whether something that is not ASCII stands between small Latin letters, as Chinese hardly does.
fn interrupts_a_word(sample: &[u8]) -> bool {
    let text = GB18030.decode_without_bom_handling(sample).0;
    let letters: Vec<char> = text.chars().collect();
    letters.array_windows().any(|[before, letter, after]| {
        before.is_ascii_lowercase() && !letter.is_ascii() && after.is_ascii_lowercase()
    })
}

/// Whether every word is capitalised or in lower case when read as Windows-1251.
fn is_cyrillic(sample: &[u8]) -> bool {
    let words = || sample.split(u8::is_ascii).filter(|word| !word.is_empty());
    words().any(|word| word.len() > 2)
        && words().all(|word| word[0] >= 0xC0 && word[1..].iter().all(|byte| *byte >= 0xE0 || *byte == 0xB8))
}

/// Whether all that is not ASCII stands between two letters, as in Conceição.
fn only_inside_words(sample: &[u8]) -> bool {
    sample
        .split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic())
        .all(|word| word.first().is_none_or(u8::is_ascii) && word.last().is_none_or(u8::is_ascii))
}

/// Whether more is UTF-8 than chance explains, in a file that is not valid UTF-8.
pub fn is_partly_utf8(bytes: &[u8]) -> bool {
    let sample: Vec<u8> = sample(bytes);
    let cells = || sample.split(|byte| *byte == b'\n').filter(|cell| !cell.is_empty());
    // Some GB18030 is valid UTF-8 by chance, but rarely as an accent in a word or a whole Chinese cell.
    let has_accent = |text: &str| {
        text.contains(|letter: char| letter.is_ascii_lowercase())
            && text.contains(|letter| matches!(letter, 'À'..='ž'))
    };
    let is_telling = |cell: &&[u8]| {
        cell.utf8_chunks().any(|chunk| has_accent(chunk.valid()))
            || str::from_utf8(cell).is_ok_and(|text| text.contains(|letter| matches!(letter, '一'..='鿿')))
    };
    let telling: usize = cells().filter(is_telling).count();
    telling > 0 && telling * 20 >= cells().count()
}

/// Some Chinese names in GB18030 happen to be valid UTF-8: 谢伟 reads as "лΰ". Finds an unquoted cell
/// that starts with such a jumble of scripts, in a file with nothing that only UTF-8 explains.
pub fn disguised_chinese(text: &str) -> Option<usize> {
    let could_be_chinese = |letter: char| {
        letter.is_ascii() || matches!(letter.encode_utf8(&mut [0; 4]).as_bytes(), [0xC2..=0xD7, 0xA1..=0xBF])
    };
    if text.is_ascii() || !text.chars().all(could_be_chinese) || text.contains('"') && quotes_foreign(text) {
        return None;
    }
    let script = |letter: char| match letter {
        'à'..='ž' => 1,
        'Ά'..='ώ' => 2,
        'Ѐ'..='џ' => 3,
        _ => 0,
    };
    let mut at: usize = 0;
    for cell in text.split([',', ';', '\t', '\r', '\n']) {
        let scripts = || cell.chars().map(script);
        if cell.len() >= 4
            && !cell.contains(|letter: char| letter.is_ascii())
            && (scripts().min() != scripts().max() || scripts().min() == Some(0))
        {
            return Some(at);
        }
        at += cell.len() + 1;
    }
    None
}

/// Whether all text outside ASCII is in quotes, as an export writes it and a spreadsheet does not.
fn quotes_foreign(text: &str) -> bool {
    text.split('"').step_by(2).all(str::is_ascii)
}
