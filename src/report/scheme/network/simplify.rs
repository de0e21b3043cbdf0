//! The rules that bring a network to the form that a person would draw.

use super::{Link, Network};
use crate::report::scheme::Kind;
use crate::report::scheme::roles::Role;
use crate::report::scheme::routes::Way;
use crate::text::{Text, text};

/// Each round joins the twins that those of the round before lead to.
const MOST_ROUNDS: usize = 8;

impl Network {
    pub fn simplify(&mut self) {
        self.attribute_times();
        self.skip_idle_branches();
        self.join_in_series();
        for _ in 0..MOST_ROUNDS {
            if !self.join_twins() {
                break;
            }
        }
        self.skip_idle_branches();
        self.join_in_series();
        self.live().into_iter().for_each(|part| self.join_parallel_links(part));
        self.add_unnamed_queues();
        self.mark_losses();
        self.separate_sinks();
    }

    fn attribute_times(&mut self) {
        let mut origins = vec![Vec::new(); self.parts.len()];
        for (number, &source) in (1..).zip(&self.sources) {
            self.reach(&[source], |_| true).into_iter().for_each(|it| origins[it].push(number));
        }
        for (part, origins) in self.parts.iter_mut().zip(origins) {
            let origin = origins.first().copied().filter(|_| origins.len() == 1);
            part.times.iter_mut().for_each(|it| it.0 = origin);
        }
    }

    fn redirect(&mut self, old: usize, new: usize) {
        let links = self.parts.iter_mut().flat_map(|part| &mut part.links);
        links.filter(|link| link.to == old).for_each(|link| link.to = new);
    }

    /// Makes one part stand for another too.
    fn absorb(&mut self, keeper: usize, other: usize) {
        let (role, times) = (self.parts[other].role.clone(), self.parts[other].times.clone());
        let part = &mut self.parts[keeper];
        part.role.blocks.extend(role.blocks);
        part.role.capacity = part.role.capacity.take().or(role.capacity);
        part.role.is_blocking &= role.is_blocking;
        extend_with_new(&mut part.role.details, role.details);
        extend_with_new(&mut part.times, times);
        part.times.sort_by_key(|it| it.0);
    }

    /// A branch only chooses between records to keep if its ways all come to the same part, or if
    /// they all end and the transaction has no say in it.
    fn skip_idle_branches(&mut self) {
        for part in self.live() {
            if self.kind(part) != Kind::Branch {
                continue;
            }
            let ahead = self.reach(&[part], |kind| kind == Kind::Branch).into_iter();
            let (branches, ends): (Vec<_>, Vec<_>) =
                ahead.partition(|&it| self.kind(it) == Kind::Branch);
            let is_tail = ends.iter().all(|&it| self.kind(it) == Kind::Sink)
                && branches.iter().all(|&it| self.parts[it].role.is_impersonal);
            if let Some((&end, others)) = ends.split_first().filter(|it| is_tail || it.1.is_empty())
            {
                others.iter().for_each(|&other| self.absorb(end, other));
                self.redirect(part, end);
            }
            self.parts[part].links.retain(|link| link.to != part);
        }
    }

    /// Joins a queue to the next, and makes one branch of a tree of chances or of tries.
    fn join_in_series(&mut self) {
        let inlets = self.inlets();
        let mut is_absorbed = vec![false; self.parts.len()];
        for part in self.live() {
            let mut at = 0;
            while !is_absorbed[part]
                && let Some(link) = self.parts[part].links.get(at).cloned()
            {
                let is_alone = link.to != part && inlets[link.to].len() == 1;
                match self.continuation(part, &link).filter(|_| is_alone && !is_absorbed[link.to]) {
                    Some(links) => {
                        self.parts[part].links.splice(at..=at, links);
                        self.absorb(part, link.to);
                        is_absorbed[link.to] = true;
                    }
                    None => at += 1,
                }
            }
        }
    }

