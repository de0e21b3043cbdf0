//! `gpss fmt`.

use std::path::Path;

use super::arguments::Fmt;
use super::input::{Input, announce};
use super::output::unwritable;
use super::{Misuse, Status, print, render};
use crate::diagnostic::Diagnostic;
use crate::limits::STACK;
use crate::source::{Form, decode};
use crate::translation::dialect_of;
use crate::{folder, syntax};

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
    announce(&input.name, clue.as_deref());
    let (text, sources, errors) =
        stacker::grow(STACK, || syntax::format(&input.name, &document.text, dialect));
    render::print(&sources, &errors);
    let status = if errors.is_empty() { Status::Done } else { Status::Faulty };
    match (&document.form, &input.path) {
        // A saved file has a layout of its own, which is not ours to judge or to replace.
        (Form::Saved, _) if arguments.check => Ok(status),
        _ if arguments.check && text != document.text => {
            print(&format!("{}\n", input.name)).and(Ok(Status::Faulty))
        }
        _ if arguments.check => Ok(status),
        (Form::Saved, _) | (_, None) => print(&text).and(Ok(status)),
        _ if !errors.is_empty() || text == document.text => Ok(status),
        _ if text.contains(char::REPLACEMENT_CHARACTER)
            && str::from_utf8(&input.bytes).is_err() =>
        {
            let message = format!(
                "`{}` has bytes that could not be decoded, and would lose them",
                input.name
            );
            Err(Diagnostic::error(message).hint("name its `--encoding`"))
        }
        (Form::Plain(manner), Some(path)) => {
            folder::replace(path, &manner.write(&text))
                .map_err(|error| unwritable(path, &folder::reason(&error)))?;
            Ok(status)
        }
    }
}
