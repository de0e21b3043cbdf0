//! A diagram in the languages of Graphviz and Mermaid, which lay it out themselves.

use super::{Diagram, Edge, Node};
use crate::language::Verb;

impl Diagram {
    pub fn dot(&self, title: &str) -> String {
        let mut lines = vec![
            format!("digraph \"{}\" {{", dot_text(title)),
            "  node [fontname=\"monospace\"];".to_owned(),
        ];
        for (number, node) in (1..).zip(&self.nodes) {
            let shape = match node.verb {
                Verb::Generate => "house",
                Verb::Terminate => "ellipse",
                Verb::Test | Verb::Gate | Verb::Transfer => "diamond",
                _ => "box",
            };
            let label = node.text(dot_text, "\\n");
            lines.push(format!("  b{number} [shape={shape}, label=\"{label}\"];"));
        }
        for (from, to, edge) in self.links() {
            if edge.to.is_none() {
                lines.push(format!("  {to} [shape=circle, label=\"?\"];"));
            }
            let style = if edge.is_for_others { "dashed" } else { "solid" };
            lines.push(format!(
                "  {from} -> {to} [style={style}, label=\"{}\"];",
                dot_text(&edge.caption)
            ));
        }
        lines.join("\n") + "\n}\n"
    }

    pub fn mermaid(&self) -> String {
        let mut lines = vec!["flowchart TD".to_owned()];
        for (number, node) in (1..).zip(&self.nodes) {
            let (open, close) = match node.verb {
                Verb::Generate => ("([", "])"),
                Verb::Terminate => ("((", "))"),
                Verb::Test | Verb::Gate | Verb::Transfer => ("{", "}"),
                _ => ("[", "]"),
            };
            lines.push(format!("  b{number}{open}\"{}\"{close}", node.text(mermaid_text, "<br>")));
        }
        for (from, to, edge) in self.links() {
            let arrow = if edge.is_for_others { "-.->" } else { "-->" };
            let shape = if edge.to.is_none() { "((\"?\"))" } else { "" };
            lines.push(match edge.caption.replace('"', "#34;").as_str() {
                "" => format!("  {from} {arrow} {to}{shape}"),
                caption => format!("  {from} {arrow}|\"{caption}\"| {to}{shape}"),
            });
        }
        lines.join("\n") + "\n"
    }

    /// Each edge with the identifiers of its ends, in which there is none of the model's text.
    fn links(&self) -> impl Iterator<Item = (String, String, &Edge)> {
        (1..).zip(&self.nodes).flat_map(|(from, node): (usize, _)| {
            node.edges.iter().map(move |edge| {
                let to = edge.to.map_or(format!("computed{from}"), |to| format!("b{}", to + 1));
                (format!("b{from}"), to, edge)
            })
        })
    }
}

impl Node {
    fn text(&self, escape: fn(&str) -> String, line_break: &str) -> String {
        let label = self.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
        let heading = escape(&(label + &self.heading));
        match self.operands.as_str() {
            "" => heading,
            operands => heading + line_break + &escape(operands),
        }
    }
}

/// Graphviz reads HTML's entities even in a plain string.
fn dot_text(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown, formulas and icons in a label, so nearly all punctuation is coded.
fn mermaid_text(text: &str) -> String {
    let code = |letter: char| match letter.is_ascii_punctuation() && !",.()".contains(letter) {
        true => format!("#{};", u32::from(letter)),
        false => letter.to_string(),
    };
    text.chars().map(code).collect()
}