    /// The links that take the place of one, if the part that it leads to can be joined to its own.
    fn continuation(&self, part: usize, link: &Link) -> Option<Vec<Link>> {
        let (own, next) = (&self.parts[part], &self.parts[link.to]);
        let scaled = |first: f64, next: &Link| match next.way {
            Way::Chance(second) => Some(Link { way: Way::Chance(first * second), ..next.clone() }),
            _ => None,
        };
        let tries =
            |links: &[Link]| links.iter().all(|it| matches!(it.way, Way::Free | Way::Refused));
        let are_both_limited = own.role.capacity.is_some() && next.role.capacity.is_some();
        match (own.role.kind, &link.way, next.role.kind) {
            (Kind::Queue, _, Kind::Queue) if own.links.len() == 1 && !are_both_limited => {
                Some(next.links.clone())
            }
            (Kind::Branch, Way::Chance(first), Kind::Branch) => {
                next.links.iter().map(|it| scaled(*first, it)).collect()
            }
            (Kind::Branch, Way::Refused, Kind::Branch)
                if tries(&own.links) && tries(&next.links) =>
            {
                Some(next.links.clone())
            }
            _ => None,
        }
    }

    /// Draws an entity once, wherever it is used, if transactions go the same way after it.
    fn join_twins(&mut self) -> bool {
        let mut live = Vec::from_iter(self.live());
        let before = live.len();
        live.retain(|&it| self.parts[it].role.entity.is_some() || self.kind(it) == Kind::Branch);
        while let Some(other) = live.pop() {
            let Some(&keeper) = live.iter().find(|&&it| self.are_twins(it, other)) else {
                continue;
            };
            let ends = |part: usize| Vec::from_iter(self.parts[part].links.iter().map(|it| it.to));
            let pairs: Vec<_> = ends(keeper).into_iter().zip(ends(other)).collect();
            for (keeper, other) in
                pairs.into_iter().chain([(keeper, other)]).filter(|it| it.0 != it.1)
            {
                self.absorb(keeper, other);
                self.redirect(other, keeper);
            }
        }
        self.live().len() < before
    }

