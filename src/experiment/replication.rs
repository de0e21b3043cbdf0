//! One run of one scenario.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, PoisonError};

use indexmap::IndexSet;

use super::cautions::{Doubt, placed};
use super::files::OwnFiles;
use super::results::{Failure, Key, Note, Run, Sample};
use super::{Plan, Warmup, World, fingerprint};
use crate::diagnostic::Diagnostic;
use crate::engine::measures::{Baseline, has_content};
use crate::engine::{Host, Moment, Progress, Settings, Simulation, Snapshot, Stop, Value};
use crate::language::Warning;
use crate::limits::Limit;
use crate::lint::Silence;
use crate::program::{Command, CommandKind, Expr, Program};
use crate::random::Seed;
use crate::report::{check_size, statistics};
use crate::source::{FileError, Sources};
use crate::text::wording::{list, number};

/// The model, ready to be run by any thread.
pub struct Subject {
    pub sources: Sources,
    pub silence: Silence,
    pub program: Program,
    pub settings: Settings,
    /// As in the plan.
    pub measures: Vec<Expr>,
    /// The value of each level of each factor.
    pub levels: Vec<Vec<Expr>>,
}

/// What the runs of an experiment share.
pub struct Bench<'a> {
    pub plan: &'a Plan,
    pub subject: &'a Subject,
    pub world: &'a dyn World,
    pub keys: Mutex<IndexSet<Key>>,
    pub inputs: Mutex<BTreeMap<String, String>>,
}

#[derive(Clone, Copy)]
pub enum Task {
    /// Only see when the run ends.
    Scout,
    /// Note the model's content at so many equal steps of time.
    Watch { step: f64, points: usize },
    /// Reset at the warm-up, if that is above 0, and take a sample at the end.
    Measure { warmup: f64 },
    /// Reset at `start`, and take a sample after each span of time.
    Batch { start: f64, span: f64, batches: u64 },
}

#[derive(Default)]
pub struct Outcome {
    pub run: Run,
    /// The times of the last RESET and of the end.
    pub period: (f64, f64),
    pub contents: Vec<f64>,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Bench<'_> {
    /// Gives `None` if it is interrupted. The run may take so many bytes of memory.
    pub fn run(
        &self,
        scenario: usize,
        replication: u64,
        task: Task,
        bytes: u64,
    ) -> Option<Outcome> {
        let tag = matches!(task, Task::Measure { .. } | Task::Batch { .. }).then(|| {
            match self.plan.scenarios() {
                1 => format!("r{replication}"),
                _ => format!("s{}.r{replication}", scenario + 1),
            }
        });
        let room = self.subject.settings.limits.get(Limit::File);
        let observer = Observer {
            bench: self,
            task,
            memory: bytes,
            files: OwnFiles::new(self.world, tag, room).into(),
            alarms: Cell::new(0),
            baseline: RefCell::default(),
            outcome: RefCell::default(),
            fault: Cell::new(None),
        };
        let result = observer.run(scenario, replication);
        let mut outcome = observer.outcome.take();
        let run = &mut outcome.run;
        (run.scenario, run.replication) = (scenario, replication);
        run.files_written = observer.files.borrow().count();
        match observer.fault.take().or(result.err()) {
            Some(Stop::Interrupted) => return None,
            Some(Stop::Fault(fault)) => {
                (run.samples, run.failure) = (Vec::new(), Some(self.failure(fault)))
            }
            Some(Stop::Exit) | None => run.samples.shrink_to_fit(),
        }
        Some(outcome)
    }

    fn failure(&self, fault: Diagnostic) -> Box<Failure> {
        let message = placed(&fault, &self.subject.sources);
        let lacked_memory = fault.limit == Some(Limit::Memory);
        Box::new(Failure { message, lacked_memory, diagnostic: Some(fault) })
    }
}

