//! Scenarios, their comparison, and the forms of the results.

use super::{QUEUE, covers, experiment, json, real, statistic};

#[test]
fn a_sweep_follows_the_theory_and_its_intervals_widen() {
    let document = json(QUEUE, "--until 1000000 -n 8 --vary Service=5,8,9");
    let waits = [0, 1, 2].map(|scenario| statistic(&document, scenario, "HALL mean_time"));
    assert!(waits.iter().zip([5.0, 32.0, 81.0]).all(|(wait, truth)| covers(wait, truth)));
    assert!(waits.map(|wait| real(&wait["half_width"])).is_sorted());
    assert!(covers(&waits[1]["difference"], 27.0) && waits[1]["difference"]["significant"] == true);
}

#[test]
fn a_grid_shares_its_random_numbers_and_names_the_best() {
    let text = format!("Idle EQU 0\n{QUEUE}");
    let document =
        json(&text, "--until 5000 --vary Service=6,3 --vary Idle=1..2 --minimize QT$Hall");
    let ranks = [0, 1, 2, 3].map(|at| document["scenarios"][at]["rank"].as_str().unwrap());
    assert_eq!(ranks, ["worse", "worse", "best", "tied"]);
    let same = &statistic(&document, 1, "QT$Hall")["difference"];
    assert!(same["mean"] == 0.0 && same["half_width"] == 0.0 && same["significant"] == false);
}

#[test]
fn text_fits_in_80_columns() {
    for options in ["--all --warmup auto", "--vary Service=4..6 --maximize FR$Clerk"] {
        let text = experiment(QUEUE, &format!("--until 2000 {options}")).succeeds().stdout;
        assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    }
}

#[test]
fn text_never_becomes_a_formula_or_markup() {
    let text = format!("INITIAL X$Tag,0\n{QUEUE}");
    let options = "--until 100 --vary Tag='=1+1','<b>' --measure=-QT$Hall --format";
    let csv = experiment(&text, &format!("{options} csv")).succeeds().stdout;
    assert!(csv.contains("\n1,'=1+1,measure,'-QT$Hall,value,20,0,"), "{csv}");
    let html = experiment(&text, &format!("{options} html")).succeeds().stdout;
    assert!(html.contains("<svg") && html.contains("&lt;b&gt;") && !html.contains("<b>"));
}
