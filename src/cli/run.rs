//! `gpss run`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::arguments;
use super::deadline::Deadline;
use super::input::{self, Input};
use super::interruption::{catch_interruptions, is_interrupted};
use super::output::{Format, FormatOrSvg, Output};
use super::progress::Meter;
use super::terminal::{date, typed_line, typed_line_within};
use super::trace::Tracer;
use super::{Misuse, Status, csmp, render};
use crate::diagnostic;
use crate::os::guard;
use crate::text::text;
use crate::{Compiled, Diagnostic, Disk, Ending, Event, Limit, Run, Severity, Writer};

/// The steps between two looks at Ctrl-C, the time limit and the reader.
const BUDGET: u64 = 1 << 16;

pub fn run(arguments: &arguments::Run) -> Misuse<Status> {
    let (options, deadline) = (arguments.options(), arguments.time_limit.start());
    let (model, plots) = arguments.plots.untangle(arguments.model.as_deref());
    let (model, tracing) = arguments.tracing.untangle(model.as_deref())?;
    let input = Input::read(&model, &options)?;
    let format = arguments.format();
    let output = format.open(arguments.output.as_deref())?;
    if input.is_csmp(&options) {
        return csmp::run(&input, arguments, &plots, output, deadline);
    }
    let is_curves_only =
        format == FormatOrSvg::Svg || (format == FormatOrSvg::Csv && plots.is_asked());
    if is_curves_only && !arguments.measures.is_empty() {
        let message = text!("SVG, and CSV with `--plot`, hold only the curves, and no `--measure`");
        return Err(diagnostic::Diagnostic::error("unsuitable-format", message)
            .hint(text!("a page (`.html`) or a workbook (`.xlsx`) has both")));
    }
    let has_waited_in_vain = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_waited_in_vain);
    let meter = Meter::new();
    let bar = meter.clone();
    let read_line = move || {
        bar.clear();
        let Some(remaining) = deadline.remaining() else { return typed_line() };
        let line = Some(remaining).filter(|it| !it.is_zero()).and_then(typed_line_within);
        flag.store(line.is_none() && deadline.has_passed(), Ordering::Relaxed);
        line
    };
    let disk =
        Disk::open(input.path.as_deref(), &arguments.reading.allow, &options)?.asking(read_line);
    let model = match input::compile(&input, &options, disk)? {
        Ok(model) => model,
        Err(status) => return Ok(status),
    };

    let mut run = model.start();
    let usual = (is_curves_only && !plots.is_asked()).then(Vec::new);
    let asked = (arguments.measures.iter().try_for_each(|it| run.measure(it)))
        .and_then(|()| plots.charts().chain(usual).try_for_each(|it| run.plot(&it)));
    let tracer =
        match asked.map_or_else(|error| Ok(Err(error)), |()| Tracer::new(&tracing, &mut run))? {
            Ok(tracer) => tracer,
            Err(error) => {
                render::show(&error.into());
                return Ok(Status::Misused);
            }
        };
    catch_interruptions();
    run.cancel_when(move || is_interrupted() || deadline.has_passed());
    let mut driver = Driver {
        writer: match format.tabular().unwrap_or(Format::Text).textual() {
            Some(format) => Writer::new(&model, format, render::catalog(), date),
            None => Writer::for_workbook(&model, render::catalog()),
        },
        format,
        is_curves_only,
        meter: if tracer.prints() { Meter::hidden() } else { meter },
        run,
        output,
        tracer,
        deadline,
        most_written: options.limit_of(Limit::Written),
        cut: None,
        overflow: None,
    };
    let last = driver.drive(&model);
    if guard::verdict().is_err() {
        // The fault shows where the model uses the file. No results are written.
        if let Event::Failed(fault) = last {
            driver.tell(fault);
        }
        return guard::verdict().map(|()| Status::Misused);
    }
    if has_waited_in_vain.load(Ordering::Relaxed) {
        driver.cut = Some(Cut::TimeLimit);
    }
    let (status, ending) = driver.conclude(last);
    driver.finish(&ending).map(|()| status)
}

/// Why a run was ended from here, other than by Ctrl-C.
#[derive(Clone, Copy, PartialEq)]
enum Cut {
    TimeLimit,
    /// Nobody reads the results any more, and the run leaves nothing else.
    Unread,
}

struct Driver {
    run: Run,
    writer: Writer,
    format: FormatOrSvg,
    /// Whether the curves take the place of all that the writer gives.
    is_curves_only: bool,
    output: Output,
    tracer: Tracer,
    meter: Meter,
    deadline: Deadline,
    most_written: u64,
    cut: Option<Cut>,
    /// The limit that the results have passed, which also ends the run.
    overflow: Option<diagnostic::Diagnostic>,
}

impl Driver {
    /// Gives the event that has ended the run.
    fn drive(&mut self, model: &Compiled) -> Event {
        let (may_write, may_ask) = (model.may_write(), model.may_ask());
        loop {
            let event = self.writer.advance(&mut self.run, BUDGET);
            let text = self.writer.take();
            if !matches!(event, Event::Step(_)) {
                self.tracer.write_states(&mut self.run);
            }
            self.print(&text);
            let is_busy = matches!(event, Event::Yielded) && text.is_empty();
            match event {
                Event::Step(step) => self.tracer.write(&step, &mut self.run),
                Event::Tick(time) => self.keep_pace(time, may_write),
                Event::Note(note) if self.cut != Some(Cut::Unread) => self.show(note),
                Event::Interrupted
                    if self.cut.is_none() && !is_interrupted() && self.deadline.has_passed() =>
                {
                    self.cut = Some(Cut::TimeLimit);
                    return event;
                }
                Event::Failed(_) | Event::Interrupted | Event::Finished => return event,
                _ => {}
            }
            // A model that shows a line at every turn is not to pay for a flush each time, unless
            // the line may be a question.
            if is_busy || may_ask {
                self.output.flush();
            }
            if may_ask {
                self.tracer.flush();
            }
            if is_busy {
                self.meter.update(self.run.clock(), self.run.progress());
            }
            if !self.is_wanted(may_write) {
                self.run.interrupt();
            }
        }
    }

