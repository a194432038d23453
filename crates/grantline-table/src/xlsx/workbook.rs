//! What a workbook's sheets share: their names, the strings and the number formats.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use grantline_text::msg;

use super::archive::Archive;

use super::number::NumberFormat;
use super::xml::{Node, Xml};
use crate::report::FatalProblem;

const WORKBOOK: &str = "xl/workbook.xml";
/// More than a spreadsheet program allows.
const MOST_STYLES: usize = 1 << 17;
const MOST_SHEETS: usize = 1_000;

pub struct Tab {
    pub name: String,
    pub path: String,
    pub hidden: bool,
}

#[derive(Default)]
pub struct Workbook {
    pub tabs: Vec<Tab>,
    /// Whether days count from 1904, as on old Macs.
    pub counts_from_1904: bool,
    /// Whether the program that wrote it left the formulas for a spreadsheet to calculate.
    pub uncalculated: bool,
    /// All shared strings in a row, and where each ends.
    strings: String,
    string_ends: Vec<usize>,
    styles: Vec<Rc<NumberFormat>>,
}

impl Workbook {
    pub fn read(archive: &mut Archive<'_>) -> Result<Self, FatalProblem> {
        if !archive.has(WORKBOOK) {
            return Err(FatalProblem::new(msg!("table-zip-not-workbook")));
        }
        let mut book = Self::default();
        let mut sheets: HashMap<String, String> = HashMap::new();
        let (mut strings, mut styles): (Option<String>, Option<String>) = (None, None);
        archive.part("xl/_rels/workbook.xml.rels")?.each_tag(|tag| {
            let target: String = tag.text("Target")?;
            let path: String = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
            match tag.text("Type")?.rsplit('/').next() {
                Some("worksheet") if sheets.len() == MOST_SHEETS => {
                    return Err(FatalProblem::new(msg!("table-too-many-sheets", most_sheets = MOST_SHEETS)));
                }
                Some("worksheet") => drop(sheets.insert(tag.text("Id")?, path)),
                Some("sharedStrings") => strings = Some(path),
                Some("styles") => styles = Some(path),
                _ => {}
            }
            Ok(())
        })?;
        if sheets.values().collect::<HashSet<&String>>().len() < sheets.len() {
            return Err(FatalProblem::new(msg!("table-damaged-shared-cells")));
        }
        book.read_tabs(archive.part(WORKBOOK)?, sheets)?;
        if let Some(path) = strings.filter(|path| archive.has(path)) {
            book.read_strings(archive.part(&path)?)?;
        }
        if let Some(path) = styles {
            book.read_styles(archive.part(&path)?)?;
        }
        Ok(book)
    }

    fn read_tabs(
        &mut self,
        mut xml: Xml<'_>,
        mut paths: HashMap<String, String>,
    ) -> Result<(), FatalProblem> {
        xml.each_tag(|tag| {
            match tag.name() {
                b"workbookPr" => self.counts_from_1904 |= tag.flag("date1904")?,
                b"calcPr" => self.uncalculated = tag.flag("fullCalcOnLoad")?,
                b"sheet" => {
                    // A chart has a tab too, but no path here.
                    if let Some(path) = paths.remove(&tag.text("id")?) {
                        let hidden: bool = tag.attribute("state")?.is_some_and(|state| state != "visible");
                        self.tabs.push(Tab { name: tag.text("name")?, path, hidden });
                    }
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn read_strings(&mut self, mut xml: Xml<'_>) -> Result<(), FatalProblem> {
        loop {
            match xml.node()? {
                Node::Open(tag) if tag.name() == b"si" => {}
                Node::End => return Ok(()),
                _ => continue,
            }
            self.strings.push_str(&xml.content()?.text);
            self.string_ends.push(self.strings.len());
        }
    }

    fn read_styles(&mut self, mut xml: Xml<'_>) -> Result<(), FatalProblem> {
        let mut formats: HashMap<u32, Rc<NumberFormat>> = HashMap::new();
        // Named styles use the same element, and come before those of cells.
        let mut in_cell_styles: bool = false;
        xml.each_tag(|tag| {
            let id = || tag.number("numFmtId").map(Option::unwrap_or_default);
            match tag.name() {
                b"numFmt" if !in_cell_styles => {
                    formats.insert(id()?, Rc::new(NumberFormat::custom(&tag.text("formatCode")?)));
                }
                b"cellXfs" => in_cell_styles = true,
                b"xf" if in_cell_styles => {
                    let id: u32 = id()?;
                    self.styles
                        .push(formats.entry(id).or_insert_with(|| NumberFormat::built_in(id).into()).clone());
                }
                _ => {}
            }
            if self.styles.len().max(formats.len()) > MOST_STYLES {
                Err(FatalProblem::new(msg!("table-damaged-styles")))
            } else {
                Ok(())
            }
        })
    }

    pub fn string(&self, index: usize) -> Option<&str> {
        let end: usize = *self.string_ends.get(index)?;
        let start: usize = index.checked_sub(1).map_or(0, |before| self.string_ends[before]);
        Some(&self.strings[start..end])
    }

    pub fn format(&self, style: u32) -> &NumberFormat {
        self.styles.get(style as usize).map_or(&NumberFormat::General, Rc::as_ref)
    }
}
