//! A session that never holds its caller up, and whose run can be looked at between two slices.

mod pictures;
mod plots;
mod tables;

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

use serde::Serialize;

pub use pictures::{Occupancy, Outline, Picture, Seat};
pub use tables::{Figure, Grid, Subject};

use super::printer::BUDGET;
use super::request::{self, Topic, Word};
use super::{Console, Reply, Session, faults, refuse};
use crate::api::Diagnostics;
use crate::compile::Options;
use crate::debug::{Action, Event, Goal, Outcome, Pause};
use crate::diagnostic::{Diagnostic, FileId};
use crate::engine::{Happening, Kind, Position, Sequel, Simulation, StopCondition};
use crate::explain;
use crate::language::{Verb, VerbKind};
use crate::limits::stack;
use crate::program::{BlockNumber, Counting, Flow};
use crate::report::Seats;
use crate::source::Files;
use crate::syntax::Item;
use crate::text::{Text, text};
use plots::Course;

/// Of the transactions that have just ended, so many are shown on their way out.
const MOST_LEAVING: usize = 4;
const ROUND_COUNT: u64 = 1000;

/// One run of a model, which buttons and typed commands both act on.
///
/// Commands mean what they mean in GPSS World: they wait for their turn, apart from HALT and SHOW;
/// a block is performed by the active transaction; and nothing changes the model's text. Those of
/// [`Session`] work too. Only [`Self::advance`] and [`Self::advance_by_moves`] let a run go on.
pub struct Live {
    session: Session,
    requests: VecDeque<String>,
    /// The block entries up to the moment that is looked at, and the simulation then.
    past: Option<(u64, Simulation)>,
    /// The stop conditions that [`Self::set_breakpoints`] has asked for, and those that the run has got.
    wanted_stops: Vec<StopCondition>,
    given_stops: Vec<StopCondition>,
    /// Whether the errand is one step, which the console is not told of.
    is_stepping: bool,
    last_move: Option<Happening>,
    /// Each with its last block.
    leaving: Vec<(u64, u32)>,
    seats: Option<Seats>,
    courses: Vec<Course>,
}

/// Where a [`Live`] run stands, at the moment that is looked at.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Status {
    /// The absolute clock.
    pub clock: f64,
    /// The same, as messages write it.
    pub time: String,
    /// The block entries so far.
    pub entries: u64,
    /// Those up to the present, which are more if the past is looked at.
    pub latest: u64,
    /// Whether there is a command to go on with.
    pub is_busy: bool,
    /// Whether a START or an experiment is under way or still to come.
    pub has_work: bool,
    /// Whether the model has a START of its own.
    pub has_start: bool,
    /// What is left of the termination count.
    pub count: Option<i64>,
    /// The transaction that has just moved, or else the one that is about to.
    pub transaction: Option<u64>,
    /// The block that it has entered, or is about to.
    pub block: Option<u32>,
    /// All that in a sentence.
    pub sentence: String,
}

/// All that can be told of one transaction.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Story {
    /// Where it is, what it waits for and who is ahead of it; or that there is no such transaction.
    pub why: Vec<String>,
    /// Its priority, holdings, parameters and so on, each under a heading.
    pub profile: Vec<(String, String)>,
}