    fn are_twins(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.parts[a], &self.parts[b]);
        let is_plain_sink =
            |it: usize| self.kind(it) == Kind::Sink && self.parts[it].role.name.is_empty();
        let agree = |(a, b): (&Link, &Link)| {
            a.way == b.way && (a.to == b.to || (is_plain_sink(a.to) && is_plain_sink(b.to)))
        };
        (a.role.kind, a.links.len()) == (b.role.kind, b.links.len())
            && (&a.role.entity, &a.role.capacity) == (&b.role.entity, &b.role.capacity)
            && a.links.iter().zip(&b.links).all(agree)
    }

    fn join_parallel_links(&mut self, part: usize) {
        let mut joined: Vec<Link> = Vec::new();
        for link in std::mem::take(&mut self.parts[part].links) {
            let earlier = joined.iter_mut().find(|it| it.to == link.to).map(|it| &mut it.way);
            match (earlier, &link.way) {
                (Some(Way::Onward), Way::Onward) => {}
                (Some(Way::Chance(sum)), Way::Chance(more)) => *sum += more,
                (Some(Way::Case(others)), Way::Case(last)) if !is_long(others) => {
                    *others = text!("{others} or {last}", others = *others, last);
                }
                _ => joined.push(link),
            }
        }
        self.parts[part].links = joined;
    }

    /// Transactions wait for a channel whether or not a QUEUE block counts them.
    fn add_unnamed_queues(&mut self) {
        let inlets = self.inlets();
        let has_place = |link: &(usize, usize)| {
            // Back through the branches, of which there may be a circle.
            let (mut pending, mut seen) = (vec![*link], vec![false; inlets.len()]);
            while let Some((from, at)) = pending.pop() {
                match self.kind(from) {
                    _ if self.parts[from].links[at].way == Way::Free => {}
                    Kind::Queue | Kind::Gate => {}
                    Kind::Branch if std::mem::replace(&mut seen[from], true) => {}
                    Kind::Branch => pending.extend(&inlets[from]),
                    _ => return false,
                }
            }
            true
        };
        let needs = self.live().into_iter().filter_map(|part| {
            let (role, links) = (&self.parts[part].role, &self.parts[part].links);
            let tries = role.kind == Kind::Branch && links.iter().all(|it| it.way == Way::Free);
            let waits = (role.kind.serves() || tries) && !role.is_blocking;
            let bare: Vec<_> = inlets[part].iter().filter(|it| waits && !has_place(it)).collect();
            (!bare.is_empty()).then_some((part, bare))
        });
        for (part, bare) in needs.collect::<Vec<_>>() {
            let queue = self.add(Role::new(Kind::Queue, []));
            self.parts[queue].links.push(Link { to: part, way: Way::Onward, label: String::new() });
            bare.into_iter().for_each(|&(from, at)| self.parts[from].links[at].to = queue);
        }
    }

    /// An end is a loss if it follows a refusal, or a condition that is met before any service.
    fn mark_losses(&mut self) {
        let is_work = |kind: Kind| kind.serves() || kind == Kind::Delay;
        let early = self.reach(&self.sources, |kind| !is_work(kind));
        let live = self.live();
        let workers = Vec::from_iter(live.iter().copied().filter(|&it| self.kind(it).serves()));
        let late = self.reach(&workers, |_| true);
        for part in live {
            let is_before_service = early.contains(&part)
                && !late.contains(&part)
                && self.reach(&[part], |_| true).into_iter().any(|it| self.kind(it).serves());
            for at in 0..self.parts[part].links.len() {
                let Link { to, way, label } = self.parts[part].links[at].clone();
                let is_lost = match way {
                    Way::Refused | Way::Preempted => true,
                    Way::Case(_) => is_before_service && self.kind(part) == Kind::Branch,
                    _ => false,
                };
                if is_lost && self.kind(to) == Kind::Sink {
                    let blocks = self.parts[to].role.blocks.clone();
                    self.parts[part].links[at].to =
                        self.add(Role { name: label, ..Role::new(Kind::Loss, blocks) });
                }
            }
        }
    }

    /// A branch has a sink of its own, which spares the scheme long lines.
    fn separate_sinks(&mut self) {
        let losses = self.parts.iter().filter(|it| it.role.kind == Kind::Loss);
        let lost: Vec<_> = losses.map(|it| it.role.blocks.clone()).collect();
        for (sink, inlets) in self.inlets().into_iter().enumerate() {
            if self.kind(sink) != Kind::Sink {
                continue;
            }
            let is_branch = |&(from, _): &(usize, usize)| self.kind(from) == Kind::Branch;
            let (chosen, others): (Vec<_>, Vec<_>) = inlets.into_iter().partition(is_branch);
            if let [(from, at)] = others[..] {
                self.parts[sink].role.name = self.parts[from].links[at].label.clone();
            }
            for (from, at) in chosen {
                let name = self.parts[from].links[at].label.clone();
                let role = &self.parts[sink].role;
                // Only a label that the refused also pass shows that this is the same end as theirs.
                let is_lost = others.is_empty()
                    && !name.is_empty()
                    && name == role.name
                    && lost.contains(&role.blocks);
                let kind = if is_lost { Kind::Loss } else { Kind::Sink };
                self.parts[from].links[at].to = self.add(Role { kind, name, ..role.clone() });
            }
        }
    }
}

fn extend_with_new<T: PartialEq>(all: &mut Vec<T>, more: Vec<T>) {
    for item in more {
        if !all.contains(&item) {
            all.push(item);
        }
    }
}

fn is_long(condition: &Text) -> bool {
    condition.to_string().len() > 60
}
