//! PLUS statements, experiments and ANOVA.

use super::probe::{after, at, once};
use crate::harness::{model, run};

#[test]
fn if_chooses_and_else_belongs_to_the_nearest() {
    let text = "
        PROCEDURE Sign(Num) BEGIN
            IF (Num >= 0) THEN
                IF (Num = 0) THEN RETURN 0; /* neither */
                ELSE RETURN 1;
            RETURN -1;
        END;";
    after(text, "Sign(5) => 1; Sign(0) => 0; sign(-5) => -1");
}

#[test]
fn while_and_goto_loop() {
    let text = "
        PROCEDURE Triangle(Num) BEGIN
            TEMPORARY Sum;
            Sum = 0;
            WHILE (Num > 0) DO BEGIN Sum = Sum + Num; Num = Num - 1; END;
            RETURN Sum;
        END;
        PROCEDURE Euclid(One, Two) BEGIN
            TEMPORARY Rest;
            Again: IF (Two = 0) THEN GOTO Done;
            Rest = One @ Two; One = Two; Two = Rest;
            GOTO Again;
            Done: RETURN One;
        END;
        PROCEDURE Root(Num) BEGIN
            TEMPORARY Try;
            Try = 0;
            WHILE (1) DO BEGIN IF (Try # Try >= Num) THEN GOTO Done; Try = Try + 1; END;
            Done: RETURN Try;
        END;";
    after(text, "Triangle(100) => 5050; Triangle(0) => 0; Euclid(84,36) => 12; Root(50) => 8");
}

#[test]
fn without_a_value_a_procedure_gives_zero() {
    let text = "PROCEDURE Bare() RETURN;\nPROCEDURE Silent() Seen = 4;";
    after(text, "Bare() => 0; Silent() => 0; Seen => 4");
}

#[test]
fn procedures_recurse_alone_and_in_pairs() {
    let text = "
        PROCEDURE Fib(Num) BEGIN
            TEMPORARY Half;
            IF (Num < 2) THEN RETURN Num;
            Half = Fib(Num - 1);
            RETURN Fib(Num - 2) + Half;
        END;
        PROCEDURE Even(Num) IF (Num = 0) THEN RETURN 1; ELSE RETURN Odd(Num - 1);
        PROCEDURE Odd(Num) IF (Num = 0) THEN RETURN 0; ELSE RETURN Even(Num - 1);";
    after(text, "Fib(15) => 610; Even(1000) => 1; Odd(1000) => 0");
}

#[test]
fn arguments_and_temporaries_hide_globals() {
    let text = "
        Size EQU 1
        Rate EQU 2
        PROCEDURE Change(Size) BEGIN
            TEMPORARY Rate;
            Size = 10; Rate = 20; Total = Size + Rate;
            RETURN Peek();
        END;
        PROCEDURE Peek() RETURN Size + Rate;";
    after(text, "Change(Size) => 3; Size => 1; Rate => 2; Total => 30");
}

#[test]
fn each_call_has_its_own_temporary_matrix() {
    let text = "
        PROCEDURE Digits(Num) BEGIN
            TEMPORARY MATRIX Own[2,3];
            IF (Num = 0) THEN RETURN 0;
            Own[2,3] = Num;
            Own[1,1] = Digits(Num - 1);
            RETURN 10 # Own[1,1] + Own[2,3];
        END;";
    after(text, "Digits(4) => 1234");
}

#[test]
fn procedures_write_global_matrices_and_read_the_transaction() {
    let text = "
        Cube MATRIX ,2,2,2,2,2,3
        PROCEDURE Keep() Cube[2,1,2,1,2,P$Layer] = AC1 + XN1;";
    let blocks = once("ASSIGN Layer,3\nADVANCE 4\nPLUS (Keep())");
    at(5, &format!("{text}\n{blocks}"), "Cube[2,1,2,1,2,3] => 5; Cube[2,1,2,1,2,2] => 0");
}

#[test]
fn an_experiment_runs_the_model_through_docommand() {
    let text = r#"
        Gap   EQU       1
        Ends  MATRIX    ,3,1
              GENERATE  ,,,1
        Again ADVANCE   Gap
              SPLIT     1,Again
              TERMINATE 1
        PROCEDURE Once(Parts) BEGIN
            DoCommand("CLEAR OFF");
            DoCommand(PolyCatenate("START ", Parts, ",NP"));
            RETURN AC1;
        END;
        EXPERIMENT Sweep(Parts) BEGIN
            WHILE (Gap <= 3) DO BEGIN Ends[Gap,1] = Once(Parts); Gap = Gap + 1; END;
        END;
        CONDUCT Sweep(5)"#;
    after(text, "Ends[1,1] => 5; Ends[2,1] => 10; Ends[3,1] => 15");
}

#[test]
fn conduct_alone_starts_the_only_experiment_and_docommand_sees_only_globals() {
    let text = r#"
        Size EQU 1
        EXPERIMENT Only() BEGIN TEMPORARY Size; Size = 2; DoCommand("SHOW Size"); END;
        CONDUCT"#;
    assert_eq!(run(text).shown(), ["1"]);
}

#[test]
fn a_typed_command_primes_before_it_reseeds() {
    // The first arrival is 20 times the first draw of seed 1, not of seed 99.
    let text = r#"
        GENERATE  10,10
        TERMINATE 1
        EXPERIMENT Try() BEGIN DoCommand("RMULT 99"); DoCommand("START 1,NP"); END;
        CONDUCT"#;
    after(text, "AC1 => 16.84732");
}

/// The rows of the output with single blanks, for a matrix that holds `cells`.
fn anova(sizes: &str, cells: &[(&str, u32)], arguments: &str) -> Vec<String> {
    let cells: Vec<_> = cells.iter().map(|(at, value)| format!("Yield[{at}] = {value};")).collect();
    let text = format!(
        "
        Yield MATRIX ,{sizes}
        Yield_Residuals TABLE ,-2,1,5
        INITIAL Yield,UNSPECIFIED
        PROCEDURE Analyse() BEGIN {} RETURN ANOVA(Yield,{arguments}); END;
        SHOW Analyse()
        SHOW TC$Yield_Residuals",
        cells.join(" ")
    );
    let rows = run(&text).stdout;
    rows.lines().map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[track_caller]
fn assert_rows(rows: &[String], expected: &[&str]) {
    for row in expected {
        assert!(rows.iter().any(|it| it == row), "no {row:?} in {rows:#?}");
    }
}

#[test]
fn anova_of_one_factor_passes_over_missing_cells() {
    // Means 3 and 9 about 6; squares 6 · 9 between and 2 · 8 within; a table gives t(4) = 2.776.
    let cells = [("1,1", 1), ("1,2", 3), ("1,3", 5), ("2,1", 7), ("2,2", 9), ("2,4", 11)];
    let rows = anova("2,4", &cells, "2,1");
    assert_rows(&rows, &["A 54.000 1 54.000 13.500 7.71", "Error 16.000 4 4.000"]);
    assert_rows(&rows, &["Total 70.000 5", "2 3 9.000 7.000 11.000 (5.795, 12.205)"]);
    assert_eq!(rows[rows.len() - 2..], ["2.0000000", "6"]);
}

#[test]
fn anova_of_two_factors_finds_their_interaction() {
    // Each cell is 10 ± 3 for A, ± 2 for B, ± 1 for AB and ± 1 for the replicate.
    let cells = [
        [("1,1,1", 5), ("1,1,2", 7), ("1,2,1", 7), ("1,2,2", 9)],
        [("2,1,1", 9), ("2,1,2", 11), ("2,2,1", 15), ("2,2,2", 17)],
    ];
    let rows = anova("2,2,2", &cells.concat(), "3,2");
    assert_rows(&rows, &["A 72.000 1 72.000 36.000 7.71", "B 32.000 1 32.000 16.000 7.71"]);
    assert_rows(&rows, &["AB 8.000 1 8.000 4.000 7.71", "Error 8.000 4 2.000", "1.4142136"]);
    assert_rows(&anova("2,2,2", &cells.concat(), "3,1"), &["Error 16.000 5 3.200"]);
}

#[test]
fn anova_gives_zero_when_there_is_nothing_to_analyse() {
    let text = "Yield MATRIX ,2,2\nINITIAL Yield,UNSPECIFIED\nSHOW ANOVA(Yield,2,1)=0";
    assert_eq!(model(text).run().succeeds().says("ANOVA").shown(), ["1"]);
}
