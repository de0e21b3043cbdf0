//! `--shard` and `gpss merge`.

use super::{QUEUE, experiment};
use crate::harness::{Case, Outcome};

const OPTIONS: &str = "--until 500 -n 5 --vary Service=4,5 --minimize QT$Hall --warmup auto";

fn part(options: &str) -> String {
    experiment(QUEUE, &format!("{OPTIONS} --shard {options}")).succeeds().stdout
}

fn merge(parts: &[&str], format: &str) -> Outcome {
    let case = parts
        .iter()
        .zip(1..)
        .fold(Case::new(), |case, (part, number)| case.file(&format!("{number}.json"), part));
    case.gpss(&["merge", "*.json", "--format", format])
}

#[test]
fn the_merged_parts_are_the_whole_byte_for_byte() {
    let [a, b, c] = ["1/3", "2/3", "3/3"].map(part);
    for format in ["text", "json", "csv", "html"] {
        let whole = experiment(QUEUE, &format!("{OPTIONS} --format {format}")).succeeds();
        assert_eq!(merge(&[&c, &a, &b], format).succeeds().stdout, whole.stdout);
    }
}

#[test]
fn parts_that_do_not_make_a_whole_are_refused() {
    let [a, b, stranger] = ["1/2", "2/2", "2/2 --seed 2"].map(part);
    let refuses = |parts: &[&str], reason| _ = merge(parts, "text").exits(2).says(reason);
    refuses(&[&a], "part 2 of 2 is missing");
    refuses(&[&a, &b, &b], "both part 2 of 2");
    refuses(&[&a, &stranger], "they differ in `--seed`");
    refuses(&[&a, &b[..b.len() / 2]], "cut short");
    refuses(&[&a, &b.replace("\"number\":2", "\"number\":0")], "damaged");
    refuses(&["{}"], "not a part");
}

#[cfg(unix)]
#[test]
fn gnu_parallel_makes_the_parts() {
    use std::process::Command;

    if Command::new("parallel").arg("--version").output().is_err() {
        return crate::harness::skip_for_want_of("GNU parallel");
    }
    let case = crate::harness::model(QUEUE);
    let mut parallel = Command::new("parallel");
    parallel.args(["--quote", env!("CARGO_BIN_EXE_gpss"), "experiment", "model.gps"]);
    parallel.args(OPTIONS.split(' ')).args("--shard {}/3 -o part{}.json ::: 1 2 3".split(' '));
    assert!(parallel.current_dir(case.path(".")).output().unwrap().status.success());
    let merged = case.gpss(&["merge", "part*.json"]).succeeds();
    assert_eq!(merged.stdout, experiment(QUEUE, OPTIONS).stdout);
}
