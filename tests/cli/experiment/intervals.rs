//! Replications, warm-up and batches, against theory.

use super::{QUEUE, covers, experiment, json, real, statistic};
use crate::harness::model;

#[test]
fn twenty_replications_cover_the_theory() {
    let document = json(&format!("{QUEUE}GENERATE 100000\nTERMINATE 1\nSTART 1"), "");
    assert_eq!(document["replications"], 20);
    assert!(covers(statistic(&document, 0, "CLERK utilization"), 0.5));
    assert!(covers(statistic(&document, 0, "HALL mean_time"), 5.0));
}

#[test]
fn intervals_cover_the_mean_wait_as_often_as_they_claim() {
    let covered = (1..=400).filter(|seed| {
        let options = format!("--seed {seed} -n 10 --until 6000 --warmup 200 --threads 1");
        covers(statistic(&json(QUEUE, &options), 0, "HALL mean_time"), 5.0)
    });
    let covered = covered.count();
    println!("{covered} of 400");
    assert!((368..=392).contains(&covered), "{covered} of 400");
}

#[test]
fn results_are_the_same_for_any_number_of_threads() {
    let options = "--until 2000 --vary Service=4,5 -m QT$Hall --precision 10% --warmup auto";
    let [one, five] = [1, 5].map(|threads| json(QUEUE, &format!("{options} --threads {threads}")));
    assert_eq!(one, five);
    assert!(real(&one["replications"]) > 20.0);
    for it in [0, 1].map(|scenario| statistic(&one, scenario, "QT$Hall")) {
        assert!(real(&it["half_width"]) <= 0.1 * real(&it["mean"]));
    }
}

#[test]
fn precision_gives_up_at_the_cap() {
    let outcome =
        experiment(QUEUE, "--until 100 -m QT$Hall --precision 0.1% --max-replications 30");
    outcome.succeeds().says("after 30 replications").says("--max-replications");
}

#[test]
fn run_repeats_a_replication_whatever_rmult_says() {
    let text = format!("RMULT 7,7\n{QUEUE}");
    let document = json(&text, "--until 500 -n 3 --seed 9 -m QT$Hall --raw");
    let values = &statistic(&document, 0, "QT$Hall")["values"];
    assert_ne!(values[1], values[2]);
    let options = ["--until", "500", "--seed", "9", "--replication", "3", "-c", "SHOW QT$Hall"];
    assert_eq!(model(text).args(&options).run().shown(), [format!("{:.7}", real(&values[2]))]);
}

#[test]
fn the_warm_up_is_forgotten() {
    // Arrivals at 110 to 210 are served for 4 each, the last for only 2.
    let text = "GENERATE 10\nSEIZE Clerk\nADVANCE 4\nRELEASE Clerk\nTERMINATE";
    let document = json(text, "--warmup 106 --until 212");
    assert_eq!(statistic(&document, 0, "CLERK entries")["mean"], 11.0);
    assert_eq!(statistic(&document, 0, "CLERK utilization")["mean"], 42.0 / 106.0);
}

#[test]
fn an_automatic_warm_up_waits_until_the_model_has_filled() {
    let text = "GENERATE 1\nQUEUE Line\nADVANCE 100\nDEPART Line\nTERMINATE";
    assert_eq!(json(text, "-n 2 --until 1000 --warmup auto")["scenarios"][0]["warmup"], 100.0);
    let outcome = experiment(text, "-n 2 --until 90 --warmup auto").says("does not settle");
    assert!(outcome.stdout.contains("Welch's plot"));
}

#[test]
fn batches_of_one_run_cover_the_theory_unless_they_are_correlated() {
    let document = json(QUEUE, "--batches 20 --until 400000 --warmup 1000 --confidence 99");
    let wait = statistic(&document, 0, "HALL mean_time");
    assert!(covers(wait, 5.0) && wait["n"] == 20);
    experiment(QUEUE, "--batches 20 --until 20000 --set Service=15").says("are correlated");
}

#[test]
fn an_unused_entity_has_no_entries_and_no_mean_time() {
    let text = "GENERATE 1\nTRANSFER .5,,Out\nSEIZE Rare\nADVANCE 3\nRELEASE Rare\nOut TERMINATE 1";
    let document = json(&text.replace("GENERATE 1", "GENERATE ,,,1"), "--start 1");
    let [entries, time] = ["RARE entries", "RARE mean_time"].map(|it| statistic(&document, 0, it));
    assert_eq!((real(&entries["n"]), real(&time["mean"])), (20.0, 3.0));
    assert!((real(&time["n"]) - 20.0 * real(&entries["mean"])).abs() < 1e-9);
}
