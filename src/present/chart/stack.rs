//! Several charts as one file.

use super::frame::WIDTH;
use super::{Chart, marks};
use crate::present::drawing::BAND;

/// One below another. `None` if there are none.
pub fn stacked(charts: &[Chart]) -> Option<String> {
    let [_, _, ..] = charts else { return charts.first().map(Chart::svg) };
    let (mut all, mut height) = (String::new(), 0.0);
    for chart in charts {
        all += &format!("<g transform=\"translate(0 {height})\">\n{}</g>\n", chart.svg());
        height += (marks::foot(chart).1 + BAND).ceil();
    }
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\">\n{all}</svg>\n"
    ))
}
