//! Every statement of PLUS.

use crate::text::{Msgid, msgid};

#[derive(Debug)]
pub struct PlusEntry {
    /// The words under which it is found; the first is its name.
    pub words: &'static [&'static str],
    pub form: &'static str,
    pub help: Msgid,
    pub example: &'static str,
}

pub static PLUS_STATEMENTS: &[PlusEntry] = &[
    PlusEntry {
        words: &["PROCEDURE"],
        form: "PROCEDURE Name(arguments) statement",
        help: msgid!(
            "Defines a procedure, which any expression may call. Arguments are passed by value. Comments go between `/*` and `*/`, since `;` ends a statement."
        ),
        example: "PROCEDURE Twice(Amount) RETURN 2#Amount;",
    },
    PlusEntry {
        words: &["EXPERIMENT"],
        form: "EXPERIMENT Name(arguments) statement",
        help: msgid!(
            "Defines a procedure that only CONDUCT starts, and that may run the model through DoCommand."
        ),
        example: "EXPERIMENT Once() DoCommand(\"START 100\");",
    },
    PlusEntry {
        words: &["BEGIN", "END"],
        form: "BEGIN statements END;",
        help: msgid!(
            "Makes one statement of several. `Name = value;` assigns, to a global name unless it is an argument or a temporary."
        ),
        example: "PROCEDURE Restock() BEGIN Stock = 100; Grid[1,2] = AC1; END;",
    },
    PlusEntry {
        words: &["TEMPORARY"],
        form: "TEMPORARY names; TEMPORARY MATRIX Name[sizes];",
        help: msgid!("Declares names that last for one call. They start without a value."),
        example: "PROCEDURE Cube(Side) BEGIN TEMPORARY Face; Face = Side^2; RETURN Face#Side; END;",
    },
    PlusEntry {
        words: &["IF", "THEN", "ELSE"],
        form: "IF (condition) THEN statement [ELSE statement]",
        help: msgid!("Chooses. Any number but 0 is true. The statement before ELSE keeps its `;`."),
        example: "PROCEDURE Larger(One,Two) IF (One>Two) THEN RETURN One; ELSE RETURN Two;",
    },
    PlusEntry {
        words: &["WHILE", "DO"],
        form: "WHILE (condition) DO statement",
        help: msgid!("Repeats for as long as the condition holds."),
        example: "PROCEDURE Odd(Whole) BEGIN WHILE (Whole@2=0) DO Whole = Whole\\2; RETURN Whole; END;",
    },
    PlusEntry {
        words: &["GOTO"],
        form: "GOTO Label;",
        help: msgid!("Jumps to the statement marked `Label:` in the same procedure."),
        example: "PROCEDURE Draw() BEGIN Retry: Time = Normal(1,5,3); IF (Time<0) THEN GOTO Retry; RETURN Time; END;",
    },
    PlusEntry {
        words: &["RETURN"],
        form: "RETURN [value];",
        help: msgid!(
            "Ends the call. Without a value, or at the end of the procedure, the result is 0."
        ),
        example: "PROCEDURE Hours() RETURN AC1/60;",
    },
];
