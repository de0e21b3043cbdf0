//! Draws a scheme. The symbol of the node with index `n` has the identifier `node{n}`.

use super::symbol::{Symbol, circle};
use super::{Edge, Kind, Node, Scheme};
use crate::present::drawing::{Drawing, name, width};
use crate::present::layered::{CONNECTOR, Extent, Graph, Layout, Link, Point, Route};
use crate::present::markup::clip;
use crate::text::{Catalog, Text, text};

const LINE: f64 = 14.0;
/// In characters.
const LONGEST_LINE: usize = 19;
const MOST_LINES: usize = 8;
/// From a branch down to the loss that hangs from it.
const DROP: f64 = 40.0;
const SMALL: f64 = 11.0;

/// A node with its words.
struct Figure {
    symbol: Symbol,
    tag: String,
    above: Vec<String>,
    below: Vec<String>,
    /// The loss that hangs from it, and the label of the arrow to that.
    loss: Option<(usize, Vec<String>)>,
}

impl Scheme {
    pub fn drawing(&self, title: &str, catalog: &Catalog) -> Drawing {
        let label = |edge: &Edge| lines(edge.label.iter().map(|it| it.translated(catalog)));
        let mut figures: Vec<Figure> =
            self.nodes.iter().map(|it| Figure::of(it, catalog)).collect();
        let mut edges = Vec::new();
        for edge in &self.edges {
            let hangs = (self.nodes[edge.from].kind, self.nodes[edge.to].kind)
                == (Kind::Branch, Kind::Loss);
            match hangs && figures[edge.from].loss.is_none() {
                true => figures[edge.from].loss = Some((edge.to, label(edge))),
                false => edges.push(edge),
            }
        }
        let mut hung = Vec::from_iter(figures.iter().filter_map(|it| Some(it.loss.as_ref()?.0)));
        hung.sort_unstable();
        let placed =
            Vec::from_iter((0..figures.len()).filter(|it| hung.binary_search(it).is_err()));
        let vertex = |node: usize| placed.partition_point(|&it| it < node);
        let link = |edge: &&Edge| {
            let lines = label(edge);
            let extent = Extent {
                width: widest(&lines, SMALL),
                above: height(&lines) + 2.0,
                ..Extent::default()
            };
            Link {
                from: vertex(edge.from),
                to: vertex(edge.to),
                label: edge.label.as_ref().map(|_| extent),
            }
        };
        let extent = |&at: &usize| Extent {
            clings: matches!(self.nodes[at].kind, Kind::Queue | Kind::Source | Kind::Branch),
            forks: self.nodes[at].kind == Kind::Branch && figures[at].loss.is_none(),
            ..figures[at].extent(&figures)
        };
        let layout = Layout::of(&Graph {
            vertices: placed.iter().map(extent).collect(),
            links: edges.iter().map(link).collect(),
        });

        let mut canvas = Canvas::default();
        for (at, route) in layout.routes.iter().enumerate() {
            let is_junction =
                placed.get(route.to).is_some_and(|&it| self.nodes[it].kind == Kind::Branch);
            canvas.route(route, edges.get(at).is_some_and(|it| it.is_forced), !is_junction);
            if let Some(((x, y), edge)) = route.label.zip(edges.get(at)) {
                let lines = label(edge);
                canvas.lines(&lines, (x, y - 2.0 - height(&lines)), SMALL, "");
            }
        }
        for (&at, &(x, y)) in placed.iter().zip(&layout.places) {
            canvas.figure(at, &self.nodes[at], &figures[at], (x, y));
            if let Some((loss, label)) = &figures[at].loss {
                let end = y + drop(label) - figures[*loss].symbol.rise;
                canvas.shapes += &format!("<path d=\"M{x:.1} {y}V{end}\"/>\n");
                canvas.heads += &format!("M{x:.1} {end}l-3.5-8h7z");
                canvas.lines(label, (x + 6.0, y + 7.0), SMALL, r#" text-anchor="start""#);
                canvas.figure(*loss, &self.nodes[*loss], &figures[*loss], (x, y + drop(label)));
            }
        }
        for (&(x, y), &number) in layout.places[placed.len()..].iter().zip(&layout.connectors) {
            let outline = circle(0.0, CONNECTOR);
            canvas.shapes += &format!(
                "<path transform=\"translate({x:.1} {y})\" d=\"{outline}\" stroke=\"#666\"/>\n"
            );
            canvas.lines(
                &[(number + 1).to_string()],
                (x, y - LINE / 2.0),
                SMALL,
                r#" font-style="italic""#,
            );
        }
        let Canvas { shapes, heads, texts } = canvas;
        let shapes = format!(
            "<g fill=\"none\" stroke=\"#000\" stroke-width=\"1.2\" stroke-linejoin=\"round\">\n{shapes}</g>\n<path d=\"{heads}\"/>\n{texts}"
        );
        let title = text!("Queueing scheme of {title}", title).translated(catalog);
        Drawing {
            title,
            size: (layout.size.0.max(320.0), layout.size.1),
            shapes,
            breaks: layout.breaks,
        }
    }
}

impl Figure {
    fn of(node: &Node, catalog: &Catalog) -> Self {
        let words = |text: &Text| text.translated(catalog);
        let (own, details) =
            (lines([clip(&node.name, 32).into_owned()]), lines(node.details.iter().map(words)));
        let (above, below) = match node.kind {
            Kind::Loss if own.is_empty() => (own, vec![words(&text!("loss"))]),
            Kind::Loss | Kind::Sink => (details, own),
            _ => (own, details),
        };
        let unknown = (node.kind == Kind::Unknown).then(|| "?".to_owned());
        let tag = node.kind.tag(node.number).as_ref().map(words).or(unknown).unwrap_or_default();
        Self { symbol: Symbol::of(node.kind), tag, above, below, loss: None }
    }

