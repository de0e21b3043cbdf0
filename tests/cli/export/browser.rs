//! The HTML report, in headless Chromium.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use super::{DESK, MARKUP};
use crate::harness::model;

fn chromium() -> Option<PathBuf> {
    let folders: Vec<_> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    let names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"].into_iter();
    names.flat_map(|name| folders.iter().map(move |it| it.join(name))).find(|it| it.is_file())
}

/// Whether a folder that this process has made belongs to root.
#[cfg(unix)]
fn is_root(own: &Path) -> bool {
    std::os::unix::fs::MetadataExt::uid(&own.metadata().unwrap()) == 0
}

#[cfg(not(unix))]
fn is_root(_: &Path) -> bool {
    false
}

/// What `driver.html` sees as it works the page, which must log nothing and load nothing.
fn drive(text: &str) -> Option<Value> {
    let Some(chromium) = chromium() else {
        crate::harness::skip_for_want_of("Chromium");
        return None;
    };
    let case = model(text).file("driver.html", include_str!("driver.html"));
    let case = case.args(&["--output", "page.html"]).run().succeeds().case;
    let output = Command::new(chromium)
        .args(["--headless", "--disable-gpu", "--no-first-run", "--disable-sync", "--disable-quic"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files"])
        .args(["--enable-logging=stderr", "--virtual-time-budget=20000", "--dump-dom"])
        .args(is_root(&case.path("")).then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", case.path("profile").display()))
        .arg(case.path("driver.html"))
        .output()
        .unwrap();
    let [dom, log] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    // A request that the page's policy refuses is logged too. The driver's own line shows that
    // the console is heard.
    let console: Vec<_> = log.lines().filter(|line| line.contains(":CONSOLE")).collect();
    assert!(matches!(console[..], [only] if only.contains("driver done")), "{log}");
    let seen = dom.split("<output>").nth(1).and_then(|rest| rest.split("</output>").next());
    let seen: Value = serde_json::from_str(seen.unwrap()).unwrap();
    assert_eq!(seen["requests"], json!([]));
    Some(seen)
}

#[test]
fn the_replay_plays_pauses_and_can_be_dragged() {
    let Some(seen) = drive(DESK) else { return };
    assert_eq!(seen["start"]["dots"], json!([]));
    assert_ne!(seen["playing"]["mover"], Value::Null);
    assert_ne!(seen["playing"]["mover"], seen["paused"]["mover"]);
    assert_eq!(seen["paused"], seen["later"]);
    // At the end the third customer is being served, and the fourth waits.
    assert_eq!(seen["end"]["status"], "time 14: transaction 2 enters block 10");
    assert_eq!(seen["end"]["dots"], json!(["transaction 4", "transaction 5"]));
    assert_eq!(seen["back"]["status"], "time 3: transaction 1 enters block 2");
    assert_eq!(seen["back"]["dots"], json!(["transaction 1"]));
}

#[test]
fn markup_in_a_model_does_nothing() {
    drive(MARKUP);
}

#[test]
fn no_text_of_a_large_diagram_overlaps_another_or_a_line() {
    let Some(seen) = drive(include_str!("../graph/plant.gps")) else { return };
    assert_eq!(seen["overlaps"], json!([]));
}
