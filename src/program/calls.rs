//! Which procedures call which, to tell those that need what only GPSS World has.

use std::collections::HashMap;

use super::NameId;

#[derive(Clone, Debug, Default)]
pub struct Calls {
    callees: HashMap<NameId, Vec<NameId>>,
    /// The procedures that themselves call one of `EXPERIMENT_PROCEDURES`, each with its name.
    needs: HashMap<NameId, &'static str>,
}

impl Calls {
    /// Forgets what an earlier procedure of this name called.
    pub fn redefine(&mut self, procedure: NameId) {
        self.callees.remove(&procedure);
        self.needs.remove(&procedure);
    }

    pub fn add(&mut self, caller: NameId, callee: NameId) {
        self.callees.entry(caller).or_default().push(callee);
    }

    pub fn add_need(&mut self, caller: NameId, library_procedure: &'static str) {
        self.needs.entry(caller).or_insert(library_procedure);
    }

    /// The procedures that cannot be carried out, each with what it needs, itself or by its calls.
    pub fn unsupported(&self) -> HashMap<NameId, &'static str> {
        let mut callers: HashMap<NameId, Vec<NameId>> = HashMap::new();
        for (&caller, callees) in self.callees.iter().filter(|_| !self.needs.is_empty()) {
            callees.iter().for_each(|&callee| callers.entry(callee).or_default().push(caller));
        }
        let mut pending: Vec<_> = self.needs.iter().map(|(&name, &need)| (name, need)).collect();
        pending.sort_unstable();
        let mut found = HashMap::new();
        while let Some((name, need)) = pending.pop() {
            found.entry(name).or_insert(need);
            pending.extend(callers.remove(&name).into_iter().flatten().map(|it| (it, need)));
        }
        found
    }
}
