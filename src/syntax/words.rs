//! What a word of a text can mean, for editors. Each dialect's `words` finds them.

use super::text::SourceText;
use super::token::{Lexeme, Token};
use crate::diagnostic::Span;
use crate::language::{Class, Role, Sna, Verb, VerbKind, Width};
use crate::text::{Text, text};

#[derive(Clone, Copy, PartialEq)]
pub struct Word {
    pub span: Span,
    pub meaning: Meaning,
}

impl Word {
    pub fn mention(&self) -> Option<Mention> {
        if let Meaning::Name(mention) = self.meaning { Some(mention) } else { None }
    }

    pub(super) fn mention_mut(&mut self) -> Option<&mut Mention> {
        if let Meaning::Name(mention) = &mut self.meaning { Some(mention) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Verb(Verb),
    /// The word between this verb and its operands.
    Operator(Verb),
    Sna(Sna),
    /// A keyword of PLUS.
    Keyword,
    /// A library procedure on a card, where a model has none of its own to hide it.
    Function,
    Name(Mention),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Mention {
    pub scope: Scope,
    pub part: Part,
    /// What its place shows it to be.
    pub class: Option<Class>,
    pub hindrance: Option<Hindrance>,
}

impl Mention {
    pub fn new(scope: Scope, part: Part, class: Option<Class>) -> Self {
        Self { scope, part, class, hindrance: None }
    }
}

/// Why a mention on a card cannot safely be given a new spelling.
#[derive(Clone, Copy, PartialEq)]
pub enum Hindrance {
    /// It may as well be part of a comment or a picture.
    Unreadable,
    Assembled,
    Piece,
    Ambiguous,
}

impl Hindrance {
    pub fn reason(self) -> Text {
        match self {
            Self::Unreadable => text!("the name is on a line that is not understood"),
            Self::Assembled => text!("a macro puts the name together from pieces"),
            Self::Piece => text!("a macro makes the name a piece of another"),
            Self::Ambiguous => text!("a macro takes the name for something else as well"),
        }
    }
}

/// Two mentions are of one thing if they agree in their scope and, letter case aside, their name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    Model,
    Procedures,
    /// The arguments and temporaries of the procedure at this span.
    Locals(Span),
    /// The targets of GOTO in it.
    Labels(Span),
    /// On cards, each class has its own names. A name that is also in the model's scope, as a label
    /// or a value, has one number in all, and so belongs to that scope wherever it stands.
    Class(Class),
    Ampervariables,
    Macros,
    Files,
    /// The labels of control statements.
    Script,
}

impl Scope {
    /// Where a card's name of this class lies.
    pub fn of_class(class: Class) -> Self {
        match class {
            Class::Block => Self::Model,
            // The same blocks serve both kinds of group.
            Class::NumericGroup => Self::Class(Class::TransactionGroup),
            _ => Self::Class(class),
        }
    }
}

/// The part that a mention plays, from the most telling to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Definition,
    Use,
    /// Within an SNA.
    Key,
    /// On a line that is no statement, where it may not be a name at all.
    Doubtful,
}

/// The class of what the label of a statement names.
pub fn defined_class(verb: Verb) -> Option<Class> {
    match verb {
        Verb::Storage => Some(Class::Storage),
        Verb::Table | Verb::Qtable => Some(Class::Table),
        Verb::Matrix => Some(Class::Matrix),
        Verb::Function => Some(Class::Function),
        Verb::Variable | Verb::Fvariable => Some(Class::Variable),
        Verb::Bvariable => Some(Class::BooleanVariable),
        _ => (verb.entry().kind == VerbKind::Block).then_some(Class::Block),
    }
}

/// The role of an operand, which for TRANSFER depends on the mode.
pub fn role(text: SourceText, verb: Verb, fields: &[&[Lexeme]], index: usize) -> Option<Role> {
    let entries = verb.entry_in(text.dialect).operands;
    let mode = || {
        let mode = entries.first()?.keyword(text.word(fields.first()?)?)?;
        Some(if Width::named(mode, Class::Parameter).is_some() { "P" } else { mode })
    };
    Some(match (verb, index) {
        (Verb::Function, 1) => Role::Keyword,
        (Verb::Transfer, 1) if mode() == Some("FN") => Role::Entity(Class::Function),
        (Verb::Transfer, 1) if mode() == Some("P") => Role::Entity(Class::Parameter),
        (Verb::Transfer, 2) if mode() == Some("SBR") => Role::Entity(Class::Parameter),
        (Verb::Transfer, 2) if matches!(mode(), Some("FN" | "P")) => Role::Number,
        _ => entries.get(index)?.role,
    })
}

/// Whether these tokens end in a `*` that has nothing to multiply.
pub fn ends_in_address(solid: &[Lexeme]) -> bool {
    matches!(solid, [before @ .., (Token::Star, _)] if !before.last().is_some_and(|it| it.0.ends_value()))
}
