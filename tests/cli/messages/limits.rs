//! Each limit refuses clearly, and its option moves it.

use crate::harness::{Case, model};

/// The model passes the limit at the first value, and keeps within it at the second.
#[track_caller]
fn assert_limit(name: &str, [low, high]: [u64; 2], text: &str) {
    let run = |value| model(text).args(&["--limit", &format!("{name}={value}")]).run();
    run(low).exits(if name == "file" { 2 } else { 1 }).says(&format!("`--limit {name}=N`"));
    run(high).succeeds();
}

#[test]
fn the_size_of_a_file() {
    assert_limit("file", [7, 8], "SHOW 1+1");
}

#[test]
fn the_depth_of_calls() {
    let text = "PROCEDURE Down(A) IF (A>0) THEN RETURN Down(A-1); ELSE RETURN 0;\nSHOW Down(50)";
    assert_limit("calls", [40, 60], text);
    model("Self VARIABLE V$Self\nSHOW V$Self").run().fails("--limit calls=N");
}

#[test]
fn the_cells_of_matrices_and_tables() {
    assert_limit("cells", [99, 100], "Grid MATRIX ,10,10\nSHOW 1");
    assert_limit("cells", [50, 200], "Times TABLE M1,1,1,100\nSHOW 1");
    model("Grid MATRIX ,1000000,1000000\nSHOW 1").run().fails("--limit cells=N");
}

#[test]
fn the_number_of_entities() {
    assert_limit("entities", [40, 60], "GENERATE 1\nSAVEVALUE XN1,1\nTERMINATE 1\nSTART 50");
}

#[test]
fn the_length_of_a_string() {
    assert_limit("string", [99, 100], "SHOW Length(Copies(\"ab\",50))");
}

#[test]
fn the_number_of_transactions() {
    assert_limit("transactions", [40, 60], "GENERATE 1\nADVANCE 50\nTERMINATE 1\nSTART 1");
}

#[test]
fn steps_without_the_clock_moving() {
    let blocks = "GENERATE 1\nASSIGN 1,100000\nAgain LOOP 1,Again\nTERMINATE 1\nSTART 1";
    let plus = "PROCEDURE Spin(A) WHILE (A>0) DO A = A-1;\nSHOW Spin(100000)";
    for text in [blocks, plus] {
        assert_limit("steps", [1000, 1_000_000], text);
    }
}

#[test]
fn the_nesting_of_expressions_and_statements() {
    let nested = |depth| format!("SHOW {}7{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(model(nested(500)).run().succeeds().shown(), ["7"]);
    for text in [
        nested(501),
        nested(100_000),
        format!("SHOW {}1", "-".repeat(100_000)),
        format!("SHOW 1{}", "+1".repeat(100_000)),
        format!("PROCEDURE Deep() {}{}", "BEGIN ".repeat(10_000), "END; ".repeat(10_000)),
        format!("PROCEDURE Deep() {}RETURN;", "IF (1) THEN ".repeat(10_000)),
    ] {
        model(text).check().fails("more than 500 levels deep");
    }
}

/// A model whose files each include the next, `times` over.
fn chain(depth: usize, times: usize) -> Case {
    let include = |level| format!("INCLUDE \"{level}.txt\"\n").repeat(times);
    let case = model(include(1)).file(&format!("{depth}.txt"), "SHOW 7");
    (1..depth).fold(case, |case, level| case.file(&format!("{level}.txt"), include(level + 1)))
}

#[test]
fn the_depth_and_number_of_included_files() {
    assert_eq!(chain(16, 1).run().succeeds().shown(), ["7"]);
    chain(17, 1).check().fails("nested 16 deep");
    chain(10, 10).check().fails("may include 1000 files");
}

#[test]
fn a_cycle_of_included_files() {
    let case = model("INCLUDE \"other.txt\"").file("other.txt", "INCLUDE \"model.gps\"");
    case.check().fails("`model.gps` includes itself");
}

#[test]
fn an_unknown_limit_gets_the_list() {
    model("SHOW 1")
        .args(&["--limit", "time=5"])
        .run()
        .exits(2)
        .says("transactions, steps, memory and written");
}
