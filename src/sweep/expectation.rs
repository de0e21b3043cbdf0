//! What a measure should be: by a formula, or by the theory of queues.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::experiment::{Request, split_list};
use crate::text::{Text, all_of, text};
use crate::theory::{self, Amount, Notation, Queue};

#[derive(Clone, Debug)]
pub struct Expectation {
    /// A measure's name or expression.
    pub measure: String,
    pub formula: String,
    /// Its share of the request's operands, which each run evaluates.
    operands: Range<usize>,
    theory: Option<Theory>,
}

/// `Wq(M/M/Tellers, Gap, Service)`. Its operands are the sizes that are given, and then the times.
#[derive(Clone, Debug)]
struct Theory {
    figure: usize,
    /// `M/M`.
    laws: String,
    /// For the servers, the capacity and the population: whether there is a bound.
    is_bounded: Vec<bool>,
}

impl Expectation {
    /// Takes each `MEASURE=FORMULA`, and adds to the request what the runs must give for it.
    pub fn all(texts: &[String], request: &mut Request) -> Result<Vec<Self>, Diagnostic> {
        let mut all: Vec<Self> = Vec::new();
        for text in texts {
            let next = Self::new(text, request)?;
            if all.iter().any(|it| it.is_of(&next.measure)) {
                let message = text!("`{measure}` is given two formulas", measure = next.measure);
                return Err(Diagnostic::error("invalid-formula", message)
                    .hint(text!("make the second a measure of its own")));
            }
            all.push(next);
        }
        Ok(all)
    }

    pub fn is_of(&self, measure: &str) -> bool {
        self.measure.to_uppercase() == measure.to_uppercase()
    }

    fn new(text: &str, request: &mut Request) -> Result<Self, Diagnostic> {
        let sides = text.split_once('=').map(|(a, b)| (a.trim(), b.trim()));
        let (measure, formula) = sides
            .filter(|it| !it.0.is_empty() && !it.1.is_empty())
            .ok_or_else(|| refusal(text!("`{text}` is not a measure, `=` and a formula", text)))?;
        let (theory, own) = match Theory::parse(formula)? {
            Some((theory, operands)) => (Some(theory), operands),
            None => (None, vec![formula]),
        };
        let operands = request.operands.len()..request.operands.len() + own.len();
        request.operands.extend(own.into_iter().map(str::to_owned));
        request.measures.push(measure.to_owned());
        Ok(Self { measure: measure.to_owned(), formula: formula.to_owned(), operands, theory })
    }

    /// From the values of all the request's operands in a run. NaN if one of its own has none.
    pub fn value(&self, operands: &[f64]) -> Result<f64, Diagnostic> {
        let own = &operands[self.operands.clone()];
        match &self.theory {
            Some(theory) if own.iter().all(|it| it.is_finite()) => theory.value(own),
            Some(_) => Ok(f64::NAN),
            None => Ok(own[0]),
        }
    }
}

fn refusal(message: Text) -> Diagnostic {
    Diagnostic::error("invalid-formula", message).hint(text!(
        "for example: `Wait=Service^2/(Gap-Service)`, or with the mean times between arrivals and \
         of a service, `Wait=Wq(M/M/1,Gap,Service)`"
    ))
}

impl Theory {
    /// `None` unless it is a call whose first argument is in Kendall's notation.
    fn parse(formula: &str) -> Result<Option<(Self, Vec<&str>)>, Diagnostic> {
        let Some((name, rest)) = formula.split_once('(') else { return Ok(None) };
        let arguments = split_list(rest.strip_suffix(')').unwrap_or(rest), ',');
        let parts = split_list(arguments[0], '/');
        let [arrivals, service, ref sizes @ ..] = parts[..] else { return Ok(None) };
        let laws = format!("{arrivals}/{service}");
        if sizes.is_empty() || Notation::parse(&format!("{laws}/1")).is_err() {
            return Ok(None);
        }
        let figure = theory::FIGURES
            .iter()
            .position(|names| names.iter().any(|it| it.eq_ignore_ascii_case(name.trim())))
            .ok_or_else(|| {
                let names = all_of(theory::FIGURES.map(|names| names[0]));
                refusal(text!("the theory has no figure `{name}`", name))
                    .note(text!("its figures are {names}", names))
            })?;
        let is_general =
            Notation::parse(&format!("M/{service}/1")).ok() == Notation::parse("M/G/1").ok();
        if arguments.len() != 3 + usize::from(is_general) || sizes.len() > 3 {
            return Err(refusal(match is_general {
                true => text!(
                    "`{name}` takes a notation, two mean times and the variance of the service time",
                    name
                ),
                false => text!("`{name}` takes a notation and two mean times", name),
            }));
        }
        let is_bound = |it: &&str| !["", "inf", "∞"].contains(&&*it.to_lowercase());
        let operands = sizes.iter().copied().filter(is_bound).chain(arguments[1..].iter().copied());
        let is_bounded = sizes.iter().map(is_bound).collect();
        Ok(Some((Self { figure, laws, is_bounded }, operands.collect())))
    }

    fn value(&self, operands: &[f64]) -> Result<f64, Diagnostic> {
        let (mut notation, mut operands) = (self.laws.clone(), operands.iter().copied());
        let mut next = || operands.next().unwrap_or_default();
        for &is_bounded in &self.is_bounded {
            notation += &if is_bounded { format!("/{}", next()) } else { "/inf".to_owned() };
        }
        let (gap, service) =
            (Amount::try_fraction(next(), 1.0)?, Amount::try_fraction(next(), 1.0)?);
        let queue = Queue::try_new(Notation::parse(&notation)?, gap, service)?;
        let queue = operands.next().map_or(Ok(queue), |it| queue.try_with_service_variance(it))?;
        Ok(queue.try_solve()?.figure(self.figure).unwrap_or(f64::NAN))
    }
}
