//! The commands that move a run, pause it and change it.

use super::console::{Brakes, holds};
use super::machine::Action;
use super::request::{Word, split_word};
use super::session::{Refusal, Reply, Session, misused, refuse};
use crate::cli::terminal::is_interrupted;
use crate::diagnostic::Diagnostic;
use crate::engine::{Goal, Stop};
use crate::language::{Sna, Warning};
use crate::program::{CommandKind, Expr};
use crate::text::wording::{count, number};

/// Moves are listed if no more steps or events than this are asked for.
const MOST_LISTED: u64 = 50;

pub fn faults(stop: Stop) -> Refusal {
    match stop {
        Stop::Fault(fault) => vec![fault],
        _ => Vec::new(),
    }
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

impl Session<'_> {
    pub fn control(&mut self, word: Word, operands: &str) -> Reply {
        match word {
            Word::Run => self.run(),
            Word::Continue
                if self.machine.simulation.is_mid_run() || self.machine.has_own_run() =>
            {
                self.run()
            }
            Word::Continue => self.obey("CONTINUE", None),
            Word::Step => {
                let steps = self.amount(operands)?;
                self.advance(
                    Goal::Steps(steps),
                    Brakes { shows_moves: steps <= MOST_LISTED, ..Brakes::default() },
                )
            }
            Word::Next => {
                let events = self.amount(operands)?;
                self.advance(
                    Goal::Open,
                    Brakes {
                        events: Some(events),
                        shows_moves: events <= MOST_LISTED,
                        ..Brakes::default()
                    },
                )
            }
            Word::Back => self.back(operands),
            Word::Restart => self.rewind(None),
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

    pub fn real(&mut self, text: &str) -> Reply<f64> {
        let expr = self.expression(text)?;
        let value = self.machine.simulation.peek(&expr).map_err(|stop| faults(*stop))?;
        Ok(value.number().map_or(0.0, |number| number.value))
    }

    /// A count that is 1 unless it is given.
    pub fn amount(&mut self, text: &str) -> Reply<u64> {
        match if text.is_empty() { 1.0 } else { self.real(text)? } {
            amount if amount >= 1.0 => Ok(amount as u64),
            amount => {
                refuse(format!("{} is no count", number(amount)), "give a whole number, at least 1")
            }
        }
    }

    /// Refuses a model with errors, and shows its warnings before its first run.
    pub fn vet(&mut self, needs_an_end: bool) -> Reply {
        let mut diagnostics = self.translation.session_diagnostics();
        diagnostics.retain(|it| !Warning::NoStart.matches(it));
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        if needs_an_end
            && self.conditions.is_empty()
            && self.machine.simulation.stop_conditions().is_empty()
        {
            let (started, _) =
                self.draft.translate(self.reading, Some(1)).map_err(|it| vec![it])?;
            if let Some(endless) =
                started.diagnostics(false).into_iter().find(|it| Warning::EndlessStart.matches(it))
            {
                let mut error = endless.into_error();
                error.hints = vec![
                    "write `TERMINATE 1` where transactions are to be counted, or use `until TIME`"
                        .to_owned()
                        .into(),
                ];
                self.console.tell_about(&started.sources, &[error]);
                return Err(Vec::new());
            }
        }
        if !std::mem::replace(&mut self.is_vetted, true) {
            self.console.tell(&diagnostics);
        }
        Ok(())
    }

    fn run(&mut self) -> Reply {
        let is_mid_run = self.machine.simulation.is_mid_run();
        self.vet(!is_mid_run && self.translation.program.has_run())?;
        if !is_mid_run && !self.translation.program.has_run() {
            return refuse(
                "the model has no START of its own",
                "type one, such as `START 1000`; or use `until TIME`",
            );
        }
        if !is_mid_run && !self.machine.has_own_run() {
            self.rewind(None)?;
        }
        self.go(Action::Run, Brakes::default())
    }

    fn advance(&mut self, goal: Goal, brakes: Brakes) -> Reply {
        self.vet(false)?;
        self.go(Action::Move(goal), brakes)
    }

    fn until(&mut self, operands: &str) -> Reply {
        let (time, clock) = (self.real(operands)?, self.machine.simulation.clock());
        if time < clock {
            return refuse(
                format!("the clock is already at {}", number(clock)),
                "`back` and `restart` go back",
            );
        }
        self.advance(Goal::Open, Brakes { time: Some(time), ..Brakes::default() })
    }

    pub fn act(&mut self, action: Action, brakes: Brakes) -> Reply {
        self.machine.perform(action, brakes).map_err(|stop| faults(*stop))
    }

    /// Performs an action that moves transactions, and says where that leaves the run.
    pub fn go(&mut self, action: Action, mut brakes: Brakes) -> Reply {
        for text in self.conditions.clone() {
            let condition = self.expression(&text).unwrap_or(Expr::integer(0));
            let held = holds(&mut self.machine.simulation, &condition);
            brakes.conditions.push((condition, held));
        }
        let had_count = self.machine.simulation.is_mid_run() || self.machine.has_own_run();
        let is_open = matches!(action, Action::Move(_)) && !had_count;
        let result = self.machine.perform(action, brakes).map_err(|stop| *stop);
        if let Some(index) = self.console.tally.get().condition {
            self.console.say(&format!("{} has turned true", self.conditions[index]));
        } else if is_interrupted() {
            self.console.say("interrupted; `continue` goes on");
        }
        self.is_paused =
            !matches!(result, Err(Stop::Exit)) && (is_open || self.machine.simulation.is_mid_run());
        self.console.tell(&result.err().map(faults).unwrap_or_default());
        self.show_position();
        Ok(())
    }

    fn show_position(&mut self) {
        if self.is_paused {
            self.console.say(&self.machine.simulation.standing());
        }
        self.watches.clone().iter().for_each(|text| self.show_watch(text));
    }

    fn show_watch(&mut self, text: &str) {
        let value =
            self.expression(text).ok().and_then(|expr| self.machine.simulation.peek(&expr).ok());
        self.console.say(&format!(
            "  {text} = {}",
            value.map_or("(no value now)".to_owned(), |it| it.brief())
        ));
    }

    fn back(&mut self, operands: &str) -> Reply {
        let (steps, made) = (self.amount(operands)?, self.machine.entries());
        match made.checked_sub(steps) {
            Some(entries) => self.rewind(Some(entries)),
            None => refuse(
                format!("the run has made only {}", count(made, "step")),
                "`restart` goes back to its beginning",
            ),
        }
    }

    /// Goes back to the state after so many block entries, or to a new one. Breaks are kept.
    fn rewind(&mut self, entries: Option<u64>) -> Reply {
        let stops = self.machine.simulation.stop_conditions().to_vec();
        match entries {
            Some(entries) => {
                let Some(machine) = self.machine.replay(self.console, entries) else {
                    return refuse("interrupted while going back", "the run stands where it stood");
                };
                (self.machine, self.is_paused) = (machine, true);
                self.show_position();
            }
            None => self.install(self.draft.clone(), false)?,
        }
        self.act(Action::SetStops(stops), Brakes::default())
    }

    fn set_break(&mut self, operands: &str) -> Reply {
        let words: Vec<&str> = operands.split_whitespace().collect();
        let is_for = |word: &str| word.eq_ignore_ascii_case("for");
        match words[..] {
            [] => self.list_breaks(),
            [when, ..] if ["when", "if"].contains(&when) && words.len() > 1 => {
                self.control(Word::When, split_word(operands).1)
            }
            [word, transaction] if is_for(word) => self.obey(&format!("STOP {transaction}"), None),
            [block] => self.obey(&format!("STOP ,{block}"), None),
            [block, word, transaction] if is_for(word) => {
                self.obey(&format!("STOP {transaction},{block}"), None)
            }
            _ => misused(Word::Break),
        }
    }

    fn list_breaks(&self) -> Reply {
        let simulation = &self.machine.simulation;
        let stops = simulation.stop_conditions().iter().map(|&(transaction, block)| {
            let transaction =
                transaction.map_or("any transaction".to_owned(), |it| format!("transaction {it}"));
            format!(
                "break before {} for {transaction}",
                block.map_or("any block".to_owned(), |it| simulation.block_title(it))
            )
        });
        let conditions = self.conditions.iter().map(|text| format!("break when {text}"));
        let all: Vec<String> = stops
            .chain(conditions)
            .chain(self.watches.iter().map(|text| format!("watch {text}")))
            .collect();
        if all.is_empty() {
            self.console.say("there are no breaks or watches");
        }
        all.iter()
            .zip(1..)
            .for_each(|(line, place)| self.console.say(&format!("{place:3}  {line}")));
        Ok(())
    }

    fn forget(&mut self, operands: &str) -> Reply {
        let mut stops = self.machine.simulation.stop_conditions().to_vec();
        let (first_condition, first_watch) = (stops.len(), stops.len() + self.conditions.len());
        match self.amount(operands)? as usize - 1 {
            _ if operands.is_empty() => (stops, self.conditions, self.watches) = Default::default(),
            index if index < first_condition => _ = stops.remove(index),
            index if index < first_watch => _ = self.conditions.remove(index - first_condition),
            index if index - first_watch < self.watches.len() => {
                _ = self.watches.remove(index - first_watch)
            }
            index => {
                return refuse(
                    format!("nothing has the number {}", index + 1),
                    "`break` lists them",
                );
            }
        }
        self.act(Action::SetStops(stops), Brakes::default())
    }

    /// Has a transaction, or the active one, perform a block that is not in the model.
    pub fn perform(&mut self, statement: &str, performer: Option<u64>) -> Reply {
        let (_, program) = self.translate(statement)?;
        let verb = match &program.commands[..] {
            [command] if matches!(command.kind, CommandKind::Manual(_)) => {
                split_word(statement).0.to_uppercase()
            }
            _ => return misused(Word::Do),
        };
        let performer = performer.or(self.machine.simulation.active_number());
        if performer.is_none() && ["ASSIGN", "TRANSFER", "MARK"].contains(&verb.as_str()) {
            return refuse(
                "no transaction is active",
                "give the number of one first, as in `do 7 MARK` or `send 7 Label`",
            );
        }
        self.act(Action::Obey(program.into(), performer), Brakes::default())?;
        let who = performer.map(|number| format!(" by transaction {number}"));
        self.console.say(&format!("{}: done{}", statement.trim(), who.unwrap_or_default()));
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
            Some(Sna::X | Sna::Ls | Sna::Mx) => {
                self.obey(&format!("INITIAL {target},{value}"), None)
            }
            None if self.machine.simulation.names().find(target).is_some() => {
                self.obey(&format!("{target} EQU {value}"), None)
            }
            _ => refuse(
                format!("`{target}` cannot be set"),
                format!("give {}", Word::Set.entry().help),
            ),
        }
    }
}
