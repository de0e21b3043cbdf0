//! What compiling and binding could get wrong. A block is bound after its first entry, so each model
//! enters its blocks several times.

use crate::harness::{model, run};

/// What an expression adds up to over five transactions, whose P1 is 1 to 5.
fn sum_of(expression: &str, definitions: &str) -> f64 {
    let text = format!(
        "{definitions}
        GENERATE  1
        ASSIGN    1,AC1
        SAVEVALUE Sum+,({expression})
        TERMINATE 1
        START     5"
    );
    run(&text).savevalue("SUM")
}

#[test]
fn a_command_between_runs_changes_what_was_folded() {
    let text = "
Step    EQU       1
Extra   VARIABLE  Step#10
PROCEDURE Bonus() RETURN Step#100;
        GENERATE  1
        SAVEVALUE Sum+,(Step+V$Extra+Bonus())
        TERMINATE 1
        START     3,NP
        SHOW      X$Sum
Step    EQU       2
        START     3,NP
        SHOW      X$Sum
Extra   VARIABLE  0
        START     3,NP
        SHOW      X$Sum";
    assert_eq!(run(text).shown(), ["333", "999", "1605"]);
}

#[test]
fn an_experiment_sees_at_once_what_its_commands_change() {
    let text = r#"
Step    EQU       1
Extra   VARIABLE  Step#10
PROCEDURE Raise() BEGIN DoCommand("Step EQU 5"); DoCommand("Extra VARIABLE Step#20"); END;
EXPERIMENT Try() BEGIN Result = Step+V$Extra+Raise()+Step+V$Extra; END;
        CONDUCT   Try()
        SHOW      Result"#;
    assert_eq!(run(text).shown(), ["116"]);
}

#[test]
fn a_value_is_loaded_again_after_a_call_that_may_change_it() {
    // Count is 0, 2, 4, 6, 8 before the call, and 2 more after it.
    let definitions = "Count EQU 0\nPROCEDURE Bump() BEGIN Count = Count+2; END;";
    assert_eq!(sum_of("Count+Bump()+Count", definitions), 50.0);
}

#[test]
fn arithmetic_on_a_function_leaves_the_function_alone() {
    let definitions = "
Twice   FUNCTION  P1,D2
2,10/5,20
PROCEDURE Both() BEGIN TEMPORARY Old, New; Old = FN$Twice; New = Old+1; RETURN Old#New; END;";
    assert_eq!(sum_of("3-2#FN$Twice+FN$Twice", definitions), 15.0 - 80.0);
    assert_eq!(sum_of("Both()", definitions), 2.0 * 110.0 + 3.0 * 420.0);
}

#[test]
fn a_recursive_call_may_swap_its_arguments_and_keeps_its_callers() {
    // Euclid's algorithm gives 1, 2, 3, 4, 1 for 12 and 1 to 5. Fibonacci's numbers are 1, 1, 2, 3, 5.
    let definitions = "
PROCEDURE Gcd(A,B) BEGIN IF (B=0) THEN RETURN A; IF (A<B) THEN RETURN Gcd(B,A); RETURN Gcd(B,A@B); END;
PROCEDURE Fib(Nth) BEGIN IF (Nth<3) THEN RETURN 1; RETURN Fib(Nth-1)+Fib(Nth-2); END;";
    assert_eq!(sum_of("Gcd(P1,12)", definitions), 11.0);
    assert_eq!(sum_of("Fib(P1)", definitions), 12.0);
}

#[test]
fn a_temporary_has_no_value_from_an_earlier_call() {
    let text = "
PROCEDURE Stale(Time) BEGIN TEMPORARY Kept; IF (Time<4) THEN Kept = 1; RETURN Kept; END;
        GENERATE  1
        PLUS      (Stale(AC1))
        TERMINATE 1
        START     5";
    model(text).run().fails("`Kept` is used before it has a value");
}

#[test]
fn a_string_can_pass_where_numbers_have() {
    let definitions = r#"
PROCEDURE Either(Time) BEGIN IF (Time@2) THEN RETURN Time; RETURN Catenate(Int(Time),"0"); END;"#;
    assert_eq!(sum_of("Either(P1)+1", definitions), 1.0 + 20.0 + 3.0 + 40.0 + 5.0 + 5.0);
}

#[test]
fn a_fault_in_an_inlined_variable_shows_its_definition() {
    let text = "
Share   VARIABLE  1/(4-AC1)
        GENERATE  1
        SAVEVALUE 1,V$Share
        TERMINATE 1
        START     5";
    model(text).run().fails("1 is divided by zero").says("VARIABLE  1/(4-AC1)");
}

#[test]
fn recursion_is_bounded_by_its_limit_alone() {
    let text = "
PROCEDURE Depth(Left) BEGIN IF (Left=0) THEN RETURN 0; RETURN 1+Depth(Left-1); END;
        SHOW      Depth(900000)";
    assert_eq!(model(text).args(&["--limit", "calls=1e6"]).run().shown(), ["900000"]);
}
