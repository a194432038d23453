//! Cuts items out of the demo's own source files, so that what is shown is what runs.

/// The item whose first line holds `opening`, with its comments and attributes. One inside a module
/// comes with that module's own. The file must be laid out as rustfmt leaves it.
pub fn item(file: &str, opening: &str) -> Option<String> {
    let lines: Vec<&str> = file.lines().collect();
    let first: usize = lines.iter().position(|line| line.contains(opening))?;
    let indent: &str = lines[first].strip_suffix(lines[first].trim_start())?;
    let last: usize =
        first + lines[first..].iter().position(|line| line.strip_prefix(indent) == Some("}"))?;
    let item: String = lines[top(&lines, first)..=last].join("\n");
    if indent.is_empty() {
        return Some(item);
    }
    let module: usize = lines[..first].iter().rposition(|line| line.starts_with("pub mod "))?;
    Some(format!("{}\n{item}\n}}", lines[top(&lines, module)..=module].join("\n")))
}

/// Where the comments and attributes above a line begin.
fn top(lines: &[&str], first: usize) -> usize {
    let belongs = |line: &&&str| {
        let line: &str = line.trim_start();
        line.starts_with("#[") || line.starts_with("//")
    };
    first - lines[..first].iter().rev().take_while(belongs).count()
}
