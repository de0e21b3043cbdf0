//! `gpss verify`.

mod folders;
mod forms;
mod listings;

use serde_json::Value;

use crate::harness::{Case, MODEL, Outcome, model};

/// A customer comes every 4 minutes and is served for 5. The third leaves at 19.
const DESK: &str =
    "GENERATE 4\nQUEUE Line\nSEIZE Desk\nDEPART Line\nADVANCE 5\nRELEASE Desk\nOut TERMINATE 1\n";

/// Worked out by hand for `START 3`. The waits are 0, 1, 2 and 3; the desk is busy from time 4.
const REPORT: &str = "
              GPSS World Simulation Report - desk.4.1

                   Monday, March 03, 2025 10:15:00

           START TIME           END TIME  BLOCKS  FACILITIES  STORAGES
                0.000             19.000     7        1          0

              NAME                       VALUE
          DESK                        10001.000
          LINE                        10000.000
          OUT                             7.000

 LABEL              LOC  BLOCK TYPE     ENTRY COUNT CURRENT COUNT RETRY
                    1    GENERATE             4             0       0
                    2    QUEUE                4             0       0
                    3    SEIZE                4             1       0
                    4    DEPART               3             0       0
                    5    ADVANCE              3             0       0
                    6    RELEASE              3             0       0
OUT                 7    TERMINATE            3             0       0

FACILITY         ENTRIES  UTIL.   AVE. TIME AVAIL. OWNER PEND INTER RETRY DELAY
 DESK                 4    0.789       3.750  1        4    0    0     0      0

QUEUE              MAX CONT. ENTRY ENTRY(0) AVE.CONT. AVE.TIME   AVE.(-0) RETRY
 LINE                1    1      4      1     0.316      1.500      2.000   0

CEC XN   PRI          M1      ASSEM  CURRENT  NEXT  PARAMETER    VALUE
     4    0          16.000      4      3      4

FEC XN   PRI         BDT      ASSEM  CURRENT  NEXT  PARAMETER    VALUE
     5    0          20.000      5      0      1
";

fn verify(text: &str, report: impl AsRef<[u8]>) -> Outcome {
    model(text).file("report.txt", report).gpss(&["verify", MODEL, "report.txt"])
}

fn json(case: Case, words: &[&str]) -> Value {
    serde_json::from_str(&case.args(&["--format", "json"]).gpss(words).stdout).unwrap()
}

/// The sections of the report whose headings begin so.
fn sections(headings: &[&str]) -> String {
    let is_wanted = |it: &&str| headings.iter().any(|start| it.trim_start().starts_with(start));
    REPORT.split("\n\n").filter(is_wanted).collect::<Vec<_>>().join("\n\n")
}

#[track_caller]
fn prints(outcome: Outcome, part: &str) -> Outcome {
    assert!(outcome.stdout.contains(part), "no {part:?} in\n{}{}", outcome.stdout, outcome.stderr);
    outcome
}

#[test]
fn a_true_report_matches_and_its_figures_are_counted() {
    // 5 of the clock, 3 names, 21 of blocks, 9 of the facility, 8 of the queue, 10 of the chains.
    assert_eq!(
        verify(&format!("{DESK}START 3"), REPORT).succeeds().stdout,
        "the report in `report.txt` matches `model.gps`: 56 figures were compared, and all agree\n"
    );
}

#[test]
fn no_figure_can_be_altered_unseen() {
    use gpss::verification::{Document, Submission, Verdict, Verifier};

    let (options, start) = (gpss::Options::default(), REPORT.find("START TIME").unwrap());
    let ends = REPORT.as_bytes().windows(2).enumerate().skip(start);
    let ends = ends.filter(|(_, it)| it[0].is_ascii_digit() && it[1].is_ascii_whitespace());
    let ends: Vec<_> = ends.filter(|it| !REPORT[..=it.0].ends_with("M1")).collect();
    assert_eq!(ends.len(), 56 + 7 + 2, "the figures, and the numbers of blocks and transactions");
    for (at, pair) in ends {
        let mut altered = REPORT.as_bytes().to_vec();
        altered[at] = if pair[0] == b'9' { b'8' } else { pair[0] + 1 };
        let document = Document::read("report", &altered, &options).unwrap();
        let findings = Verifier::new(&options).model(&Submission::new("desk", DESK), &[document]);
        let verdict = findings.models().next().unwrap().verdict();
        assert_ne!(verdict, Verdict::Matches, "{}", String::from_utf8_lossy(&altered));
    }
}