struct Observer<'a> {
    bench: &'a Bench<'a>,
    task: Task,
    /// The bytes that the run may take.
    memory: u64,
    files: RefCell<OwnFiles<'a>>,
    /// How many have gone off since the clock was last at 0.
    alarms: Cell<u64>,
    baseline: RefCell<Baseline>,
    outcome: RefCell<Outcome>,
    /// What went wrong at an alarm.
    fault: Cell<Option<Stop>>,
}

impl Observer<'_> {
    /// Carries out all the commands, and takes the results after the last that moves anything.
    fn run(&self, scenario: usize, replication: u64) -> Result<(), Stop> {
        let Bench { plan, subject, .. } = self.bench;
        let mut program = subject.program.clone();
        for (at, choice) in plan.choices(scenario).into_iter().enumerate() {
            program
                .set(&plan.factors[at].name, &subject.levels[at][choice])
                .map_err(Stop::Fault)?;
        }
        let program = Rc::new(program);
        let seed = Some(Seed { experiment: plan.seed, replication });
        let mut settings = Settings { seed, lists_chains: false, ..subject.settings };
        settings.limits.set(Limit::Memory, self.memory);
        let mut simulation = Simulation::new(Rc::clone(&program), settings, self);

        let moves = |it: &Command| it.kind.runs() || matches!(it.kind, CommandKind::Continue);
        let end =
            program.commands.iter().rposition(moves).map_or(program.commands.len(), |at| at + 1);
        let (commands, mut at, mut has_exited) = (&program.commands, 0, false);
        while at < end && !has_exited {
            // After a CLEAR, the warm-up begins again.
            if moves(&commands[at]) && simulation.clock() == 0.0 {
                self.restart(&mut simulation);
            }
            has_exited = exited(simulation.execute_at(commands, at).map(|next| at = next))?;
        }
        self.finish(&mut simulation)?;
        // A loop that leads back to a START is the model's own way of replicating, and ends here.
        while (end..commands.len()).contains(&at) && !has_exited {
            has_exited = exited(simulation.execute_at(commands, at).map(|next| at = next))?;
        }
        exited(simulation.close_files())?;
        simulation.note_unclosed_streams();
        Ok(())
    }

    fn restart(&self, simulation: &mut Simulation) {
        let mut outcome = self.outcome.borrow_mut();
        outcome.run.samples.clear();
        outcome.contents.clear();
        self.alarms.set(0);
        simulation.set_alarm(self.next_alarm());
        if self.next_alarm().is_some() {
            self.baseline.replace(simulation.baseline());
        }
    }

    fn next_alarm(&self) -> Option<f64> {
        let past = self.alarms.get();
        match self.task {
            Task::Scout => None,
            Task::Watch { step, points } => (past < points as u64).then_some(step * past as f64),
            Task::Measure { warmup } => (past == 0 && warmup > 0.0).then_some(warmup),
            Task::Batch { start, span, batches } => {
                (past < batches).then_some(start + span * past as f64)
            }
        }
    }

    fn on_alarm(&self, simulation: &mut Simulation) -> Result<(), Stop> {
        match self.task {
            Task::Watch { .. } => self.outcome.borrow_mut().contents.push(content(simulation)),
            Task::Batch { .. } if self.alarms.get() > 0 => {
                self.sample(simulation)?;
                simulation.reset();
            }
            _ => simulation.reset(),
        }
        self.alarms.update(|past| past + 1);
        simulation.set_alarm(self.next_alarm());
        if self.next_alarm().is_none() && !matches!(self.task, Task::Watch { .. }) {
            self.note_totals(simulation);
        }
        Ok(())
    }

    /// At the last RESET that the experiment makes.
    fn note_totals(&self, simulation: &Simulation) {
        let Bench { plan, subject, .. } = self.bench;
        let all = simulation.grown_totals(&self.baseline.take(), &subject.measures);
        for (at, totals) in all.iter().enumerate() {
            for total in totals {
                let message = match (plan.measures.get(at), plan.is_batched()) {
                    (Some(measure), false) => format!(
                        "the measure `{measure}` reads {total}, which has grown during the \
                         warm-up and is not reset"
                    ),
                    (Some(measure), true) => format!(
                        "the measure `{measure}` reads {total}, which grows from batch to batch \
                         and is not reset"
                    ),
                    (None, false) => {
                        format!("{total} has grown during the warm-up and is not reset")
                    }
                    (None, true) => format!("{total} grows from batch to batch and is not reset"),
                };
                self.keep(Doubt::Total.note(&format!("{at}:{total}"), message));
            }
        }
    }

    fn note_unwatched(&self, simulation: &Simulation) {
        let Bench { plan, subject, .. } = self.bench;
        let titles = plan.measures.iter().map(|it| format!("the measure `{it}`"));
        for (title, holders) in simulation.unwatched(&Vec::from_iter(titles.zip(&subject.measures)))
        {
            let message = match holders.is_empty() {
                true => format!("`--warmup auto` has watched nothing that {title} depends on"),
                false => format!(
                    "`--warmup auto` has watched nothing that {title} depends on, such as {}",
                    list(holders, "or")
                ),
            };
            self.keep(Doubt::Unwatched.note(&title, message));
        }
    }

    fn keep(&self, note: Note) {
        let notes = &mut self.outcome.borrow_mut().run.notes;
        if notes.iter().all(|it| it.kind != note.kind) {
            notes.push(note);
        }
    }

    fn finish(&self, simulation: &mut Simulation) -> Result<(), Stop> {
        let end = simulation.clock();
        match (self.task, self.next_alarm()) {
            (Task::Scout, _) => {
                self.outcome.borrow_mut().period = (simulation.snapshot().start_time, end)
            }
            (Task::Watch { .. }, _) => {}
            (_, None) => {
                self.sample(simulation)?;
                if self.bench.plan.warmup == Warmup::Auto {
                    self.note_unwatched(simulation);
                }
            }
            (_, Some(time)) => {
                let stage = if self.alarms.get() == 0 { "the warm-up" } else { "a batch" };
                let (end, time) = (number(end), number(time));
                let error = format!("the run ends at time {end}, and {stage} lasts until {time}");
                let hint = "make the run longer, or the warm-up shorter";
                return Err(Stop::Fault(Diagnostic::unnamed(error).hint(hint)));
            }
        }
        Ok(())
    }

    fn sample(&self, simulation: &mut Simulation) -> Result<(), Stop> {
        let Bench { plan, subject, keys, .. } = self.bench;
        let mut figures = Vec::new();
        for (text, expr) in plan.measures.iter().zip(&subject.measures) {
            let value = measure(simulation, text, expr)?;
            if value.is_none() {
                let message = format!(
                    "the measure `{text}` has no value, since it takes a mean over no entries or \
                     divides by 0"
                );
                self.keep(Doubt::NoData.note(text, message));
            }
            figures.push((Key::measure(text), value.unwrap_or(f64::NAN)));
        }
        let snapshot = simulation.snapshot();
        check_size(&snapshot, true, self.memory).map_err(Stop::Fault)?;
        figures.extend(report(&snapshot));
        let values = figures.iter().map(|(_, value)| *value).collect();
        let mut indices = Vec::with_capacity(figures.len());
        let mut keys = lock(keys);
        for (key, _) in &figures {
            let index = keys.get_index_of(key).unwrap_or_else(|| keys.insert_full(key.clone()).0);
            indices.push(index as u32);
        }
        drop(keys);
        self.outcome.borrow_mut().run.samples.push(Sample { keys: indices, values });
        Ok(())
    }
}

