//! JSON and CSV.

use serde_json::{Value, json};

use super::{DESK, MARKUP};
use crate::harness::{Outcome, model, project};

fn export(text: &str, format: &str) -> Outcome {
    model(text).args(&["--format", format]).run()
}

fn document(outcome: &Outcome) -> Value {
    serde_json::from_str(&outcome.stdout).unwrap()
}

#[test]
fn json_has_every_digit() {
    let document = document(&export(DESK, "json").succeeds());
    assert_eq!((&document["format"], &document["version"]), (&json!("gpss-run"), &json!(1)));
    let report = &document["reports"][0];
    assert_eq!(report["end_time"], 14.0);
    assert_eq!(report["facilities"][0]["utilization"], 11.0 / 14.0);
    let line = json!({
        "entity": "LINE", "entries": 4, "contents": 1, "max_contents": 1,
        "mean_contents": 5.0 / 14.0, "mean_time": 1.25, "zero_entries": 1,
        "mean_nonzero_time": 5.0 / 3.0, "retry": 0,
    });
    assert_eq!(report["queues"], json!([line]));
    let last = json!({
        "entity": "WAITS(1,inf]", "table": "WAITS", "low": 1.0, "high": null,
        "frequency": 1.0, "cumulative_percent": 100.0,
    });
    assert_eq!(report["table_classes"][2], last);
    let element = json!({"entity": "GRID(2,1)", "matrix": "GRID", "indices": "2,1", "value": 7});
    assert_eq!(report["matrix_elements"], json!([element]));
}

#[test]
fn the_top_level_has_the_shape_that_pandas_reads() {
    let document = document(&export(DESK, "json"));
    let members = document.as_object().unwrap().iter();
    let nested: Vec<_> = members.filter(|(_, it)| it.is_array() || it.is_object()).collect();
    assert!(matches!(nested[..], [(name, Value::Array(_))] if name == "reports"));
}

#[test]
fn json_holds_every_report_and_all_that_was_shown() {
    let text = "GENERATE 10\nTERMINATE 1\nSTART 1\nSHOW TG1\nRESET\nSTART 2\nSHOW N1";
    let document = document(&export(text, "json").succeeds());
    let times = |it: &Value| json!([it["number"], it["start_time"], it["end_time"]]);
    let times: Vec<_> = document["reports"].as_array().unwrap().iter().map(times).collect();
    assert_eq!(times, [json!([1, 0.0, 10.0]), json!([2, 10.0, 30.0])]);
    assert_eq!((&document["shown"], &document["outcome"]), (&json!("0\n2\n"), &json!("done")));
}

#[test]
fn json_is_whole_after_an_error_stop() {
    let document =
        document(&export("GENERATE 1\nTERMINATE 1\nSTART 1\nSHOW 1/X1", "json").exits(1));
    assert_eq!(document["outcome"], "error");
    assert!(document["error"].as_str().unwrap().contains("divi"), "{document}");
    assert_eq!(document["reports"][0]["end_time"], 1.0);
}

#[cfg(unix)]
#[test]
fn json_is_whole_after_ctrl_c() {
    use std::io::Read;

    let case = model("GENERATE 1\nTERMINATE 1\nSTART 2000000000");
    let mut child = case.command(&["run", "model.gps", "--format", "json"]).spawn().unwrap();
    // The first byte shows that the run has begun.
    let (mut stdout, mut text) = (child.stdout.take().unwrap(), vec![0]);
    stdout.read_exact(&mut text).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    stdout.read_to_end(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    let document: Value = serde_json::from_slice(&text).unwrap();
    assert_eq!(document["outcome"], "interrupted");
    assert_eq!(document["reports"][0]["number"], 1);
}

#[test]
fn csv_has_a_row_for_each_figure() {
    let csv = export(&format!("{DESK}SHOW -2"), "csv").succeeds().stdout;
    assert!(csv.starts_with("report,class,entity,statistic,value,text\n"));
    for row in [
        "1,clock,clock,end_time,14.0,",
        "1,block,TAKE,type,,SEIZE",
        "1,block,TAKE,entries,3,",
        "1,queue,LINE,mean_time,1.25,",
        "1,facility,CLERK,utilization,0.7857142857142857,",
        "1,matrix_element,\"GRID(2,1)\",value,7,",
        "1,shown,1,value,-2.0,",
    ] {
        assert!(csv.lines().any(|line| line == row), "no {row} in\n{csv}");
    }
}

#[test]
fn a_string_is_no_formula_in_csv_and_is_unchanged_in_json() {
    assert!(export(MARKUP, "csv").stdout.contains("1,savevalue,ФОРМУЛА,value,,'=1+2\n"));
    assert_eq!(document(&export(MARKUP, "json"))["reports"][0]["savevalues"][1]["value"], "=1+2");
}

#[test]
fn the_extension_implies_the_format_unless_one_is_given() {
    for (arguments, start) in [
        (&["-o", "a.JSON"][..], "{"),
        (&["-o", "a.csv"], "report,"),
        (&["-o", "a.htm"], "<!DOCTYPE"),
        (&["-o", "a.json", "--format", "csv"], "report,"),
    ] {
        let written = model(DESK).args(arguments).run().succeeds().read(arguments[1]);
        assert!(written.starts_with(start.as_bytes()), "{arguments:?}");
    }
}

#[test]
fn every_name_is_documented() {
    let manual = std::fs::read_to_string(project("docs/formats.md")).unwrap();
    let plant = std::fs::read_to_string(project("tests/cli/graph/plant.gps")).unwrap();
    let mut pending = vec![document(&export(&plant, "json").succeeds())];
    while let Some(value) = pending.pop() {
        pending.extend(value.as_array().into_iter().flatten().cloned());
        for (name, member) in value.as_object().into_iter().flatten() {
            assert!(manual.contains(&format!("`{name}`")), "{name}");
            pending.push(member.clone());
        }
    }
}
