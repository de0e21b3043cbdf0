//! Queueing theory, from Rust.

use gpss::queueing::{Amount, Queue};

fn queue(notation: &str, arrival_rate: f64, service_time: f64) -> Queue {
    let [rate, service] = [arrival_rate, service_time].map(|it| Amount::new(it).unwrap());
    Queue::new(notation.parse().unwrap(), rate.inverse(), service).unwrap()
}

#[test]
fn a_solution_has_typed_figures() {
    // With a load of 1, the three states are equally likely.
    let solution = queue("M/M/1/2", 2.0, 0.5).solve().unwrap();
    assert_eq!(solution.states().len(), 3);
    assert!((solution.rejection_probability() - 1.0 / 3.0).abs() < 1e-12);
    assert!((solution.mean_in_system() - 1.0).abs() < 1e-12);
    assert_eq!(solution.with_states(0..=u64::MAX).err().unwrap().name(), "bad-states");
}

#[test]
fn an_unstable_queue_has_no_solution_and_its_model_a_warning() {
    let queue = queue("M/M/1", 2.0, 1.0);
    assert_eq!(queue.solve().err().unwrap().name(), "unstable-queue");
    assert_eq!(queue.model(&Default::default()).unwrap().1[0].name(), "unstable-queue");
}
