//! The axes of a chart, and where they put a point.

use super::{Chart, Series};
use crate::present::axis::Axis;
use crate::present::drawing::{name, width};
use crate::present::markup::{clip, escape};

pub const WIDTH: f64 = 560.0;
/// Down to the name of the x axis.
pub const HEIGHT: f64 = 260.0;
pub const TOP: f64 = 10.0;
pub const BOTTOM: f64 = HEIGHT - 42.0;
const RIGHT: f64 = WIDTH - 28.0;
/// The usual width of a character of a tick's label.
const LETTER: f64 = 7.5;

pub struct Frame {
    x: Axis,
    y: Axis,
    left: f64,
}

impl Frame {
    pub fn of(chart: &Chart) -> Self {
        let extent = chart.series.iter().flat_map(|(_, series)| series.extent());
        let (xs, ys): (Vec<f64>, Vec<f64>) = extent.unzip();
        let y = Axis::covering(&ys);
        let left = 30.0 + y.ticks.iter().map(|(_, label)| width(label)).fold(0.0, f64::max);
        let is_curve =
            |it: &(_, Series)| matches!(it.1, Series::Steps(_) | Series::Line(_) | Series::Rule(_));
        let x = if !chart.categories.is_empty() {
            // Where names would be cut to nothing, only some of them are written.
            let room = (RIGHT - left) / LETTER / chart.categories.len() as f64;
            let letters = (room * (4.0 / room).ceil()) as usize;
            Axis::named(shortened(&chart.categories, letters).into_iter())
        } else if !chart.ticks.is_empty() {
            Axis::ticked(&xs, chart.ticks.clone())
        } else {
            let mut x = Axis::covering(&xs);
            if chart.series.iter().all(is_curve) {
                x.trim(xs.into_iter().fold(f64::MIN, f64::max));
            }
            x
        };
        Self { x, y, left }
    }

    pub fn across(&self, x: f64) -> f64 {
        self.left + self.x.share(x) * (RIGHT - self.left)
    }

    fn down(&self, y: f64) -> f64 {
        BOTTOM - self.y.share(y) * (BOTTOM - TOP)
    }

    pub fn place(&self, (x, y): (f64, f64)) -> Option<(f64, f64)> {
        (x.is_finite() && y.is_finite()).then(|| (self.across(x), self.down(y)))
    }

    pub fn axes(&self, x_label: &str, y_label: &str) -> String {
        let left = self.left;
        let (mut grid, mut texts) = (String::new(), String::new());
        for (tick, label) in &self.y.ticks {
            let (x, y) = (left - 6.0, self.down(*tick));
            grid += &format!("M{left:.1} {y:.1}H{RIGHT}");
            texts +=
                &format!(r#"<text x="{x:.1}" y="{:.1}" text-anchor="end">{label}</text>"#, y + 4.0);
        }
        let mut written: Vec<(f64, f64)> = Vec::new();
        for (tick, label) in &self.x.ticks {
            let (x, reach) = (self.across(*tick), width(label) / 2.0 + 2.0);
            let middle = x.min(WIDTH - reach);
            if written.iter().all(|other| (middle - other.0).abs() >= reach + other.1) {
                written.push((middle, reach));
                let (y, label) = (BOTTOM + 18.0, escape(label));
                grid += &format!("M{x:.1} {TOP}V{}", BOTTOM + 4.0);
                texts += &format!(r#"<text x="{middle:.1}" y="{y}">{label}</text>"#);
            }
        }
        let below =
            format!(r#"data-role="x" x="{:.1}" y="{}""#, f64::midpoint(left, RIGHT), HEIGHT - 5.0);
        let beside = format!(
            r#"data-role="y" transform="translate(14 {}) rotate(-90)""#,
            (TOP + BOTTOM) / 2.0
        );
        texts += &name(&clip(x_label, 80), 12.0, Some(RIGHT - left), &below);
        texts += &name(&clip(y_label, 44), 12.0, Some(HEIGHT - 30.0), &beside);
        format!(
            r##"<path d="{grid}" stroke="#e4e8ec"/><path d="M{left:.1} {TOP}V{BOTTOM}H{RIGHT}" stroke="#57606a" fill="none"/><g fill="#24292f">{texts}</g>"##
        )
    }
}

/// Names that are too long lose first the beginning that they share, as the files of a folder do.
fn shortened(names: &[String], letters: usize) -> Vec<String> {
    let is_shared =
        |&end: &usize| names.iter().all(|it| it.len() > end && it.starts_with(&names[0][..end]));
    let ends = names[0].match_indices(['/', '\\', '_', '-', ' ']).map(|(at, _)| at + 1);
    let ends = Vec::from_iter([0].into_iter().chain(ends.take_while(is_shared)));
    let fits = |&&end: &&usize| names.iter().all(|it| it[end..].chars().count() <= letters);
    let end = ends.iter().find(fits).or(ends.last()).map_or(0, |it| *it);
    names.iter().map(|it| clip(&it[end..], letters).into_owned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_names_keep_what_tells_them_apart() {
        let names = ["лаб/lab_one.gps", "лаб/lab_two.gps"].map(str::to_owned);
        assert_eq!(shortened(&names, 15), names);
        assert_eq!(shortened(&names, 12), ["lab_one.gps", "lab_two.gps"]);
        assert_eq!(shortened(&names, 4), ["one…", "two…"]);
    }
}
