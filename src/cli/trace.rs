//! `--trace`, `--states` and `--pace`: the options of `gpss run` that follow a run move by move.

use std::cell::{Cell, RefCell};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::Misuse;
use super::arguments::{count, number, time};
use super::output::{is_same_file, unwritable};
use super::terminal::{Terminal, is_interrupted};
use crate::diagnostic::wording::{excerpt, nearest, suggestion};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Happening, Host, Kind, Moment, Progress, Simulation, Snapshot, Stop};
use crate::folder;
use crate::program::Program;
use crate::report::States;
use crate::report::trace::{CSV_HEADING, Entry};
use crate::source::FileError;
use crate::translation::Translation;

/// The table of states is held until the run ends, when its columns are known.
const MOST_STATES: usize = 100_000;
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
    #[arg(long, value_name = "UNITS", value_parser = pace)]
    pace: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Jsonl,
    Csv,
}

fn pace(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|&pace| pace > 0.0).ok_or_else(|| "this must be above 0".to_owned())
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
            Diagnostic::error("no model is given").hint("for example: `gpss run shop.gps --trace`")
        };
        Ok((model.ok_or_else(missing)?, own))
    }
}

/// A place to write to, which remembers its first failure.
struct Sink {
    path: PathBuf,
    format: Format,
    is_file: bool,
    writer: BufWriter<Box<dyn Write>>,
    failure: Option<io::Error>,
}

impl Sink {
    fn open(path: Option<&Path>, format: Option<Format>, model: Option<&Path>) -> Misuse<Self> {
        let extension = path.and_then(Path::extension).unwrap_or_default().to_ascii_lowercase();
        let writer: Box<dyn Write> = match path {
            None => Box::new(io::stderr()),
            Some(path) if path == Path::new("-") => Box::new(io::stdout()),
            Some(path) if is_same_file(path, model) || extension == "gps" => {
                return Err(unwritable(path, "that is the name of a model"));
            }
            Some(path) => {
                Box::new(File::create(path).map_err(|it| unwritable(path, &folder::reason(&it)))?)
            }
        };
        let format = format.unwrap_or(match extension.to_str() {
            Some("jsonl" | "ndjson" | "json") => Format::Jsonl,
            Some("csv") => Format::Csv,
            _ => Format::Text,
        });
        let is_file = path.is_some_and(|path| path != Path::new("-"));
        Ok(Self {
            path: path.unwrap_or(Path::new("-")).to_owned(),
            format,
            is_file,
            writer: BufWriter::new(writer),
            failure: None,
        })
    }

    fn write(&mut self, text: &str) {
        self.failure = self.failure.take().or_else(|| self.writer.write_all(text.as_bytes()).err());
    }

    fn flush(&mut self) {
        self.failure = self.failure.take().or_else(|| self.writer.flush().err());
    }

    fn finish(mut self) -> Misuse<()> {
        self.flush();
        let failure = self.failure.filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
        failure.map_or(Ok(()), |error| Err(unwritable(&self.path, &folder::reason(&error))))
    }
}

pub struct Tracer<'a> {
    translation: &'a Translation,
    arguments: &'a Arguments,
    blocks: Vec<u32>,
    trace: Option<RefCell<Sink>>,
    states: Option<RefCell<(Sink, States)>>,
    /// A real instant, and the clock at it.
    anchor: Cell<Option<(Instant, f64)>>,
}

