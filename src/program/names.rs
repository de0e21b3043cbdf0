//! The one name space of a model.

use indexmap::IndexMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameId(pub u32);

/// Names by their capitals, in order of first appearance.
#[derive(Clone, Debug, Default)]
pub struct Names(IndexMap<String, Name>);

#[derive(Clone, Debug)]
pub struct Name {
    /// As it was first written.
    pub spelling: String,
    /// The number of the block that it labels.
    pub label: Option<u32>,
    pub procedure: Option<Signature>,
    /// Whether PLUS or integration may change its value during a run.
    pub is_variable: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub index: usize,
    /// Unknown if the heading has an error.
    pub parameters: Option<usize>,
    pub is_experiment: bool,
}

impl Names {
    pub fn intern(&mut self, spelling: &str) -> NameId {
        let entry = self.0.entry(spelling.to_uppercase());
        let id = NameId(entry.index() as u32);
        entry.or_insert_with(|| Name {
            spelling: spelling.to_owned(),
            label: None,
            procedure: None,
            is_variable: false,
        });
        id
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub fn find(&self, spelling: &str) -> Option<NameId> {
        Some(NameId(self.0.get_index_of(&spelling.to_uppercase())? as u32))
    }

    pub fn spelling(&self, id: NameId) -> &str {
        &self[id].spelling
    }

    pub fn capitals(&self, id: NameId) -> &str {
        self.0.get_index(id.0 as usize).map_or("", |(capitals, _)| capitals)
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = NameId> + use<> {
        (0..self.0.len() as u32).map(NameId)
    }
}

impl std::ops::Index<NameId> for Names {
    type Output = Name;

    fn index(&self, id: NameId) -> &Name {
        &self.0[id.0 as usize]
    }
}

impl std::ops::IndexMut<NameId> for Names {
    fn index_mut(&mut self, id: NameId) -> &mut Name {
        &mut self.0[id.0 as usize]
    }
}
