//! Six ways to order one M/M/1 queue, against the moments of their waits.

use super::sample::Sample;

const GAP: f64 = 6.0;
const WORK: f64 = 4.0;
const LOAD: f64 = WORK / GAP;
/// The mean work left on the job in service, as an arrival finds it.
const RESIDUAL: f64 = LOAD * WORK;
const MEAN_WAIT: f64 = RESIDUAL / (1.0 - LOAD);
/// The mean of the squared wait, in order of arrival.
const FIFO_SQUARE: f64 = 2.0 * MEAN_WAIT * WORK / (1.0 - LOAD);

fn deviation(mean_square: f64) -> f64 {
    (mean_square - MEAN_WAIT * MEAN_WAIT).sqrt()
}

#[track_caller]
fn assert_waits(server: &Sample, mean_square: f64) {
    server.estimates(MEAN_WAIT, |it| it.table_mean("Waits"));
    server.estimates(deviation(mean_square), |it| it.table_deviation("Waits"));
}

#[test]
fn first_in_first_out() {
    assert_waits(&Sample::of("disciplines/fifo.gps"), FIFO_SQUARE);
}

#[test]
fn last_in_first_out_has_the_same_mean_and_varies_most() {
    assert_waits(&Sample::of("disciplines/lifo.gps"), FIFO_SQUARE / (1.0 - LOAD));
}

#[test]
fn random_order_has_the_same_mean_and_varies_more() {
    assert_waits(&Sample::of("disciplines/random.gps"), FIFO_SQUARE / (1.0 - LOAD / 2.0));
}

#[test]
fn priority_moves_the_waiting_to_routine_jobs() {
    let (share, spare) = (0.25, 1.0 - 0.25 * LOAD);
    // An urgent job that waits does so for an exponential time. A routine one waits out the
    // busy period of urgent jobs that begins with the work it finds.
    let urgent_square = 2.0 * LOAD * (WORK / spare).powi(2);
    let routine_square =
        FIFO_SQUARE / spare.powi(2) + MEAN_WAIT * 2.0 * share * RESIDUAL / spare.powi(3);
    let server = Sample::of("disciplines/priority.gps");
    assert_waits(&server, share * urgent_square + (1.0 - share) * routine_square);
    server.estimates(RESIDUAL / spare, |it| it.mean_time("2"));
    server.estimates(MEAN_WAIT / spare, |it| it.mean_time("1"));
}

#[test]
fn round_robin_has_the_same_mean_and_varies_more() {
    let server = Sample::of("disciplines/round-robin.gps");
    server.estimates(MEAN_WAIT, |it| it.table_mean("Waits"));
    // The number of slices that a job needs is geometric.
    let slices = 1.0 / (1.0 - f64::exp(-2.0 / WORK));
    server.estimates(WORK / slices, |it| it.figure("FACILITY", "Server", 2));

    // Endless slices are FIFO, and vanishing ones are processor sharing.
    let stay_square = (WORK / (1.0 - LOAD)).powi(2) * 4.0 / (2.0 - LOAD);
    let sharing_square = stay_square - 2.0 * WORK * WORK * (1.0 + LOAD) / (1.0 - LOAD);
    let (found, margin) = server.interval(|it| it.table_deviation("Waits"));
    assert!(found - margin > deviation(FIFO_SQUARE), "{found} ± {margin}");
    assert!(found - margin < deviation(sharing_square), "{found} ± {margin}");
}

#[test]
fn shortest_first_alone_lowers_the_mean() {
    // Phipps's wait for a job of `size` times the mean work, averaged over all sizes.
    let load_of_shorter = |size: f64| LOAD * (1.0 - (-size).exp() * (1.0 + size));
    let wait = |size| RESIDUAL / (1.0 - load_of_shorter(size)).powi(2);
    let step = 0.001;
    let sizes = (0..30_000).map(|index| (f64::from(index) + 0.5) * step);
    let mean: f64 = sizes.map(|size| wait(size) * (-size).exp() * step).sum();
    Sample::of("disciplines/shortest-first.gps").estimates(mean, |it| it.table_mean("Waits"));
}
