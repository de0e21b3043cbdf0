//! One run of one scenario.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, PoisonError};

use indexmap::IndexSet;

use super::files::OwnFiles;
use super::results::{Failure, Key, Note, Run, Sample};
use super::{Plan, World, fingerprint};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::number;
use crate::engine::{Host, Moment, Progress, Settings, Simulation, Snapshot, Stop, Value};
use crate::language::Class;
use crate::limits::Limit;
use crate::lint::Silence;
use crate::program::{Command, CommandKind, Expr, Program};
use crate::random::Seed;
use crate::report::statistics;
use crate::source::{FileError, Sources};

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
    /// Gives `None` if it is interrupted.
    pub fn run(&self, scenario: usize, replication: u64, task: Task) -> Option<Outcome> {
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
            files: OwnFiles::new(self.world, tag, room).into(),
            alarms: Cell::new(0),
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
        Box::new(Failure { message: self.placed(&fault), diagnostic: Some(fault) })
    }

    fn placed(&self, it: &Diagnostic) -> String {
        match it.span.filter(|span| span.file == Default::default()) {
            Some(span) => format!("{} (line {})", it.message, self.subject.sources.line(span)),
            None => it.message.clone(),
        }
    }
}

struct Observer<'a> {
    bench: &'a Bench<'a>,
    task: Task,
    files: RefCell<OwnFiles<'a>>,
    /// How many have gone off since the clock was last at 0.
    alarms: Cell<u64>,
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
        let settings = Settings { seed, lists_chains: false, ..subject.settings };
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
        Ok(())
    }

    fn finish(&self, simulation: &mut Simulation) -> Result<(), Stop> {
        let end = simulation.clock();
        match (self.task, self.next_alarm()) {
            (Task::Scout, _) => {
                self.outcome.borrow_mut().period = (simulation.snapshot().start_time, end)
            }
            (Task::Watch { .. }, _) => {}
            (_, None) => self.sample(simulation)?,
            (_, Some(time)) => {
                let stage = if self.alarms.get() == 0 { "the warm-up" } else { "a batch" };
                let (end, time) = (number(end), number(time));
                let error = format!("the run ends at time {end}, and {stage} lasts until {time}");
                let hint = "make the run longer, or the warm-up shorter";
                return Err(Stop::Fault(Diagnostic::error(error).hint(hint)));
            }
        }
        Ok(())
    }

    fn sample(&self, simulation: &mut Simulation) -> Result<(), Stop> {
        let Bench { plan, subject, keys, .. } = self.bench;
        let mut figures = Vec::new();
        for (text, expr) in plan.measures.iter().zip(&subject.measures) {
            figures.push((Key::measure(text), measure(simulation, text, expr)?));
        }
        let report = statistics(&simulation.snapshot()).into_iter();
        figures.extend(report.map(|it| (Key::new(it.class, it.entity, it.name), it.value)));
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

fn measure(simulation: &mut Simulation, text: &str, expr: &Expr) -> Result<f64, Stop> {
    let mut fault = match simulation.peek(expr).map_err(|stop| *stop) {
        Ok(Value::Number(number)) if number.value.is_finite() => return Ok(number.value + 0.0),
        Ok(other) => Diagnostic::error(format!("{} is not a number", other.brief())),
        Err(Stop::Fault(fault)) => fault,
        Err(stop) => return Err(stop),
    };
    fault.message = format!("in the measure `{text}`, {}", fault.message);
    Err(Stop::Fault(fault))
}

/// All that the queues, facilities, storages and user chains hold, or in a model with none of
/// those, its blocks.
fn content(simulation: &Simulation) -> f64 {
    let holds =
        |class| matches!(class, Class::Queue | Class::Facility | Class::Storage | Class::UserChain);
    let gauges = simulation.gauges().into_iter().filter(|(class, ..)| holds(*class));
    let held = gauges.filter_map(|(.., value)| Some(value.number()?.value)).reduce(|a, b| a + b);
    held.unwrap_or_else(|| {
        simulation.snapshot().blocks.iter().map(|it| f64::from(it.present)).sum()
    })
}

impl Host for Observer<'_> {
    fn report(&self, _: Snapshot) {}

    fn show(&self, _: &str) {}

    fn note(&self, note: Diagnostic) {
        let line = note.span.map_or(0, |span| self.bench.subject.sources.line(span));
        let kind = format!("{}:{line}", note.name.unwrap_or_default());
        let notes = &mut self.outcome.borrow_mut().run.notes;
        let Subject { silence, sources, .. } = self.bench.subject;
        if !silence.covers(sources, &note) && notes.iter().all(|it| it.kind != kind) {
            notes.push(Note { kind, message: self.bench.placed(&note) });
        }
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
