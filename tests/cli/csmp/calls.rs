//! How a program is recognised, and the options that apply to it.

use super::{PROGRAM, assert_near, program, run, table};
use crate::harness::{Case, model};

const RISE: &str =
    "TITLE GENERATE A RISE\nX=INTGRL(0,START)\nPARAM START=2\nTIMER FINTIM=1, PRDEL=1\nEND";

#[test]
fn a_program_is_recognised_by_its_text() {
    let expected = run(RISE, &[]).succeeds().stdout;
    let wide: Vec<u8> =
        format!("\u{feff}{RISE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Case::new().stdin(RISE).gpss(&["run", "-"]).succeeds().stdout, expected);
    assert_eq!(model(wide).run().succeeds().stdout, expected);
    assert_eq!(model(RISE).check().succeeds().stderr, "");
}

#[test]
fn a_gpss_model_is_never_taken_for_one() {
    let text = "/*\nX=INTGRL(0,1)\nTIMER FINTIM=5\n*/\nFintim EQU 7\nTimer GENERATE Fintim\n\
                TERMINATE 1\nSTART 1";
    assert_eq!(model(text).run().succeeds().clock(), 7.0);
    let procedure = "PROCEDURE Intgrl(A) RETURN A;\nPROCEDURE Use() BEGIN\nY = Intgrl(2);\nEND;";
    model(procedure).check().succeeds();
}

#[test]
fn set_and_until_override_the_program() {
    let found = table(RISE, &["--set", "start=3", "--set", "PRDEL=2", "--until", "5"]);
    assert_near(&found.column("X"), &[0.0, 6.0, 12.0, 15.0], 1e-12);
    run(RISE, &["--set", "STRT=3"]).exits(2).says("did you mean `START`?");
    run(RISE, &["--set", "X=3"]).exits(2).says("only what PARAM");
    run(RISE, &["--set", "DELT=0"]).exits(2).says("above 0");
}

#[test]
fn the_options_of_gpss_are_refused_by_name() {
    let calls = ["--start 5", "--seed 1", "--no-chains", "--trace", "--pace 2", "--allow ."];
    for call in calls {
        let words: Vec<&str> = call.split(' ').collect();
        run(RISE, &words).exits(2).says(&format!("no use for `{}`", words[0]));
    }
    run(RISE, &["--format", "json"]).exits(2).says("no results in JSON");
    run(RISE, &["--output", "other.csmp"]).exits(2).says("name of a program");
}

#[test]
fn the_extension_of_the_output_chooses_csv() {
    let outcome =
        program("X=2*TIME\nTIMER FINTIM=1, PRDEL=0.5").gpss(&["run", PROGRAM, "-o", "x.csv"]);
    assert_eq!(outcome.succeeds().read("x.csv"), b"run,TIME,X\n1,0,0\n1,0.5,1\n1,1,2\n");
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_rows_so_far() {
    use std::io::{BufRead, BufReader};

    let case = program("X=INTGRL(0,1)\nTIMER FINTIM=1, PRDEL=1E9, DELT=1\nEND\nTIMER FINTIM=1E9");
    let mut child = case.command(&["run", PROGRAM]).spawn().unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    stdout.read_line(&mut String::new()).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());

    assert!(std::io::read_to_string(stdout).unwrap().contains("1.00000E+00"));
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("note: interrupted at time "));
}
