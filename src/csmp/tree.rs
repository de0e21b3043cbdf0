//! Statements as they were written.

use crate::diagnostic::Span;

/// In capitals.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Number(f64),
    Name(Name),
    /// An operator too, which is named by its sign.
    Call(Name, Vec<Expr>),
}

/// When an equation is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Initial,
    Dynamic,
    Terminal,
}

/// `X(0.,10.,Y)`: a variable, the ends of its scale, and others to list beside it.
#[derive(Clone, Debug)]
pub struct Plot<Variable> {
    pub variable: Variable,
    pub low: Option<f64>,
    pub high: Option<f64>,
    pub beside: Vec<Variable>,
}

/// A name, and its value in each run.
pub type Setting = (Name, Vec<f64>);

#[derive(Clone, Debug)]
pub enum Statement {
    Equation(Name, Expr),
    Section(Section),
    /// PARAM, CONST or INCON, which differ only to the reader.
    Data(Vec<Setting>),
    Timer(Vec<Setting>),
    /// The abscissas and ordinates of a FUNCTION, in turn.
    Curve(Name, Vec<f64>),
    Title(String),
    Label(String),
    Print(Vec<Name>),
    Plot(Vec<Plot<Name>>),
    Range(Vec<Name>),
    Finish(Vec<(Name, Expr)>),
    Method(Name),
    End(Span),
}
