//! The symbol of each kind of node, about the origin.

use super::Kind;

/// A group with more channels is drawn with a gap.
const MOST_CHANNELS: u32 = 3;
const PITCH: f64 = 27.0;

pub struct Symbol {
    /// As the data of a path.
    pub outline: String,
    /// Half its width and half its height.
    pub reach: f64,
    pub rise: f64,
    /// Where its tag goes.
    pub tag: (f64, f64),
    pub is_solid: bool,
}

pub fn circle(y: f64, radius: f64) -> String {
    let diameter = 2.0 * radius;
    format!(
        "M-{radius} {y}a{radius} {radius} 0 1 0 {diameter} 0a{radius} {radius} 0 1 0-{diameter} 0"
    )
}

impl Symbol {
    pub fn of(kind: Kind) -> Self {
        let plain = |outline: &str, reach, rise| Self {
            outline: outline.to_owned(),
            reach,
            rise,
            tag: (0.0, 0.0),
            is_solid: false,
        };
        match kind {
            Kind::Source => plain("M-18-14H8L20 0 8 14H-18z", 20.0, 14.0),
            Kind::Queue => Self {
                tag: (-12.0, 0.0),
                ..plain("M-27-13H27V13H-27zM3-13V13M11-13V13M19-13V13", 27.0, 13.0)
            },
            Kind::Channel => plain(&circle(0.0, 17.0), 17.0, 17.0),
            Kind::Group(count) => group(count),
            Kind::Delay => plain("M-16-11H6a11 11 0 0 1 0 22H-16z", 16.0, 11.0),
            Kind::Branch => Self { is_solid: true, ..plain(&circle(0.0, 3.0), 3.0, 3.0) },
            Kind::Gate => plain("M-12-9V9L12-9V9z", 12.0, 9.0),
            Kind::Split => plain("M-10 0L10-13V13z", 10.0, 13.0),
            Kind::Join => plain("M10 0L-10-13V13z", 10.0, 13.0),
            Kind::Sink => plain(&(circle(0.0, 9.0) + &circle(0.0, 5.0)), 9.0, 9.0),
            Kind::Loss => {
                plain(&(circle(0.0, 8.0) + "M-5.6-5.6L5.6 5.6M-5.6 5.6L5.6-5.6"), 8.0, 8.0)
            }
            Kind::Unknown => plain(&circle(0.0, 11.0), 11.0, 11.0),
        }
    }
}

/// Circles between two rails.
fn group(count: Option<u32>) -> Symbol {
    let shown = count.filter(|it| (1..=MOST_CHANNELS).contains(it));
    let last = PITCH * f64::from(shown.unwrap_or(MOST_CHANNELS) - 1) / 2.0;
    let mut outline = format!("M-22-{last}V{last}M22-{last}V{last}");
    for row in 0..shown.unwrap_or(MOST_CHANNELS) {
        let y = PITCH * f64::from(row) - last;
        outline += &match shown.is_none() && row == 1 {
            true => [-6.0, 0.0, 6.0].map(|y| circle(y, 0.6)).concat(),
            false => circle(y, 12.0) + &format!("M-22 {y}h10M22 {y}h-10"),
        };
    }
    Symbol { outline, reach: 22.0, rise: last + 12.0, tag: (0.0, -last), is_solid: false }
}
