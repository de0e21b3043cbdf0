//! A compiled program, and the runs that it asks for.

use super::results::Results;
use crate::api::{Diagnostic, Diagnostics};
use crate::csmp::{self, Program, simulate};
use crate::language::Warning;
use crate::limits::{Limit, Limits, stack};
use crate::lint::Silence;
use crate::source::{Encoding, Sources, decode};
use crate::text::{Text, text};

/// How to read and run a program.
#[derive(Clone, Debug, Default)]
pub struct Options {
    encoding: Option<Encoding>,
    until: Option<f64>,
    limits: Limits,
    silenced: Vec<Warning>,
}

impl Options {
    /// That of the text. Otherwise it is detected.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// The time to which every run goes, in place of FINTIM.
    #[must_use]
    pub fn until(self, time: f64) -> Self {
        Self { until: Some(time), ..self }
    }

    /// Moves a limit. Those on steps and cells count here.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        self.limits.set(limit, value);
        self
    }

    /// Leaves out the warnings of this name.
    #[must_use]
    pub fn silence(mut self, name: &str) -> Self {
        self.silenced.extend(Warning::named(name));
        self
    }
}

/// A CSMP III program that is ready to run.
pub struct Model {
    pub(super) program: Program,
    limits: Limits,
    pub(super) sources: Sources,
    warnings: Diagnostics,
}

impl Model {
    /// Takes the bytes of a file, which messages call `name`.
    pub fn compile(name: &str, bytes: &[u8], options: &Options) -> Result<Self, Diagnostics> {
        let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
        if options.until.is_some_and(|time| !(0.0..f64::INFINITY).contains(&time)) {
            let message = text!("the time to run to must be finite, and not negative");
            diagnostics.push(crate::diagnostic::Diagnostic::error("bad-timer", message));
        }
        let program = match decode(bytes, options.encoding) {
            Ok(document) => {
                let file = sources.add(name, &document.text);
                stack::fresh(|| {
                    csmp::translate(file, &document.text, options.until, &mut diagnostics)
                })
            }
            Err(error) => {
                diagnostics.push(error.note(text!("the file is `{name}`", name)));
                None
            }
        };
        let silence = Silence::new(&sources, &options.silenced);
        diagnostics.retain(|it| !silence.covers(&sources, it));
        diagnostics.sort_by_key(|it| (it.severity, it.span.is_none(), it.span));
        let diagnostics = Diagnostics::new(diagnostics, &sources);
        match program {
            Some(program) => {
                Ok(Self { program, limits: options.limits, sources, warnings: diagnostics })
            }
            None => Err(diagnostics),
        }
    }

    /// What compiling has found.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// Gives a parameter or a timer this value in every run.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), Diagnostic> {
        Ok(self.program.set(name, value)?)
    }

    /// Gives these variables a chart together in a [`Document`](super::Document), and columns in
    /// the results. Each text may be a list.
    pub fn plot(&mut self, variables: &[&str]) -> Result<(), Diagnostic> {
        Ok(self.program.plot(variables.iter().flat_map(|it| it.split(',')).map(str::trim))?)
    }

    /// One for each END, and for each value in a list of a PARAM statement.
    pub fn runs(&self) -> impl Iterator<Item = Run<'_>> {
        self.program.runs().map(|run| Run { model: self, run })
    }
}

/// One of a program's runs, with its values of the parameters.
pub struct Run<'a> {
    pub(super) model: &'a Model,
    pub(super) run: csmp::Run<'a>,
}

impl Run<'_> {
    /// Counted from 1.
    pub fn number(&self) -> usize {
        self.run.number
    }

    /// The parameters and timers that tell the runs apart, with their values in this one.
    pub fn settings(&self) -> impl Iterator<Item = (&str, f64)> {
        let program = &self.model.program;
        program.varied().into_iter().map(|slot| (program.name(slot), self.run.values[slot]))
    }

    /// Carries it out. `keep_going` is told the time and FINTIM now and then, and cancels the run
    /// by returning `false`.
    pub fn simulate(&self, mut keep_going: impl FnMut(f64, f64) -> bool) -> Results<'_> {
        let Model { program, limits, .. } = self.model;
        let (record, result) =
            stack::fresh(|| simulate(program, &self.run, *limits, &mut keep_going));
        Results::new(self, record, result)
    }

    /// If there are several runs, a note for a message about this one: `in run 2 of 4: D = 3`.
    pub fn note(&self) -> Option<Text> {
        self.model.program.whereabouts(&self.run)
    }
}
