//! `gpss rng sample`: variates, as a model would draw them or by inversion.

use serde_json::{Value, json};

use super::generator::{self, Engine, Generator};
use super::source::{Given, Source};
use super::{Report, Results};
use crate::cli::{Misuse, arguments};
use crate::diagnostic::Diagnostic;
use crate::language::{PROCEDURES, Procedure, ProcedureEntry};
use crate::present::terminal::figure;
use crate::random::{Sampler, Stream};
use crate::statistics::Law;
use crate::text::wording::{list, nearest, suggestion};

#[derive(clap::Args)]
pub struct Arguments {
    /// As in a model, with the stream first, and in quotes: "Exponential(1,0,5)"
    #[arg(value_name = "DISTRIBUTION", value_parser = call)]
    call: Call,
    /// How many to print [default: 10]
    #[arg(short = 'n', long, value_name = "N", value_parser = super::count)]
    count: Option<usize>,
    /// Turn each number into one variate by inversion, which given numbers and the generators that
    /// no model uses always do
    #[arg(long)]
    inversion: bool,
    #[command(flatten)]
    pub(super) results: Results,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Clone)]
struct Call {
    text: String,
    stream: u32,
    law: Law,
}

pub struct Variates {
    call: Call,
    source: String,
    /// The numbers that were inverted, if any were.
    uniforms: Option<Vec<f64>>,
    values: Vec<f64>,
}

pub fn run(arguments: &Arguments) -> Misuse<Variates> {
    let Arguments { call, source, .. } = arguments;
    let count = arguments.count.unwrap_or(10);
    let given = match source.given()? {
        Some(given) => given,
        None => match source.generator.build(source.generator.stream.unwrap_or(call.stream))? {
            Generator { description, engine: Engine::Own(_, mut stream) }
                if !arguments.inversion =>
            {
                let values = draw(call, &mut stream, count)?;
                return Ok(Variates {
                    call: call.clone(),
                    source: description,
                    uniforms: None,
                    values,
                });
            }
            generator => Given::drawn(generator, count),
        },
    };
    given.check_range()?;
    let values = invert(call, &given)?;
    Ok(Variates { call: call.clone(), source: given.name, uniforms: Some(given.numbers), values })
}

fn draw(call: &Call, stream: &mut Stream, count: usize) -> Misuse<Vec<f64>> {
    let mut sampler = Sampler { stream, spare_normal: &mut None };
    let values = (0..count).map(|_| sampler.sample(call.law.distribution, call.law.arguments));
    let values: Option<_> = values.map(|value| value.is_finite().then_some(value)).collect();
    values
        .ok_or_else(|| Diagnostic::unnamed(format!("`{}` gave a value beyond 1.7e308", call.text)))
}

fn invert(call: &Call, given: &Given) -> Misuse<Vec<f64>> {
    let variate = |(at, &number): (usize, &f64)| match call.law.quantile(number) {
        _ if number == 1.0 => {
            Err(given.error(at, "cannot be inverted: a uniform number is below 1"))
        }
        value if value.is_finite() => Ok(value),
        _ => Err(given.error(at, &format!("gives an infinite value of `{}`", call.text))),
    };
    given.numbers.iter().enumerate().map(variate).collect()
}

fn call(text: &str) -> Result<Call, String> {
    let text = text.trim();
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let (name, rest) = text.split_once('(').unwrap_or((text, ""));
    let Some(entry @ &ProcedureEntry { procedure: Procedure::Variate(distribution), .. }) =
        ProcedureEntry::named(name.trim())
    else {
        let variates = PROCEDURES.iter().filter(|it| matches!(it.procedure, Procedure::Variate(_)));
        let names = variates.map(|entry| entry.name);
        return Err(match nearest(name, names.clone()) {
            Some(meant) => suggestion(name, meant).to_string(),
            None => format!("the distributions are {}", list(names, "and")),
        });
    };
    let usage =
        format!("write `{}`, as in \"{}({})\"", entry.signature(), entry.name, entry.example);
    let given: Vec<&str> = rest.strip_suffix(')').unwrap_or_default().split(',').collect();
    if !entry.accepts(given.len()) {
        return Err(usage);
    }
    let values = given[1..]
        .iter()
        .map(|it| arguments::number(it).map_err(|_| format!("`{it}` is not a number")));
    let law = Law::new(distribution, &values.collect::<Result<Vec<_>, _>>()?);
    if law.arguments.iter().any(|argument| argument.abs() > 1e300) {
        return Err("an argument's size can be at most 1e300".to_owned());
    }
    distribution.check(law.arguments).map_err(|rule| format!("{rule}; {usage}"))?;
    let stream = generator::stream(given[0]).map_err(|rule| format!("{rule}; {usage}"))?;
    Ok(Call { text: text.to_owned(), stream, law })
}

impl Report for Variates {
    const NAME: &str = "gpss-rng-sample";

    /// Nothing but the values, so that `gpss fit` or a model can read them.
    fn text(&self) -> String {
        let digits = if self.call.law.distribution.is_discrete() { 17 } else { 12 };
        self.values.iter().map(|&value| figure(value, digits) + "\n").collect()
    }

    fn csv(&self) -> String {
        let rows = self.values.iter().enumerate().map(|(at, &value)| {
            let uniform = self.uniforms.as_ref().map(|uniforms| format!("{},", uniforms[at]));
            format!("{}{}\n", uniform.unwrap_or_default(), figure(value, 17))
        });
        if self.uniforms.is_some() { "u,value\n" } else { "value\n" }.to_owned()
            + &rows.collect::<String>()
    }

    fn json(&self) -> Value {
        json!({
            "distribution": self.call.text,
            "source": self.source,
            "uniforms": self.uniforms,
            "values": self.values,
        })
    }
}
