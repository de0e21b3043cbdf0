//! Data streams: OPEN, READ, WRITE, SEEK and CLOSE, as blocks and as procedures.

use super::probe::{after, diary, noted, once, with_diary};
use crate::harness::model;

/// `data.txt` after these blocks have worked on its lines `a`, `b` and `c`.
#[track_caller]
fn edited(blocks: &str) -> String {
    let text = once(&format!("OPEN \"data.txt\"\n{blocks}\nCLOSE"));
    let outcome = with_diary(&text).file("data.txt", "a\nb\nc\n").run().succeeds();
    String::from_utf8(outcome.read("data.txt")).unwrap()
}

#[test]
fn read_gives_each_line_and_leaves_at_the_end() {
    let blocks = r#"
              OPEN     "data.txt",2
        Again READ     Line,2,Done
              PLUS     (Say(PolyCatenate("<",P$Line,">")))
              TRANSFER ,Again
        Done  CLOSE    Code,2
              PLUS     (Say(P$Code))"#;
    for content in ["1 a\n\n2.5\n", "1 a\r\n\r\n2.5\r\n", "1 a\r\n\r\n2.5", "\u{feff}1 a\n\n2.5"] {
        let outcome = with_diary(&once(blocks)).file("data.txt", content).run();
        assert_eq!(noted(&outcome), "<1 a> <> <2.5> 0", "{content:?}");
    }
}

#[test]
fn write_inserts_or_overwrites_and_ends_lines_with_crlf() {
    for (blocks, expected) in [
        ("WRITE \"x\"\nWRITE (3+4)", "x,7,a,b,c,"),
        ("SEEK 3\nWRITE \"x\",,,ON", "a,b,x,c,"),
        ("SEEK 9\nWRITE \"x\"", "a,b,c,x,"),
        ("SEEK 2\nSEEK (0)\nWRITE \"x\"", "x,a,b,c,"),
        ("READ 1\nWRITE P1,,,OFF", "a,a,c,"),
        ("SEEK 6\nWRITE \"x\",,,OFF", "a,b,c,,,x,"),
        ("READ 1\nOPEN \"other.txt\"\nWRITE \"x\"", "a,x,b,c,"),
    ] {
        assert_eq!(edited(blocks), expected.replace(',', "\r\n"), "{blocks}");
    }
}

#[test]
fn a_file_that_is_only_read_is_left_as_it_was() {
    assert_eq!(edited("READ 1"), "a\nb\nc\n");
}

#[test]
fn a_new_file_can_be_written_and_read_again() {
    let blocks = "OPEN \"new.txt\"\nWRITE 5\nCLOSE\nOPEN \"new.txt\"\nREAD 1\nPLUS (Say(P1+1))";
    let outcome = with_diary(&once(blocks)).run();
    assert_eq!((noted(&outcome).as_str(), outcome.read("new.txt")), ("6", b"5\r\n".to_vec()));
}

#[test]
fn streams_in_memory_are_independent() {
    let blocks = r#"
        OPEN  "",1
        OPEN  "",2
        WRITE "one",1
        WRITE "two",2
        SEEK  1,2
        READ  Line,2
        PLUS  (Say(P$Line))"#;
    assert_eq!(diary(&once(blocks)), "two");
}

#[test]
fn close_gives_the_first_error_code() {
    for (blocks, expected) in [
        ("OPEN (Copies(\"x\",300)),,Exit1", "10"),
        ("OPEN \"folder\",,Exit1", "11"),
        ("READ 1,,Exit1", "22"),
        ("WRITE 1,,Exit1", "32"),
        ("OPEN \"absent/new.txt\"\nWRITE 1", "next 41"),
        ("BUFFER", "next 43"),
        ("SEEK 1", "next 51"),
        ("READ 1\nWRITE 1", "next 22"),
    ] {
        let blocks = format!(
            r#"
                  {blocks}
                  PLUS  (Say("next"))
            Exit1 CLOSE Code,,Exit2
                  PLUS  (Say("fine"))
            Exit2 PLUS  (Say(P$Code))"#
        );
        let outcome = with_diary(&once(&blocks)).file("folder/file.txt", "").run();
        assert_eq!(noted(&outcome), expected, "{blocks}");
    }
}

#[test]
fn procedures_do_what_the_blocks_do() {
    let claims = r#"
        Write(3,"a") => 32; Close(3) => 32; Close(3) => 43
        Open(3,"new.txt") => 0; Write(3,"a") => 0; Write(3,"b") => 0; Seek(3,2) => 3
        Write(3,"c") => 0; Close(3) => 0
        Open(4,"new.txt") => 0; Read(4) => "a"; Read(4) => "c"; Read(4) => "b"; Read(4) => """#;
    after("", claims);
}

#[test]
fn a_file_is_untouched_until_its_stream_is_closed() {
    for (ending, status) in [("BUFFER", 0), ("ADVANCE (1/X1)\nCLOSE", 1)] {
        let text =
            format!("GENERATE 1\nOPEN \"data.txt\"\nWRITE 1\n{ending}\nTERMINATE 1\nSTART 1");
        let outcome = model(text).file("data.txt", "old").run().exits(status);
        assert_eq!(outcome.read("data.txt"), b"old");
    }
}

#[test]
fn a_file_is_replaced_whole_and_leaves_no_litter() {
    let text = once("OPEN \"data.txt\"\nWRITE \"new\",,,OFF\nCLOSE");
    let case = with_diary(&text).file("data.txt", "old");
    // A second name for the old file shows whether it was written in place.
    std::fs::hard_link(case.path("data.txt"), case.path("twin.txt")).unwrap();
    let outcome = case.run().succeeds();
    assert_eq!(outcome.read("data.txt"), b"new\r\n");
    assert_eq!(outcome.read("twin.txt"), b"old");
    assert_eq!(std::fs::read_dir(outcome.case.path("")).unwrap().count(), 3);
}

#[test]
fn a_blank_name_opens_a_stream_in_memory() {
    let text =
        "SHOW Open(1,\" \")\nSHOW Write(1,\"a\")\nSHOW Seek(1,1)\nSHOW Read(1)\nSHOW Close(1)";
    assert_eq!(model(text).run().succeeds().shown(), ["0", "0", "2", "\"a\"", "0"]);
}

#[test]
fn an_unprintable_character_ends_a_line_but_a_tab_does_not() {
    let text = "SHOW Open(1,\"in.txt\")\nSHOW Length(Read(1))\nSHOW Read(1)";
    let outcome = model(text).file("in.txt", "a\tb\r\nfo\x01ur\r\n").run().succeeds();
    assert_eq!(outcome.shown(), ["0", "3", "\"fo\""]);
}

#[test]
fn a_rewritten_file_keeps_the_bytes_that_cannot_be_decoded() {
    let old = ["Касса ".as_bytes(), b"\xff", " и прилавок\r\n".as_bytes()].concat();
    let text = "SHOW Open(1,\"log.txt\")\nSHOW Write(1,\"new\")\nSHOW Close(1)";
    let outcome = model(text).file("log.txt", &old).run().succeeds();
    assert_eq!(outcome.read("log.txt"), [b"new\r\n", &old[..]].concat());
}
