//! `gpss experiment` and `gpss merge`.

mod arguments;
mod levels;
mod progress;

use std::path::Path;
use std::sync::Arc;

pub use arguments::{Arguments, Merge};

use super::input::{self, Input};
use super::interruption::{catch_interruptions, is_interrupted};
use super::output::{self, Output};
use super::{Misuse, Status, render};
use crate::api::experiments::{Experiment, ExperimentResults, Part, Threads};
use crate::os::guard::{self, Role};
use crate::text::text;
use crate::{Diagnostic, Diagnostics, Disk, Limit, Options};
use arguments::Presentation;
use progress::Progress;

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    Ok(conduct(arguments).unwrap_or_else(refuse))
}

pub fn merge(arguments: &Merge) -> Misuse<Status> {
    Ok(join(arguments).unwrap_or_else(refuse))
}

fn refuse(error: Diagnostic) -> Status {
    render::show(&error.into());
    Status::Misused
}

fn conduct(arguments: &Arguments) -> Result<Status, Diagnostic> {
    let (deadline, plan) = (arguments.time_limit.start(), arguments.plan());
    plan.check()?;
    arguments.check_format()?;
    let options = plan.first_scenario(arguments.options());
    let input = Input::read_gpss(&arguments.model, &options)?;
    let output = arguments.presentation.open()?;
    let disk = Disk::open(input.path.as_deref(), &arguments.reading.allow, &options)?;
    let model = match input::compile(&input, &options, disk)? {
        Ok(model) => model,
        Err(status) => return Ok(status),
    };
    let experiment = Experiment::new(&model, &plan)?;
    render::show(&experiment.warnings());

    catch_interruptions();
    let threads = match arguments.threads {
        Some(count) => Threads::new(count.try_into().unwrap_or(usize::MAX))?,
        None => Threads::per_core()?,
    };
    let experiment =
        experiment.executor(Arc::new(threads)).monitor(Arc::new(Progress::new(deadline)));
    let made = match arguments.shard {
        Some((number, count)) => experiment.conduct_part(number, count).map(Made::Part),
        None => experiment.conduct().map(Made::Whole),
    };
    // That clears the bar.
    drop(experiment);
    guard::verdict()?;
    let is_by_user = is_interrupted();
    let status = match made {
        Ok(Made::Whole(results)) => present(&results, &arguments.presentation, output)?,
        Ok(Made::Part(part)) => store(&part, output)?,
        Err(note) if note.name() == "interrupted" => {
            render::show(&note.into());
            Status::Interrupted
        }
        Err(error) => return Err(error),
    };
    if status == Status::Interrupted && !is_by_user {
        render::show(&deadline.error().into());
        return Ok(Status::Faulty);
    }
    Ok(status)
}

enum Made {
    Whole(ExperimentResults),
    Part(Part),
}

fn join(arguments: &Merge) -> Result<Status, Diagnostic> {
    let target = arguments.presentation.output.as_deref();
    let paths = arguments.parts.iter().flat_map(|path| input::expand(path));
    let parts: Vec<Part> = paths.map(|path| read_part(&path, target)).collect::<Result<_, _>>()?;
    let output = arguments.presentation.open()?;
    let results = ExperimentResults::merge(parts)?;
    render::show(&results.warnings());
    Ok(present(&results, &arguments.presentation, output)?)
}

fn read_part(path: &Path, target: Option<&Path>) -> Result<Part, Diagnostic> {
    if guard::is_same_file(path, target) {
        return Err(output::unwritable(path, text!("it is one of the parts")).into());
    }
    let input = Input::read_as(Role::Data, path, &Options::default().limit(Limit::File, u64::MAX))?;
    Part::read(&input.name, &input.bytes)
}

fn store(part: &Part, mut output: Output) -> Misuse<Status> {
    let status = show_account(&part.account());
    output.write_verbatim(part.write());
    output.finish().map(|()| status)
}

fn present(results: &ExperimentResults, how: &Presentation, mut output: Output) -> Misuse<Status> {
    let catalog = render::catalog();
    match (how.format().textual(), how.is_full()) {
        (Some(format), true) => output.write(&results.write_in_full(format, catalog)),
        (Some(format), false) => output.write(&results.write(format, catalog)),
        (None, has_values) => output.write_verbatim(results.xlsx(has_values, catalog)?),
    }
    let written = match output.earlier_file() {
        Some(path) if results.is_empty() => {
            render::remark_kept(path);
            Ok(())
        }
        _ => output.finish(),
    };
    render::show(&results.cautions());
    let status = show_account(&results.account());
    written.map(|()| if results.is_interrupted() { Status::Interrupted } else { status })
}

fn show_account(account: &Diagnostics) -> Status {
    render::show(account);
    if account.has_errors() { Status::Faulty } else { Status::Done }
}
