//! The statistics, in the columns of real listings.

use super::{h, has_line};

#[test]
fn each_section_has_its_columns() {
    // They come at 2, 4, 6 and 8, and are served from 2 to 5 to 8 to 11.
    let text = " GENERATE 2\n ENTER Hall\n QUEUE Line\n SEIZE Clerk\n DEPART Line\n ADVANCE 3\n RELEASE Clerk\n SAVEVALUE Done+,1\n LEAVE Hall
Rest LINK Shelf,FIFO\n GENERATE 9\n TERMINATE 1\nHall STORAGE 4\n START 1";
    let expected = "\
GPSS Simulation Report - model.1.1
Thursday, January 01, 1970 00:00:00

Relative Clock: 9.0000   Absolute Clock: 9.0000



Block Current     Total  Block Current     Total
1                     4  11                    1
2                     4  12                    1
3           1         4
4                     3
5                     3
6           1         3
7                     2
8                     2
9                     2
REST        2         2



          --Avg-Util-During--
Facility  Total  Avail  Unavl     Entries    Average   Current  Percent  Seizing  Preempting
           Time   Time   Time               Time/Xact   Status   Avail     Xact      Xact
   CLERK  0.778                         3       2.333    AVAIL                4



          --Avg-Util-During--
 Storage  Total  Avail  Unavl     Entries    Average   Current  Percent    Capacity     Average     Current     Maximum
           Time   Time   Time               Time/Unit   Status   Avail                 Contents    Contents    Contents
    HALL  0.306                         4       2.750    AVAIL   100.0            4       1.222           2           2



   Queue     Maximum      Average       Total        Zero     Percent      Average      $Average     Qtable     Current
            Contents     Contents      Entries     Entries     Zeros      Time/Unit    Time/Unit     Number    Contents
    LINE           1        0.444           4           1       25.0         1.000         1.333                      1



User Chain   Entries    Average      Average     Current     Maximum
                       Time/Xact    Contents    Contents    Contents
   SHELF           2       2.500       0.556           2           2



Non-zero Fullword Savevalues:  (NAME : VALUE)

    DONE:           2



Total Block Executions: 31

";
    assert_eq!(h(text).run().succeeds().stdout, expected);
}

#[test]
fn the_chi_square_of_a_stream_is_that_of_real_listings() {
    for (draws, tail) in [(76, "N/A"), (202, "0.70"), (806, "0.53"), (3973, "0.85")] {
        let outcome = h(&format!(" GENERATE 1\n ASSIGN 1,RN1\n TERMINATE 1\n START {draws}"))
            .run()
            .succeeds();
        has_line(&outcome, &format!("1 OFF 100000 {} {draws} {tail}", 100_000 + draws));
    }
}

#[test]
fn an_exact_half_goes_to_the_even_digit() {
    // One of 16 waits for no time.
    let text = " GENERATE ,,,16\n QUEUE Q\n SEIZE A\n DEPART Q\n ADVANCE 1\n RELEASE A\n TERMINATE 1\n START 16";
    has_line(&h(text).run().succeeds(), "Q 15 7.500 16 1 6.2 7.500 8.000 0");
}

#[test]
fn a_facility_shows_who_seized_it_who_preempted_it_and_its_time_out() {
    // Owned from 0 to 2 and from 6 to 10; out of service between.
    let text = " GENERATE ,,,1\n SEIZE A\n ADVANCE 50\n TERMINATE\n GENERATE 2,,,1\n FUNAVAIL A\n ADVANCE 4\n FAVAIL A\n PREEMPT A\n ADVANCE 4\n SPLIT 1,End\n ADVANCE 1\nEnd TERMINATE 1\n START 1";
    has_line(&h(text).run().succeeds(), "A 0.600 1.000 0.000 2 3.000 AVAIL 60.0 1 2");
}

#[test]
fn an_error_stop_is_followed_by_the_statistics_without_its_transaction() {
    let outcome = h(" GENERATE 2\n ADVANCE 3\nOut DEPART Q\n TERMINATE 1\n START 1")
        .run()
        .fails("DEPART finds queue `Q` empty");
    for line in ["Relative Clock: 5.0000 Absolute Clock: 5.0000", "2 1 2", "OUT 0"] {
        has_line(&outcome, line);
    }
}

#[test]
fn the_relative_clock_counts_from_reset() {
    let outcome = h(" GENERATE 2\n TERMINATE 1\n START 2,NP\n RESET\n START 1").run().succeeds();
    has_line(&outcome, "Relative Clock: 2.0000 Absolute Clock: 6.0000");
}
