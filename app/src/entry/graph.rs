//! A role's inheritance, drawn in layers: a role stands above those it includes.

use grantline_model::{RoleEdge, RoleGraph};

use crate::prelude::*;

const NODE_WIDTH: usize = 148;
const NODE_HEIGHT: usize = 30;
const COLUMN: usize = NODE_WIDTH + 16;
const ROW: usize = NODE_HEIGHT + 42;
const MARGIN: usize = 8;
/// How many narrow characters fit in a node.
const LABEL_WIDTH: usize = 18;

/// A role and the middle of its top edge.
struct Node<'a> {
    role: &'a str,
    x: usize,
    y: usize,
}

pub fn card(graph: &RoleGraph, role: &str) -> AnyView {
    let body: AnyView = if graph.edges.is_empty() {
        empty("It includes no role, and no role includes it.")
    } else {
        let omitted: Option<AnyView> = (graph.omitted > 0).then(|| {
            hint(&format!(
                "{} further away did not fit. Open a role to see around it.",
                count(graph.omitted, "role")
            ))
        });
        view! { {drawing(graph, role)}{hint("An arrow leads to an included role. A dashed one has an end date.")}{omitted} }
            .into_any()
    };
    view! { <Card id="graph" title="Inheritance">{body}</Card> }.into_any()
}

fn drawing(graph: &RoleGraph, focus: &str) -> AnyView {
    let widest: usize = graph.layers.iter().map(Vec::len).max().unwrap_or(1);
    // Room at the right for the arrows that pass a layer.
    let width: usize = widest * COLUMN + COLUMN / 2;
    let height: usize = graph.layers.len().saturating_sub(1) * ROW + NODE_HEIGHT + 2 * MARGIN;
    let mut nodes: Vec<Node> = Vec::new();
    for (depth, layer) in graph.layers.iter().enumerate() {
        let left: usize = (width - layer.len() * COLUMN + COLUMN) / 2;
        let place = |(index, role)| Node { role, x: left + index * COLUMN, y: MARGIN + depth * ROW };
        nodes.extend(layer.iter().map(String::as_str).enumerate().map(place));
    }
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label="Inheritance graph">
            <svg class="graph" width=width.to_string() height=height.to_string()>
                <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
                    <path d="M0 0 8 4 0 8z" />
                </marker>
                {graph.edges.iter().filter_map(|edge| arrow(edge, &nodes)).collect_view()}
                {nodes.iter().map(|at| node(at, at.role == focus, &graph.edges)).collect_view()}
            </svg>
        </div>
    }
    .into_any()
}

fn arrow(edge: &RoleEdge, nodes: &[Node]) -> Option<AnyView> {
    let find = |role: &str| nodes.iter().find(|node| node.role == role);
    let (from, to): (&Node, &Node) = (find(&edge.role)?, find(&edge.includes)?);
    let (x, top): (usize, usize) = (from.x, from.y + NODE_HEIGHT);
    let middle: usize = (top + to.y) / 2;
    let bend: usize = if to.y > from.y + ROW { NODE_WIDTH * 3 / 4 } else { 0 };
    let path: String = format!("M{x} {top}C{} {middle} {} {middle} {} {}", x + bend, to.x + bend, to.x, to.y);
    let class: &str = if edge.until.is_some() { "edge ending" } else { "edge" };
    Some(view! { <path class=class d=path marker-end="url(#arrow)" /> }.into_any())
}

fn node(node: &Node, is_focus: bool, edges: &[RoleEdge]) -> AnyView {
    let included: Vec<&str> =
        edges.iter().filter(|edge| edge.role == node.role).map(|edge| &*edge.includes).collect();
    let description: String = if included.is_empty() {
        node.role.to_owned()
    } else {
        format!("{} includes {}", node.role, included.join(", "))
    };
    view! {
        <g class=if is_focus { "node focus" } else { "node" } transform=format!("translate({} {})", node.x - NODE_WIDTH / 2, node.y)>
            <a href=entry_href(&EntryRef::new(Kind::Role, node.role))>
                <title>{description}</title>
                <rect width=NODE_WIDTH.to_string() height=NODE_HEIGHT.to_string() rx="6" />
                <text x=(NODE_WIDTH / 2).to_string() y=(NODE_HEIGHT / 2).to_string()>{shortened(node.role)}</text>
            </a>
        </g>
    }
    .into_any()
}

/// SVG cannot cut text with an ellipsis. From U+2E80 on, characters are about twice as wide.
fn shortened(role: &str) -> String {
    let mut width: usize = 0;
    let fits = |letter: &char| {
        width += if *letter >= '\u{2e80}' { 2 } else { 1 };
        width <= LABEL_WIDTH
    };
    let label: String = role.chars().take_while(fits).collect();
    if label.len() < role.len() { label + "…" } else { label }
}
