//! The languages that there are, and choosing among them.

use std::fmt;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

use crate::catalogue::Catalogue;
use crate::message::{Message, Value};
use crate::{folder, msg};

// The build script writes EMBEDDED and READS_FOLDER.
include!(concat!(env!("OUT_DIR"), "/catalogues.rs"));

const ENGLISH: &str = "en";

static CATALOGUES: OnceLock<Vec<Catalogue>> = OnceLock::new();

fn load() -> Vec<Catalogue> {
    let mut sources: Vec<(String, String)> = Vec::new();
    if READS_FOLDER {
        let locales: &Path = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../locales"));
        sources = folder::read(locales).unwrap_or_default();
    }
    if sources.is_empty() {
        sources.extend(EMBEDDED.iter().map(|(tag, source)| ((*tag).to_owned(), (*source).to_owned())));
    }
    sources.into_iter().map(|(tag, source)| Catalogue::parse(tag, source)).collect()
}

/// A language that has a catalogue. The default is English.
#[derive(Clone, Copy)]
pub struct Language(&'static Catalogue);

/// A part of a sentence that has gaps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The words between two gaps.
    Text(String),
    /// The gap with this index.
    Gap(usize),
}

impl Language {
    /// Gives the browser, whose build holds no catalogue, its one language. That is then also the
    /// default, and what `Display` gives. It has no effect once any message has been rendered.
    pub fn install(tag: String, source: String) {
        CATALOGUES.get_or_init(|| vec![Catalogue::parse(tag, source)]);
    }

    /// Every language, ordered by tag.
    pub fn all() -> impl Iterator<Item = Self> {
        CATALOGUES.get_or_init(load).iter().map(Self)
    }

    /// The language with this tag, in any letter case.
    pub fn find(tag: &str) -> Option<Self> {
        Self::all().find(|language| language.tag().eq_ignore_ascii_case(tag))
    }

    /// The best language for an `Accept-Language` header. `zh` and `zh-TW` both get `zh-CN`, unless
    /// they have a catalogue of their own.
    pub fn negotiate(header: &str) -> Self {
        fn primary(tag: &str) -> &str {
            tag.split('-').next().unwrap_or_default()
        }
        let offer = |item: &str| -> Option<(Self, f32)> {
            let (tag, weight) = item.split_once(';').unwrap_or((item, "q=1"));
            let weight: f32 = weight.split_once('=')?.1.trim().parse().ok()?;
            let tag: &str = tag.trim();
            let related = || Self::all().find(|it| primary(it.tag()).eq_ignore_ascii_case(primary(tag)));
            let language: Self =
                if tag == "*" { Self::default() } else { Self::find(tag).or_else(related)? };
            (weight > 0.0).then_some((language, weight))
        };
        let offers = header.split(',').filter_map(offer);
        let best = offers.reduce(|best, next| if next.1 > best.1 { next } else { best });
        best.map(|(language, _)| language).unwrap_or_default()
    }

    /// Such as `zh-CN`: the name of its file.
    pub fn tag(self) -> &'static str {
        &self.0.tag
    }

    /// What its own speakers call it.
    pub fn name(self) -> String {
        self.render(&msg!("language-name"))
    }

    /// The text of its catalogue, for [`Language::install`].
    pub fn source(self) -> &'static str {
        self.0.source()
    }

    /// A message in this language. An unknown code is shown as it is, with its arguments.
    pub fn render(self, message: &Message) -> String {
        self.0.render(message)
    }

    /// A message cut around the arguments named in `gaps`, so that a link can stand wherever this
    /// language puts it.
    pub fn render_around(self, message: &Message, gaps: &[&'static str]) -> Vec<Piece> {
        let filled = |fill: &dyn Fn(usize) -> String| {
            let add = |message: Message, (index, name): (usize, &&'static str)| {
                message.with(name, Value::Text(fill(index)))
            };
            self.render(&gaps.iter().enumerate().fold(message.clone(), add))
        };
        // The mark is a character that the sentence lacks, so that nobody's name can pass for a gap.
        let bare: String = filled(&|_| String::new());
        let mark: char = ('\u{e000}'..=char::MAX).find(|mark| !bare.contains(*mark)).unwrap_or_default();
        let marked: String = filled(&|index| format!("{mark}{index}{mark}"));
        let piece = |(place, text): (usize, &str)| match text.parse() {
            Ok(index) if place % 2 == 1 => Piece::Gap(index),
            _ => Piece::Text(text.to_owned()),
        };
        marked.split(mark).enumerate().filter(|(_, text)| !text.is_empty()).map(piece).collect()
    }
}

impl Default for Language {
    fn default() -> Self {
        static EMPTY: LazyLock<Catalogue> =
            LazyLock::new(|| Catalogue::parse(ENGLISH.to_owned(), String::new()));
        Self::find(ENGLISH).or_else(|| Self::all().next()).unwrap_or_else(|| Self(&EMPTY))
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.tag())
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&Language::default().render(self))
    }
}
