//! `--trace`, `--states` and `--pace`: the options of `gpss run` that follow a run move by move.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::Misuse;
use super::arguments::{count, positive, time};
use super::output::{Output, extension, unwritable};
use super::terminal::Terminal;
use crate::compile::Translation;
use crate::diagnostic::Diagnostic;
use crate::engine::{Happening, Host, Kind, Moment, Progress, Simulation, Snapshot, Stop};
use crate::limits::Limit;
use crate::os::folder;
use crate::program::Program;
use crate::report::trace::{CSV_HEADING, Entry};
use crate::report::{Outcome, States};
use crate::source::FileError;
use crate::text::wording::{excerpt, nearest, suggestion};

/// The longest sleep between two looks at Ctrl-C.
const NAP: Duration = Duration::from_millis(20);

#[derive(clap::Args, Clone)]
#[group(id = "tracing")]
#[command(next_help_heading = "Following the run")]
pub struct Arguments {
    /// Write a line for each move, refusal and change of the clock: to standard error, or to
    /// FILE (`-` is standard output)
    #[arg(long, value_name = "FILE", num_args = 0..=1)]
    trace: Option<Option<PathBuf>>,
    /// Write a table of the state after each instant, in the same way
    #[arg(long, value_name = "FILE", num_args = 0..=1)]
    states: Option<Option<PathBuf>>,
    /// The form of the trace [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    trace_format: Option<Format>,
    /// Only from this time on
    #[arg(long, value_name = "TIME", value_parser = time)]
    trace_from: Option<f64>,
    /// Only up to this time
    #[arg(long, value_name = "TIME", value_parser = time)]
    trace_to: Option<f64>,
    /// Only these blocks, by label or number
    #[arg(long, value_name = "BLOCK", value_delimiter = ',')]
    trace_block: Vec<String>,
    /// Only these transactions
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = count)]
    trace_transaction: Vec<u64>,
    /// Let so many time units pass in each real second
    #[arg(long, value_name = "UNITS", value_parser = positive)]
    pace: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Jsonl,
    Csv,
}

impl Arguments {
    /// In `gpss run --trace shop.gps` the one file is the model. A filter asks for a trace.
    pub fn untangle(&self, model: Option<&Path>) -> Misuse<(PathBuf, Self)> {
        let mut own = self.clone();
        let taken =
            || own.states.as_mut().and_then(Option::take).or_else(|| own.trace.as_mut()?.take());
        let model = model.map(Path::to_owned).or_else(taken);
        let has_filter = own.trace_from.or(own.trace_to).is_some()
            || own.trace_format.is_some()
            || !(own.trace_block.is_empty() && own.trace_transaction.is_empty());
        if has_filter && own.states.is_none() {
            own.trace.get_or_insert(None);
        }
        let missing = || {
            Diagnostic::unnamed("no model is given")
                .hint("for example: `gpss run shop.gps --trace`")
        };
        Ok((model.ok_or_else(missing)?, own))
    }
}

struct Sink {
    output: Output,
    format: Format,
    /// Whether it goes to the reader of standard output.
    is_standard: bool,
}

impl Sink {
    /// `formats` are the extensions that suit it.
    fn open(path: Option<&Path>, format: Option<Format>, formats: &[&str]) -> Misuse<Self> {
        let output = match path {
            Some(_) => Output::to(path, formats)?,
            None => Output::standard_error(),
        };
        let format = format.unwrap_or(match extension(path).as_str() {
            "jsonl" | "ndjson" | "json" => Format::Jsonl,
            "csv" => Format::Csv,
            _ => Format::Text,
        });
        Ok(Self { is_standard: output.is_standard(), output, format })
    }

    /// Whether it keeps a run going that has lost the reader of its results.
    fn is_independent(&self) -> bool {
        !self.is_standard && !self.output.has_failed()
    }
}

pub struct Tracer<'a> {
    translation: &'a Translation,
    arguments: &'a Arguments,
    blocks: Vec<u32>,
    trace: Option<RefCell<Sink>>,
    states: Option<RefCell<(Sink, States)>>,
    has_traced: Cell<bool>,
    /// A real instant, and the clock at it.
    anchor: Cell<Option<(Instant, f64)>>,
}

