//! The commands that move a run, pause it and change it.

use std::sync::Arc;

use super::printer::BUDGET;
use super::request::{Word, split_word};
use super::{Reply, Session, faults, misused, refuse};
use crate::debug::{Action, Goal, Outcome, Pause};
use crate::diagnostic::Diagnostic;
use crate::engine::StopCondition;
use crate::explain;
use crate::language::{Sna, Warning};
use crate::program::{CommandKind, Expr};
use crate::text::{Text, plural, text};

/// Moves are listed if no more steps or events than this are asked for.
const MOST_LISTED: u64 = 50;

/// A request that moves transactions, from its beginning to its end or pause.
#[derive(Clone, Copy)]
pub struct Errand {
    /// Whether it moves them for no command.
    is_open: bool,
    pub lists_moves: bool,
    /// Whether it has no goal of its own, so that `continue` takes it up again in full.
    pub is_plain: bool,
}

/// A leading transaction number, and the rest.
fn addressee(operands: &str) -> (Option<u64>, &str) {
    let (first, rest) = split_word(operands);
    first
        .parse()
        .ok()
        .filter(|_| !rest.is_empty())
        .map_or((None, operands), |number| (Some(number), rest))
}

impl Session {
    pub(super) fn control(&mut self, word: Word, operands: &str) -> Reply {
        match word {
            Word::Run => self.run(),
            Word::Continue if self.has_work() => self.run(),
            Word::Continue => self.execute("CONTINUE"),
            Word::Step => {
                let steps = self.amount(operands)?;
                self.advance(
                    Some(steps),
                    Goal { shows_moves: steps <= MOST_LISTED, ..Goal::default() },
                )
            }
            Word::Next => {
                let events = self.amount(operands)?;
                self.advance(
                    None,
                    Goal {
                        events: Some(events),
                        shows_moves: events <= MOST_LISTED,
                        ..Goal::default()
                    },
                )
            }
            Word::Back => self.back(operands),
            Word::Restart => self.restart(),
            Word::Break => self.set_break(operands),
            Word::Forget => self.forget(operands),
            _ if operands.is_empty() => misused(word),
            Word::Until => self.until(operands),
            Word::When => {
                self.expression(operands).map(|_| self.conditions.push(operands.to_owned()))
            }
            Word::Watch => {
                self.expression(operands)?;
                self.watches.push(operands.to_owned());
                self.show_watch(operands);
                Ok(())
            }
            Word::Set => self.set(operands),
            Word::Send => {
                let (performer, block) = addressee(operands);
                self.perform(&format!("TRANSFER ,{block}"), performer)
            }
            _ => {
                let (performer, statement) = addressee(operands);
                self.perform(statement, performer)
            }
        }
    }

    fn real(&mut self, text: &str) -> Reply<f64> {
        let expr = self.expression(text)?;
        let value = self.model.debugger.simulation_mut().peek(&expr).map_err(faults)?;
        Ok(value.number().map_or(0.0, |number| number.value))
    }

    /// A count that is 1 unless it is given.
    pub(super) fn amount(&mut self, text: &str) -> Reply<u64> {
        match if text.is_empty() { 1.0 } else { self.real(text)? } {
            amount if amount >= 1.0 => Ok(amount as u64),
            amount => refuse(
                Diagnostic::error("not-a-count", text!("{amount} is no count", amount))
                    .hint(text!("give a whole number, at least 1")),
            ),
        }
    }

    /// Whether a START is in progress, or one is still to come.
    pub(super) fn has_work(&self) -> bool {
        self.simulation().is_mid_run() || self.model.debugger.run().has_runs_left()
    }

    pub(super) fn stops(&self) -> Vec<StopCondition> {
        self.model.debugger.run().stop_conditions().to_vec()
    }

    /// Refuses a model with errors, and shows its warnings before its first run.
    pub(super) fn check_before_run(&mut self, needs_an_end: bool) -> Reply {
        let diagnostics = self.diagnostics();
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        if needs_an_end && self.conditions.is_empty() && self.stops().is_empty() {
            let started = self.draft.translate(&self.options, Some(1));
            if let Some(endless) =
                started.diagnostics(false).into_iter().find(|it| Warning::EndlessStart.matches(it))
            {
                let mut error = endless.into_error();
                error.hints = vec![text!(
                    "write `TERMINATE 1` where transactions are to be counted, or use `until TIME`"
                )];
                self.printer.tell(&started.sources, vec![error]);
                return Err(Vec::new());
            }
        }
        if !std::mem::replace(&mut self.has_shown_warnings, true) {
            self.tell(diagnostics);
        }
        Ok(())
    }

    fn run(&mut self) -> Reply {
        let is_mid_run = self.simulation().is_mid_run() || self.simulation().is_conducting();
        let has_start = self.model.translation.program.has_run();
        self.check_before_run(!is_mid_run && has_start)?;
        if !self.has_work() && !has_start {
            let error =
                Diagnostic::error("no-own-start", text!("the model has no START of its own"));
            return refuse(
                error.hint(text!("type one, such as `START 1000`; or use `until TIME`")),
            );
        }
        if !self.has_work() {
            self.restart()?;
        }
        self.go(Action::Run, Goal::default())
    }

