//! Notices edits by looking at the times of a few hundred files, which works on any file system.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// What an edit calls for. A later one includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Restyle,
    /// A debug build reads the catalogues when it starts.
    Restart,
    Rebuild,
}

const SKIPPED_FOLDERS: [&str; 4] = ["target", "node_modules", "tests", "bench"];

pub struct Sources {
    root: PathBuf,
    times: BTreeMap<PathBuf, SystemTime>,
}

impl Sources {
    pub fn new(root: &Path) -> Self {
        let mut sources = Self { root: root.to_owned(), times: BTreeMap::new() };
        sources.changed();
        sources
    }

    /// What the files that were edited, added or removed since the last call need.
    pub fn changed(&mut self) -> Option<Step> {
        let old: BTreeMap<PathBuf, SystemTime> = std::mem::take(&mut self.times);
        scan(&self.root, &mut self.times);
        let differing =
            old.keys().chain(self.times.keys()).filter(|path| old.get(*path) != self.times.get(*path));
        differing.filter_map(|path| step(path)).max()
    }
}

fn step(path: &Path) -> Option<Step> {
    match path.extension()?.to_str()? {
        "scss" => Some(Step::Restyle),
        "ftl" => Some(Step::Restart),
        "rs" | "toml" => Some(Step::Rebuild),
        _ => None,
    }
}

fn scan(folder: &Path, times: &mut BTreeMap<PathBuf, SystemTime>) {
    for item in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name: String = item.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || SKIPPED_FOLDERS.contains(&name.as_str()) {
            continue;
        }
        match item.metadata() {
            Ok(facts) if facts.is_dir() => scan(&item.path(), times),
            Ok(facts) => times.extend(facts.modified().map(|time| (item.path(), time))),
            // An editor has just replaced it.
            Err(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edit_calls_for_the_least_that_will_do() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("target")).unwrap();
        let mut sources = Sources::new(root.path());
        for (files, expected) in [
            (&["a.scss"][..], Some(Step::Restyle)),
            (&["b.scss", "en.ftl"], Some(Step::Restart)),
            (&["c.scss", "view.rs"], Some(Step::Rebuild)),
            (&["notes.md", "target/out.rs"], None),
        ] {
            files.iter().for_each(|file| fs::write(root.path().join(file), "").unwrap());
            assert_eq!(sources.changed(), expected, "{files:?}");
        }
        fs::remove_file(root.path().join("view.rs")).unwrap();
        assert_eq!(sources.changed(), Some(Step::Rebuild));
    }
}
