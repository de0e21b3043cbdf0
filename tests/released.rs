//! What a released version wrote is still written and read, and a program for its library still
//! works. `released/README.md` says where the files come from.

#![cfg(test)]

#[path = "released/program.rs"]
mod program;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released")
}

fn stored(name: &str) -> PathBuf {
    folder().join("results").join(name)
}

/// The name of each stored result, with the words that made it.
fn commands() -> Vec<(String, Vec<String>)> {
    let text = fs::read_to_string(folder().join("commands.txt")).unwrap();
    let lines = text.lines().map(|line| line.split_once(": ").unwrap());
    lines.map(|(name, words)| (name.into(), words.split(' ').map(Into::into).collect())).collect()
}

fn gpss(words: &[impl AsRef<std::ffi::OsStr>]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gpss"));
    let output = command.args(words).current_dir(folder()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// CSV becomes an array with an object for each row.
fn parse(name: &str, text: &str) -> Value {
    if name.ends_with(".json") {
        return serde_json::from_str(text).unwrap();
    }
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let heading = reader.headers().unwrap().clone();
    let rows = reader.records().map(|row| Value::from_iter(heading.iter().zip(&row.unwrap())));
    rows.collect()
}

/// Every field that is stored is there today, with the same value.
fn assert_kept(name: &str, today: &str) {
    let old = fs::read_to_string(stored(name)).unwrap();
    if name.ends_with(".csv") {
        assert!(today.starts_with(old.lines().next().unwrap()), "{name}: the columns have moved");
    }
    // Without a seed, a queue's area is now summed in GPSS World's order. And in a build for tests,
    // proptest makes statrs take the system's logarithms.
    let is_rounded = ["run-world.", "fit.", "rng-test."].iter().any(|it| name.starts_with(it));
    let slack = if is_rounded { 1e-10 } else { 0.0 };
    compare(name, &parse(name, &old), &parse(name, today), slack);
}

fn compare(place: &str, old: &Value, new: &Value, slack: f64) {
    match (old, new) {
        (Value::String(_), Value::String(_)) if place.ends_with(".gpss_version") => {}
        // There may be more to warn of.
        (Value::Array(old), Value::Array(new)) if place.ends_with(".warnings") => {
            assert!(old.iter().all(|it| new.contains(it)), "{place}");
        }
        (Value::Array(old), Value::Array(new)) => {
            assert_eq!(old.len(), new.len(), "{place}");
            for (at, (old, new)) in old.iter().zip(new).enumerate() {
                compare(&format!("{place}[{at}]"), old, new, slack);
            }
        }
        (Value::Object(old), Value::Object(new)) => {
            for (key, old) in old {
                let place = format!("{place}.{key}");
                compare(&place, old, new.get(key).unwrap_or_else(|| panic!("no {place}")), slack);
            }
        }
        _ => {
            let real = |it: &Value| match it {
                Value::String(cell) => cell.parse().ok().filter(|_| cell.contains('.')),
                _ => it.as_f64().filter(|_| it.is_f64()),
            };
            let both = real(old).zip(real(new)).filter(|_| old.is_string() == new.is_string());
            let is_near = both.is_some_and(|(old, new)| (old - new).abs() < slack * old.abs());
            assert!(old == new || is_near, "{place} was {old}, and is {new}");
        }
    }
}

#[test]
fn each_command_still_gives_what_it_gave() {
    let commands = commands();
    assert_eq!(commands.len(), fs::read_dir(stored("")).unwrap().count());
    commands.iter().for_each(|(name, words)| assert_kept(name, &gpss(words)));
}

#[test]
fn stored_parts_merge_with_each_other_and_with_new_ones() {
    let scratch = tempfile::tempdir().unwrap();
    for whole in ["experiment-world", "experiment-h"] {
        let [first, second] = [1, 2].map(|number| {
            let name = format!("{whole}-{number}.json");
            let (_, words) = commands().into_iter().find(|it| it.0 == name).unwrap();
            fs::write(scratch.path().join(&name), gpss(&words)).unwrap();
            [stored(&name), scratch.path().join(&name)].map(|it| it.display().to_string())
        });
        for (first, second) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
            for format in ["json", "csv"] {
                let merged = gpss(&["merge", first, second, "--format", format]);
                assert_kept(&format!("{whole}.{format}"), &merged);
            }
        }
    }
}
