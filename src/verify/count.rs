//! Works out the count that the author of a report typed into GPSS World's START dialog.
//!
//! The report's TERMINATE blocks usually add up to it. Otherwise it is sought: the clock and the
//! entry counts only grow with the count, so they show whether a run is short of the report or
//! past it. They vote, so that one altered figure does not mislead the search.

use std::cmp::Ordering;

use super::comparison::{Comparison, Reference};
use super::printed::{Key, Printed, Row, Section, number};
use super::trial::{Cut, Sight, Trial, command, start};
use crate::engine::Run;
use crate::program::{Action, Command, CommandKind, Program};

const CUMULATIVE: [&str; 9] = [
    "END TIME",
    "ENTRY COUNT",
    "ENTRIES",
    "ENTRY",
    "FREQUENCY",
    "RELATIVE CLOCK",
    "TOTAL",
    "TOTAL ENTRIES",
    "SAMPLE COUNT",
];
/// START takes no more.
const MOST: u64 = i32::MAX as u64;
/// So many counts that all agree with the growing figures are told apart by the others.
const MOST_TIES: usize = 200;
/// A run that shows none of the report's growing figures after so many looks never will.
const MOST_BLIND_LOOKS: u32 = 12;

/// The model's commands up to its last START, if it has one, and then these counts.
pub fn commands(program: &Program, counts: &[u64]) -> Vec<Command> {
    let last = program.commands.iter().rposition(|it| matches!(it.kind, CommandKind::Start { .. }));
    let mut commands = program.commands[..last.unwrap_or(program.commands.len())].to_vec();
    if let Some((&count, warm_ups)) = counts.split_last() {
        commands.extend(
            warm_ups.iter().flat_map(|&it| [start(it, false), command(CommandKind::Reset)]),
        );
        commands.push(start(count, true));
    }
    commands
}

/// What the report's TERMINATE blocks have taken off the count.
pub fn terminated(program: &Program, report: &Printed) -> Option<u64> {
    let mut sum = 0.0;
    for (place, block) in (1_u32..).zip(&program.blocks) {
        let Action::Terminate(amount) = &block.action else { continue };
        let (amount, label) =
            (amount.literal()?.trunc(), block.label.map(|it| program.names.capitals(it)));
        if amount > 0.0 {
            let is_its =
                |row: &&Row| row.key.name == place.to_string() || Some(&*row.key.name) == label;
            let row = report.section(Section::Block).find(is_its)?;
            sum += amount * row.number("ENTRY COUNT").or(row.number("TOTAL"))?;
        }
    }
    Some(sum as u64).filter(|it| (1..=MOST).contains(it))
}

/// The time of the RESET from which the report counts, if there was one.
pub fn warm_up(report: &Printed) -> Option<f64> {
    let clock = report.section(Section::Clock).next()?;
    let elapsed = || Some(clock.number("ABSOLUTE CLOCK")? - clock.number("RELATIVE CLOCK")?);
    clock.number("START TIME").or_else(elapsed).filter(|&it| it > 0.0)
}

/// The figures of a report that grow as a run goes on.
pub struct Goal {
    figures: Vec<(Key, &'static str, f64)>,
    places: usize,
    blind_looks: u32,
}

impl Goal {
    pub fn new(report: &Printed) -> Self {
        let figures = report.rows.iter().flat_map(|row| {
            // The first figures of a row that has lost its last columns are where they belong.
            let cells = row.cells.iter().enumerate().map(|(at, cell)| {
                match (cell.column, row.key.section, at) {
                    ("", Section::Facility, 0) => ("ENTRIES", cell),
                    ("", Section::Queue, 2) => ("ENTRY", cell),
                    (column, ..) => (column, cell),
                }
            });
            let cells = cells.filter(|it| CUMULATIVE.contains(&it.0));
            cells.filter_map(|(column, cell)| Some((row.key.clone(), column, number(&cell.text)?)))
        });
        Self {
            figures: figures.filter(|it| it.2 > 0.0).collect(),
            places: report.places(),
            blind_looks: 0,
        }
    }

