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
