//! Draws a diagram. It uses no style sheet and no markers, which word processors import badly.

use super::layout::{GAP, Layout, PILL, Place, pill_width};
use super::symbol::{FLAG, SLOT, width};
use super::{Diagram, Edge};
use crate::present::drawing::Drawing;
use crate::present::markup::escape;

const FONTS: &str = "Consolas, 'DejaVu Sans Mono', Menlo, 'Courier New', monospace";
/// From the middle of a line of text to its baseline.
const BASELINE: i32 = 4;
/// How far above a block a lane joins the axis.
const JUNCTION: i32 = 12;
/// For a screen, and for A4 with letters that can still be read.
const SCREEN_WIDTH: i32 = 1400;
const PAPER_WIDTH: i32 = 1000;
/// For a pane beside the model, in which a small model is to be seen whole.
const PANE_WIDTH: i32 = 920;
const PANE_ROWS: usize = 7;
const PANE_COLUMNS: usize = 3;

/// What a run adds to a block.
pub struct Note {
    pub text: String,
    pub is_marked: bool,
}

impl Diagram {
    pub fn svg(&self, title: &str) -> String {
        let layout = Layout::new(self, &[], SCREEN_WIDTH);
        let (Layout { width, height, .. }, shapes) = (&layout, self.shapes(&layout, &[]));
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
{shapes}
</svg>
"##,
            escape(title)
        )
    }

    /// For a page, with a note for each block.
    pub fn drawing(&self, title: String, notes: &[Note]) -> Drawing {
        self.draw(title, &Layout::new(self, notes, PAPER_WIDTH), notes)
    }

    /// For a pane, with room for the counts and the transactions of a run.
    pub fn blank_drawing(&self, title: String) -> Drawing {
        let blank = |_| Note { text: String::new(), is_marked: false };
        let notes = Vec::from_iter(self.nodes.iter().map(blank));
        let layout = match self.nodes.len() <= PANE_ROWS * PANE_COLUMNS {
            true => Layout::with_rows(self, &notes, PANE_WIDTH, PANE_ROWS),
            false => Layout::new(self, &notes, PANE_WIDTH),
        };
        self.draw(title, &layout, &notes)
    }

    fn draw(&self, title: String, layout: &Layout, notes: &[Note]) -> Drawing {
        let size = (layout.width.into(), layout.height.into());
        let breaks = layout.breaks.iter().copied().map(f64::from).collect();
        Drawing { title, size, shapes: self.shapes(layout, notes), breaks }
    }

    fn shapes(&self, layout: &Layout, notes: &[Note]) -> String {
        let mut canvas = Canvas::default();
        for (at, place) in layout.places.iter().enumerate() {
            canvas.symbol(place, at, notes.get(at));
            canvas.tag(place, at, self.nodes[at].label.as_deref());
            canvas.beside(place);
            canvas.lane(place, at, layout);
            if place.has_inlet {
                canvas.pill(place.x, place.top - GAP + 8 - PILL / 2, &self.name(at));
                canvas.arrow(&[(place.x, place.top - GAP + 8), (place.x, place.top)], false, "");
            }
            if let Some(edge) = self.onward(at) {
                canvas.onward(place, edge);
            }
            if place.has_outlet {
                canvas.pill(place.x, place.bottom() + GAP + PILL / 2, &self.name(at + 1));
            }
        }
        let Canvas { shapes, heads, texts } = canvas;
        format!(
            r##"<g fill="none" stroke="#000" stroke-width="1.2" stroke-linejoin="round">
{shapes}</g>
<path d="{heads}"/>
<g font-family="{FONTS}" font-size="12" text-anchor="middle">
{texts}</g>"##
        )
    }
}

#[derive(Default)]
struct Canvas {
    shapes: String,
    /// The heads of all the arrows, as one path.
    heads: String,
    texts: String,
}

impl Canvas {
    fn text(&mut self, x: i32, middle: i32, attributes: &str, text: &str) {
        if !text.is_empty() {
            let (y, text) = (middle + BASELINE, escape(text));
            self.texts += &format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{text}</text>\n");
        }
    }

