//! The exact figures of a queue, and its model.

use gpss::Diagnostic;
use gpss::queueing::{Amount, Queue};
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use super::Outcome;
use crate::wire::{answer, catalog};

/// The amounts are fractions.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct QueueForm {
    notation: String,
    arrivals: (f64, f64),
    service: (f64, f64),
    are_rates: bool,
    deviation: Option<f64>,
}

impl QueueForm {
    pub fn queue(&self) -> Result<Queue, Diagnostic> {
        let time = |(numerator, denominator)| {
            let amount = Amount::fraction(numerator, denominator);
            amount.map(|it| if self.are_rates { it.inverse() } else { it })
        };
        let queue = Queue::new(self.notation.parse()?, time(self.arrivals)?, time(self.service)?)?;
        self.deviation.map_or(Ok(queue), |it| queue.with_service_variance(it * it))
    }
}

#[wasm_bindgen]
pub fn theory_solve(request: &str) -> String {
    answer(request, |form: QueueForm| {
        let (solution, catalog) = (form.queue()?.solve()?, &catalog());
        Ok(Outcome::new(solution.html(catalog), solution.xlsx(catalog)))
    })
}

#[wasm_bindgen]
pub fn theory_model(request: &str) -> String {
    answer(request, |form: QueueForm| {
        let queue = form.queue()?;
        Ok(json!({"text": queue.model(&catalog())?.0, "measures": queue.measures()}))
    })
}
