//! A diagram for Graphviz and Mermaid, which lay it out themselves.

use super::{Diagram, Node};
use crate::language::Verb;
use crate::present::flowchart::{Arrow, Flowchart, Shape, Vertex};

impl Diagram {
    pub fn flowchart(&self) -> Flowchart {
        let (mut vertices, mut arrows) =
            (Vec::from_iter((1..).zip(&self.nodes).map(vertex)), vec![]);
        for (from, node) in self.nodes.iter().enumerate() {
            for edge in &node.edges {
                let to = edge.to.unwrap_or_else(|| {
                    let id = format!("computed{}", from + 1);
                    vertices.push(Vertex { id, shape: Shape::Unknown, lines: Vec::new() });
                    vertices.len() - 1
                });
                arrows.push(Arrow {
                    from,
                    to,
                    caption: edge.caption.clone(),
                    is_dashed: edge.is_for_others,
                });
            }
        }
        Flowchart { vertices, arrows, runs_across: false }
    }
}

fn vertex((number, node): (usize, &Node)) -> Vertex {
    let shape = match node.verb {
        Verb::Generate => Shape::Start,
        Verb::Terminate => Shape::Round,
        Verb::Test | Verb::Gate | Verb::Transfer => Shape::Diamond,
        _ => Shape::Box,
    };
    let label = node.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
    let lines =
        [label + &node.heading, node.operands.clone()].into_iter().filter(|it| !it.is_empty());
    Vertex { id: format!("b{number}"), shape, lines: lines.collect() }
}
