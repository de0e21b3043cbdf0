//! A scheme for Graphviz and Mermaid, which lay it out themselves.

use super::{Kind, Node, Scheme};
use crate::present::flowchart::{Arrow, Flowchart, Shape, Vertex};
use crate::text::Catalog;

impl Scheme {
    pub fn flowchart(&self, catalog: &Catalog) -> Flowchart {
        let vertex = |(number, node): (usize, &Node)| {
            let tag = node.kind.tag(node.number).map(|it| it.translated(catalog));
            let heading = format!("{} {}", tag.unwrap_or_default(), node.name).trim().to_owned();
            let details = node.details.iter().map(|it| it.translated(catalog));
            let shape = match node.kind {
                Kind::Source => Shape::Start,
                Kind::Channel | Kind::Group(_) | Kind::Sink | Kind::Loss => Shape::Round,
                Kind::Branch | Kind::Gate => Shape::Diamond,
                Kind::Unknown => Shape::Unknown,
                Kind::Queue | Kind::Delay | Kind::Split | Kind::Join => Shape::Box,
            };
            let lines = [heading].into_iter().chain(details).filter(|it| !it.is_empty()).collect();
            Vertex { id: format!("n{number}"), shape, lines }
        };
        let arrows = self.edges.iter().map(|edge| Arrow {
            from: edge.from,
            to: edge.to,
            caption: edge.label.as_ref().map(|it| it.translated(catalog)).unwrap_or_default(),
            is_dashed: edge.is_forced,
        });
        let vertices = (1..).zip(&self.nodes).map(vertex).collect();
        Flowchart { vertices, arrows: arrows.collect(), runs_across: true }
    }
}
