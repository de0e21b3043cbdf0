//! Calls as people mistype them.

use crate::harness::{Case, MODEL, model};

const TICKS: &str = "GENERATE 10\nQUEUE Line\nDEPART Line\nTERMINATE 1\nSTART 2";

#[test]
fn a_model_alone_is_run() {
    assert_eq!(model(TICKS).gpss(&[MODEL]).succeeds().clock(), 20.0);
    assert_eq!(
        Case::new().file("lab", TICKS).gpss(&["lab", "--start", "3"]).succeeds().clock(),
        30.0
    );
    model(TICKS).gpss(&["modle.gps"]).exits(2).says("did you mean `model.gps`");
    model(TICKS).gpss(&["."]).exits(2).says("`gpss check` and `gpss verify` take a folder");
    model(TICKS).gpss(&["chek", MODEL]).exits(2).says("similar subcommand");
}

#[test]
fn a_file_does_not_hide_a_command() {
    assert_eq!(model(TICKS).file("check", TICKS).check().succeeds().stdout, "");
}

#[test]
fn a_name_that_a_blank_has_split_is_put_together() {
    for command in [&["run"][..], &["check"], &[]] {
        let case = Case::new().file("Мои файлы/lab 1.gps", TICKS);
        let outcome = case.gpss(&[command, &["Мои", "файлы/lab", "1.gps"]].concat());
        outcome.exits(2).says("put it in quotes: \"Мои файлы/lab 1.gps\"");
    }
    model(TICKS).args(&["-o", "my", "report.txt"]).run().exits(2).says("goes in quotes");
}

#[test]
fn an_option_needs_two_hyphens() {
    for word in ["-start", "\u{2013}start", "/start"] {
        model(TICKS).args(&[word, "5"]).run().exits(2).says("`--start`");
    }
    let outcome = model(TICKS).args(&["-output=a.txt"]).run().exits(2).says("`--output=a.txt`");
    assert!(!outcome.case.path("utput=a.txt").exists());
}

#[test]
fn a_stray_word_or_option_is_told_where_it_belongs() {
    model(TICKS).args(&["--vary", "A=1,2"]).run().exits(2).says("`gpss sweep`");
    model(TICKS)
        .args(&["--strict"])
        .gpss(&["fmt", MODEL])
        .exits(2)
        .says("it belongs to `gpss check`");
    model(TICKS).args(&["100"]).run().exits(2).says("`--start 100`");
}

#[test]
fn a_dollar_that_the_shell_has_eaten_is_missed() {
    for words in [["-c", "SHOW QT"], ["--set", "X=3"]] {
        model(TICKS).args(&words).run().says("single quotes");
    }
    let outcome = model(format!("{TICKS}\nSHOW QT")).run().says("`QT`");
    assert!(!outcome.stderr.contains("shell"));
}

#[test]
fn a_shell_command_at_the_prompt_is_recognised() {
    let typed = |line: &str| model(TICKS).stdin(line).gpss(&[]);
    for line in ["gpss run model.gps", r".\gpss.exe model.gps", "model.gps", "run model.gps"] {
        typed(line).says("type `load model.gps` and then `run`");
    }
    for line in ["dir", "ls -l", "cd .."] {
        typed(line).says("`quit` goes back to the shell");
    }
    assert_eq!(typed("Dir EQU 4\nDir").succeeds().stdout, "4\n");
}
