//! A run that is driven a slice at a time. The figures are worked out by hand.

#![allow(clippy::unwrap_used, reason = "a test that cannot be set up has failed")]

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use gpss::live::{Live, Picture, Subject};
use gpss::{Console, Diagnostics, MemoryFiles, Options};

/// Customer `n` comes at `4n`, and leaves at `4 + 10n`.
const DESK: &str =
    "GENERATE 4\nQUEUE Line\nSEIZE Desk\nDEPART Line\nADVANCE 10\nRELEASE Desk\nTERMINATE 1\n";

#[derive(Default)]
struct Journal(RefCell<String>);

impl Console for Journal {
    fn print(&self, text: &str) {
        self.0.borrow_mut().push_str(text);
    }

    fn tell(&self, diagnostics: &Diagnostics) {
        diagnostics.iter().for_each(|it| self.print(&format!("[{}]\n", it.name())));
    }
}

fn open(model: &str) -> (Live, Rc<Journal>) {
    let (journal, plan) = (Rc::new(Journal::default()), "START 2,NP\nSHOW AC1\n");
    let files = Arc::new(MemoryFiles::default().with("plan.txt", plan));
    (Live::new(journal.clone(), "a.gps", model, &Options::default(), files).unwrap(), journal)
}

fn finish(live: &mut Live) {
    while live.advance(1000) {}
}

fn enter(live: &mut Live, lines: &str) {
    live.submit(lines);
    finish(live);
}

fn seats(live: &mut Live, picture: Picture) -> Vec<(usize, u64)> {
    live.occupancy(picture).seats.iter().map(|it| (it.place, it.count)).collect()
}

#[test]
fn a_step_makes_one_entry_and_leaves_the_clock_at_it() {
    let (mut live, journal) = open(DESK);
    let step = |_| {
        live.step();
        finish(&mut live);
        let status = live.status();
        (status.entries, status.clock, status.block.unwrap())
    };
    let steps = Vec::from_iter((0..7).map(step));
    assert_eq!(steps[..2], [(1, 4.0, 1), (2, 4.0, 2)]);
    assert_eq!(steps[4..], [(5, 4.0, 5), (6, 8.0, 1), (7, 8.0, 2)]);
    assert_eq!(*journal.0.borrow(), "");
}

#[test]
fn the_pace_changes_no_figure() {
    let model =
        "GENERATE 5,4\nQUEUE 1\nSEIZE 1\nDEPART 1\nADVANCE 4,3\nRELEASE 1\nTERMINATE 1\nSTART 300";
    let ((mut fast, expected), (mut slow, journal)) = (open(model), open(model));
    fast.resume();
    finish(&mut fast);
    slow.resume();
    for _ in 0..50 {
        let before = slow.status().entries;
        slow.advance_by_moves(1);
        assert!(slow.status().entries <= before + 1);
    }
    slow.advance(100);
    slow.look_at(30);
    slow.resume();
    slow.advance_by_moves(200);
    finish(&mut slow);
    assert!(expected.0.borrow().contains("FACILITY"));
    assert!(journal.0.borrow().ends_with(&*expected.0.borrow()));
}

#[test]
fn the_past_is_looked_at_without_undoing_anything() {
    let (mut live, journal) = open(DESK);
    enter(&mut live, "START 5,NP");
    let latest = live.status().entries;
    live.look_at(7);
    enter(&mut live, "SHOW AC1\nAC1\nSTRAT 1");
    assert!(journal.0.borrow().starts_with("8.0000000\n8.0000000\n["));
    assert_eq!((live.status().clock, live.status().latest), (8.0, latest));
    assert_eq!(seats(&mut live, Picture::Blocks), [(1, 1), (4, 1)]);
    live.look_at(latest);
    assert_eq!(live.status().clock, 54.0);
}

#[test]
fn a_breakpoint_holds_each_transaction_and_can_be_set_during_a_run() {
    let (mut live, _) = open(&format!("{DESK}START 100000"));
    live.resume();
    live.advance_by_moves(2);
    live.set_breakpoints(&[6]);
    finish(&mut live);
    assert_eq!((live.status().clock, live.status().block), (14.0, Some(6)));
    live.resume();
    finish(&mut live);
    assert_eq!((live.status().clock, live.status().transaction), (24.0, Some(2)));
}

#[test]
fn commands_wait_for_their_turn_but_halt_and_show_do_not() {
    let (mut live, journal) = open(DESK);
    enter(&mut live, "INCLUDE \"plan.txt\"\nRESET\nSTART 1,NP\nSHOW C1");
    assert_eq!(journal.0.take(), "24.0000000\n10.0000000\n");
    live.submit("START 1000000");
    live.advance(100);
    live.submit("SHOW 2+3");
    assert!(journal.0.take().starts_with('5'));
    live.submit("CLEAR");
    live.submit("HALT");
    assert!(!live.advance(100) && live.status().clock > 34.0 && live.status().has_work);
}

#[test]
fn a_typed_block_is_performed_and_the_model_stays_as_it_is() {
    let (mut live, journal) = open(DESK);
    enter(&mut live, "START 1,NP\nSAVEVALUE Cash,7\ndelete 1");
    assert_eq!(live.grids(Subject::Values)[0].rows[0][..2], ["CASH", "7"]);
    assert_eq!((live.status().clock, live.lines().len()), (14.0, 7));
    assert!(journal.0.borrow().ends_with("[fixed-model]\n"));
}

#[test]
fn the_scheme_seats_those_who_wait_in_a_queue_that_the_model_does_not_name() {
    let (mut live, _) = open("GENERATE 4\nSEIZE Desk\nADVANCE 10\nRELEASE Desk\nTERMINATE 1");
    enter(&mut live, "until 13");
    // The source, the queue, the channel and the sink.
    assert_eq!(seats(&mut live, Picture::Scheme), [(1, 2), (2, 1)]);
    assert_eq!(live.occupancy(Picture::Scheme).entries, [Some(3), None, Some(1), Some(0)]);
    assert!(live.story(3).why.iter().any(|it| it == "ahead of it: transaction 2"));
}

#[test]
fn those_who_wait_are_named_in_the_order_of_their_turn() {
    let (mut live, _) = open("GENERATE 1\nPRIORITY XN1\nSEIZE Desk\nADVANCE 99\nTERMINATE 1");
    enter(&mut live, "until 20");
    assert_eq!(live.occupancy(Picture::Blocks).seats[0].first[..2], [(20, true), (19, true)]);
}

#[test]
fn no_view_grows_with_the_crowd() {
    let (mut live, _) = open("GENERATE ,,,5000\nADVANCE 10\nTERMINATE 1");
    enter(&mut live, "until 1");
    let (seat, future) =
        (live.occupancy(Picture::Blocks).seats.remove(0), live.grids(Subject::Events).remove(1));
    assert_eq!((seat.count, future.length), (5000, 5000));
    assert!(seat.first.len() < 10 && future.rows.len() <= 100);
}

#[test]
fn a_plot_covers_the_past_and_refuses_an_unknown_name() {
    let (mut live, _) = open(DESK);
    enter(&mut live, "START 50,NP");
    live.add_plot("Q$Line").unwrap();
    assert_eq!(live.add_plot("Q$Lime").unwrap_err()[0].name(), "unknown-name");
    let [plot] = &live.plots()[..] else { panic!("one expression is plotted") };
    // By time 504 the queue has grown to 75.
    assert!(plot.svg.contains(">80<") && plot.svg.contains(">500<") && !plot.svg.contains("peak"));
}
