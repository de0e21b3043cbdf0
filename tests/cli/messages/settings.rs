//! `--set` of variables and capacities, and the settings of a saved model.

use crate::harness::{Outcome, model};

/// Two transactions come at 10 and 20, and each takes `V$Slice`.
fn set(definitions: &str, setting: &str, dialect: &str) -> Outcome {
    let text = format!("{definitions}\n GENERATE 10\n ADVANCE V$Slice\n TERMINATE 1\n START 2");
    model(text).args(&["--set", setting, "--dialect", dialect]).run()
}

#[test]
fn a_constant_variable_can_be_set() {
    assert_eq!(set("Slice VARIABLE 2", "Slice=4", "world").clock(), 24.0);
    assert_eq!(set("Slice FVARIABLE 6/4", "V$Slice=0.5", "world").clock(), 20.5);
    assert_eq!(set("Slice EQU 1\nSlice VARIABLE 2", "Slice=4", "world").clock(), 24.0);
    assert!(set("Slice FVARIABLE 6/4", "Slice=0.5", "h").succeeds().stdout.contains("20.5000"));
}

#[test]
fn another_variable_is_refused_for_what_it_is() {
    set("Slice VARIABLE AC1/5", "Slice=4", "world").exits(2).says("`Slice` is a VARIABLE that");
    set("Slice VARIABLE 2", "Slice=1.5", "h").exits(2).says("holds integers");
}

#[test]
fn a_capacity_must_be_whole_and_positive() {
    let definitions = [
        ("Crew STORAGE 1", "Crew"),
        ("Size EQU 1\nCrew STORAGE Size", "Size"),
        ("INITIAL X$Size,1\nCrew STORAGE X$Size", "Size"),
        ("Size VARIABLE 1\nCrew STORAGE V$Size", "Size"),
    ];
    for (definition, name) in definitions {
        let text = format!("Slice VARIABLE 2\n{definition}");
        for value in ["1.5", "0", "-2"] {
            let message = format!("storage `Crew` cannot have a capacity of {value}");
            set(&text, &format!("{name}={value}"), "world").exits(2).says(&message);
        }
        assert_eq!(set(&text, &format!("{name}=3"), "world").figure("STORAGE", "Crew", 0), 3.0);
    }
}

#[test]
fn other_streams_in_a_saved_model_draw_a_warning() {
    let saved = |streams: [i32; 4]| {
        let mut header = vec![0; 48 + 3206];
        header[..2].copy_from_slice(&[0xd2, 7]);
        header[48..50].copy_from_slice(&[0xbb, 0x0b]);
        header[106..122].copy_from_slice(streams.map(i32::to_le_bytes).as_flattened());
        model([&header[..], br"{\rtf1 GENERATE 5\par TERMINATE 1\par START 2}"].concat())
    };
    let outcome = saved([1, 2, 1, 1]).run().says("[ignored-setting]").says("1, 2, 1 and 1");
    assert_eq!(outcome.clock(), 10.0);
    assert_eq!(saved([1, 2, 1, 1]).args(&["--silence", "ignored-setting"]).run().stderr, "");
    assert_eq!(saved([1; 4]).run().succeeds().stderr, "");
}
