//! A model uses files only in its own folder, and names them as on Windows.

use crate::harness::{Case, Outcome};

const OUTSIDE: &str = "outside the model's folder";

fn tree() -> Case {
    Case::new().file("lab/Data/Times.txt", "inside").file("notes/marks.txt", "outside")
}

/// Runs a model in `lab` that shows the first line of a file and then adds one.
fn touch(case: Case, name: &str) -> Outcome {
    let text =
        format!("Opened EQU Open(1,\"{name}\")\nSHOW (Read(1))\nClosed EQU Write(1,7)+Close(1)");
    case.file("lab/lab.gps", text).gpss(&["run", "lab/lab.gps"])
}

#[track_caller]
fn assert_refused(outcome: Outcome) {
    let outcome = outcome.fails(OUTSIDE).says("--allow");
    assert_eq!(outcome.stdout, "");
    assert_eq!(outcome.read("notes/marks.txt"), b"outside");
    assert!(!outcome.case.path("notes/new.txt").exists());
}

#[test]
fn names_are_relative_to_the_model_in_any_case_and_with_either_slash() {
    for name in ["Data/Times.txt", r"Data\Times.txt", r".\DATA\times.TXT", "Data/../data/Times.txt"]
    {
        let outcome = touch(tree(), name).succeeds();
        assert_eq!(outcome.shown(), ["\"inside\""], "{name}");
        assert_eq!(outcome.read("lab/Data/Times.txt"), b"inside\r\n7\r\n", "{name}");
    }
}

#[test]
fn dots_do_not_get_out() {
    for name in ["../notes/marks.txt", r"..\notes\marks.txt", "Data/../../notes/new.txt"] {
        assert_refused(touch(tree(), name));
    }
}

#[test]
fn an_absolute_path_works_only_inside() {
    let absolute = |name: &str| {
        let case = tree();
        let path = case.path(name);
        touch(case, path.to_str().unwrap())
    };
    assert_refused(absolute("notes/marks.txt"));
    assert_eq!(absolute("lab/Data/Times.txt").succeeds().shown(), ["\"inside\""]);
}

#[test]
fn allow_opens_a_folder_or_one_file() {
    for allowed in ["notes", "notes/marks.txt"] {
        let outcome = touch(tree().args(&["--allow", allowed]), "../notes/marks.txt").succeeds();
        assert_eq!(outcome.read("notes/marks.txt"), b"outside\r\n7\r\n");
    }
    assert_refused(touch(tree().args(&["--allow", "notes/marks.txt"]), "../notes/new.txt"));
}

#[test]
fn include_and_the_open_block_are_held_to_the_same_folder() {
    let run = |case: Case, text: &str| {
        case.file("notes/part.txt", "SHOW 5")
            .file("lab/lab.gps", text)
            .gpss(&["run", "lab/lab.gps"])
    };
    let include = r#"INCLUDE "..\Notes\PART.txt""#;
    assert_refused(run(tree(), include));
    assert_eq!(run(tree().args(&["--allow", "notes"]), include).succeeds().shown(), ["5"]);
    let blocks = "GENERATE 1\nOPEN \"../notes/new.txt\"\nWRITE 1\nCLOSE\nTERMINATE 1\nSTART 1";
    assert_refused(run(tree(), blocks));
}

#[test]
fn a_model_cannot_overwrite_itself() {
    let outcome = touch(tree(), "LAB.gps").says("the model itself");
    assert!(!outcome.read("lab/lab.gps").contains(&b'\r'));
}

#[cfg(unix)]
#[test]
fn links_do_not_get_out() {
    let through = |target: &str, name: &str| {
        let case = tree();
        std::os::unix::fs::symlink(target, case.path("lab/link")).unwrap();
        touch(case, name)
    };
    assert_refused(through("../notes/marks.txt", "link"));
    assert_refused(through("../notes/new.txt", "link"));
    assert_refused(through("../notes", "link/marks.txt"));
    assert_eq!(through("Data", "link/Times.txt").succeeds().shown(), ["\"inside\""]);
}
