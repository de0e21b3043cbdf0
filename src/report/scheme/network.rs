//! The parts of a scheme and the links between them, while they are being worked out.

mod simplify;

use std::collections::{BTreeMap, BTreeSet};

use super::roles::{Role, Roles};
use super::routes::{Target, Way};
use super::{Edge, Kind, Node, Omission, Reason, Scheme};
use crate::program::{Action, Transfer};
use crate::text::number::short;
use crate::text::{Text, abridged, one_of, text};

struct Part {
    role: Role,
    /// Each with the number of the source that it is for, if that is only one.
    times: Vec<(Option<usize>, Text)>,
    links: Vec<Link>,
}

#[derive(Clone)]
struct Link {
    to: usize,
    way: Way,
    /// The first label on the way, which may be all that says why transactions end.
    label: String,
}

/// A part that no source leads to is no longer in the scheme.
#[derive(Default)]
struct Network {
    parts: Vec<Part>,
    sources: Vec<usize>,
    /// For each source, the first block of its transactions.
    starts: BTreeMap<usize, usize>,
}

pub fn scheme(roles: &Roles) -> Scheme {
    let mut network = Network::of(roles);
    let all = Vec::from_iter(network.starts.values().copied());
    network.choose_sources(roles);
    let kept = Vec::from_iter(network.sources.iter().map(|it| network.starts[it]));
    network.simplify();
    network.finish(roles, &kept, &all)
}

