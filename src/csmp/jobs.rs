//! The data and control statements that are in force at each END.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::names::{FINTIM, Kind, Names, Slot, TIME, TIMERS, note_once};
use super::structure::Node;
use super::tree::{Expr, Name, Plot, Section, Setting, Statement};
use crate::diagnostic::{Diagnostic, Span, error};
use crate::language::Warning;
use crate::text::wording::{nearest, suggestion};
use crate::text::{Text, all_of, plural, text};

const MOST_RUNS: usize = 10_000;

#[derive(Clone, Default)]
pub struct Job {
    /// There is a run for each way to take one value from every list.
    pub settings: BTreeMap<Slot, Vec<f64>>,
    pub curves: BTreeMap<Slot, Arc<[[f64; 2]]>>,
    pub titles: Vec<String>,
    pub labels: Vec<String>,
    pub printed: Vec<Slot>,
    pub plots: Vec<Plot<Slot>>,
    pub ranges: Vec<Slot>,
    /// The run ends when a variable reaches its goal, which is a number or a slot.
    pub goals: Vec<(Slot, Node)>,
    /// METHOD RECT.
    pub is_rectangular: bool,
}

impl Job {
    pub fn runs(&self) -> usize {
        self.settings.values().fold(1, |runs, values| runs.saturating_mul(values.len()))
    }

    /// What a statement gives anew after END takes the place of what it gave before.
    fn inherit(&mut self, earlier: &Job) {
        fn keep<T: Clone>(own: &mut Vec<T>, earlier: &[T]) {
            if own.is_empty() {
                own.extend_from_slice(earlier);
            }
        }
        keep(&mut self.titles, &earlier.titles);
        keep(&mut self.labels, &earlier.labels);
        keep(&mut self.printed, &earlier.printed);
        keep(&mut self.plots, &earlier.plots);
        keep(&mut self.ranges, &earlier.ranges);
        keep(&mut self.goals, &earlier.goals);
    }
}

pub fn gather(
    statements: &[Statement],
    names: &mut Names,
    until: Option<f64>,
    found: &mut Vec<Diagnostic>,
) -> Vec<Job> {
    let (mut jobs, mut runs) = (Vec::<Job>::new(), 0_usize);
    for group in statements.split_inclusive(|it| matches!(it, Statement::End(_))) {
        let Some((&Statement::End(end), group)) = group.split_last() else { continue };
        if group.is_empty() && !jobs.is_empty() {
            continue;
        }
        let earlier = jobs.last().cloned().unwrap_or_default();
        let Job { settings, curves, is_rectangular, .. } = earlier.clone();
        let job = Job { settings, curves, is_rectangular, ..Job::default() };
        let mut builder =
            JobBuilder { job, names, found, seen: HashMap::new(), is_rerun: !jobs.is_empty() };
        group.iter().for_each(|statement| builder.take(statement));
        let mut job = builder.job;
        job.inherit(&earlier);
        job.settings.extend(until.map(|time| (FINTIM, vec![time])));
        if jobs.is_empty() && !job.settings.contains_key(&FINTIM) {
            found.push(
                Diagnostic::error("no-end-time", text!("the program does not say how long to run"))
                    .hint(text!("before END, write for example `TIMER FINTIM=10.0, PRDEL=0.5`")),
            );
        }
        runs = runs.saturating_add(job.runs());
        if runs > MOST_RUNS {
            let message = plural!(
                MOST_RUNS,
                "the program asks for more than {n} run",
                "the program asks for more than {n} runs"
            );
            found.push(Diagnostic::error("too-many-runs", message).at(end));
            break;
        }
        jobs.push(job);
    }
    jobs
}

/// What is wrong with this value of a timer, if anything.
pub fn timer_fault(name: &str, value: f64) -> Option<Text> {
    match name {
        "FINTIM" => (value < 0.0).then(|| text!("FINTIM cannot be negative")),
        _ => (value <= 0.0).then(|| text!("{name} must be above 0", name)),
    }
}

struct JobBuilder<'a> {
    job: Job,
    names: &'a mut Names,
    found: &'a mut Vec<Diagnostic>,
    seen: HashMap<Slot, Span>,
    is_rerun: bool,
}

