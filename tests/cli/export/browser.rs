//! The HTML report, in headless Chromium.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::{Value, json};

use super::{DESK, MARKUP};
use crate::harness::{Case, MODEL, model};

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

/// `None` if there is no Chromium.
fn browse(case: &Case, arguments: &[&str], file: &str) -> Option<Output> {
    let Some(chromium) = chromium() else {
        crate::harness::skip_for_want_of("Chromium");
        return None;
    };
    let output = Command::new(chromium)
        .args(["--headless", "--disable-gpu", "--no-first-run", "--disable-sync", "--disable-quic"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files"])
        .args(arguments)
        .args(is_root(&case.path("")).then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", case.path("profile").display()))
        .arg(case.path(file))
        .output();
    Some(output.unwrap())
}

fn page_of(text: &str) -> Case {
    model(text).args(&["--output", "page.html"]).run().succeeds().case
}

fn drive(text: &str) -> Option<Value> {
    drive_with(page_of(text), include_str!("driver.html"))
}

/// What a driver sees as it works `page.html`, which must log nothing and load nothing.
fn drive_with(case: Case, driver: &str) -> Option<Value> {
    let arguments = ["--enable-logging=stderr", "--virtual-time-budget=20000", "--dump-dom"];
    let output = browse(&case.file("driver.html", driver), &arguments, "driver.html")?;
    let [dom, log] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    // A request that the page's policy refuses is logged too. The driver's own line shows that
    // the console is heard.
    let console: Vec<_> = log.lines().filter(|line| line.contains(":CONSOLE")).collect();
    assert!(matches!(console[..], [only] if only.contains("driver done")), "{log}");
    let seen = dom.split("<output>").nth(1).and_then(|rest| rest.split("</output>").next());
    let seen = seen.unwrap().replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let seen: Value = serde_json::from_str(&seen).unwrap();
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
    // Four customers and the timer have come, and two customers and the timer have gone.
    assert_eq!(seen["end"]["totals"], "arrived: 5, in the model: 2, gone: 3");
    assert_eq!(seen["end"]["seizures"], "3");
    assert_eq!(seen["stepped"]["status"], "time 3: transaction 1 enters block 3");
    assert_eq!(seen["stepped"]["seizures"], "1");
    assert_eq!(seen["steppedBack"], seen["back"]);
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

#[test]
fn a_table_is_copied_as_a_table_and_a_figure_is_saved_as_edited() {
    let Some(seen) = drive_with(page_of(DESK), include_str!("tools.html")) else { return };
    let text = |name: &str| seen[name].as_str().unwrap();
    assert!(
        text("tableHtml").starts_with("<table border=")
            && text("tableHtml").contains(">CLERK</td>")
    );
    assert!(text("tableText").contains("\nCLERK\t3\t0.786\t3.667"), "{}", text("tableText"));
    assert_eq!(text("listingText").trim(), DESK.trim());
    let saved = roxmltree::Document::parse(text("svg")).unwrap();
    let words: Vec<_> = saved.descendants().filter_map(|it| it.text()).collect();
    assert!(["Ожидание <1>", "мин", "число"].iter().all(|it| words.contains(it)), "{words:?}");
    assert_eq!(seen["names"], json!(["Ожидание 1.svg", "Ожидание 1.png"]));
    assert_eq!(
        (&seen["png"]["type"], &seen["png"]["width"]),
        (&json!("image/png"), &json!(3 * 560))
    );
    assert!(seen["png"]["coloured"].as_u64().unwrap() > 10_000);
}

#[test]
fn nothing_is_cut_off_on_paper() {
    let wide = "Контролёры_второго_сборочного_цеха STORAGE 2000000\nGENERATE 1000000\n\
                QUEUE WWWWWWWWWWWWWWWWWWWW\nENTER Контролёры_второго_сборочного_цеха,236\n\
                SAVEVALUE Big,(10^30)\nTERMINATE 1\nSTART 99 ; "
        .to_owned()
        + &"remark".repeat(40);
    let measures = ["-m", "N1+N2+N3+N4+N5+N1+N2+N3+N4+N5+N1+N2+N3+N4+N5+N1+N2+N3+N4+N5"];
    let experiment =
        model(&wide).args(&measures).args(&["-o", "page.html"]).gpss(&["experiment", MODEL]);
    let values: String = (1..=60).map(|it| format!("{}\n", it * it % 61 + 1)).collect();
    let fit = Case::new().file("times.txt", values).gpss(&["fit", "times.txt", "-o", "page.html"]);
    let plant = page_of(include_str!("../graph/plant.gps"));
    for case in [plant, page_of(&wide), experiment.succeeds().case, fit.succeeds().case] {
        let Some(seen) = drive_with(case, include_str!("paper.html")) else { return };
        assert_eq!(seen["faults"], json!([]));
        assert!(seen["cells"].as_u64().unwrap() > 10);
    }
}

#[test]
fn the_paper_is_a4() {
    let case = page_of(DESK);
    let target = format!("--print-to-pdf={}", case.path("page.pdf").display());
    let Some(_) = browse(&case, &[&target], "page.html") else { return };
    let pdf = String::from_utf8_lossy(&std::fs::read(case.path("page.pdf")).unwrap()).into_owned();
    let size = pdf.split("/MediaBox [0 0 ").nth(1).unwrap().split(']').next().unwrap();
    let points: Vec<f64> = size.split(' ').map(|it| it.parse::<f64>().unwrap().round()).collect();
    assert_eq!(points, [595.0, 842.0]);
}
