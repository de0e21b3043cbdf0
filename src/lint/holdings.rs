//! Follows each facility and storage from where it is taken to where it is given back.

use std::collections::{BTreeMap, HashSet};

use super::Linter;
use crate::language::{Class, Verb, Warning};
use crate::program::{Subject, Usage};

/// Blocks to visit in all. It keeps the time linear on a huge model, at the price of a miss.
const BUDGET: usize = 1_000_000;

/// The blocks that deal with one entity.
#[derive(Default)]
struct Uses {
    takes: Vec<usize>,
    gives: Vec<usize>,
    /// TEST and GATE blocks that look at it, and so may know who holds it.
    looks: HashSet<usize>,
}

struct Tracer<'a, 'b> {
    linter: &'a mut Linter<'b>,
    sources: Vec<Vec<usize>>,
    /// Blocks to which a transaction is sent by another, holding who knows what.
    landings: HashSet<usize>,
    /// Blocks whose entity cannot be told by its name.
    vague: HashSet<(Class, usize)>,
    budget: usize,
}

impl Linter<'_> {
    pub(super) fn holdings(&mut self) {
        let mut entities: BTreeMap<(Class, Subject), Uses> = BTreeMap::new();
        let (mut vague, mut spellings) = (HashSet::new(), HashSet::new());
        let references = self
            .program
            .references
            .iter()
            .filter_map(|it| Some((it, it.usage.class()?, it.block?)));
        let references =
            references.filter(|&(_, class, _)| matches!(class, Class::Facility | Class::Storage));
        for (reference, class, _) in
            references.clone().filter(|it| self.index.is_numbered(it.0.subject))
        {
            spellings.insert((class, std::mem::discriminant(&reference.subject)));
        }
        for (reference, class, block) in references {
            let is_mixed = spellings.iter().filter(|it| it.0 == class).count() > 1;
            let uses = entities.entry((class, reference.subject)).or_default();
            match (reference.usage, reference.verb) {
                (Usage::Reads(_), _) => drop(uses.looks.insert(block)),
                _ if reference.subject == Subject::Computed
                    || (is_mixed && self.index.is_numbered(reference.subject)) =>
                {
                    vague.insert((class, block));
                }
                (_, Some(Verb::Seize | Verb::Preempt | Verb::Enter))
                    if self.flow.reached[block] =>
                {
                    uses.takes.push(block)
                }
                (_, Some(Verb::Release | Verb::Return | Verb::Leave)) => uses.gives.push(block),
                // FUNAVAIL can take a facility from its owner.
                (_, Some(Verb::Funavail)) => drop(vague.insert((class, block))),
                _ => {}
            }
        }
        let landings =
            self.flow.exits.iter().flat_map(|exits| exits.others.iter().copied()).collect();
        let mut tracer =
            Tracer { sources: self.flow.sources(), linter: self, landings, vague, budget: BUDGET };
        for ((class, subject), uses) in entities.iter().filter(|(_, uses)| !uses.takes.is_empty()) {
            tracer.trace(*class, *subject, uses);
        }
    }
}

