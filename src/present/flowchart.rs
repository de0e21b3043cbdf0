//! A graph in the languages of Graphviz and Mermaid, which lay it out themselves.

pub struct Flowchart {
    pub vertices: Vec<Vertex>,
    pub arrows: Vec<Arrow>,
    /// From left to right, and not downwards.
    pub runs_across: bool,
}

pub struct Vertex {
    /// It is not escaped, so it has none of the model's text.
    pub id: String,
    pub shape: Shape,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Start,
    Round,
    Diamond,
    Box,
    /// A question mark, which is declared with the arrow to it.
    Unknown,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub caption: String,
    pub is_dashed: bool,
}

impl Flowchart {
    pub fn dot(&self, title: &str) -> String {
        let mut lines = vec![format!("digraph \"{}\" {{", dot_text(title))];
        lines.extend(self.runs_across.then(|| "  rankdir=LR;".to_owned()));
        lines.push("  node [fontname=\"monospace\"];".to_owned());
        for vertex in &self.vertices {
            let shape = match vertex.shape {
                Shape::Start => "house",
                Shape::Round => "ellipse",
                Shape::Diamond => "diamond",
                Shape::Box => "box",
                Shape::Unknown => continue,
            };
            let label = vertex.text(dot_text, "\\n");
            lines.push(format!("  {} [shape={shape}, label=\"{label}\"];", vertex.id));
        }
        for arrow in &self.arrows {
            let (from, Vertex { id: to, shape, .. }) =
                (&self.vertices[arrow.from].id, &self.vertices[arrow.to]);
            if *shape == Shape::Unknown {
                lines.push(format!("  {to} [shape=circle, label=\"?\"];"));
            }
            let (style, label) =
                (if arrow.is_dashed { "dashed" } else { "solid" }, dot_text(&arrow.caption));
            lines.push(format!("  {from} -> {to} [style={style}, label=\"{label}\"];"));
        }
        lines.join("\n") + "\n}\n"
    }

    pub fn mermaid(&self) -> String {
        let mut lines = vec![format!("flowchart {}", if self.runs_across { "LR" } else { "TD" })];
        for vertex in &self.vertices {
            let (open, close) = match vertex.shape {
                Shape::Start => ("([", "])"),
                Shape::Round => ("((", "))"),
                Shape::Diamond => ("{", "}"),
                Shape::Box => ("[", "]"),
                Shape::Unknown => continue,
            };
            // Mermaid refuses an empty label.
            let label = Some(vertex.text(mermaid_text, "<br>")).filter(|it| !it.is_empty());
            lines.push(format!(
                "  {}{open}\"{}\"{close}",
                vertex.id,
                label.as_deref().unwrap_or(" ")
            ));
        }
        for arrow in &self.arrows {
            let (from, Vertex { id: to, shape, .. }) =
                (&self.vertices[arrow.from].id, &self.vertices[arrow.to]);
            let line = if arrow.is_dashed { "-.->" } else { "-->" };
            let shape = if *shape == Shape::Unknown { "((\"?\"))" } else { "" };
            lines.push(match mermaid_text(&arrow.caption).as_str() {
                "" => format!("  {from} {line} {to}{shape}"),
                caption => format!("  {from} {line}|\"{caption}\"| {to}{shape}"),
            });
        }
        lines.join("\n") + "\n"
    }
}

impl Vertex {
    fn text(&self, escape: fn(&str) -> String, line_break: &str) -> String {
        Vec::from_iter(self.lines.iter().map(|line| escape(line))).join(line_break)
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
