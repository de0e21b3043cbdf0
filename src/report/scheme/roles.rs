//! What each block is to the scheme: a part of its own, a piece of another, or nothing.

use std::collections::{BTreeSet, HashSet};

use super::Kind;
use super::routes::{Routes, Way};
use super::terms::{Terms, enclosed, plain};
use crate::language::{Class, Relation, Sna};
use crate::program::{Action, Check, Expr, Order, Search, Transfer};
use crate::text::wording::number;
use crate::text::{Conjunction, Text, abridged, all_of, list, text};

/// Of the channels that may be kept during an ADVANCE, only so many are looked into.
const MOST_HOLDERS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entity {
    class: Class,
    identity: String,
    is_computed: bool,
}

/// What a block becomes before the scheme is simplified.
#[derive(Clone, Debug)]
pub struct Role {
    pub kind: Kind,
    pub name: String,
    pub entity: Option<Entity>,
    pub time: Option<Text>,
    /// The places of a queue.
    pub capacity: Option<Text>,
    pub details: Vec<Text>,
    pub blocks: BTreeSet<usize>,
    /// Whether a transaction that waits here keeps a channel meanwhile.
    pub is_blocking: bool,
    /// Whether it is a branch by the state of the model, which treats all transactions alike.
    pub is_impersonal: bool,
}

/// A check that lets a transaction into a queue or a channel only if there is room.
pub struct Guard {
    /// Which of the block's ways leads in.
    pub way: usize,
    /// The places that it allows a queue.
    pub limit: Option<Text>,
}

pub struct Roles<'a> {
    pub terms: &'a Terms<'a>,
    pub routes: &'a Routes,
    /// The entity that each block joins or takes, and the one that it leaves.
    opened: Vec<Option<(Entity, &'a Expr)>>,
    closed: Vec<Option<Entity>>,
    /// For a block that opens, those that are passed up to the one that closes.
    extents: Vec<BTreeSet<usize>>,
    /// For each block, the blocks whose facility or storage may be held there.
    holders: Vec<Vec<usize>>,
    /// For each block, whether it is an ADVANCE that may take time.
    advances: Vec<bool>,
    /// The ADVANCE blocks that can be reached other than straight from a channel.
    delays: HashSet<usize>,
    /// Every entity that some block opens.
    known: HashSet<Entity>,
}

impl Role {
    pub fn new(kind: Kind, blocks: impl IntoIterator<Item = usize>) -> Self {
        let (name, entity, time, capacity, details) = Default::default();
        let blocks = blocks.into_iter().collect();
        Self {
            kind,
            name,
            entity,
            time,
            capacity,
            details,
            blocks,
            is_blocking: false,
            is_impersonal: false,
        }
    }
}

impl<'a> Roles<'a> {
    pub fn of(terms: &'a Terms<'a>, routes: &'a Routes) -> Self {
        let count = routes.ways.len();
        let actions = || terms.program.blocks[..count].iter().map(|it| &it.action);
        let opened: Vec<_> = actions()
            .map(|it| opens(it).map(|(class, key)| (entity(terms, class, key), key)))
            .collect();
        let mut roles = Self {
            terms,
            routes,
            known: opened.iter().flatten().map(|it| it.0.clone()).collect(),
            opened,
            closed: actions()
                .map(|it| closes(it).map(|(class, key)| entity(terms, class, key)))
                .collect(),
            extents: vec![BTreeSet::new(); count],
            holders: vec![Vec::new(); count],
            advances: actions()
                .map(|it| matches!(it, Action::Advance(time) if terms.time(time) != "0"))
                .collect(),
            delays: HashSet::new(),
        };
        for at in 0..count {
            if roles.opened[at].is_some() && !matches!(roles.action(at), Action::Link { .. }) {
                roles.extents[at] = routes.after(at, |it| !roles.ends(at, it));
            }
            if roles.takes(at) && !roles.is_buffer(at) {
                roles.extents[at].iter().for_each(|&it| roles.holders[it].push(at));
            }
        }
        let is_start = |&at: &usize| match roles.action(at) {
            Action::Generate(_) | Action::Link { .. } => true,
            _ => roles.takes(at) && roles.is_buffer(at),
        };
        let ends = (0..count).filter(|&at| roles.takes(at) && !roles.is_buffer(at));
        let ends = ends.flat_map(|at| roles.service(at).into_iter().map(move |it| (at, it)));
        let ends = ends.filter(|&(at, it)| roles.ends(at, it)).map(|it| it.1);
        let starts: BTreeSet<usize> = (0..count).filter(is_start).chain(ends).collect();
        let free = starts.into_iter().flat_map(|at| routes.after(at, |it| !roles.takes(it)));
        roles.delays = free.filter(|&at| roles.is_advance(at)).collect();
        roles
    }

