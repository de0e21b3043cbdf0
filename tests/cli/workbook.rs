//! `.xlsx` from every command that has a table.

use std::io::{Cursor, Read};

use crate::harness::{Case, MODEL, Outcome, model};

/// Arrivals at 10, 20, 30 and 40, each served for 4.
const DESK: &str = "Service EQU 4
    INITIAL X$Имя,\"=1+1\"
    INITIAL X$Code,\"007\"
    GENERATE 10
    SEIZE Desk
    ADVANCE Service
    RELEASE Desk
    TERMINATE 1
    START 4
";

pub struct Workbook(Vec<u8>);

impl Workbook {
    pub fn part(&self, name: &str) -> String {
        let (mut archive, mut text) =
            (zip::ZipArchive::new(Cursor::new(&self.0)).unwrap(), String::new());
        archive.by_name(name).unwrap().read_to_string(&mut text).unwrap();
        text
    }

    fn all(&self, part: &str, tag: &str, read: impl Fn(roxmltree::Node) -> String) -> Vec<String> {
        let text = self.part(part);
        let document = roxmltree::Document::parse(&text).unwrap();
        document.descendants().filter(|it| it.has_tag_name(tag)).map(read).collect()
    }

    pub fn names(&self) -> Vec<String> {
        self.all("xl/workbook.xml", "sheet", |it| it.attribute("name").unwrap().to_owned())
    }

    /// The cells that are not empty, parted by blanks, with text in quotes.
    pub fn rows(&self, sheet: &str) -> Vec<String> {
        let strings = self.all("xl/sharedStrings.xml", "t", |it| it.text().unwrap().to_owned());
        let number = self.names().iter().position(|it| it == sheet).unwrap() + 1;
        self.all(&format!("xl/worksheets/sheet{number}.xml"), "row", |row| {
            let cells = row.children().map(|cell| {
                let value = cell.first_element_child().unwrap();
                assert!(value.has_tag_name("v"), "a formula");
                match cell.attribute("t") {
                    Some("s") => {
                        format!("'{}'", strings[value.text().unwrap().parse::<usize>().unwrap()])
                    }
                    _ => value.text().unwrap().to_owned(),
                }
            });
            Vec::from_iter(cells).join(" ")
        })
    }
}

fn call(case: Case, words: &str) -> Outcome {
    case.gpss(&Vec::from_iter(words.split(' ').chain(["-o", "out.xlsx"])))
}

#[track_caller]
pub fn workbook(case: Case, words: &str) -> Workbook {
    Workbook(call(case, words).succeeds().read("out.xlsx"))
}

#[test]
fn a_run_has_a_sheet_for_each_section_and_text_stays_text() {
    let book = workbook(model(DESK), "run model.gps --until 20");
    assert_eq!(book.names()[..2], ["facilities", "savevalues"]);
    assert!(book.rows("facilities")[1].starts_with("1 'DESK' 2 0.2 2 "));
    assert_eq!(book.rows("savevalues")[1..], ["1 'ИМЯ' '=1+1' 0", "1 'CODE' '007' 0"]);
}

#[test]
fn a_workbook_of_partial_results_opens_with_that() {
    let outcome = call(model(format!("{DESK}SHOW 1/0")), "run model.gps").exits(1);
    let book = Workbook(outcome.read("out.xlsx"));
    assert_eq!(book.names()[0], "partial");
}

#[test]
fn an_experiment_has_its_estimates_values_and_method() {
    let book =
        workbook(model(DESK), "experiment model.gps -n 2 --vary Service=4,6 -m End=AC1 --raw");
    assert!(book.rows("estimates")[1].starts_with("1 4 'measure' 'End' 'value' 2 0 44 0 0 "));
    assert!(book.rows("values").contains(&"2 6 'measure' 'End' 'value' 2 46".to_owned()));
    assert!(book.rows("notes").join("\n").contains("seed 1"));
}

#[test]
fn theory_fit_and_rng_have_their_tables() {
    let theory = workbook(Case::new(), "theory M/M/1 --lambda 1 --mu 2");
    assert!(
        theory.rows("figures").contains(&"'Mean wait' 'Wq' 0.5 'mean_time_in_queue'".to_owned())
    );
    assert_eq!(theory.rows("states")[2], "1 0.25 0.75");
    let data = || Case::new().file("data.txt", "0.5\n1.5\n2.5\n3.5\n7\n");
    let fit = workbook(data(), "fit data.txt --distribution exponential");
    assert!(fit.rows("fits")[1].starts_with("'Exponential' 'continuous' 1 '(Exponential(1,0,3))'"));
    assert_eq!(fit.rows("summary")[2], "'mean' 3");
    let numbers = workbook(Case::new(), "rng numbers -a 5 -c 7 -m 8 --seed 4 -n 2");
    assert_eq!(numbers.rows("numbers"), ["'i' 'x' 'u'", "1 3 0.375", "2 6 0.75"]);
    let sample = workbook(Case::new(), "rng sample Uniform(1,0,1) -n 1");
    assert_eq!(sample.rows("sample")[1], "0.842366");
    let test = workbook(Case::new(), "rng test --test chi-square --counts 15,5");
    assert!(test.rows("tests")[1].starts_with("'chi-square' 5 3.84"));
}

#[test]
fn a_whole_number_too_long_for_excel_keeps_its_digits_as_text() {
    let book = workbook(
        Case::new(),
        "rng numbers -a 3 -m 1000000000000000003 --seed 111111111111111111 -n 1",
    );
    assert!(book.rows("numbers")[1].starts_with("1 '333333333333333333' "));
}

#[test]
fn only_a_workbook_that_gpss_was_the_last_to_write_is_replaced() {
    let first = call(model(DESK), "run model.gps").succeeds();
    let bytes = first.read("out.xlsx");
    let again = call(first.case, "run model.gps").succeeds();
    assert_eq!(again.read("out.xlsx"), bytes);

    let mut saved = zip::ZipWriter::new(Cursor::new(Vec::new()));
    saved.start_file("docProps/core.xml", zip::write::SimpleFileOptions::default()).unwrap();
    let saved = saved.finish().unwrap().into_inner();
    let refused = call(again.case.file("out.xlsx", &saved), "run model.gps");
    assert_eq!(refused.exits(2).says("another program has saved").read("out.xlsx"), saved);
}

#[test]
fn neither_text_nor_a_workbook_goes_under_the_name_of_the_other() {
    call(model(DESK), "run model.gps --format csv").exits(2).says("`.xlsx`");
    model(DESK).gpss(&["run", MODEL, "--format", "xlsx", "-o", "a.csv"]).exits(2).says("a.xlsx");
}
