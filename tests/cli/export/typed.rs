//! The library's typed report.

use gpss::{Compiled, Options, Report, Value};

fn report(model: &str) -> Report {
    let model = Compiled::new("model.gps", model, &Options::default()).unwrap();
    model.run().unwrap().reports.pop().unwrap()
}

/// Customers come at 4, 8, 12 and 16, and the first three are served from 4 to 19.
const DESK: &str = "\
Line  EQU 7
Queue7 EQU 7
Pool  STORAGE 2
Stays TABLE M1,5,1,4
Grid  MATRIX ,2,3
      GENERATE 4
      QUEUE Line
Take  SEIZE Desk
      DEPART Line
      ENTER Pool
      ADVANCE 5
      LEAVE Pool
      RELEASE Desk
      TABULATE Stays
      MSAVEVALUE Grid+,2,1,1
      SAVEVALUE Last,\"done\"
      LOGIC S Open
      TERMINATE 1
      START 3";

#[test]
fn the_figures_are_those_worked_out_by_hand() {
    let report = report(DESK);
    assert_eq!((report.number(), report.start_time(), report.end_time()), (1, 0.0, 19.0));
    // The waits are 0, 1, 2 and 3.
    let line = report.queue("Line").unwrap();
    assert_eq!((line.entries, line.zero_entries, line.max_contents), (4, 1, 1));
    assert_eq!((line.mean_time, line.mean_nonzero_time), (1.5, 2.0));
    assert_eq!(report.facility("desk").unwrap().utilization, 15.0 / 19.0);
    assert_eq!(report.storage("Pool").unwrap().utilization, 15.0 / 38.0);
    // The stays are 5, 6 and 7.
    let stays = report.table("Stays").unwrap();
    assert_eq!((stays.mean, stays.deviation, stays.classes.len()), (6.0, 1.0, 3));
    assert_eq!((stays.classes[0].low, stays.classes[0].high), (None, Some(5.0)));
    assert_eq!(report.savevalue("Last").unwrap().value, Value::Text("done".to_owned()));
    assert!(report.switch("Open").unwrap().is_set);
}

#[test]
fn a_matrix_has_its_zeros_too() {
    let grid = report(DESK).matrix("Grid").unwrap();
    let elements: Vec<f64> = grid.elements().map(|it| it.number().unwrap()).collect();
    assert_eq!(elements, [0.0, 0.0, 0.0, 3.0, 0.0, 0.0]);
    assert_eq!(grid.get(&[2, 1]), Some(Value::Number(3.0)));
    assert_eq!([grid.get(&[0, 1]), grid.get(&[1, 4]), grid.get(&[1])], [None, None, None]);
}

#[test]
fn an_entity_is_found_by_any_of_its_names_or_its_number() {
    let report = report(DESK);
    let line = report.queues().next().unwrap();
    for found in [report.queue(7), report.queue("7"), report.queue("line"), report.queue("Queue7")]
    {
        assert_eq!(found.unwrap(), line);
    }
    assert_eq!(report.block("take"), report.block(3));
    assert_eq!(report.block(3).unwrap().verb, "SEIZE");
    assert!(report.block(0).is_err() && report.block(14).is_err() && report.queue("").is_err());
    let error = report.facility("Deks").unwrap_err().to_string();
    assert_eq!(error, "the report has no facility `Deks`; did you mean `DESK`?");
}

#[test]
fn savevalues_of_different_widths_are_told_apart() {
    let report = report(
        " SIMULATE\n GENERATE 1\n SAVEVALUE 1,5,XH\n SAVEVALUE 1,6,XF\n TERMINATE 1\n START 1\n END",
    );
    let values = [report.savevalue(1), report.savevalue("xh1")].map(|it| it.unwrap().value);
    assert_eq!(values, [6.0, 5.0].map(Value::Number));
}
