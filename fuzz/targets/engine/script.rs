//! Turns bytes into the text of a model. Each byte chooses among the forms of a rule.

use std::fmt;

use libfuzzer_sys::arbitrary::{Arbitrary, Result, Unstructured};

use crate::grammar::{FRAME, forms};

/// Below this depth every rule takes its first form, which is its plainest.
const DEEPEST: usize = 7;

pub struct Script(String);

impl Script {
    /// A line of input makes one statement, so that a mutation leaves the others as they were.
    fn new(input: &[u8]) -> Self {
        let lines = input.split(|&byte| byte == b'\n').filter_map(<[u8]>::split_first);
        let lines: Vec<_> = lines.map(|(&kind, choices)| (section(kind), choices)).collect();
        let blocks = lines.iter().filter(|(section, _)| *section == "block").count();
        let mut text = FRAME.to_owned();
        for section in ["definition", "statement", "block", "command"] {
            let mut part = String::new();
            for (index, &(_, choices)) in lines.iter().filter(|it| it.0 == section).enumerate() {
                if section == "block" {
                    part += &format!("At{index} ");
                }
                Speller { choices, blocks, text: &mut part }.spell(section, 0);
                part.push('\n');
            }
            text = text.replace(&format!("{{{section}}}\n"), &part);
        }
        Self(text.replace("{last}", &format!("At{blocks}")))
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}

fn section(kind: u8) -> &'static str {
    match kind % 8 {
        0 => "definition",
        1 => "statement",
        2 => "command",
        _ => "block",
    }
}

struct Speller<'a> {
    choices: &'a [u8],
    blocks: usize,
    text: &'a mut String,
}

impl Speller<'_> {
    fn spell(&mut self, rule: &str, depth: usize) {
        let choice = match depth < DEEPEST {
            true => self.choices.split_off_first().map_or(0, |&byte| usize::from(byte)),
            false => 0,
        };
        if rule == "label" {
            *self.text += &format!("At{}", self.blocks - choice % (self.blocks + 1));
            return;
        }
        let forms = forms(rule);
        // Text and the names of rules alternate.
        for (index, piece) in forms[choice % forms.len()].split(['{', '}']).enumerate() {
            match index % 2 {
                0 => *self.text += piece,
                _ => self.spell(piece, depth + 1),
            }
        }
    }
}

impl<'a> Arbitrary<'a> for Script {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        input.bytes(input.len()).map(Self::new)
    }
}

/// `cargo fuzz` shows a failing input this way: as a model that can be pasted into a file.
impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}
