//! What the live run has said since the last frame. However much that is, only its end is kept.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use gpss::{Catalog, Console, Diagnostics};
use serde::Serialize;

use crate::wire::{Message, catalog};

const MOST_ENTRIES: usize = 300;
const MOST_LINES: usize = 3000;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Entry {
    /// `more` counts the lines that are cut off its end.
    Text {
        text: String,
        more: usize,
    },
    Report {
        text: String,
        more: usize,
    },
    Messages {
        messages: Vec<Message>,
    },
    /// In the place of so many entries.
    Gap {
        count: usize,
    },
}

#[derive(Default)]
pub struct Journal {
    entries: RefCell<VecDeque<Entry>>,
    dropped: Cell<usize>,
}

impl Journal {
    pub fn take(&self) -> Vec<Entry> {
        let gap = Some(self.dropped.take()).filter(|&it| it > 0).map(|count| Entry::Gap { count });
        gap.into_iter().chain(self.entries.take()).collect()
    }

    fn add(&self, entry: Entry) {
        let mut entries = self.entries.borrow_mut();
        entries.push_back(entry);
        if entries.len() > MOST_ENTRIES {
            entries.pop_front();
            self.dropped.update(|it| it + 1);
        }
    }
}

/// The first lines, and the number of the rest.
fn head(text: &str) -> (String, usize) {
    let mut lines = text.split_inclusive('\n');
    (lines.by_ref().take(MOST_LINES).collect(), lines.count())
}

impl Console for Journal {
    fn print(&self, text: &str) {
        let (text, more) = head(text);
        self.add(Entry::Text { text, more });
    }

    fn report(&self, text: &str) {
        let (text, more) = head(text);
        self.add(Entry::Report { text, more });
    }

    fn tell(&self, diagnostics: &Diagnostics) {
        self.add(Entry::Messages { messages: diagnostics.iter().map(Message::from).collect() });
    }

    fn catalog(&self) -> Catalog {
        catalog()
    }
}