    fn advance(&mut self, steps: Option<u64>, goal: Goal) -> Reply {
        self.check_before_run(false)?;
        self.go(Action::Move { steps }, goal)
    }

    fn until(&mut self, operands: &str) -> Reply {
        let (time, clock) = (self.real(operands)?, self.simulation().clock());
        if time < clock {
            let error = Diagnostic::error(
                "time-has-passed",
                text!("the clock is already at {clock}", clock),
            );
            return refuse(error.hint(text!("`back` and `restart` go back")));
        }
        self.advance(None, Goal { time: Some(time), ..Goal::default() })
    }

    /// Carries out an action that moves no transactions.
    pub(super) fn act(&mut self, action: Action) -> Reply {
        match self.printer.follow(&mut self.model, action, Goal::default(), false) {
            Outcome::Failed(fault) => refuse(fault),
            _ => Ok(()),
        }
    }

    /// Begins an action that moves transactions.
    pub(super) fn go(&mut self, action: Action, mut goal: Goal) -> Reply {
        for text in self.conditions.clone() {
            goal.conditions.push(self.expression(&text).unwrap_or(Expr::integer(0)));
        }
        let is_open = matches!(action, Action::Move { .. }) && !self.has_work();
        let is_plain = !matches!(action, Action::Move { .. });
        self.errand = Some(Errand { is_open, lists_moves: goal.shows_moves, is_plain });
        self.model.debugger.begin(action, goal);
        Ok(())
    }

    pub(super) fn finish_errand(&mut self) {
        while self.errand.is_some() {
            let outcome = self.model.debugger.advance(BUDGET);
            self.printer.print_events(&mut self.model);
            let progress = self.simulation().progress();
            match outcome {
                Some(outcome) => {
                    self.end_errand(&outcome);
                    self.tell_outcome(outcome);
                }
                None if self.printer.console.keep_going(progress.clock, progress.done) => {}
                None => self.model.debugger.interrupt(),
            }
        }
    }

    pub(super) fn end_errand(&mut self, outcome: &Outcome) {
        let is_open = self.errand.take().is_some_and(|it| it.is_open);
        let is_under_way = self.simulation().is_mid_run() || self.simulation().is_conducting();
        self.is_paused = !matches!(outcome, Outcome::Exited) && (is_open || is_under_way);
    }

