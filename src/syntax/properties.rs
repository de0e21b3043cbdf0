//! What holds of the parser and the formatter on generated text.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::format;
use crate::Model;
use crate::compile::{Content, Options, Translation};
use crate::language::VERBS;
use crate::limits::Limit;
use crate::source::NoFiles;

const PIECES: &str = "Line Out Касса Q$Line P1 *2 X*Out MX$Grid RN1 Q $ L NU BOTH D2 AND Uniform \
    0 1 2.5 .3 000 1e999 \"text\" \" ' 'GE' ( ) [ ] , , , ; : = + - * # / ^ < – ± № /* */ // \
    PROCEDURE BEGIN END IF THEN ELSE WHILE DO GOTO RETURN TEMPORARY";

/// Statements that make sense in any order, with `_` for each gap between fields.
const STATEMENTS: [&str; 14] = [
    "advance_3,2",
    "ADVANCE_(Uniform(1, 2, 6))",
    "Advance(2#3)",
    "queue_Queue",
    "seize_Link\nrelease_Link",
    "savevalue_Count +,_1",
    "SAVEVALUE_Note,\"a;  b\"",
    "test_l_AC1,30,Leave",
    "transfer_.3,,Leave",
    "transfer_BOTH,,Leave",
    "logic_i_Дверь",
    "Cost_variable_2 # 3 + 1",
    "Size_function_RN1,D2\n_.5,1/1,2",
    "PROCEDURE_Twice(A) BEGIN\n_RETURN 2#A;\nEND;",
];

fn soup() -> impl Strategy<Value = String> {
    let verb = || select(VERBS.iter().map(|entry| entry.name).collect::<Vec<_>>());
    let piece = prop_oneof![5 => select(PIECES.split(' ').collect::<Vec<_>>()), 1 => verb()];
    let start = select(&["", "", "Out ", "10 ", "PROCEDURE Go(A) BEGIN "][..]);
    let line = (start, verb(), any::<bool>(), vec((select(&["", " ", ","][..]), piece), 0..8));
    let line = line.prop_map(|(start, verb, has_verb, pieces)| {
        let rest: String = pieces.into_iter().flat_map(|(gap, piece)| [gap, piece]).collect();
        format!("{start}{} {rest}\n", if has_verb { verb } else { "" })
    });
    vec(line, 1..6).prop_map(|lines| lines.concat())
}

fn untidy_model() -> impl Strategy<Value = String> {
    let gap = select(&[" ", "\t", "    ", "\u{a0}"][..]);
    let start = select(&["", "_", "20_", "\n", "* a  note\n", "_; примечание\n"][..]);
    let end = select(&["", "_", ";why", "_;_Почему  так", "_/* aside */"][..]);
    let line =
        (start, select(&STATEMENTS[..]), end, gap).prop_map(|(start, statement, end, gap)| {
            format!("{start}{statement}{end}\n").replace('_', gap)
        });
    vec(line, 0..8)
        .prop_map(|lines| format!("generate 10\n{}Leave terminate 1\nstart 5", lines.concat()))
}

fn formatted(text: &str) -> String {
    format("model", text, Default::default()).0
}

/// Only blanks and the case of verbs may change.
fn substance(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<String>().to_uppercase()).collect()
}

fn messages(text: &str) -> Vec<(Option<usize>, bool)> {
    Model::new(text).check().iter().map(|it| (it.line(), it.is_error())).collect()
}

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_message_has_a_hint_and_points_into_the_text(text in soup()) {
        let translation = Translation::new("model", Content::Text(&text), &Options::default(), &NoFiles);
        for message in translation.diagnostics(false) {
            prop_assert!(!message.hints.is_empty(), "{message:?}");
            for span in message.span.iter().chain(message.related.iter().map(|it| &it.0)) {
                prop_assert!(text.get(span.range()).is_some(), "{message:?}");
            }
        }
    }

    #[test]
    fn formatting_any_text_keeps_its_substance_and_settles(text in soup()) {
        let once = formatted(&text);
        prop_assert_eq!(substance(&once), substance(&text));
        prop_assert_eq!(messages(&once), messages(&text));
        prop_assert_eq!(formatted(&once), once);
    }

    #[test]
    fn formatting_a_model_changes_no_result(text in untidy_model()) {
        let run = |text: &str| Model::new(text).limit(Limit::Steps, 10_000).run();
        let (once, report) = (formatted(&text), run(&text));
        prop_assert!(report.is_ok(), "{report:?}");
        prop_assert_eq!(run(&once), report);
        prop_assert_eq!(substance(&once), substance(&text));
        prop_assert_eq!(formatted(&once), once);
    }
}
