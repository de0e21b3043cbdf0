//! A report in the parts that a page shows.

use super::Report;
use crate::api::Compiled;
pub use crate::report::html::{Overview, Section};
use crate::text::Catalog;

impl Report {
    /// Its tables, its histograms and its bottleneck. `model` is the one that was run.
    ///
    /// ```
    /// let text = "GENERATE 10\nSEIZE Desk\nADVANCE 10\nRELEASE Desk\nTERMINATE 1\nSTART 1";
    /// let model = gpss::Compiled::new("desk.gps", text, &Default::default())?;
    /// let overview = model.run()?.reports[0].overview(&model, &Default::default());
    /// assert!(overview.bottleneck.is_some_and(|it| it.ends_with("50.0%.")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn overview(&self, model: &Compiled, catalog: &Catalog) -> Overview {
        Overview::new(&self.snapshot, &model.translation.program, self.places, catalog)
    }
}
