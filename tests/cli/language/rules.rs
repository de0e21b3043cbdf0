//! The rules that GPSS World's reports pin down, where the obvious alternative gives other digits.
//!
//! Seed 1 steps to 397204094, 2083249653, 858616159, … Their low three bytes each give the bytes
//! 126 218 172, 245 221 43, 95 113 45, … and the draws U = .842366, .777717, .880991, .260493, …

use super::probe::{after, at, diary, once};
use crate::harness::{model, run};

#[test]
fn a_draw_is_twenty_bits_of_three_bytes() {
    let draws = ["0.842366", "0.777717", "0.880991", "0.260493", "0.463553", "0.083898"];
    after("", &draws.map(|draw| format!("Uniform(1,0,1) => {draw}")).join(";"));
}

#[test]
fn a_short_draw_leaves_its_spare_byte_for_the_next() {
    // 126 + 256 · (218 mod 4), then 172 + 256 · 245 + 65536 · (221 mod 16).
    after("", "RN1 => 638; Uniform(1,0,1) => 0.914860");
}

#[test]
fn a_draw_out_of_range_is_made_again() {
    // 119 draws take 129 steps, which leave the stream where this seed starts.
    let seed = (0..129).fold(1_u64, |state, _| state * 397_204_094 % 2_147_483_647);
    let text = format!(
        "
        RMULT     1,{seed}
        GENERATE  1
        PLUS      (Uniform(1,0,1))
        TERMINATE 1
        START     119,NP"
    );
    after(&text, "Uniform(1,0,1)=Uniform(2,0,1) => 1");
}

#[test]
fn a_spread_runs_upward_with_the_draw() {
    // 10 - 5 + 10 · .842366, then 4 - 2 + 4 · .777717.
    after("GENERATE 10,5,,1\nADVANCE 4,2\nTERMINATE 1\nSTART 1,NP", "AC1 => 18.534528");
}

#[test]
fn a_spread_of_zero_still_draws() {
    at(9, &once("ADVANCE 4"), "Uniform(1,0,1) => 0.842366");
    at(9, &once("ADVANCE 4,0"), "Uniform(1,0,1) => 0.777717");
    at(9, "GENERATE 4,0,,1\nTERMINATE", "Uniform(1,0,1) => 0.777717");
}

#[test]
fn a_fractional_transfer_goes_to_c_on_a_draw_below_its_thousandths() {
    // The draws are 638, 428, 989, 351, 301, 705.
    for (chance, expected) in [(".638", "2 4 5"), (".639", "1 2 4 5")] {
        let text = format!(
            "GENERATE 1,,,6\nTRANSFER {chance},Out,Hit\nHit PLUS (Say(XN1))\nOut TERMINATE"
        );
        assert_eq!(diary(&text), expected);
    }
}

#[test]
fn ties_are_shuffled_with_stream_one() {
    // 126 mod 4 picks the third, 218 mod 2 the first; the last needs no draw.
    let text = "GENERATE 1,,,3\nADVANCE (10-AC1)\nPLUS (Say(XN1))\nTERMINATE";
    assert_eq!(diary(text), "3 1 2");
    at(20, "GENERATE 1,,,3\nADVANCE (10-AC1)\nTERMINATE", "Uniform(1,0,1) => 0.914860");
}

#[test]
fn equal_times_stand_in_order_of_insertion() {
    // They are inserted as 4 3 2 1, and the shuffle takes places 3, 4, 1, 2.
    let text = "GENERATE 1,,,4\nADVANCE (20-2#XN1)\nADVANCE (30-AC1)\nPLUS (Say(XN1))\nTERMINATE";
    assert_eq!(diary(text), "2 1 4 3");
}

#[test]
fn times_that_differ_in_the_last_bit_are_no_tie() {
    let text = "GENERATE (.1+.2),,,1\nTERMINATE\nGENERATE .3,,,1\nTERMINATE";
    at(1, text, "Uniform(1,0,1) => 0.842366");
}

