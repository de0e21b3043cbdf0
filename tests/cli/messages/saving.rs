//! A model gives the same report however it was saved or laid out.

use encoding_rs::{Encoding, IBM866, KOI8_R, WINDOWS_1251};

use crate::harness::{model, run};

const BAKERY: &str = "\
Корзина FUNCTION RN1,D3
.2,1/.7,2.5/1,4
Ожидание QTABLE Очередь,0,2,10
PROCEDURE Срок(Штук) IF (Штук>2) THEN RETURN Штук#1.5; ELSE RETURN 1;
GENERATE 6,2 ; приходит покупатель
QUEUE Очередь
SEIZE Касса ; кассир занят
DEPART Очередь
ADVANCE (Срок(FN$Корзина))
RELEASE Касса
TRANSFER .1,,Выход
TEST L Q$Очередь,2,Выход ; если никто не ждёт
ADVANCE 1
Выход TERMINATE 1
START 50
";

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(&text.replace('\n', "\r\n")).0.into_owned()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

pub fn rtf(text: &str) -> Vec<u8> {
    let escape = |&byte: &u8| match byte {
        b'\n' => "\\par\r\n".to_owned(),
        0x80.. => format!("\\'{byte:x}"),
        _ => char::from(byte).to_string(),
    };
    let body: String = WINDOWS_1251.encode(text).0.iter().map(escape).collect();
    format!(r"{{\rtf1\ansi\ansicpg1252{{\fonttbl{{\f0\fcharset204 Courier;}}}}\f0 {body}}}").into()
}

/// GPSS World's own file.
pub fn container(text: &str) -> Vec<u8> {
    let mut header = vec![0; 9620];
    header[..2].copy_from_slice(&[0xd3, 0x07]);
    header[6410..6412].copy_from_slice(&[0xbb, 0x0b]);
    [header, rtf(text), b"\r\n\0".to_vec()].concat()
}

#[track_caller]
fn assert_same_report(variants: &[(&str, Vec<u8>)]) {
    let clean = run(BAKERY);
    assert_eq!(clean.entries("Выход"), 50);
    for (way, bytes) in variants {
        let outcome = model(bytes).run();
        assert_eq!(
            (outcome.stdout.as_str(), outcome.stderr.as_str()),
            (&*clean.stdout, ""),
            "{way}"
        );
    }
}

#[test]
fn the_encoding_changes_nothing() {
    let marked = format!("\u{feff}{BAKERY}");
    assert_same_report(&[
        ("windows-1251", encoded(BAKERY, WINDOWS_1251)),
        ("windows-1251 in capitals", encoded(&BAKERY.to_uppercase(), WINDOWS_1251)),
        ("cp866 with Ctrl-Z", encoded(&format!("{BAKERY}\x1a"), IBM866)),
        ("KOI8-R", encoded(BAKERY, KOI8_R)),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(BAKERY, u16::to_le_bytes)),
        ("UTF-8 with a mark", marked.into()),
    ]);
}

#[test]
fn the_kind_of_file_changes_nothing() {
    let lines = BAKERY.lines().map(|line| format!("<Line>{}</Line>", line.replace('>', "&gt;")));
    let studio = format!("<?xml version=\"1.0\"?><Model>{}</Model>", lines.collect::<String>());
    assert_same_report(&[
        ("RTF", rtf(BAKERY)),
        ("GPSS World", container(BAKERY)),
        ("GPSS Studio", studio.into()),
    ]);
}

#[test]
fn the_layout_changes_nothing() {
    let with = |from, to| BAKERY.replace(from, to).into_bytes();
    let numbered = BAKERY.lines().zip(1..).map(|(line, number)| match line.starts_with('.') {
        true => format!("{line}\n"),
        false => format!("{number}0 {line}\n"),
    });
    assert_same_report(&[
        ("CR LF", with("\n", "\r\n")),
        ("CR", with("\n", "\r")),
        ("empty lines and indents", with("\n", "  \n\n   ")),
        ("no last line end", BAKERY.trim_end().into()),
        ("tabs", with(" ", "\t")),
        ("no-break spaces", with(" ", "\u{a0}\u{a0}")),
        ("the same in windows-1251", encoded(&BAKERY.replace(' ', "\u{a0}\u{a0}"), WINDOWS_1251)),
        ("blanks after commas", with(",", ", ")),
        ("comments with no semicolon", with(" ; ", " ")),
        ("comments after a star", with(" ; ", " * ")),
        ("line numbers", numbered.collect::<String>().into()),
        ("lower case", BAKERY.to_lowercase().into()),
    ]);
}

#[test]
fn a_title_is_passed_over_with_a_warning() {
    let outcome = run(&format!("Лабораторная работа №2, вариант 7\n\n{BAKERY}")).says("a title");
    assert_eq!(outcome.stdout, run(BAKERY).stdout);
}

#[test]
fn a_title_may_hold_a_word_that_resembles_a_verb() {
    let outcome = run(&format!("A day in the shop\n{BAKERY}")).says("a title");
    assert_eq!(outcome.stdout, run(BAKERY).stdout);
    // In the place of a verb it may be a misspelt one, so both readings are offered.
    let headed = |line: &str| model(format!("{line}\n{BAKERY}")).run();
    headed("Queues model").fails("`QUEUE`").says("if the line is a comment");
    headed("New parts GENRATE 5").fails("not a statement");
}

#[test]
fn a_named_encoding_overrules_the_guess() {
    let text = encoded("GENERATE 1\nSAVEVALUE Я+,2\nTERMINATE 1\nSTART 1", KOI8_R);
    assert_eq!(model(text).args(&["--encoding", "koi8-r"]).run().savevalue("Я"), 2.0);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    model(b"PK\x03\x04....word/document.xml").run().fails("a Word document, not a model");
    model(&container(BAKERY)[..9700]).run().fails("cut short");
}
