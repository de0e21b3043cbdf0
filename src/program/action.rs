//! What each block does, with its operands in their places and their defaults filled in.

use super::{Binary, Directive, Element, Escapes, Expr, NameId};
use crate::language::{Condition, Relation, Sna, Width};

/// A block to go to. `None` is the next one, unless the action says otherwise.
pub type Exit = Option<Expr>;

// An explicit tag lets the engine jump on it without decoding a niche.
#[derive(Clone, Debug)]
#[repr(u8)]
pub enum Action {
    Generate(Box<Generate>),
    Advance(Interval),
    Terminate(Expr),

    Seize(Expr),
    Preempt(Box<Preempt>),
    Release(Expr),
    Funavail(Box<Funavail>),
    Favail(Expr),
    Enter {
        storage: Expr,
        units: Expr,
    },
    Leave {
        storage: Expr,
        units: Expr,
    },
    SetStorage {
        storage: Expr,
        available: bool,
    },

    Queue {
        queue: Expr,
        units: Expr,
    },
    Depart {
        queue: Expr,
        units: Expr,
    },
    Tabulate {
        table: Expr,
        weight: Expr,
    },
    Mark(Option<Expr>),

    Assign {
        parameter: Expr,
        change: Change,
        function: Option<Expr>,
    },
    Savevalue {
        savevalue: Expr,
        change: Change,
    },
    Msavevalue {
        element: Element,
        change: Change,
    },
    Index {
        parameter: Expr,
        amount: Expr,
    },
    /// A state of `None` inverts the switch.
    Logic {
        switch: Expr,
        state: Option<bool>,
    },
    Priority {
        priority: Expr,
        yields: bool,
    },
    Plus {
        value: Expr,
        parameter: Option<Expr>,
    },
    Adopt(Expr),

    Buffer,
    /// Without an exit, the transaction waits until the check holds.
    Check(Check, Exit),
    Loop {
        parameter: Expr,
        exit: Exit,
    },
    Transfer(Transfer),
    Displace {
        transaction: Expr,
        to: Expr,
        residual: Option<Expr>,
        absent: Exit,
    },
    Execute(Expr),
    Count(Box<Search>),
    Select(Box<Search>, Exit),

    Split {
        copies: Expr,
        to: Exit,
        serial: Option<Expr>,
    },
    Assemble(Expr),
    Gather(Expr),
    Match(Expr),

    Link {
        chain: Expr,
        order: Order,
        bypass: Exit,
    },
    Unlink(Box<Unlink>),

    Group(Box<GroupAction>),
    Stream(Box<StreamAction>),
    Integration {
        variable: NameId,
        enabled: bool,
    },
    Trace(bool),
    Directive(Box<(Directive, Escapes<Expr>)>),
    /// Stands in for a block with an error. A program that has one is never run.
    Unreadable,
}

#[derive(Clone, Debug)]
pub struct Generate {
    pub interval: Interval,
    pub first: Option<Expr>,
    pub limit: Option<Expr>,
    pub priority: Expr,
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub enum Interval {
    Exactly(Expr),
    /// A mean and a half-width.
    Spread(Expr, Expr),
    /// The same, over the integers.
    Whole(Expr, Expr),
    /// A mean and the function that multiplies it.
    Scaled(Expr, Expr),
}

#[derive(Clone, Debug)]
pub struct Preempt {
    pub facility: Expr,
    pub by_priority: bool,
    pub owner: Eviction,
    pub residual: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Funavail {
    pub facility: Expr,
    pub owner: Eviction,
    pub residual: Option<Expr>,
    pub interrupted: Eviction,
    pub waiting: Eviction,
}

/// What becomes of a transaction that has a claim on a facility.
#[derive(Clone, Debug)]
pub struct Eviction {
    pub fate: Fate,
    pub to: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Waits,
    Continues,
    Removed,
}

/// A new value, or with a sign an amount to add or subtract.
#[derive(Clone, Debug)]
pub struct Change {
    pub sign: Option<Binary>,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    Test(Relation, Expr, Expr),
    Gate(Condition, Expr),
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub enum Transfer {
    Always(Exit),
    Fraction {
        chance: Expr,
        otherwise: Exit,
        to: Exit,
    },
    Both(Exit, Exit),
    All {
        first: Exit,
        last: Option<Expr>,
        step: Expr,
    },
    Pick(Exit, Exit),
    /// To a function's or parameter's value, plus an offset.
    Computed {
        base: Expr,
        offset: Expr,
    },
    Subroutine {
        to: Expr,
        parameter: Expr,
    },
    Simultaneous {
        undelayed: Exit,
        delayed: Exit,
    },
}

#[derive(Clone, Debug)]
pub struct Search {
    pub parameter: Expr,
    pub first: Expr,
    pub last: Expr,
    pub sna: Sna,
    pub width: Option<Width>,
    pub criterion: Criterion,
}

#[derive(Clone, Debug)]
pub enum Criterion {
    Compare(Relation, Expr),
    Least,
    Greatest,
}

#[derive(Clone, Debug)]
pub enum Order {
    Fifo,
    Lifo,
    /// By the parameter with this number.
    Ascending(Expr),
    Descending(Expr),
}

#[derive(Clone, Debug)]
pub struct Unlink {
    pub chain: Expr,
    pub to: Expr,
    pub limit: Option<Expr>,
    pub choice: Choice,
    pub too_few: Exit,
    /// Whether any fewer than the limit are too few, or only none.
    pub needs_all: bool,
}

#[derive(Clone, Debug)]
pub enum Choice {
    Front,
    Back,
    Holds(Expr),
    /// A parameter, and its rival: without one, the entering transaction's own.
    Parameter(Expr, Relation, Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct GroupAction {
    pub group: Expr,
    pub operation: GroupOperation,
    /// Where to go if the operation found too few members.
    pub too_few: Exit,
}

#[derive(Clone, Debug)]
pub enum GroupOperation {
    /// These three concern a number, or without one the entering transaction.
    Join(Option<Expr>),
    Leave(Option<Expr>),
    Examine(Option<Expr>),
    Remove(Members),
    Alter(Members, Attribute, Expr),
    /// With the member's attribute to copy, and the parameter that receives it.
    Scan(Members, Option<(Attribute, Expr)>),
}

#[derive(Clone, Debug)]
pub struct Members {
    pub limit: Option<Expr>,
    pub test: Option<(Attribute, Criterion)>,
}

#[derive(Clone, Debug)]
pub enum Attribute {
    Priority,
    Parameter(Expr),
}

#[derive(Clone, Debug)]
pub struct StreamAction {
    pub stream: Expr,
    pub operation: StreamOperation,
    pub failure: Exit,
}

#[derive(Clone, Debug)]
pub enum StreamOperation {
    Open(Expr),
    Close(Option<Expr>),
    Read(Expr),
    Write { text: Expr, inserts: bool },
    Seek(Expr),
}
