//! Control statements.

use super::{h, printed};

#[test]
fn loops_nest_and_fix_their_bounds_as_they_begin() {
    let text = " INTEGER &I,&J,&N\n LET &N=3\n DO &I=1,&N\n LET &N=0\n DO &J=&I,2,-1\n PUTSTRING &I||&J\n ENDDO\n ENDDO\n PUTSTRING &I";
    assert_eq!(printed(h(text)), "22 33 32 4");
}

#[test]
fn one_branch_of_an_if_is_taken() {
    let text = " INTEGER &I\n DO &I=1,4\n IF &I=1\n PUTSTRING 'a'\n ELSEIF &I'L'3\n PUTSTRING 'b'\n ELSEIF (&I > 3)\n PUTSTRING 'd'\n ELSE\n PUTSTRING 'c'\n ENDIF\n ENDDO";
    assert_eq!(printed(h(text)), "a b c d");
}

#[test]
fn goto_goes_either_way() {
    let text = " INTEGER &I\nAgain LET &I=&I+1\n IF &I=3\n GOTO Done\n ENDIF\n GOTO Again\n PUTSTRING 'never'\nDone HERE\n PUTSTRING &I";
    assert_eq!(printed(h(text)), "3");
}

#[test]
fn a_loop_without_end_is_stopped() {
    h(" PUTSTRING 1\nAgain GOTO Again").args(&["--limit", "steps=1e5"]).run().fails("endless loop");
    h(" INTEGER &I\n PUTSTRING 1\n DO &I=1,2,0\n ENDDO").run().fails("would never end");
}

#[test]
fn a_loop_can_redefine_the_model_between_runs() {
    // Three come at once and take 10 each.
    let text = " INTEGER &N\n GENERATE ,,,3\n ENTER Desk\n ADVANCE 10\n LEAVE Desk\n TERMINATE 1
 DO &N=1,3\n CLEAR\n STORAGE S(Desk),&N\n START 3,NP\n PUTSTRING AC1\n ENDDO";
    assert_eq!(printed(h(text)), "30 20 10");
}

#[test]
fn clear_spares_ampervariables_and_what_it_is_told_to() {
    let text = " INTEGER &I,&A(2)\nM MATRIX MX,1,1\n INITIAL X1-X3,5/LS1/MX(M,1,1),6\n LET &I=1\n LET &A(2)=2
 CLEAR X2-X3,MX(M)\n PUTSTRING &I||&A(2)||X1||X2||X3||LS1||MX(M,1,1)";
    assert_eq!(printed(h(text)), "1205506");
}

#[test]
fn constructs_must_match() {
    h(" INTEGER &I\n DO &I=1,2").check().fails("this DO has no ENDDO");
    h(" INTEGER &I\n DO &I=1,2\n ENDIF\n ENDDO").check().fails("this ENDIF belongs to no IF");
    h(" REAL &X\n DO &X=1,2\n ENDDO").check().fails("must be an INTEGER ampervariable");
    h(" GENERATE 1\nOut TERMINATE 1\n GOTO Out").check().fails("it labels a block");
}

#[test]
fn set_overrides_an_ampervariable_a_storage_and_a_savevalue() {
    let text = " REAL &Gap,&Idle\n LET &Gap=1\n LET &Gap=&Gap*2\n STORAGE S(A),1\n PUTSTRING &Gap||&Idle||R(A)||XL(B)";
    let options = ["--set", "Gap=4", "--set", "&Idle=7", "--set", "A=6", "--set", "B=5.5"];
    assert_eq!(printed(h(text).args(&options)), "8765.5");
}

#[test]
fn set_takes_an_ampervariable_before_a_label_or_a_savevalue_of_its_name() {
    let text =
        " INTEGER &Lost\n GENERATE 1\nLost TERMINATE 1\n START 1,NP\n PUTSTRING &Lost||X(Lost)";
    assert_eq!(printed(h(text).args(&["--set", "Lost=4"])), "40");
    assert_eq!(printed(h(text).args(&["--set", "X$Lost=4"])), "04");
}

#[test]
fn a_block_that_repeats_a_label_after_a_start_replaces_the_old_one() {
    let text = "Come GENERATE 10\nWork ADVANCE 1\n TERMINATE 1\n START 2,NP\n PUTSTRING AC1
Work ADVANCE 3\n CLEAR\n START 2,NP\n PUTSTRING AC1
Come GENERATE 4\n START 2,NP\n PUTSTRING AC1";
    // The last run begins at 23, and the old GENERATE's arrival at 30 never comes.
    assert_eq!(printed(h(text)), "21 23 34");
}

#[test]
fn a_replacement_may_lead_elsewhere_but_keeps_its_verb() {
    let text = " GENERATE 1\nWay TRANSFER ,One\nOne TERMINATE 1\nTwo TERMINATE 1\n START 1,NP\n";
    let outcome =
        h(&format!("{text}Way TRANSFER ,Two\n START 3,NP\n PUTSTRING N(One)||N(Two)")).run();
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), ("13\n", ""));
    h(&format!("{text}Way ADVANCE 1")).check().fails("cannot replace a block of another kind");
    h("A GENERATE 1\nA GENERATE 2\n TERMINATE 1\n START 1")
        .check()
        .fails("two blocks have the label");
}

#[test]
fn a_control_statement_among_the_blocks_is_pointed_out() {
    let check = |text| h(&format!(" INTEGER &I\n GENERATE 1\n{text}\n START 1")).check().succeeds();
    check(" LET &I=&I+1\n TERMINATE 1").says("LET is no block").says("BLET");
    check(" IF &I>2\n ADVANCE 5\n ENDIF\n TERMINATE 1").says("chooses with TEST");
    assert_eq!(check(" TERMINATE 1\n LET &I=5\n GENERATE &I\n TERMINATE").stderr, "");
}
