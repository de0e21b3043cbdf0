//! The ways in which a command can end early.

use crate::diagnostic::{Diagnostic, Span};

pub type Result<T> = std::result::Result<T, Box<Stop>>;

#[derive(Debug)]
pub enum Stop {
    /// An error stop. The state stays as it was at that moment.
    Fault(Diagnostic),
    /// The host asked for it.
    Interrupted,
    /// HALT or EXIT: no further command is carried out.
    Exit,
}

/// A chain of calls is cut to this many in a message.
const MOST_CALLERS: usize = 8;

impl Stop {
    /// Kept out of line, so that wording costs the common path nothing.
    #[cold]
    #[inline(never)]
    pub fn fault(diagnostic: impl FnOnce() -> Diagnostic) -> Box<Self> {
        Box::new(Self::Fault(diagnostic()))
    }

    /// Makes `span` the place of a fault that has none, or else a step on the way to it.
    #[cold]
    pub fn within(mut self: Box<Self>, span: Option<Span>, step: &str) -> Box<Self> {
        if let (Self::Fault(fault), Some(span)) = (&mut *self, span) {
            let is_known = fault.span == Some(span) || fault.related.iter().any(|it| it.0 == span);
            if fault.span.is_none() {
                fault.span = Some(span);
            } else if !is_known && fault.related.len() < MOST_CALLERS {
                fault.related.push((span, step.to_owned().into()));
            }
        }
        self
    }
}

/// Returns an error stop: a message in the style of `format!`, then any methods of `Diagnostic`.
macro_rules! stop {
    ($($message:expr),+ $(; $($methods:tt)+)?) => {
        return Err($crate::engine::Stop::fault(|| {
            $crate::diagnostic::Diagnostic::unnamed(format!($($message),+)) $($($methods)+)?
        }))
    };
}
pub(super) use stop;
