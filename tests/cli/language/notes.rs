//! What a run says when its figures do not mean what they seem to.

use crate::harness::{model, run};

#[test]
fn a_growing_user_chain_is_noted_once() {
    // Of 100 arrivals, one in four is let off the chain.
    let text = |queue: &str| {
        format!("GENERATE 1\n{queue}\nLINK Heap,FIFO\nOff TERMINATE\nGENERATE 4,,4.5\nUNLINK Heap,Off,1\nTERMINATE
        GENERATE 100.7\nTERMINATE 1\nSTART 1")
    };
    run(&text(""))
        .says("user chain `Heap` keeps growing")
        .says("it ends with 75 of its 100 entries");
    assert_eq!(run(&text("QUEUE Line")).stderr.matches("keeps growing").count(), 1);
}

#[test]
fn customers_that_use_up_the_timers_count_are_pointed_out() {
    let customers = "GENERATE 5\nADVANCE 4\nTERMINATE 1";
    for timer in
        ["GENERATE 480", "GENERATE ,,480,1\nSAVEVALUE Done,N2", "GENERATE ,,,1\nADVANCE 480"]
    {
        run(&format!("{customers}\n{timer}\nTERMINATE 1\nSTART 1"))
            .says("ended at time 9, before its timer at 480");
    }
    // This timer is a backstop, and that one fires.
    assert_eq!(run(&format!("{customers}\nGENERATE 480\nTERMINATE 10\nSTART 10")).stderr, "");
    assert_eq!(run("GENERATE 5\nTERMINATE\nGENERATE 480\nTERMINATE 1\nSTART 1").stderr, "");
}

#[test]
fn a_computed_probability_finer_than_thousandths_is_pointed_out() {
    let with = |chance| {
        run(&format!(
            "Risk EQU {chance}\nGENERATE 1\nTRANSFER Risk,,Out\nTERMINATE 1\nOut TERMINATE 1\nSTART 9"
        ))
    };
    with(".0001").says("the probability 0.0001 is taken as 0.001");
    with(".9995").says("is taken as 1");
    for fine in [".07", "(1/3)", "0", "250"] {
        assert_eq!(with(fine).stderr, "", "{fine}");
    }
}

#[test]
fn the_number_of_an_entity_is_no_time() {
    for timed in ["ADVANCE Dur", "ADVANCE 20000,Dur", "ADVANCE (Dur)"] {
        let text = format!("GENERATE 1\nQUEUE Dur\n{timed}\nDEPART Dur\nTERMINATE 1\nSTART 1");
        model(text).run().fails("`Dur` is used as a time, but has no value");
    }
}

#[test]
fn under_until_a_count_that_moves_does_not_hide_a_stuck_clock() {
    let case = model("GENERATE X1\nTERMINATE 1").args(&["--until", "100", "--limit", "steps=1000"]);
    case.run().fails("1000 steps have passed without the clock moving");
}

#[test]
fn a_computed_capacity_does_not_lose_its_fraction_silently() {
    let outcome = run("Size EQU 1.25\nCrew STORAGE (Size#2)\nSHOW R$Crew");
    assert_eq!(outcome.says("a capacity of 2.5 is cut to 2").shown(), ["2"]);
}