    fn extent(&self, figures: &[Self]) -> Extent {
        let Symbol { reach, rise, .. } = self.symbol;
        let own = Extent {
            width: widest(&self.above, 12.0).max(widest(&self.below, SMALL)).max(2.0 * reach),
            above: rise + 2.0 + height(&self.above),
            below: rise + 2.0 + height(&self.below),
            reach,
            ..Extent::default()
        };
        self.loss.iter().fold(own, |own, (loss, label)| {
            let loss = figures[*loss].extent(figures);
            let width = loss.width.max(2.0 * (widest(label, SMALL) + 6.0));
            Extent { width, below: drop(label) + loss.below, ..own }
        })
    }
}

fn drop(label: &[String]) -> f64 {
    DROP.max(height(label) + 22.0)
}

fn lines(texts: impl IntoIterator<Item = String>) -> Vec<String> {
    let options = textwrap::Options::new(LONGEST_LINE).break_words(false);
    let wrap = |text: String| {
        Vec::from_iter(textwrap::wrap(&text, &options).iter().map(|it| clip(it, 32).into_owned()))
    };
    let mut lines: Vec<String> =
        texts.into_iter().filter(|it| !it.is_empty()).flat_map(wrap).collect();
    if lines.len() > MOST_LINES {
        lines.splice(MOST_LINES - 1.., ["…".to_owned()]);
    }
    lines
}

fn widest(lines: &[String], size: f64) -> f64 {
    lines.iter().map(|line| (width(line) * size / 12.0).ceil()).fold(0.0, f64::max)
}

fn height(lines: &[String]) -> f64 {
    LINE * lines.len() as f64
}

#[derive(Default)]
struct Canvas {
    shapes: String,
    /// The heads of all the arrows, as one path.
    heads: String,
    texts: String,
}

impl Canvas {
    fn lines(&mut self, lines: &[String], (x, top): Point, size: f64, attributes: &str) {
        for (row, line) in (0..).map(f64::from).zip(lines) {
            let place = format!(r#"x="{x:.1}" y="{}"{attributes}"#, top + LINE * row + 11.0);
            self.texts += &(name(line, size, None, &place) + "\n");
        }
    }

    fn route(&mut self, route: &Route, is_dashed: bool, has_head: bool) {
        let points = Vec::from_iter(route.points.iter().map(|(x, y)| format!("{x:.1},{y}")));
        let dashes = if is_dashed { r#" stroke-dasharray="5 3""# } else { "" };
        self.shapes += &format!("<polyline points=\"{}\"{dashes}/>\n", points.join(" "));
        if let Some((x, y)) = route.points.last().filter(|_| has_head) {
            self.heads += &format!("M{x:.1} {y}l-8-3.5v7z");
        }
        if let Some((x, y)) = route.backward {
            self.heads += &format!("M{:.1} {y}l8 3.5v-7z", x - 4.0);
        }
    }

    fn figure(&mut self, at: usize, node: &Node, figure: &Figure, (x, y): Point) {
        let Figure { symbol, tag, above, below, .. } = figure;
        let paint = match (symbol.is_solid, node.blocks.is_empty()) {
            (true, _) => r##" fill="#000""##,
            (_, true) => r#" stroke-dasharray="3 2""#,
            _ => "",
        };
        self.shapes += &format!(
            "<path id=\"node{at}\" transform=\"translate({x:.1} {y})\" d=\"{}\"{paint}/>\n",
            symbol.outline
        );
        let size = if tag.chars().count() > 2 { 9.5 } else { 12.0 };
        self.lines(
            &lines([tag.clone()]),
            (x + symbol.tag.0, y + symbol.tag.1 - LINE / 2.0),
            size,
            "",
        );
        self.lines(above, (x, y - symbol.rise - 2.0 - height(above)), 12.0, "");
        self.lines(below, (x, y + symbol.rise + 2.0), SMALL, "");
    }
}
