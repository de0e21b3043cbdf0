//! Runs that fail, files, and calls that make no sense.

use super::{QUEUE, experiment};
use crate::harness::{MODEL, model};

#[test]
fn a_failed_replication_comes_with_the_command_that_repeats_it() {
    let text = "Most EQU 9\nGENERATE 1\nADVANCE (Uniform(1,-1,Most))\nTERMINATE 1";
    let outcome = experiment(text, "--start 1 --vary Most=3,4").fails("to repeat it");
    assert!(outcome.stdout.contains("of 40 runs failed"));
    let command = outcome.stdout.lines().find_map(|line| line.strip_prefix("  gpss ")).unwrap();
    let again = model(text).gpss(&Vec::from_iter(command.split(' ')));
    again.fails("negative");
}

#[test]
fn a_warm_up_longer_than_the_run_is_a_failure() {
    experiment("GENERATE 10\nTERMINATE 1\nSTART 5", "--warmup 99")
        .fails("the run ends at time 50, and the warm-up lasts until 99");
}

#[test]
fn each_run_writes_files_of_its_own() {
    let text =
        "GENERATE 1\nOPEN (\"out.txt\")\nWRITE (Uniform(1,0,1))\nCLOSE\nTERMINATE 1\nSTART 2";
    let outcome = experiment(text, "-n 2").succeeds();
    let [first, second] = ["out.r1.txt", "out.r2.txt"].map(|name| outcome.read(name));
    assert!(first != second && !outcome.case.path("out.txt").exists());
    assert_eq!(String::from_utf8(first).unwrap().lines().count(), 2);
}

#[test]
fn senseless_calls_are_refused_with_the_reason() {
    for (options, reason) in [
        ("-m QT$Hal", "did you mean `Hall`"),
        ("-m QT$Clerk", "no queue `Clerk`"),
        ("-m QT", "QT"),
        ("-n 1", "at least 2"),
        ("--precision 2%", "needs a `--measure`"),
        ("--precision 2% -m AC1 --shard 1/2", "cannot be used with"),
        ("--shard 0/2", "numbered from 1"),
        ("--warmup 100", "must end before"),
        ("--vary Servise=1,2", "did you mean `Service`"),
        ("--vary Service=1,2 --set service=3", "twice"),
    ] {
        experiment(QUEUE, &format!("--until 100 {options}")).exits(2).says(reason);
    }
    experiment(QUEUE, "").fails("has no START");
}

#[test]
fn a_time_limit_ends_the_whole_call_and_says_so() {
    let many = experiment(QUEUE, "--until 1e5 -n 1000000 --time-limit 2 --format json");
    let many = many.fails("--time-limit 2").says("the results cover the first");
    assert!(many.stdout.contains("\"interrupted\": true"));
    for options in ["", "--shard 1/2", "--warmup auto"] {
        let long = experiment(QUEUE, &format!("--until 1e15 --time-limit 0.1 {options}"));
        assert_eq!(long.fails("--time-limit").stdout, "");
    }
}

#[test]
fn results_replace_nothing_that_is_worth_more() {
    let text =
        "INCLUDE \"part.txt\"\nGENERATE 1\nOPEN \"data.txt\"\nADVANCE Stay\nTERMINATE 1\nSTART 1";
    let files =
        [("part.txt", "Stay EQU 1"), ("data.txt", "5"), ("old.docx", "a"), ("old.csv", "b")];
    let mut case = files.iter().fold(model(text), |case, (name, text)| case.file(name, text));
    for name in ["part.txt", "data.txt", "old.docx"] {
        case = case.gpss(&["experiment", MODEL, "-o", name]).exits(2).says("cannot write").case;
    }
    case = case.gpss(&["experiment", MODEL, "--shard", "1/1", "-o", "1.json"]).succeeds().case;
    for name in ["1.json", "old.docx"] {
        case = case.gpss(&["merge", "1.json", "-o", name]).exits(2).says("cannot write").case;
    }
    let failed = case.gpss(&["experiment", MODEL, "--set", "Stay=-1", "-o", "old.csv"]);
    let failed = failed.fails("keeps its earlier results");
    files.iter().for_each(|(name, text)| assert_eq!(failed.read(name), text.as_bytes()));
}
