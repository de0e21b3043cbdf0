//! Charts as inline SVG. Points that are not finite are left out.

use super::axis::Axis;
use super::markup::{clip, escape};

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 260.0;
const TOP: f64 = 10.0;
const RIGHT: f64 = WIDTH - 28.0;
const BOTTOM: f64 = HEIGHT - 42.0;
/// The width of a character of a tick's label, at most.
const LETTER: f64 = 7.5;
/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

#[derive(Default)]
pub struct Chart {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    /// If there are any, they name the places 0, 1, 2 and so on of the x axis.
    pub categories: Vec<String>,
    /// Each with its name for the legend, which may be empty.
    pub series: Vec<(String, Series)>,
}

pub enum Series {
    Line(Vec<(f64, f64)>),
    Points(Vec<(f64, f64)>),
    /// Each value holds until the next.
    Steps(Vec<(f64, f64)>),
    /// Joined by a line, unless the x axis has categories.
    Intervals(Vec<Interval>),
    Bars(Vec<Bar>),
    /// An upright dashed line at this x.
    Rule(f64),
}

pub struct Interval {
    pub x: f64,
    pub mean: f64,
    pub low: f64,
    pub high: f64,
}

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

    pub(crate) fn figure(&self) -> String {
        let (frame, title) = (self.frame(), escape(&clip(&self.title, 120)));
        let (mut marks, mut legend) = (String::new(), String::new());
        for ((name, series), colour) in self.series.iter().zip(COLOURS.iter().cycle()) {
            let shapes = frame.draw(series, self.categories.is_empty());
            marks += &format!(r#"<g stroke="{colour}" fill="{colour}">{shapes}</g>"#);
            if !name.is_empty() {
                let name = escape(name);
                legend += &format!(r#"<span><b style="color:{colour}">■</b> {name}</span>"#);
            }
        }
        format!(
            "<figure><figcaption>{title}</figcaption>\
             <svg viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" aria-label=\"{title}\">\
             {}{marks}</svg><div class=\"legend\">{legend}</div></figure>\n",
            frame.axes(&self.x_label, &self.y_label)
        )
    }

    fn frame(&self) -> Frame {
        let extent = self.series.iter().flat_map(|(_, series)| series.extent());
        let (xs, ys): (Vec<f64>, Vec<f64>) = extent.unzip();
        let y = Axis::covering(&ys);
        let widest = y.ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0);
        let left = 30.0 + LETTER * widest as f64;
        if self.categories.is_empty() {
            let mut x = Axis::covering(&xs);
            if self.series.iter().all(|(_, series)| matches!(series, Series::Steps(_))) {
                x.trim(xs.into_iter().fold(f64::MIN, f64::max));
            }
            return Frame { x, y, left };
        }
        // Where names would be cut to nothing, only some of them are written.
        let room = (RIGHT - left) / LETTER / self.categories.len() as f64;
        let every = (4.0 / room).ceil() as usize;
        let letters = (room * every as f64) as usize;
        let mut x = Axis::named(self.categories.iter().map(|it| clip(it, letters).into_owned()));
        x.ticks = x.ticks.into_iter().step_by(every.max(1)).collect();
        Frame { x, y, left }
    }
}

impl Series {
    /// The points that the axes must cover.
    fn extent(&self) -> Vec<(f64, f64)> {
        match self {
            Self::Line(points) | Self::Points(points) => points.clone(),
            Self::Steps(points) => points.iter().copied().chain([(f64::NAN, 0.0)]).collect(),
            Self::Intervals(all) => {
                all.iter().flat_map(|it| [it.low, it.mean, it.high].map(|y| (it.x, y))).collect()
            }
            Self::Bars(all) => {
                all.iter().flat_map(|it| [(it.from, 0.0), (it.to, it.height)]).collect()
            }
            Self::Rule(x) => vec![(*x, f64::NAN)],
        }
    }
}

struct Frame {
    x: Axis,
    y: Axis,
    left: f64,
}

impl Frame {
    fn across(&self, x: f64) -> f64 {
        self.left + self.x.share(x) * (RIGHT - self.left)
    }

    fn down(&self, y: f64) -> f64 {
        BOTTOM - self.y.share(y) * (BOTTOM - TOP)
    }

