//! Reads a folder of catalogues. The build script shares this file.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// The tag and the text of each `TAG.ftl`, ordered by tag.
pub fn read(folder: &Path) -> io::Result<Vec<(String, String)>> {
    let mut catalogues: Vec<(String, String)> = Vec::new();
    for item in fs::read_dir(folder)? {
        let path: PathBuf = item?.path();
        let name: Option<&str> = path.file_name().and_then(|name| name.to_str());
        if let Some(tag) = name.and_then(|name| name.strip_suffix(".ftl")) {
            catalogues.push((tag.to_owned(), fs::read_to_string(&path)?));
        }
    }
    catalogues.sort();
    Ok(catalogues)
}
