//! What a model offers to the form of a plan, and the plan that the form makes.

use gpss::Diagnostic;
use gpss::experiments::{Level, Offers, Plan, Precision, Warmup};
use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::source::Source;
use crate::wire::{answer, words};

#[derive(Deserialize)]
pub struct Form {
    /// Each name, with its list of values.
    vary: Vec<(String, String)>,
    together: bool,
    /// The name and the text of a table of them.
    scenarios: Option<(String, String)>,
    measures: Vec<String>,
    expect: Vec<String>,
    /// A sweep has none.
    pub sampling: Option<Sampling>,
}

#[derive(Deserialize)]
pub struct Sampling {
    replications: u64,
    batches: Option<u64>,
    /// In percent, with the most replications.
    precision: Option<(f64, u64)>,
    warmup: Option<Cut>,
    confidence: f64,
    seed: u64,
    minimize: Option<String>,
    maximize: Option<String>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Cut {
    Auto,
    #[serde(untagged)]
    Time(f64),
}

impl Form {
    pub fn plan(&self) -> Result<Plan, Diagnostic> {
        let mut plan = self.sampling.as_ref().map(Sampling::plan).unwrap_or_default();
        plan = self.measures.iter().map(String::as_str).fold(plan, Plan::measure);
        plan = self.expect.iter().map(String::as_str).fold(plan, Plan::expect);
        if let Some((name, text)) = &self.scenarios {
            plan = plan.scenarios(name, text.as_bytes(), None)?;
        }
        for (name, list) in &self.vary {
            plan = plan.vary(name, Level::list(list)?);
        }
        match self.together {
            true => plan.together(self.vary.iter().map(|it| it.0.as_str())),
            false => Ok(plan),
        }
    }
}

impl Sampling {
    fn plan(&self) -> Plan {
        let warmup = self.warmup.map_or(Warmup::None, |it| match it {
            Cut::Auto => Warmup::Auto,
            Cut::Time(time) => Warmup::Time(time),
        });
        let plan = Plan::default().replications(self.replications).seed(self.seed).warmup(warmup);
        let plan = self.batches.into_iter().fold(plan.confidence(self.confidence), Plan::batches);
        let plan = (self.precision.into_iter())
            .fold(plan, |plan, (percent, most)| plan.precision(Precision::Percent(percent), most));
        let plan = self.minimize.as_deref().into_iter().fold(plan, Plan::minimize);
        self.maximize.as_deref().into_iter().fold(plan, Plan::maximize)
    }
}

#[wasm_bindgen]
pub fn study_offers(request: &str) -> String {
    answer(request, |mut source: Source| {
        (source.settings.start, source.settings.until) = (None, None);
        let (options, files) = (source.options(), source.folder());
        let all = Offers::new(&source.name, &source.text, &options, &*files);
        let count = || gpss::Compiled::evident_start(&source.name, &source.text, &options, &*files);
        let factors = all.factors.iter();
        let factors =
            factors.map(|it| json!({"name": it.name, "kind": words(&it.kind), "value": it.value}));
        let unnamed = all.unnamed.iter().map(|it| {
            json!({"block": it.block, "line": it.line, "name": it.name, "value": it.value, "text": it.text})
        });
        let measures = all.measures.iter().map(|it| {
            json!({
                "title": words(&it.title),
                "statistic": it.statistic,
                "entity": it.entity,
                "name": it.name,
                "expression": it.expression,
            })
        });
        Ok(json!({
            "factors": factors.collect::<Value>(),
            "unnamed": unnamed.collect::<Value>(),
            "measures": measures.collect::<Value>(),
            "isCsmp": source.is_csmp(),
            "hasStart": all.has_start,
            "evidentStart": (!all.has_start).then(count).flatten(),
        }))
    })
}

/// How many values a list has.
#[wasm_bindgen]
pub fn study_levels(request: &str) -> String {
    answer(request, |list: String| Ok(Level::list(&list)?.len()))
}
