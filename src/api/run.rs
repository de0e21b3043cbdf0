//! A run as a value.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use super::trace::{Step, Trace, Tracer};
use super::{Compiled, Diagnostic, Report};
use crate::compile::{Fragments, Translation};
use crate::diagnostic::{self, Severity, Span};
use crate::engine::{self, Moment, Observer, Simulation, Snapshot, Status, Stop, Unobserved};
use crate::explain::{self, Output};
use crate::limits::stack;
use crate::probe::{Gauge, Plotter};
use crate::text::{Text, text};

/// No more different warnings and notes than this are given during a run.
const MOST_NOTES: usize = 1000;
/// A traced run returns when so many events are waiting.
const MOST_WAITING: usize = 256;

/// A model in the middle of its commands. It can be kept, sent to another thread, or cloned to
/// try two futures. Clones share the model's [`Files`](crate::Files).
///
/// ```
/// use gpss::{Compiled, Event, Options};
///
/// let model = Compiled::new("ticks", "GENERATE 1\nTERMINATE 1\nSTART 1000", &Options::default())?;
/// let mut run = model.start();
/// while let Event::Yielded = run.advance(100) {
///     assert!(run.evaluate("N2")? <= 1000.0);
/// }
/// assert_eq!(run.clock(), 1000.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Run {
    pub(super) engine: engine::Run,
    pub(super) translation: Arc<Translation>,
    pub(super) tracer: Option<Box<Tracer>>,
    pub(super) gauge: Gauge,
    pub(super) plotter: Option<Box<Plotter>>,
    pub(super) waiting: VecDeque<Pending>,
    is_over: bool,
    reports: usize,
    /// The notes so far, so that one that comes up at every turn is given once.
    noted: HashSet<(Option<Span>, String)>,
}

/// What a run has to say next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The budget is spent.
    Yielded,
    /// A START has ended, or the model has asked for a report.
    Report(Report),
    /// A line or a table from SHOW, ANOVA, PUTPIC, TRACE, STEP or STOP, without its line end.
    Shown(Text),
    /// A warning or a note.
    Note(Diagnostic),
    /// Under [`Run::trace`]: a move, a refusal or a change of the clock.
    Step(Step),
    /// Under [`Trace::ticks`]: the clock has moved to this time, and nothing has happened there yet.
    Tick(f64),
    /// An error stop has ended the run.
    Failed(Diagnostic),
    /// [`Run::interrupt`] or [`Run::cancel_when`] has ended the run. The last report is partial.
    Interrupted,
    /// There is nothing more to do. A run that is over says so whenever it is asked.
    Finished,
}

/// All that a run has put out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Results {
    /// In their order.
    pub reports: Vec<Report>,
    /// The lines of SHOW and its kin, in English.
    pub shown: String,
    /// The warnings and notes of the model and of its run.
    pub warnings: Vec<Diagnostic>,
}

/// A report has no number until it is handed out, and a writer takes its snapshot whole.
#[derive(Clone)]
pub(super) enum Pending {
    Output(Output),
    Event(Event),
}

pub(super) enum Next {
    Report(usize, Box<Snapshot>),
    Event(Event),
}

impl Run {
    pub(super) fn new(model: &Compiled) -> Self {
        let translation = Arc::clone(&model.translation);
        let engine = engine::Run::new(
            Arc::clone(&translation.program),
            translation.settings,
            Arc::clone(&model.files),
        );
        let (tracer, gauge, plotter, waiting, noted) = Default::default();
        Self {
            engine,
            translation,
            tracer,
            gauge,
            plotter,
            waiting,
            is_over: false,
            reports: 0,
            noted,
        }
    }

    /// Goes on until there is something to say, or for about `budget` steps, each a turn of a
    /// transaction, a jump or a call. The budget changes no result. A procedure that a block calls,
    /// and the integration between two events, are not divided, but
    /// [`Limit::Steps`](crate::Limit::Steps) ends them.
    pub fn advance(&mut self, budget: u64) -> Event {
        match self.next(budget, &mut Unobserved) {
            Next::Report(number, snapshot) => {
                Event::Report(Report::new(*snapshot, number, self.translation.places))
            }
            Next::Event(event) => event,
        }
    }

