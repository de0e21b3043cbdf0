//! Writes paths out as a model that meets no error stop.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::segments::{self, FACILITIES, Meeting, Path, Segment, Time};

const BEGINNING: &str = "\
Pool EQU 1
Tank EQU 2
Tank STORAGE 2
Waits QTABLE 2,0,1,5
";

/// The timer leaves a copy on the current events chain, so that STEP does not move the clock
/// after the TERMINATE at which START would end.
const ENDING: &str = "\
GENERATE 2
LOGIC I 1
UNLINK 1,Back,1
UNLINK 2,Back
TERMINATE
Back TRANSFER P,Return
Yield RELEASE Rough
Gone TERMINATE
GENERATE 50
SPLIT 1,Gone
TERMINATE 1
START 1,NP
RESET
STEP 1
";

pub struct Model {
    pub text: String,
    /// Whether all times add up with no rounding.
    pub has_exact_times: bool,
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{}", self.text)
    }
}

pub fn any_model() -> impl Strategy<Value = Model> {
    let flow = (segments::interval(), select(&["", "", "12"][..]), 0..3u8, segments::path());
    (any::<bool>(), 2..5u8, vec(flow, 2..5)).prop_map(|(has_exact_times, capacity, flows)| {
        let text = format!("{BEGINNING}Pool STORAGE {capacity}\n");
        let mut writer = Writer { model: Model { text, has_exact_times }, labels: 0 };
        for (interval, limit, priority, path) in flows {
            writer.line(format!("GENERATE {},,{limit},{priority}", writer.time(interval)));
            writer.line("ASSIGN Key,RN2");
            writer.path(&path, Holdings::default());
            writer.line("TERMINATE");
        }
        writer.model.text += ENDING;
        writer.model
    })
}

/// What a transaction has at some point of its path. A segment that does not suit it is left out,
/// all but its inside.
#[derive(Clone, Copy, Default)]
struct Holdings {
    /// The last of the facilities, then storages. Taking them in order avoids most deadlocks.
    resource: u8,
    is_queued: bool,
    is_exposed: bool,
}

struct Writer {
    model: Model,
    labels: usize,
}

impl Writer {
    fn line(&mut self, line: impl AsRef<str>) {
        self.model.text.extend([line.as_ref(), "\n"]);
    }

    fn time(&self, time: Time) -> &'static str {
        if self.model.has_exact_times { time.exact } else { time.real }
    }

    fn labels<const N: usize>(&mut self) -> [String; N] {
        [(); N].map(|()| {
            self.labels += 1;
            format!("At{}", self.labels)
        })
    }

    /// Labels the next block, which must have no label of its own.
    fn label(&mut self, label: &str) {
        self.model.text.extend([label, " "]);
    }

    /// Writes at least one block, and the first has no label.
    fn path(&mut self, path: &Path, holdings: Holdings) {
        path.iter().for_each(|segment| self.segment(segment, holdings));
    }

    fn between(&mut self, first: &str, inside: &Path, holdings: Holdings, last: &str) {
        self.line(first);
        self.path(inside, holdings);
        self.line(last);
    }

    fn segment(&mut self, segment: &Segment, has: Holdings) {
        let owns_nothing = has.resource == 0;
        match segment {
            Segment::Plain(block) => self.line(block),
            Segment::Advance(time) => self.line(format!("ADVANCE {}", self.time(*time))),
            Segment::Queue { queue, units, inside } => {
                let [join, leave] =
                    ["QUEUE", "DEPART"].map(|verb| format!("{verb} {queue},{units}"));
                self.between(&join, inside, Holdings { is_queued: true, ..has }, &leave);
            }
            &Segment::Facility { facility, way, ref inside }
                if facility > has.resource && !has.is_exposed =>
            {
                let take = way.replace('#', &facility.to_string());
                let has = Holdings { resource: facility, ..has };
                self.between(&take, inside, has, &format!("RELEASE {facility}"));
            }
            Segment::Storage { storage, units, inside } if FACILITIES + storage > has.resource => {
                let [take, give] =
                    ["ENTER", "LEAVE"].map(|verb| format!("{verb} {storage},{units}"));
                self.between(
                    &take,
                    inside,
                    Holdings { resource: FACILITIES + storage, ..has },
                    &give,
                );
            }
            Segment::Outage([close, open], time) => {
                self.between(close, &vec![Segment::Advance(*time)], has, open);
            }
            Segment::Rough(way, time) if owns_nothing && !has.is_exposed => {
                self.between(way, &vec![Segment::Advance(*time)], has, "RELEASE Rough");
            }
            Segment::Rough(_, time) => self.segment(&Segment::Advance(*time), has),
            Segment::Exposed(inside) if owns_nothing => {
                let has = Holdings { is_exposed: true, ..has };
                self.between("ASSIGN Own,XN1\nJOIN Exposed", inside, has, "REMOVE Exposed");
            }
            Segment::Displace => {
                let [after] = self.labels();
                self.line(format!("SCAN MAX Exposed,Key,,Own,Victim,{after}"));
                self.line(format!("DISPLACE P$Victim,Gone,Left\n{after} MARK"));
            }
            Segment::Link { chain, order } => {
                let [after] = self.labels();
                self.line(format!("ASSIGN Return,{after}\nLINK {chain},{order}\n{after} MARK"));
            }
            Segment::Choice(block, first, second) => {
                let [one, other, after] = self.labels();
                self.line(block.replace('@', &one).replace('#', &other));
                self.label(&one);
                self.path(first, has);
                self.line(format!("TRANSFER ,{after}"));
                self.label(&other);
                self.path(second, has);
                self.line(format!("{after} MARK"));
            }
            Segment::Family { copies, meeting, parent, copy } if owns_nothing && !has.is_queued => {
                self.family(*copies, *meeting, [parent, copy], has);
            }
            Segment::Facility { inside, .. }
            | Segment::Storage { inside, .. }
            | Segment::Exposed(inside)
            | Segment::Family { parent: inside, .. } => self.path(inside, has),
        }
    }

    fn family(&mut self, copies: u8, meeting: Meeting, [parent, copy]: [&Path; 2], has: Holdings) {
        let [branch, parent_end, copy_end, after] = self.labels();
        let is_matched = matches!(meeting, Meeting::Match);
        let copies = if is_matched { 1 } else { copies };
        self.line(format!("SPLIT {copies},{branch}"));
        self.path(parent, has);
        if is_matched {
            self.line(format!("{parent_end} MATCH {copy_end}"));
        }
        self.line(format!("TRANSFER ,{after}"));
        self.label(&branch);
        self.path(copy, has);
        if is_matched {
            self.line(format!("{copy_end} MATCH {parent_end}"));
        }
        self.label(&after);
        if matches!(meeting, Meeting::Gather) {
            self.line(format!("GATHER {}", copies + 1));
        }
        self.line(format!("ASSEMBLE {}", copies + 1));
    }
}
