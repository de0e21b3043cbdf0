//! What the control statements of GPSS/H do, and their twins among the blocks.

use super::Expr;

/// A place among the commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(pub u32);

/// The name by which the model knows a file, in capitals. `None` is the terminal.
pub type File = Option<String>;

/// A target is an ampervariable, an element, or the SNA of a parameter or savevalue.
#[derive(Clone, Debug)]
pub enum Directive {
    Let {
        target: Expr,
        value: Expr,
    },
    /// Moves each stream from 1 on to a position.
    Position(Vec<Option<Expr>>),
    Filedef {
        file: String,
        path: Expr,
    },
    Close(Vec<String>),
    PutPicture {
        file: File,
        picture: String,
        values: Vec<Listed>,
    },
    PutString {
        file: File,
        text: Expr,
    },
    Get {
        file: File,
        targets: Vec<Listed>,
        is_whole_line: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Listed {
    One(Expr),
    Loop(Vec<Listed>, Box<Range>),
}

/// The values that the index of a loop takes.
#[derive(Clone, Debug)]
pub struct Range {
    pub index: Expr,
    pub from: Expr,
    pub to: Expr,
    pub step: Expr,
}

/// Where to go when reading fails. Without a place, that is an error stop.
#[derive(Clone, Debug)]
pub struct Escapes<T> {
    pub at_end: Option<T>,
    pub on_error: Option<T>,
}

impl<T> Default for Escapes<T> {
    fn default() -> Self {
        Self { at_end: None, on_error: None }
    }
}

/// What decides which command comes next.
#[derive(Clone, Debug)]
pub enum Branch {
    Mark(Mark),
    Jump(Mark),
    JumpUnless(Expr, Mark),
    /// Begins the loop whose body follows `body`, or skips to `end`.
    Do {
        range: Box<Range>,
        body: Mark,
        end: Mark,
    },
    /// Goes back to `body` if the index has further to go.
    Repeat {
        index: Expr,
        body: Mark,
    },
}