impl<'a> Tracer<'a> {
    /// `None` if the run is not to be followed.
    pub fn new(
        arguments: &'a Arguments,
        translation: &'a Translation,
        model: Option<&Path>,
    ) -> Misuse<Option<Self>> {
        if arguments.trace.is_none() && arguments.states.is_none() && arguments.pace.is_none() {
            return Ok(None);
        }
        let blocks =
            arguments.trace_block.iter().map(|word| find_block(&translation.program, word));
        let blocks = blocks.collect::<Misuse<_>>()?;
        let open =
            |path: &Option<PathBuf>| Sink::open(path.as_deref(), arguments.trace_format, model);
        let mut trace = arguments.trace.as_ref().map(open).transpose()?;
        if let Some(sink) = trace.as_mut().filter(|sink| sink.format == Format::Csv) {
            sink.write(CSV_HEADING);
        }
        let states = arguments.states.as_ref().map(open).transpose()?;
        let states = states.map(|sink| RefCell::new((sink, States::default())));
        Ok(Some(Self {
            translation,
            arguments,
            blocks,
            trace: trace.map(RefCell::new),
            states,
            anchor: Cell::default(),
        }))
    }

    pub fn run(&self, terminal: &Terminal) -> Result<(), Stop> {
        if self.trace.as_ref().is_some_and(|sink| !sink.borrow().is_file) {
            terminal.hide_progress();
        }
        let host = Traced { tracer: self, terminal };
        let result = self.translation.run_prepared(&host, |simulation| simulation.observe());
        host.make_way();
        result
    }

    pub fn finish(self) -> Misuse<()> {
        if let Some((mut sink, states)) = self.states.map(RefCell::into_inner) {
            sink.write(&if sink.format == Format::Csv { states.csv() } else { states.text() });
            sink.finish()?;
            if states.len() == MOST_STATES {
                let note = Diagnostic::new(
                    Severity::Note,
                    format!("the table of states ends after {MOST_STATES} rows"),
                );
                super::render::print(
                    &Default::default(),
                    &[note.hint("choose a part with `--trace-from` and `--trace-to`")],
                );
            }
        }
        self.trace.map_or(Ok(()), |sink| sink.into_inner().finish())
    }

    fn is_wanted(&self, happening: &Happening) -> bool {
        let transactions = &self.arguments.trace_transaction;
        (self.blocks.is_empty()
            || happening.block.is_some_and(|block| self.blocks.contains(&block)))
            && (transactions.is_empty()
                || happening.transactions.iter().any(|it| transactions.contains(it)))
    }

    fn record(&self, simulation: &Simulation, moment: Moment) {
        let mut states =
            self.states.as_ref().map(RefCell::borrow_mut).filter(|it| it.1.len() < MOST_STATES);
        if self.trace.is_none() && states.is_none() {
            return;
        }
        for happening in simulation.happenings(moment).iter().filter(|it| self.is_wanted(it)) {
            states.iter_mut().for_each(|states| states.1.note(happening, simulation));
            let Some(mut sink) = self.trace.as_ref().map(RefCell::borrow_mut) else { continue };
            let entry = Entry::new(happening, &self.translation.program, &self.translation.sources);
            let line = match sink.format {
                Format::Text => entry.text(),
                Format::Jsonl => entry.json(),
                Format::Csv => entry.csv(),
            };
            sink.write(&line);
            if happening.kind == Kind::Clock && self.arguments.pace.is_some() {
                sink.flush();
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
                |meant| suggestion(word, meant),
            );
            Diagnostic::error(format!("the model has no block `{}`", excerpt(word))).hint(hint)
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
        self.tracer.trace.iter().for_each(|sink| sink.borrow_mut().flush());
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

    fn keep_going(&self, progress: Progress) -> bool {
        self.terminal.keep_going(progress)
    }

    fn observe(&self, simulation: &mut Simulation, moment: Moment) -> bool {
        self.terminal.observe(simulation, moment);
        let (Tracer { arguments, trace, .. }, clock) = (self.tracer, simulation.clock());
        if let (Some(pace), Moment::Tick) = (arguments.pace, moment) {
            self.keep_pace(clock, pace);
        }
        if (arguments.trace_from.unwrap_or(0.0)..=arguments.trace_to.unwrap_or(f64::MAX))
            .contains(&clock)
        {
            self.tracer.record(simulation, moment);
        }
        !is_interrupted() && trace.as_ref().is_none_or(|sink| sink.borrow().failure.is_none())
    }
}