#[test]
fn a_zero_advance_keeps_the_transaction_moving() {
    let text = "GENERATE ,,,2\nPLUS (Say(XN1))\nADVANCE 0\nPLUS (Say(XN1))\nTERMINATE";
    assert_eq!(diary(text), "1 1 2 2");
}

#[test]
fn priority_puts_a_transaction_ahead_of_its_new_peers() {
    let text = "
             GENERATE ,,,1,5
             SPLIT    1,Tell
             PRIORITY 6
             PRIORITY 5
        Tell PLUS     (Say(XN1))
             TERMINATE";
    assert_eq!(diary(text), "1 2");
}

#[test]
fn a_successor_with_no_interval_goes_straight_behind_its_peers() {
    // By way of the future events chain it would wait until the first had finished.
    let text = "GENERATE ,,,2\nPLUS (Say(XN1))\nBUFFER\nPLUS (Say(XN1))\nTERMINATE";
    assert_eq!(diary(text), "1 2 1 2");
}

#[test]
fn the_parent_moves_before_its_copies() {
    assert_eq!(diary(&once("SPLIT 3\nPLUS (Say(XN1))")), "1 2 3 4");
}

#[test]
fn copies_are_not_counted_in_their_split() {
    let text = once("Fork SPLIT 3\nSEIZE Desk\nADVANCE 10\nRELEASE Desk");
    at(5, &text, "N$Fork => 1; W$Fork => 0");
}

fn preempting(transactions: u32) -> String {
    diary(&format!(
        "
        GENERATE 1,,,{transactions}
        PREEMPT  Lathe
        ADVANCE  10
        PLUS     (Stamp(XN1))
        RETURN   Lathe
        TERMINATE"
    ))
}

#[test]
fn an_owner_that_came_through_preempt_can_be_preempted() {
    assert_eq!(preempting(2), "2@12 1@21");
}

#[test]
fn the_pending_chain_is_served_before_the_interrupt_chain() {
    assert_eq!(preempting(3), "2@12 3@22 1@31");
}

#[test]
fn a_discrete_random_function_uses_the_alias_method() {
    // The cuts are .6, .4, .6, 1 and the aliases 4, 1, 4. Inversion would begin 4 4 4 1.
    let text = "
        Kind FUNCTION RN1,D4
             .3,1/.4,2/.55,3/1,4
             GENERATE 1,,,16
             PLUS     (Say(FN$Kind))
             TERMINATE";
    assert_eq!(diary(text), "1 1 4 3 4 4 1 1 1 4 4 1 1 3 2 4");
}

#[test]
fn an_alias_slot_that_becomes_small_is_filled_next() {
    // The cuts are .75, .5, 1, .25, .25 and the aliases 2, 3, -, 1, 2.
    let claims: Vec<_> =
        "1 3 3 2 3 1 3 2 2 1 5 1 3 4 1 1".split(' ').map(|it| format!("FN$Kind => {it}")).collect();
    after("Kind FUNCTION RN1,D5\n.3,1/.6,2/.9,3/.95,4/1,5", &claims.join(";"));
}

#[test]
fn a_continuous_random_function_gives_missing_mass_to_its_last_point() {
    // The cuts are .6, .8, 1 and the aliases 2, 3. The third slot too takes a further draw.
    let values = ["30", "30", "10.44766", "30", "30", "6.22868"];
    let claims = values.map(|value| format!("FN$Size => {value}")).join(";");
    after("Size FUNCTION RN1,C3\n0,0/.2,10/.6,30", &claims);
}

#[test]
fn exponential_takes_the_logarithm_of_the_draw_itself() {
    after("", &format!("Exponential(1,2,10) => {}", 2.0 - 10.0 * 0.842366_f64.ln()));
}

