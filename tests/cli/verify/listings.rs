//! The listings of GPSS/H.

use super::{DESK, prints, verify};

/// Worked out by hand. Here the desk is not handed over, so the fourth customer still waits at 19.
const LISTING: &str = "
Student GPSS/H Release 3.70     3 Mar 2025   10:15:00     File: desk.gps

Line# Stmt#  If Do  Block#  *Loc    Operation       A,B,C,D,E,F,G   Comments
    1     1              1          GENERATE        4

Simulation begins.

Relative Clock: 19.0000   Absolute Clock: 19.0000

Block Current     Total
1                     4
2           1         4
3                     3
4                     3
5                     3
6                     3
OUT                   3

          --Avg-Util-During--
Facility  Total  Avail  Unavl     Entries    Average   Current  Percent  Seizing  Preempting
           Time   Time   Time               Time/Xact   Status   Avail     Xact      Xact
    DESK  0.789                         3       5.000    AVAIL

   Queue     Maximum      Average       Total        Zero     Percent      Average      $Average     Qtable     Current
            Contents     Contents      Entries     Entries     Zeros      Time/Unit    Time/Unit     Number    Contents
    LINE           1        0.316           4           1       25.0         1.500         2.000                      1

Status of Common Storage
    9744 bytes available

Total Block Executions: 23
";

#[test]
fn a_listing_shows_the_dialect_and_the_count() {
    prints(prints(verify(DESK, LISTING).succeeds(), "22 figures"), "START 3\n");
}

#[test]
fn capitals_and_spacing_do_not_matter() {
    let lines = LISTING.lines().map(|it| it.split_whitespace().collect::<Vec<_>>().join(" "));
    prints(
        verify(DESK, lines.collect::<Vec<_>>().join("\n").to_uppercase()).succeeds(),
        "22 figures",
    );
}

#[test]
fn each_section_is_compared() {
    for (old, new, figure) in [
        ("Absolute Clock: 19", "Absolute Clock: 18", "ABSOLUTE CLOCK"),
        ("2           1", "2            ", "block 2, CURRENT"),
        ("5.000", "5.001", "facility DESK, AVERAGE TIME"),
        ("25.0", "20.0", "queue LINE, PERCENT ZEROS"),
        (": 23", ": 24", "BLOCK EXECUTIONS"),
    ] {
        prints(verify(DESK, LISTING.replace(old, new)).exits(1), figure);
    }
}

#[test]
fn a_count_that_looks_like_the_number_of_a_block_is_not_one() {
    let text = format!("GENERATE 2\n{}TERMINATE 1", "ADVANCE 0\n".repeat(10));
    let rows = (1..=10)
        .map(|it| if it < 3 { format!("{it} 11 {} 11\n", it + 10) } else { format!("{it} 11\n") });
    let listing = format!(
        "Relative Clock: 22.0000 Absolute Clock: 22.0000\nBlock Current Total\n{}Total Block Executions: 132",
        rows.collect::<String>()
    );
    prints(verify(&text, listing).succeeds(), "15 figures");
}
