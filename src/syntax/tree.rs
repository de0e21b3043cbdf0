//! A model as it was written.

use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Dialect, Relation, Sna, Verb, Width};

/// The statements of a file in order, each INCLUDE followed by those that it brings.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub items: Vec<Item>,
    pub dialect: Dialect,
    /// The widths of the parameters that GENERATE and SPLIT give to transactions.
    pub widths: Vec<Width>,
    /// Whether an included file could not be read, so that any name may be defined after all.
    pub incomplete: bool,
}

#[derive(Clone, Debug)]
pub enum Item {
    Statement(Statement),
    Procedure(Procedure),
    /// A line with no verb, which has been reported. Its first word may be meant as a label.
    Unreadable(Option<Name>),
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A block or a command.
#[derive(Clone, Debug)]
pub struct Statement {
    /// From the verb to the last operand.
    pub span: Span,
    /// Its text, where the span does not give that: in a macro, or over several lines.
    pub spelling: Option<Box<str>>,
    pub line_number: Option<Span>,
    pub label: Option<Name>,
    pub verb: Verb,
    pub operator: Option<&'static str>,
    pub operands: Vec<Option<Operand>>,
    /// The rest of the line.
    pub comment: Option<Span>,
    /// The first three words of a comment that has no `;`, which may not have been meant as one.
    pub aside: Vec<Name>,
    /// The data of a FUNCTION.
    pub points: Vec<(Expr, Expr)>,
    /// Whether an error in it has been reported.
    pub broken: bool,
}

impl Statement {
    pub fn operand(&self, index: usize) -> Option<&Operand> {
        self.operands.get(index)?.as_ref()
    }

    pub fn keyword(&self, index: usize) -> Option<&'static str> {
        self.operand(index)?.keyword
    }

    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.operands.iter().flatten().map(|operand| &operand.expr)
    }
}

#[derive(Clone, Debug)]
pub struct Operand {
    pub expr: Expr,
    /// Set if the operand is a word with a meaning of its own in this place.
    pub keyword: Option<&'static str>,
    /// The `+` or `-` after it.
    pub sign: Option<Binary>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Number {
        value: f64,
        integer: bool,
    },
    Text(String),
    Name(String),
    /// The key is a number, a name or, for `Q*3`, a parameter. Only MX has indices.
    Sna {
        sna: Sna,
        key: Option<Box<Expr>>,
        indices: Vec<Expr>,
    },
    Element(Name, Vec<Expr>),
    Call(Name, Vec<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<Expr>, Box<Expr>),
    Parenthesised(Box<Expr>),
    /// The number or name of a parameter, savevalue or matrix of this width. As a value, a parameter.
    Typed(Width, Box<Expr>),
    /// `*`, the number of the block in which it stands.
    Here,
    /// Several in one pair of parentheses.
    List(Vec<Expr>),
    /// Something well formed but meaningless, and why.
    Invalid(Diagnostic),
    /// Something that was not read, since it has no effect or its error has been reported.
    Skipped,
}

impl From<Expr> for Operand {
    fn from(expr: Expr) -> Self {
        Self { expr, keyword: None, sign: None }
    }
}

impl Expr {
    pub fn of_width(self, width: Option<Width>) -> Self {
        match width {
            Some(width) => Self { span: self.span, kind: ExprKind::Typed(width, Box::new(self)) },
            None => self,
        }
    }

    pub fn width(&self) -> Option<Width> {
        if let ExprKind::Typed(width, _) = self.kind { Some(width) } else { None }
    }

    /// Without its width.
    pub fn bare(&self) -> &Self {
        if let ExprKind::Typed(_, inner) = &self.kind { inner } else { self }
    }

    pub fn name(&self) -> Option<&str> {
        match &self.bare().kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The value of a number written without a point.
    pub fn integer(&self) -> Option<f64> {
        match self.kind {
            ExprKind::Number { value, integer: true } => Some(value),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Power,
    Compare(Relation),
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Continuous,
    Discrete,
    List,
}

impl FunctionKind {
    /// Reads a word such as `D3`. Types E and M differ from D and L only in what they permit.
    pub fn declared(word: &str) -> Option<(Self, usize)> {
        let (letter, count) = word.split_at_checked(1)?;
        let kind = match letter.to_ascii_uppercase().as_str() {
            "C" => Self::Continuous,
            "D" | "E" => Self::Discrete,
            "L" | "M" => Self::List,
            _ => return None,
        };
        Some((kind, count.parse().ok().filter(|&count| count > 0)?))
    }
}

/// A PLUS procedure or experiment.
#[derive(Clone, Debug)]
pub struct Procedure {
    pub name: Name,
    pub is_experiment: bool,
    /// Unknown if the heading has an error.
    pub parameters: Option<Vec<Name>>,
    pub body: Plus,
}

/// A PLUS statement.
#[derive(Clone, Debug)]
pub struct Plus {
    pub kind: PlusKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PlusKind {
    Compound(Vec<Plus>),
    /// Each name with its dimensions, if it is a matrix.
    Temporary(Vec<(Name, Vec<Expr>)>),
    /// The name, its indices and the value.
    Assign(Name, Vec<Expr>, Expr),
    Call(Expr),
    If(Expr, Box<Plus>, Option<Box<Plus>>),
    While(Expr, Box<Plus>),
    Goto(Name),
    Labelled(Name, Box<Plus>),
    Return(Option<Expr>),
    Empty,
    /// A statement whose error has been reported.
    Unreadable,
}