impl Network {
    fn of(roles: &Roles) -> Self {
        let mut network = Self::default();
        let count = roles.routes.ways.len();
        let places: Vec<_> = (0..count).map(|at| Some(network.add(roles.role(at)?))).collect();
        for (at, part) in places.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))) {
            for (to, way) in roles.ways(at) {
                let link = network.follow(roles, &places, (at, to), way);
                network.parts[part].links.push(link);
            }
            network.starts.extend((network.kind(part) == Kind::Source).then_some((part, at)));
        }
        for (to, detail) in roles.terms.thresholds().filter(|it| it.0 < count) {
            let part = network.add(Role { details: vec![detail], ..Role::new(Kind::Source, []) });
            let link = network.follow(roles, &places, (to, Some(to)), Way::Onward);
            network.parts[part].links.push(link);
            network.starts.insert(part, to);
        }
        network.sources = network.starts.keys().copied().collect();
        network.limit_queues(roles, &places);
        network
    }

    /// The link for a way between two blocks. `places` has the part of each block that is one.
    fn follow(
        &mut self,
        roles: &Roles,
        places: &[Option<usize>],
        (from, to): (usize, Target),
        way: Way,
    ) -> Link {
        let (mut label, mut last, mut end) = (None, from, None);
        for block in to.into_iter().flat_map(|to| roles.routes.line(to)) {
            (label, last, end) = (label.or(roles.label(block)), block, places[block]);
            if end.is_some() {
                break;
            }
        }
        let to = end.unwrap_or_else(|| self.add(Role::new(Kind::Unknown, [last])));
        Link { to, way, label: label.unwrap_or_default().to_owned() }
    }

    fn add(&mut self, role: Role) -> usize {
        let times = role.time.iter().map(|time| (None, time.clone())).collect();
        self.parts.push(Part { role, times, links: Vec::new() });
        self.parts.len() - 1
    }

    fn kind(&self, part: usize) -> Kind {
        self.parts[part].role.kind
    }

    /// These parts and those that they lead to, going on only from the kinds that `passes`.
    fn reach(&self, from: &[usize], passes: impl Fn(Kind) -> bool) -> BTreeSet<usize> {
        let (mut found, mut pending) = (BTreeSet::new(), from.to_vec());
        while let Some(part) = pending.pop() {
            if found.insert(part) && passes(self.kind(part)) {
                pending.extend(self.parts[part].links.iter().map(|link| link.to));
            }
        }
        found
    }

    fn live(&self) -> BTreeSet<usize> {
        self.reach(&self.sources, |_| true)
    }

    /// For each part, the links that lead to it: a part, and a place among its links.
    fn inlets(&self) -> Vec<Vec<(usize, usize)>> {
        let mut inlets = vec![Vec::new(); self.parts.len()];
        for from in self.live() {
            let links = self.parts[from].links.iter().enumerate();
            links.for_each(|(at, link)| inlets[link.to].push((from, at)));
        }
        inlets
    }

    /// A queue has a capacity if every way into it has the same check. Else each check is written.
    fn limit_queues(&mut self, roles: &Roles, places: &[Option<usize>]) {
        let guards = places.iter().enumerate().filter_map(|(at, part)| {
            let guard = roles.guard(at)?;
            Some(((*part)?, (guard.limit?, at, guard.way)))
        });
        let guards: BTreeMap<_, _> = guards.collect();
        for (queue, inlets) in self.inlets().into_iter().enumerate() {
            let guard = |&(from, link): &(usize, usize)| guards.get(&from).filter(|_| link == 0);
            let limits: Vec<_> = inlets.iter().map(|it| guard(it).map(|it| &it.0)).collect();
            if self.kind(queue) == Kind::Queue && limits.windows(2).all(|it| it[0] == it[1]) {
                let capacity = &mut self.parts[queue].role.capacity;
                *capacity = limits.first().copied().flatten().cloned().or(capacity.take());
                continue;
            }
            for inlet in &inlets {
                if let Some(&(_, at, way)) = guard(inlet) {
                    self.parts[inlet.0].links[0].way = roles.routes.ways[at][way].1.clone();
                }
            }
        }
    }

    /// Keeps the sources whose transactions are served, or failing any, the nearest to that.
    fn choose_sources(&mut self, roles: &Roles) {
        let weight = |&source: &usize| {
            let parts = self.reach(&[source], |_| true);
            let weights = parts.iter().map(|&part| match self.kind(part) {
                Kind::Queue | Kind::Channel | Kind::Group(_) | Kind::Unknown => 3,
                Kind::Delay | Kind::Gate | Kind::Split | Kind::Join | Kind::Branch => 2,
                Kind::Sink if !self.parts[part].role.blocks.iter().any(|&it| counts(roles, it)) => {
                    1
                }
                _ => 0,
            });
            weights.max().unwrap_or(0)
        };
        let weights: Vec<u8> = self.sources.iter().map(weight).collect();
        let most = weights.iter().max();
        let kept = self.sources.iter().zip(&weights).filter(|it| Some(it.1) == most);
        self.sources = kept.map(|it| *it.0).collect();
    }

    /// `kept` and `all` are the first blocks of the sources that are drawn, and of all.
    fn finish(&self, roles: &Roles, kept: &[usize], all: &[usize]) -> Scheme {
        // A queue that the model does not name is numbered where it stands.
        let position = |&part: &usize| match &self.parts[part] {
            Part { role, links, .. } if role.kind == Kind::Queue && role.blocks.is_empty() => {
                (links.first().map(|it| it.to), 0)
            }
            _ => (Some(part), 1),
        };
        let mut live = Vec::from_iter(self.live());
        live.sort_by_key(position);
        let index: BTreeMap<usize, usize> = live.iter().copied().zip(0..).collect();
        let (mut nodes, mut edges) = (Vec::<Node>::new(), Vec::new());
        for (from, &part) in live.iter().enumerate() {
            let Part { role, links, .. } = &self.parts[part];
            let is_alike =
                |it: &&Node| it.kind == role.kind || (it.kind.serves() && role.kind.serves());
            let twins = live.iter().filter(|&&it| self.parts[it].role.entity == role.entity);
            let is_shared = role.entity.is_some() && twins.count() > 1;
            let first = live[..from].iter().position(|&it| {
                is_shared && self.parts[it].role.entity == role.entity && self.kind(it) == role.kind
            });
            let next = nodes.iter().filter(is_alike).map(|it| it.number).max().unwrap_or(0) + 1;
            let mut details = self.details(part);
            details.extend(is_shared.then(|| text!("shared")));
            nodes.push(Node {
                kind: role.kind,
                number: first.map_or(next, |first| nodes[first].number),
                name: role.name.clone(),
                details,
                blocks: role.blocks.iter().copied().collect(),
            });
            edges.extend(links.iter().enumerate().map(|(at, link)| Edge {
                from,
                to: index[&link.to],
                label: self.label(links, at),
                is_forced: link.way == Way::Preempted,
            }));
        }
        let omissions = omissions(roles, &nodes, kept, all);
        Scheme { nodes, edges, omissions }
    }

    fn details(&self, part: usize) -> Vec<Text> {
        let Part { role, times, .. } = &self.parts[part];
        let timed = |(source, time): &(Option<usize>, Text)| {
            Some(text!("{source}: t = {time}", source = Kind::Source.tag((*source)?)?, time))
        };
        let mut distinct: Vec<&Text> = Vec::new();
        for (_, time) in times {
            distinct.extend((!distinct.contains(&time)).then_some(time));
        }
        let mut details = match (distinct.len(), times.iter().map(timed).collect()) {
            (0, _) => Vec::new(),
            (2..=6, Some(each)) if times.windows(2).all(|it| it[0].0 != it[1].0) => each,
            _ => vec![text!("t = {time}", time = one_of(abridged(distinct.into_iter(), 4)))],
        };
        if role.kind == Kind::Queue {
            let capacity = role.capacity.clone().unwrap_or(Text::verbatim("∞"));
            details.push(text!("L = {capacity}", capacity));
        }
        details.extend(role.details.iter().cloned());
        details
    }

    fn label(&self, links: &[Link], at: usize) -> Option<Text> {
        let tried = || links.iter().filter(|it| it.way == Way::Free);
        match &links[at].way {
            Way::Onward => None,
            Way::Chance(chance) => Some(Text::verbatim(short(*chance))),
            Way::Case(condition) => Some(condition.clone()),
            Way::Free => (tried().count() > 1).then(|| text!("choice {rank}", rank = at + 1)),
            Way::Refused if tried().count() == 0 => Some(text!("else")),
            Way::Refused if tried().all(|it| self.kind(it.to) == Kind::Queue) => {
                Some(text!("full"))
            }
            Way::Refused if tried().all(|it| self.kind(it.to).serves()) => Some(text!("busy")),
            Way::Refused => Some(text!("else")),
            Way::Preempted => Some(text!("preempted")),
        }
    }
}