    pub fn action(&self, at: usize) -> &'a Action {
        &self.terms.program.blocks[at].action
    }

    pub fn label(&self, at: usize) -> Option<&'a str> {
        let program = self.terms.program;
        program.blocks[at].label.map(|it| program.names.spelling(it))
    }

    fn is_advance(&self, at: usize) -> bool {
        self.advances[at]
    }

    fn takes(&self, at: usize) -> bool {
        matches!(self.action(at), Action::Seize(_) | Action::Preempt(_) | Action::Enter { .. })
    }

    /// Whether a transaction may have to wait to get into a block, or out of it.
    pub fn may_wait(&self, at: usize) -> bool {
        self.takes(at)
            || matches!(
                self.action(at),
                Action::Link { .. }
                    | Action::Check(_, None)
                    | Action::Assemble(_)
                    | Action::Gather(_)
                    | Action::Match(_)
            )
    }

    /// Whether `other` gives up what the block `at` has joined or taken.
    fn ends(&self, at: usize, other: usize) -> bool {
        let (Some((own, _)), Some(left)) = (&self.opened[at], &self.closed[other]) else {
            return false;
        };
        let may_be = (own.is_computed || left.is_computed) && !self.known.contains(left);
        own == left || (own.class == left.class && may_be)
    }

    fn takes_time(&self, at: usize) -> bool {
        self.extents[at].iter().any(|&it| self.is_advance(it))
    }

    /// Whether a facility or storage is held only while waiting for something else.
    fn is_buffer(&self, at: usize) -> bool {
        // Some of the ways that seem to lead on to an ADVANCE may never be taken.
        let at_once = self.routes.after(at, |it| !self.ends(at, it) && !self.is_advance(it));
        at_once.iter().any(|&it| self.ends(at, it))
            && at_once.iter().any(|&it| self.may_wait(it))
            && !self.service(at).into_iter().any(|it| self.is_advance(it))
    }

    /// The blocks after one that takes a channel, until that is left or something else is taken.
    fn service(&self, at: usize) -> BTreeSet<usize> {
        let is_link = |it| matches!(self.action(it), Action::Link { .. });
        self.routes.after(at, |it| !self.ends(at, it) && !self.takes(it) && !is_link(it))
    }

    /// `None` if the scheme passes over the block, or another part stands for it.
    pub fn role(&self, at: usize) -> Option<Role> {
        let (terms, label) = (self.terms, self.label(at).unwrap_or_default().to_owned());
        let with = |kind, details| Role { details, ..Role::new(kind, [at]) };
        let role = match self.action(at) {
            Action::Generate(it) => Role { name: label, ..with(Kind::Source, terms.arrivals(it)) },
            Action::Terminate(_) => Role { name: label, ..with(Kind::Sink, vec![]) },
            Action::Advance(time) if self.delays.contains(&at) => Role {
                time: Some(Text::verbatim(terms.time(time))),
                ..with(Kind::Delay, Vec::from_iter(self.holding(&[at], None)))
            },
            _ if self.takes(at) => self.resource(at)?,
            Action::Queue { .. } => self.is_queue(at).then(|| self.holder(at, Kind::Queue))??,
            Action::Link { order, .. } => {
                let order = match order {
                    Order::Fifo => None,
                    Order::Lifo => Some(text!("last in, first out")),
                    Order::Ascending(key) | Order::Descending(key) => {
                        Some(text!("in order of parameter {name}", name = terms.name(key)))
                    }
                };
                Role { details: Vec::from_iter(order), ..self.holder(at, Kind::Queue)? }
            }
            // To wait for a channel to be free is just to wait for it.
            Action::Check(_, None) if self.guard(at).is_some_and(|it| it.limit.is_none()) => {
                return None;
            }
            Action::Check(check, None) => {
                let condition = terms.condition(check, true);
                with(Kind::Gate, vec![text!("until {condition}", condition)])
            }
            Action::Split { copies, .. } => {
                with(Kind::Split, vec![text!("copies: {count}", count = terms.words(copies))])
            }
            Action::Assemble(count) => {
                with(Kind::Join, vec![text!("{count} become one", count = terms.words(count))])
            }
            Action::Gather(count) => {
                with(Kind::Join, vec![text!("in groups of {count}", count = terms.words(count))])
            }
            Action::Match(other) => Role {
                name: label,
                ..with(Kind::Gate, vec![text!("in step with {name}", name = terms.name(other))])
            },
            Action::Check(check, Some(_)) => {
                Role { is_impersonal: is_impersonal(check), ..with(Kind::Branch, vec![]) }
            }
            _ if self.routes.ways[at].len() > 1 => with(Kind::Branch, vec![]),
            _ => return None,
        };
        let is_blocking = self.holders[at].iter().any(|&it| it != at);
        Some(Role { is_blocking, ..role })
    }

    /// For the entity that a block opens, with the blocks that close it.
    fn holder(&self, at: usize, kind: Kind) -> Option<Role> {
        let (entity, key) = self.opened[at].clone()?;
        let ends = self.extents[at].iter().copied().filter(|&it| self.ends(at, it));
        let role = Role::new(kind, ends.chain([at]));
        Some(Role { name: self.terms.name(key), entity: Some(entity), ..role })
    }

    /// Whether a QUEUE block stands for a wait, and does not just time some stretch of the model.
    fn is_queue(&self, at: usize) -> bool {
        let is_wide = self.takes_time(at);
        let stops = |it| {
            let is_inner = is_wide && matches!(self.action(it), Action::Queue { .. });
            self.ends(at, it) || self.is_advance(it) || self.may_wait(it) || is_inner
        };
        self.routes.after(at, |it| !stops(it)).into_iter().any(|it| self.may_wait(it))
    }

    fn resource(&self, at: usize) -> Option<Role> {
        let (terms, (entity, key)) = (self.terms, self.opened[at].as_ref()?);
        let capacity = match entity.class {
            Class::Storage => terms.capacity(key).unwrap_or((Text::verbatim("?"), None)),
            _ => (Text::verbatim(1), Some(1.0)),
        };
        if self.is_buffer(at) {
            return Some(Role { capacity: Some(capacity.0), ..self.holder(at, Kind::Queue)? });
        }
        let mut role = self.holder(at, Kind::Channel)?;
        if let Some(search) = self.selection(key).filter(|_| entity.class == Class::Facility) {
            let ends = terms.constant(&search.first).zip(terms.constant(&search.last));
            role.kind = Kind::Group(ends.map(|(first, last)| (last - first + 1.0) as u32));
            role.name = format!("{} … {}", terms.name(&search.first), terms.name(&search.last));
        } else if entity.is_computed {
            role.kind = Kind::Group(None);
            role.details.push(text!("chosen by {name}", name = std::mem::take(&mut role.name)));
        } else if capacity.1 != Some(1.0) {
            role.kind = Kind::Group(capacity.1.map(|it| it as u32));
            role.details.push(match self.takes_time(at) {
                true => text!("channels: {count}", count = capacity.0),
                false => text!("capacity: {count}", count = capacity.0),
            });
        }
        match self.action(at) {
            Action::Enter { units, .. } if terms.constant(units) != Some(1.0) => {
                role.details.push(text!("each takes {count}", count = terms.words(units)));
            }
            Action::Preempt(_) => role.details.push(text!("with preemption")),
            _ => {}
        }
        let is_own = |it: &usize| self.is_advance(*it) && !self.delays.contains(it);
        let advances: Vec<usize> = self.service(at).into_iter().filter(is_own).collect();
        role.time = self.service_time(at, &advances);
        role.details.extend(self.holding(&advances, Some(at)));
        role.blocks.extend(advances);
        Some(role)
    }

    fn service_time(&self, at: usize, advances: &[usize]) -> Option<Text> {
        let time = |&it: &usize| match self.action(it) {
            Action::Advance(time) => Some(self.terms.time(time)),
            _ => None,
        };
        let times: Vec<String> = advances.iter().filter_map(time).collect();
        let is_last = |it: usize| self.ends(at, it) || self.takes(it);
        let is_once = |&it: &usize| {
            let around = self.routes.after(at, |other| other != it && !is_last(other));
            !around.into_iter().any(is_last)
                && !self.routes.after(it, |other| !is_last(other)).contains(&it)
        };
        match &times[..] {
            [] => None,
            _ if !advances.iter().all(is_once) => {
                let times = list(abridged(times.iter(), 4), Conjunction::Semicolon);
                Some(text!("{times} (by route)", times))
            }
            [only] => Some(Text::verbatim(only)),
            _ => Some(Text::verbatim(Vec::from_iter(times.into_iter().map(enclosed)).join(" + "))),
        }
    }

    /// The channels that are sure to be kept during these blocks, besides that of the block `own`.
    fn holding(&self, blocks: &[usize], own: Option<usize>) -> Option<Text> {
        let entity = |at: usize| self.opened[at].as_ref().map(|it| &it.0);
        let is_kept = |holder: &&usize| {
            entity(**holder) != own.and_then(entity)
                && blocks.iter().all(|&it| self.is_sure(**holder, it))
        };
        let kept = self.holders[*blocks.first()?].iter().take(MOST_HOLDERS).filter(is_kept);
        let names: BTreeSet<String> =
            kept.filter_map(|&it| Some(self.terms.name(self.opened[it].as_ref()?.1))).collect();
        (!names.is_empty())
            .then(|| text!("keeps {names}", names = all_of(abridged(names.iter(), 3))))
    }

    /// Whether every way to a block takes what `holder` does, and does not give it up.
    fn is_sure(&self, holder: usize, at: usize) -> bool {
        let entity = |at: usize| self.opened[at].as_ref().map(|it| &it.0);
        let (mut seen, mut pending) = (HashSet::new(), self.routes.before[at].clone());
        while let Some(block) = pending.pop() {
            if self.ends(holder, block) || matches!(self.action(block), Action::Generate(_)) {
                return false;
            } else if entity(block) != entity(holder) && seen.insert(block) {
                pending.extend(&self.routes.before[block]);
            }
        }
        true
    }

    /// The one SELECT block that fills the parameter which `key` reads.
    fn selection(&self, key: &Expr) -> Option<&'a Search> {
        let Expr::Sna(Sna::P, parameter) = plain(key) else { return None };
        let wanted = self.terms.identity(parameter);
        let mut all = (0..self.routes.ways.len()).filter_map(|at| match self.action(at) {
            Action::Select(search, _) if self.terms.identity(&search.parameter) == wanted => {
                Some(&**search)
            }
            _ => None,
        });
        all.next().filter(|_| all.next().is_none())
    }

    pub fn guard(&self, at: usize) -> Option<Guard> {
        let (guarded, holds, limit) = match self.action(at) {
            Action::Check(check, _) => self.room(check)?,
            Action::Select(search, Some(_)) if matches!(search.sna, Sna::F | Sna::Sf) => {
                let key = Expr::Sna(Sna::P, Box::new(search.parameter.clone()));
                (entity(self.terms, search.sna.class()?, &key), true, None)
            }
            _ => return None,
        };
        let way = usize::from(!holds);
        let is_it = |it: &usize| self.opened[*it].as_ref().is_some_and(|it| it.0 == guarded);
        let mut line = self.routes.line(self.routes.ways[at].get(way)?.0?);
        let first = line.find(|it| is_it(it) || self.may_wait(*it) || self.is_advance(*it));
        first.filter(is_it).map(|_| Guard { way, limit })
    }

    /// The entity whose room a check asks about, the answer if there is room, and a queue's limit.
    fn room(&self, check: &Check) -> Option<(Entity, bool, Option<Text>)> {
        let terms = self.terms;
        let (relation, sna, key, bound) = match check {
            Check::Gate(condition, key) if matches!(condition.sna, Sna::F | Sna::Sf | Sna::Fs) => {
                let holds = condition.wanted == (condition.sna == Sna::Fs);
                return Some((entity(terms, condition.sna.class()?, key), holds, None));
            }
            Check::Test(relation, Expr::Sna(sna, key), bound) => (*relation, *sna, key, bound),
            _ => return None,
        };
        let (guarded, value) = (entity(terms, sna.class()?, key), terms.constant(bound));
        let turns = |last: f64, full: f64| {
            let holds = relation.holds(last, value?);
            (holds != relation.holds(full, value?)).then(|| (guarded.clone(), holds, None))
        };
        match sna {
            Sna::F | Sna::Sf => turns(0.0, 1.0),
            Sna::R => turns(1.0, 0.0),
            Sna::S => terms.capacity(key)?.1.and_then(|all| turns(all - 1.0, all)),
            Sna::Q | Sna::Ch => {
                let (holds, more) = match relation {
                    Relation::Equal | Relation::NotEqual if value == Some(0.0) => {
                        (relation == Relation::Equal, 1.0)
                    }
                    Relation::Less | Relation::NotEqual => (true, 0.0),
                    Relation::GreaterOrEqual | Relation::Equal => (false, 0.0),
                    Relation::LessOrEqual => (true, 1.0),
                    Relation::Greater => (false, 1.0),
                };
                let limit = match value {
                    Some(value) if value.fract() == 0.0 => number(value + more),
                    // Such a bound compares two queues, and is no capacity.
                    _ if !matches!(bound, Expr::Name(_) | Expr::Variable(_)) => return None,
                    _ => terms.words(bound) + if more > 0.0 { " + 1" } else { "" },
                };
                Some((guarded, holds, Some(Text::verbatim(limit))))
            }
            _ => None,
        }
    }

    /// The ways of a block, with those of a check for room named as such.
    pub fn ways(&self, at: usize) -> Vec<(Option<usize>, Way)> {
        let mut ways = self.routes.ways[at].clone();
        if let (Some(Guard { way, .. }), [_, _]) = (self.guard(at), &ways[..]) {
            ways.swap(0, way);
            (ways[0].1, ways[1].1) = (Way::Free, Way::Refused);
        } else if let Action::Transfer(Transfer::Both(..) | Transfer::All { .. }) = self.action(at)
        {
            // No way after one that refuses nobody is ever taken.
            let is_open = |it: &(Option<usize>, Way)| it.0.is_some_and(|to| !self.may_refuse(to));
            if let Some(open) = ways.iter().position(is_open) {
                ways.truncate(open + 1);
                ways[open].1 = Way::Refused;
            }
        }
        ways
    }

    fn may_refuse(&self, at: usize) -> bool {
        self.takes(at) || matches!(self.action(at), Action::Check(_, None))
    }
}

