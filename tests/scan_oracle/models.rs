//! Models with whole times, so that ties abound, and with no error stop.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;

pub const CAPACITY: u32 = 3;

/// There are two facilities to seize, one to preempt, and one of each other entity. Exits are
/// indices of blocks.
#[derive(Clone, Copy, Debug)]
pub enum Block {
    Generate { interval: u32, limit: u32, priority: i32 },
    Advance(u32),
    Seize(usize),
    Preempt,
    Release(usize),
    Enter(u32),
    Leave(u32),
    Wait(Condition),
    Logic,
    Add(i32),
    Priority(i32),
    Buffer,
    Jump(usize),
    Both(usize, usize),
    Split(usize),
    Link,
    Unlink(usize),
    Say,
    Terminate(u32),
}

pub const PREEMPTED: usize = 2;

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    Switch(bool),
    Idle(usize),
    Room,
    SumAtLeast(i32),
    ClockPast(u32),
}

#[derive(Clone, Debug)]
enum Step {
    Plain(Block),
    Hold { take: Block, give: Block, inside: Vec<Step> },
    Either(u32, u32),
    Split(u32),
    Link,
}

pub struct Model {
    pub blocks: Vec<Block>,
}

fn plain() -> impl Strategy<Value = Step> {
    let condition = prop_oneof![
        any::<bool>().prop_map(Condition::Switch),
        (0..2_usize).prop_map(Condition::Idle),
        Just(Condition::Room),
        (-1..3).prop_map(Condition::SumAtLeast),
        (0..30_u32).prop_map(Condition::ClockPast),
    ];
    prop_oneof![
        4 => (0..4_u32).prop_map(Block::Advance),
        2 => condition.prop_map(Block::Wait),
        1 => Just(Block::Logic),
        2 => (-1..3).prop_map(Block::Add),
        1 => (0..3).prop_map(Block::Priority),
        1 => Just(Block::Buffer),
    ]
    .prop_map(Step::Plain)
}

fn step() -> impl Strategy<Value = Step> {
    let hold = |pair: BoxedStrategy<(Block, Block)>, inside: BoxedStrategy<Step>| {
        (pair, vec(inside, 1..3)).prop_map(|((take, give), inside)| Step::Hold {
            take,
            give,
            inside,
        })
    };
    let facility = || (0..2_usize).prop_map(|it| (Block::Seize(it), Block::Release(it))).boxed();
    let storage = || (1..=CAPACITY).prop_map(|it| (Block::Enter(it), Block::Leave(it))).boxed();
    let preemption = Just((Block::Preempt, Block::Release(PREEMPTED))).boxed();
    let advance = (1..5_u32).prop_map(|it| Step::Plain(Block::Advance(it))).boxed();
    prop_oneof![
        3 => plain(),
        3 => hold(facility(), plain().boxed()),
        2 => hold(storage(), prop_oneof![plain(), hold(facility(), plain().boxed())].boxed()),
        2 => hold(preemption, advance),
        1 => (0..4_u32, 0..4_u32).prop_map(|(first, second)| Step::Either(first, second)),
        1 => (0..3_u32).prop_map(Step::Split),
        1 => Just(Step::Link),
    ]
}

pub fn any_model() -> impl Strategy<Value = Model> {
    let flow = (0..6_u32, 1..12_u32, 0..3, vec(step(), 1..4));
    vec(flow, 2..5).prop_map(|flows| {
        use Block::*;
        // Whoever is unlinked ends at block 4.
        let unlinker = Generate { interval: 3, limit: 99, priority: 1 };
        let mut blocks = vec![unlinker, Logic, Unlink(4), Terminate(0), Say, Terminate(0)];
        for (interval, limit, priority, steps) in flows {
            blocks.push(Generate { interval, limit, priority });
            steps.iter().for_each(|step| write(step, &mut blocks));
            blocks.push(Terminate(0));
        }
        blocks.extend([Generate { interval: 60, limit: 1, priority: 0 }, Terminate(1)]);
        Model { blocks }
    })
}

fn write(step: &Step, blocks: &mut Vec<Block>) {
    use Block::*;
    let at = blocks.len();
    match *step {
        Step::Plain(block) => blocks.push(block),
        Step::Hold { take, give, ref inside } => {
            blocks.extend([take, Say]);
            inside.iter().for_each(|step| write(step, blocks));
            blocks.push(give);
        }
        Step::Either(first, second) => {
            blocks.extend([
                Both(at + 1, at + 5),
                Seize(0),
                Advance(first),
                Release(0),
                Jump(at + 8),
            ]);
            blocks.extend([Seize(1), Advance(second), Release(1)]);
        }
        Step::Split(time) => blocks.extend([Split(at + 2), Advance(time)]),
        Step::Link => blocks.push(Link),
    }
    blocks.push(Say);
}

/// The model as GPSS/H takes it.
impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        use {Block::*, Condition::*};
        writeln!(f, " SIMULATE\n STORAGE S1,{CAPACITY}")?;
        for (at, block) in self.blocks.iter().enumerate() {
            let statement = match *block {
                Generate { interval, limit, priority } => {
                    format!("GENERATE {interval},,,{limit},{priority}")
                }
                Advance(time) => format!("ADVANCE {time}"),
                Seize(facility) => format!("SEIZE {}", facility + 1),
                Preempt => format!("PREEMPT {},PR", PREEMPTED + 1),
                Release(PREEMPTED) => format!("RETURN {}", PREEMPTED + 1),
                Release(facility) => format!("RELEASE {}", facility + 1),
                Enter(units) => format!("ENTER 1,{units}"),
                Leave(units) => format!("LEAVE 1,{units}"),
                Wait(Switch(true)) => "GATE LS 1".to_owned(),
                Wait(Switch(false)) => "GATE LR 1".to_owned(),
                Wait(Idle(facility)) => format!("GATE NU {}", facility + 1),
                Wait(Room) => "GATE SNF 1".to_owned(),
                Wait(SumAtLeast(least)) => format!("TEST GE XF1,{least}"),
                Wait(ClockPast(time)) => format!("TEST G AC1,{time}"),
                Logic => "LOGIC I 1".to_owned(),
                Add(amount) => format!("SAVEVALUE 1+,{amount},XF"),
                Priority(priority) => format!("PRIORITY {priority}"),
                Buffer => "BUFFER".to_owned(),
                Jump(to) => format!("TRANSFER ,AT{to}"),
                Both(first, second) => format!("TRANSFER BOTH,AT{first},AT{second}"),
                Split(to) => format!("SPLIT 1,AT{to}"),
                Link => "LINK 1,FIFO".to_owned(),
                Unlink(to) => format!("UNLINK 1,AT{to},1"),
                Say => format!("BPUTSTRING XID1||' at {at} at '||AC1"),
                Terminate(count) => format!("TERMINATE {count}"),
            };
            writeln!(f, "AT{at} {statement}")?;
        }
        writeln!(f, " START 1,NP\n END")
    }
}
