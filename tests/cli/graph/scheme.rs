//! `gpss graph --scheme`. Each expected scheme is what a course would draw for the model.

use std::collections::HashMap;

use super::{graph, texts};
use crate::harness::{Case, example_text, examples, project};

/// Each arrow as `from -label-> to`, with the lines of a node joined by `|`.
#[track_caller]
fn arrows(text: &str) -> Vec<String> {
    let dot = graph(text, &["--scheme", "--format", "dot"]).succeeds().stdout;
    let (mut nodes, mut arrows) = (HashMap::new(), Vec::new());
    for line in dot.lines().filter(|line| line.contains("label=")) {
        let label = line.split('"').nth(1).unwrap().replace("\\n", "|");
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [from, "->", to, ..] => arrows.push((from, label, to)),
            [id, shape, ..] if label.is_empty() => {
                nodes.insert(id, if shape.contains("diamond") { "*" } else { "end" }.to_owned());
            }
            [id, ..] => drop(nodes.insert(id, label)),
            [] => {}
        }
    }
    // A node is given in full where an arrow ends.
    let short = |id| nodes[id].split('|').next().unwrap();
    let full = |id| if nodes[id].starts_with("S") { &nodes[id][..] } else { short(id) };
    arrows
        .iter()
        .map(|(from, label, to)| format!("{} -{label}-> {}", full(from), nodes[to]))
        .collect()
}

#[test]
fn a_limited_queue_has_its_capacity_and_its_loss() {
    let text = "
Room  EQU 3
Desks STORAGE 2
      GENERATE (Exponential(1,0,4))
      TEST LE Q$Line,Room,Away
      QUEUE Line
      ENTER Desks
      DEPART Line
      ADVANCE 7,2
      LEAVE Desks
      SAVEVALUE Done+,1
      TERMINATE
Away  TERMINATE
      GENERATE 480
      TERMINATE 1";
    assert_eq!(
        arrows(text),
        [
            "S1|every exp(4) --> *",
            "* --> B1 Line|L = 4",
            "* -full-> Away",
            "B1 Line --> C1 Desks|t = 7 ± 2|channels: 2",
            "C1 Desks --> end"
        ]
    );
    let outcome =
        graph(text, &["--scheme"]).says("the timer (blocks 11–12)").says("records (block 8)");
    let texts = texts(&outcome.stdout);
    assert!(["Line", "L = 4", "full", "Away"].iter().all(|it| texts.contains(&it.to_string())));
}

#[test]
fn a_queue_that_feedback_enters_unchecked_has_no_capacity() {
    let text = "GENERATE 5\nTEST L Q1,2,Out\nBack QUEUE 1\nSEIZE 1\nDEPART 1\nADVANCE 4\nRELEASE 1\n\
                TRANSFER .25,,Back\nTERMINATE\nOut TERMINATE";
    let arrows = arrows(text);
    assert!(arrows.contains(&"* -Q1 < 2-> B1 1|L = ∞".to_owned()), "{arrows:?}");
    assert!(arrows.contains(&"* -0.25-> B1 1|L = ∞".to_owned()), "{arrows:?}");
}

#[test]
fn channels_that_are_tried_in_turn_are_one_branch() {
    let gates = "GENERATE 5\nGATE NU Ann,Next\nSEIZE Ann\nADVANCE 8\nRELEASE Ann\nTERMINATE\n\
                 Next TEST E F$Bob,0,Lost\nSEIZE Bob\nADVANCE 9\nRELEASE Bob\nTERMINATE\nLost TERMINATE";
    let all = "GENERATE 5\nTRANSFER ALL,First,Lost,4\nFirst SEIZE Ann\nADVANCE 8\nRELEASE Ann\nTERMINATE\n\
               SEIZE Bob\nADVANCE 9\nRELEASE Bob\nTERMINATE\nLost TERMINATE";
    for text in [gates, all] {
        let expected =
            ["* -choice 1-> C1 Ann|t = 8", "* -choice 2-> C2 Bob|t = 9", "* -busy-> Lost"];
        assert_eq!(arrows(text)[1..4], expected);
    }
}

#[test]
fn probabilities_are_multiplied_out() {
    let ends = "One TERMINATE\nTwo TERMINATE\nThree TERMINATE";
    let nested = format!("GENERATE 1\nTRANSFER .2,,One\nTRANSFER 250,Three,Two\n{ends}");
    let tabled =
        format!("Way FUNCTION RN1,D3\n.6,Three/.8,Two/1,One\nGENERATE 1\nTRANSFER FN,Way\n{ends}");
    for text in [nested, tabled] {
        assert_eq!(arrows(&text)[1..], ["* -0.6-> Three", "* -0.2-> Two", "* -0.2-> One"]);
    }
}