impl Tracer<'_, '_> {
    fn trace(&mut self, class: Class, subject: Subject, uses: &Uses) {
        let (program, flow) = (self.linter.program, self.linter.flow);
        let (takes, gives): (HashSet<_>, HashSet<_>) =
            (uses.takes.iter().collect(), uses.gives.iter().collect());
        let vague = std::mem::take(&mut self.vague);
        let is_vague = |at: usize| vague.contains(&(class, at));
        // A copy owns no facility, but may well be the one to give back a storage's units.
        let onward = |at: usize| match program.blocks.get(at).map(|it| it.verb) {
            _ if gives.contains(&at) || is_vague(at) => &[][..],
            Some(Verb::Split) if class == Class::Storage => &[],
            Some(Verb::Split) => &flow.exits[at].own[..1],
            Some(_) => &flow.exits[at].own,
            None => &[],
        };
        let is_choice = |at: usize| onward(at).iter().any(|&to| to != onward(at)[0]);

        // The blocks that a holder can enter, and those among them that others can enter too.
        let held = self.walk(&uses.takes, onward);
        let is_held = |at: &usize| held.contains_key(at) && !gives.contains(at);
        let is_entrance = |at: &&usize| {
            let from_outside =
                self.sources[**at].iter().any(|from| flow.reached[*from] && !is_held(from));
            !takes.contains(at) && (from_outside || self.landings.contains(at))
        };
        let entrances: Vec<usize> = held.keys().filter(is_entrance).copied().collect();
        let mixed = self.walk(&entrances, |at| if takes.contains(&at) { &[] } else { onward(at) });

        // Where holders and others part again, the model may be telling them apart.
        let is_opaque = |at| is_choice(at) && (mixed.contains_key(&at) || uses.looks.contains(&at));
        let surely_held = self.walk(&uses.takes, |at| if is_opaque(at) { &[] } else { onward(at) });
        let sources = std::mem::take(&mut self.sources);
        let backward = |at: usize| {
            let is_barrier = takes.contains(&at)
                || is_vague(at)
                || uses.looks.contains(&at)
                || (is_held(&at) && is_choice(at));
            if is_barrier { &[][..] } else { &sources[at] }
        };
        let reached_gives: Vec<usize> =
            uses.gives.iter().copied().filter(|&at| flow.reached[at]).collect();
        let empty_handed = self.walk(&reached_gives, backward);
        let mut births =
            empty_handed.iter().filter(|&(&at, _)| program.blocks[at].verb == Verb::Generate);
        let stray = births.next().map(|(_, &give)| give);
        let is_verb = |at: usize, verb| program.blocks.get(at).is_some_and(|it| it.verb == verb);
        let leak = surely_held.iter().find(|&(&at, _)| is_verb(at, Verb::Terminate));
        (self.sources, self.vague) = (sources, vague);

        let (entity, span) =
            (self.linter.index.describe(class, subject), |at: usize| program.blocks[at].span);
        if class == Class::Facility
            && let Some(give) = stray
        {
            self.linter.found.push(
                (Warning::NeverCaptured
                    .says(format!("a transaction can come here without having seized {entity}")))
                .at(span(give))
                .related(span(uses.takes[0]), "some path misses this")
                .hint(
                    "only the owner may release a facility: make the others jump past this block",
                ),
            );
        }
        // Units may be given back by other transactions, as when a storage stands for a stock.
        let is_shared = class == Class::Storage
            && (stray.is_some()
                || gives.iter().any(|at| !held.contains_key(at))
                || self.vague.iter().any(|it| it.0 == class));
        if let Some((&end, &take)) = leak.filter(|_| !is_shared && self.budget > 0) {
            let verb = if class == Class::Facility { "RELEASE" } else { "LEAVE" };
            let name = self.linter.index.spelling(subject);
            let label =
                program.blocks[end].label.map(|it| format!(" at `{}`", program.names.spelling(it)));
            self.linter.found.push(
                (Warning::NeverReleased.says(format!(
                    "a transaction can end{} while it holds {entity}",
                    label.unwrap_or_default()
                )))
                .at(span(end))
                .related(span(take), "it takes it here")
                .hint(format!("put `{verb} {name}` on the way to this TERMINATE")),
            );
        }
    }

    /// Every block that `steps` leads to from the starts, with the start that it came from.
    fn walk<'a>(
        &mut self,
        starts: &[usize],
        steps: impl Fn(usize) -> &'a [usize],
    ) -> BTreeMap<usize, usize> {
        let mut origins: BTreeMap<usize, usize> =
            starts.iter().map(|&start| (start, start)).collect();
        let mut pending: Vec<(usize, usize)> =
            origins.iter().map(|(&at, &start)| (at, start)).collect();
        while let Some((at, start)) = pending.pop() {
            for &next in steps(at) {
                if self.budget == 0 {
                    return BTreeMap::new();
                }
                self.budget -= 1;
                origins.entry(next).or_insert_with(|| {
                    pending.push((next, start));
                    start
                });
            }
        }
        origins
    }
}
