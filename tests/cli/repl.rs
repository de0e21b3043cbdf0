//! The interactive session, fed as a script.

mod definitions;
mod files;
mod pausing;
#[cfg(unix)]
mod terminal;

use std::fs;

use crate::harness::{Case, MODEL, Outcome, example, example_text, examples, model, project};

/// Arrivals at 10, 20, 30… and 25 of service: transaction n leaves at 10 + 25n.
const BOOTH: &str = "GENERATE 10
QUEUE Line
SEIZE Booth
DEPART Line
Serve ADVANCE 25
RELEASE Booth
Out TERMINATE 1
START 4
";

fn script(text: &str, lines: &str) -> Outcome {
    model(text).stdin(lines).gpss(&["repl", MODEL])
}

/// What the last `count` lines of a script that must succeed print.
#[track_caller]
fn last(text: &str, lines: &str, count: usize) -> Vec<String> {
    let outcome = script(text, lines).succeeds();
    let all: Vec<&str> = outcome.stdout.lines().collect();
    all[all.len() - count..].iter().map(|&line| line.to_owned()).collect()
}

/// The reports in an output, from their first figures to their last.
fn reports(output: &str) -> Vec<String> {
    let is_row =
        |line: &&str| line.is_empty() || line.starts_with(' ') || *line == line.to_uppercase();
    let report = |text: &str| {
        text.lines().take_while(is_row).collect::<Vec<_>>().join("\n").trim().to_owned()
    };
    output.split("START TIME").skip(1).map(report).collect()
}

/// The model with no START of more than 100, since a trace of a long run is slow.
fn shortened(text: &str) -> String {
    let shorten = |line: &str| {
        let operands = line.trim_start().strip_prefix("START ")?.trim_start();
        let rest = operands.trim_start_matches(|it: char| it.is_ascii_digit());
        let count: u32 = operands.strip_suffix(rest)?.parse().ok()?;
        Some(format!("START {}{rest}", count.min(100)))
    };
    text.lines().map(|line| shorten(line).unwrap_or_else(|| line.to_owned()) + "\n").collect()
}

#[test]
fn stepping_pausing_and_tracing_change_no_report() {
    let detours = "when AC1>0\ncontinue\nforget\nstep 7\nnext 3\nwatch RN1+AC1\nback 4\nbreak 2\n\
                   continue\nblocks\nevents\nplot RN1\nforget\nstep 20\nback 10\nrun\n";
    for name in examples() {
        let text = shortened(&example_text(&name));
        let case = || example(&name).file(MODEL, &text);
        let session = |lines| case().stdin(lines).gpss(&["repl", MODEL]);
        let plain = case().run().succeeds().stdout;
        assert_eq!(case().args(&["--trace", "moves.txt"]).run().succeeds().stdout, plain, "{name}");
        assert_eq!(session("run").succeeds().stdout.split_once('\n').unwrap().1, plain, "{name}");
        if !text.contains("CONDUCT") {
            // The shortest models end during the detours, and `run` then begins them anew.
            assert_eq!(reports(&session(detours).stdout).pop(), reports(&plain).pop(), "{name}");
        }
    }
}

#[test]
fn a_loaded_model_waits_with_its_definitions_made() {
    assert_eq!(
        last("Pool STORAGE 3\nGENERATE 1\nTERMINATE 1\nSTART 5", "AC1\nR$Pool", 2),
        ["0", "3"]
    );
}

#[test]
fn gpss_commands_work_as_typed() {
    let lines = "START 2,NP\nSHOW AC1\nRESET\nSTOP ,Out\nSTART 5,NP\nC1\nSTOP ,,OFF\nSTEP 1\nTG1\nCONTINUE\nAC1\nCLEAR\nAC1";
    let outcome = script(BOOTH, lines).succeeds();
    let values: Vec<&str> = outcome.stdout.lines().filter(|it| it.parse::<f64>().is_ok()).collect();
    assert_eq!(values, ["60.0000000", "25", "4", "185", "0"]);
}

#[test]
fn rmult_and_clear_repeat_a_run() {
    let again = "CLEAR\nRMULT 7\nSTART 9,NP\nAC1\n";
    let values = last("GENERATE 5,4\nTERMINATE 1", &again.repeat(2), 2);
    assert_eq!(values[0], values[1]);
}

#[test]
fn why_names_the_holder_the_time_and_those_ahead() {
    // At 45, transaction 2 has been served since 35, and 3 and 4 wait.
    assert_eq!(
        last(BOOTH, "until 45\nwhy 4", 4),
        [
            "transaction 4 waits since 40 to pass block 3 (SEIZE)",
            "  it waits for facility `Booth`, which transaction 2 holds",
            "  transaction 2 owns facility `Booth` since 35, and is in block 5 (Serve ADVANCE) until 60",
            "  ahead of it: transaction 3",
        ]
    );
}

#[test]
fn a_condition_pauses_the_run_at_the_moment_that_it_turns_true() {
    // The third in line is transaction 5, at 50.
    assert_eq!(last(BOOTH, "when Q$Line=3\nrun\nAC1\nXN1", 2), ["50", "5"]);
}