impl JobBuilder<'_> {
    fn take(&mut self, statement: &Statement) {
        match statement {
            Statement::Title(text) => self.job.titles.push(text.clone()),
            Statement::Label(text) => self.job.labels.push(text.clone()),
            Statement::Data(settings) => {
                for (name, values) in settings {
                    let slot = self.redefinable(name, Kind::Parameter);
                    self.job.settings.extend(slot.map(|slot| (slot, values.clone())));
                }
            }
            Statement::Timer(settings) => settings.iter().for_each(|it| self.timer(it)),
            Statement::Curve(name, numbers) => self.curve(name, numbers),
            Statement::Print(names) => {
                let slots = self.slots(names);
                self.job.printed.extend(slots);
            }
            Statement::Range(names) => {
                let slots = self.slots(names);
                self.job.ranges.extend(slots);
            }
            Statement::Plot(plots) => plots.iter().for_each(|plot| self.plot(plot)),
            Statement::Finish(conditions) => {
                for (name, goal) in conditions {
                    let goal = match goal {
                        Expr::Number(value) => Node::Number(*value),
                        Expr::Name(other) | Expr::Call(other, _) => Node::Slot(self.slot(other)),
                    };
                    let slot = self.slot(name);
                    self.job.goals.push((slot, goal));
                }
            }
            Statement::Method(name) => self.method(name),
            Statement::Equation(..) | Statement::Section(_) | Statement::End(_) => {}
        }
    }

    fn slot(&mut self, name: &Name) -> Slot {
        self.names.value(name, Section::Dynamic, self.found)
    }

    fn slots(&mut self, names: &[Name]) -> Vec<Slot> {
        names.iter().map(|name| self.slot(name)).collect()
    }

    /// Before the first END, the declaration of the names has made these checks.
    fn redefinable(&mut self, name: &Name, wanted: Kind) -> Option<Slot> {
        let (slot, kind) = self.names.resolve(name, self.found)?;
        if self.is_rerun && kind != wanted {
            let message = match wanted {
                Kind::Curve => {
                    text!("`{name}` is not a FUNCTION of the first run", name = name.text)
                }
                _ => text!("`{name}` is not a parameter of the first run", name = name.text),
            };
            self.found.push(Diagnostic::error("not-redefinable", message).at(name.span));
        } else if self.is_rerun {
            self.found.extend(note_once(&mut self.seen, slot, name));
        }
        Some(slot)
    }

    fn timer(&mut self, (name, values): &Setting) {
        let Name { text, span } = name;
        match self.names.find(text) {
            Some((slot, Kind::Timer)) => {
                let fault = values.iter().find_map(|&value| timer_fault(text, value));
                self.found
                    .extend(fault.map(|fault| Diagnostic::error("bad-timer", fault).at(*span)));
                self.found.extend(note_once(&mut self.seen, slot, name));
                self.job.settings.insert(slot, values.clone());
            }
            Some((TIME, _)) if values == &[0.0] => {}
            Some((TIME, _)) => self.found.push(error!(
                "unsupported",
                *span, "a start at a TIME other than 0 is not supported"
            )),
            _ if matches!(text.as_str(), "DELMIN" | "DELMAX") => self.found.push(
                (Warning::IgnoredText.says(text!("{text} has no effect", text)).at(*span))
                    .note(text!("steps are as short as accuracy demands, and no longer than DELT")),
            ),
            _ => {
                let hint = nearest(text, TIMERS).map(|meant| suggestion(text, meant));
                let hint =
                    hint.unwrap_or_else(|| text!("it sets {timers}", timers = all_of(TIMERS)));
                self.found
                    .push(error!("unknown-timer", *span, "TIMER has no `{text}`", text).hint(hint));
            }
        }
    }

    fn curve(&mut self, name: &Name, numbers: &[f64]) {
        let (points, rest) = numbers.as_chunks::<2>();
        if !rest.is_empty() {
            self.found.push(error!(
                "bad-function",
                name.span,
                "the last point of `{name}` lacks its value",
                name = name.text
            ));
        } else if let Some(pair) = points.windows(2).find(|pair| pair[1][0] <= pair[0][0]) {
            let (before, after) = (pair[0][0], pair[1][0]);
            let error = error!(
                "bad-function",
                name.span,
                "the points of `{name}` must go from left to right",
                name = name.text
            );
            self.found.push(error.note(text!("{after} follows {before}", after, before)));
        }
        let slot = self.redefinable(name, Kind::Curve);
        self.job.curves.extend(slot.map(|slot| (slot, points.into())));
    }

    fn plot(&mut self, &Plot { ref variable, low, high, ref beside }: &Plot<Name>) {
        if low.zip(high).is_some_and(|(low, high)| low >= high) {
            self.found.push(error!(
                "bad-plot-scale",
                variable.span, "the lower end of a plot's scale comes first"
            ));
        }
        let plot = Plot { variable: self.slot(variable), low, high, beside: self.slots(beside) };
        self.job.plots.push(plot);
    }

    fn method(&mut self, Name { text, span }: &Name) {
        self.job.is_rectangular = text == "RECT";
        match text.as_str() {
            "RKS" | "RKSDP" | "RECT" => {}
            "RKSFX" | "TRAPZ" | "SIMP" | "ADAMS" | "MILNE" | "STIFF" => self.found.push(
                (Warning::IgnoredText
                    .says(text!("METHOD {text} is replaced by RKS", text))
                    .at(*span))
                .note(text!(
                    "the results are those of Runge–Kutta steps with control of the error"
                )),
            ),
            _ => self.found.push(
                error!("unsupported", *span, "METHOD {text} is not supported", text)
                    .hint(text!("the methods are RKS and RECT")),
            ),
        }
    }
}
