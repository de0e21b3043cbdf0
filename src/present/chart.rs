//! Charts as data. Points that are not finite are left out, and break a line.

mod frame;
mod marks;
mod stack;

pub use stack::stacked;

use super::drawing::Drawing;

#[derive(Clone, Debug, Default)]
pub struct Chart {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    /// If there are any, they name the places 0, 1, 2 and so on of the x axis.
    pub categories: Vec<String>,
    /// If there are any, they take the place of the round ticks of the x axis. Of two that would
    /// overlap, the earlier is written.
    pub ticks: Vec<(f64, String)>,
    /// Each with its name for the legend, which may be empty.
    pub series: Vec<(String, Series)>,
    /// What is joined or left out. They are part of the drawing, so that they go wherever it does.
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum Series {
    Line(Vec<(f64, f64)>),
    Points(Vec<(f64, f64)>),
    /// A few points, each with a symbol, and joined by a line unless the x axis has categories.
    Joined(Vec<(f64, f64)>),
    /// Each value holds until the next.
    Steps(Vec<(f64, f64)>),
    /// Joined by a line, unless the x axis has categories.
    Intervals(Vec<Interval>),
    Bars(Vec<Bar>),
    /// An upright dashed line at this x.
    Rule(f64),
    /// A ring around a point of another series.
    Ring(f64, f64),
}

#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub x: f64,
    pub mean: f64,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub from: f64,
    pub to: f64,
    pub height: f64,
}

impl Chart {
    pub fn new(title: &str, x_label: &str, y_label: &str) -> Self {
        let [title, x_label, y_label] = [title, x_label, y_label].map(str::to_owned);
        Self { title, x_label, y_label, ..Self::default() }
    }

    pub fn with(mut self, name: &str, series: Series) -> Self {
        self.series.push((name.to_owned(), series));
        self
    }

    /// With its title, legend and remarks: an element for a page, and a whole file.
    pub fn svg(&self) -> String {
        self.drawing().svg()
    }

    pub fn drawing(&self) -> Drawing {
        let frame = frame::Frame::of(self);
        let (foot, height) = marks::foot(self);
        let shapes = frame.axes(&self.x_label, &self.y_label) + &marks::all(self, &frame) + &foot;
        Drawing { title: self.title.clone(), size: (frame::WIDTH, height), shapes, breaks: vec![] }
    }
}

impl Series {
    /// The points that the axes must cover.
    fn extent(&self) -> Vec<(f64, f64)> {
        match self {
            Self::Line(points) | Self::Points(points) | Self::Joined(points) => points.clone(),
            Self::Steps(points) => points.iter().copied().chain([(f64::NAN, 0.0)]).collect(),
            Self::Intervals(all) => {
                all.iter().flat_map(|it| [it.low, it.mean, it.high].map(|y| (it.x, y))).collect()
            }
            Self::Bars(all) => {
                all.iter().flat_map(|it| [(it.from, 0.0), (it.to, it.height)]).collect()
            }
            Self::Rule(x) => vec![(*x, f64::NAN)],
            Self::Ring(x, y) => vec![(*x, *y)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_has_the_title_the_axes_the_legend_and_the_remarks() {
        let mut chart = Chart::new("A <b>", "time", "level")
            .with("first", Series::Line(vec![(0.0, 0.0), (2.0, 1.0)]))
            .with("second", Series::Steps(vec![(0.0, 1.0), (2.0, 0.0)]));
        chart.remarks.push("Some are left out.".to_owned());
        let svg = chart.svg();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let texts = document.descendants().filter(|it| it.has_tag_name("text"));
        let texts = texts.filter_map(|it| it.text()).collect::<Vec<_>>().join("|");
        assert_eq!(texts, "A <b>|0|1|0|1|2|time|level|first|second|Some are left out.");
    }

    #[test]
    fn a_long_curve_is_small_and_keeps_its_peak() {
        let level = |at| if at == 54_321 { 10.0 } else { f64::from(at % 2) };
        let points = (0..100_000).map(|at| (f64::from(at), level(at))).collect();
        let svg = Chart::default().with("", Series::Steps(points)).svg();
        assert!(svg.len() < 60_000, "{}", svg.len());
        assert!(svg.contains(&format!("V{:.1}H", frame::TOP)));
    }
}
