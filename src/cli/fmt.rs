//! `gpss fmt`.

use std::io::{IsTerminal, stdout};
use std::path::Path;

use super::arguments::Fmt;
use super::input::{Input, announce};
use super::output::{Output, unwritable};
use super::{Misuse, Status, print, render};
use crate::compile::dialect_of;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::Settings;
use crate::limits::stack;
use crate::os::folder;
use crate::source::{Document, Form, decode};
use crate::syntax;

pub fn format(path: &Path, arguments: &Fmt) -> Misuse<Status> {
    let input = Input::read_gpss(path, &Default::default())?;
    let document = match decode(&input.bytes, arguments.encoding) {
        Ok(document) => document,
        Err(error) => {
            render::print(
                &Default::default(),
                &[error.note(format!("the file is `{}`", input.name))],
            );
            return Ok(Status::Faulty);
        }
    };
    let (dialect, clue) = dialect_of(&document, arguments.dialect);
    announce(&input.name, clue.as_ref());
    let (text, sources, errors) =
        stack::fresh(|| syntax::format(&input.name, &document.text, dialect));
    render::print(&sources, &errors);
    let status = if errors.is_empty() { Status::Done } else { Status::Faulty };
    match (&document.form, &input.path) {
        // A saved file has a layout of its own, which is not ours to judge or to replace.
        (Form::Saved, _) if arguments.check => Ok(status),
        _ if arguments.check && text != document.text => {
            print(&format!("{}\n", input.name)).and(Ok(Status::Faulty))
        }
        _ if arguments.check => Ok(status),
        (Form::Saved, _) | (_, None) => {
            render::print(&sources, &dropped_settings(&input.name, &document));
            let mut output = Output::standard();
            // What goes to a file or an editor is the model itself, and must stay exact.
            if stdout().is_terminal() {
                output.write(&text)
            } else {
                output.write_verbatim(&text)
            }
            output.finish().and(Ok(status))
        }
        _ if !errors.is_empty() || text == document.text => Ok(status),
        _ if text.contains(char::REPLACEMENT_CHARACTER)
            && str::from_utf8(&input.bytes).is_err() =>
        {
            let message = format!(
                "`{}` has bytes that could not be decoded, and would lose them",
                input.name
            );
            Err(Diagnostic::unnamed(message).hint("name its `--encoding`"))
        }
        (Form::Plain(manner), Some(path)) => {
            folder::replace(path, &manner.write(&text))
                .map_err(|error| unwritable(path, folder::reason(&error)))?;
            Ok(status)
        }
    }
}

/// A warning for each saved setting that text has no place for.
fn dropped_settings(name: &str, document: &Document) -> Vec<Diagnostic> {
    let warning = |message: String| Diagnostic::unnamed_as(Severity::Warning, message);
    let places = document.six_places.then(|| {
        warning(format!("`{name}` is set to six decimal places, and the text drops that"))
            .hint("run the text with `--places 6`")
    });
    let tolerance = document.tolerance.filter(|&it| it != Settings::default().tolerance);
    let tolerance = tolerance.map(|it| {
        warning(format!("`{name}` sets the tolerance of integration, and the text drops that"))
            .hint(format!("run the text with `--tolerance {it:e}`"))
    });
    let streams = (document.streams != [1; 4]).then(|| {
        let [a, b, c, d] = document.streams;
        warning(format!(
            "`{name}` sets the random streams {a}, {b}, {c} and {d} for time ties and blocks, \
             and the text drops that"
        ))
        .note("no option restores them: here all of these draw from stream 1")
        .hint("keep the saved file for GPSS World")
    });
    [places, tolerance, streams].into_iter().flatten().collect()
}
