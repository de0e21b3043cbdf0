//! What a user asks to see of one run beyond its report: measures at its end, and curves over time.
//!
//! Both only look, so they change no result.

mod measures;
mod plotter;

pub use measures::Gauge;
pub use plotter::Plotter;

use crate::compile::Translation;
use crate::diagnostic::Diagnostic;
use crate::experiment;
use crate::limits::stack;
use crate::program::Expr;
use crate::source::Sources;
use crate::text::text;

/// An error comes with the texts that it points into.
pub type Refusal = (Diagnostic, Sources);

/// `title` is what messages call the text.
fn lower(title: &str, text: &str, model: &Translation) -> Result<Expr, Refusal> {
    let (mut program, mut sources) = ((*model.program).clone(), model.sources.clone());
    let expr = stack::fresh(|| experiment::lower(title, text, &mut program, &mut sources));
    // A name that DoCommand is yet to bring has no place in the run.
    let expr =
        expr.and_then(|expr| match program.names.ids().nth(model.program.names.ids().len()) {
            Some(new) => Err(Diagnostic::error(
                "unknown-name",
                text!("the model has no name `{name}`", name = program.names.spelling(new)),
            )),
            None => Ok(expr),
        });
    expr.map_err(|error| (error, sources))
}
