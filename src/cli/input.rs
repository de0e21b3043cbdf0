//! Compiles a model's file, and keeps results from going to any file that it uses.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Misuse, Status, render};
use crate::os::guard::{self, Role};
pub use crate::os::{Input, expand};
use crate::{Compiled, Diagnostics, Disk, Options};

/// Shows the diagnostics. The inner error is the status for a model that has errors.
pub fn compile(input: &Input, options: &Options, disk: Disk) -> Misuse<Result<Compiled, Status>> {
    let disk = Arc::new(disk);
    Ok(match Compiled::with_files(&input.name, &input.bytes, options, disk.clone()) {
        Ok(model) => {
            protect(&disk, model.named_files())?;
            tell(model.warnings());
            Ok(model)
        }
        Err(errors) => {
            protect(&disk, std::iter::empty())?;
            Err(tell(&errors))
        }
    })
}

/// Fails if results are to go to a file that the model has included, or names.
pub fn protect<'a>(disk: &Disk, named: impl Iterator<Item = &'a str>) -> Misuse<()> {
    disk.included().iter().try_for_each(|path| guard::reads(path, Role::Included))?;
    let mut paths =
        named.collect::<BTreeSet<_>>().into_iter().filter_map(|name| disk.path_of(name));
    paths.try_for_each(|path| guard::reads(&path, Role::Stream))
}

/// Shows what was found in a model, and then its dialect, which may explain it all.
pub fn tell(diagnostics: &Diagnostics) -> Status {
    render::show(diagnostics);
    render::remark(diagnostics.dialect_note());
    status(diagnostics)
}

pub fn status(diagnostics: &Diagnostics) -> Status {
    match diagnostics.has_errors() {
        true if diagnostics.blames_options() => Status::Misused,
        true => Status::Faulty,
        false => Status::Done,
    }
}