    /// Runs it to its end.
    ///
    /// # Errors
    ///
    /// An error stop, or that it was cancelled.
    pub fn finish(mut self) -> Result<Results, Diagnostic> {
        let warnings = self.translation.diagnostics(true).into_iter().map(|it| self.publish(it));
        let mut results = Results { warnings: warnings.collect(), ..Results::default() };
        loop {
            match self.advance(1 << 16) {
                Event::Report(report) => results.reports.push(report),
                Event::Shown(text) => results.shown += &format!("{text}\n"),
                Event::Note(note) => results.warnings.push(note),
                Event::Failed(error) => return Err(error),
                Event::Interrupted => return Err(interruption(self.clock()).into()),
                Event::Finished => return Ok(results),
                Event::Yielded if self.engine.simulation.is_cancelled() => self.interrupt(),
                Event::Yielded | Event::Step(_) | Event::Tick(_) => {}
            }
        }
    }

    /// Ends the run where it stands. It will still give a report, and write its files.
    pub fn interrupt(&mut self) {
        if !self.is_over {
            self.end(Some(Stop::Cancelled));
        }
    }

    /// Is asked where [`Self::advance`] cannot return, and by [`Self::finish`]. `true` interrupts
    /// the run.
    pub fn cancel_when(&mut self, is_cancelled: impl Fn() -> bool + Send + Sync + 'static) {
        self.engine.simulation.set_cancellation(Some(Arc::new(is_cancelled)));
    }

    /// From now on gives an event for each step. The run is slower, and has the same results.
    ///
    /// # Errors
    ///
    /// The trace names a block that the model lacks.
    pub fn trace(&mut self, trace: Trace) -> Result<(), Diagnostic> {
        self.tracer = Some(Box::new(Tracer::new(trace, &self.translation)?));
        self.observe();
        Ok(())
    }

    /// Whether its commands have ended, in whatever way. It may still have events to give.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// The absolute clock.
    pub fn clock(&self) -> f64 {
        self.engine.simulation.clock()
    }

    /// The share of the present START that is over, from 0 to 1, if that can be told.
    pub fn progress(&self) -> Option<f64> {
        self.engine.simulation.progress().done
    }

    /// The figures as they stand now.
    pub fn report(&self) -> Report {
        Report::new(self.engine.simulation.snapshot(), self.reports + 1, self.translation.places)
    }

    /// The present value of an expression such as `QT$Line`. Looking changes nothing.
    ///
    /// # Errors
    ///
    /// It is no expression, names what the model lacks, or has no number for its value.
    pub fn evaluate(&mut self, expression: &str) -> Result<f64, Diagnostic> {
        let (simulation, sources) =
            (&mut self.engine.simulation, &mut self.translation.sources.clone());
        let value = stack::fresh(|| {
            let fragments = Fragments { scope: simulation.scope(), sources };
            let expr = fragments.known_expression("expression", expression, std::iter::empty())?;
            match simulation.peek(&expr).map_err(|stop| explain::stop(*stop)) {
                Ok(engine::Value::Number(number)) => Ok(number.value),
                Ok(other) => Err(diagnostic::Diagnostic::error(
                    "not-a-number",
                    text!("{value} is not a number", value = other.brief()),
                )),
                Err(error) => Err(error.unwrap_or_else(|| interruption(simulation.clock()))),
            }
        });
        value.map_err(|error| Diagnostic::new(error, sources))
    }

    pub(super) fn observe(&mut self) {
        self.engine.simulation.observe();
    }

    /// Ends the run with an error that is not the model's, and drops what it had still to say.
    pub(super) fn abort(&mut self, error: diagnostic::Diagnostic) -> Event {
        if !std::mem::replace(&mut self.is_over, true) {
            // The error at hand is the one to tell.
            let _ = self.engine.close(None);
        }
        self.waiting.clear();
        Event::Failed(self.publish(error))
    }

    pub(super) fn next(&mut self, budget: u64, also: &mut dyn Observer) -> Next {
        if self.waiting.is_empty() && !self.is_over {
            let Self { engine, tracer, plotter, waiting, translation, .. } = self;
            let observer = &mut Watcher {
                tracer: tracer.as_deref_mut(),
                plotter: plotter.as_deref_mut(),
                waiting,
                translation,
                also,
            };
            match stack::fresh(|| engine.advance(budget, observer)) {
                Ok(Status::Yielded | Status::Paused) => {
                    take_outputs(&mut engine.simulation, waiting)
                }
                Ok(Status::Finished) => self.end(None),
                Err(stop) => self.end(Some(*stop)),
            }
        }
        while let Some(pending) = self.waiting.pop_front() {
            return Next::Event(match pending {
                Pending::Output(Output::Report(snapshot)) => {
                    self.reports += 1;
                    return Next::Report(self.reports, snapshot);
                }
                Pending::Output(Output::Shown(text)) => Event::Shown(text),
                Pending::Output(Output::Note(note)) => match self.first_of_its_kind(note) {
                    Some(note) => Event::Note(self.publish(note)),
                    None => continue,
                },
                Pending::Event(event) => event,
            });
        }
        Next::Event(if self.is_over { Event::Finished } else { Event::Yielded })
    }