#[test]
fn going_back_undoes_changes_made_by_hand() {
    let lines = "until 12\nstep 2\nset X$Note = 5\nstep 2\nback 1\nX$Note\nback 2\nN2";
    let outcome = script(BOOTH, lines).succeeds();
    let values: Vec<&str> = outcome.stdout.lines().filter(|it| it.parse::<f64>().is_ok()).collect();
    assert_eq!(values, ["5", "1"]);
    script(BOOTH, &format!("{lines}\nX$Note")).fails("no name `Note`");
}

#[test]
fn going_back_does_not_write_a_file_again() {
    let text = "GENERATE 1\nOPEN \"log.txt\"\nWRITE AC1\nCLOSE\nTERMINATE 1";
    let outcome = script(text, "step 11\nback\nplot N1").succeeds();
    assert_eq!(outcome.read("log.txt"), b"2\r\n1\r\n");
}

#[test]
fn a_transaction_can_be_changed_sent_and_made_to_perform() {
    // Transaction 2 is sent from the line to the exit; 1 gives up the booth where it stands.
    let lines = "until 22\nset 1 P$Fee = 7\nQueryXNParameter(1,Fee)\nsend 2 Out\nstep\ndo 1 RELEASE Booth\nF$Booth\nN$Out";
    let outcome = script(BOOTH, lines).succeeds();
    let values: Vec<&str> = outcome.stdout.lines().filter(|it| it.parse::<f64>().is_ok()).collect();
    assert_eq!(values, ["7", "0", "1"]);
}

#[test]
fn a_refused_line_changes_nothing() {
    let refused = "SEIZ Booth\nADVANCE (2*3)\nServe TERMINATE\nSHOW Nothing\nSize EQU 1/0\nQ$Lime\nSTART 0\nback\nsend 9 Out\n";
    let outcome = script(BOOTH, &format!("{refused}run")).exits(1);
    assert_eq!(outcome.stderr.matches("error").count(), refused.lines().count());
    assert_eq!(reports(&outcome.stdout), reports(&model(BOOTH).run().stdout));
}

#[test]
fn an_error_stop_leaves_the_state_to_inspect() {
    let outcome = script(
        "GENERATE 7\nSEIZE Desk\nASSIGN Debt,4\nTERMINATE 1",
        "START 1\nP$Debt\nF$Desk\nAC1",
    );
    assert!(outcome.fails("owns facility `Desk`").stdout.ends_with("\n4\n1\n7\n"));
}

#[test]
fn a_typed_model_is_saved_as_one_that_runs() {
    let lines = "GENERATE 4\nENTER Pool\nPool STORAGE 1\nADVANCE 9\nreplace 3 ADVANCE 3\nLEAVE Pool\nTERMINATE 1\nsave new.gps";
    let case = Case::new().stdin(lines).gpss(&[]).succeeds().case;
    assert_eq!(case.gpss(&["run", "new.gps", "--start", "2"]).succeeds().clock(), 11.0);
}

#[test]
fn saving_overwrites_only_the_models_own_text_file() {
    let saved = b"\xd3\x07\0\0{\\rtf1 GENERATE 1\\par TERMINATE 1\\par}\r\n\0";
    let case = model(saved).file("notes.txt", "keep").stdin("save\nsave notes.txt");
    let outcome = case.gpss(&["repl", MODEL]).fails("saved by GPSS World").says("exists");
    assert_eq!((outcome.read(MODEL), outcome.read("notes.txt")), (saved.into(), b"keep".into()));
}

#[cfg(unix)]
#[test]
fn edit_reloads_what_the_editor_wrote() {
    let case = model(BOOTH)
        .file("faster.gps", BOOTH.replace("25", "2"))
        .file("in", "edit\nSTART 1,NP\nAC1");
    let mut command = case.command(&["repl", MODEL]);
    command.env("VISUAL", "cp faster.gps").stdin(fs::File::open(case.path("in")).unwrap());
    assert!(command.output().unwrap().stdout.ends_with(b"\n12\n"));
}

#[test]
fn transcripts() {
    insta::glob!("../sessions", "*.txt", |path| {
        let case = model(BOOTH).stdin(fs::read(path).unwrap());
        insta::assert_snapshot!(case.gpss(&["repl", "--echo"]).stdout);
    });
}

#[test]
fn the_walk_through_happens_as_written() {
    let page = fs::read_to_string(project("docs/walk-through.md")).unwrap();
    let mut blocks = page.split("```\n").skip(1).step_by(2);
    let clinic = blocks.next().unwrap();
    let transcript: String = blocks.collect();
    let typed: Vec<&str> = transcript.lines().filter_map(|it| it.strip_prefix("gpss> ")).collect();
    let case = Case::new().file("clinic.gps", clinic).stdin(typed.join("\n"));
    assert_eq!(case.gpss(&["repl", "--echo", "clinic.gps"]).succeeds().stdout, transcript);
}
