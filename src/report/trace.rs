//! One line for each move, refusal and change of the clock.

use serde::Serialize;

use crate::engine::{Happening, Kind};
use crate::present::cell::{csv_line, inert};
use crate::program::Program;
use crate::source::Sources;
use crate::text::wording::number;

pub const CSV_HEADING: &str = "time,event,transaction,priority,block,label,verb,line,detail\n";

/// A happening, with what the model's text says about its block.
#[derive(Serialize)]
pub struct Entry<'a> {
    time: f64,
    event: &'static str,
    transaction: Option<u64>,
    priority: Option<i32>,
    block: Option<u32>,
    label: Option<&'a str>,
    verb: Option<&'static str>,
    line: Option<usize>,
    detail: &'a str,
    #[serde(skip)]
    statement: &'a str,
}

impl<'a> Entry<'a> {
    pub fn new(happening: &'a Happening, program: &'a Program, sources: &'a Sources) -> Self {
        let block = happening.block.and_then(|number| program.blocks.get(number as usize - 1));
        Self {
            time: happening.time,
            event: match happening.kind {
                Kind::Clock => "clock",
                Kind::Move => "move",
                Kind::Refusal => "refusal",
            },
            transaction: happening
                .transactions
                .first()
                .copied()
                .filter(|_| happening.kind != Kind::Clock),
            priority: happening.priority,
            block: happening.block,
            label: block.and_then(|it| Some(program.names.spelling(it.label?))),
            verb: block.map(|it| it.verb.name()),
            line: block.map(|it| sources.line(it.span)),
            detail: &happening.detail,
            statement: block.map_or("", |it| it.text(sources)),
        }
    }

    pub fn text(&self) -> String {
        let time = number(self.time);
        let Some((transaction, block)) = self.transaction.zip(self.block) else {
            return format!("time {time}: {}\n", self.detail);
        };
        let words: Vec<&str> =
            self.label.into_iter().chain(self.statement.split_whitespace()).collect();
        let action = if self.event == "move" { "enters" } else { "is refused by" };
        let colon = if self.detail.is_empty() { "" } else { ": " };
        format!(
            "  {time}  transaction {transaction} {action} {block} {}{colon}{}\n",
            words.join(" "),
            self.detail
        )
    }

    pub fn json(&self) -> String {
        super::json::compact(self) + "\n"
    }

    pub fn csv(&self) -> String {
        fn cell(value: Option<impl ToString>) -> String {
            value.map(|it| it.to_string()).unwrap_or_default()
        }
        csv_line([
            self.time.to_string(),
            self.event.to_owned(),
            cell(self.transaction),
            cell(self.priority),
            cell(self.block),
            cell(self.label),
            cell(self.verb),
            cell(self.line),
            inert(self.detail).into_owned(),
        ])
    }
}