/// Whether the model has ended itself, which is no failure.
fn exited(result: Result<(), Box<Stop>>) -> Result<bool, Stop> {
    match result.map_err(|stop| *stop) {
        Ok(()) => Ok(false),
        Err(Stop::Exit) => Ok(true),
        Err(stop) => Err(stop),
    }
}

/// The figures of the report, with NaN for a mean over no entries.
fn report(snapshot: &Snapshot) -> impl Iterator<Item = (Key, f64)> + use<> {
    let all = statistics(snapshot);
    let unused = all.iter().filter(|it| it.name == "entries" && it.value == 0.0);
    let tables = snapshot.tables.iter().filter(|it| it.figures.classes.is_empty());
    let empty: HashSet<(&str, String)> = (unused.filter(|it| it.class != "block"))
        .map(|it| (it.class, it.entity.clone()))
        .chain(tables.map(|it| ("table", it.name.clone())))
        .collect();
    all.into_iter().map(move |it| {
        let is_mean = matches!(it.name, "mean" | "deviation" | "mean_time" | "mean_nonzero_time");
        let is_missing = is_mean && empty.contains(&(it.class, it.entity.clone()));
        (Key::new(it.class, it.entity, it.name), if is_missing { f64::NAN } else { it.value })
    })
}

/// `None` if the run has no data for it.
fn measure(simulation: &mut Simulation, text: &str, expr: &Expr) -> Result<Option<f64>, Stop> {
    let mut fault = match simulation.peek(expr).map_err(|stop| *stop) {
        Ok(Value::Number(number)) if number.value.is_finite() => {
            return Ok((!simulation.lacks_data(expr, &number.into())).then_some(number.value + 0.0));
        }
        Ok(other) => Diagnostic::unnamed(format!("{} is not a number", other.brief())),
        Err(Stop::Fault(fault)) => fault,
        Err(stop) => return Err(stop),
    };
    fault.message = format!("in the measure `{text}`, {}", fault.message).into();
    Err(Stop::Fault(fault))
}

