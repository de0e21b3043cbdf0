//! A steady state as text and as JSON.

use serde_json::json;

use super::notation;
use crate::statistics::queueing::{Law, State, SteadyState};
use crate::statistics::significant;

/// Goes up only when a field is removed or changes its meaning.
const VERSION: u32 = 1;

/// A figure's field in JSON, its words and symbol in text, and its value if it has one.
type Row = (&'static str, &'static str, &'static str, Option<f64>);

fn figures(steady: &SteadyState) -> [Row; 10] {
    let it = steady.figures;
    [
        ("utilization", "Utilization", "rho", steady.utilization()),
        ("mean_busy_servers", "Mean number of busy servers", "", Some(it.busy)),
        ("mean_in_system", "Mean number in the system", "L", Some(steady.number_in_system())),
        ("mean_in_queue", "Mean number waiting", "Lq", Some(it.waiting)),
        ("mean_time_in_system", "Mean time in the system", "W", Some(steady.time_in_system())),
        ("mean_time_in_queue", "Mean wait", "Wq", Some(steady.wait())),
        ("throughput", "Throughput", "", Some(steady.throughput())),
        ("empty_probability", "Chance that the system is empty", "P0", Some(it.empty_chance)),
        ("wait_probability", "Chance that an arrival waits", "", Some(it.wait_chance)),
        ("rejection_probability", "Chance that it is rejected", "", Some(it.rejection_chance)),
    ]
}

pub fn text(steady: &SteadyState, states: &[State]) -> String {
    let (queue, kendall) = (steady.queue, steady.queue.kendall);
    let line = |words: &str, symbol: &str, value: Option<f64>| match value {
        Some(value) => format!("{words:<33}{symbol:<8}{}\n", figure(value)),
        None => String::new(),
    };
    let whose = if kendall.population.is_some() { " of one customer" } else { "" };
    let variance = queue.variance().filter(|_| kendall.service == Law::General);
    let mut text = format!("{}\n\n", notation::explain(kendall));
    text += &line(&format!("Arrival rate{whose}"), "lambda", Some(queue.arrival_rate));
    text += &line("Service rate of one server", "mu", Some(1.0 / queue.service_time));
    text += &line("Variance of the service time", "", variance);
    text += "\n";
    text.extend(figures(steady).map(|(_, words, symbol, value)| line(words, symbol, value)));
    if !states.is_empty() {
        text += &format!("\n{:>10}  {:<14}P(at most n)\n", "n", "P(n)");
    }
    text.extend(states.iter().map(|it| {
        format!("{:>10}  {:<14}{}\n", it.customers, figure(it.probability), figure(it.cumulative))
    }));
    text
}

/// As in the other formats, the top level holds plain values and one array, for pandas.
pub fn json(steady: &SteadyState, states: &[State]) -> String {
    let (queue, kendall) = (steady.queue, steady.queue.kendall);
    let mut document = json!({
        "format": "gpss-theory",
        "version": VERSION,
        "gpss_version": env!("CARGO_PKG_VERSION"),
        "notation": notation::write(kendall),
        "servers": kendall.servers,
        "capacity": kendall.capacity,
        "population": kendall.population,
        "arrival_rate": queue.arrival_rate,
        "service_rate": 1.0 / queue.service_time,
        "service_variance": queue.variance(),
    });
    for (field, _, _, value) in figures(steady) {
        document[field] = json!(value);
    }
    let states = states.iter().map(
        |it| json!({"n": it.customers, "probability": it.probability, "cumulative": it.cumulative}),
    );
    document["states"] = states.collect();
    format!("{document:#}\n")
}

/// Six significant digits, in a form that is never wider than its column.
fn figure(value: f64) -> String {
    let rounded = significant(value, 6);
    match rounded == 0.0 || (1e-4..1e6).contains(&rounded) {
        true => rounded.to_string(),
        false => format!("{rounded:e}"),
    }
}
