//! Runs that fail, files, and calls that make no sense.

use super::{QUEUE, experiment};

#[test]
fn a_failed_replication_comes_with_the_command_that_repeats_it() {
    let text = "Most EQU 9\nGENERATE 1\nADVANCE (Uniform(1,-1,Most))\nTERMINATE 1";
    let outcome = experiment(text, "--start 1 --vary Most=3,4").fails("to repeat it");
    assert!(outcome.stdout.contains("of 40 runs failed"));
    let command = outcome.stdout.lines().find_map(|line| line.strip_prefix("  gpss ")).unwrap();
    let again = crate::harness::model(text).gpss(&Vec::from_iter(command.split(' ')));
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