/// All that the queues, facilities, storages and user chains hold, or in a model with none of
/// those, its blocks.
fn content(simulation: &Simulation) -> f64 {
    let gauges = simulation.gauges().into_iter().filter(|(class, ..)| has_content(*class));
    let held = gauges.filter_map(|(.., value)| Some(value.number()?.value)).reduce(|a, b| a + b);
    held.unwrap_or_else(|| {
        simulation.snapshot().blocks.iter().map(|it| f64::from(it.present)).sum()
    })
}

impl Host for Observer<'_> {
    fn report(&self, _: Snapshot) {}

    fn show(&self, _: &str) {}

    fn note(&self, note: Diagnostic) {
        let Subject { silence, sources, .. } = self.bench.subject;
        if silence.covers(sources, &note) {
            return;
        }
        let (mut span, mut message) = (note.span, placed(&note, sources));
        if Warning::Deadlock.matches(&note) {
            // One cycle may be found from any of its blocks, and its notes say who holds what.
            span = note.related.iter().map(|it| it.0).chain(span).min();
            message = note.notes.iter().fold(message, |all, it| format!("{all}; {it}"));
        }
        let line = span.map_or(0, |span| sources.line(span));
        self.keep(Note { kind: format!("{}:{line}", note.name), message });
    }

    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.files.borrow().read(name).unwrap_or_else(|| {
            let bytes = self.bench.world.read(name)?;
            let print = bytes.as_ref().map(|bytes| fingerprint(bytes.iter().copied()));
            lock(&self.bench.inputs).insert(name.to_owned(), print.unwrap_or_default());
            Ok(bytes)
        })
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        self.files.borrow_mut().write(name, bytes)
    }

    fn keep_going(&self, _: Progress) -> bool {
        !self.bench.world.is_interrupted()
    }

    fn observe(&self, simulation: &mut Simulation, moment: Moment) -> bool {
        let fault = (moment == Moment::Alarm).then(|| self.on_alarm(simulation).err()).flatten();
        fault.map(|fault| self.fault.set(Some(fault))).is_none()
    }
}
