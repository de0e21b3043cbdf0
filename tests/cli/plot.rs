//! `gpss run --plot` and `--measure`.

use serde_json::Value;

use crate::harness::{Case, Outcome, example, model};
use crate::workbook::workbook;

/// Arrivals at 2, 4, 6…, and departures at 5, 8…
const DESK: &str = "In GENERATE 2
    QUEUE Line
    SEIZE Desk
    DEPART Line
    ADVANCE 3
    RELEASE Desk
Out TERMINATE 1
    START 1
";

const DECAY: &str = "Mass EQU 1\nMass INTEGRATE (-Mass)\nGENERATE 3\nTERMINATE 1\nSTART 1";

const THROW: &str = "PARAM V0=(10.0,20.0)\nH=INTGRL(0.0,V)\nV=INTGRL(V0,-10.0)\nTIMER FINTIM=2.0,PRDEL=1.0\nPRINT H\nEND";

/// The options are parted by blanks.
fn run(text: &str, options: &str) -> Outcome {
    model(text).args(&Vec::from_iter(options.split_whitespace())).run()
}

#[track_caller]
fn printed(text: &str, options: &str) -> String {
    run(text, options).succeeds().stdout
}

#[track_caller]
fn json(text: &str, options: &str) -> Value {
    serde_json::from_str(&printed(text, &format!("{options} --format json"))).unwrap()
}

fn titles(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter_map(|it| it.attribute("aria-label")).map(str::to_owned).collect()
}

#[test]
fn csv_has_a_row_for_each_change_and_for_the_end() {
    let expected = "run,time,Q$Line,F$Desk\n1,0,0,0\n1,2,0,1\n1,4,1,1\n1,5,0,1\n1,6,1,1\n1,7,1,1\n";
    for options in
        ["--plot Q$Line F$Desk", "--plot Q$Line,F$Desk", "--plot Q$Line --plot F$Desk Q$Line"]
    {
        assert_eq!(printed(DESK, &format!("{options} --start 9 --until 7 --format csv")), expected);
    }
    let before_the_model =
        model(DESK).gpss(&["run", "--format", "csv", "--plot", "N$In", "model.gps"]);
    assert_eq!(before_the_model.succeeds().stdout, "run,time,N$In\n1,0,0\n1,2,1\n1,4,2\n1,5,2\n");
}

#[test]
fn a_listing_dialect_is_plotted_too() {
    let text = " SIMULATE\n GENERATE 2\n QUEUE LINE\n ADVANCE 1\n DEPART LINE\n TERMINATE 1\n START 1\n END";
    assert_eq!(
        printed(text, "--dialect h --plot --format csv"),
        "run,time,Q$LINE\n1,0,0\n1,2,1\n1,3,0\n"
    );
}

#[test]
fn each_use_of_the_option_is_a_chart() {
    let options = "--plot Q$Line F$Desk --plot N$Out --format";
    assert_eq!(
        titles(&printed(DESK, &format!("{options} svg"))),
        ["Q$Line, F$Desk against time", "N$Out against time"]
    );
    assert!(printed(DESK, &format!("{options} html")).contains("Q$Line, F$Desk against time"));
    let text = printed(DESK, &format!("{options} text"));
    assert!(text.starts_with(&printed(DESK, "")) && text.contains("\nF$Desk  (█"), "{text}");
}

#[test]
fn a_clear_begins_another_run() {
    let curves =
        &json(&format!("{DESK}CLEAR\nSTART 1,NP\nRESET\nSTART 1"), "--plot N$Out")["curves"];
    assert_eq!(
        curves[0].to_string(),
        r#"{"run":1,"name":"N$Out","times":[0.0,5.0],"values":[0.0,1.0]}"#
    );
    assert_eq!(
        (&curves[1]["run"], curves[1]["times"].to_string()),
        (&2.into(), "[0.0,5.0,8.0]".into())
    );
}

#[test]
fn an_integrated_variable_is_followed_between_events_and_unasked() {
    let curve = &json(DECAY, "--plot 2#Mass")["curves"][0];
    let numbers = |name: &str| {
        Vec::from_iter(curve[name].as_array().unwrap().iter().filter_map(Value::as_f64))
    };
    let (times, values) = (numbers("times"), numbers("values"));
    assert!(times.len() > 500 && (times[0], times[times.len() - 1]) == (0.0, 3.0));
    assert!(
        times.iter().zip(values).all(|(time, value)| (value - 2.0 * (-time).exp()).abs() < 1e-6)
    );
    assert_eq!(titles(&printed(DECAY, "--format svg")), ["Mass against time"]);
    assert!(printed(DECAY, "--format html").contains("Mass against time"));
    assert!(
        workbook(model(DECAY), "run model.gps")
            .part("xl/charts/chart1.xml")
            .contains("curves!$C$2")
    );
}

