//! The words of a dialect, for those who are typing them. The reader turns GPSS/H's operands into
//! those of the main table.

use std::sync::LazyLock;

use super::Role::{Entity, Keyword, Number, Unused, Value};
use super::operand::{needs, takes};
use super::verbs::Operators;
use super::{
    Class, Dialect, H_PROCEDURES, H_VERBS, OperandEntry, PROCEDURES, ProcedureEntry, SNAS,
    Spelling, VERBS, Verb, VerbEntry, VerbKind,
};
use crate::text::{Msgid, msgid};

/// The names under which GPSS/H knows the screen and the keyboard.
pub const TERMINAL_FILES: [&str; 5] = ["SYSPRINT", "SYSIN", "SCREEN", "SERCOM", "GUSER"];

impl Dialect {
    /// The verbs that may follow a label, or else those that need none.
    pub fn verbs(self, has_label: bool) -> Vec<&'static VerbEntry> {
        use Verb::*;
        if !self.has_cards() {
            let unfit = if has_label { VerbKind::Command } else { VerbKind::Definition };
            return VERBS.iter().filter(|it| it.kind != unfit).collect();
        }
        let needs_label = |it: &VerbEntry| {
            matches!(it.verb, Macro | Startmacro)
                || (it.kind == VerbKind::Definition && it.verb != Storage)
        };
        let fitting = Verb::on_cards().filter(|it| has_label || !needs_label(it));
        fitting.map(|it| it.verb.entry_in(self)).collect()
    }

    pub(crate) fn snas(self) -> Vec<(&'static str, Spelling)> {
        match self.has_cards() {
            true => Spelling::all().collect(),
            false => SNAS.iter().map(Spelling::of_world).collect(),
        }
    }

    /// Each SNA as it is begun, such as `Q$` or `AC1`, with its meaning.
    pub fn sna_openings(self) -> Vec<(String, Spelling)> {
        let opening = |(name, spelling): (&str, Spelling)| {
            let suffix = match spelling.sna.class() {
                Some(Class::RandomStream) => "1",
                Some(_) if self == Self::H => "(",
                Some(_) => "$",
                None => "",
            };
            (format!("{name}{suffix}"), spelling)
        };
        self.snas().into_iter().map(opening).collect()
    }

    /// Its own first.
    pub fn procedures(self) -> impl Iterator<Item = &'static ProcedureEntry> {
        H_PROCEDURES.iter().filter(move |_| self.has_cards()).chain(PROCEDURES)
    }
}

