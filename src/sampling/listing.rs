//! A generator's sequence and its period.

use serde_json::{Value, json};

use super::generator::{Generator, Method, Origin, formula};
use crate::present::sheet::{Cell, Sheet, row};
use crate::present::terminal::paragraph;
use crate::random::classroom::{Classroom, Condition, Congruential, Cycle};
use crate::text::table::{Column, Layout};
use crate::text::{Catalog, Text, plural, text};

/// 2²⁵⁶ - 1.
const MODERN_PERIOD: &str =
    "115792089237316195423570985008687907853269984665640564039457584007913129639935";

/// A generator's first numbers, its period, and the conditions for a full one.
pub struct Listing {
    description: Text,
    draws: Vec<(Option<u128>, f64)>,
    period: Option<String>,
    tail: Option<u64>,
    /// How a dialect makes its draws of the sequence.
    manner: Option<Text>,
    /// The sentence about the period.
    remark: Text,
    parts: Vec<Congruential>,
}

impl Listing {
    /// Of the first `count` numbers.
    pub fn new(mut generator: Generator, count: usize) -> Self {
        let (world, h) = (Congruential::GPSS_WORLD, Congruential::GPSS_H);
        let (manner, sequence) = match &generator.method {
            Method::Stream(Origin::World, _) => (
                Some(text!(
                    "The draws are millionths, cut from the bytes of {formula}.",
                    formula = formula(&world)
                )),
                Some(Classroom::Congruential(world)),
            ),
            Method::Stream(Origin::H, _) => (
                Some(text!("The draws are x/m, from {formula}.", formula = formula(&h))),
                Some(Classroom::Congruential(h)),
            ),
            Method::Stream(Origin::Modern, _) => (None, None),
            Method::Classroom(sequence) => (None, Some(sequence.clone())),
        };
        let parts = match &sequence {
            None | Some(Classroom::MidSquare(_)) => Vec::new(),
            Some(Classroom::Congruential(only)) => vec![*only],
            Some(Classroom::Combined(parts)) => parts.clone(),
        };
        let (period, tail, remark) = match sequence.map(|it| it.cycle()) {
            Some(cycle) => (
                cycle.map(|it| it.period.to_string()),
                cycle.map(|it| it.tail as u64),
                remark(cycle, &parts),
            ),
            None => (
                Some(MODERN_PERIOD.to_owned()),
                Some(0),
                text!("Period 2^256 - 1, that of xoshiro256++."),
            ),
        };
        let draws = (0..count).map(|_| generator.draw()).collect();
        Self { description: generator.description, draws, period, tail, manner, remark, parts }
    }

    /// The numbers, as fractions.
    pub fn uniforms(&self) -> impl Iterator<Item = f64> {
        self.draws.iter().map(|draw| draw.1)
    }

    /// The whole numbers that they stand for, which only the generators of courses show.
    pub fn integers(&self) -> impl Iterator<Item = u128> {
        self.draws.iter().filter_map(|draw| draw.0)
    }

    /// In decimal, since it may be too large for any type. `None` if it could not be found.
    pub fn period(&self) -> Option<&str> {
        self.period.as_deref()
    }

    /// A table of the numbers, and what is known of the period.
    pub fn text(&self, catalog: &Catalog) -> String {
        let mut text = paragraph(&self.description.translated(catalog)) + "\n" + &self.table();
        let mut remark =
            self.manner.as_ref().map(|it| it.translated(catalog) + "\n").unwrap_or_default();
        remark += &self.remark.translated(catalog);
        if let Some(tail @ 1..) = self.tail {
            let entry = plural!(
                tail,
                "The cycle is entered after {n} step.",
                "The cycle is entered after {n} steps."
            );
            remark += &format!(" {}", entry.translated(catalog));
        }
        text += &format!("\n{}", paragraph(&remark));
        for (number, part) in (1..).zip(&self.parts) {
            if self.parts.len() > 1 {
                text +=
                    &format!("\n{}", paragraph(&period_of_part(number, part).translated(catalog)));
            }
            text += &checklist(part, catalog);
        }
        text
    }

    fn table(&self) -> String {
        let column = |largest: u128| Column::RIGHT.fixed(largest.to_string().len());
        let largest = self.integers().max();
        let columns = [column(self.draws.len() as u128)].into_iter().chain(largest.map(column));
        let layout = Layout::new(columns.chain([Column::LEFT]), 2);
        let mut table =
            layout.line(if largest.is_some() { &["i", "x", "u"][..] } else { &["i", "u"] }) + "\n";
        for (at, &(whole, fraction)) in (1..).zip(&self.draws) {
            let wholes = [at].into_iter().chain(whole).map(|it| it.to_string());
            // Rounding must not show a 1, which no generator gives.
            let row: Vec<String> =
                wholes.chain([format!("{:.6}", fraction.min(0.999_999))]).collect();
            table += &(layout.line(&row) + "\n");
        }
        table
    }