    fn is_wanted(&mut self, may_write: bool) -> bool {
        let is_unread = self.output.has_failed()
            || (self.tracer.has_lost_standard_output() && self.output.is_standard());
        if self.cut.is_none() && !self.run.is_over() {
            if is_unread && !may_write && !self.tracer.is_independent() {
                self.cut = Some(Cut::Unread);
            } else if self.deadline.has_passed() {
                self.cut = Some(Cut::TimeLimit);
            }
        }
        !is_interrupted() && self.cut.is_none() && self.overflow.is_none()
    }

    /// Waits until the real time has caught up with the clock.
    fn keep_pace(&mut self, time: f64, may_write: bool) {
        self.tracer.flush();
        self.output.flush();
        while self.is_wanted(may_write)
            && let Some(clock) = self.tracer.nap(time)
        {
            self.meter.update(clock, None);
        }
    }

    fn print(&mut self, text: &str) {
        if text.is_empty() || self.overflow.is_some() || self.is_curves_only {
            return;
        }
        self.meter.clear();
        if self.output.is_file() && self.output.length() + text.len() as u64 > self.most_written {
            let message = text!(
                "the file of results would hold more than {most} bytes",
                most = self.most_written
            );
            self.overflow = Some(
                diagnostic::Diagnostic::error("results-too-large", message).exceeds(Limit::Written),
            );
            return;
        }
        // The trace is kept in step with whatever else is printed.
        self.tracer.flush();
        self.output.write(text);
        if self.tracer.is_tracing() {
            self.output.flush();
        }
    }

    fn show(&mut self, message: Diagnostic) {
        self.meter.clear();
        self.tracer.flush();
        self.output.flush();
        render::show(&message.into());
    }

    /// Shows a message that the writer has not seen.
    fn tell(&mut self, message: Diagnostic) {
        self.writer.note(&message);
        self.show(message);
    }

    /// Says how the run has ended. A cut counts even if the model has come to an end since.
    fn conclude(&mut self, last: Event) -> (Status, Ending) {
        let time = self.run.clock();
        let last = self.overflow.clone().map_or(last, |it| Event::Failed(it.into()));
        match (last, self.cut) {
            (last, Some(Cut::TimeLimit)) => {
                let error = self.deadline.error();
                let ending = Ending::Stopped(error.message.clone());
                let note = match last {
                    Event::Interrupted => text!(
                        "the last report is partial: it covers the run up to time {time}",
                        time
                    ),
                    Event::Failed(error) if error.limit().is_some() => {
                        text!("the results so far are too large to give")
                    }
                    _ => text!("the model was waiting for a value to be typed"),
                };
                self.tell(error.note(note).into());
                (Status::Faulty, ending)
            }
            (Event::Failed(fault), _) => {
                let ending = Ending::Failed(fault.message().clone());
                self.tell(fault);
                (Status::Faulty, ending)
            }
            (Event::Interrupted, _) if is_interrupted() => {
                let message =
                    text!("interrupted at time {time}; the report covers the run so far", time);
                self.tell(
                    diagnostic::Diagnostic::new(Severity::Note, "interrupted", message).into(),
                );
                (Status::Interrupted, Ending::Interrupted)
            }
            (Event::Interrupted, _) => (Status::Done, Ending::Interrupted),
            _ => (Status::Done, Ending::Done),
        }
    }

    /// Completes the results, however the run has ended. Those of a run that has failed with
    /// nothing to report do not replace a file.
    fn finish(mut self, ending: &Ending) -> Misuse<()> {
        let has_failed = matches!(ending, Ending::Failed(_));
        self.meter.clear();
        self.tracer.flush();
        self.output.flush();
        let traced = std::mem::take(&mut self.tracer).finish(&self.run, has_failed);
        let rest = self.writer.finish(ending);
        self.print(&rest);
        let curves = self.run.curves().filter(|it| it.runs() > 0);
        match (self.format, curves) {
            (FormatOrSvg::Xlsx, _) => self.output.write_verbatim(self.writer.xlsx()?),
            (FormatOrSvg::Csv, Some(curves)) => {
                self.output.write(&(curves.csv() + &ending.mark(render::catalog())))
            }
            (FormatOrSvg::Svg, Some(curves)) => {
                self.output.write(&curves.svg(render::catalog()).unwrap_or_default())
            }
            _ => {}
        }
        let has_overflowed = self.overflow.is_some() || self.writer.has_overflowed();
        // The last part of the results may be what has passed the limit.
        if let Some(error) = self.overflow.filter(|_| !has_failed) {
            return Err(error);
        }
        match self.output.earlier_file() {
            Some(path) if has_overflowed || (has_failed && self.writer.reports() == 0) => {
                render::remark_kept(path);
                traced
            }
            _ if has_overflowed && self.output.is_file() => traced,
            _ => self.output.finish().and(traced),
        }
    }
}
