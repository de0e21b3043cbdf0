//! The kinds of thing that a number can stand for.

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
    pub fn noun(self) -> &'static str {
        match self {
            Self::Block => "block",
            Self::Parameter => "parameter",
            Self::Facility => "facility",
            Self::Storage => "storage",
            Self::Queue => "queue",
            Self::Table => "table",
            Self::UserChain => "user chain",
            Self::TransactionGroup => "transaction group",
            Self::NumericGroup => "numeric group",
            Self::LogicSwitch => "logic switch",
            Self::Savevalue => "savevalue",
            Self::Matrix => "matrix",
            Self::Function => "function",
            Self::Variable => "variable",
            Self::BooleanVariable => "Boolean variable",
            Self::RandomStream => "random number stream",
            Self::DataStream => "data stream",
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