    /// A row for each number.
    pub fn csv(&self) -> String {
        let has_wholes = self.draws.iter().any(|draw| draw.0.is_some());
        let rows = (1..).zip(&self.draws).map(|(at, (whole, fraction))| match whole {
            Some(whole) => format!("{at},{whole},{fraction}\n"),
            None => format!("{at},{fraction}\n"),
        });
        if has_wholes { "i,x,u\n" } else { "i,u\n" }.to_owned() + &rows.collect::<String>()
    }

    pub(crate) fn sheets(&self, catalog: &Catalog) -> [Sheet<'_>; 2] {
        let headings =
            if self.integers().next().is_some() { &["i", "x", "u"][..] } else { &["i", "u"] };
        let rows = (1_usize..).zip(&self.draws).map(|(at, &(whole, fraction))| match whole {
            Some(whole) => row![
                at,
                whole.try_into().map_or_else(|_| whole.to_string().into(), Cell::Whole),
                fraction
            ],
            None => row![at, fraction],
        });
        let notes = [&self.description].into_iter().chain(&self.manner).chain([&self.remark]);
        [
            Sheet::new("numbers", headings.iter().copied(), rows),
            Sheet::notes(Vec::from_iter(notes.map(|it| it.translated(catalog)))),
        ]
    }

    /// In the format `gpss-rng-numbers`.
    pub fn json(&self, catalog: &Catalog) -> String {
        let condition =
            |it: &Condition| json!({"condition": it.text.translated(catalog), "holds": it.holds});
        let part = |it: &Congruential| {
            json!({
                "multiplier": it.multiplier.to_string(),
                "increment": it.increment.to_string(),
                "modulus": it.modulus.to_string(),
                "period": it.cycle().period.to_string(),
                "full_period": it.full_period().to_string(),
                "conditions": it.conditions().iter().map(condition).collect::<Value>(),
            })
        };
        let wholes: Option<Vec<String>> =
            self.draws.iter().map(|draw| Some(draw.0?.to_string())).collect();
        let fields = json!({
            "generator": self.description.translated(catalog),
            "period": self.period,
            "tail": self.tail,
            "parts": self.parts.iter().map(part).collect::<Value>(),
            "integers": wholes,
            "uniforms": self.draws.iter().map(|draw| draw.1).collect::<Value>(),
        });
        super::document("gpss-rng-numbers", fields)
    }
}

fn remark(cycle: Option<Cycle>, parts: &[Congruential]) -> Text {
    match (cycle.map(|it| it.period), parts) {
        (None, []) => text!("The period is too long to be found by stepping through it."),
        (None, _) => text!("The period, the least common multiple of the parts', is over 2^128."),
        (Some(period), []) => text!("Period {period}.", period),
        (Some(period), [only]) => match (only.full_period(), only.increment) {
            (full, 1..) if full == period => {
                text!("Period {period}: the full period for this modulus.", period)
            }
            (full, 0) if full == period => text!(
                "Period {period}: the full period for this modulus with no increment.",
                period
            ),
            (full, 1..) => text!(
                "Period {period}: short of the full period, {full}, for this modulus.",
                period,
                full
            ),
            (full, 0) => text!(
                "Period {period}: short of the full period, {full}, for this modulus with no increment.",
                period,
                full
            ),
        },
        (Some(period), _) => {
            text!("Period {period}, the least common multiple of the parts'.", period)
        }
    }
}

fn period_of_part(number: usize, part: &Congruential) -> Text {
    let (period, full) = (part.cycle().period, part.full_period());
    match (period == full, part.increment) {
        (true, 1..) => text!(
            "Part {number} has the period {period}: the full period for this modulus.",
            number,
            period
        ),
        (true, 0) => text!(
            "Part {number} has the period {period}: the full period for this modulus with no increment.",
            number,
            period
        ),
        (false, 1..) => text!(
            "Part {number} has the period {period}: short of the full period, {full}, for this modulus.",
            number,
            period,
            full
        ),
        (false, 0) => text!(
            "Part {number} has the period {period}: short of the full period, {full}, for this modulus with no increment.",
            number,
            period,
            full
        ),
    }
}

fn checklist(part: &Congruential, catalog: &Catalog) -> String {
    let row = |it: Condition| {
        [if it.holds { text!("yes") } else { text!("no") }, it.text]
            .map(|it| it.translated(catalog))
    };
    let rows: Vec<[String; 2]> = part.conditions().into_iter().map(row).collect();
    let table = Layout::new([Column::LEFT.fixed(3), Column::LEFT], 2).indented(2).write(&rows);
    format!("{}\n{table}", text!("The conditions for a full period:").translated(catalog))
}
