//! Operators and blocks against their exact responses.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, LN_2};

use super::{Table, assert_near, table};

/// DELT is long and fits nothing, so that the accuracy is the integrator's own.
#[track_caller]
fn response(equations: &str) -> Table {
    table(&format!("{equations}\nTIMER FINTIM=4, PRDEL=0.5, DELT=0.37"), &[])
}

#[track_caller]
fn follows(expression: &str, exact: fn(f64) -> f64) {
    let found = response(&format!("Y={expression}\nFUNCTION F=(1,0),(2,2),(3,1)"));
    assert_eq!(found.messages, "");
    found.follows("Y", exact, 1e-7);
}

#[test]
fn expressions_are_fortrans() {
    let values = [
        ("-2**2 + 2**3**2 + 2**-1", 508.5),
        ("8/4/2 - 1 - 1 + 1/2", -0.5),
        ("2.0E-3*1.D3 + .5 + 1.", 3.5),
        ("EXP(ALOG(3)) + ALOG10(100) + SQRT(16) + ABS(-1)", 10.0),
        ("AMAX1(1,5,3) + AMIN1(4,2) + AMIN(7,8,6)", 13.0),
        ("SIN(1)**2 + COS(1)**2 + TAN(ATAN(2))", 3.0),
        ("ASIN(1) + ACOS(1) + ATAN(1)", FRAC_PI_2 + FRAC_PI_4),
        ("SINH(ALOG(2)) + COSH(ALOG(2)) + TANH(ALOG(2))", 2.6),
        ("AINT(-2.7) + AMOD(7,4) + SIGN(10,-1) + QNTZR(0.5,1.3)", -7.5),
        ("AND(1,0) + 2*IOR(1,0) + 4*NOT(0) + 8*COMPAR(1,1)", 14.0),
        ("FCNSW(-1,1,2,3) + 10*FCNSW(0,1,2,3) + 100*FCNSW(1,1,2,3)", 321.0),
        ("DEADSP(-1,1,3) + DEADSP(-1,1,0.5) + 10*DEADSP(-1,1,-2)", -8.0),
    ];
    for (expression, value) in values {
        assert_near(&response(&format!("Y={expression}")).at(0.0, "Y"), &[value], 1e-12);
    }
}

#[test]
fn steps_are_met_exactly_however_close_together() {
    follows("INTGRL(0,STEP(1.234))", |time| (time - 1.234).max(0.0));
    follows("INTGRL(0,1E6*(STEP(1.2)-STEP(1.200001)))", |time| f64::from(time > 1.2));
    let sharp = table("Y=STEP(0.45)\nTIMER FINTIM=0.6, PRDEL=0.15", &[]);
    assert_eq!(sharp.column("Y"), [0.0, 0.0, 0.0, 1.0, 1.0]);
}

#[test]
fn corners_cost_no_accuracy() {
    follows("INTGRL(0,RAMP(1.1))", |time| (time - 1.1).max(0.0).powi(2) / 2.0);
    let late = table("Y=INTGRL(0,2E9*RAMP(999999))\nTIMER FINTIM=1E6", &[]);
    assert_near(&late.at(1e6, "Y"), &[1e9], 1.0);
    follows("INTGRL(1,LIMIT(0,2,Y))", |t| if t < LN_2 { t.exp() } else { 2.0 + 2.0 * (t - LN_2) });
    follows("INTGRL(1,-SQRT(AMAX1(0,Y)))", |time| (1.0 - time / 2.0).max(0.0).powi(2));
}

#[test]
fn a_function_is_straight_between_its_points_and_level_beyond() {
    let found = response("Y=AFGEN(F,TIME)\nAFGEN F=1.,0., 2.,2., 3.,1.");
    assert_eq!(found.column("Y"), [0.0, 0.0, 0.0, 1.0, 2.0, 1.5, 1.0, 1.0, 1.0]);
}

#[test]
fn impulses_trigger_pulses() {
    let area = |time: f64| 0.25 * (time - 0.1).ceil().max(0.0);
    follows("INTGRL(0,PULSE(0.25,IMPULS(0.1,1)))", area);
    let impulses = table("Y=IMPULS(0.1,0.3)\nTIMER FINTIM=0.7, PRDEL=0.1", &[]);
    assert_eq!(impulses.column("Y"), [0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0]);
}

#[test]
fn transfer_functions_give_their_step_responses() {
    follows("REALPL(3,2,1)", |time| 1.0 + 2.0 * (-time / 2.0).exp());
    follows("LEDLAG(3,2,1)", |time| 1.0 + 0.5 * (-time / 2.0).exp());
    follows("CMPXPL(0,1,1,2,4)", |time| 1.0 - (1.0 + time) * (-2.0 * time).exp());
    follows("SINE(1,2,0.5)", |time| if time < 1.0 { 0.0 } else { (2.0 * time - 1.5).sin() });
}

#[test]
fn a_switch_on_the_state_is_met_exactly() {
    follows("INTGRL(0,INSW(Y-1.1,1,3))", |time| time.max(3.0 * time - 2.2));
    follows("INSW(1.3-TIME,0,SQRT(1.3-TIME))", |time| (1.3 - time).max(0.0).sqrt());
}

#[test]
fn a_relay_that_undoes_itself_slides_with_a_warning() {
    let found = response("Y=INTGRL(1,INSW(Y,1,-1))");
    assert!(found.messages.contains("from time 1, switches change too often"));
    found.follows("Y", |time| (1.0 - time).max(0.0), 0.37 / 100.0);
}

#[test]
fn dry_friction_brings_a_mass_to_rest() {
    // Each half swing loses 2 of the amplitude, until the spring cannot beat the friction.
    let text = "X=INTGRL(4.5,V)\nV=INTGRL(0,-X-SIGN(1,V))\nTIMER FINTIM=10, PRDEL=5, DELT=0.05";
    assert_near(&table(text, &[]).at(10.0, "X"), &[0.5], 2e-3);
}

#[test]
fn tiny_quantities_keep_their_digits() {
    response("Q=INTGRL(1E-9,-3*Q)").follows("Q", |time| 1e-9 * (-3.0 * time).exp(), 1e-15);
}

#[test]
fn a_narrow_peak_inside_one_delt_is_not_stepped_over() {
    for (rate, area) in [
        ("AFGEN(PEAK,TIME)", 0.1),
        ("AMAX1(0.0,10-1000*ABS(TIME-612.01))", 0.1),
        ("1000*(LIMIT(612.0,612.01,TIME)-612)*INSW(TIME-612.01,1.0,0.0)", 0.05),
        ("EXP(-(TIME-612)**2)", std::f64::consts::PI.sqrt()),
    ] {
        let text = format!(
            "X=INTGRL(0,{rate})\nFUNCTION PEAK=(612,0),(612.01,10),(612.02,0)\n\
             TIMER FINTIM=1000, PRDEL=1000, DELT=500"
        );
        assert_near(&table(&text, &[]).at(1000.0, "X"), &[area], 1e-6);
    }
}
