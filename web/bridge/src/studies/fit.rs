//! Distributions for measured data.

use gpss::fitting::{Choice, Data, Mark, Options, ReadOptions, Study};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{Outcome, bytes};
use crate::wire::{Message, answer, catalog};

#[derive(Deserialize)]
struct Request {
    name: String,
    /// In base64.
    content: String,
    column: Option<String>,
    frequencies: Option<String>,
    decimal: Option<Decimal>,
    skip: usize,
    family: Option<String>,
    alpha: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Decimal {
    Point,
    Comma,
}

fn choice(text: String) -> Choice {
    match text.parse() {
        Ok(number @ 1..) => Choice::Number(number),
        _ if text == "all" => Choice::All,
        _ => Choice::Named(text),
    }
}

#[wasm_bindgen]
pub fn fit_families(request: &str) -> String {
    answer(request, |(): ()| Ok(Vec::from_iter(Study::FAMILIES.iter().map(|it| it.name()))))
}

#[wasm_bindgen]
pub fn fit_data(request: &str) -> String {
    answer(request, |it: Request| {
        let (mut reading, mut options) = (ReadOptions::default(), Options::default());
        (reading.column, reading.frequencies) = (it.column.map(choice), it.frequencies.map(choice));
        reading.skip = it.skip;
        reading.decimal = it.decimal.map(|it| match it {
            Decimal::Point => Mark::Point,
            Decimal::Comma => Mark::Comma,
        });
        options.alpha = it.alpha;
        options.families = Study::FAMILIES.to_vec();
        options.families.retain(|family| it.family.as_deref() == Some(family.name()));

        let data = Data::read(&it.name, &bytes(&it.content), &reading)?;
        let (study, catalog) = (Study::new(&data, &options)?, &catalog());
        let mut outcome = Outcome::new(study.html(catalog), study.xlsx(catalog));
        outcome.messages.extend(data.diagnostics().iter().map(Message::from));
        Ok(outcome)
    })
}
