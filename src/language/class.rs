//! The kinds of thing that a number can stand for.

use crate::text::{Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Class {
    Block,
    Parameter,
    Facility,
    Storage,
    Queue,
    Table,
    UserChain,
    TransactionGroup,
    NumericGroup,
    LogicSwitch,
    Savevalue,
    Matrix,
    Function,
    Variable,
    BooleanVariable,
    RandomStream,
    DataStream,
}

impl Class {
    pub fn noun(self) -> Text {
        match self {
            Self::Block => text!("block"),
            Self::Parameter => text!("parameter"),
            Self::Facility => text!("facility"),
            Self::Storage => text!("storage"),
            Self::Queue => text!("queue"),
            Self::Table => text!("table"),
            Self::UserChain => text!("user chain"),
            Self::TransactionGroup => text!("transaction group"),
            Self::NumericGroup => text!("numeric group"),
            Self::LogicSwitch => text!("logic switch"),
            Self::Savevalue => text!("savevalue"),
            Self::Matrix => text!("matrix"),
            Self::Function => text!("function"),
            Self::Variable => text!("variable"),
            Self::BooleanVariable => text!("Boolean variable"),
            Self::RandomStream => text!("random number stream"),
            Self::DataStream => text!("data stream"),
        }
    }

    /// What follows the name in a definition, if entities of this class need one.
    pub fn sample_definition(self) -> Option<&'static str> {
        match self {
            Self::Storage => Some("STORAGE 2"),
            Self::Table => Some("TABLE M1,0,5,20"),
            Self::Matrix => Some("MATRIX ,2,3"),
            Self::Function => Some("FUNCTION RN1,D2"),
            Self::Variable => Some("VARIABLE P1+1"),
            Self::BooleanVariable => Some("BVARIABLE P1>0"),
            _ => None,
        }
    }
}
