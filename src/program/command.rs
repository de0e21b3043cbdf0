//! What each command does.

use super::{Action, Block, Branch, Directive, Element, Escapes, Expr, Mark, NameId, Procedure};
use crate::diagnostic::Span;
use crate::language::Width;
pub use crate::syntax::FunctionKind;
use crate::text::{Text, text};

#[derive(Clone, Debug)]
pub struct Command {
    pub kind: CommandKind,
    /// Empty for one that the user's options added.
    pub span: Option<Span>,
    /// Whether it was sent to the simulation on its own, rather than as part of the model.
    pub is_interactive: bool,
}

#[derive(Clone, Debug)]
pub enum CommandKind {
    /// Without a count, only the clock can end the run.
    Start {
        count: Option<Expr>,
        reports: bool,
    },
    Continue,
    Step(Expr),
    Stop {
        transaction: Option<Expr>,
        block: Option<Expr>,
        on: bool,
    },
    Halt,
    Exit,
    Reset,
    Clear {
        keeps_values: bool,
    },
    /// A CLEAR that spares these.
    ClearBut(Vec<Initial>),
    Rmult(Vec<Option<Expr>>),
    Report,
    Show(Expr),
    Conduct(Expr),
    /// A value of `None` is UNSPECIFIED.
    Initial(Initial, Option<Expr>),
    Define(NameId, Definition),
    /// A procedure that takes the place of the one with this index.
    Redefine(usize, Procedure),
    /// A block that takes the place of the one with this index, which has the same verb.
    Replace(usize, Box<Block>),
    /// A block, performed once outside the graph.
    Manual(Action),
    Directive(Directive, Escapes<Mark>),
    Branch(Branch),
}

impl CommandKind {
    /// Whether it may move transactions.
    pub fn runs(&self) -> bool {
        matches!(self, Self::Start { .. } | Self::Step(_) | Self::Conduct(_))
    }
}

#[derive(Clone, Debug)]
pub enum Initial {
    Savevalue(Expr),
    LogicSwitch(Expr),
    Element(Element),
    Matrix(Expr),
}

#[derive(Clone, Debug)]
pub enum Definition {
    Equ(Expr),
    Storage(Expr),
    Table(Option<Expr>, Classes),
    Qtable(Expr, Classes),
    Matrix(Option<Width>, Vec<Expr>),
    Function(Function),
    Variable(Expr),
    BooleanVariable(Expr),
    Integral(Integral),
    /// With the size, if it is an array.
    Ampervariable(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Classes {
    pub first: Expr,
    pub width: Expr,
    pub count: Expr,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub kind: FunctionKind,
    pub argument: Expr,
    /// The x values are evaluated when the definition is carried out.
    pub points: Vec<(Expr, Expr)>,
}

#[derive(Clone, Debug)]
pub struct Integral {
    pub rate: Expr,
    /// Each threshold, with the block for its transactions.
    pub thresholds: Vec<(Expr, Expr)>,
}

impl FunctionKind {
    /// What is wrong with these x values, and the index of the first that shows it.
    pub fn check(self, is_random: bool, xs: &[f64]) -> Result<(), (usize, Text)> {
        let fail = |index: Option<usize>, rule| index.map_or(Ok(()), |index| Err((index, rule)));
        let last = xs.len().saturating_sub(1);
        if self == Self::List {
            let misplaced = xs.iter().zip(1..).position(|(&x, place)| x != f64::from(place));
            return fail(misplaced, text!("the x values of a list function must run 1, 2, 3…"));
        }
        let falling = xs.windows(2).position(|pair| pair[1] < pair[0]).map(|index| index + 1);
        if !is_random {
            return fail(falling, text!("the x values must not decrease"));
        }
        fail(
            falling,
            text!("with a random argument each x is a cumulative probability, which cannot fall"),
        )?;
        let improbable = xs.iter().position(|x| !(0.0..=1.0).contains(x));
        fail(improbable, text!("with a random argument each x is a probability, from 0 to 1"))?;
        match self {
            Self::Continuous => fail((xs[0] != 0.0).then_some(0), text!("the first x must be 0")),
            // The last draw is 0.999999, so that is as good as 1.
            _ => fail(
                (xs[last] < 0.999_999).then_some(last),
                text!("each x is a cumulative probability, so the last must be 1"),
            ),
        }
    }
}
