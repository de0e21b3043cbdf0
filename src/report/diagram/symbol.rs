//! The traditional symbol of each block, sized to fit its text.
//!
//! A symbol is drawn about the middle of its top edge. Its font is monospaced, so the width of a
//! text is known without the font at hand.

use textwrap::core::display_width;

use super::Node;
use crate::language::Verb;

/// The height of a line of text.
pub const LINE: i32 = 14;
/// The width and height of a flag.
pub const FLAG: i32 = 22;
/// The height that a flag or a connector takes up beside a symbol.
pub const SLOT: i32 = 22;
const DOME: i32 = 16;
const LONGEST_WORD: usize = 30;

/// No monospaced font in common use has letters wider than 0.61 of its size, here 12.
pub fn width(text: &str) -> i32 {
    (display_width(text) as f64 * 7.3).ceil() as i32
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Box,
    Dome,
    Circle,
    Diamond,
    Hexagon,
    /// A box whose verb is in a rounded cap.
    Capped,
    Widening,
    Narrowing,
    Waisted,
}

/// The mark beside a box that stands for an entity: upright where a transaction takes it, and
/// upside down where it gives it back.
#[derive(Clone, Copy)]
pub struct Flag {
    /// From the left end of its base, which lies on the box, with the y axis pointing up.
    pub path: &'static str,
    pub is_upright: bool,
}

fn shape(verb: Verb) -> Shape {
    use Verb::*;
    match verb {
        Generate => Shape::Dome,
        Terminate => Shape::Circle,
        Test | Gate | Transfer | Examine => Shape::Diamond,
        Loop | Select | Count | Scan => Shape::Hexagon,
        Assign | Savevalue | Msavevalue | Index | Priority | Mark => Shape::Capped,
        Split => Shape::Widening,
        Assemble | Gather => Shape::Narrowing,
        Match => Shape::Waisted,
        _ => Shape::Box,
    }
}

fn flag(verb: Verb) -> Option<Flag> {
    use Verb::*;
    let path = match verb {
        Seize | Release | Favail | Funavail => "M0 0h22l-11 20z",
        Preempt | Return => "M0 0h22l-11 20zM5 0l6 11l6-11",
        Enter | Leave | Savail | Sunavail => "M0 0h22v4a11 11 0 0 1-22 0z",
        Queue | Depart => "M0 10a10 10 0 0 0 20 0a10 10 0 0 0-20 0zM12 8l9-8",
        Link | Unlink => "M0 0h22v14h-22zM7 0v14M15 0v14",
        Tabulate => "M0 0h21v12h-7v7h-7v-11h-7zM7 0v8M14 0v12",
        Logic => "M0 0h18v18h-18z",
        _ => return None,
    };
    let gives_back =
        matches!(verb, Release | Return | Funavail | Leave | Sunavail | Depart | Unlink);
    Some(Flag { path, is_upright: !gives_back })
}

pub struct Symbol {
    shape: Shape,
    /// The heading, then the operands.
    pub lines: Vec<String>,
    /// With the name of the entity.
    pub flag: Option<(Flag, String)>,
    pub half_width: i32,
    pub height: i32,
}

impl Symbol {
    /// Tall enough for its flag and so many connectors.
    pub fn new(node: &Node, connectors: usize) -> Self {
        let shape = shape(node.verb);
        let mut operands = node.operands.as_str();
        let flag = flag(node.verb).map(|flag| {
            let (name, rest) = operands.split_once(',').unwrap_or((operands, ""));
            // An expression may have commas of its own, so it stays whole inside the box.
            if display_width(name) > LONGEST_WORD || name.contains(['(', '[', '"']) {
                return (flag, String::new());
            }
            operands = rest;
            (flag, name.to_owned())
        });
        let mut lines = vec![node.heading.clone()];
        lines.extend(wrap(operands, if shape == Shape::Diamond { 18 } else { 26 }));
        let slots = connectors as i32 + i32::from(flag.is_some());
        let (half_width, height) = size(shape, &lines, slots * SLOT);
        Self { shape, lines, flag, half_width, height }
    }