impl<'a> Tracer<'a> {
    /// `None` if the run is not to be followed.
    pub fn new(arguments: &'a Arguments, translation: &'a Translation) -> Misuse<Option<Self>> {
        if arguments.trace.is_none() && arguments.states.is_none() && arguments.pace.is_none() {
            return Ok(None);
        }
        let blocks =
            arguments.trace_block.iter().map(|word| find_block(&translation.program, word));
        let blocks = blocks.collect::<Misuse<_>>()?;
        let open = |path: &Option<Option<PathBuf>>, formats: &[&str]| {
            let open =
                |it: &Option<PathBuf>| Sink::open(it.as_deref(), arguments.trace_format, formats);
            path.as_ref().map(open).transpose()
        };
        let trace = open(&arguments.trace, &["txt", "csv", "jsonl", "ndjson", "json"])?;
        let states = open(&arguments.states, &["txt", "csv"])?;
        let mut trace = trace.map(|sink| Sink { output: sink.output.live(), ..sink });
        if let Some(sink) = trace.as_mut().filter(|sink| sink.format == Format::Csv) {
            sink.output.write(CSV_HEADING);
        }
        let table = || States::new(translation.settings.limits.get(Limit::Cells));
        let states = states.map(|sink| RefCell::new((sink, table())));
        Ok(Some(Self {
            translation,
            arguments,
            blocks,
            trace: trace.map(RefCell::new),
            states,
            has_traced: Cell::default(),
            anchor: Cell::default(),
        }))
    }

    pub fn run(&self, terminal: &Terminal) -> Result<(), Stop> {
        if self.trace.as_ref().is_some_and(|sink| !sink.borrow().output.is_file()) {
            terminal.hide_progress();
        }
        self.account(terminal);
        let host = Traced { tracer: self, terminal };
        let result = self.translation.run_prepared(&host, |simulation| simulation.observe());
        host.make_way();
        result
    }

    /// What a failed run has of its trace helps to find the fault, so that is kept unless it is
    /// only a heading.
    pub fn finish(self, terminal: &Terminal, outcome: &Outcome) -> Misuse<()> {
        let finish = |sink: Sink, is_empty: bool| {
            let is_bare = is_empty && matches!(outcome, Outcome::Failed(_));
            match sink.output.earlier_file() {
                Some(_) if is_bare => Ok(()),
                // An empty trace must not leave that of an earlier run in its place.
                Some(path) if sink.output.length() == 0 => {
                    folder::replace(path, b"").map_err(|it| unwritable(path, &folder::reason(&it)))
                }
                _ => sink.output.finish(),
            }
        };
        let trace = self.trace.map(RefCell::into_inner);
        let traced = trace.map_or(Ok(()), |sink| finish(sink, !self.has_traced.get()));
        let Some((mut sink, states)) = self.states.map(RefCell::into_inner) else { return traced };
        terminal.flush();
        let write = &mut |line: &str| sink.output.write(line);
        if sink.format == Format::Csv {
            states.csv(write)
        } else {
            states.text(write)
        }
        let tabled = finish(sink, states.is_empty());
        states.shortfall().into_iter().for_each(|note| terminal.tell(note));
        traced.and(tabled)
    }

    /// Tells the terminal who is still reading.
    fn account(&self, terminal: &Terminal) {
        let trace = self.trace.as_ref().map(RefCell::borrow);
        let is_closed = trace.as_ref().is_some_and(|it| it.is_standard && it.output.has_failed());
        terminal.is_pipe_closed.set(is_closed);
        terminal.is_followed.set(
            trace.is_some_and(|it| it.is_independent())
                || self.states.as_ref().is_some_and(|it| it.borrow().0.is_independent()),
        );
    }

    fn is_wanted(&self, happening: &Happening) -> bool {
        let transactions = &self.arguments.trace_transaction;
        (self.blocks.is_empty()
            || happening.block.is_some_and(|block| self.blocks.contains(&block)))
            && (transactions.is_empty()
                || happening.transactions.iter().any(|it| transactions.contains(it)))
    }

