//! Reads what each entry of a catalogue needs.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

const FUNCTIONS: [&str; 2] = ["NUMBER", "SENTENCE"];

#[derive(Default)]
pub struct Needs {
    pub variables: BTreeSet<String>,
    /// The messages and `-terms` that it includes.
    pub includes: BTreeSet<String>,
    unknown_functions: Vec<String>,
}

/// The entries by key, and what is wrong with the catalogue on its own.
pub fn read(source: &str) -> (BTreeMap<String, Needs>, Vec<String>) {
    let resource = fluent_syntax::parser::parse(source).unwrap_or_else(|(partial, _)| partial);
    let (mut entries, mut faults) = (BTreeMap::new(), Vec::new());
    for entry in &resource.body {
        let (key, pattern) = match entry {
            Entry::Message(message) => (message.id.name.to_owned(), message.value.as_ref()),
            Entry::Term(term) => (format!("-{}", term.id.name), Some(&term.value)),
            Entry::Junk { content } => {
                faults.push(format!("cannot read {:?}", content.trim()));
                continue;
            }
            _ => continue,
        };
        let mut needs = Needs::default();
        match pattern {
            Some(pattern) => needs.add_pattern(pattern),
            None => faults.push(format!("{key} has no text")),
        }
        faults.extend(needs.unknown_functions.iter().map(|name| format!("{key} calls the unknown {name}")));
        if entries.insert(key.clone(), needs).is_some() {
            faults.push(format!("{key} is there twice"));
        }
    }
    (entries, faults)
}

impl Needs {
    fn add_pattern(&mut self, pattern: &Pattern<&str>) {
        for element in &pattern.elements {
            if let PatternElement::Placeable { expression } = element {
                self.add_expression(expression);
            }
        }
    }

    fn add_expression(&mut self, expression: &Expression<&str>) {
        match expression {
            Expression::Inline(inline) => self.add_inline(inline),
            Expression::Select { selector, variants } => {
                self.add_inline(selector);
                variants.iter().for_each(|variant| self.add_pattern(&variant.value));
            }
        }
    }

    fn add_inline(&mut self, inline: &InlineExpression<&str>) {
        match inline {
            InlineExpression::VariableReference { id } => _ = self.variables.insert(id.name.to_owned()),
            InlineExpression::MessageReference { id, .. } => _ = self.includes.insert(id.name.to_owned()),
            InlineExpression::TermReference { id, .. } => _ = self.includes.insert(format!("-{}", id.name)),
            InlineExpression::FunctionReference { id, arguments } => {
                self.unknown_functions.extend((!FUNCTIONS.contains(&id.name)).then(|| id.name.to_owned()));
                arguments.positional.iter().for_each(|argument| self.add_inline(argument));
            }
            InlineExpression::Placeable { expression } => self.add_expression(expression),
            InlineExpression::StringLiteral { .. } | InlineExpression::NumberLiteral { .. } => {}
        }
    }
}
