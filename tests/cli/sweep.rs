//! `gpss sweep`, and the kinds of variant that it shares with `gpss experiment`.

mod expectations;
mod formats;
mod variants;

use serde_json::Value;

use crate::harness::{Case, Outcome, model};

const BANK: &str = "Tellers STORAGE 2
Room EQU 3
Gap VARIABLE 2
    INITIAL X$Service,5
In  GENERATE (Exponential(1,0,V$Gap))
    TEST L Q$Line,Room,Lost
    QUEUE Line
    ENTER Tellers
    DEPART Line
    ADVANCE (Exponential(2,0,X$Service))
    LEAVE Tellers
Served TERMINATE 1
Lost TERMINATE 1
    START 300
";

/// It ends at `Count` times `A`, plus `B`.
const SUM: &str = "A EQU 1\nB EQU 0\nGENERATE A\nADVANCE B\nTERMINATE 1\nSTART 10";

/// The words are parted by blanks.
fn call(case: Case, words: &str) -> Outcome {
    case.gpss(&Vec::from_iter(words.split_whitespace()))
}

fn sweep(text: &str, options: &str) -> Outcome {
    call(model(text), &format!("sweep model.gps {options}"))
}

#[track_caller]
fn json(outcome: Outcome) -> Value {
    serde_json::from_str(&outcome.succeeds().stdout).unwrap()
}

#[track_caller]
fn rows(text: &str, options: &str) -> Vec<Value> {
    json(sweep(text, &format!("{options} --format json")))["rows"].as_array().unwrap().clone()
}

#[test]
fn a_row_has_every_digit_of_the_run_that_its_command_repeats() {
    for options in [
        "",
        "--seed 7 --replication 3",
        "--set Room=1 --start 50,80",
        "--until 99 -c RESET -c CONTINUE",
    ] {
        let varied = format!("--vary Tellers=3,1 --vary Gap=1.5,4 --vary Service=6,2.5 {options}");
        for row in rows(BANK, &varied) {
            let command = row["command"].as_str().unwrap().strip_prefix("gpss").unwrap();
            let run = json(call(model(BANK), &format!("{command} --format json")));
            let (report, measures) =
                (run["reports"].as_array().unwrap().last().unwrap(), &row["measures"]);
            assert_eq!(measures["end_time"], report["end_time"], "{command}");
            assert_eq!(measures["LINE mean_contents"], report["queues"][0]["mean_contents"]);
            assert_eq!(measures["TELLERS utilization"], report["storages"][0]["utilization"]);
            assert_eq!(measures["LOST entries"].as_f64(), report["blocks"][8]["entries"].as_f64());
        }
    }
}

#[test]
fn the_text_has_the_digits_of_the_report() {
    let report = model(BANK).args(&["--set", "Tellers=3"]).run().row("QUEUE", "Line");
    let wait = report.split(' ').nth(5).unwrap();
    let text = sweep(BANK, "--vary Tellers=2,3 -m Wait=QT$Line").succeeds().stdout;
    assert_eq!(Vec::from_iter(text.lines().last().unwrap().split_whitespace()), ["3", wait]);
}

#[test]
fn an_added_statement_keeps_its_own_value_as_in_a_run() {
    let words = ["sweep", "model.gps", "--vary", "A=2,3", "-m", "AC1", "--format", "csv"];
    let outcome = model(SUM).args(&["-c", "A EQU 5", "-c", "CLEAR", "-c", "START 1"]).gpss(&words);
    assert_eq!(outcome.succeeds().stdout, "A,AC1\n2,5\n3,5\n");
}

#[test]
fn a_measure_reads_a_setting_by_its_name_and_keeps_its_fraction() {
    let row = &rows(BANK, "--vary Tellers=4 -m Cost=100#Tellers+10#Gap+Service")[0];
    assert_eq!(row["measures"]["Cost"], 425.0);
    let cards = " SIMULATE\nIN GENERATE 1\n ADVANCE 2.5\nOUT TERMINATE 1\n START 2\n END";
    assert_eq!(rows(cards, "--dialect h -m Done=N$OUT/N$IN")[0]["measures"]["Done"], 0.5);
}

#[test]
fn a_measure_or_a_formula_may_use_an_earlier_measure() {
    let measures = "-m End=AC1+2 -m Half=end/2 -m Half+1";
    let row = &rows(SUM, &format!("{measures} --expect Half=End#3"))[0];
    assert_eq!([&row["measures"]["Half"], &row["measures"]["Half+1"]], [6.0, 7.0]);
    assert_eq!(row["expected"]["Half"], 36.0);
    let run = json(call(model(SUM), &format!("run model.gps {measures} --format json")));
    assert_eq!(run["reports"][0]["measures"]["Half"], 6.0);
    let folder = json(call(model(SUM), &format!("verify . {measures} --format json")));
    assert_eq!(folder["models"][0]["measures"]["Half"], 6.0);

    let doubling: String = (1..40).map(|n| format!(" -m D_{n}=D_{0}+D_{0}", n - 1)).collect();
    sweep(SUM, &format!("-m D_0=AC1{doubling}")).exits(2).says("too long");
}

#[test]
fn the_shell_is_blamed_only_for_the_stump_of_an_sna() {
    sweep(BANK, "-m Wait=QT").exits(2).says("single quotes");
    assert!(!sweep(BANK, "-m Wait=Gapp").exits(2).stderr.contains("shell"));
}

#[test]
fn a_warning_names_each_run_that_had_it() {
    let text = "A EQU 0.5\nGENERATE 1\nTRANSFER A,,Out\nTERMINATE 1\nOut TERMINATE 1\nSTART 5";
    sweep(text, "--vary A=0.0001,0.5,0.0002").says("A=0.0001, and in 1 more (A=0.0002)");
}

#[test]
fn a_failed_run_leaves_its_row_empty_and_says_why() {
    let outcome =
        sweep(SUM, "--vary B=1,-1,2 -m AC1 --format csv").fails("the run with B=-1 failed");
    let lines = Vec::from_iter(outcome.stdout.lines());
    assert_eq!([lines[0], lines[1], lines[3]], ["B,AC1,error", "1,11,", "2,12,"]);
    assert!(lines[2].starts_with("-1,,") && lines[2].contains("line 4"), "{}", lines[2]);
    outcome.says("gpss run model.gps --set B=-1\n");
}

#[test]
fn a_time_limit_keeps_the_rows_that_were_finished() {
    let outcome =
        sweep(SUM, "--start 1,1e15 -m AC1 --threads 1 --time-limit 2").fails("--time-limit");
    assert!(outcome.stdout.contains("Interrupted after 1 of 2 runs."), "{}", outcome.stdout);
}

#[test]
fn each_run_writes_files_of_its_own() {
    let text = "A EQU 1\nGENERATE 1\nOPEN (\"out.txt\")\nWRITE A\nCLOSE\nTERMINATE 1\nSTART 1";
    let outcome = sweep(text, "--vary A=7,8").succeeds().says("out.s1.txt");
    assert!(outcome.read("out.s2.txt").starts_with(b"8"));
}