impl Live {
    /// Carries out the model's commands up to its first START. The console is told its warnings.
    ///
    /// # Errors
    ///
    /// Those of the model.
    pub fn new(
        console: Rc<dyn Console>,
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: Arc<dyn Files>,
    ) -> Result<Self, Diagnostics> {
        let mut session = Session::new(console, options);
        session.draft = session.read_draft(name, source.as_ref(), files, options)?;
        stack::fresh(|| session.begin_anew());
        let diagnostics = session.diagnostics();
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Diagnostics::new(diagnostics, &session.model.sources));
        }
        Ok(Self {
            session,
            requests: VecDeque::new(),
            past: None,
            wanted_stops: Vec::new(),
            given_stops: Vec::new(),
            is_stepping: false,
            last_move: None,
            leaving: Vec::new(),
            seats: None,
            courses: Vec::new(),
        })
    }

    /// Takes a typed command, or several on lines of their own. If the past is looked at, the run
    /// goes on from there.
    pub fn submit(&mut self, lines: &str) {
        let mut lines = lines.lines();
        while let Some(line) = lines.next() {
            let mut request = line.to_owned();
            while Session::is_unfinished(&request)
                && let Some(more) = lines.next()
            {
                request = format!("{request}\n{more}");
            }
            // A list of commands keeps its order.
            let is_alone = self.requests.is_empty();
            match self.verb(&request) {
                Some(Verb::Halt) => self.pause(),
                Some(Verb::Show) if is_alone && (self.is_moving() || self.past.is_some()) => {
                    self.carry_out(|live| live.show(request::split_word(&request).1));
                }
                _ => self.requests.push_back(request),
            }
        }
    }

    /// Goes on with a paused run or the model's own commands. If those are over, they begin anew.
    pub fn resume(&mut self) {
        if !self.is_busy() {
            self.submit("run");
        }
    }

    /// Makes one block entry, or in the past looks at the next.
    pub fn step(&mut self) {
        self.pause();
        if let Some((entries, _)) = self.past {
            return self.look_at(entries + 1);
        }
        self.carry_out(|live| {
            live.session.check_before_run(false)?;
            // Steps pass stop conditions. Their pause would come only once the clock has moved on.
            live.session.go(Action::Move { steps: Some(2) }, Goal::default())?;
            live.session.model.debugger.pause_after_entry();
            live.is_stepping = true;
            Ok(())
        });
    }

    /// Stops the run where it is, and drops the commands that wait.
    pub fn pause(&mut self) {
        self.requests.clear();
        if self.interrupt() {
            stack::fresh(|| self.session.show_position());
        }
    }

    /// Goes on at full speed for about so many steps. Returns whether there is more to do.
    pub fn advance(&mut self, budget: u64) -> bool {
        stack::fresh(|| {
            self.take_request();
            self.proceed(budget, self.is_stepping);
        });
        self.is_busy()
    }

    /// The same for so many tries of a block, each of which the views and the plots take in.
    pub fn advance_by_moves(&mut self, moves: u64) -> bool {
        stack::fresh(|| {
            self.leaving.clear();
            self.take_request();
            for _ in 0..moves {
                if !self.is_moving() {
                    break;
                }
                self.proceed(0, true);
            }
        });
        self.is_busy()
    }

    /// Pauses, and has the views show the moment after so many block entries. Nothing is undone
    /// until the run is told to go on.
    pub fn look_at(&mut self, entries: u64) {
        self.pause();
        let debugger = &self.session.model.debugger;
        let recall = || Some((entries, stack::fresh(|| debugger.recall(entries))?));
        self.past = if entries < debugger.entries() { recall() } else { None };
        self.last_move = None;
        self.leaving.clear();
    }

    /// The run pauses before the blocks on these lines of the model's own text, counted from 1.
    /// They take the place of those given before, and leave those of STOP alone.
    pub fn set_breakpoints(&mut self, lines: &[usize]) {
        let blocks = (1..).zip(self.lines());
        let marked = blocks.filter(|(_, line)| line.is_some_and(|it| lines.contains(&it)));
        let stop =
            |(block, _)| StopCondition { transaction: None, block: Some(BlockNumber::new(block)) };
        self.wanted_stops = marked.map(stop).collect();
        if self.wanted_stops != self.given_stops
            && self.session.errand.is_some_and(|it| it.is_plain)
            && self.interrupt()
        {
            self.carry_out(|live| {
                live.give_stops()?;
                live.session.go(Action::Run, Goal::default())
            });
        }
    }

    /// For each block, its line in the model's own text, unless it is in an included file.
    pub fn lines(&self) -> Vec<Option<usize>> {
        let translation = &self.session.model.translation;
        let spans = translation.program.blocks.iter().map(|it| it.span);
        spans
            .map(|it| (it.file == FileId::default()).then(|| translation.sources.line(it)))
            .collect()
    }

    /// A termination count to offer for a model with no START: the one that it was evidently written
    /// for, or else a round one. `None` if no transaction can lower the count.
    pub fn usual_count(&self) -> Option<u64> {
        let program = &self.session.model.translation.program;
        let counting = program.counting(&Flow::of(program));
        counting.count().or((counting != Counting::Nothing).then_some(ROUND_COUNT))
    }

    /// It costs next to nothing.
    pub fn status(&self) -> Status {
        let (simulation, latest) = (self.simulation(), self.session.model.debugger.entries());
        let (transaction, block, sentence) = match &self.last_move {
            Some(it) => (it.transactions.first().copied(), it.block, self.tell_move(it)),
            None => (
                simulation.active_number(),
                simulation.next_block(),
                explain::position(&simulation.position()),
            ),
        };
        let has_start = self.session.model.translation.program.has_run();
        Status {
            clock: simulation.clock(),
            time: crate::text::wording::number(simulation.clock()),
            entries: self.past.as_ref().map_or(latest, |it| it.0),
            latest,
            is_busy: self.is_busy(),
            has_work: match self.past {
                Some((0, _)) => has_start,
                Some(_) => simulation.is_mid_run() || simulation.is_conducting() || has_start,
                None => self.session.has_work(),
            },
            has_start,
            count: simulation.count_left(),
            transaction,
            block,
            sentence: self.words(&sentence),
        }
    }

    /// Of the transaction with this number.
    pub fn story(&mut self, number: u64) -> Story {
        match self.simulation_mut().transaction(number) {
            Ok(view) => {
                let profile = explain::profile(&view).into_iter().take(tables::MOST_ROWS);
                Story {
                    why: explain::why(&view).iter().map(|it| self.words(it)).collect(),
                    profile: profile.map(|it| (self.words(&it.0), self.words(&it.1))).collect(),
                }
            }
            Err(stop) => {
                let lines = faults(stop)
                    .into_iter()
                    .flat_map(|it| [vec![it.message.clone()], it.notes.clone()]);
                Story {
                    why: lines.flatten().map(|it| self.words(&it)).collect(),
                    profile: Vec::new(),
                }
            }
        }
    }

    fn tell_move(&self, it: &Happening) -> Text {
        let (time, transaction) = (it.time, it.transactions.first().copied().unwrap_or_default());
        let block = it.block.and_then(|it| self.simulation().block_ref(BlockNumber::new(it)));
        let event = match it.kind {
            Kind::Refusal => text!(
                "time {time}: transaction {transaction} is refused by {block}",
                time,
                transaction,
                block = explain::block(&block)
            ),
            _ => explain::position(&Position::Enters { time, transaction, block }),
        };
        match explain::happening(it) {
            Some(sequel) => text!("{event}: {sequel}", event, sequel),
            None => event,
        }
    }

    fn is_moving(&self) -> bool {
        self.session.errand.is_some()
    }

    fn is_busy(&self) -> bool {
        self.is_moving() || !self.requests.is_empty()
    }

    /// At the moment that is looked at.
    fn simulation(&self) -> &Simulation {
        self.past.as_ref().map_or(self.session.simulation(), |it| &it.1)
    }

    fn simulation_mut(&mut self) -> &mut Simulation {
        self.past.as_mut().map_or(self.session.model.debugger.simulation_mut(), |it| &mut it.1)
    }

    fn words(&self, text: &Text) -> String {
        self.session.printer.words(text)
    }

    fn carry_out(&mut self, work: impl FnOnce(&mut Self) -> Reply) {
        let reply = stack::fresh(|| work(self));
        self.session.tell(reply.err().unwrap_or_default());
    }

    /// That of a GPSS statement.
    fn verb(&self, request: &str) -> Option<Verb> {
        match request::items(request, self.session.draft.dialect).first() {
            _ if request::command(request).is_some() => None,
            Some(Item::Statement(statement)) => Some(statement.verb),
            Some(Item::Procedure(_)) => Some(Verb::Equ),
            _ => None,
        }
    }

    fn show(&mut self, text: &str) -> Reply {
        let expr = self.session.expression(text)?;
        let value = self.simulation_mut().peek(&expr).map_err(faults)?;
        self.session.say(Text::verbatim(value.shown()));
        Ok(())
    }

    /// Begins the next command, unless one is in progress.
    fn take_request(&mut self) {
        if self.is_moving() {
            return;
        }
        let Some(request) = self.requests.pop_front() else { return };
        self.carry_out(|live| {
            if live.past.is_some() && live.is_question(&request) {
                return live.answer_in_past(&request);
            }
            live.leave_past()?;
            live.give_stops()?;
            live.last_move = None;
            live.dispatch(&request)
        });
        self.sample_courses(true);
    }

    fn dispatch(&mut self, request: &str) -> Reply {
        match (request::command(request), self.verb(request)) {
            (Some((Word::Quit, _)), _) => refuse(Diagnostic::error(
                "nothing-to-leave",
                text!("there is nothing to leave here"),
            )),
            (Some((word, _)), _) if word.entry().topic == Topic::Editing && word != Word::List => {
                refuse(Diagnostic::error(
                    "fixed-model",
                    text!("the model is changed in the editor, and not here"),
                ))
            }
            (_, Some(verb)) if verb.entry().kind == VerbKind::Block => {
                self.session.perform(request, None)
            }
            (_, Some(verb)) if verb != Verb::Include => self.session.execute(request),
            _ => {
                self.session.accept(request);
                Ok(())
            }
        }
    }

    /// Whether it is `help`, an expression or a mistake, none of which is a reason to undo anything.
    fn is_question(&self, request: &str) -> bool {
        match request::command(request) {
            Some((word, _)) => word == Word::Help,
            None => self.verb(request).is_none(),
        }
    }

    fn answer_in_past(&mut self, request: &str) -> Reply {
        if self.session.expression(request).is_ok() {
            return self.show(request);
        }
        self.session.accept(request);
        Ok(())
    }

    fn leave_past(&mut self) -> Reply {
        let Some((entries, simulation)) = self.past.take() else { return Ok(()) };
        self.session.say(text!("the run is taken back to time {time}", time = simulation.clock()));
        self.session.go_back(entries)
    }

    fn give_stops(&mut self) -> Reply {
        let mut stops = self.session.stops();
        stops.retain(|it| !self.given_stops.contains(it));
        stops.extend(&self.wanted_stops);
        self.given_stops.clone_from(&self.wanted_stops);
        if stops == self.session.stops() {
            Ok(())
        } else {
            self.session.act(Action::SetStops(stops))
        }
    }

    /// Returns whether that has cut an errand short.
    fn interrupt(&mut self) -> bool {
        let mut is_cut = false;
        while self.is_moving() {
            self.session.model.debugger.interrupt();
            is_cut = stack::fresh(|| self.proceed(BUDGET, true));
        }
        is_cut
    }

    /// Goes on with the errand, if there is one. Returns whether it has ended by an interruption.
    fn proceed(&mut self, budget: u64, is_watched: bool) -> bool {
        let Some(errand) = self.session.errand else { return false };
        let Session { model, printer, .. } = &mut self.session;
        let entries = model.debugger.entries();
        model.debugger.show_moves(is_watched || errand.lists_moves);
        let outcome = model.debugger.advance(budget);
        if !is_watched || self.is_stepping {
            self.last_move = None;
            self.leaving.clear();
        }
        while let Some(event) = model.debugger.take_event() {
            if let Event::Move(it) = &event
                && let (Some(&transaction), Some(block)) = (it.transactions.first(), it.block)
            {
                if matches!(it.sequel, Sequel::Ends(_)) && self.leaving.len() < MOST_LEAVING {
                    self.leaving.push((transaction, block));
                }
                // What a move does to others is not the move.
                if !matches!(it.sequel, Sequel::HandedOverBy(_) | Sequel::CopyOf(_)) {
                    self.last_move = Some(it.clone());
                }
            }
            if errand.lists_moves || !matches!(event, Event::Move(_)) {
                printer.print_event(event, model);
            }
        }
        let is_unbroken = model.debugger.entries() <= entries + 1;
        self.sample_courses(is_unbroken);
        let Some(outcome) = outcome else { return false };
        self.session.end_errand(&outcome);
        match (outcome, std::mem::take(&mut self.is_stepping)) {
            (Outcome::Paused(Pause::Interrupted), _) => return true,
            (Outcome::Paused(Pause::Reached), true) => {}
            (outcome, is_step) => {
                if !is_step {
                    self.last_move = None;
                }
                if matches!(outcome, Outcome::Failed(_)) {
                    self.requests.clear();
                }
                self.session.tell_outcome(outcome);
            }
        }
        false
    }
}