/// Whether a block counts towards the end of the run.
fn counts(roles: &Roles, at: usize) -> bool {
    matches!(roles.action(at), Action::Terminate(count) if roles.terms.constant(count) != Some(0.0))
}

fn omissions(roles: &Roles, nodes: &[Node], kept: &[usize], all: &[usize]) -> Vec<Omission> {
    let routes = roles.routes;
    let segment = |start: usize| {
        let (mut found, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(at) = pending.pop() {
            if found.insert(at) {
                pending.extend(routes.ways[at].iter().filter_map(|it| it.0));
            }
        }
        found
    };
    let mut reasons = vec![Some(Reason::Unreached); routes.ways.len()];
    for &start in all.iter().filter(|it| !kept.contains(it)) {
        let blocks = segment(start);
        let is_timer = blocks.iter().any(|&at| counts(roles, at));
        let reason = if is_timer { Reason::Timer } else { Reason::Control };
        blocks.into_iter().for_each(|at| reasons[at] = Some(reason));
    }
    for at in kept.iter().flat_map(|&start| segment(start)) {
        // The arrows stand for these.
        let is_drawn = matches!(
            roles.action(at),
            Action::Transfer(Transfer::Always(_) | Transfer::Subroutine { .. }) | Action::Unlink(_)
        ) || roles.guard(at).is_some();
        reasons[at] = (!is_drawn).then_some(Reason::Bookkeeping);
    }
    for node in nodes {
        let reason = (node.kind == Kind::Unknown).then_some(Reason::ComputedJump);
        node.blocks.iter().for_each(|&at| reasons[at] = reason);
    }
    let mut omitted: BTreeMap<Reason, Vec<usize>> = BTreeMap::new();
    for at in 0..roles.terms.program.blocks.len() {
        let intervenes = matches!(
            roles.action(at),
            Action::Funavail(_)
                | Action::Favail(_)
                | Action::SetStorage { .. }
                | Action::Displace { .. }
                | Action::Execute(_)
        );
        let reason = match reasons.get(at) {
            None => Some(Reason::TooLarge),
            Some(_) if intervenes => Some(Reason::Intervention),
            Some(reason) => *reason,
        };
        reason.into_iter().for_each(|reason| omitted.entry(reason).or_default().push(at));
    }
    if !nodes.iter().any(|it| it.kind == Kind::Queue || it.kind.serves()) {
        omitted.insert(Reason::NoService, Vec::new());
    }
    omitted.into_iter().map(|(reason, blocks)| Omission { reason, blocks }).collect()
}
