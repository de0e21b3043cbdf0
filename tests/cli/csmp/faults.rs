//! Programs that are at fault.

use super::{PROGRAM, program, run};

const TIMER: &str = "TIMER FINTIM=3, PRDEL=0.5\n";

#[test]
fn check_names_each_fault_and_its_line() {
    let faults = [
        ("A=B+1\nB=2*C\nC=A", "algebraic loop: `A` needs `B` needs `C` needs `A`"),
        ("A=LEDLAG(1,2,A)", "algebraic loop: `A` needs `A`"),
        ("X=INTGRL(X,1)", "passes an initial condition"),
        ("X=SPEAD\nSPEED=1", "did you mean `SPEED`?"),
        ("X=С\nC=1", "Cyrillic"),
        ("X=SIN(T)", "the clock is called TIME"),
        ("X=1\nX=2", "`X` is defined twice"),
        ("PARAM C=1\nC=INTGRL(0,1)", "a name of its own"),
        ("TIME=1", "cannot be set"),
        ("X=INTGRL(1)", "write `INTGRL(IC,X)`"),
        ("X=INTGRAL(0,1)", "did you mean `INTGRL`?"),
        ("X=DELAY(5,1,TIME)", "DELAY is not supported"),
        ("NOSORT", "NOSORT is not supported"),
        ("METHOD CENTRL", "CENTRL is not supported"),
        ("PRNT X", "did you mean `PRINT`?"),
        ("X=TIME^2", "`**`"),
        ("PARAM A=0,5", "decimals take a point"),
        ("X=(1+", "expected a value"),
        ("X=1E999", "too large"),
        ("PARAM A=(3*1)", "follows a first value"),
        ("TIMER DELT=0", "DELT must be above 0"),
        ("FUNCTION F=(2,1),(1,2)", "from left to right"),
        ("X=AFGEN(1,2)", "must name a FUNCTION"),
        ("X=Y\nTERMINAL\nY=1", "no value until the run is over"),
        ("INITIAL\nX=INTGRL(0,1)", "belongs in the DYNAMIC section"),
        ("X=1\nEND\nX=2", "cannot follow END"),
        ("X=1\nEND\nPARAM X=2", "not a parameter of the first run"),
        ("PARAM A=(0,999*1), B=(0,999*1)", "more than 10000 runs"),
    ];
    for (text, cause) in faults {
        let outcome = program(format!("{TIMER}Z=0\n{text}")).gpss(&["check", PROGRAM]);
        outcome.fails(cause).says("program.csmp:");
    }
    run("X=1", &[]).fails("how long to run");
    run("", &[]).fails("holds no equations");
}

#[test]
fn a_run_that_cannot_go_on_says_when_and_keeps_its_rows() {
    let faults = [
        ("X=INTGRL(0.8,X**2)", "`X` blows up at time 1.25"),
        ("X=INTGRL(1,700*X)", "`X` blows up"),
        ("X=EXP(700*TIME)", "beyond the largest number"),
        ("X=1/(TIME-1)", "division by zero at time 1"),
        ("X=ALOG(1.2-TIME)", "has no value at time 1.2"),
        ("X=SQRT(H-1)\nH=INTGRL(1.001,-0.001)", "square root of the negative number"),
    ];
    for (text, cause) in faults {
        let outcome = run(&format!("{TIMER}{text}"), &[]).fails(cause).says("program.csmp:2:");
        assert!(outcome.stdout.contains("5.00000E-01"), "{text}");
    }
    run(&format!("{TIMER}X=1/A\nPARAM A=(1,0)"), &[]).fails("in run 2 of 2: A = 0");
}

#[test]
fn endless_work_is_cut_short() {
    let limited = |text: &str| run(&format!("{TIMER}{text}"), &["--limit", "steps=1e5"]);
    limited("X=INTGRL(1,-1E12*X)").fails("stiff");
    limited("X=INTGRL(1.1,-X/ABS(X))").fails("at time 1.1");
    limited("X=INTGRL(0,1)\nTIMER DELT=1E-20").fails("DELT is tiny");
    run("X=1\nTIMER FINTIM=1E9, PRDEL=1E-9", &[]).fails("lengthen PRDEL");
}

#[test]
fn depth_is_limited_but_length_is_not() {
    let nested = |depth| format!("{TIMER}X={}1{}", "(".repeat(depth), ")".repeat(depth));
    run(&nested(490), &[]).succeeds();
    run(&nested(100_000), &[]).fails("more than 500 operations");
    run(&format!("{TIMER}X=1{}", "+1".repeat(100_000)), &[]).fails("more than 500 operations");

    let chain: String = (0..5000).map(|at| format!("X{at}=X{}+1\n", at + 1)).collect();
    let text = format!("{chain}X5000=0\nPRINT X0\nTIMER FINTIM=0");
    assert!(run(&text, &[]).succeeds().stdout.contains("5.00000E+03"));
}
