//! `gpss fmt`.

use std::io::{IsTerminal, stdout};
use std::path::Path;

use super::arguments::Fmt;
use super::output::Output;
use super::{Misuse, Status, print, render};
use crate::os::guard::unwritable;
use crate::os::{Input, folder};
use crate::{Formatted, Options};

pub fn format(path: &Path, arguments: &Fmt) -> Misuse<Status> {
    let input = Input::read_gpss(path, &Options::default())?;
    let options = arguments.dialect.into_iter().fold(Options::default(), Options::dialect);
    let options = arguments.encoding.into_iter().fold(options, Options::encoding);
    let model = match Formatted::new(&input.name, &input.bytes, &options) {
        Ok(model) => model,
        Err(errors) => {
            render::show(&errors);
            return Ok(Status::Faulty);
        }
    };
    render::remark(model.dialect_note().as_ref());
    render::show(model.errors());
    let status = if model.errors().is_empty() { Status::Done } else { Status::Faulty };
    // A saved file has a layout of its own, which is not ours to judge or to replace.
    let is_unaligned = model.is_changed() && !model.is_saved();
    match input.path.filter(|_| !model.is_saved()) {
        _ if arguments.check && is_unaligned => {
            print(&format!("{}\n", input.name)).and(Ok(Status::Faulty))
        }
        _ if arguments.check => Ok(status),
        None => show(&model).and(Ok(status)),
        Some(path) if is_unaligned && model.errors().is_empty() => overwrite(&path, &model),
        Some(_) => Ok(status),
    }
}

fn show(model: &Formatted) -> Misuse<()> {
    render::show(&model.warnings());
    let mut output = Output::standard();
    // What goes to a file or an editor is the model itself, and must stay exact.
    if stdout().is_terminal() {
        output.write(model.text())
    } else {
        output.write_verbatim(model.text())
    }
    output.finish()
}

fn overwrite(path: &Path, model: &Formatted) -> Misuse<Status> {
    match model.bytes() {
        Ok(bytes) => folder::replace(path, &bytes)
            .map(|()| Status::Done)
            .map_err(|error| unwritable(path, crate::os::reason(&error))),
        Err(error) => {
            render::show(&error.into());
            Ok(Status::Misused)
        }
    }
}
