//! The forms in which reports are handed in.

use std::io::{Cursor, Write};

use super::{DESK, REPORT, prints, verify};
use crate::harness::{MODEL, model};

/// Each line that is not blank, made anew from its words.
fn reworded(report: &str, line: impl Fn(&[&str]) -> String) -> String {
    let lines = report.lines().map(|it| it.split_whitespace().collect::<Vec<_>>());
    lines.filter(|words| !words.is_empty()).map(|words| line(&words)).collect()
}

fn archive(name: &str, content: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(content.as_bytes()).unwrap();
    archive.finish().unwrap().into_inner()
}

fn cells(words: &[&str], before: &str, after: &str) -> String {
    words.iter().flat_map(|word| [before, word, after]).collect()
}

/// Every figure is read, and a wrong one is seen.
#[track_caller]
fn is_read<T: AsRef<[u8]>>(form: impl Fn(&str) -> T) {
    prints(verify(DESK, form(REPORT)).succeeds(), "56 figures were compared");
    prints(verify(DESK, form(&REPORT.replace("20.000", "21.000"))).exits(1), "transaction 5, BDT");
}

#[test]
fn text_may_be_respaced_in_any_encoding() {
    is_read(|it| reworded(it, |words| words.join("\t") + "\r\n\r\n"));
    is_read(|it| it.replace(' ', "\u{a0}").replace('-', "\u{2013}"));
    is_read(|it| {
        format!("\u{feff}{it}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    });
    is_read(|it| it.replace("0.789", "0,789").replace("3.750", "3,75").replace(".000", ""));
}

#[test]
fn gpss_world_s_own_file_is_read() {
    is_read(|it| format!("C\x1f\0\0\x01\0{{\\rtf1\\ansi {}}}\0", it.replace('\n', "\\par\r\n")));
}

#[test]
fn a_word_document_has_it_in_paragraphs_or_in_a_table() {
    let run = |words: &[&str]| cells(words, "<w:r><w:t>", "</w:t><w:tab/></w:r>");
    is_read(|it| {
        archive("word/document.xml", &reworded(it, |words| format!("<w:p>{}</w:p>", run(words))))
    });
    let row = |words: &[&str]| cells(words, "<w:tc><w:p><w:r><w:t>", "</w:t></w:r></w:p></w:tc>");
    is_read(|it| {
        archive("word/document.xml", &reworded(it, |words| format!("<w:tr>{}</w:tr>", row(words))))
    });
    let spaced =
        |words: &[&str]| format!("<text:p>{}</text:p>", words.join("<text:s text:c=\"3\"/>"));
    is_read(|it| archive("content.xml", &reworded(it, spaced)));
}

#[test]
fn markdown_and_html_are_read() {
    is_read(|it| {
        format!("# Задание 1\n\n```\n{DESK}```\n\n```text\n{it}```\n\nВывод 2\n\n1 2 3 4 5 6\n")
    });
    is_read(|it| reworded(it, |words| format!("| **{}** |\n|---|\n", words.join("** | **"))));
    is_read(|it| {
        format!(
            "<html><table>{}",
            reworded(it, |words| format!("<tr>\n{}</tr>", cells(words, "<td>", "</td>\n")))
        )
    });
}

#[test]
fn pages_may_break_a_section_or_a_row() {
    is_read(|it| it.replace("\n                    4 ", "\n\n12\nListing 2, continued\n 4 "));
    is_read(|it| {
        it.replace("RETRY DELAY\n", "RETRY\nDELAY\n")
            .replace("0     0      0\n\nQUEUE", "0     0\n0\n\nQUEUE")
    });
}

#[test]
fn columns_may_be_left_out() {
    let cut = |row: &str| {
        let old = " DESK                 4    0.789       3.750  1        4    0    0     0      0";
        REPORT.replace(old, row)
    };
    prints(verify(DESK, cut("DESK 4 0.789 3.750")).succeeds(), "50 figures");
    prints(verify(DESK, cut("DESK 4 0.879 3.750")).exits(1), "facility DESK, UTIL.");
}

#[test]
fn six_places_are_compared_as_six() {
    // 15/19 and 6/19.
    let report = |utilisation: &str| {
        let all = REPORT.replace("0.789", utilisation).replace("0.316", "0.315789");
        all.replace(".000", ".000000")
    };
    verify(DESK, report("0.789474")).succeeds();
    verify(DESK, report("0.789473")).exits(1);
}

#[test]
fn tables_savevalues_matrices_and_parameters_are_compared() {
    let text = "Stay TABLE M1,2,2,3\nGrid MATRIX ,1,2\nGENERATE 10\nASSIGN 1,6\nASSIGN Size,8\n\
        ADVANCE 3\nTABULATE Stay\nSAVEVALUE Sum+,2.5\nMSAVEVALUE Grid+,1,2,7\nADVANCE 12\nTERMINATE 1";
    let report = "TABLE MEAN STD.DEV. RANGE\nSTAY 3.000 0.000 0\n2.000 - 4.000 3 100.00\n\
        SAVEVALUE RETRY VALUE\nSUM 0 7.500\nMATRIX RETRY INDICES\nGRID 0\n1 1 0\n1 2 21.000\n\
        FEC XN PRI BDT\n3 0 45.000 3 8 9 1 6.000\nSIZE 8.000\n";
    prints(verify(text, report).succeeds(), "START 2\n");
    for (old, new, row) in [
        ("100.00", "99.00", "table STAY, class 2 - 4, CUM.%"),
        ("7.500", "7.400", "savevalue SUM, VALUE"),
        ("1 1 0", "1 1 5", "matrix GRID, element 1,1"),
        ("6.000", "6.500", "transaction 3, parameter 1"),
        ("8.000", "8.500", "transaction 3, parameter SIZE"),
    ] {
        prints(verify(text, report.replace(old, new)).exits(1), row);
    }
}

#[test]
fn a_report_may_be_pasted_into_its_model() {
    model(format!("{DESK}{REPORT}")).gpss(&["verify", MODEL]).succeeds();
    model(format!("{DESK}{}", REPORT.replace('\n', "\n; "))).gpss(&["verify", MODEL]).succeeds();
}

#[test]
fn a_row_that_was_typed_anew_is_still_compared() {
    is_read(|it| it.replace(" DESK                 4", " Desk 4"));
    prints(verify(DESK, REPORT.replace("0.789", "O.789")).exits(1), "facility DESK, UTIL.");
}