fn is_impersonal(check: &Check) -> bool {
    let is_common = |expr: &Expr| match expr {
        Expr::Sna(sna, _) => matches!(sna, Sna::X | Sna::N | Sna::Q | Sna::Ch | Sna::S | Sna::Ls),
        Expr::System(sna) => matches!(sna, Sna::Tg1 | Sna::Ac1 | Sna::C1),
        _ => expr.literal().is_some() || expr.name().is_some(),
    };
    match check {
        Check::Test(_, left, right) => is_common(left) && is_common(right),
        Check::Gate(..) => true,
    }
}

fn entity(terms: &Terms, class: Class, key: &Expr) -> Entity {
    let (identity, is_computed) = terms.identity(key);
    Entity { class, identity, is_computed }
}

fn opens(action: &Action) -> Option<(Class, &Expr)> {
    match action {
        Action::Seize(key) => Some((Class::Facility, key)),
        Action::Preempt(it) => Some((Class::Facility, &it.facility)),
        Action::Enter { storage, .. } => Some((Class::Storage, storage)),
        Action::Queue { queue, .. } => Some((Class::Queue, queue)),
        Action::Link { chain, .. } => Some((Class::UserChain, chain)),
        _ => None,
    }
}

fn closes(action: &Action) -> Option<(Class, &Expr)> {
    match action {
        Action::Release(key) => Some((Class::Facility, key)),
        Action::Leave { storage, .. } => Some((Class::Storage, storage)),
        Action::Depart { queue, .. } => Some((Class::Queue, queue)),
        _ => None,
    }
}
