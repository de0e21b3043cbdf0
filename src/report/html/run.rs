//! The page of a run.

use std::collections::VecDeque;
use std::sync::Arc;

use super::asked::Asked;
use super::bottleneck::Bottleneck;
use super::{plots, replay, tables};
use crate::engine::{Moment, Simulation, Snapshot};
use crate::present::curves::Curves;
use crate::present::markup::{clip, escape};
use crate::present::page::Page;
use crate::program::Program;
use crate::report::Measured;
use crate::report::diagram::{Diagram, Note};
use crate::report::export::{Export, Outcome};
use crate::report::recording::Recording;
use crate::source::Sources;
use crate::text::{Catalog, Text, plural, text};

// With the bounds of the recording and the charts, these keep a page under 2 MB.
const DIAGRAM_BYTES: usize = 600_000;
const TABLE_BYTES: usize = 250_000;
const EARLIER_BYTES: usize = 120_000;
const SHOWN_BYTES: usize = 16_000;
/// No diagram of more blocks would fit in its bytes.
const MOST_BLOCKS: usize = 2000;

pub struct Html {
    title: String,
    date: String,
    places: usize,
    program: Arc<Program>,
    diagram: Option<Diagram>,
    recording: Recording,
    last: Option<(usize, Snapshot)>,
    /// The markup of as many reports before the last as fit.
    earlier: VecDeque<String>,
    shown: String,
    asked: Asked,
    catalog: Catalog,
}

impl Html {
    pub fn new(
        title: String,
        date: String,
        places: usize,
        program: &Arc<Program>,
        sources: &Sources,
        catalog: &Catalog,
    ) -> Self {
        let is_drawable = (1..=MOST_BLOCKS).contains(&program.blocks.len());
        Self {
            title,
            date,
            places,
            program: Arc::clone(program),
            diagram: is_drawable.then(|| Diagram::new(program, sources, catalog)),
            recording: Recording::default(),
            last: None,
            earlier: VecDeque::new(),
            shown: String::new(),
            asked: Asked::default(),
            catalog: catalog.clone(),
        }
    }

    fn words(&self, text: Text) -> String {
        text.translated(&self.catalog)
    }

    fn summary(&self, page: &mut Page, outcome: &Outcome, bottleneck: Option<&Bottleneck>) {
        let date = &self.date;
        page.paragraph(&self.words(match &self.last {
            Some((_, it)) => {
                text!(
                    "{date}. Time {start} to {end}.",
                    date,
                    start = it.start_time,
                    end = it.end_time
                )
            }
            None => text!("{date}. The run made no report.", date),
        }));
        let warning = match outcome {
            Outcome::Done => None,
            Outcome::Interrupted => Some(text!("Interrupted: this covers the run so far.")),
            Outcome::Stopped(reason) => {
                Some(text!("Partial results: {reason}. This covers the run so far.", reason))
            }
            Outcome::Failed(error) => Some(text!("Error stop: {error}", error = clip(error, 1000))),
        };
        if let Some(warning) = warning {
            page.warning(&self.words(warning));
        }
        if let Some(bottleneck) = bottleneck {
            page.paragraph(&self.words(bottleneck.sentence()));
        }
    }

    /// `None` if it is too large.
    fn picture(&self, bottleneck: Option<&Bottleneck>) -> Option<String> {
        let rows = self.last.as_ref().map_or(&[][..], |(_, snapshot)| &snapshot.blocks);
        let marks = bottleneck.map(|it| it.marks(&self.program)).unwrap_or_default();
        let notes = (0..self.program.blocks.len()).map(|at| {
            let mark = marks.get(at).cloned().flatten().map(|mark| self.words(mark));
            let entries = rows.get(at).map(|row| row.entries.to_string());
            let words: Vec<&str> = entries.as_deref().into_iter().chain(mark.as_deref()).collect();
            Note { text: words.join(" "), is_marked: mark.is_some() }
        });
        let svg = self.diagram.as_ref()?.svg(&self.title, &notes.collect::<Vec<_>>());
        (svg.len() <= DIAGRAM_BYTES).then_some(svg)
    }

    fn reports(&self, page: &mut Page) {
        let Some((number, snapshot)) = &self.last else { return };
        page.heading(&self.words(if *number > 1 {
            text!("Report {number}", number)
        } else {
            text!("Report")
        }));
        page.markup(&tables::report(snapshot, self.places, TABLE_BYTES, &self.catalog));
        if *number > 1 {
            page.heading(&self.words(text!("Earlier reports")));
            self.earlier.iter().for_each(|report| page.markup(report));
        }
        if *number > self.earlier.len() + 1 {
            page.paragraph(&self.words(plural!(
                number - self.earlier.len() - 1,
                "Left out for room: {n} report. JSON and CSV have them all.",
                "Left out for room: {n} reports. JSON and CSV have them all."
            )));
        }
    }
}

impl Export for Html {
    fn is_observer(&self) -> bool {
        true
    }

    fn observe(&mut self, simulation: &Simulation, moment: Moment) {
        self.recording.observe(simulation, moment);
    }

    fn report(&mut self, count: usize, snapshot: Snapshot) -> String {
        self.recording.advance(snapshot.end_time);
        if let Some((count, earlier)) = self.last.replace((count, snapshot)) {
            let (start, end) = (earlier.start_time, earlier.end_time);
            let title = text!("Report {number}: time {start} to {end}", number = count, start, end);
            let title = escape(&self.words(title));
            let tables = tables::report(&earlier, self.places, EARLIER_BYTES / 2, &self.catalog);
            self.earlier
                .push_back(format!("<details><summary>{title}</summary>\n{tables}</details>\n"));
            while self.earlier.iter().map(String::len).sum::<usize>() > EARLIER_BYTES {
                self.earlier.pop_front();
            }
        }
        String::new()
    }

    fn measures(&mut self, all: &[Measured]) -> String {
        self.asked.add(self.last.as_ref().map_or(0, |it| it.0), all);
        String::new()
    }

    fn has_charts(&self) -> bool {
        true
    }

    fn curves(&mut self, curves: &Curves) {
        self.asked.charts = curves.charts(&self.catalog);
    }

    fn show(&mut self, text: &str) -> String {
        if self.shown.len() <= SHOWN_BYTES {
            self.shown.extend([text, "\n"]);
        }
        String::new()
    }

    fn end(&mut self, outcome: &Outcome) -> String {
        let mut page = Page::new(&self.title);
        let snapshot = self.last.as_ref().map(|(_, snapshot)| snapshot);
        let bottleneck = snapshot.and_then(Bottleneck::of);
        self.summary(&mut page, outcome, bottleneck.as_ref());
        let mut script = None;
        if !self.program.blocks.is_empty() {
            page.heading(&self.words(text!("Block diagram")));
            match self.picture(bottleneck.as_ref()) {
                Some(svg) => script = replay::add(&mut page, &svg, &self.recording, &self.catalog),
                None => page.paragraph(
                    &self.words(text!("It is too large for this page; `gpss graph` draws it.")),
                ),
            }
        }
        self.asked.write(&mut page, &self.catalog);
        plots::contents(&mut page, &self.recording, &self.catalog);
        plots::histograms(&mut page, snapshot.map_or(&[], |it| &it.tables), &self.catalog);
        if !self.shown.is_empty() {
            let (kept, rest) = self.shown.split_at(self.shown.floor_char_boundary(SHOWN_BYTES));
            page.heading(&self.words(text!("Shown")));
            page.preformatted(&[kept, if rest.is_empty() { "" } else { "…" }].concat());
        }
        self.reports(&mut page);
        page.finish(script.as_deref())
    }
}
