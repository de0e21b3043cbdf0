//! A folder of submissions.

use super::{DESK, REPORT, json, prints};
use crate::harness::Case;

/// The desk again, under other names.
const COPY: &str = "* my own work\nSpare EQU 3\n generate 4 ; people\n queue Hall\n seize Clerk\n \
    depart Hall\nServe advance 5.0\n release Clerk\n terminate 1\n start 2\n";

fn class() -> Case {
    Case::new()
        .file("in/ann.gps", DESK)
        .file("in/ann.txt", REPORT)
        .file("in/bob.txt", COPY)
        .file("in/cy.gps", DESK.replace("ADVANCE 5", "ADVANCE 6"))
        .file("in/cy report.md", REPORT)
        .file("in/di.gps", "GENERATE 4\nSEIZ Desk\nTERMINATE 1")
        .file("in/ed.gps", "GENERATE 4\nADVANCE (2-AC1)\nTERMINATE 1\nSTART 1")
        .file("in/notes.txt", "Due on Friday.")
}

#[test]
fn each_model_has_a_row() {
    let outcome = class().gpss(&["verify", "in", "-m", "Wait=QT$Line"]).exits(1);
    let rows: Vec<String> = outcome
        .stdout
        .lines()
        .take(6)
        .map(|it| it.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(
        rows,
        [
            "model translates runs warnings end time Wait figures report same as",
            "ann.gps yes yes 0 19.000 1.500 56 matches bob.txt",
            "bob.txt yes yes 0 14.000 no report ann.gps",
            "cy.gps yes yes 0 22.000 2.800 56 differs",
            "di.gps no no 0 no report",
            "ed.gps yes error stop 0 no report",
        ]
    );
    let outcome = prints(
        outcome,
        "cy.gps: `cy report.md`, line 7: the run, END TIME is 19.000, and the model gives 22.000",
    );
    prints(
        prints(outcome, "di.gps: line 2: "),
        "models: 5; translate: 4; run: 3; have a report: 2; match it: 1",
    );
}

#[test]
fn the_table_comes_in_every_format() {
    let written = |name: &str| class().gpss(&["verify", "in", "-o", name]).exits(1).read(name);
    let csv = String::from_utf8(written("in/all.csv")).unwrap();
    assert_eq!(
        csv.lines().nth(1),
        Some("ann.gps,true,ran,0,0,19.0,ann.txt,matches,56,0,3,bob.txt,")
    );
    assert!(String::from_utf8(written("all.html")).unwrap().contains("the run, END TIME"));
    let mut workbook = zip::ZipArchive::new(std::io::Cursor::new(written("all.xlsx"))).unwrap();
    let strings =
        std::io::read_to_string(workbook.by_name("xl/sharedStrings.xml").unwrap()).unwrap();
    assert!(strings.contains("cy report.md"));
}

#[test]
fn results_replace_earlier_results_but_no_submission() {
    let again = class().gpss(&["verify", "in", "-o", "in/all.txt"]).case;
    let outcome = again.gpss(&["verify", "in", "-o", "in/all.txt"]).exits(1);
    let outcome = outcome.case.gpss(&["verify", "in", "-o", "in/ann.txt"]).exits(2);
    assert_eq!(outcome.read("in/ann.txt"), REPORT.as_bytes());
}

#[test]
fn a_report_with_no_name_goes_to_the_model_that_it_fits() {
    let case = Case::new()
        .file("a.gps", DESK.replace("5", "6"))
        .file("b.gps", DESK)
        .file("out.txt", REPORT);
    let models = &json(case, &["verify", "."])["models"];
    assert_eq!([&models[0]["verdict"], &models[1]["verdict"]], ["no-report", "matches"]);
}

#[test]
fn what_was_not_used_is_mentioned() {
    let case = Case::new().file("ann/a.gps", DESK).file("bob/a.gps", DESK).file("cy/a.txt", REPORT);
    let outcome = case.file("di/a.pdf", "%PDF-").gpss(&["verify", "."]).succeeds();
    outcome.says("no model was found for the report in `cy").says("a.pdf` was not looked into");
    Case::new().file("a.pdf", "").gpss(&["verify", "."]).exits(2).says("there are no models");
}

#[test]
fn a_model_reads_what_it_wrote_and_the_disk_has_none_of_it() {
    let text = "GENERATE ,,1,1\nOPEN \"data.txt\"\nWRITE \"7\",,,OFF\nCLOSE\nOPEN \"new.txt\"\nWRITE \"8\"\nCLOSE\n\
        OPEN \"new.txt\"\nREAD Line\nSAVEVALUE Seen,(Value(P$Line))\nTERMINATE 1\nSTART 1";
    let case = Case::new().file("a.gps", text).file("data.txt", "1\n");
    let outcome = prints(case.gpss(&["verify", ".", "-m", "X$Seen"]).succeeds(), "8.000");
    assert_eq!(outcome.read("data.txt"), b"1\n");
    assert!(!outcome.case.path("new.txt").exists());
}

#[test]
fn an_endless_model_does_not_hold_up_the_others() {
    let endless = "GENERATE 1\nTERMINATE\nGENERATE 1e14\nTERMINATE 1\nSTART 1";
    let case =
        Case::new().file("a.gps", endless).file("b.gps", COPY).args(&["--time-limit", "0.2"]);
    let models = &json(case, &["verify", "."])["models"];
    assert_eq!([&models[0]["runs"], &models[1]["runs"]], ["stopped", "ran"]);
}

#[test]
fn a_copy_may_reorder_its_definitions_but_not_change_them() {
    let one = "A1x STORAGE 2\nGap EQU 3\nGENERATE Gap\nENTER A1x\nLEAVE A1x\nTERMINATE 1";
    let other = "Pause EQU 3\nPool STORAGE 2\nGENERATE Pause\nENTER Pool\nLEAVE Pool\nTERMINATE 1";
    let case =
        Case::new().file("a.gps", one).file("b.gps", other).file("c.gps", other.replace('3', "4"));
    let models = &json(case, &["verify", "."])["models"];
    assert_eq!(models[0]["same_as"], serde_json::json!(["b.gps"]));
    assert_eq!(models[2]["same_as"], serde_json::json!([]));
}

#[test]
fn a_report_that_fits_no_model_is_blamed_only_on_the_nearest() {
    let case = Case::new().file("a.gps", DESK.replace("5", "6")).file("b.gps", DESK);
    let case = case.file("out.txt", REPORT.replace("0.789", "0.8"));
    let models = &json(case, &["verify", "."])["models"];
    assert_eq!([&models[0]["verdict"], &models[1]["verdict"]], ["no-report", "differs"]);
    let other = "GENERATE 1\nTERMINATE 1";
    let case = Case::new().file("a.gps", other).file("b.gps", other).file("out.txt", REPORT);
    case.gpss(&["verify", "."]).succeeds().says("no model was found for the report in `out.txt`");
}

#[test]
fn a_model_with_a_timer_is_run_though_it_has_no_start_and_no_report() {
    let case = Case::new()
        .file("in/counted.gps", "GENERATE 4\nTERMINATE 1")
        .file("in/timed.gps", "GENERATE 4\nTERMINATE\nGENERATE 480\nTERMINATE 1");
    let outcome = case.gpss(&["verify", "in", "--format", "json"]);
    let document: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    let [counted, timed] = [0, 1].map(|at| &document["models"][at]);
    assert_eq!([&counted["runs"], &timed["runs"]], ["no-start", "ran"]);
    assert_eq!(timed["end_time"], 480.0);
    assert_eq!(timed["messages"][0]["name"], "inferred-start");
}
