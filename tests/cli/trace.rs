//! `--trace`, `--states` and `--pace`.

use crate::harness::{MODEL, Outcome, model};

/// Both are due at 10, and the one with priority gets the lathe.
const RIVALS: &str = "Low GENERATE 10,,,1
SEIZE Lathe
ADVANCE 3
RELEASE Lathe
TERMINATE 1
High GENERATE 10,,,1,5
SEIZE Lathe
Work ADVANCE 3
RELEASE Lathe
TERMINATE 1
START 2,NP
";

fn trace(options: &[&str]) -> Outcome {
    model(RIVALS).args(options).run().succeeds()
}

#[test]
fn a_trace_explains_who_moves_first() {
    let outcome = trace(&["--trace"]);
    let lines: Vec<&str> = outcome.stderr.lines().collect();
    assert_eq!(
        lines[..9],
        [
            "time 10: transactions 2 (priority 5) and 1 (priority 0) are due; higher priority moves first",
            "  10  transaction 2 enters 6 High GENERATE 10,,,1,5",
            "  10  transaction 2 enters 7 SEIZE Lathe",
            "  10  transaction 2 enters 8 Work ADVANCE 3: until 13",
            "  10  transaction 1 enters 1 Low GENERATE 10,,,1",
            "  10  transaction 1 is refused by 2 SEIZE Lathe: waits for facility `Lathe`, which transaction 2 holds",
            "time 13: transaction 2 is due",
            "  13  transaction 2 enters 9 RELEASE Lathe",
            "  13  transaction 1 enters 2 SEIZE Lathe: handed over by transaction 2",
        ]
    );
    // Ten block entries, one refusal and three times.
    assert_eq!((lines.len(), outcome.stdout.as_str()), (14, ""));
}

#[test]
fn filters_pick_times_blocks_and_transactions() {
    let count = |options| trace(options).stderr.lines().count();
    assert_eq!(count(&["--trace-from", "11", "--trace-to", "13"]), 5);
    assert_eq!(count(&["--trace-block", "work,2"]), 3);
    assert_eq!(count(&["--trace-transaction", "2"]), 7);
    model(RIVALS).args(&["--trace-block", "Wrok"]).run().exits(2).says("`Work`");
}

#[test]
fn the_extension_chooses_json_lines_or_csv() {
    let json = String::from_utf8(trace(&["--trace", "t.jsonl"]).read("t.jsonl")).unwrap();
    let rows: Vec<serde_json::Value> =
        json.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let wanted = serde_json::json!({"time": 10.0, "event": "move", "transaction": 2, "priority": 5,
        "block": 8, "label": "Work", "verb": "ADVANCE", "line": 8, "detail": "until 13"});
    assert_eq!((rows.len(), &rows[3]), (14, &wanted));

    let csv = trace(&["--trace", "t.csv"]).read("t.csv");
    let rows: Vec<_> =
        csv::Reader::from_reader(&csv[..]).into_records().map(Result::unwrap).collect();
    assert_eq!(rows[3], vec!["10", "move", "2", "5", "8", "Work", "ADVANCE", "8", "until 13"]);
}

#[test]
fn the_file_after_a_lone_trace_is_the_model() {
    let outcome = model(RIVALS).gpss(&["run", "--trace", MODEL]).succeeds().says("is refused");
    let outcome = outcome.case.gpss(&["run", MODEL, "--trace", MODEL]).exits(2);
    assert_eq!(outcome.read(MODEL), RIVALS.as_bytes());
}

#[test]
fn the_table_of_states_has_a_row_for_each_instant() {
    let text = "GENERATE 4\nQUEUE Line\nSEIZE Desk\nDEPART Line\nADVANCE 5\nRELEASE Desk\nTERMINATE 1\nSTART 1,NP";
    assert_eq!(
        model(text).args(&["--states", "-"]).run().succeeds().stdout,
        "\
time  moves                          F$Desk  Q$Line  future events
   4  1 GENERATE..ADVANCE                 1       0  2@8, 1@9
   8  2 GENERATE..QUEUE                   1       1  1@9, 3@12
   9  1 RELEASE..TERMINATE, 2 SEIZE       1       1  3@12
"
    );
}

#[test]
fn a_paced_run_gives_the_same_report() {
    let text = "GENERATE 5,4\nTERMINATE 1\nSTART 9";
    assert_eq!(
        model(text).args(&["--pace", "1000"]).run().succeeds().stdout,
        model(text).run().stdout
    );
    model(text).args(&["--pace", "0"]).run().exits(2).says("above 0");
}

#[test]
fn paced_states_are_printed_as_the_run_goes() {
    use std::io::{BufRead, BufReader};

    // The second transaction would come after eleven days.
    let case = crate::harness::model("GENERATE 1000000,,0.001\nTERMINATE 1\nSTART 2");
    let mut child = case.command(&["run", "model.gps", "--states", "--pace", "1"]).spawn().unwrap();
    let lines = BufReader::new(child.stderr.take().unwrap()).lines().take(2);
    let lines: Vec<String> = lines.map(Result::unwrap).collect();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(lines[0].contains("time  moves") && lines[1].contains("0.001  1 GENERATE..TERMINATE"));
}
