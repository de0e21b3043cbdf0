//! `gpss rng numbers`: a generator's sequence and its period.

use serde_json::{Value, json};

use super::generator::{self, Engine, Kind, formula};
use super::{Report, Results};
use crate::cli::Misuse;
use crate::present::terminal::paragraph;
use crate::random::classroom::{Classroom, Condition, Congruential};
use crate::text::wording::count;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many to print
    #[arg(short = 'n', long, value_name = "N", value_parser = super::count, default_value = "10")]
    count: usize,
    #[command(flatten)]
    pub(super) results: Results,
    #[command(flatten)]
    generator: generator::Arguments,
}

#[derive(Default)]
pub struct Listing {
    description: String,
    draws: Vec<(Option<u128>, f64)>,
    /// In decimal, since it may be too large for any type.
    period: Option<String>,
    tail: Option<u128>,
    /// The sentence about the period.
    remark: String,
    parts: Vec<Congruential>,
}

pub fn run(arguments: &Arguments) -> Misuse<Listing> {
    let mut generator = arguments.generator.build(arguments.generator.stream.unwrap_or(1))?;
    let mut listing = match &generator.engine {
        Engine::Own(kind, _) => own(*kind),
        Engine::Classroom(classroom) => taught(classroom),
    };
    listing.draws = (0..arguments.count).map(|_| generator.draw()).collect();
    Ok(Listing { description: generator.description, ..listing })
}

fn own(kind: Kind) -> Listing {
    /// 2²⁵⁶ - 1.
    const MODERN_PERIOD: &str =
        "115792089237316195423570985008687907853269984665640564039457584007913129639935";
    let (part, manner) = match kind {
        Kind::World => {
            (Congruential::GPSS_WORLD, "The draws are millionths, cut from the bytes of")
        }
        Kind::H => (Congruential::GPSS_H, "The draws are x/m, from"),
        _ => {
            let remark = "Period 2^256 - 1, that of xoshiro256++.".to_owned();
            return Listing {
                period: Some(MODERN_PERIOD.to_owned()),
                tail: Some(0),
                remark,
                ..Listing::default()
            };
        }
    };
    let listing = taught(&Classroom::Congruential(part));
    Listing { remark: format!("{manner} {}.\n{}", formula(&part), listing.remark), ..listing }
}

fn taught(generator: &Classroom) -> Listing {
    let parts = match generator {
        Classroom::MidSquare(_) => Vec::new(),
        Classroom::Congruential(only) => vec![*only],
        Classroom::Combined(parts) => parts.clone(),
    };
    let cycle = generator.cycle();
    let remark = match (cycle, &parts[..]) {
        (None, []) => "The period is too long to be found by stepping through it.".to_owned(),
        (None, _) => {
            "The period, the least common multiple of the parts', is over 2^128.".to_owned()
        }
        (Some(cycle), parts) => {
            let measure = match parts {
                [] => String::new(),
                [only] => fullness(only),
                _ => ", the least common multiple of the parts'".to_owned(),
            };
            let start = match cycle.tail {
                0 => String::new(),
                tail => format!(" The cycle is entered after {}.", count(tail, "step")),
            };
            format!("Period {}{measure}.{start}", cycle.period)
        }
    };
    Listing {
        period: cycle.map(|cycle| cycle.period.to_string()),
        tail: cycle.map(|cycle| cycle.tail),
        remark,
        parts,
        ..Listing::default()
    }
}

fn fullness(part: &Congruential) -> String {
    let kind = if part.increment == 0 { " with no increment" } else { "" };
    match part.full_period() {
        full if full == part.cycle().period => format!(": the full period for this modulus{kind}"),
        full => format!(": short of the full period, {full}, for this modulus{kind}"),
    }
}

fn checklist(part: &Congruential) -> String {
    let line =
        |it: Condition| format!("  {:3}  {}\n", if it.holds { "yes" } else { "no" }, it.text);
    "The conditions for a full period:\n".to_owned()
        + &part.conditions().into_iter().map(line).collect::<String>()
}

impl Report for Listing {
    const NAME: &str = "gpss-rng-numbers";

    fn text(&self) -> String {
        let places = self.draws.len().to_string().len();
        let largest = self.draws.iter().filter_map(|draw| draw.0).max();
        let width = largest.map_or(0, |it| it.to_string().len() + 2);
        let line = |at: &str, whole: &str, fraction: &str| {
            format!("{at:>places$}{whole:>width$}  {fraction}\n")
        };
        let mut text = paragraph(&self.description) + "\n";
        text += &line("i", if width > 0 { "x" } else { "" }, "u");
        for (at, &(whole, fraction)) in (1..).zip(&self.draws) {
            let whole = whole.map(|it| it.to_string()).unwrap_or_default();
            // Rounding must not show a 1, which no generator gives.
            text += &line(&format!("{at}"), &whole, &format!("{:.6}", fraction.min(0.999_999)));
        }
        text += &format!("\n{}", paragraph(&self.remark));
        for (at, part) in (1..).zip(&self.parts) {
            if self.parts.len() > 1 {
                let heading =
                    format!("Part {at} has the period {}{}.", part.cycle().period, fullness(part));
                text += &format!("\n{}", paragraph(&heading));
            }
            text += &checklist(part);
        }
        text
    }

    fn csv(&self) -> String {
        let has_wholes = self.draws.iter().any(|draw| draw.0.is_some());
        let rows = (1..).zip(&self.draws).map(|(at, (whole, fraction))| match whole {
            Some(whole) => format!("{at},{whole},{fraction}\n"),
            None => format!("{at},{fraction}\n"),
        });
        if has_wholes { "i,x,u\n" } else { "i,u\n" }.to_owned() + &rows.collect::<String>()
    }

    fn json(&self) -> Value {
        let part = |it: &Congruential| {
            json!({
                "multiplier": it.multiplier.to_string(),
                "increment": it.increment.to_string(),
                "modulus": it.modulus.to_string(),
                "period": it.cycle().period.to_string(),
                "full_period": it.full_period().to_string(),
                "conditions": it.conditions(),
            })
        };
        let wholes: Option<Vec<String>> =
            self.draws.iter().map(|draw| Some(draw.0?.to_string())).collect();
        json!({
            "generator": self.description,
            "period": self.period,
            "tail": self.tail.map(|tail| tail as u64),
            "parts": self.parts.iter().map(part).collect::<Value>(),
            "integers": wholes,
            "uniforms": self.draws.iter().map(|draw| draw.1).collect::<Value>(),
        })
    }
}
