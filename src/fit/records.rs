//! A study as JSON or CSV, in which what cannot be told is `null` or empty.

use serde_json::{Map, Value, json};

use super::candidate::{arguments, operand};
use super::study::{Study, choice};
use crate::present::cell::csv_line;
use crate::statistics::fitting::Fit;
use crate::text::Catalog;

/// Goes up only when a field is removed or changes its meaning.
const VERSION: u32 = 1;

/// Each column of the CSV, and where its figure is in a fit's record.
const COLUMNS: [(&str, &str); 16] = [
    ("distribution", "/distribution"),
    ("kind", "/kind"),
    ("rank", "/rank"),
    ("operand", "/operand"),
    ("log_likelihood", "/log_likelihood"),
    ("aic", "/aic"),
    ("bic", "/bic"),
    ("chi_square", "/chi_square/statistic"),
    ("chi_square_degrees_of_freedom", "/chi_square/degrees_of_freedom"),
    ("chi_square_critical", "/chi_square/critical"),
    ("chi_square_p_value", "/chi_square/p_value"),
    ("ks", "/ks/statistic"),
    ("ks_critical", "/ks/critical"),
    ("ks_p_value", "/ks/p_value"),
    ("rejected", "/rejected"),
    ("chosen", "/chosen"),
];

pub fn json(study: &Study, catalog: &Catalog) -> String {
    let sample = &study.sample;
    let unfitted = study.unfitted().map(|(family, reason)| json!({"distribution": family.name(), "reason": reason.translated(catalog)}));
    let document = json!({
        "format": "gpss-fit",
        "version": VERSION,
        "gpss_version": env!("CARGO_PKG_VERSION"),
        "file": study.file,
        "column": study.heading,
        "alpha": study.alpha,
        "summary": {
            "count": sample.size as u64,
            "mean": sample.mean,
            "deviation": sample.deviation(),
            "skewness": sample.skewness(),
            "min": sample.min(),
            "median": sample.median(),
            "max": sample.max(),
            "resolution": sample.resolution(),
        },
        "histogram": study.histogram,
        "autocorrelations": study.correlations,
        "independence": study.independence,
        "fits": fits(study),
        "unfitted": unfitted.collect::<Value>(),
        "function": study.function(),
        "warnings": study.warnings.iter().map(|it| it.message.translated(catalog)).collect::<Value>(),
    });
    format!("{document:#}\n")
}

pub fn csv(study: &Study) -> String {
    let row = |fit: &Value| csv_line(COLUMNS.map(|(_, path)| cell(fit.pointer(path))));
    csv_line(COLUMNS.map(|(name, _)| name)) + &fits(study).iter().map(row).collect::<String>()
}

/// A field of JSON as a cell of CSV.
fn cell(value: Option<&Value>) -> String {
    match value {
        None | Some(Value::Null) => String::new(),
        Some(Value::String(text)) => text.clone(),
        Some(other) => other.to_string(),
    }
}

fn fits(study: &Study) -> Vec<Value> {
    let records = study.rankings().into_iter().flat_map(|ranking| {
        let chosen = choice(ranking).map(|fit| fit.law);
        (1..).zip(ranking).map(move |(rank, fit)| record(fit, rank, chosen == Some(fit.law)))
    });
    records.collect()
}

fn record(fit: &Fit, rank: usize, is_chosen: bool) -> Value {
    let parameters = arguments(fit.law).map(|(name, value)| (name.to_owned(), json!(value)));
    let classes = fit.cells.iter().map(|cell| {
        json!({"up_to": fit.end(cell), "observed": cell.observed as u64, "expected": cell.expected})
    });
    json!({
        "distribution": fit.law.distribution.name(),
        "kind": if fit.law.distribution.is_discrete() { "discrete" } else { "continuous" },
        "rank": rank,
        "parameters": parameters.collect::<Map<_, _>>(),
        "operand": operand(fit),
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
        "bic": fit.bic,
        "chi_square": fit.chi_square,
        "classes": classes.collect::<Value>(),
        "ks": fit.kolmogorov,
        "rejected": fit.is_rejected(),
        "chosen": is_chosen,
    })
}
