//! What a model may not write in its own folder.

use std::fs;

use super::TICKS;
use crate::harness::{Case, MODEL};

fn writers(name: &str) -> [String; 2] {
    [
        format!("GENERATE 1\nOPEN \"{name}\"\nWRITE 7\nCLOSE\nTERMINATE 1\nSTART 1"),
        format!(" SIMULATE\nOUT FILEDEF '{name}'\n PUTPIC FILE=OUT,7\n*\n END"),
    ]
}

#[track_caller]
fn assert_needs_allow(name: &str, reason: &str, prepare: impl Fn(Case) -> Case) {
    for text in writers(name) {
        let case = prepare(Case::new().file(MODEL, text));
        let before = fs::read(case.path(name)).ok();
        let case = case.run().fails(reason).says("--allow").case;
        assert_eq!(fs::read(case.path(name)).ok(), before);
        assert!(case.args(&["--allow", name]).run().succeeds().read(name).starts_with(b"7\r\n"));
    }
}

#[test]
fn models_scripts_and_dot_files_are_not_created() {
    for (name, reason) in [
        ("other.GPS", "is a model"),
        ("run.bat", "a script"),
        ("Makefile", "a script"),
        (".bashrc", "dot-file"),
        (".git/config", "dot-folder"),
    ] {
        assert_needs_allow(name, reason, |case| case.file(".git/HEAD", ""));
    }
}

#[test]
fn the_content_protects_a_file_of_any_name() {
    for (content, reason) in
        [(TICKS, "is a model"), ("#!/bin/sh\n", "a script"), ("%PDF-1.7\n", "a document")]
    {
        assert_needs_allow("a.txt", reason, |case| case.file("a.txt", content));
    }
}

#[cfg(unix)]
#[test]
fn an_executable_is_protected() {
    use std::os::unix::fs::PermissionsExt;
    assert_needs_allow("build", "a program", |case| {
        let case = case.file("build", "true");
        fs::set_permissions(case.path("build"), fs::Permissions::from_mode(0o755)).unwrap();
        case
    });
}

#[test]
fn an_included_file_is_protected() {
    let text = format!("INCLUDE \"part.txt\"\n{}", writers("PART.TXT")[0]);
    let outcome = Case::new().file(MODEL, text).file("part.txt", "RESET").run();
    assert_eq!(outcome.fails("which it includes").read("part.txt"), b"RESET");
}

#[test]
fn ordinary_data_stay_writable() {
    for name in ["out.txt", "out.csv", "OUT.XLS", "out", "sub/a.b.dat"] {
        for text in writers(name) {
            let outcome = Case::new().file(MODEL, text).file(name, "Queue 5\n").run().succeeds();
            assert!(outcome.read(name).starts_with(b"7\r\n"), "{name}");
        }
    }
}

#[test]
fn a_model_writes_through_a_hard_link_only_if_allowed() {
    for (options, twin) in [(&[][..], "old"), (&["--allow", "a.txt"], "7\r\n")] {
        let case = Case::new().file(MODEL, &writers("a.txt")[1]).file("a.txt", "old");
        fs::hard_link(case.path("a.txt"), case.path(".twin")).unwrap();
        assert_eq!(case.args(options).run().succeeds().read(".twin"), twin.as_bytes());
    }
}
