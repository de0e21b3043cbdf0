//! `gpss fmt`.

use encoding_rs::WINDOWS_1251;

use super::saving::{container, rtf};
use crate::harness::{Case, MODEL, Outcome, model};

const UNTIDY: &str = "\
* Касса
generate\t10   ;приход
  Оплата seize   Касса
test  l  AC1,100\tесли рано

PROCEDURE Twice(A)   RETURN 2#A;
release Касса
terminate 1;уход
start 2";

const TIDY: &str = "\
* Касса
          GENERATE   10         ;приход
Оплата    SEIZE      Касса
          TEST       L AC1,100  если рано

PROCEDURE Twice(A)   RETURN 2#A;
          RELEASE    Касса
          TERMINATE  1          ;уход
          START      2
";

fn format(case: Case) -> Outcome {
    case.gpss(&["fmt", MODEL])
}

#[test]
fn a_text_file_is_aligned_in_place() {
    for text in [UNTIDY, TIDY] {
        let outcome = format(model(text)).succeeds();
        assert_eq!((outcome.read(MODEL), outcome.stdout.as_str()), (TIDY.into(), ""));
    }
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let ways: [fn(&str) -> Vec<u8>; 3] = [
        |text| WINDOWS_1251.encode(&text.replace('\n', "\r\n")).0.into_owned(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for save in ways {
        assert_eq!(format(model(save(UNTIDY))).succeeds().read(MODEL), save(TIDY));
    }
}

#[test]
fn check_names_the_untidy_files_and_changes_none() {
    let case = model(UNTIDY).file("tidy.gps", TIDY);
    let outcome = case.gpss(&["fmt", "--check", MODEL, "tidy.gps"]).exits(1);
    assert_eq!((outcome.read(MODEL), outcome.stdout.as_str()), (UNTIDY.into(), "model.gps\n"));
    outcome.case.gpss(&["fmt", "--check", "tidy.gps"]).succeeds();
}

#[test]
fn a_saved_file_is_printed_and_never_overwritten() {
    for bytes in [container(UNTIDY), rtf(UNTIDY)] {
        let outcome = format(model(&bytes)).succeeds();
        assert_eq!((outcome.read(MODEL), outcome.stdout.as_str()), (bytes, TIDY));
    }
}

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(Case::new().stdin(UNTIDY).gpss(&["fmt", "-"]).succeeds().stdout, TIDY);
}

#[test]
fn a_file_with_an_error_is_left_alone() {
    let text = UNTIDY.replace("seize", "sieze");
    assert_eq!(format(model(&text)).fails("`SEIZE`?").read(MODEL), text.as_bytes());
}

#[test]
fn bytes_that_cannot_be_decoded_are_not_lost() {
    let bytes = [UNTIDY.as_bytes(), b" ; \xff"].concat();
    assert_eq!(format(model(&bytes)).exits(2).says("--encoding").read(MODEL), bytes);
}
