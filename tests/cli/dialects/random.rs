//! What each use of GPSS/H's generator draws.

use super::{h, printed};

fn value(expression: &str, definitions: &str) -> String {
    printed(h(&format!("{definitions}\n PUTPIC ({expression})\n{}", "*.**** ".repeat(3))))
}

#[test]
fn rvexpo_gives_the_times_of_a_real_trace() {
    assert_eq!(value("RVEXPO(1,2.2),RVEXPO(1,2.2),RVEXPO(1,2.2)", ""), "0.6933 1.5221 2.9616");
}

#[test]
fn the_other_variates_invert_one_draw() {
    // 2 + √(.27030·7·2); 10 + 2·Φ⁻¹(.49935); 1000·.73977.
    assert_eq!(value("RVTRI(1,2,4,9),RVNORM(1,10,2),RN1", ""), "3.9453 9.9968 739.0000");
}

#[test]
fn a_function_inverts_its_table_at_the_whole_draw() {
    let functions = "D FUNCTION RN1,D3\n.27,1/.2703,2/1,3\nC FUNCTION RN(1),C2\n0,0/1,10";
    assert_eq!(value("FN(D),FN(C),FRN1", functions), "2.0000 4.9935 0.7398");
}

#[test]
fn rmult_sets_a_position_and_may_ask_for_antithetic_draws() {
    assert_eq!(value("FRN1,FRN2,FRN3", " RMULT 100002,-100000"), value("0.7398,0.7297,FRN3", ""));
    h(" RMULT 0\n PUTSTRING 1").run().fails("cannot be moved to position 0");
}

#[test]
fn the_successor_draws_before_the_next_block_even_past_the_limit() {
    // It comes at 2 + 2·.27030. The second draw is thrown away, and the third gives 10·.73977.
    let text = " GENERATE 3,1,,1\n ADVANCE 5,5\n TERMINATE 1\n START 1,NP\n PUTPIC (AC1)\n*.****";
    assert_eq!(printed(h(text)), "9.9383");
}

#[test]
fn a_first_arrival_is_at_its_own_time_with_no_draw() {
    assert_eq!(
        printed(h(" GENERATE 3,1,0\n TERMINATE 1\n START 2,NP\n PUTPIC (AC1)\n*.****")),
        "2.5406"
    );
}

#[test]
fn transfer_jumps_on_a_draw_below_its_fraction() {
    let blocks = |chance| {
        format!(
            " GENERATE 1\n TRANSFER {chance},,Hit\n TERMINATE 1\nHit TERMINATE 1\n INITIAL X1,271\n START 5,NP\n SHOW N(Hit)"
        )
    };
    assert_eq!(printed(h(&blocks(".27"))), "2");
    assert_eq!(printed(h(&blocks(".X1"))), "3");
}

#[test]
fn a_single_server_agrees_with_theory() {
    // M/M/1 at a load of 1/2: Wq = 1, with a standard error near .015.
    let text = " GENERATE RVEXPO(1,2)\n QUEUE Q\n SEIZE A\n DEPART Q\n ADVANCE RVEXPO(2,1)\n RELEASE A\n TERMINATE 1\n START 90000,NP\n SHOW QT(Q)";
    for options in [&[][..], &["--seed", "1"]] {
        let wait: f64 = printed(h(text).args(options)).parse().unwrap();
        assert!((wait - 1.0).abs() < 0.08, "{wait}");
    }
}
