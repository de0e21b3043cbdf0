//! The facility or storage that is most in use.

use crate::engine::{Snapshot, Value};
use crate::language::Class;
use crate::present::markup::clip;
use crate::program::{Action, Block, Program};
use crate::text::{Text, text};

pub struct Bottleneck<'a> {
    class: Class,
    name: &'a str,
    utilisation: f64,
    names: &'a [(String, Value)],
}

impl<'a> Bottleneck<'a> {
    pub fn of(snapshot: &'a Snapshot) -> Option<Self> {
        let Snapshot { facilities, storages, names, .. } = snapshot;
        let facilities =
            facilities.iter().map(|it| (Class::Facility, &it.name, it.figures.utilisation));
        let storages = storages.iter().map(|it| (Class::Storage, &it.name, it.figures.utilisation));
        let used = facilities.chain(storages).filter(|it| it.2 > 0.0);
        let (class, name, utilisation) = used.max_by(|a, b| a.2.total_cmp(&b.2))?;
        Some(Self { class, name, utilisation, names })
    }

    pub fn sentence(&self) -> Text {
        text!(
            "The bottleneck is {class} {name}, with the highest utilization: {percent}%.",
            class = self.class.noun(),
            name = clip(self.name, 60),
            percent = format!("{:.1}", 100.0 * self.utilisation)
        )
    }

    /// The blocks that take it by name or number, or failing those, the ones that might.
    pub fn marks(&self, program: &Program) -> Vec<Option<Text>> {
        let verdicts: Vec<_> =
            program.blocks.iter().map(|it| self.is_taken_by(it, program)).collect();
        let (wanted, mark) = match verdicts.contains(&Some(true)) {
            true => (Some(true), text!("bottleneck")),
            false => (None, text!("bottleneck?")),
        };
        verdicts.into_iter().map(|verdict| (verdict == wanted).then(|| mark.clone())).collect()
    }

    /// `None` if the block computes which entity it takes.
    fn is_taken_by(&self, block: &Block, program: &Program) -> Option<bool> {
        let operand = match (&block.action, self.class) {
            (Action::Seize(facility), Class::Facility) => facility,
            (Action::Preempt(preempt), Class::Facility) => &preempt.facility,
            (Action::Enter { storage, .. }, Class::Storage) => storage,
            _ => return Some(false),
        };
        let number = match operand.name().map(|name| program.names.capitals(name)) {
            Some(name) if name == self.name => return Some(true),
            Some(name) => self.number(name),
            None => Some(operand.literal()?),
        };
        Some(number.is_some() && number == self.number(self.name))
    }

    /// An entity may go by a name in one place and by its number in another.
    fn number(&self, name: &str) -> Option<f64> {
        match self.names.binary_search_by(|(other, _)| other.as_str().cmp(name)) {
            Ok(at) => self.names[at].1.number().map(|number| number.value),
            Err(_) => name.parse().ok(),
        }
    }
}