    fn record(&self, simulation: &Simulation, moment: Moment) {
        let mut states = self.states.as_ref().map(RefCell::borrow_mut).filter(|it| !it.1.is_full());
        let trace = self.trace.as_ref().filter(|sink| !sink.borrow().output.has_failed());
        if trace.is_none() && states.is_none() {
            return;
        }
        for happening in simulation.happenings(moment).iter().filter(|it| self.is_wanted(it)) {
            states.iter_mut().for_each(|states| states.1.note(happening, simulation));
            let Some(mut sink) = trace.map(RefCell::borrow_mut) else { continue };
            let entry = Entry::new(happening, &self.translation.program, &self.translation.sources);
            let line = match sink.format {
                Format::Text => entry.text(),
                Format::Jsonl => entry.json(),
                Format::Csv => entry.csv(),
            };
            sink.output.write(&line);
            self.has_traced.set(true);
            if happening.kind == Kind::Clock && self.arguments.pace.is_some() {
                sink.output.flush();
            }
        }
        if let (Some(states), Moment::Lull) = (&mut states, moment) {
            states.1.end_instant(simulation);
        }
    }
}

fn find_block(program: &Program, word: &str) -> Misuse<u32> {
    let names = &program.names;
    let number = word.parse().ok().or_else(|| names[names.find(word)?].label);
    number.filter(|&number| (1..=program.blocks.len()).contains(&(number as usize))).ok_or_else(
        || {
            let labels =
                program.blocks.iter().filter_map(|block| Some(names.spelling(block.label?)));
            let hint = nearest(word, labels).map_or_else(
                || format!("give a label, or a number from 1 to {}", program.blocks.len()),
                |meant| suggestion(word, meant).to_string(),
            );
            Diagnostic::unnamed(format!("the model has no block `{}`", excerpt(word))).hint(hint)
        },
    )
}

/// The terminal, with a tracer looking on.
struct Traced<'a> {
    tracer: &'a Tracer<'a>,
    terminal: &'a Terminal<'a>,
}

impl Traced<'_> {
    /// Keeps the trace in step with whatever else is printed.
    fn make_way(&self) {
        self.tracer.trace.iter().for_each(|sink| sink.borrow_mut().output.flush());
    }

    /// Waits until the real time has caught up with the clock.
    fn keep_pace(&self, clock: f64, pace: f64) {
        let anchor = self.tracer.anchor.get().filter(|anchor| anchor.1 <= clock);
        let (instant, start) = anchor.unwrap_or((Instant::now(), 0.0));
        let lead = || (clock - start) / pace - instant.elapsed().as_secs_f64();
        self.make_way();
        while lead() > 0.0 && self.keep_going(Progress { clock: clock - lead() * pace, done: None })
        {
            std::thread::sleep(Duration::from_secs_f64(lead().clamp(0.0, NAP.as_secs_f64())));
        }
        // The anchor moves with the clock, so that a CLEAR is seen as the clock going back.
        let due = Duration::try_from_secs_f64((clock - start) / pace)
            .ok()
            .and_then(|it| instant.checked_add(it));
        self.tracer.anchor.set(due.map(|due| (due, clock)));
    }
}

impl Host for Traced<'_> {
    fn report(&self, snapshot: Snapshot) {
        self.make_way();
        self.terminal.report(snapshot);
        self.terminal.flush();
    }

    fn show(&self, text: &str) {
        self.make_way();
        self.terminal.show(text);
        self.terminal.flush();
    }

    fn note(&self, note: Diagnostic) {
        self.make_way();
        self.terminal.note(note);
    }

    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.terminal.read(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        self.terminal.write(name, bytes)
    }

    fn ask(&self) -> Option<String> {
        self.make_way();
        self.terminal.ask()
    }

    fn keep_going(&self, progress: Progress) -> bool {
        self.tracer.account(self.terminal);
        self.terminal.keep_going(progress)
    }

    fn observe(&self, simulation: &mut Simulation, moment: Moment) -> bool {
        self.terminal.observe(simulation, moment);
        let (arguments, clock) = (self.tracer.arguments, simulation.clock());
        if let (Some(pace), Moment::Tick) = (arguments.pace, moment) {
            self.keep_pace(clock, pace);
        }
        if (arguments.trace_from.unwrap_or(0.0)..=arguments.trace_to.unwrap_or(f64::MAX))
            .contains(&clock)
        {
            self.tracer.record(simulation, moment);
        }
        self.tracer.account(self.terminal);
        self.terminal.is_wanted()
    }
}
