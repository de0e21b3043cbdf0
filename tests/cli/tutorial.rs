//! The tutorial's commands print what it shows, and its conclusions hold.

use std::fs;

use crate::harness::{Case, example_text, project};

/// The contents of the page's blocks in one language.
fn blocks(language: &str) -> Vec<String> {
    let page = fs::read_to_string(project("docs/tutorial.md")).unwrap();
    let opening = format!("```{language}\n");
    page.split(&opening).skip(1).map(|it| it.split("```").next().unwrap().to_owned()).collect()
}

fn printed_by(command: &str) -> String {
    let case = ["store.gps", "store.csv"]
        .iter()
        .fold(Case::new(), |case, name| case.file(name, example_text(&format!("study/{name}"))));
    let words: Vec<_> = command.split(' ').map(|it| it.trim_matches('\'')).collect();
    let outcome = case.gpss(&words).succeeds();
    assert!(!outcome.stderr.contains("warning"), "{command}: {}", outcome.stderr);
    outcome.stdout
}

/// The figures in the first row that begins so.
fn figures(output: &str, beginning: &str) -> Vec<f64> {
    let row = output.lines().find_map(|it| it.strip_prefix(beginning)).unwrap();
    row.split_whitespace().map_while(|it| it.parse().ok()).collect()
}

#[test]
fn every_command_prints_what_is_shown() {
    let transcript = blocks("console").concat();
    let steps: Vec<_> = transcript.split("$ gpss ").skip(1).collect();
    assert_eq!(steps.len(), 11);
    for (command, shown) in steps.iter().map(|it| it.split_once('\n').unwrap()) {
        let printed = printed_by(command);
        let mut rest = printed.as_str();
        for excerpt in shown.split("…\n") {
            let found = rest.split_once(excerpt);
            rest = found.unwrap_or_else(|| panic!("{command}: no\n{excerpt}in\n{printed}")).1;
        }
    }
}

#[test]
fn the_model_is_the_one_shown() {
    assert!(example_text("study/store.gps").ends_with(&blocks("gpss")[0]));
}

#[test]
fn the_interval_shown_holds_pollaczek_and_khinchines_wait() {
    let (gap, scale, shape) = (5.326, 1.186, 3.326);
    let second_moment = scale * scale * shape * (shape + 1.0);
    let wait = second_moment / (2.0 * (gap - scale * shape));
    let row = figures(&blocks("console").concat(), " LINE mean_time");
    assert!(row[2] < wait && wait < row[3], "{wait} is outside {row:?}");
}

#[test]
fn the_cost_shown_for_four_clerks_is_that_of_no_waiting() {
    let cost = 45.0 * 1.186 * 3.326 / 5.326 + 4.0 * 15.0;
    let row = figures(&blocks("console").concat(), " 4 ");
    assert!((row[0] - cost).abs() < row[1], "{cost} is outside {row:?}");
}