    fn end(&mut self, stop: Option<Stop>) {
        let remarks = self.plotter.as_mut().map(|plotter| {
            plotter.curves.is_partial = matches!(stop, Some(Stop::Fault(_) | Stop::Cancelled));
            stack::fresh(|| {
                plotter.rest(&mut self.engine.simulation);
                plotter.remarks(&mut self.engine.simulation)
            })
        });
        let closed = self.engine.close(stop.as_ref()).err().and_then(|stop| explain::stop(*stop));
        take_outputs(&mut self.engine.simulation, &mut self.waiting);
        let shortfall = self.tracer.as_ref().and_then(|tracer| tracer.shortfall());
        let notes = shortfall.into_iter().chain(remarks.into_iter().flatten());
        self.waiting.extend(notes.map(|note| Pending::Output(Output::Note(note))));
        let event = match (stop, closed) {
            (Some(Stop::Fault(fault)), _) => Event::Failed(self.publish(explain::fault(fault))),
            (_, Some(error)) => Event::Failed(self.publish(error)),
            (Some(Stop::Cancelled), None) => Event::Interrupted,
            (None | Some(Stop::Exit), None) => Event::Finished,
        };
        self.waiting.push_back(Pending::Event(event));
        self.is_over = true;
    }

    fn first_of_its_kind(
        &mut self,
        note: diagnostic::Diagnostic,
    ) -> Option<diagnostic::Diagnostic> {
        let is_new = !self.translation.is_silenced(&note)
            && self.noted.len() <= MOST_NOTES
            && self.noted.insert((note.span, note.message.to_string()));
        let last =
            text!("the run has given {most} messages, and no more are shown", most = MOST_NOTES);
        is_new.then(|| match self.noted.len() > MOST_NOTES {
            true => diagnostic::Diagnostic::new(Severity::Note, "too-many-messages", last),
            false => note,
        })
    }

    fn publish(&self, diagnostic: diagnostic::Diagnostic) -> Diagnostic {
        Diagnostic::new(diagnostic, &self.translation.sources)
    }
}

fn interruption(time: f64) -> diagnostic::Diagnostic {
    diagnostic::Diagnostic::error("cancelled", text!("the run was cancelled at time {time}", time))
}

fn take_outputs(simulation: &mut Simulation, waiting: &mut VecDeque<Pending>) {
    waiting.extend(
        std::iter::from_fn(|| simulation.take_output()).map(|it| Pending::Output(it.into())),
    );
}

struct Watcher<'a> {
    tracer: Option<&'a mut Tracer>,
    plotter: Option<&'a mut Plotter>,
    waiting: &'a mut VecDeque<Pending>,
    translation: &'a Arc<Translation>,
    also: &'a mut dyn Observer,
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, simulation: &mut Simulation, moment: Moment) -> bool {
        self.also.observe(simulation, moment);
        if self.plotter.is_some() || self.tracer.is_some() {
            // These need every moment, even if the other has had enough.
            simulation.observe();
        }
        self.plotter.iter_mut().for_each(|plotter| plotter.observe(simulation, moment));
        let Some(tracer) = &mut self.tracer else { return true };
        take_outputs(simulation, self.waiting);
        let is_paced = tracer.gives_ticks() && matches!(moment, Moment::Tick);
        self.waiting.extend(is_paced.then(|| Pending::Event(Event::Tick(simulation.clock()))));
        let steps = tracer.follow(simulation, moment, self.translation);
        self.waiting.extend(steps.into_iter().map(|step| Pending::Event(Event::Step(step))));
        // After a pause at the end of an instant, that would be shown again.
        !(is_paced
            || (self.waiting.len() >= MOST_WAITING && matches!(moment, Moment::Attempt { .. })))
    }
}
