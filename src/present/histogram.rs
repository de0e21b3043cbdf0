//! A histogram whose open classes stand apart from its scale.

use super::axis::Axis;
use super::chart::{Bar, Chart, Series};
use crate::text::number::figure;

/// With more bars than this, the ticks are round numbers and not those of the bars.
const MOST_TICKED: usize = 24;

#[derive(Default)]
pub struct Histogram {
    /// From left to right.
    pub bars: Vec<Bar>,
    /// Whether the values are whole numbers, each in the middle of its stretch of a bar.
    pub is_whole: bool,
    pub below: Option<Open>,
    pub above: Option<Open>,
}

/// A class that has no place on the scale.
pub struct Open {
    pub tick: String,
    pub legend: String,
    pub height: f64,
}

impl Histogram {
    /// `name` is that of the bars in the legend.
    pub fn draw(self, name: &str, mut chart: Chart) -> Chart {
        let Self { bars, is_whole, below, above } = self;
        let ends = bars.first().zip(bars.last()).map(|(first, last)| (first.from, last.to));
        let (start, end) = ends.unwrap_or_default();
        let own = bars.iter().flat_map(|bar| match is_whole {
            true => [bar.from.ceil(), bar.to.floor()],
            false => [bar.from, bar.to],
        });
        let is_few = bars.len() <= MOST_TICKED && !(is_whole && end - start > MOST_TICKED as f64);
        let mut ticks: Vec<(f64, String)> = match is_few {
            true => own.map(|at| (at + 0.0, figure(at, 12))).collect(),
            false => Axis::covering(&Vec::from_iter(own)).ticks,
        };
        ticks.retain(|tick| (start..=end).contains(&tick.0));
        let width = bars.first().map_or(1.0, |bar| (bar.to - bar.from).max((end - start) / 14.0));
        chart = chart.with(name, Series::Bars(bars));
        for (open, middle) in [(below, start - 1.2 * width), (above, end + 1.2 * width)] {
            let Some(Open { tick, legend, height }) = open else { continue };
            let bar = Bar { from: middle - width / 2.0, to: middle + width / 2.0, height };
            chart.ticks.push((middle, tick));
            chart = chart.with(&legend, Series::Bars(vec![bar]));
        }
        chart.ticks.extend(ticks);
        chart
    }
}