#[test]
fn a_storage_that_is_only_waited_in_is_a_queue() {
    let text = "Hall STORAGE 5\nGENERATE 2\nGATE SNF Hall,Lost\nQUEUE Whole\nENTER Hall\nSEIZE Till\n\
                LEAVE Hall\nADVANCE 1\nADVANCE 2,1\nRELEASE Till\nDEPART Whole\nTERMINATE\nLost TERMINATE";
    let expected =
        ["* --> B1 Whole|L = 5", "* -full-> Lost", "B1 Whole --> C1 Till|t = 1 + (2 ± 1)"];
    assert_eq!(arrows(text)[1..4], expected);
}

#[test]
fn two_flows_share_a_channel_and_its_unnamed_queue() {
    let flow = |gap, time| {
        format!("GENERATE {gap}\nSEIZE Crane\nADVANCE {time}\nRELEASE Crane\nTERMINATE\n")
    };
    assert_eq!(
        arrows(&(flow(10, 3) + &flow(20, 4))),
        [
            "S1|every 10 --> B1|L = ∞",
            "B1 --> C1 Crane|S1: t = 3|S2: t = 4",
            "C1 Crane --> end",
            "S2|every 20 --> B1|L = ∞"
        ]
    );
}

#[test]
fn a_channel_that_is_visited_twice_makes_no_false_loop() {
    let visit = |name| format!("SEIZE {name}\nADVANCE 1\nRELEASE {name}\n");
    let arrows =
        arrows(&format!("GENERATE 9\n{}TERMINATE", ["Arm", "Lathe", "Arm"].map(visit).concat()));
    assert_eq!(arrows.iter().filter(|it| it.ends_with("C1 Arm|t = 1|shared")).count(), 2);
    assert_eq!(arrows.len(), 7);
}

#[test]
fn a_service_names_what_is_sure_to_be_kept_and_says_if_its_time_depends_on_the_route() {
    let text = "GENERATE 9\nSEIZE Bay\nTRANSFER .5,,Pay\nSEIZE Cart\nADVANCE 1\nPay SEIZE Till\n\
                TEST G M1,5,Serve\nSAVEVALUE Late+,1\nServe ADVANCE 2\nRELEASE Till\nSEIZE Door\n\
                TRANSFER .5,,Go\nADVANCE 3\nGo RELEASE Door\nRELEASE Bay\nTERMINATE";
    let arrows = arrows(text);
    for node in ["C3 Till|t = 2|keeps Bay", "C4 Door|t = 3 (by route)|keeps Bay"] {
        assert!(arrows.iter().any(|it| it.ends_with(node)), "{arrows:?}");
    }
}

#[test]
fn a_user_chain_leads_where_it_is_unlinked_to() {
    let text = "GENERATE ,,,4\nRest ADVANCE 9\nLINK Jobs,LIFO,Work\nWork SEIZE Cpu\nADVANCE 2\nRELEASE Cpu\n\
                UNLINK Jobs,Work,1\nTRANSFER ,Rest";
    assert_eq!(
        arrows(text),
        [
            "S1|4 at once --> t = 9",
            "t = 9 --> B1 Jobs|L = ∞|last in, first out",
            "B1 Jobs --> C1 Cpu|t = 2",
            "C1 Cpu --> t = 9"
        ]
    );
}

#[test]
fn what_cannot_be_drawn_is_said() {
    let text = "GENERATE 1\nASSIGN 1,(RN1@2+7)\nSEIZE 1\nADVANCE 1\nRELEASE 1\nTRANSFER P,1\nTERMINATE\n\
                TERMINATE\nGENERATE 50\nFUNAVAIL 1\nADVANCE 5\nFAVAIL 1\nTERMINATE";
    (graph(text, &["--scheme"]).succeeds().says("can tell the way (block 6)"))
        .says("leads to (blocks 7–8)")
        .says("moved (blocks 10, 12)")
        .says("nor are served (blocks 9, 11, 13)");
    graph("GENERATE 1\nTERMINATE 1", &["--scheme"]).succeeds().says("no queues or channels");
    let long = format!("GENERATE 1\n{}TERMINATE", "BUFFER\n".repeat(2000));
    graph(&long, &["--scheme"]).succeeds().says("only the first 2000 blocks");
}

#[test]
fn every_example_has_a_scheme_or_no_blocks() {
    for name in examples() {
        let outcome = graph(&example_text(&name), &["--scheme"]);
        match outcome.status {
            0 => assert!(texts(&outcome.stdout).contains(&"S1".to_owned()), "{name}"),
            _ => drop(outcome.fails("no blocks")),
        }
    }
}

#[test]
fn the_scheme_in_the_docs_is_current() {
    let shop = project("models/shop.gps");
    let drawn = Case::new().gpss(&["graph", "--scheme", shop.to_str().unwrap()]).succeeds().stdout;
    let stored = std::fs::read_to_string(project("docs/scheme.svg")).unwrap();
    assert!(drawn == stored, "run `gpss graph models/shop.gps --scheme --output docs/scheme.svg`");
}