    fn place(&self, (x, y): (f64, f64)) -> Option<(f64, f64)> {
        (x.is_finite() && y.is_finite()).then(|| (self.across(x), self.down(y)))
    }

    fn axes(&self, x_label: &str, y_label: &str) -> String {
        let left = self.left;
        let (mut grid, mut texts) = (String::new(), String::new());
        for (tick, label) in &self.y.ticks {
            let (x, y) = (left - 6.0, self.down(*tick));
            grid += &format!("M{left} {y:.1}H{RIGHT}");
            texts +=
                &format!(r#"<text x="{x}" y="{y:.1}" dy="4" text-anchor="end">{label}</text>"#);
        }
        for (tick, label) in &self.x.ticks {
            let (x, y, label) = (self.across(*tick), BOTTOM + 18.0, escape(label));
            grid += &format!("M{x:.1} {TOP}V{}", BOTTOM + 4.0);
            texts += &format!(r#"<text x="{x:.1}" y="{y}">{label}</text>"#);
        }
        let (x_label, y_label) = (escape(&clip(x_label, 64)), escape(&clip(y_label, 30)));
        let (centre, middle, foot) = ((left + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0, HEIGHT - 5.0);
        format!(
            r##"<path d="{grid}" stroke="#e4e8ec"/><path d="M{left} {TOP}V{BOTTOM}H{RIGHT}" stroke="#57606a" fill="none"/><g fill="#424a53" text-anchor="middle">{texts}<text x="{centre}" y="{foot}">{x_label}</text><text transform="translate(12 {middle}) rotate(-90)">{y_label}</text></g>"##
        )
    }

    fn draw(&self, series: &Series, joins: bool) -> String {
        match series {
            Series::Line(points) => self.line(points.iter().copied(), false),
            Series::Points(points) => {
                let dot = |(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="1.5"/>"#);
                points.iter().filter_map(|&point| self.place(point)).map(dot).collect()
            }
            Series::Steps(points) => self.line(points.iter().copied(), true),
            Series::Intervals(all) => {
                let means = all.iter().filter(|_| joins).map(|it| (it.x, it.mean));
                let marks = all.iter().filter_map(|it| self.interval(it));
                self.line(means, false) + &marks.collect::<String>()
            }
            Series::Bars(all) => all.iter().filter_map(|it| self.bar(it)).collect(),
            Series::Rule(x) if x.is_finite() => {
                let x = self.across(*x);
                format!(r#"<path d="M{x:.1} {TOP}V{BOTTOM}" stroke-dasharray="5 4"/>"#)
            }
            Series::Rule(_) => String::new(),
        }
    }

    fn line(&self, points: impl Iterator<Item = (f64, f64)>, is_stepped: bool) -> String {
        let mut path = String::new();
        for (x, y) in points.filter_map(|point| self.place(point)) {
            path += &match (path.is_empty(), is_stepped) {
                (true, _) => format!("M{x:.1} {y:.1}"),
                (false, true) => format!("H{x:.1}V{y:.1}"),
                (false, false) => format!("L{x:.1} {y:.1}"),
            };
        }
        format!(r#"<path d="{path}" fill="none" stroke-width="1.3" stroke-linejoin="round"/>"#)
    }

    fn interval(&self, it: &Interval) -> Option<String> {
        let (x, y) = self.place((it.x, it.mean))?;
        let whisker = self.place((it.x, it.low)).zip(self.place((it.x, it.high)));
        let whisker = whisker.map(|((_, low), (_, high))| {
            format!(r#"<path d="M{x:.1} {low:.1}m-5 0h10m-5 0V{high:.1}m-5 0h10" fill="none"/>"#)
        });
        Some(format!(r#"{}<circle cx="{x:.1}" cy="{y:.1}" r="3"/>"#, whisker.unwrap_or_default()))
    }

    fn bar(&self, it: &Bar) -> Option<String> {
        let ((from, base), (to, top)) =
            self.place((it.from, 0.0)).zip(self.place((it.to, it.height)))?;
        Some(format!(
            r#"<path d="M{from:.1} {base:.1}V{top:.1}H{to:.1}V{base:.1}" fill-opacity=".45"/>"#
        ))
    }
}
