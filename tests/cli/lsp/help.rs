//! Hover and signature help.

use super::editor::editing;

#[test]
fn hover_explains_what_is_under_it() {
    let cases = [
        ("ADV‸ANCE 10,4", "The delay is **6 to 14**"),
        ("ADVANCE ‸4,3", "**1 to 7**"),
        ("ADVANCE 4,‸3", "ADVANCE, operand B: the spread"),
        ("Mean EQU 2.5\nGENERATE Me‸an,1", "between arrivals is **1.5 to 3.5**"),
        ("ADVANCE ‸4,FN$Xp", "**4 times** `FN$Xp`"),
        ("TRANSFER ‸.25,,Out", "**25%** to `Out`, and the rest to the next block"),
        ("se‸ize Clerk", "`SEIZE A`"),
        ("TEST G ‸QT$Line,3", "The mean time spent in a queue."),
        ("SHOW a‸c1", "The absolute clock"),
        ("ADVANCE (Expo‸nential(1,0,", "`Exponential("),
        (
            "Цех  STORAGE 3\nENTER Ц‸ЕХ",
            "`Цех`: storage, in 2 places\n\n```gpss\nЦех STORAGE 3\n```",
        ),
        ("QUEUE Bar‸ber\nSEIZE Barber", "facility and queue"),
        ("PROCEDURE Half(Whole) RET‸URN Whole/2;", "`RETURN [value];`"),
    ];
    let mut editor = editing("");
    for (text, part) in cases {
        editor.change(text);
        let hover = editor.ask("hover");
        assert!(
            hover["contents"]["value"].as_str().unwrap_or("").contains(part),
            "{text}: {hover}"
        );
    }
}

#[test]
fn a_name_that_changes_gives_no_range() {
    for change in ["Mean EQU 9", "PROCEDURE Slow() Mean = 9;"] {
        let hover = editing(&format!("Mean EQU 4\n{change}\nADVANCE Me‸an,1")).ask("hover");
        assert!(!hover.to_string().contains("The delay"), "{hover}");
    }
}

#[test]
fn comments_get_no_help() {
    for text in ["; SEI‸ZE Clerk", "ADVANCE 4,3 then SEI‸ZE it", "/*\nSEIZE Cl‸erk\n*/"] {
        let mut editor = editing(text);
        assert!(editor.ask("hover").is_null() && editor.ask("signatureHelp").is_null(), "{text}");
    }
}

#[test]
fn the_signature_marks_what_is_being_typed() {
    let cases = [
        ("ADVANCE ‸", "ADVANCE <A>,B"),
        ("Go ADVANCE (Abs(1)+Grid[1,2]),‸", "ADVANCE A,<B>"),
        ("TEST ‸", "TEST <relation> A,B,C"),
        ("TEST GE Q$Line,‸", "TEST relation A,<B>,C"),
        ("ADVANCE (Abs((1+‸", "Abs(<x>)"),
        ("PROCEDURE Сумма(Раз,Два) RETURN 1;\nSHOW сумма(Abs(1),‸", "Сумма(Раз, <Два>)"),
        ("PROCEDURE Go() BEGIN\n  Seek(1,‸", "Seek(stream, <line>)"),
    ];
    let mut editor = editing("");
    for (text, expected) in cases {
        editor.change(text);
        assert_eq!(editor.signature(), expected);
    }
}
