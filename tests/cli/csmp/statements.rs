//! The layout of a program, and its data and control statements.

use super::{assert_near, run, table};

#[test]
fn statements_go_in_any_order_case_and_alphabet() {
    let text = "timer fintim=1,prdel=1\n* ПУТЬ\nprint путь\n  Путь = 2 ...\n * скорость*time\n\
                СКОРОСТЬ=A+B\nparam a=1, …\n b=–4\nend\nstop\nENDJOB";
    assert_eq!(table(text, &[]).at(1.0, "ПУТЬ"), [-6.0]);
}

#[test]
fn a_misspelt_title_is_read_with_a_warning() {
    let text = "TITILE IT'S A TEST\nX=1\nTIMER FINTIM=1";
    assert!(run(text, &[]).succeeds().says("is read as TITLE").stdout.starts_with("IT'S A TEST\n"));
    assert_eq!(run(text, &["--silence", "spelling"]).succeeds().stderr, "");
}

#[test]
fn lists_of_values_give_every_combination() {
    let found = table("PARAM A=(1,2), B=(0.1,2*0.1)\nY=A\nTIMER FINTIM=1", &[]);
    assert_eq!(found.names, ["run", "A", "B", "TIME", "Y"]);
    assert_eq!(found.at(1.0, "Y"), [1.0, 1.0, 1.0, 2.0, 2.0, 2.0]);
    assert_eq!(found.at(1.0, "B"), [0.1, 0.2, 0.3, 0.1, 0.2, 0.3]);
}

#[test]
fn each_end_starts_afresh_with_the_changes_so_far() {
    let text = "X=INTGRL(X0,R)\nINCON X0=1\nPARAM R=2\nTIMER FINTIM=1,PRDEL=1\nEND\n\
                PARAM R=3\nEND\nINCON X0=10\nTIMER FINTIM=2\nEND\nSTOP";
    let found = table(text, &[]);
    assert_near(&found.at(1.0, "X"), &[3.0, 4.0, 13.0], 1e-12);
    assert_eq!(found.at(2.0, "run"), [3.0]);
}

#[test]
fn initial_and_terminal_equations_are_worked_out_once() {
    let text = "INITIAL\nX0=2*A+TIME\nPARAM A=3\nDYNAMIC\nX=INTGRL(X0,X0)\n\
                TERMINAL\nMEAN=X/TIME\nTIMER FINTIM=2,PRDEL=1";
    assert_near(&table(text, &[]).at(2.0, "MEAN"), &[9.0], 1e-12);
    assert!(run(text, &[]).succeeds().stdout.ends_with("\nMEAN = 9.00000E+00\n"));
}

#[test]
fn finish_ends_the_run_where_the_goal_is_reached_again() {
    let text = "H=INTGRL(0,V)\nV=INTGRL(7,-10)\nFINISH H=0\nTIMER FINTIM=100,PRDEL=1";
    assert_near(&table(text, &[]).column("TIME"), &[0.0, 1.0, 1.4], 1e-12);
}

#[test]
fn method_rect_is_eulers() {
    let text = "X=INTGRL(1,X)\nMETHOD RECT\nTIMER FINTIM=2,DELT=0.5,PRDEL=1";
    assert_eq!(table(text, &[]).column("X"), [1.0, 2.25, 5.0625]);
    run(&text.replace("RECT", "ADAMS"), &[]).succeeds().says("replaced by RKS");
}

#[test]
fn a_plot_marks_what_is_off_its_scale() {
    let text = "X=TIME-1\nY=2\nPRTPLT X(-0.5,0.5,Y)\nTIMER FINTIM=2,OUTDEL=1";
    let printed = run(text, &[]).succeeds().stdout;
    let bars: Vec<&str> =
        printed.lines().skip(2).map(|it| it.split("2.00000E+00  ").last().unwrap()).collect();
    assert_eq!(bars, ["<".to_owned(), "-".repeat(25) + "+", "-".repeat(50) + ">"]);
}