    /// Its last stretch runs down or to the right.
    fn arrow(&mut self, points: &[(i32, i32)], is_dashed: bool, attributes: &str) {
        let [.., (from, _), (x, y)] = points else { return };
        let head = if from == x { "l-3.5-8h7z" } else { "l-8-3.5v7z" };
        self.heads += &format!("M{x} {y}{head}");
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
        let dashes = if is_dashed { r#" stroke-dasharray="5 3""# } else { "" };
        self.shapes +=
            &format!("<polyline points=\"{}\"{dashes}{attributes}/>\n", points.join(" "));
    }

    fn pill(&mut self, x: i32, middle: i32, name: &str) {
        let (width, radius) = (pill_width(name), PILL / 2);
        let (left, top) = (x - width / 2, middle - radius);
        self.shapes += &format!(
            "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{PILL}\" rx=\"{radius}\"/>\n"
        );
        self.text(x, middle, "", name);
    }

    fn symbol(&mut self, place: &Place, at: usize, note: Option<&Note>) {
        let Place { symbol, x, top, .. } = place;
        let is_marked = note.is_some_and(|note| note.is_marked);
        let paint =
            if is_marked { r##" fill="#ffe3cc" stroke="#b34700" stroke-width="2.4""## } else { "" };
        self.shapes += &format!(
            "<path id=\"block{}\" transform=\"translate({x} {top})\" d=\"{}\"{paint}/>\n",
            at + 1,
            symbol.outline()
        );
        for (index, line) in symbol.lines.iter().enumerate() {
            let weight = if index == 0 { r#" font-weight="bold""# } else { "" };
            self.text(*x, top + symbol.line_y(index), weight, line);
        }
        if let Some(note) = note {
            let colour = if is_marked { "#b34700" } else { "#0060a0" };
            let attributes = format!(r#" class="count" text-anchor="start" fill="{colour}""#);
            self.text(x + 8, top - 9, &attributes, &note.text);
        }
    }

    /// The label and the number, above where a lane would leave.
    fn tag(&mut self, place: &Place, at: usize, label: Option<&str>) {
        let (x, y) = (place.x - place.symbol.half_width - 6, place.middle() - 10);
        let number = (at + 1).to_string();
        self.text(x, y, r##" text-anchor="end" fill="#555""##, &number);
        let attributes = r#" text-anchor="end" font-weight="bold""#;
        self.text(x - width(&number) - 8, y, attributes, label.unwrap_or_default());
    }

    /// The flag and the connectors.
    fn beside(&mut self, place: &Place) {
        let (symbol, edge) = (&place.symbol, place.x + place.symbol.half_width);
        let mut y = place.middle() - SLOT * (place.connectors.len() as i32 - 1) / 2;
        if let Some((flag, name)) = &symbol.flag {
            let (base, up) = if flag.is_upright { (place.bottom(), -1) } else { (place.top, 1) };
            self.shapes += &format!(
                "<path transform=\"matrix(1 0 0 {up} {edge} {base})\" d=\"{}\"/>\n",
                flag.path
            );
            self.text(edge + FLAG + 4, base + up * 9, r#" text-anchor="start""#, name);
            y += up * SLOT / 2;
        }
        for connector in &place.connectors {
            let end = edge + connector.reach();
            let (start, middle) = (place.x + symbol.waist(), place.middle());
            let points = match symbol.flag.is_some() || y == middle {
                true => vec![(start, y), (end, y)],
                false => vec![(start, middle), (edge + 8, middle), (edge + 8, y), (end, y)],
            };
            self.arrow(&points, connector.edge.is_for_others, "");
            self.text(edge + 14, y - 8, r#" text-anchor="start""#, &connector.edge.caption);
            self.pill(end + pill_width(&connector.name) / 2, y, &connector.name);
            y += SLOT;
        }
    }

    fn lane(&mut self, place: &Place, at: usize, layout: &Layout) {
        let Some((edge @ &Edge { to: Some(to), .. }, distance)) = place.lane else { return };
        let (x, y, end) = (place.x, place.middle(), layout.places[to].top);
        let (start, lane, junction) = (x - place.symbol.waist(), x - distance, end - JUNCTION);
        let points = [(start, y), (lane, y), (lane, junction), (x, junction), (x, end)];
        self.arrow(&points, edge.is_for_others, &format!(r#" id="jump{}-{}""#, at + 1, to + 1));
        self.text(x - place.symbol.half_width - 6, y + 9, r#" text-anchor="end""#, &edge.caption);
    }

    fn onward(&mut self, place: &Place, edge: &Edge) {
        let (x, y) = (place.x, place.bottom());
        self.arrow(&[(x, y), (x, y + GAP)], false, "");
        self.text(x - 6, y + 9, r#" text-anchor="end""#, &edge.caption);
    }
}
