//! Models whose translation would take too much memory.

use crate::harness::{MODEL, Outcome, model};

const REFUSAL: &str = "too large to translate within 1000000 bytes";

fn within_a_megabyte(middle: &str, dialect: &str) -> Outcome {
    let text = format!(" GENERATE 1\n{middle}\n TERMINATE 1\n START 1\n");
    model(text).args(&["--limit", "memory=1000000", "--dialect", dialect]).check()
}

#[test]
fn each_shape_of_large_model_is_refused_with_one_error() {
    let shapes = [
        (" MARK\n".repeat(5000), "world"),
        (" MARK\n".repeat(5000), "h"),
        (format!(" SHOW PolyCatenate({}1)", "1,".repeat(20_000)), "world"),
        (format!("Shape FUNCTION X1,D9000\n{}", "1,1/1,1/1,1\n".repeat(3000)), "world"),
        (format!("Shape FUNCTION X1,D9000\n{}", "1,1/1,1/1,1\n".repeat(3000)), "h"),
        (format!("PROCEDURE Long() BEGIN\n{}END;", "Sum=1;\n".repeat(5000)), "world"),
        (" STORAGE S1-S9999,1".to_owned(), "h"),
        (
            format!(
                "Many STARTMACRO\n{} ENDMACRO\n{}",
                " MARK\n".repeat(99),
                "Many MACRO\n".repeat(99)
            ),
            "h",
        ),
    ];
    for (shape, dialect) in shapes {
        let outcome = within_a_megabyte(&shape, dialect).fails(REFUSAL).says("--limit memory=N");
        assert_eq!(outcome.stderr.matches("error").count(), 1, "{}", outcome.stderr);
    }
}

#[test]
fn included_files_count_together() {
    let case = model(format!("GENERATE 1\n{}", "INCLUDE \"part.txt\"\n".repeat(20)));
    let case = case.file("part.txt", "MARK\n".repeat(300));
    case.args(&["--limit", "memory=1000000"]).check().fails(REFUSAL);
}

#[test]
fn comments_cost_nothing() {
    let words = "a few (2+1) words, ".repeat(100);
    for dialect in ["world", "h"] {
        let lines = format!("* {words}\n ADVANCE 1 ; {words}\n ADVANCE 1 {words}\n").repeat(200);
        within_a_megabyte(&lines, dialect).succeeds();
    }
}

#[test]
fn the_formatter_leaves_such_a_model_alone() {
    // Each of its 100,000 members would be a statement with a capacity of 200 terms.
    let text = format!(" STORAGE S1-S99999,{}1\n", "1+".repeat(200));
    let outcome = model(&text).args(&["--dialect", "h"]).gpss(&["fmt", MODEL]);
    assert_eq!(outcome.fails("too large to translate").read(MODEL), text.as_bytes());
}
