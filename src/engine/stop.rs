//! The ways in which a command can end early.

use super::{Crowd, Mover, Standstill};
use crate::diagnostic::{Diagnostic, Span};

pub type Result<T> = std::result::Result<T, Box<Stop>>;

#[derive(Debug)]
pub enum Stop {
    /// An error stop. The state stays as it was at that moment.
    Fault(Fault),
    /// It was cancelled where it could not yield, and cannot be resumed.
    Cancelled,
    /// HALT or EXIT: no further command is carried out.
    Exit,
}

#[derive(Debug)]
pub struct Fault {
    pub cause: Cause,
    /// From the inside out.
    pub context: Vec<Context>,
}

#[derive(Debug)]
pub enum Cause {
    Error(Diagnostic),
    /// Both event chains are empty.
    Standstill(Standstill),
}

#[derive(Debug)]
pub enum Context {
    /// The first of these is the place of a fault that has none, and the others the way to it.
    Within(Span, Via),
    Mover(Mover),
    Crowd(Crowd),
}

impl Fault {
    pub fn is_limit(&self) -> bool {
        matches!(&self.cause, Cause::Error(error) if error.limit.is_some())
    }
}

/// How a place in the model led to a fault.
#[derive(Clone, Copy, Debug)]
pub enum Via {
    Call,
    Definition,
    Function,
    /// A block that TRANSFER BOTH or ALL tried.
    Candidate,
    FirstArrival,
    Threshold,
    Integration,
}

/// Deep recursion would otherwise list every call.
const MOST_CONTEXT: usize = 64;

impl Stop {
    /// Kept out of line, so that wording costs the common path nothing.
    #[cold]
    #[inline(never)]
    pub fn fault(diagnostic: impl FnOnce() -> Diagnostic) -> Box<Self> {
        Box::new(Self::Fault(Fault { cause: Cause::Error(diagnostic()), context: Vec::new() }))
    }

    #[cold]
    pub fn within(mut self: Box<Self>, span: Option<Span>, via: Via) -> Box<Self> {
        if let (Self::Fault(Fault { context, .. }), Some(span)) = (&mut *self, span) {
            let is_known =
                context.iter().any(|it| matches!(it, Context::Within(known, _) if *known == span));
            if !is_known && context.len() < MOST_CONTEXT {
                context.push(Context::Within(span, via));
            }
        }
        self
    }

    #[cold]
    pub(super) fn with(
        mut self: Box<Self>,
        context: impl FnOnce() -> Option<Context>,
    ) -> Box<Self> {
        if let Self::Fault(fault) = &mut *self {
            fault.context.extend(context());
        }
        self
    }

    /// Whether it is a fault with a place in the model.
    pub(super) fn is_placed(&self) -> bool {
        let Self::Fault(Fault { cause, context }) = self else { return false };
        context.iter().any(|it| !matches!(it, Context::Crowd(_)))
            || match cause {
                Cause::Error(error) => error.span.is_some(),
                Cause::Standstill(standstill) => {
                    standstill.groups.iter().any(|it| it.place.is_some())
                }
            }
    }
}

/// Returns an error stop: its name, a message as `text!` takes it, then any methods of `Diagnostic`.
macro_rules! stop {
    ($name:literal, $template:literal $(, $argument:ident $(= $value:expr)?)* $(,)? $(; $($methods:tt)+)?) => {
        return Err($crate::engine::Stop::fault(|| {
            let message = $crate::text::text!($template $(, $argument $(= $value)?)*);
            $crate::diagnostic::Diagnostic::error($name, message) $($($methods)+)?
        }))
    };
}
pub(super) use stop;