#[test]
fn looking_changes_no_digit() {
    let continuous =
        crate::harness::examples().into_iter().filter(|it| it.starts_with("continuous/"));
    for name in continuous.chain(["shop.gps".to_owned()]) {
        let reports = |options: &[&str]| {
            let outcome = example(&name).args(&["--format", "json"]).args(options).run().succeeds();
            let document: Value = serde_json::from_str(&outcome.stdout).unwrap();
            (document["reports"].clone(), document["shown"].clone())
        };
        assert_eq!(reports(&["--plot", "RN1", "AC1"]), reports(&[]), "{name}");
    }
}

#[test]
fn what_cannot_be_plotted_is_said() {
    run(DESK, "--plot Q$Lime").exits(2).says("did you mean `Line`");
    run("GENERATE 1\nTERMINATE 1\nSTART 1", "--format svg").exits(2).says("--plot");
    run(DESK, "--plot Q$Line -m N$In --format csv").exits(2).says("only the curves");
    run(DESK, "--plot 1/(N$In-N$In)").succeeds().says("never had a value");
    let late = printed(DESK, "--plot 1/N$In --format csv");
    assert!(late.starts_with("run,time,1/N$In\n1,0,\n1,2,1\n"), "{late}");
}

#[test]
fn the_curves_of_a_failed_run_reach_up_to_its_error() {
    let outcome = run(
        &DESK.replace("ADVANCE 3", "ADVANCE (3/(2-N$In))"),
        "--start 5 --plot Q$Line --format csv",
    );
    assert!(outcome.exits(1).stdout.ends_with("\n1,4,1\n1,5,0\n"));
}

#[test]
fn a_picture_of_a_failed_run_says_that_it_is_partial() {
    let outcome = run(&DESK.replace("RELEASE Desk", "RELEASE 9"), "--format svg").exits(1);
    assert!(outcome.stdout.contains("stopped before its end"));
}

#[test]
fn measures_follow_each_report() {
    let (text, options) = (format!("{DESK}START 1"), "-m Done=N$Out/N$In -m AC1 --until 7");
    let reports = &json(&text, options)["reports"];
    assert_eq!(reports[0]["measures"].to_string(), r#"{"Done":0.5,"AC1":5.0}"#);
    assert_eq!(reports[1]["measures"]["Done"], 1.0 / 3.0);
    assert!(
        printed(&text, options)
            .ends_with("Done       0.333333    N$Out/N$In\nAC1               7    AC1\n")
    );
    assert!(
        printed(&text, &format!("{options} --format csv"))
            .contains("\n1,measure,Done,value,0.5,\n")
    );
    assert!(printed(&text, &format!("{options} --format html")).contains("0.333333"));
    assert_eq!(
        workbook(model(&text), &format!("run model.gps {options}")).rows("measures")[2],
        "1 'AC1' 5 'AC1'"
    );
}

#[test]
fn a_run_with_no_report_has_its_measures_at_the_end() {
    let text = DESK.replace("START 1", "START 1,NP");
    assert_eq!(
        printed(&text, "-m AC1"),
        "MEASURE    VALUE    EXPRESSION\nAC1            5    AC1\n"
    );
    assert_eq!(json(&text, "-m AC1")["measures"]["AC1"], 5.0);
    run(&text, "-m 1/(AC1-5)").succeeds().says("in the measure `1/(AC1-5)`");
}

#[test]
fn a_measure_with_no_value_is_a_warning_and_a_misspelt_one_an_error() {
    let outcome =
        run(DESK, "--until 1 -m Wait=QT$Line --format json").succeeds().says("no entries");
    assert!(outcome.stdout.contains(r#""measures": {"Wait":null}"#));
    run(DESK, "-m QT$Lime").exits(2).says("did you mean `Line`");
}

#[test]
fn a_csmp_program_has_its_curves_with_a_line_for_each_run() {
    let case = || Case::new().file("a.csmp", THROW);
    let printed =
        |options: &[&str]| case().args(options).gpss(&["run", "a.csmp"]).succeeds().stdout;
    let svg = printed(&["--format", "svg"]);
    assert!(titles(&svg) == ["H against time"] && svg.contains("Run 2 of 2: V0 = 20"));
    let page = printed(&["--format", "html", "--plot", "h", "v"]);
    assert!(page.contains("H, V against time (Run 1 of 2") && page.contains("1.50000E+01"));
    assert!(
        printed(&["--format", "csv", "--plot", "V"]).starts_with("run,V0,TIME,H,V\n1,10,0,0,10\n")
    );
    assert_eq!(
        workbook(case(), "run a.csmp").rows("runs")[..2],
        ["'run' 'V0' 'TIME' 'H'", "1 10 0 0"]
    );
    case().gpss(&["run", "a.csmp", "--plot", "H+1"]).exits(2).says("cannot plot");
}
