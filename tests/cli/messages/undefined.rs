//! Models that name something which is not there, and which GPSS World runs all the same.

use crate::harness::{MODEL, model};

/// Five transactions arrive 10 apart and stay 3. Those that stay longer than `most` take the detour.
fn with_detour(most: u32, detour: &str) -> String {
    format!(
        "GENERATE 10\nADVANCE 3\nTEST LE M1,{most},Slow\nTERMINATE 1\nSlow {detour}\nTERMINATE 1\nSTART 5"
    )
}

const DETOURS: [(&str, &str); 8] = [
    ("TRANSFER ,Slov", "there is no block `Slov`"),
    ("ENTER Pool", "storage `Pool` is not defined"),
    ("TABULATE Times", "table `Times` is not defined"),
    ("ADVANCE FN$Stay", "function `Stay` is not defined"),
    ("ADVANCE V$Stay", "variable `Stay` is not defined"),
    ("TEST E BV$Fit,1", "Boolean variable `Fit` is not defined"),
    ("ADVANCE (Stay(2))", "there is no procedure `Stay`"),
    ("MSAVEVALUE Grid,1,1,1", "matrix `Grid` is not defined"),
];

#[test]
fn what_no_transaction_needs_is_a_warning_for_a_run_and_an_error_for_check() {
    for (detour, _) in DETOURS {
        let text = with_detour(30, detour);
        assert_eq!(model(&text).run().succeeds().says("warning[undefined]").clock(), 53.0);
        assert!(model(&text).check().exits(1).stderr.starts_with("error: "), "{detour}");
        let library = gpss::Model::new(&text);
        assert!(library.run().unwrap().contains("53.000") && library.check()[0].is_error());
    }
}

#[test]
fn the_run_stops_where_a_transaction_needs_it() {
    for (detour, cause) in DETOURS {
        model(with_detour(1, detour)).run().fails(&format!("error: {cause}")).says("at time 13");
    }
}

#[test]
fn an_undefined_label_keeps_its_suggestion_and_has_no_value_in_the_report() {
    let outcome = model(with_detour(30, "TRANSFER ,Slov")).run().says("did you mean `Slow`?");
    assert_eq!(outcome.row("NAME", "Slov"), "UNSPECIFIED");
}

#[test]
fn an_experiment_runs_it_too() {
    let case = model(with_detour(30, "ENTER Pool")).args(&["-m", "AC1"]);
    assert!(case.gpss(&["experiment", MODEL]).succeeds().says("[undefined]").stdout.contains("53"));
}

#[test]
fn a_session_runs_it_too() {
    let case = model(with_detour(30, "ENTER Pool").replace("START 5", ""));
    let outcome = case.stdin("START 5\n").gpss(&["repl", MODEL]).succeeds();
    assert!(outcome.says("[undefined]").stdout.contains("53.000"));
}

#[test]
fn gpss_h_refuses_an_undefined_label() {
    let case = model(" GENERATE 10\n TEST LE M1,30,Slow\n TERMINATE 1\n START 5");
    case.args(&["--dialect", "h"]).run().fails("error: no block has the label `Slow`");
}

const GENERATED: &str = "\
Yields MATRIX ,2,2
GENERATE 10
TERMINATE 1
PROCEDURE Analyse() EFFECTS(Yields,\"I=AB\");
EXPERIMENT Screen() BEGIN DoCommand(\"SHOW 7\"); Analyse(); END;
EXPERIMENT Search() RETURN RSM_FitSurfaceToData(1,2,3);
EXPERIMENT Own() DoCommand(\"SHOW 8\");
";

#[test]
fn a_model_may_hold_a_generated_experiment() {
    let outcome = model(format!("{GENERATED}START 5")).run().succeeds();
    assert_eq!((outcome.clock(), outcome.stderr.as_str()), (50.0, ""));
    assert_eq!(model(format!("{GENERATED}CONDUCT Own()")).run().succeeds().shown()[0], "8");
}

#[test]
fn conducting_one_is_refused_before_its_runs() {
    for (name, need) in [("Screen", "`EFFECTS`"), ("Search", "`RSM_FitSurfaceToData`")] {
        let conduct = format!("CONDUCT {name}()");
        for case in
            [model(format!("{GENERATED}{conduct}")), model(GENERATED).args(&["-c", &conduct])]
        {
            assert_eq!(case.run().fails("generated experiments").says(need).stdout, "");
        }
    }
}

#[test]
fn a_models_own_procedure_of_such_a_name_wins() {
    let text = "PROCEDURE Effects(Count) RETURN 2#Count;\nSHOW Effects(4)";
    assert_eq!(model(text).run().succeeds().shown(), ["8"]);
}
