//! The results of the tests of randomness, in each format.

use serde_json::{Map, Value, json};

use crate::cli::rng::Report;
use crate::present::terminal::{chance, figure, paragraph, table};
use crate::statistics::chi_square::Cell;
use crate::statistics::randomness::Finding;
use crate::text::wording::count;

pub struct Verdicts {
    pub source: String,
    pub count: u64,
    pub alpha: f64,
    pub shows_classes: bool,
    /// Each with the test's name.
    pub made: Vec<(String, Finding)>,
    pub omitted: Vec<(String, String)>,
}

fn row((name, Finding { test, .. }): &(String, Finding)) -> Vec<String> {
    let decimals = if test.freedom.is_some() { 2 } else { 4 };
    vec![
        name.clone(),
        format!("{:.decimals$}", test.statistic),
        format!("{:.decimals$}", test.critical),
        chance(test.p_value),
        if test.rejected { "rejected" } else { "not rejected" }.to_owned(),
    ]
}

fn working((name, finding): &(String, Finding)) -> String {
    let freedom = finding.test.freedom.map(|it| format!("{} of freedom", count(it, "degree")));
    let figures = finding.figures.iter().map(|&(name, value)| match value {
        _ if value.fract() == 0.0 => format!("{name} {value}"),
        _ => format!("{name} {value:.4}"),
    });
    format!("{name}: {}\n", figures.chain(freedom).collect::<Vec<_>>().join(", "))
}

fn classes((name, finding): &(String, Finding)) -> String {
    let row = |(name, cell): &(String, Cell)| {
        vec![name.clone(), cell.observed.to_string(), format!("{:.2}", cell.expected)]
    };
    table(&[name, "observed", "expected"], &finding.classes.iter().map(row).collect::<Vec<_>>())
}

impl Report for Verdicts {
    const NAME: &str = "gpss-rng-test";

    fn text(&self) -> String {
        let source = if self.source.starts_with("--") { "As given" } else { &self.source };
        let (size, level) = (count(self.count, "observation"), figure(100.0 * self.alpha, 6));
        let rows: Vec<Vec<String>> = self.made.iter().map(row).collect();
        let omitted =
            self.omitted.iter().map(|(name, reason)| format!("{name}: not made, since {reason}\n"));
        let mut parts = vec![
            paragraph(&format!("{source}\n{size}, tested at {level}%")),
            table(&["test", "statistic", "critical", "p-value", "verdict"], &rows),
            self.made.iter().map(working).chain(omitted).collect(),
        ];
        let detailed = self.made.iter().filter(|it| self.shows_classes && !it.1.classes.is_empty());
        parts.extend(detailed.map(classes));
        parts.join("\n")
    }

    fn csv(&self) -> String {
        let rows = self.made.iter().map(|(name, Finding { test, .. })| {
            let figures = [test.statistic, test.critical, test.p_value].map(|it| figure(it, 17));
            let freedom = test.freedom.map(|it| it.to_string()).unwrap_or_default();
            format!("{name},{},{freedom},{}\n", figures.join(","), test.rejected)
        });
        "test,statistic,critical,p_value,degrees_of_freedom,rejected\n".to_owned()
            + &rows.collect::<String>()
    }

    fn json(&self) -> Value {
        let made = self.made.iter().map(|(name, finding)| {
            let figures =
                finding.figures.iter().map(|&(name, value)| (name.to_owned(), json!(value)));
            let classes = finding.classes.iter().map(|(name, cell)| {
                json!({"class": name, "observed": cell.observed as u64, "expected": cell.expected})
            });
            let mut record = json!(finding.test);
            record["test"] = json!(name);
            record["figures"] = figures.collect::<Map<_, _>>().into();
            record["classes"] = classes.collect();
            record
        });
        let omitted =
            self.omitted.iter().map(|(name, reason)| json!({"test": name, "reason": reason}));
        json!({
            "source": self.source,
            "count": self.count,
            "alpha": self.alpha,
            "tests": made.collect::<Value>(),
            "omitted": omitted.collect::<Value>(),
        })
    }
}
