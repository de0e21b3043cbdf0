//! `gpss doc`, the reference that it writes, and completions.

use std::fs;

use crate::harness::{Case, model, project};

#[track_caller]
fn output(words: &[&str]) -> String {
    Case::new().gpss(words).succeeds().stdout
}

#[test]
fn a_page_gives_the_form_the_operands_and_an_example() {
    let page = "\
ADVANCE [A],[B]

  Holds the transaction for a time. `4,3` is 4 ± 3: any time from 1 to 7.

  A  the mean time
  B  the spread either way, or an FN that multiplies A

Example:
    ADVANCE 4,3
";
    assert_eq!(output(&["doc", "advance"]), page);
}

#[test]
fn an_sna_is_found_as_it_is_written() {
    for word in ["q", "Q$Line", "Q7", "Q*2"] {
        assert!(output(&["doc", word]).contains("The content of a queue."), "{word}");
    }
}

#[test]
fn a_word_with_two_meanings_gets_both() {
    let pages = output(&["doc", "return"]);
    assert!(pages.contains("Gives up a facility") && pages.contains("Ends the call"));
}

#[test]
fn the_index_leads_to_the_chapters() {
    assert!(output(&["doc"]).contains("Warnings and notes (gpss doc warnings):"));
    assert!(output(&["doc", "warnings"]).contains("\nendless-start "));
}

#[test]
fn an_unknown_word_gets_a_near_one() {
    Case::new().gpss(&["doc", "sieze"]).exits(2).says("did you mean `SEIZE`?");
}

#[test]
fn each_warning_is_drawn_by_its_example_and_can_be_silenced() {
    let reference = output(&["doc", "--markdown"]);
    let (_, chapter) = reference.split_once("\n## Warnings and notes\n").unwrap();
    let entries: Vec<&str> = chapter.split("\n### ").skip(1).collect();
    assert!(entries.len() > 20);
    for entry in entries {
        let name = entry.lines().next().unwrap();
        // Only a file that GPSS World saved has settings, and only a strict check doubts the originals.
        if ["ignored-setting", "unportable"].contains(&name) {
            continue;
        }
        let example = entry.split("```").nth(1).unwrap();
        let said = |options: &[&str]| {
            let checked = model(example).args(options).check().succeeds();
            checked.stderr + &checked.case.run().stderr
        };
        assert!(said(&[]).contains(&format!("[{name}]")), "{name}: {}", said(&[]));
        assert!(!said(&["--silence", name]).contains(&format!("[{name}]")), "{name}");
    }
}

#[test]
fn the_reference_is_up_to_date() {
    let kept = fs::read_to_string(project("docs/reference.md")).unwrap();
    let is_current = kept == output(&["doc", "--markdown"]);
    assert!(is_current, "run `cargo run -- doc --markdown > docs/reference.md`");
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = output(&["completions", shell]);
        assert!(
            ["check", "fmt", "until", "silence"].iter().all(|it| script.contains(it)),
            "{shell}"
        );
    }
}
