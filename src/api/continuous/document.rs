//! All the runs of a program as one page, picture or workbook.

use super::{Ending, Model, Results};
use crate::api::{Curves, Diagnostic};
use crate::csmp::csv;
use crate::present::page::Page;
use crate::present::sheet::{Cell, Sheet};
use crate::present::workbook::{MOST_CELLS, workbook};
use crate::text::{Catalog, Text, text};

/// The text of the runs that a page holds.
const TEXT_BYTES: usize = 400_000;

/// Gathers the results of a program's runs. Each variable that it prints or plots has a chart,
/// unless [`Model::plot`] has chosen others.
pub struct Document<'a> {
    model: &'a Model,
    catalog: Catalog,
    curves: Curves,
    rows: Vec<Vec<Cell>>,
    text: String,
    warnings: Vec<String>,
}

impl<'a> Document<'a> {
    /// With no runs yet.
    pub fn new(model: &'a Model, catalog: &Catalog) -> Self {
        let (program, mut curves) = (&model.program, Curves::default());
        let usual = program.columns.iter().skip(1).map(|&slot| vec![slot]).take(Curves::MOST);
        let charts =
            if program.charts.is_empty() { usual.collect() } else { program.charts.clone() };
        charts.iter().for_each(|slots| curves.add_chart(slots.iter().map(|&it| program.name(it))));
        curves.is_continuous = true;
        let warnings = model.warnings().iter().map(|it| it.message().translated(catalog)).collect();
        Self {
            model,
            catalog: catalog.clone(),
            curves,
            rows: Vec::new(),
            text: String::new(),
            warnings,
        }
    }

    /// Adds one of the model's runs.
    pub fn add(&mut self, results: &Results) {
        let (program, run) = (&self.model.program, &results.run.run);
        let column = |name: &String| results.column_names().position(|it| it == name);
        let columns = Vec::from_iter(self.curves.names().iter().map(column));
        self.curves.is_partial = !matches!(results.ending(), Ending::Finished);
        self.curves.begin_run(program.caption(run));
        for (_, row) in results.record.rows() {
            let values =
                columns.iter().map(|at| at.and_then(|at| row.get(at).copied()).unwrap_or(f64::NAN));
            self.curves.push(row[0], &Vec::from_iter(values), false);
        }
        // One row more than a workbook takes is enough to have it refused.
        let room = (MOST_CELLS / csv::headings(program).len() + 1).saturating_sub(self.rows.len());
        let rows = csv::rows(program, run, &results.record).take(room);
        self.rows.extend(rows.map(|row| row.into_iter().map(Cell::from).collect()));
        if self.text.len() <= TEXT_BYTES {
            self.text += &results.text(&self.catalog);
        }
        results.warnings().iter().for_each(|it| self.warn(it.message()));
    }

    /// Adds a warning, such as that the results are partial.
    pub fn warn(&mut self, warning: &Text) {
        self.warnings.push(warning.translated(&self.catalog));
    }

    /// The values at each time of output.
    pub fn curves(&self) -> &Curves {
        &self.curves
    }

    /// One page, with the charts, the program and its tables.
    pub fn html(&self) -> String {
        let (words, sources) = (|text: Text| text.translated(&self.catalog), &self.model.sources);
        let mut page = Page::new(sources.name(Default::default()), &self.catalog);
        self.warnings.iter().for_each(|it| page.warning(it));
        page.heading(&words(text!("Curves")));
        page.charts(self.curves.charts(&self.catalog));
        for (heading, text) in [
            (text!("Program"), &**sources.text(Default::default())),
            (text!("Results"), &self.text),
        ] {
            page.heading(&words(heading));
            let fitting = &text[..text.floor_char_boundary(TEXT_BYTES)];
            // No figure is cut in two.
            page.preformatted(if fitting == text {
                text
            } else {
                fitting.rsplit_once('\n').map_or("", |it| it.0)
            });
            if fitting != text {
                page.paragraph(&words(text!("The rest is left out for room.")));
            }
        }
        page.finish(None)
    }

    /// A workbook with the one table of all runs, and the charts.
    ///
    /// # Errors
    ///
    /// The results are too many for a workbook.
    pub fn xlsx(self) -> Result<Vec<u8>, Diagnostic> {
        let runs = Sheet::new("runs", csv::headings(&self.model.program), self.rows);
        Ok(workbook([runs, self.curves.into_sheet(&self.catalog), Sheet::notes(self.warnings)])?)
    }
}