    /// Says where an errand has left the run.
    pub(super) fn tell_outcome(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Paused(Pause::Condition(index)) => {
                self.say(text!("{condition} has turned true", condition = self.conditions[index]));
            }
            Outcome::Paused(Pause::Interrupted) => {
                self.say(text!("interrupted; `continue` goes on"))
            }
            Outcome::Failed(fault) => self.tell(vec![fault]),
            Outcome::Paused(Pause::Reached) | Outcome::Done | Outcome::Exited => {}
        }
        self.show_position();
    }

    pub(super) fn show_position(&mut self) {
        if self.is_paused {
            self.say(explain::position(&self.simulation().position()));
        }
        self.watches.clone().iter().for_each(|text| self.show_watch(text));
    }

    fn show_watch(&mut self, text: &str) {
        let value = self
            .expression(text)
            .ok()
            .and_then(|expr| self.model.debugger.simulation_mut().peek(&expr).ok());
        let value =
            value.map_or_else(|| self.printer.words(&text!("(no value now)")), |it| it.brief());
        self.printer.print(&format!("  {text} = {value}\n"));
    }

    fn back(&mut self, operands: &str) -> Reply {
        let (steps, made) = (self.amount(operands)?, self.model.debugger.entries());
        let Some(entries) = made.checked_sub(steps) else {
            let message =
                plural!(made, "the run has made only {n} step", "the run has made only {n} steps");
            return refuse(
                Diagnostic::error("too-far-back", message)
                    .hint(text!("`restart` goes back to its beginning")),
            );
        };
        self.go_back(entries)?;
        self.show_position();
        Ok(())
    }

    /// To the state after so many block entries. Breaks are kept.
    pub(super) fn go_back(&mut self, entries: u64) -> Reply {
        let stops = self.stops();
        if !self.model.debugger.go_back(entries) {
            let error = Diagnostic::error("cancelled", text!("interrupted while going back"));
            return refuse(error.hint(text!("the run stands where it stood")));
        }
        self.is_paused = true;
        self.act(Action::SetStops(stops))
    }

    /// Breaks are kept.
    pub(super) fn restart(&mut self) -> Reply {
        let stops = self.stops();
        self.begin_anew();
        self.act(Action::SetStops(stops))
    }

    fn set_break(&mut self, operands: &str) -> Reply {
        let words: Vec<&str> = operands.split_whitespace().collect();
        let is_for = |word: &str| word.eq_ignore_ascii_case("for");
        match words[..] {
            [] => self.list_breaks(),
            [when, ..] if ["when", "if"].contains(&when) && words.len() > 1 => {
                self.control(Word::When, split_word(operands).1)
            }
            [word, transaction] if is_for(word) => self.execute(&format!("STOP {transaction}")),
            [block] => self.execute(&format!("STOP ,{block}")),
            [block, word, transaction] if is_for(word) => {
                self.execute(&format!("STOP {transaction},{block}"))
            }
            _ => misused(Word::Break),
        }
    }

    fn list_breaks(&self) -> Reply {
        let stops = self.stops().into_iter().map(|stop| {
            match (
                stop.block.map(|it| explain::block(&self.simulation().block_ref(it))),
                stop.transaction,
            ) {
                (Some(block), Some(number)) => {
                    text!("break before {block} for transaction {number}", block, number)
                }
                (Some(block), None) => text!("break before {block} for any transaction", block),
                (None, Some(number)) => {
                    text!("break before any block for transaction {number}", number)
                }
                (None, None) => text!("break before any block for any transaction"),
            }
        });
        let conditions =
            self.conditions.iter().map(|condition| text!("break when {condition}", condition));
        let watches = self.watches.iter().map(|expression| text!("watch {expression}", expression));
        let all: Vec<Text> = stops.chain(conditions).chain(watches).collect();
        if all.is_empty() {
            self.say(text!("there are no breaks or watches"));
        }
        for (line, place) in all.iter().zip(1..) {
            self.printer.print(&format!("{place:3}  {}\n", self.printer.words(line)));
        }
        Ok(())
    }

    fn forget(&mut self, operands: &str) -> Reply {
        let mut stops = self.stops();
        let (first_condition, first_watch) = (stops.len(), stops.len() + self.conditions.len());
        match self.amount(operands)? as usize - 1 {
            _ if operands.is_empty() => (stops, self.conditions, self.watches) = Default::default(),
            index if index < first_condition => _ = stops.remove(index),
            index if index < first_watch => _ = self.conditions.remove(index - first_condition),
            index if index - first_watch < self.watches.len() => {
                _ = self.watches.remove(index - first_watch)
            }
            index => {
                let error = Diagnostic::error(
                    "no-such-break",
                    text!("nothing has the number {number}", number = index + 1),
                );
                return refuse(error.hint(text!("`break` lists them")));
            }
        }
        self.act(Action::SetStops(stops))
    }

    /// Has a transaction, or the active one, perform a block that is not in the model.
    pub(super) fn perform(&mut self, statement: &str, performer: Option<u64>) -> Reply {
        let program = self.typed(statement)?;
        let verb = match &program.commands[..] {
            [command] if matches!(command.kind, CommandKind::Manual(_)) => {
                split_word(statement).0.to_uppercase()
            }
            _ => return misused(Word::Do),
        };
        let performer = performer.or(self.simulation().active_number());
        if performer.is_none() && ["ASSIGN", "TRANSFER", "MARK"].contains(&verb.as_str()) {
            return refuse(
                none_active().hint(text!(
                    "give the number of one first, as in `do 7 MARK` or `send 7 Label`"
                )),
            );
        }
        self.act(Action::Send(Arc::new(program), performer))?;
        let statement = statement.trim();
        self.say(match performer {
            Some(number) => text!("{statement}: done by transaction {number}", statement, number),
            None => text!("{statement}: done", statement),
        });
        Ok(())
    }

    fn set(&mut self, operands: &str) -> Reply {
        let (performer, assignment) = addressee(operands);
        let Some((target, value)) = assignment.split_once('=') else { return misused(Word::Set) };
        let (target, value) = (target.trim(), format!("({})", value.trim()));
        let (class, key) = match (target.split_once('$'), Sna::numbered(target)) {
            (Some((class, key)), _) => (Sna::named(class), key),
            (_, Some((sna, _))) => (Some(sna), &target[sna.entry().name.len()..]),
            _ => (Sna::hiding(target), ""),
        };
        match class {
            Some(Sna::P) => self.perform(&format!("ASSIGN {key},{value}"), performer),
            Some(Sna::Pr) => self.perform(&format!("PRIORITY {value}"), performer),
            Some(Sna::X | Sna::Ls | Sna::Mx) => self.execute(&format!("INITIAL {target},{value}")),
            None if self.simulation().names().find(target).is_some() => {
                self.execute(&format!("{target} EQU {value}"))
            }
            _ => refuse(
                Diagnostic::error("not-settable", text!("`{target}` cannot be set", target))
                    .hint(text!("give X$Name, P$Name, PR, MX$Name(1,2) or a name")),
            ),
        }
    }
}

pub fn none_active() -> Diagnostic {
    Diagnostic::error("no-active-transaction", text!("no transaction is active"))
}