#[test]
fn the_figure_that_differs_is_named() {
    let outcome = verify(DESK, REPORT.replace("0.789", "0.798")).exits(1);
    insta::assert_snapshot!(outcome.stdout, @r"
    the report in `report.txt` differs from what `model.gps` gives in 1 place; figures compared: 56
      the model has no START, and was run with START 3

      line  figure                in the report  from the model
        24  facility DESK, UTIL.          0.798           0.789
    ");
}

#[test]
fn an_altered_count_of_terminations_does_not_mislead() {
    let report = REPORT.replace("TERMINATE            3", "TERMINATE           30");
    prints(prints(verify(DESK, report).exits(1), "in 1 place;"), "block 7, ENTRY COUNT");
}

#[test]
fn the_count_is_found_from_whatever_sections_there_are() {
    for headings in [&["START", "FACILITY", "QUEUE"][..], &["FACILITY", "QUEUE"]] {
        let outcome = prints(verify(DESK, sections(headings)).succeeds(), "with START 3\n");
        prints(outcome, "a part of the model's report, which has 56 figures");
    }
    let doubled = DESK.replace("TERMINATE 1", "TERMINATE 2");
    prints(verify(&doubled, sections(&["FACILITY", "QUEUE"])).succeeds(), "with START 6\n");
}

#[test]
fn a_warm_up_is_found() {
    // After the departure at 9 the second and third are served, and the fourth begins.
    let report = "START TIME END TIME BLOCKS FACILITIES STORAGES\n9.000 19.000 7 1 0\n\
        FACILITY ENTRIES UTIL.\nDESK 3 1.000 3.333 1 4 0 0 0 0\n\
        QUEUE MAX CONT.\nLINE 1 1 3 0 0.500 1.667 1.667 0";
    prints(verify(DESK, report).succeeds(), "START 1, RESET and START 2");
}

#[test]
fn a_few_figures_prove_nothing() {
    for headings in [&["START"][..], &["NAME", "LABEL"], &["FACILITY"]] {
        prints(verify(DESK, sections(headings)).exits(1), "has too little to tell");
    }
}

#[test]
fn the_whole_report_of_a_tiny_model_is_enough() {
    let report = "START TIME END TIME\n0.000 50.000 2 0 0\n1 GENERATE 5 0 0\n2 TERMINATE 5 0 0";
    verify("GENERATE 10\nTERMINATE 1", report).succeeds();
}

#[test]
fn another_count_is_a_difference_with_its_cure() {
    verify(&format!("{DESK}START 5"), REPORT).exits(1).says("it matches with `--start 3`");
}

#[test]
fn another_model_is_told_by_its_blocks() {
    prints(verify("GENERATE 4\nADVANCE 5\nTERMINATE 1", REPORT).exits(1), "is of another model");
}

#[test]
fn a_label_that_was_renamed_is_only_mentioned() {
    let renamed = DESK.replace("Out ", "Away ");
    prints(verify(&renamed, REPORT).succeeds(), "edited after the run: OUT");
    verify(&renamed, REPORT.replace(" 7.000", " 6.000")).exits(1);
}

#[test]
fn every_report_of_the_model_in_a_document_must_match() {
    let twice = format!("{REPORT}\nWith a faster clerk:\n{}", REPORT.replace("3.750", "3.250"));
    prints(verify(DESK, twice).exits(1), "reports: 2; match: 1");
    let other = "START TIME END TIME\n0.000 50.000 2 0 0\n1 ADVANCE 5 0 0\n2 TERMINATE 5 0 0";
    prints(verify(DESK, format!("{REPORT}{other}")).succeeds(), "is of another model");
}

#[test]
fn a_count_that_is_never_used_up_does_not_hang() {
    let once = "GENERATE 1\nTERMINATE\nGENERATE ,,10,1\nTERMINATE 1";
    let report = "START TIME END TIME\n0.000 25.000 4 0 0\n2 TERMINATE 25 0 0\n4 TERMINATE 2 0 0";
    prints(verify(once, report).exits(1), "differs");
}

#[test]
fn a_faulty_model_is_not_compared() {
    prints(verify("GENERATE 4\nSEIZ Desk", REPORT).fails("SEIZ"), "was not compared");
}

#[test]
fn a_wrong_call_is_explained() {
    verify(DESK, "Conclusion: all is well.").exits(2).says("holds no report");
    verify(DESK, "%PDF-1.7").exits(2).says("it is a PDF document");
    verify(DESK, "PK\x03\x04word").exits(2).says("cut short");
    verify(REPORT, DESK).exits(2).says("give the model first");
    model(DESK).gpss(&["verify", MODEL]).exits(2).says("no report was given");
}

#[test]
fn json_has_the_differences() {
    let case = model(DESK).file("r.txt", REPORT.replace("1.500", "1.501"));
    let document = json(case, &["verify", MODEL, "r.txt"]);
    let (model, format) = (&document["models"][0], &document["format"]);
    assert_eq!([format, &model["verdict"]], ["gpss-verify", "differs"]);
    let expected = serde_json::json!([{
        "line": 27, "row": "queue LINE", "column": "AVE.TIME", "reported": "1.501", "expected": "1.500"
    }]);
    assert_eq!(model["reports"][0]["differences"], expected);
}
