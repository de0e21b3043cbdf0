//! Measures with names or with no data, and the levels at which they are taken.

use serde_json::{Value, json as value};

use super::{QUEUE, experiment, json, merged, statistic, warnings};

/// Ten transactions stay for `Stay` in each entity, unless that is 0: then none enters.
const GATED: &str = "Stay EQU 1\nPool STORAGE 1\nFlow TABLE M1,1,1,5\nMean VARIABLE TB$Flow
    Cost FUNCTION TB$Flow,C2\n0,0/10,10
    PROCEDURE Plain() RETURN TB$Flow;
    PROCEDURE Guarded() BEGIN IF (TC$Flow=0) THEN RETURN 99; RETURN TB$Flow; END;
    GENERATE 10\nTEST G Stay,0,Away\nQUEUE Line\nSEIZE Desk\nENTER Pool\nADVANCE Stay
    LEAVE Pool\nRELEASE Desk\nDEPART Line\nTABULATE Flow\nAway TERMINATE 1\nSTART 10";

fn ranks(document: &Value) -> Value {
    document["scenarios"].as_array().unwrap().iter().map(|it| it["rank"].clone()).collect()
}

#[test]
fn a_scenario_with_no_entries_is_not_ranked() {
    for measure in "TB$Flow QT$Line QX$Line FT$Desk ST$Pool+Stay V$Mean FN$Cost Plain()".split(' ')
    {
        let document = json(GATED, &format!("-n 2 --vary Stay=0,2,4 --minimize {measure}"));
        assert_eq!(ranks(&document), value!([null, "best", "worse"]), "{measure}");
        assert_eq!(statistic(&document, 0, measure)["n"], 0);
        assert!(warnings(&document, 0).contains("has no value"));
        assert!(statistic(&document, 0, "FLOW mean")["mean"].is_null());
        assert!(statistic(&document, 0, "POOL mean_time")["mean"].is_null());
    }
    let options = "-n 2 --vary Stay=0,2 --minimize TD$Flow";
    let text = experiment(GATED, options).stdout;
    assert!(text.contains("Best: Stay=2") && text.contains("want of data: Stay=0"), "{text}");
    assert_eq!(merged(GATED, options, "text").stdout, text);
    assert!(experiment(GATED, "--vary Stay=0 --maximize TB$Flow").stdout.contains("No scenario"));
}

#[test]
fn a_measure_that_allows_for_no_entries_keeps_its_value() {
    let document = json(GATED, "-n 2 --vary Stay=0,2 -m Guarded() -m TB$Flow#TC$Flow");
    let means = |name| [0, 1].map(|at| statistic(&document, at, name)["mean"].clone());
    assert_eq!(means("Guarded()"), [99.0, 2.0]);
    assert_eq!(means("TB$Flow#TC$Flow"), [0.0, 20.0]);
}

#[test]
fn neither_a_division_by_zero_nor_a_failure_is_ranked() {
    let text = "SIMULATE\nINTEGER &N\nGENERATE 1\nTERMINATE 1\nSTART 1\nEND";
    assert_eq!(ranks(&json(text, "-n 2 --vary N=0,2 --minimize 8/&N")), value!([null, "best"]));
    let text = "Stay EQU 1\nGENERATE 10\nADVANCE Stay\nTERMINATE 1\nSTART 1";
    let outcome = experiment(text, "-n 2 --vary Stay=1,-1,2 --minimize AC1 --format json").exits(1);
    let document = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(ranks(&document), value!(["best", null, "worse"]));
}

#[test]
fn a_measure_may_have_a_name() {
    for goal in ["-m Wait=QT$Line --maximize wait", "--maximize Wait=QT$Line"] {
        let document = json(GATED, &format!("-n 2 --vary Stay=2,4 {goal}"));
        assert_eq!(
            (&document["maximize"], ranks(&document)),
            (&value!("Wait"), value!(["worse", "best"]))
        );
        let wait = statistic(&document, 1, "Wait");
        assert!(wait["mean"] == 4.0 && wait["expression"] == "QT$Line");
    }
    assert!(merged(GATED, "-m Wait=QT$Line", "text").stdout.contains("Wait = QT$Line"));
    experiment(GATED, "-m Wait=QT$Line -m WAIT=AC1").exits(2).says("two measures");
    experiment(GATED, "-m p90=QT$Line").exits(2).says("`P90` is an SNA");
}

#[test]
fn an_sna_or_a_name_of_the_model_makes_a_comparison() {
    let document = json(GATED, "-n 2 -m Q1=0 -m Stay=1 -m Stay=QT$Line+1");
    let means = ["Q1=0", "Stay=1", "Stay=QT$Line+1"].map(|it| &statistic(&document, 0, it)["mean"]);
    assert_eq!(means, [1.0, 1.0, 0.0]);
    assert_eq!(warnings(&document, 0).matches("is a comparison").count(), 1);
}

#[test]
fn every_level_is_checked_before_any_run() {
    for options in ["--vary Stay=1,2 --vary Pool=1..2:0.5", "--vary Pool=2,0", "--set Pool=1.5"] {
        assert_eq!(experiment(GATED, options).exits(2).says("cannot have a capacity").stdout, "");
    }
}

#[test]
fn a_constant_variable_can_be_varied() {
    let text = "Slice VARIABLE 2\nGENERATE 5\nADVANCE V$Slice\nTERMINATE 1\nSTART 10";
    let document = json(text, "-n 2 --vary Slice=1,4 -m AC1");
    assert_eq!([0, 1].map(|at| &statistic(&document, at, "AC1")["mean"]), [51.0, 54.0]);
}

#[test]
fn the_tolerance_is_part_of_the_plan() {
    assert_eq!(json(QUEUE, "--until 9 --tolerance 0.001")["options"], "--until 9 --tolerance 1e-3");
}
