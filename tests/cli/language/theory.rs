//! Long runs against queueing theory.

use super::probe::{assert_near, numbers};

/// Arrivals come every 10 on average. Gives utilisation, mean queue, mean wait, and the share that
/// has to wait.
fn measure(servers: u32, service: &str) -> Vec<f64> {
    let (take, give, load) = match servers {
        1 => ("SEIZE", "RELEASE", "FR"),
        _ => ("ENTER", "LEAVE", "SR"),
    };
    numbers(&format!(
        "
        Desk STORAGE   {servers}
             GENERATE  (Exponential(1,0,10))
             QUEUE     Line
             {take}    Desk
             DEPART    Line
             ADVANCE   {service}
             {give}    Desk
             TERMINATE 1
             START     2000,NP
             RESET
             START     400000,NP
             SHOW      {load}$Desk/1000
             SHOW      QA$Line
             SHOW      QT$Line
             SHOW      1-QZ$Line/QC$Line"
    ))
}

#[track_caller]
fn assert_queue(found: &[f64], utilisation: f64, length: f64, waiting: f64) {
    assert_near(found[0], utilisation, 0.01, "the utilisation");
    assert_near(found[1], length, 0.06 * length, "the mean queue");
    assert_near(found[2], 10.0 * length, 0.6 * length, "the mean wait");
    assert_near(found[3], waiting, 0.01, "the share that waits");
}

#[test]
fn one_exponential_server() {
    // The mean queue is ρ² / (1 - ρ).
    assert_queue(&measure(1, "(Exponential(2,0,7))"), 0.7, 0.49 / 0.3, 0.7);
}

#[test]
fn three_exponential_servers() {
    // With a load of 2 the system is empty 1/9 of the time, and Erlang's C is 4/9.
    assert_queue(&measure(3, "(Exponential(2,0,20))"), 2.0 / 3.0, 8.0 / 9.0, 4.0 / 9.0);
}

#[test]
fn one_constant_server() {
    // By Pollaczek and Khinchine, half the queue of an exponential server.
    assert_queue(&measure(1, "7"), 0.7, 0.49 / 0.6, 0.7);
}
