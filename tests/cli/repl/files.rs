//! What the session includes, saves and reads, in whichever encoding.

use std::io::{BufRead, BufReader, Write};

use super::{BOOTH, script};
use crate::harness::{Case, MODEL, model};

const CLOCKED: &str = "Gap EQU 3\nGENERATE Gap,Spread\nTERMINATE 1\nSpread EQU 0\n";

fn plan(seeding: &str) -> String {
    let run = |gap, at| {
        format!("CLEAR OFF\nGap EQU {gap}\n{seeding}START 10,NP\nMSAVEVALUE Ends,1,{at},AC1\n")
    };
    format!("Ends MATRIX ,1,2\n{}{}SHOW MX$Ends(1,1)\nSHOW MX$Ends(1,2)", run(3, 1), run(5, 2))
}

#[test]
fn an_included_plan_is_carried_out() {
    // Each CLEAR is followed by a first arrival under the old gap of 3.
    for lines in ["", "START 1,NP\n"] {
        let case =
            model(CLOCKED).file("plans/a.txt", "INCLUDE \"b.txt\"").file("plans/b.txt", plan(""));
        let typed = format!("{lines}INCLUDE \"plans/a.txt\"\nback\nMX$Ends(1,1)");
        let shown = case.stdin(typed).gpss(&["repl", MODEL]).succeeds().stdout;
        assert!(
            shown.contains("\n30.0000000\n48.0000000\n") && shown.ends_with("\n30\n"),
            "{shown}"
        );
    }
}

#[test]
fn an_included_plan_gives_the_digits_of_a_command() {
    let include = "INCLUDE \"plan.txt\"";
    for (start, run) in [("", ""), ("START 7,NP", "run\n")] {
        let text = CLOCKED.replace("EQU 0", "EQU 2") + start;
        let case = || model(&text).file("plan.txt", plan("RMULT 111\n"));
        let typed = case().stdin(format!("{run}{include}")).gpss(&["repl", MODEL]).succeeds();
        let given = case().args(&["-c", include]).run().succeeds();
        assert_eq!(typed.stdout.split_once('\n').unwrap().1, given.stdout);
    }
}

#[test]
fn an_included_model_or_definition_joins_the_session() {
    let case = Case::new().file("booth.txt", BOOTH).file("more.txt", "Size EQU 7");
    let typed = "INCLUDE \"booth.txt\"\nINCLUDE \"more.txt\"\nrun\nAC1+Size";
    assert!(case.stdin(typed).gpss(&["repl"]).succeeds().stdout.ends_with("\n117\n"));
}

#[test]
fn saving_spares_changes_made_on_disk() {
    let case = model(BOOTH);
    let mut session = case.command(&["repl", MODEL]).spawn().unwrap();
    let mut output = BufReader::new(session.stdout.take().unwrap());
    output.read_line(&mut String::new()).unwrap();
    let edited = BOOTH.replace("25", "26");
    let case = case.file(MODEL, &edited);
    let lines = b"replace 1 GENERATE 9\nsave\nsave mine.gps\nreplace 1 GENERATE 8\nsave\n";
    session.stdin.take().unwrap().write_all(lines).unwrap();
    let said = String::from_utf8(session.wait_with_output().unwrap().stderr).unwrap();
    assert_eq!(said.matches("has changed on disk").count(), 1, "{said}");
    let read = |name| std::fs::read_to_string(case.path(name)).unwrap();
    assert!(read(MODEL) == edited && read("mine.gps").contains("GENERATE   8"));
}

#[test]
fn saving_keeps_bytes_that_cannot_be_read() {
    let comment = ["; один два три ".as_bytes(), b"\xff\r\n"].concat();
    let case = model([&comment[..], b"GENERATE 1\r\nTERMINATE 1\r\n"].concat());
    let outcome = case.stdin("delete 3\nsave\nsave copy.gps").gpss(&["repl", MODEL]).succeeds();
    for name in [MODEL, "copy.gps"] {
        assert_eq!(outcome.read(name), [&comment[..], b"GENERATE 1\r\n"].concat());
    }
}

#[test]
fn a_model_is_not_saved_as_a_document_or_a_data_file() {
    let text = "GENERATE 1\nOPEN \"log.txt\"\nWRITE 1\nCLOSE\nTERMINATE 1";
    for name in ["report.docx", "Plot.PNG", "a.pdf", "LOG.txt"] {
        assert!(!script(text, &format!("save {name}")).fails(name).case.path(name).exists());
    }
}

#[test]
fn a_script_may_be_in_any_encoding() {
    let wide = "\u{feff}SHOW \"Привет\"\r\n6#7\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    for bytes in [b"SHOW \"\xcf\xf0\xe8\xe2\xe5\xf2\"\n6#7".to_vec(), wide.collect()] {
        assert_eq!(Case::new().stdin(bytes).gpss(&["repl"]).succeeds().stdout, "\"Привет\"\n42\n");
    }
    let western = Case::new().stdin(b"SHOW \"\xcf\xf0\"").gpss(&["repl", "--encoding", "cp1252"]);
    assert_eq!(western.stdout, "\"Ïð\"\n");
}

#[test]
fn escape_sequences_do_not_reach_the_terminal() {
    let text =
        "INITIAL X$Tag,\"\x1b[2J\"\nGENERATE 1 ; \x1b]0;title\x07\nASSIGN 1,X$Tag\nTERMINATE 1";
    // A file with too great a share of them would be refused as binary.
    let padded = "; a comment\n".repeat(100) + text;
    let outcome =
        script(&padded, "list\nSHOW X$Tag\nX$Tag\nstep 2\ntransaction\nsavevalues\nREPORT");
    assert!(outcome.stdout.contains("?[2J") && outcome.stdout.contains("?]0;title?"));
    assert!(!(outcome.stdout + &outcome.stderr).contains(['\x1b', '\x07']));
}
