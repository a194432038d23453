//! The rows in which a snapshot is loaded.
//!
//! The SQLite driver copies each value under a global lock, which is most of a load's time. So the
//! database joins numbers and keywords into one text, and all links of an entry into one row. What
//! users typed keeps columns of its own, and is never split.

use std::str::{FromStr, Split};

use grantline_model::{Kind, List, Scope};
use sea_orm::sea_query::{Expr, Func};
use sea_orm::{ColumnTrait, QueryResult, QuerySelect, Select};

use crate::entities::{entry, kind, link};
use crate::fault::{Attempt, Fault};
use crate::snapshot::node::{Edge, Edges, FOREVER, Node, Number, Profile, Text, normalize};

pub(super) fn entries(query: Select<entry::Entity>) -> Select<entry::Entity> {
    use entry::Column::*;
    let facts: Expr = joined([
        Number,
        Kind,
        HasPassword,
        MustChangePassword,
        HasSecondFactor,
        Created,
        Edited,
        Disabled,
        Deleted,
        Stamp,
    ]);
    query.select_only().columns([Id, Name, Email]).expr(facts)
}

pub(super) fn node(row: &QueryResult) -> Attempt<(Number, Node)> {
    let (id, name, email, facts): (String, String, Option<String>, String) = row.try_get_many_by_index()?;
    let mut facts: Words = Words(facts.split(' '));
    let (number, kind): (Number, Kind) = (facts.number()?, kind(facts.word()?)?);
    let profile: Profile = Profile {
        id: id.as_str().into(),
        name: Text::new(&name),
        email: Text::new(email.as_deref().unwrap_or_default()),
        has_password: facts.flag()?,
        must_change_password: facts.flag()?,
        has_second_factor: facts.flag()?,
        created: facts.number()?,
        edited: facts.number()?,
    };
    let node: Node = Node {
        disabled: facts.flag()?,
        deleted: facts.flag()?,
        stamp: facts.number()?,
        ..Node::new(kind, profile)
    };
    Ok((number, node))
}

pub(super) fn links(query: Select<link::Entity>) -> Select<link::Entity> {
    use link::Column::*;
    let all = Func::cust("string_agg").args([joined([List, Target, Own, Until]), Expr::cust("','")]);
    query.select_only().column(Holder).expr(all).group_by(Holder)
}

pub(super) fn edges(row: &QueryResult) -> Attempt<(Number, Edges)> {
    let (holder, links): (i32, String) = row.try_get_many_by_index()?;
    let mut edges: Edges = links.split(',').map(edge).collect::<Attempt<Edges>>()?;
    normalize(&mut edges);
    Ok((holder.cast_unsigned(), edges))
}

fn edge(link: &str) -> Attempt<Edge> {
    let mut facts: Words = Words(link.split(' '));
    let stored: &str = facts.word()?;
    let list: Option<List> =
        [List::Roles, List::Grants, List::Denials].into_iter().find(|list| list.item() == stored);
    Ok(Edge {
        list: list.ok_or_else(|| unreadable(stored))?,
        target: facts.number()?,
        scope: if facts.flag()? { Scope::Own } else { Scope::Any },
        until: facts.0.next().map_or(Ok(FOREVER), number)?,
    })
}

/// The columns with spaces between them. A NULL is left out, so only the last may be one.
fn joined<const N: usize>(columns: [impl ColumnTrait; N]) -> Expr {
    let start = Func::cust("concat_ws").arg(Expr::cust("' '"));
    columns.into_iter().fold(start, |call, column| call.arg(column.into_expr())).into()
}

struct Words<'a>(Split<'a, char>);

impl<'a> Words<'a> {
    fn word(&mut self) -> Attempt<&'a str> {
        self.0.next().ok_or_else(|| unreadable(""))
    }

    fn number<T: FromStr>(&mut self) -> Attempt<T> {
        number(self.word()?)
    }

    /// SQLite writes digits, and PostgreSQL letters.
    fn flag(&mut self) -> Attempt<bool> {
        match self.word()? {
            "1" | "t" => Ok(true),
            "0" | "f" => Ok(false),
            other => Err(unreadable(other)),
        }
    }
}

fn number<T: FromStr>(word: &str) -> Attempt<T> {
    word.parse().map_err(|_| unreadable(word))
}

fn unreadable(word: &str) -> Fault {
    Fault::Corrupt(format!("unexpected value {word:?}"))
}
