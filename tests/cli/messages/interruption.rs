//! Runs that are ended from outside.

use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout};

use crate::harness::{Case, MODEL, model};

/// Starts a run, and waits for its first line of output.
fn start(case: &Case) -> (Child, BufReader<ChildStdout>) {
    let mut child = case.command(&["run", MODEL]).spawn().unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    assert_ne!(stdout.read_line(&mut String::new()).unwrap(), 0);
    (child, stdout)
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_report_so_far() {
    let case = model("SHOW 1\nGENERATE 1\nTERMINATE 1\nSTART 2000000000");
    let (child, stdout) = start(&case);
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());

    let report = std::io::read_to_string(stdout).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(report.contains("END TIME") && report.contains("TERMINATE"), "{report}");
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("note: interrupted at time "));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let case = model("GENERATE 1\nTRACE\nTERMINATE 1\nSTART 2000000000");
    let (child, stdout) = start(&case);
    drop(stdout);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}
