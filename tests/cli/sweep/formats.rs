//! The forms of a sweep's table, and its charts.

use super::{BANK, SUM, rows, sweep};
use crate::harness::model;
use crate::workbook::workbook;

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|it| it.has_tag_name("text"));
    texts.filter_map(|it| it.text().map(str::to_owned)).collect()
}

#[test]
fn with_no_measure_the_main_figures_have_columns() {
    let names = |options| {
        Vec::from_iter(rows(BANK, options)[0]["measures"].as_object().unwrap().keys().cloned())
    };
    let main = "end_time, SERVED entries, LOST entries, LINE max_contents, LINE mean_contents, \
                LINE mean_time, TELLERS utilization, SERVICE";
    assert_eq!(names("").join(", "), main);
    assert_eq!(names("-m AC1"), ["AC1"]);
    assert!(names("-m AC1 --all").contains(&"LINE zero_entries".to_owned()));
}

#[test]
fn a_wide_table_goes_on_below_with_its_settings() {
    let text = sweep(BANK, "--vary Tellers=1..2 --all").succeeds().stdout;
    assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    assert!(text.lines().filter(|line| line.starts_with("Tellers ")).count() > 2, "{text}");
}

#[test]
fn a_chart_is_against_the_name_with_the_most_values() {
    let options = "--vary B=0,5 --vary A=1..3 -m End=AC1 -m Twice=2#AC1 --expect End=10#A";
    let texts = texts(&sweep(SUM, &format!("{options} --format svg")).succeeds().stdout);
    for text in ["End against A", "Twice against A", "B=5", "B=5, expected"] {
        assert!(texts.iter().any(|it| it == text), "no {text} in {texts:?}");
    }
    let page = sweep(SUM, &format!("{options} --format html")).succeeds().stdout;
    assert!(page.contains("Twice against A") && page.contains("End difference, %"));
    sweep(SUM, "--format svg").exits(2).says("at least two runs");
}

#[test]
fn a_workbook_has_the_rows_and_charts_of_its_own() {
    let book = workbook(model(SUM), "sweep model.gps --vary A=1..3 --vary B=0,5 -m End=AC1");
    assert_eq!(book.rows("sweep")[..3], ["'A' 'B' 'End'", "1 0 10", "1 5 15"]);
    assert_eq!(book.rows("charts")[4..], ["1 5 15", "2 5 25", "3 5 35"]);
    assert!(book.part("xl/charts/chart1.xml").contains("charts!$C$5:$C$7"));
}

#[test]
fn the_page_has_one_table_to_copy_and_the_listing() {
    let page = sweep(BANK, "--vary Tellers=1..2 --all --format html").succeeds().stdout;
    assert_eq!(page.matches("<div class=\"wide").count(), 1);
    assert!(page.contains("<h2>Model model.gps</h2>") && page.contains("TERMINATE</span>"));
}

#[test]
fn a_format_that_is_not_written_is_told_the_way_to_it() {
    for (name, way) in [
        ("a.pdf", "write `a.html`, open it in a browser, and press Print"),
        ("a.docx", "press Copy"),
        ("a.png", "press Save PNG"),
        ("a.xls", "`a.xlsx`"),
    ] {
        sweep(SUM, &format!("-o {name}")).exits(2).says(way);
    }
}