#[test]
fn normal_is_polar_and_shares_its_unscaled_spare_among_streams() {
    // V = .684732 and .555434 give .55117596 and .44709735. Stream 2 is not drawn from.
    let claims = "
        Normal(1,0,1) => 0.551176; Normal(2,100,10) => 104.4709735
        Uniform(1,0,1) => 0.880991; Uniform(2,0,1) => 0.636156";
    after("", claims);
}

#[test]
fn gamma_follows_chengs_method() {
    // The first pair of draws is rejected, and so is the fourth.
    let values = ["6.8019877", "2.3239474", "1.8113527", "4.8206620"];
    after("", &values.map(|value| format!("Gamma(1,0,1,2.5) => {value}")).join(";"));
}

#[test]
fn a_transfer_that_cannot_happen_makes_no_draw() {
    for chance in ["0", "0.0", "Never", "(1-1)", "X$Unset"] {
        let text =
            format!("Never EQU 0\nGENERATE 1\nTRANSFER {chance},,Odd\nTERMINATE\nOdd TERMINATE");
        at(5, &text, "N$Odd => 0; Uniform(1,0,1) => 0.842366");
    }
}

#[test]
fn with_a_seed_every_transfer_draws_so_that_scenarios_stay_in_step() {
    let next_draw = |chance: &str| {
        let text = format!(
            "GENERATE 1\nTRANSFER {chance},,Out\nOut TERMINATE 1\nSTART 5,NP\nSHOW Uniform(1,0,1)"
        );
        model(text).args(&["--seed", "1"]).run().succeeds().stdout
    };
    assert_eq!(next_draw("0"), next_draw(".5"));
}

#[test]
fn a_discrete_uniform_scales_one_fraction() {
    // 6 U is 5.05, 4.67, 5.29 and 1.56; a single choice takes .463553; 21 · .083898 is 1.76.
    let dice = [6, 5, 6, 2].map(|face| format!("DUniform(1,1,6) => {face}")).join(";");
    after("", &format!("{dice}; DUniform(1,3,3) => 3; DUniform(1,-10,10) => -9"));
}

#[test]
fn a_limit_worth_nothing_makes_nothing_and_takes_no_number() {
    for limit in ["None", "X$Unset", "(2-2)", "0.9", "0"] {
        let text = format!(
            "None EQU 0\nIdle GENERATE 1,,,{limit}\nTERMINATE\nGENERATE 9.5\nSAVEVALUE 1,XN1\nTERMINATE"
        );
        at(10, &text, "N$Idle => 0; X1 => 1");
    }
    run("GENERATE 1,0,0,0\nTERMINATE\nGENERATE 5\nTERMINATE 1\nSTART 1")
        .says("makes no transaction");
}

#[test]
fn a_limit_that_falls_to_zero_ends_the_arrivals() {
    // The first arrival has scheduled the second before it lowers the limit.
    at(10, "INITIAL X1,9\nIn GENERATE 1,,,X1\nSAVEVALUE 1,0\nTERMINATE", "N$In => 2");
}

#[test]
fn the_area_of_a_queue_is_one_running_sum() {
    // 41.4 / 16 = 2.5875 is a tie. In doubles, 6 · 16 less the six entry times rounds down, and a
    // sum of strips rounds up.
    let outcome = run("GENERATE 2.6\nQUEUE Pile\nTERMINATE\nGENERATE 16\nTERMINATE 1\nSTART 1");
    assert_eq!(outcome.figure("QUEUE", "Pile", 4), 2.587);
}

#[test]
fn a_running_sum_restarts_at_reset_and_clear() {
    // From 5 to 10 the queue holds 2, 3 and 4 for 1, 2 and 2.
    let text = "GENERATE 2,,,4\nQUEUE Pile\nTERMINATE\nGENERATE 5\nTERMINATE 1\nSTART 1,NP";
    after(&format!("{text}\nRESET\nSTART 1,NP"), "QA$Pile => 3.2");
    after(&format!("{text}\nCLEAR\nSTART 1,NP"), "QA$Pile => 0.8");
}
