//! `gpss graph`. That nothing overlaps is tested in a browser, with the HTML report.

mod scheme;

use crate::harness::{Case, MODEL, Outcome, model, project};

const BRANCHES: &str = "
      GENERATE  5
Again TEST L    Q1,3,Gone
      UNLINK    Line,Again,1
      TRANSFER  .25,,Again
      TRANSFER  P,1
Gone  TERMINATE
";

fn graph(text: &str, arguments: &[&str]) -> Outcome {
    model(text).args(arguments).gpss(&["graph", MODEL])
}

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let shop = project("models/shop.gps");
    let drawn = Case::new().gpss(&["graph", shop.to_str().unwrap()]).succeeds().stdout;
    let stored = std::fs::read_to_string(project("docs/shop.svg")).unwrap();
    assert!(drawn == stored, "run `gpss graph models/shop.gps --output docs/shop.svg`");
}

#[test]
fn mermaid_has_every_way_that_a_transaction_can_take() {
    let expected = r#"flowchart TD
  b1(["GENERATE<br>5"])
  b2{"Again#58; TEST L<br>Q1,3,Gone"}
  b3["UNLINK<br>Line,Again,1"]
  b4{"TRANSFER<br>.25,,Again"}
  b5{"TRANSFER<br>P,1"}
  b6(("Gone#58; TERMINATE"))
  b1 --> b2
  b2 -->|"yes"| b3
  b2 -->|"no"| b6
  b3 --> b4
  b3 -.-> b2
  b4 -->|"0.75"| b5
  b4 -->|"0.25"| b2
  b5 --> computed5(("?"))
"#;
    let outcome = graph(BRANCHES, &["--format", "mermaid"]).succeeds();
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), (expected, ""));
}

#[test]
fn dot_has_them_too() {
    let dot = graph(BRANCHES, &["--format", "dot"]).succeeds().stdout;
    assert_eq!(dot.matches(" -> ").count(), 8);
    assert!(dot.contains(r#"b2 [shape=diamond, label="Again: TEST L\nQ1,3,Gone"];"#), "{dot}");
    assert!(dot.contains(r#"b3 -> b2 [style=dashed, label=""];"#), "{dot}");
}

#[test]
fn a_jump_to_another_column_ends_in_a_connector() {
    let text = "GENERATE 1\nTRANSFER ,Конец\nGENERATE 2\nКонец TERMINATE";
    let texts = texts(&graph(text, &[]).succeeds().stdout);
    // Once in the connector, and once as the label.
    assert_eq!(texts.iter().filter(|text| *text == "Конец").count(), 2);
}

#[test]
fn a_long_segment_goes_on_in_the_next_column() {
    let text = format!("GENERATE 1\n{}TERMINATE", "BUFFER\n".repeat(18));
    let texts = texts(&graph(&text, &[]).succeeds().stdout);
    // The two connectors, and the block's own number.
    assert_eq!(texts.iter().filter(|text| *text == "11").count(), 3);
}

#[test]
fn the_models_text_stays_text() {
    let text = "GENERATE 1\nASSIGN 1,\"<b>&lt;\\N`\u{1}]\"\nTERMINATE";
    let drawn = |format| graph(text, &["--format", format]).succeeds().stdout;
    assert!(texts(&drawn("svg")).contains(&"1,\"<b>&lt;\\N`\u{fffd}]\"".to_owned()));
    assert!(drawn("dot").contains(r#"\n1,\"<b>&amp;lt;\\N`�]\""];"#));
    assert!(drawn("mermaid").contains("1,#34;#60;b#62;#38;lt#59;#92;N#96;�#93;#34;\"]"));
}

#[test]
fn the_extension_implies_the_format() {
    for (name, start) in [("a.svg", "<svg"), ("a.GV", "digraph"), ("a.mmd", "flowchart")] {
        assert!(graph(BRANCHES, &["-o", name]).succeeds().read(name).starts_with(start.as_bytes()));
    }
    graph(BRANCHES, &["-o", "a.png"]).exits(2).says("`a.svg`");
    graph(BRANCHES, &["-o", MODEL]).exits(2).says("would overwrite the model");
}

#[test]
fn a_model_with_errors_or_no_blocks_is_not_drawn() {
    assert_eq!(graph("GENERATE 1\nTRANSFER ,Nowhere", &[]).fails("Nowhere").stdout, "");
    graph("SHOW 1", &[]).fails("no blocks to draw");
}
