//! Carries out commands.

use std::rc::Rc;

use super::entities::{Chain, Facility, Savevalue, Storage, Switch};
use super::level::Outage;
use super::matrix::Matrix;
use super::retries::Cause;
use super::scan::Scan;
use super::scheduler::Ending;
use super::stop::{Result, stop};
use super::{BlockState, Simulation, Stop, Value};
use crate::language::Report;
use crate::program::{Command, CommandKind, Expr, Initial, lower_statement};
use crate::random::Stream;
use crate::source::{Sources, decode, nothing_to_include};
use crate::text::wording::number;

impl Simulation<'_> {
    pub fn execute(&mut self, command: &Command) -> Result<()> {
        // GPSS World primes the GENERATE blocks before any typed command, so that the first
        // arrivals after `CLEAR`, `RMULT` still come from the old seeds. A block that cannot be
        // primed yet may be waiting for this very command.
        self.site = command.span;
        if command.is_interactive
            && self.scan.is_none()
            && let Err(stop) = self.prime()
            && !matches!(*stop, Stop::Fault(_))
        {
            return Err(stop);
        }
        self.carry_out(command).map_err(|stop| match (&*stop, &command.kind) {
            (
                Stop::Fault(fault),
                CommandKind::Start { .. } | CommandKind::Step(_) | CommandKind::Continue,
            ) if fault.span.is_some() => stop,
            _ => stop.within(command.span, "called from here"),
        })
    }

    fn carry_out(&mut self, command: &Command) -> Result<()> {
        use CommandKind::*;
        match &command.kind {
            Start { .. } | Continue | Step(_) | Reset | Report if self.state.expired => {}
            Start { count, reports } => {
                self.begin_run(count.as_ref(), *reports)?;
                self.run_and_report()?;
            }
            Continue if self.remaining <= 0 => self.report_within_limit()?,
            Continue => self.run_and_report()?,
            Step(count) => {
                self.pauses.steps = Some(self.at_least(1, count, "the number of steps")? as u64);
                self.pauses.ignores_count = true;
                self.attend();
                self.run_and_report()?;
            }
            Stop { transaction, block, on } => {
                self.set_stop(transaction.as_ref(), block.as_ref(), *on)?
            }
            Halt | Exit => return Err(Box::new(super::Stop::Exit)),
            Reset => self.reset(),
            Clear { keeps_values } => self.clear(*keeps_values)?,
            ClearBut(spared) => self.clear_but(spared)?,
            Directive(directive, escapes) => {
                self.jump = self.obey_directive(directive, escapes)?.copied()
            }
            Branch(branch) => self.jump = self.branch(branch)?,
            Rmult(seeds) => self.reseed(seeds)?,
            Report => self.report_within_limit()?,
            Show(expr) => {
                let text = self.value(expr)?.shown();
                self.host.show(&text);
            }
            Conduct(call) => {
                if std::mem::replace(&mut self.state.conducting, true) {
                    stop!("an experiment cannot CONDUCT another");
                }
                let result = self.value(call);
                self.state.conducting = false;
                result?;
            }
            Initial(target, value) => self.initialise(target, value.as_ref())?,
            Define(name, definition) => self.define(*name, definition, command.span)?,
            Redefine(index, procedure) => match self.procedures.get_mut(*index) {
                Some(old) => *old = Rc::new(procedure.clone()),
                None => self.procedures.push(Rc::new(procedure.clone())),
            },
            Replace(index, block) => self.replace_block(*index, block),
            Manual(action) => self.perform_manually(None, action)?,
        }
        Ok(())
    }

    /// Does all that START does before the first move.
    pub fn begin_run(&mut self, count: Option<&Expr>, reports: bool) -> Result<()> {
        let count = count.map(|count| self.at_least(1, count, "the termination count"));
        self.count = count.unwrap_or(Ok(i64::MAX))?;
        (self.remaining, self.state.reports) = (self.count, reports);
        match &mut self.scan {
            // The commands before it may have changed what a waiting transaction tests.
            Some(scan) => scan.restart(),
            None if self.clock == 0.0 => self.reset(),
            None => {}
        }
        Ok(())
    }

    pub(super) fn run_and_report(&mut self) -> Result<()> {
        match self.run()? {
            // An observer has its own way of saying where the run stands.
            Ending::Paused if self.log.is_some() && !self.state.conducting => {}
            Ending::Paused => self.host.show(&self.standing()),
            Ending::Counted if !self.state.reports => self.add_warnings(),
            Ending::Expired if !self.state.reports && self.state.conducting => self.add_warnings(),
            _ => {
                self.report_within_limit()?;
                self.add_notes();
            }
        }
        Ok(())
    }

    fn report_within_limit(&mut self) -> Result<()> {
        self.check_size_of_report()?;
        self.host.report(self.snapshot());
        Ok(())
    }

    /// For a run that has already ended in another way. The host is told if the report is too large.
    pub fn report(&mut self) {
        if let Err(Stop::Fault(error)) = self.report_within_limit().map_err(|stop| *stop) {
            self.host.note(error);
        }
    }

    /// A listing has its statistics after an error stop too.
    pub fn report_fault(&mut self) {
        if self.policies.report == Report::Listing && self.strike_culprit() {
            self.report();
        }
    }

    fn set_stop(
        &mut self,
        transaction: Option<&Expr>,
        block: Option<&Expr>,
        on: bool,
    ) -> Result<()> {
        let number = transaction
            .map(|it| self.at_least(1, it, "the number of the transaction"))
            .transpose()?;
        let (number, block) =
            (number.map(|it| it as u64), block.map(|it| self.block(it)).transpose()?);
        if on {
            self.pauses.conditions.push((number, block));
            self.attend();
        } else {
            let matches = |old: &(Option<u64>, Option<u32>)| {
                number.is_none_or(|it| old.0 == Some(it))
                    && block.is_none_or(|it| old.1 == Some(it))
            };
            self.pauses.conditions.retain(|old| !matches(old));
        }
        Ok(())
    }

    /// Each of the seven operands that is left off counts as a new name, whose number is the seed.
    fn reseed(&mut self, seeds: &[Option<Expr>]) -> Result<()> {
        for stream in 1..=7 {
            let seed = match seeds.get(stream as usize - 1) {
                Some(Some(seed)) => self.at_least(1, seed, "a seed")?,
                Some(None) => continue,
                None => self.take_name_number().into(),
            };
            if seed > Stream::LARGEST_SEED.into() {
                stop!(
                    "a seed is {}, but must be at most {}",
                    number(seed as f64),
                    Stream::LARGEST_SEED
                );
            }
            let reseeded = Stream::of(self.settings.seed, stream, Some(seed as u32));
            self.entities.random.insert(stream.into(), reseeded);
        }
        Ok(())
    }

    /// RESET.
    pub fn reset(&mut self) {
        let (clock, counts) = (self.clock, self.current_counts());
        self.period_start = clock;
        self.blocks.iter_mut().zip(counts).for_each(|(block, count)| block.entries = count.into());
        let entities = &mut self.entities;
        for facility in entities.facilities.items_mut() {
            (facility.entries, facility.busy, facility.since) =
                (facility.owner.is_some().into(), 0.0, clock);
            (facility.rounding, facility.outage) = (0.0, Outage::anew(facility.unavailable, clock));
        }
        for storage in entities.storages.items_mut() {
            storage.level.reset(clock);
            storage.least = storage.level.content;
            storage.outage = Outage::anew(storage.unavailable, clock);
        }
        for queue in entities.queues.items_mut() {
            queue.level.reset(clock);
            queue.zero_entries = 0;
        }
        entities.chains.items_mut().iter_mut().for_each(|chain| chain.level.reset(clock));
        entities.tables.items_mut().iter_mut().for_each(|table| table.reset());
        self.retry_after(Cause::Reset);
    }

    fn clear(&mut self, keeps_values: bool) -> Result<()> {
        self.spend(self.blocks.len() + self.cells as usize / 16)?;
        (self.clock, self.period_start, self.active) = (0.0, 0.0, None);
        (self.state.primed, self.state.expired, self.pauses.passed) = (false, false, None);
        (self.transactions, self.current, self.future, self.retries) = Default::default();
        self.blocks.fill(BlockState::default());
        self.assemblies.clear();
        self.scan.iter_mut().for_each(|scan| **scan = Scan::new(&self.program));
        let is_array = |slot| {
            self.entities
                .matrices
                .key(slot)
                .name
                .is_some_and(|it| self.names[it].ampervariable.is_some())
        };
        let are_arrays: Vec<bool> =
            (0..self.entities.matrices.len() as u32).map(is_array).collect();

        let entities = &mut self.entities;
        entities.facilities.items_mut().fill(Facility::default());
        entities.chains.items_mut().fill(Chain::default());
        entities.groups.items_mut().fill(Default::default());
        entities.numeric_groups.items_mut().fill(Default::default());
        for storage in entities.storages.items_mut() {
            *storage = Storage { capacity: storage.capacity, ..Storage::default() };
        }
        for queue in entities.queues.items_mut() {
            queue.level.clear();
            (queue.zero_entries, queue.retry) = (0, Default::default());
        }
        for table in entities.tables.items_mut() {
            table.reset();
            table.retry = Default::default();
        }
        for switch in entities.switches.items_mut() {
            (switch.is_set, switch.retry) = (switch.is_set && keeps_values, Default::default());
        }
        for savevalue in entities.savevalues.items_mut() {
            savevalue.retry = Default::default();
            if !keeps_values {
                savevalue.value = Value::ZERO;
            }
        }
        for (matrix, is_array) in entities.matrices.items_mut().iter_mut().zip(are_arrays) {
            matrix.retry = Default::default();
            if !keeps_values && !is_array {
                matrix.cells.fill(Value::ZERO);
            }
        }
        Ok(())
    }

    fn clear_but(&mut self, spared: &[Initial]) -> Result<()> {
        let (mut savevalues, mut switches, mut matrices) = (Vec::new(), Vec::new(), Vec::new());
        for target in spared {
            match target {
                Initial::Savevalue(key) => savevalues.push(self.entity::<Savevalue>(key)?),
                Initial::LogicSwitch(key) => switches.push(self.entity::<Switch>(key)?),
                Initial::Matrix(key) => matrices.push(self.entity::<Matrix>(key)?),
                Initial::Element(_) => {}
            }
        }
        let old = self.entities.clone();
        self.clear(false)?;
        let new = &mut self.entities;
        savevalues
            .into_iter()
            .for_each(|it| new.savevalues[it].value = old.savevalues[it].value.clone());
        switches.into_iter().for_each(|it| new.switches[it].is_set = old.switches[it].is_set);
        matrices
            .into_iter()
            .for_each(|it| new.matrices[it].cells.clone_from(&old.matrices[it].cells));
        Ok(())
    }

    pub(super) fn do_command(&mut self, text: &Expr) -> Result<()> {
        if self.state.running {
            stop!("DoCommand cannot be called while transactions are moving"; .hint("call it from an EXPERIMENT, between runs"));
        }
        if !self.state.conducting {
            stop!("DoCommand works only during an experiment"; .hint("call it from an EXPERIMENT, and start that with CONDUCT"));
        }
        let text = self.text(text)?;
        self.spend(100)?;
        let host = self.host;
        let load = &mut |name: &str, from, sources: &mut Sources| {
            let near =
                sources.name(from).rsplit_once(['/', '\\']).map(|it| format!("{}/{name}", it.0));
            let name =
                near.as_deref().filter(|it| matches!(host.read(it), Ok(Some(_)))).unwrap_or(name);
            if let Some(known) = sources.files().find(|&it| sources.name(it) == name) {
                return Ok(Some(known));
            }
            let bytes = host.read(name).map_err(|it| it.explain(name))?;
            let text = decode(&bytes.ok_or_else(|| nothing_to_include(name))?, None)?.text;
            Ok(Some(sources.add(name, &text)))
        };
        let commands = lower_statement(&text, load, &mut self.names);
        self.admit_names();
        let commands = commands.map_err(|error| Box::new(Stop::Fault(error)))?;
        commands.iter().try_for_each(|command| self.execute(command))
    }
}
