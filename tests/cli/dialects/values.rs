//! Arithmetic, widths and the numbering of entities.

use super::{h, has_line, printed};

/// What one transaction prints after these blocks.
fn after(blocks: &str, shown: &str) -> String {
    printed(h(&format!(" GENERATE ,,,1\n{blocks}\n BPUTSTRING {shown}\n TERMINATE 1\n START 1,NP")))
}

#[test]
fn expressions_are_as_in_fortran() {
    for (expression, value) in [
        ("2+3*4", "14"),
        ("7/2", "3"),
        ("-7/2", "-3"),
        ("7./2", "3.5"),
        ("6*(7/2)", "18"),
        ("FLT(7)/2", "3.5"),
        ("2*7@4", "2"),
        ("FIX(2.9)+SQRT(16)", "6"),
        ("(1<2)AND(3'GE'4)OR(NOT(0))", "1"),
        ("'It''s '||1+1||SSG('abcd',2,LEN('xy'))", "It's 2bc"),
        ("'G'", "G"),
    ] {
        assert_eq!(after("", expression), value, "{expression}");
    }
}

#[test]
fn a_division_by_zero_gives_zero_and_a_warning() {
    let outcome = h(" PUTSTRING 5/0+1").run().succeeds().says("a division by zero gives 0");
    assert_eq!(outcome.stdout, "1\n");
}

#[test]
fn the_three_kinds_of_variable() {
    let definitions = "A VARIABLE 6*(7/2)+.9\nB FVARIABLE 6*(7/2)+.5\nC BVARIABLE 5'G'3*1'E'2+LR1";
    assert_eq!(after(definitions, "V(A)||' '||V$B||' '||BV(C)"), "18 21.5 1");
}

#[test]
fn each_width_is_a_set_of_its_own() {
    let blocks =
        " ASSIGN 1,2*1.4\n ASSIGN 1,70000,PF\n ASSIGN 1,2.5,PL\n ASSIGN 1+,1,PL\n BLET PB1=-3";
    assert_eq!(
        after(blocks, "P1||' '||PH1||' '||PF(1)||' '||PL1||' '||PB1||' '||PH9"),
        "2 2 70000 3.5 -3 0"
    );
    let blocks = " SAVEVALUE A,7/2.\n SAVEVALUE A,1.5,XL\n SAVEVALUE A-,4,H";
    assert_eq!(after(blocks, "X(A)||' '||XF$A||' '||XL(A)||' '||XH$A"), "3 3 1.5 -4");
}

#[test]
fn a_plain_parameter_has_the_only_width_that_is_declared() {
    assert_eq!(
        printed(h(
            " GENERATE ,,,1,,2PL\n ASSIGN 1,1.5\n ADVANCE P1\n TERMINATE 1\n START 1,NP\n SHOW AC1"
        )),
        "1.5000000"
    );
}

#[test]
fn a_value_that_does_not_fit_is_remarked_on() {
    // 40000 - 65536.
    let outcome =
        h(" LET XH1=40000\n PUTSTRING XH1").run().succeeds().says("too large for a halfword");
    assert_eq!(outcome.stdout, "-25536\n");
    h(" INITIAL X1,2.5\n PUTSTRING X1").run().succeeds().says("2.5 is stored as 2");
}

#[test]
fn parameters_are_named_with_their_width() {
    let blocks = " ADVANCE 1.5\n MARK 1PL\n MARK Began$PL\n ASSIGN Laps,3,PB\nLap ADVANCE 1\n LOOP (Laps)PB,Lap";
    assert_eq!(after(blocks, "MP1PL||' '||MP(Began)PL||' '||MP$Began$PL"), "3 3 3");
}

#[test]
fn addresses_nest_or_follow_a_star() {
    let blocks = " INITIAL X7,5\n ASSIGN 2,7\n ASSIGN 3,2";
    assert_eq!(after(blocks, "X(PH2)||X*2||X*PH2||X(PH(PH3))||*2*2"), "555514");
}

#[test]
fn lists_and_ranges_define_many_at_once() {
    let text = "Grid MATRIX MH,2,3\n1 MATRIX ML,1,1\n STORAGE S(A),8/2/S4-S5,3
 INITIAL X1-X3,4/XL(B),.5/LS2/MH$Grid(1-2,2-3),6/ML1(1,1),1.5
 PUTPIC (R(A),R4,R5,X1+X2+X3+X4,XL(B),LS2,MH(Grid,2,3),MH(Grid,2,1),ML(1,1,1))\n* * * * *.* * * * *.*";
    assert_eq!(printed(h(text)), "4 3 3 12 0.5 1 6 0 1.5");
}

#[test]
fn each_class_is_numbered_from_one_around_the_numbers_in_use() {
    // Facilities: 1 is taken and Lab is block 3, so A is 2 and B is 4. Queues: B is 1.
    let blocks = " SEIZE A\nLab SEIZE B\n SEIZE Lab\n SEIZE 1\n QUEUE B\n SELECT NU 1,A,9\n RELEASE 2+2\n RELEASE 2+1\n RELEASE 1+1\n RELEASE 1";
    assert_eq!(after(blocks, "A||B||Q(0+1)||PH1"), "2415");
}

#[test]
fn equ_fixes_a_number_and_a_computed_one_finds_its_name() {
    let text = " GENERATE ,,,1\n QUEUE 3+Size\n QUEUE 1+0\n TERMINATE 1\n QUEUE Other\nLine EQU 5,Q\nSize SYN 2\n QUEUE Line\n START 1";
    let outcome = h(text).run().succeeds();
    has_line(&outcome, "LINE 1 0.000 1 0 0.0 0.000 0.000 1");
    has_line(&outcome, "OTHER 1 0.000 1 0 0.0 0.000 0.000 1");
}

#[test]
fn a_storage_with_no_definition_is_boundless() {
    assert_eq!(after(" ENTER Hall,7", "R(Hall)"), "2147483640");
}

#[test]
fn ampervariables_keep_to_their_types() {
    let text = " INTEGER &I,&A(3)\n REAL &X\n CHAR*4 &C\n VCHAR*3 &V
 LET &I=7/2.\n LET &X = &I\n LET &A(&I)=9\n LET &C='ab'\n LET &V='abcdef'
 PUTSTRING &I||' '||&X/2||' '||&A(3)||&A(1)||' ['||&C||&V||']'";
    assert_eq!(h(text).run().succeeds().stdout, "3 1.5 90 [ab  abc]\n");
    h(" INTEGER &A(3)\n LET &A(4)=1").run().fails("has no element 4");
    h(" INTEGER &Count\n LET &Cuont=1").check().fails("did you mean `&Count`?");
}

#[test]
fn a_plain_parameter_among_several_widths_is_pointed_out() {
    let check = |sna| {
        h(&format!(
            " GENERATE 1,,,,,2PF,2PL\n ASSIGN 1,7,PF\n ADVANCE {sna}\n TERMINATE 1\n START 1"
        ))
        .check()
    };
    check("P1").succeeds().says("plain `P` reads a halfword");
    assert_eq!(check("PF1").stderr, "");
}