    /// Whether the run is short of the report, level with it or past it.
    pub fn position(&mut self, run: &Run) -> Ordering {
        let reference = Reference::new(&run.simulation.snapshot(), self.places);
        let (mut ahead, mut level, mut behind, mut is_far) = (0, 0, 0, false);
        let mut is_blind = true;
        for (key, column, wanted) in &self.figures {
            let reached = reference.row(key).and_then(|row| row.number(column)).unwrap_or(0.0);
            is_blind &= reached == 0.0;
            // The others may be stuck for good, if this is not the report's model.
            is_far |= reached > 20.0 * wanted + 1000.0;
            match reached.total_cmp(wanted) {
                Ordering::Greater => ahead += 1,
                Ordering::Equal => level += 1,
                Ordering::Less => behind += 1,
            }
        }
        self.blind_looks += u32::from(is_blind);
        match ahead.cmp(&behind) {
            _ if self.blind_looks > MOST_BLIND_LOOKS || (is_far && level == 0) => Ordering::Greater,
            Ordering::Less if is_far && level < behind => Ordering::Greater,
            position => position,
        }
    }
}

/// A run that stands where a START has ended, with the count that it has used up since the RESET.
#[derive(Clone)]
struct Stage {
    run: Run,
    count: u64,
}

/// The counts that bring a run nearest to the report. Fails only if the search was cancelled.
pub fn search(trial: &Trial, report: &Printed) -> Result<Vec<u64>, Cut> {
    let mut run = trial.begin(commands(&trial.translation.program, &[]), false);
    match trial.follow(&mut run, &mut |_| true) {
        Err(Cut::Cancelled) => return Err(Cut::Cancelled),
        Err(_) => return Ok(vec![1]),
        Ok(()) => {}
    }
    let (mut stage, mut counts) = (Stage { run, count: 0 }, Vec::new());
    // The model's own commands may have made the warm-up.
    let time = warm_up(report).map(|it| it - libm::exp10(-(report.places() as f64)));
    if let Some(time) = time.filter(|&it| it > stage.run.simulation.clock()) {
        let position = &mut |run: &Run| run.simulation.clock().total_cmp(&time);
        let short = last_short(trial, stage, position)?;
        let Some(mut warm) = step(trial, &short, 1, &mut |_| Ordering::Less)? else {
            return Ok(vec![short.count + 1]);
        };
        counts.push(warm.count);
        if !send(&mut warm.run, command(CommandKind::Reset))
            || trial.follow(&mut warm.run, &mut |_| true).is_err()
        {
            return Ok(counts);
        }
        stage = Stage { count: 0, ..warm };
    }
    let mut goal = Goal::new(report);
    let position = &mut |run: &Run| goal.position(run);
    let mut stage = last_short(trial, stage, position)?;
    let distance = |stage: &Stage| {
        let reference = Reference::new(&stage.run.simulation.snapshot(), report.places());
        (Comparison::new("", report, &reference).differences.len(), stage.count)
    };
    let (mut nearest, fallback) = ((stage.count > 0).then(|| distance(&stage)), stage.count + 1);
    for _ in 0..MOST_TIES {
        let Some(next) = step(trial, &stage, 1, position)? else { break };
        nearest = nearest.into_iter().chain([distance(&next)]).min();
        if position(&next.run).is_gt() {
            break;
        }
        stage = next;
    }
    counts.push(nearest.map_or(fallback, |it| it.1));
    Ok(counts)
}

/// Goes on by steps that double, and then by steps that halve, while it stays short of the goal.
fn last_short(
    trial: &Trial,
    mut stage: Stage,
    position: &mut dyn FnMut(&Run) -> Ordering,
) -> Result<Stage, Cut> {
    let (mut stride, mut is_growing) = (1, true);
    while stride > 0 {
        match step(trial, &stage, stride, position)?.filter(|it| position(&it.run).is_lt()) {
            Some(next) => stage = next,
            None => is_growing = false,
        }
        stride = if is_growing { stride * 2 } else { stride / 2 };
    }
    Ok(stage)
}

/// One more START. Gives nothing if that fails, or is still going when the goal is passed.
fn step(
    trial: &Trial,
    stage: &Stage,
    stride: u64,
    position: &mut dyn FnMut(&Run) -> Ordering,
) -> Result<Option<Stage>, Cut> {
    let mut run = stage.run.clone();
    if (trial.is_cancelled)() {
        return Err(Cut::Cancelled);
    }
    if stage.count + stride > MOST || !send(&mut run, start(stride, false)) {
        return Ok(None);
    }
    match trial.follow(&mut run, &mut |it| !matches!(it, Sight::Run(run) if position(run).is_gt()))
    {
        Err(Cut::Cancelled) => Err(Cut::Cancelled),
        Err(_) => Ok(None),
        Ok(()) => {
            // The last TERMINATE may have taken more than was left.
            let excess = trial.evaluate(&mut run, "TG1").map_or(0, |left| (-left) as u64);
            Ok(Some(Stage { run, count: stage.count + stride + excess }))
        }
    }
}

fn send(run: &mut Run, command: Command) -> bool {
    let fragment = Program { commands: vec![command], ..run.simulation.scope() };
    run.send(&fragment, None).is_ok()
}
