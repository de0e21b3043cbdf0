//! A call of a distribution, as a model writes it.

use super::Generator;
use crate::diagnostic::Diagnostic;
use crate::language::{PROCEDURES, Procedure, ProcedureEntry};
use crate::random::{Distribution, Variate};
use crate::text::wording::{nearest, suggestion};
use crate::text::{all_of, text};

/// A call with the stream first and numbers for arguments, parsed from `Exponential(1,0,5)`.
#[derive(Clone, Debug)]
pub struct Call {
    pub(super) text: String,
    stream: u32,
    variate: Variate,
}

impl Call {
    /// The number of the stream that it names.
    pub fn stream(&self) -> u32 {
        self.stream
    }

    /// Its distribution and the other arguments.
    pub fn variate(&self) -> Variate {
        self.variate
    }
}

impl Distribution {
    /// That of its procedure in the library, such as `DUniform`.
    pub fn name(self) -> &'static str {
        Procedure::Variate(self).entry().name
    }
}

impl Call {
    pub(crate) fn parse(text: &str) -> Result<Self, Diagnostic> {
        let text = text.trim();
        let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let (name, rest) = text.split_once('(').unwrap_or((text, ""));
        let Some(entry @ &ProcedureEntry { procedure: Procedure::Variate(distribution), .. }) =
            ProcedureEntry::named(name.trim())
        else {
            return Err(unknown(name));
        };
        let example = format!("{}({})", entry.name, entry.example);
        let usage = text!(
            "write `{signature}`, as in \"{example}\"",
            signature = entry.signature(),
            example
        );
        let given: Vec<&str> = rest.strip_suffix(')').unwrap_or_default().split(',').collect();
        if !entry.accepts(given.len()) {
            return Err(Diagnostic::error("argument-count", usage));
        }
        let values = given[1..].iter().map(|&argument| {
            let value = argument.trim().parse().ok().filter(|it: &f64| it.is_finite());
            value.ok_or_else(|| {
                Diagnostic::error("not-a-number", text!("`{argument}` is not a number", argument))
            })
        });
        let variate = Variate::try_new(distribution, &values.collect::<Result<Vec<_>, _>>()?);
        let variate = variate.map_err(|error| error.hint(usage.clone()))?;
        let most = Generator::LARGEST_STREAM;
        let Some(stream) = given[0].trim().parse().ok().filter(|it| (1..=most).contains(it)) else {
            let message = text!("a stream is a whole number from 1 to {most}", most);
            return Err(Diagnostic::error("bad-stream", message).hint(usage));
        };
        Ok(Self { text: text.to_owned(), stream, variate })
    }
}

fn unknown(name: &str) -> Diagnostic {
    let variates = PROCEDURES.iter().filter(|it| matches!(it.procedure, Procedure::Variate(_)));
    let names = variates.map(|entry| entry.name);
    let message = match nearest(name, names.clone()) {
        Some(meant) => suggestion(name, meant),
        None => text!("the distributions are {names}", names = all_of(names)),
    };
    Diagnostic::error("unknown-distribution", message)
}
