//! Data that read as another number than they seem to. The values are the originals'.

use crate::harness::{Outcome, model};

fn reading(line: &str, usage: &str) -> Outcome {
    let text =
        format!("GENERATE ,,,1\nOPEN \"data.txt\"\nREAD Line\n{usage}\nTERMINATE 1\nSTART 1");
    model(text).file("data.txt", format!("{line}\r\n")).run().succeeds()
}

#[test]
fn a_decimal_comma_or_quotes_are_warned_of_at_any_use() {
    for usage in [
        "SAVEVALUE Sum+,P$Line",
        "SAVEVALUE Sum,(Value(P$Line))",
        "ADVANCE P$Line\nSAVEVALUE Sum,AC1",
    ] {
        let comma = reading("12,5", usage).says("the text `12,5` is taken as the number 12");
        assert_eq!(comma.savevalue("Sum"), 12.0);
        let quoted = reading("\"12.5\"", usage).says("take the quotes off");
        assert_eq!(quoted.savevalue("Sum"), 0.0);
    }
}

#[test]
fn a_plain_number_or_a_line_that_stays_text_is_not() {
    assert_eq!(reading(" 12.5 ", "ADVANCE P$Line").stderr, "");
    assert_eq!(reading("12,5", "SAVEVALUE Heading,P$Line").stderr, "");
}

#[test]
fn a_whole_file_of_them_draws_one_warning() {
    let text = "GENERATE ,,,1\nOPEN \"data.txt\"\nNext READ Line,,Done\nADVANCE P$Line\nTRANSFER ,Next\nDone TERMINATE 1\nSTART 1";
    let outcome = model(text).file("data.txt", "1,5\n2,5\n3,5\n").run().succeeds();
    assert_eq!((outcome.clock(), outcome.stderr.matches("text-as-number").count()), (6.0, 1));
}

#[test]
fn getlist_says_when_it_drops_the_decimals() {
    let with = |line: &str, list: &str| {
        let text = format!(
            " SIMULATE\n REAL &A,&B\nDATA FILEDEF 'data.txt'\n GETLIST FILE=DATA,{list}\n PUTPIC &A\n**.*\n END"
        );
        model(text).file("data.txt", line).args(&["--dialect", "h"]).run().succeeds()
    };
    assert_eq!(with("12,5\n", "&A").says("`12,5` is read as two numbers").stdout.trim(), "12.0");
    assert_eq!(with("12,5\n", "&A,&B").stderr, "");
}