    /// The middle of a line of its text.
    pub fn line_y(&self, line: usize) -> i32 {
        let shift = match self.shape {
            Shape::Dome => DOME / 2 - 2,
            Shape::Capped if self.lines.len() > 1 && line == 0 => return 10,
            Shape::Capped if self.lines.len() > 1 => 3,
            _ => 0,
        };
        (self.height - LINE * (self.lines.len() as i32 - 1)) / 2 + LINE * line as i32 + shift
    }

    /// How far its outline is from its axis, half way down.
    pub fn waist(&self) -> i32 {
        match self.shape {
            Shape::Widening | Shape::Narrowing => self.half_width - 7,
            Shape::Waisted => self.half_width - 14,
            _ => self.half_width,
        }
    }

    pub fn outline(&self) -> String {
        let (w, h) = (self.half_width, self.height);
        let (middle, inner) = (h / 2, w - 14);
        match self.shape {
            Shape::Capped if self.lines.len() > 1 => {
                let flat = w - 12;
                format!("M-{w} 19V12q0-12 12-12H{flat}q12 0 12 12V{h}H-{w}V19H{w}")
            }
            Shape::Box | Shape::Capped => format!("M-{w} 0H{w}V{h}H-{w}z"),
            Shape::Dome => format!("M-{w} {DOME}A{w} {DOME} 0 0 1 {w} {DOME}V{h}H-{w}z"),
            Shape::Circle => format!("M0 0A{w} {middle} 0 0 1 0 {h}A{w} {middle} 0 0 1 0 0z"),
            Shape::Diamond => format!("M0 0L{w} {middle}L0 {h}L-{w} {middle}z"),
            Shape::Hexagon => {
                format!("M-{inner} 0H{inner}L{w} {middle}L{inner} {h}H-{inner}L-{w} {middle}z")
            }
            Shape::Widening => format!("M-{inner} 0H{inner}L{w} {h}H-{w}z"),
            Shape::Narrowing => format!("M-{w} 0H{w}L{inner} {h}H-{inner}z"),
            Shape::Waisted => {
                format!("M-{w} 0H{w}L{inner} {middle}L{w} {h}H-{w}L-{inner} {middle}z")
            }
        }
    }
}

/// Half the width, and the height.
fn size(shape: Shape, lines: &[String], least_height: i32) -> (i32, i32) {
    let text_height = LINE * lines.len() as i32;
    let half_text = lines.iter().map(|line| width(line) / 2).max().unwrap_or(0);
    // Each line with half its width, and how far its outer edge is from the middle.
    let corners = (0..).zip(lines).map(|(at, line)| {
        let reach = (LINE * at + LINE / 2 - text_height / 2).abs() + LINE / 2 - 2;
        (f64::from(width(line) / 2 + 4), f64::from(reach))
    });
    let (half_width, height) = match shape {
        Shape::Diamond => {
            let half = text_height.max(22) + 2;
            let needed = corners.map(|(x, y)| x / (1.0 - y / f64::from(half)));
            (needed.fold(56.0, f64::max) as i32, 2 * half)
        }
        Shape::Circle => {
            let radius = corners.map(|(x, y)| (x * x + y * y).sqrt()).fold(0.0, f64::max) as i32;
            (radius + 1, 2 * radius + 2)
        }
        Shape::Box | Shape::Capped => ((half_text + 10).max(52), (text_height + 12).max(32)),
        Shape::Dome => ((half_text + 10).max(52), text_height + DOME + 6),
        _ => ((half_text + 22).max(58), (text_height + 12).max(32)),
    };
    (half_width, height.max(least_height))
}

/// Breaks after commas and operators where it can, and inside a word only if that is very long.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive([',', ' ', '+', '-', '#', '/']) {
        for piece in word.chars().collect::<Vec<_>>().chunks(LONGEST_WORD).map(String::from_iter) {
            match lines.last_mut() {
                Some(line) if display_width(line) + display_width(&piece) <= columns => {
                    *line += &piece;
                }
                _ => lines.push(piece),
            }
        }
    }
    lines.iter().map(|line| line.trim().to_owned()).collect()
}
