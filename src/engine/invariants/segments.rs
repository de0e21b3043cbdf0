//! The pieces from which a transaction's path is made. Each gives back whatever it takes.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Facilities and storages are numbered from 1 to these; queues and user chains to 2.
pub const FACILITIES: u8 = 3;
pub const STORAGES: u8 = 2;

pub type Path = Vec<Segment>;

#[derive(Clone, Debug)]
pub enum Segment {
    /// Blocks that are safe anywhere.
    Plain(&'static str),
    Advance(Time),
    Queue {
        queue: u8,
        units: u8,
        inside: Path,
    },
    /// The way is a SEIZE or PREEMPT, with `#` for the facility.
    Facility {
        facility: u8,
        way: &'static str,
        inside: Path,
    },
    Storage {
        storage: u8,
        units: u8,
        inside: Path,
    },
    /// The block that closes something, and the one that opens it again.
    Outage([&'static str; 2], Time),
    /// A use of the facility `Rough`, whose users may be sent away at any moment.
    Rough(&'static str, Time),
    /// A stretch in which DISPLACE may pick the transaction.
    Exposed(Path),
    Displace,
    Link {
        chain: u8,
        order: &'static str,
    },
    /// A block that chooses between two paths, with `@` and `#` for their labels.
    Choice(&'static str, Path, Path),
    Family {
        copies: u8,
        meeting: Meeting,
        parent: Path,
        copy: Path,
    },
}

/// How a family meets before its ASSEMBLE.
#[derive(Clone, Copy, Debug)]
pub enum Meeting {
    None,
    Gather,
    Match,
}

/// Operands for an ADVANCE or GENERATE.
#[derive(Clone, Copy, Debug)]
pub struct Time {
    /// A multiple of a quarter, which makes for ties and for sums with no rounding.
    pub exact: &'static str,
    pub real: &'static str,
}

const PLAIN: &[&str] = &[
    "PRIORITY 0",
    "PRIORITY 2",
    "PRIORITY (RN2@3),BU",
    "BUFFER",
    "LOGIC I 1",
    "GATE LS 1",
    "GATE NU 1",
    "GATE FV 2",
    "GATE SNF 1",
    "GATE SE 2",
    "TEST L Q1,4",
    "TEST LE (Q2+S1),(CH1+3)",
    "TEST E W$Back,0",
    "UNLINK 1,Back,1",
    "UNLINK 2,Back,2,BACK",
    "UNLINK G 1,Back,ALL,Key,500",
    "JOIN Club",
    "REMOVE Club",
    "REMOVE MAX Club,1,,Key",
    "ALTER Club,2,PR,1",
];

const WAYS: &[&str] = &["SEIZE #", "SEIZE #", "PREEMPT #", "PREEMPT #,PR", "PREEMPT #,PR,,Left"];

const OUTAGES: &[[&str; 2]] = &[
    ["FUNAVAIL 1", "FAVAIL 1"],
    ["FUNAVAIL 2,CO,,,CO,,CO", "FAVAIL 2"],
    ["FUNAVAIL 1,,,Left,CO", "FAVAIL 1"],
    ["FUNAVAIL Rough,RE,Gone,Left,RE,Gone,RE,Gone", "FAVAIL Rough"],
    ["FUNAVAIL Rough,,Yield,,CO,Yield,CO", "FAVAIL Rough"],
    ["FUNAVAIL Rough,CO,Yield,,,Yield,RE,Gone", "FAVAIL Rough"],
    ["SUNAVAIL 1", "SAVAIL 1"],
];

const ROUGH_WAYS: &[&str] = &[
    "SEIZE Rough",
    "PREEMPT Rough",
    "PREEMPT Rough,,Gone,Left,RE",
    "PREEMPT Rough,PR,Gone,,RE",
    "PREEMPT Rough,PR,Yield",
];

const CHOICES: &[&str] = &[
    "TRANSFER .4,,#",
    "TRANSFER SIM,@,#",
    "TRANSFER BOTH,,#",
    "TRANSFER BOTH,,#",
    "TEST L Q1,2,#",
    "GATE NI 1,#",
];

fn time(exact: &'static [&str], real: &'static [&str]) -> impl Strategy<Value = Time> + Clone {
    (select(exact), select(real)).prop_map(|(exact, real)| Time { exact, real })
}

pub fn interval() -> impl Strategy<Value = Time> {
    time(&["4,", "2,", "3,", "(DUniform(3,0,6)),"], &["4,3", "3,", "(Exponential(1,0,3)),"])
}

pub fn path() -> impl Strategy<Value = Path> {
    let delay = time(
        &["1", "0", "0.25", "2", "5", "(DUniform(1,0,3))"],
        &["1", "0", "2,2", "1,0", "(Exponential(1,0,1.5))", "(Uniform(2,0,3))"],
    );
    let order = select(&["FIFO", "LIFO", "P$Key", "PR", "M1"][..]);
    let leaf = prop_oneof![
        8 => delay.clone().prop_map(Segment::Advance),
        6 => select(PLAIN).prop_map(Segment::Plain),
        2 => (select(OUTAGES), delay.clone()).prop_map(|(blocks, time)| Segment::Outage(blocks, time)),
        3 => (select(ROUGH_WAYS), delay).prop_map(|(way, time)| Segment::Rough(way, time)),
        1 => Just(Segment::Displace),
        1 => (1..=2u8, order).prop_map(|(chain, order)| Segment::Link { chain, order }),
    ];
    let segment = leaf.prop_recursive(3, 24, 2, |segment| {
        let path = vec(segment, 1..3);
        let units = select(&[1, 1, 1, 2, 0][..]);
        let meeting = select(&[Meeting::None, Meeting::Gather, Meeting::Match][..]);
        prop_oneof![
            3 => (1..=2u8, units.clone(), path.clone())
                .prop_map(|(queue, units, inside)| Segment::Queue { queue, units, inside }),
            4 => (1..=FACILITIES, select(WAYS), path.clone())
                .prop_map(|(facility, way, inside)| Segment::Facility { facility, way, inside }),
            3 => (1..=STORAGES, units, path.clone())
                .prop_map(|(storage, units, inside)| Segment::Storage { storage, units, inside }),
            2 => path.clone().prop_map(Segment::Exposed),
            2 => (select(CHOICES), path.clone(), path.clone())
                .prop_map(|(block, first, second)| Segment::Choice(block, first, second)),
            2 => (1..=2u8, meeting, path.clone(), path).prop_map(|(copies, meeting, parent, copy)| {
                Segment::Family { copies, meeting, parent, copy }
            }),
        ]
    });
    vec(segment, 1..5)
}
