//! A page says what it joins or leaves out, and never mixes two runs.

use super::DESK;
use super::page::{moves, page};
use crate::harness::{Case, MODEL, model};

/// The texts of each drawing whose title begins so, joined by `|`.
fn figures(page: &str, title: &str) -> Vec<String> {
    let drawings = page.split("<figure>").skip(1).map(|it| it.split("</figure>").next().unwrap());
    let texts = drawings.map(|svg| {
        let document = roxmltree::Document::parse(svg).unwrap();
        let texts = document.descendants().filter(|it| it.has_tag_name("text"));
        texts.filter_map(|it| it.text()).collect::<Vec<_>>().join("|")
    });
    texts.filter(|it| it.starts_with(title)).collect()
}

/// The histogram of a table that is given each of these values once.
fn histogram(classes: &str, values: &[f64]) -> String {
    let entries: String =
        values.iter().map(|it| format!("ASSIGN 1,({it})\nTABULATE Tab\n")).collect();
    let page = page(&format!("Tab TABLE P1,{classes}\nGENERATE 1\n{entries}TERMINATE 1\nSTART 1"));
    figures(&page, "TAB:").remove(0)
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part} in\n{text}"));
}

#[test]
fn a_clear_at_time_zero_begins_a_new_replay() {
    let page = page("GENERATE ,,,2\nTERMINATE 1\nSTART 2\nCLEAR\nSTART 2");
    assert_eq!(moves(&page), "1,1,0 -2 1,2 -2");
    assert_has(&page, &["This is the run of report 2."]);
}

#[test]
fn the_replay_and_the_curves_end_with_the_last_report() {
    let text = "GENERATE 10\nQUEUE 1\nADVANCE 4\nDEPART 1\nTERMINATE 1\nSTART 1\n";
    let reported = page(text);
    for more in ["START 50,NP", "CLEAR\nSTART 50,NP"] {
        let page = page(&format!("{text}{more}"));
        assert_eq!(moves(&page), "1,1,10 2 3 4,,14 -5");
        assert_eq!(figures(&page, "Contents"), figures(&reported, "Contents"));
        assert_has(&page, &["went on after its last report"]);
    }
}

#[test]
fn a_failed_run_does_not_bear_the_counts_of_an_earlier_one() {
    let text =
        "GENERATE 5\nADVANCE (1-X$Late)\nTERMINATE 1\nSTART 3\nCLEAR\nINITIAL X$Late,2\nSTART 3";
    let page = model(text).args(&["--format", "html"]).run().exits(1).stdout;
    assert_has(
        &page,
        &["the run that ended in the error", "model.gps:2:", "time 5", "transaction 1"],
    );
    assert!(!page.contains("class=\"count\""));
}

#[test]
fn a_curve_shows_where_the_statistics_were_reset() {
    let page =
        page("GENERATE 10\nQUEUE 1\nADVANCE 4\nDEPART 1\nTERMINATE 1\nSTART 1,NP\nRESET\nSTART 2");
    assert_has(&figures(&page, "Contents")[0], &["reset: the report begins here"]);
    assert_has(&page, &["since the reset at time 14"]);
}

#[test]
fn warnings_notes_and_changed_values_are_on_the_page() {
    let text = "Gap EQU 9\nGENERATE Gap\nQUEUE Line\nSEIZE 1\nADVANCE 5\n\
                RELEASE 1\nTERMINATE 1\nSTART 1000";
    let outcome = model(text).args(&["--format", "html", "--set", "Gap=2"]).run().succeeds();
    let headings =
        outcome.stderr.lines().filter(|it| it.starts_with("warning") || it.starts_with("note"));
    let headings: Vec<_> = headings.map(|it| it.replace('\'', "&#39;")).collect();
    assert!(headings.len() >= 2, "{}", outcome.stderr);
    headings.iter().for_each(|heading| assert_has(&outcome.stdout, &[heading]));
    assert_has(&outcome.stdout, &["was given: Gap = 2.", ">every 2<"]);
}

#[test]
fn every_report_has_its_histograms() {
    let page = page(
        "Tab TABLE AC1,0,10,9\nGENERATE 10\nTABULATE Tab\nTERMINATE 1\nSTART 1\nSTART 2\nSTART 2",
    );
    let means: Vec<_> = figures(&page, "TAB:").iter().map(|it| it[10..12].to_owned()).collect();
    assert_eq!(means, ["10", "20", "30"]);
}

#[test]
fn open_classes_and_zero_waits_are_named() {
    assert_has(&histogram("100,50,10", &[6.5]), &["|≤ 100|value|", "open class, up to 100: 100%"]);
    assert_has(&histogram("0,1,3", &[0.25, 7.5, 8.0, 9.0]), &["|> 1|0|1|value|", "over 1: 75%"]);
    assert_has(&figures(&page(DESK), "WAITS")[0], &["|no wait|", "no wait: 33.33%"]);
}

#[test]
fn counts_stand_on_their_integers() {
    assert!(histogram("1,1,8", &[1.0, 2.0, 2.0, 4.0]).ends_with("|0|1|2|1|2|3|4|value|frequency"));
    // Halves whose sum and sum of squares are whole are no counts.
    assert_has(&histogram("1,1,8", &[2.5; 4]), &["|2|3|value|"]);
}

#[test]
fn joined_classes_are_said_to_be() {
    let drawn = histogram("0,0.5,300", &[0.25, 120.75]);
    assert_has(&drawn, &["Each bar joins 3 classes", "The last has only 2 classes"]);
}

#[test]
fn an_outlier_has_a_bar_of_its_own_and_thinned_plots_say_so() {
    let values: String =
        (0..300).map(|at| format!("{}\n", 1.05 + f64::from(at * 7 % 300) / 30.0)).collect();
    let fit = |format| {
        let case = Case::new().file("times.txt", values.clone() + "5000\n");
        case.gpss(&["fit", "times.txt", "--distribution", "gamma", "--format", format])
            .succeeds()
            .stdout
    };
    let page = fit("html");
    assert_has(&figures(&page, "Histogram")[0], &["|4|5|6|", "1 outlying value, at 5000"]);
    assert_has(&figures(&page, "Q-Q")[0], &["Only 200 of 301 values are drawn"]);
    assert_has(&fit("text"), &["4 to under 5        30", "12 or more         1"]);
}

fn experiment(options: &str) -> String {
    let text = "Wide EQU 1\nHigh EQU 1\nGENERATE 1\nSAVEVALUE Cost,((Wide-8)^2+(High-4)^2)\nTERMINATE 1\nSTART 1";
    let options = Vec::from_iter(options.split(' ').chain(["--format", "html"]));
    model(text).args(&options).gpss(&["experiment", MODEL]).succeeds().stdout
}

#[test]
fn the_best_of_a_grid_is_drawn_and_marked_whatever_is_left_out() {
    let page = experiment("--vary Wide=1..30 --vary High=1..20 --minimize X$Cost -n 2");
    let parts =
        ["|High=4|", "best: Wide=8 High=4", "Only 10 of 20 curves", "Only 150 of 300 points"];
    assert_has(&figures(&page, "X$Cost")[0], &parts);
}

#[test]
fn an_experiment_says_which_points_and_charts_it_leaves_out() {
    let measures: String = (1..=26).map(|it| format!("-m X$Cost+{it} ")).collect();
    let page = experiment(&(measures + "-n 400"));
    assert_has(&page, &["Only 200 of 400 points", "Left out for room: 2 charts"]);
}