impl Verb {
    pub fn entry_in(self, dialect: Dialect) -> &'static VerbEntry {
        static ON_CARDS: LazyLock<Vec<VerbEntry>> =
            LazyLock::new(|| VERBS.iter().chain(H_VERBS).map(amended).collect());
        if dialect.has_cards() { &ON_CARDS[self as usize] } else { self.entry() }
    }

    /// The operands, each with its letter or, in a statement with a form of its own, its name.
    pub fn operands_in(self, dialect: Dialect) -> Vec<(String, OperandEntry)> {
        let lettered = self.entry_in(dialect).operands.iter().enumerate();
        let lettered = lettered.map(|(index, &it)| (OperandEntry::letter(index).to_string(), it));
        lettered.chain(self.own_form().iter().map(|&(name, it)| (name.to_owned(), it))).collect()
    }

    /// The keywords that may stand as an operand, each with its help. Those given as `WORD=` come
    /// in any order.
    pub fn keywords_at(self, dialect: Dialect, index: usize) -> Vec<(&'static str, Msgid)> {
        let operands = self.operands_in(dialect);
        let count = if self.takes_named_operands() { operands.len() } else { 1 };
        let keywords =
            |(_, it): (String, OperandEntry)| it.keywords.iter().map(move |&word| (word, it.help));
        operands.into_iter().skip(index).take(count).flat_map(keywords).collect()
    }

    /// Whether it takes operands such as `FILE=Out`.
    pub fn takes_named_operands(self) -> bool {
        self.own_form().iter().any(|it| !it.1.keywords.is_empty())
    }

    /// A name that begins with `=` follows the one before it with no comma.
    pub fn own_form(self) -> &'static [(&'static str, OperandEntry)] {
        use Verb::*;
        type Field = (&'static str, OperandEntry);
        const FILE: Field = (
            "FILE=name",
            takes(Keyword, msgid!("the file, the terminal by default")).or(&["FILE="]),
        );
        const END: Field = (
            "END=label",
            takes(Keyword, msgid!("where to go at the end of the file")).or(&["END="]),
        );
        const ERR: Field = (
            "ERR=label",
            takes(Keyword, msgid!("where to go on a value that is no number")).or(&["ERR="]),
        );
        const LINES: Field = (
            "LINES=count",
            takes(Keyword, msgid!("the lines of the picture, 1 by default")).or(&["LINES="]),
        );
        const PATH: Field = ("'path'", needs(Value, msgid!("where the file lies")));
        match self {
            Let | Blet => {
                &const {
                    [
                        (
                            "target",
                            needs(Value, msgid!("an ampervariable, or a holder as its SNA")),
                        ),
                        ("=value", needs(Value, msgid!("what it is set to"))),
                    ]
                }
            }
            Do => {
                &const {
                    [
                        ("&index", needs(Value, msgid!("an INTEGER ampervariable"))),
                        ("=first", needs(Number, msgid!("its first value"))),
                        ("last", needs(Number, msgid!("its last value"))),
                        ("step", takes(Number, msgid!("what is added each time, 1 by default"))),
                    ]
                }
            }
            If | Elseif => {
                &const { [("condition", needs(Value, msgid!("a comparison, as `&I>1`")))] }
            }
            Goto => {
                &const { [("label", needs(Keyword, msgid!("the label of a control statement")))] }
            }
            Integer | Real | Char | Vchar => {
                &const {
                    [("&name,…", needs(Unused, msgid!("the new names; `&Times(5)` is an array")))]
                }
            }
            Filedef => &[PATH],
            Bfiledef => &const { [("name", needs(Keyword, msgid!("the name for `FILE=`"))), PATH] },
            CloseFiles | Bclose => &const { [("name,…", needs(Keyword, msgid!("the files")))] },
            Putpic | Bputpic => {
                &const { [FILE, LINES, ("(list)", takes(Value, msgid!("a value for each run of `*`")))] }
            }
            Putstring | Bputstring => {
                &const { [FILE, ("(text)", needs(Value, msgid!("the line")))] }
            }
            Getlist | Bgetlist | Getstring | Bgetstring => {
                &const { [FILE, END, ERR, ("(list)", needs(Value, msgid!("what receives the values")))] }
            }
            Brmult => {
                &const { [("position,…", takes(Number, msgid!("those of streams 1, 2 and so on")))] }
            }
            Macro => {
                &const { [("operand,…", takes(Value, msgid!("the text for `#A`, `#B` and so on")))] }
            }
            Opercol => &const { [("column", needs(Unused, msgid!("from 10 to 60")))] },
            _ => &[],
        }
    }
}

fn amended(entry: &VerbEntry) -> VerbEntry {
    use Verb::*;
    const PARAMETER_WIDTHS: &[&str] = &["PF", "PH", "PB", "PL"];
    const COUNT: OperandEntry = takes(Keyword, msgid!("how many parameters of a width, as `4PH`"));
    let old = entry.operands;
    // Those that stay as they are, and then the new ones.
    let with = |kept: usize, new: &[OperandEntry]| &*[&old[..kept], new].concat().leak();
    let then_old = |first: OperandEntry, end: usize| &*[&[first], &old[1..end]].concat().leak();
    let described = |example, help, operands| VerbEntry { example, help, operands, ..*entry };
    let shown = |example, operands| described(example, entry.help, operands);
    match entry.verb {
        Assign => {
            let third = takes(
                Entity(Class::Function),
                msgid!("the width, or a function that multiplies B"),
            );
            let fourth = takes(Keyword, msgid!("the width, after a function"));
            shown("ASSIGN Items,12,PH", with(2, &[third, fourth].map(|it| it.or(PARAMETER_WIDTHS))))
        }
        Savevalue => {
            let width =
                takes(Keyword, msgid!("the width, XF by default")).or(&["XF", "XH", "XB", "XL"]);
            shown("SAVEVALUE Takings+,3,XF", with(2, &[width]))
        }
        Msavevalue => {
            let width =
                takes(Keyword, msgid!("the width, MX by default")).or(&["MX", "MH", "MB", "ML"]);
            shown("MSAVEVALUE Grid+,1,2,5,MH", with(4, &[width]))
        }
        Matrix => described(
            "Grid MATRIX MH,2,3",
            msgid!("Defines a matrix, read as `MH(Name,row,column)` or by another width."),
            then_old(needs(Keyword, msgid!("the width")).or(&["MX", "MH", "MB", "ML"]), 3),
        ),
        Generate => shown("GENERATE 10,4,,,,2PH", with(5, &[COUNT; 4])),
        Split => shown(entry.example, with(3, &[COUNT; 4])),
        Transfer => {
            let modes = [old[0].keywords, PARAMETER_WIDTHS].concat().leak();
            shown(entry.example, then_old(old[0].or(modes), old.len()))
        }
        Gate | Count | Select => {
            let words = [entry.operators.words, super::cards::FACILITY_STATES].concat().leak();
            VerbEntry { operators: Operators { words, ..entry.operators }, ..*entry }
        }
        Test => shown("TEST L Q(Line),5,Out", old),
        Equ => shown(
            "Clerk EQU 3,F",
            with(1, &[takes(Unused, msgid!("classes, ignored: the name has its number in all"))]),
        ),
        Variable => described(
            "Cost VARIABLE 2*M1+5",
            msgid!(
                "Names an expression, evaluated anew at each `V(Name)`. Its result is an integer."
            ),
            old,
        ),
        Fvariable => described(
            "Load FVARIABLE FR(Clerk)/1000",
            msgid!("As VARIABLE, but `/` keeps fractions."),
            old,
        ),
        Bvariable => described(
            "Free BVARIABLE FNU(Clerk)*(Q(Line)=0)",
            msgid!(
                "Names a condition, read as `BV(Name)`: 1 if it holds, else 0. `*` is and, and `+` is or."
            ),
            old,
        ),
        Storage => described(
            "STORAGE S(Pool),3/S(Hall),20",
            msgid!("Defines storages: one as `Name STORAGE 3`, or a list of them."),
            with(
                0,
                &[
                    needs(Number, msgid!("the capacity, or in a list the storage as `S(Name)`")),
                    takes(Number, msgid!("in a list, the capacity")),
                ],
            ),
        ),
        Initial => described(
            "INITIAL XF(Stock),100/LS(Door)",
            msgid!(
                "Sets savevalues, logic switches and elements of matrices, with `/` between them."
            ),
            with(
                0,
                &[needs(Value, msgid!("the SNA that reads it")), takes(Value, msgid!("the value"))],
            ),
        ),
        Clear => shown(
            "CLEAR XF(Total)",
            with(
                0,
                &[takes(Value, msgid!("the savevalues, switches and matrices to spare, as SNAs"))],
            ),
        ),
        Rmult => described(
            "RMULT 500000,900000",
            msgid!("Moves random number streams to positions in the one sequence."),
            with(0, &[takes(Number, msgid!("the positions of streams 1, 2 and so on"))]),
        ),
        End => described("END", msgid!("Ends the model. Nothing after it is read."), old),
        _ => shown(entry.example, old),
    }
}
