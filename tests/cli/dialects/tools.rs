//! The other commands, on models of GPSS/H.

use serde_json::{Value, json};

use super::{h, printed, words};
use crate::harness::{MODEL, example, example_text, model};

const BUSY: &str = " SIMULATE\n INTEGER &I\n REAL &Mean\n LET &Mean=3\n STORAGE S(Desk),2
 GENERATE RVEXPO(1,2),,,,,1PL\n QUEUE Line\n TEST L W(Work),3\n ENTER Desk\n DEPART Line\n SPLIT 1,Work\n PRIORITY 1,BUFFER
 PREEMPT Boss,PR\n ADVANCE 1\n RETURN Boss\n LEAVE Desk\n TERMINATE 1\nWork ADVANCE RVEXPO(2,&Mean)\n SAVEVALUE Total+,M1,XL\n TERMINATE
 DO &I=1,2\n START 20\n ENDDO\n END\n";

#[test]
fn the_shops_are_formatted_and_draw_no_warning() {
    for (name, dialect) in [("dialects/shop-h.gps", "h"), ("dialects/shop-classic.gps", "classic")]
    {
        let checked = example(name).args(&["--dialect", dialect]).run().succeeds();
        assert_eq!(checked.stderr, "", "{name}");
        assert_eq!(model(example_text(name)).gpss(&["fmt", "--check", MODEL]).status, 0, "{name}");
    }
}

#[test]
fn the_shop_rejects_a_tenth_and_works_four_minutes_in_five() {
    let said = printed(example("dialects/shop-h.gps"));
    let figure = |before: &str| -> f64 {
        said.split_once(before).unwrap().1.split([' ', '%']).next().unwrap().parse().unwrap()
    };
    // The standard errors are 9.5 and 1.1.
    assert!(
        (figure("rejected ") - 100.0).abs() < 38.0 && (figure("busy ") - 80.0).abs() < 4.4,
        "{said}"
    );
}

#[test]
fn fmt_keeps_pictures_macros_and_comments_what_they_are() {
    let text = "* top\n vchar*8 &Name\nwait startmacro\n adva #A\n endmacro\n1 function rn1,d1\n1,2\n gene ,,,1 once\nwait macro fn1
 Say bputpic lines=2,(ac1) tell\n  seize *\n* not a comment\n test e 1,1\n terminate                    no count\n end\n";
    let aligned = "\
* top
          VCHAR*8    &Name
wait      STARTMACRO
          ADVA       #A
          ENDMACRO
1         FUNCTION   rn1,d1
1,2
          GENE       ,,,1           once
wait      MACRO      fn1
Say       BPUTPIC    lines=2,(ac1)  tell
  seize *
* not a comment
          TEST       E 1,1
          TERMINATE                 no count
          END
";
    assert_eq!(model(text).gpss(&["fmt", MODEL]).succeeds().read(MODEL), aligned.as_bytes());
    let run = |text| printed(model(text).args(&["--until", "5"]));
    assert_eq!(run(text), run(aligned));
}

#[test]
fn stepping_back_and_tracing_change_no_listing() {
    let listings = |output: &str| {
        output
            .split("Relative Clock")
            .skip(1)
            .map(|it| it.split("Total Block").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let plain = listings(&model(BUSY).run().succeeds().stdout);
    assert_eq!(plain.len(), 2);
    assert_eq!(
        listings(&model(BUSY).args(&["--trace", "moves.txt"]).run().succeeds().stdout),
        plain
    );
    let script = format!("{}back 7\nnext 3\nRN1+&Mean\nrun\n", "step 1\n".repeat(150));
    assert_eq!(listings(&model(BUSY).stdin(script).gpss(&["repl", MODEL]).stdout), plain);
}

#[test]
fn the_repl_reads_what_is_typed_in_the_models_dialect() {
    let script = "INTEGER &I\nGENERATE 5\nSEIZE Clerk\nRELEASE Clerk\nTERMINATE 1\nDO &I=1,2\nSTART 1,NP\nPUTPIC (FC(Clerk))\nServed *\nENDDO\nAC1*7/2\n";
    let said = words(&h("").stdin(script).gpss(&["repl"]).stdout);
    assert_eq!(said, "Served 1 Served 2 35");
}

#[test]
fn json_names_the_dialect_and_tells_the_widths_apart() {
    let text = " GENERATE 2\n SAVEVALUE A,1\n SAVEVALUE A,2.5,XL\n SAVEVALUE 3,4,XH\n BPUTSTRING 'hello'\n TERMINATE 1\n START 1";
    let run: Value =
        serde_json::from_str(&h(text).args(&["--format", "json"]).run().succeeds().stdout).unwrap();
    assert_eq!((&run["dialect"], &run["shown"]), (&json!("h"), &json!("hello\n")));
    let savevalues = run["reports"][0]["savevalues"].as_array().unwrap().iter();
    let savevalues: Value = savevalues.map(|it| json!([it["entity"], it["value"]])).collect();
    assert_eq!(savevalues, json!([["A", 1], ["XL$A", 2.5], ["XH3", 4]]));
}

#[test]
fn an_experiment_varies_an_ampervariable_and_measures_in_the_dialect() {
    let text = " REAL &Work\n LET &Work=1\n GENERATE 10\n SEIZE A\n ADVANCE &Work\n RELEASE A\n TERMINATE 1\n START 3";
    let options =
        ["--vary", "Work=2,4", "--measure", "FT(A)*10", "--replications", "2", "--format", "csv"];
    let table = h(text).args(&options).gpss(&["experiment", MODEL]).succeeds().stdout;
    let measured: Vec<&str> = table.lines().filter(|it| it.contains("FT(A)*10")).collect();
    assert!(measured[0].contains(",20") && measured.last().unwrap().contains(",40"), "{table}");
}

#[test]
fn the_diagram_has_the_blocks_and_the_relative_jumps() {
    let text = " INTEGER &I\n GENERATE 1\n TEST E &I,0,*+2\n BLET &I=1\n TERMINATE 1";
    let dot = h(text).gpss(&["graph", MODEL, "--format", "dot"]).succeeds().stdout;
    assert!(dot.contains("BLET") && dot.contains("b2 -> b4"), "{dot}");
}

#[test]
fn a_csmp_program_is_not_taken_for_gpss() {
    for command in ["fmt", "graph", "experiment", "repl"] {
        let case = model("").file("tank.csmp", example_text("csmp/stirred-tank.csmp"));
        case.gpss(&[command, "tank.csmp"]).exits(2).says("is a CSMP program");
    }
}

#[test]
fn fmt_moves_no_word_into_a_column_that_changes_its_meaning() {
    let numbered = "1 GENERATE 5\n TRANSFER ,QUEUE\nQUEUE ADVANCE 2\n TERMINATE 1\n";
    let long = "Two SYN 2\n GENERATE 5\n ADVANCE Two\nTheEndOfTheWholeModel TERMINATE 1\n";
    for blocks in [numbered, long] {
        let text = format!("{blocks} START 1,NP\n SHOW AC1\n");
        let aligned = h(&text).gpss(&["fmt", MODEL]).succeeds().read(MODEL);
        assert_eq!(printed(h(&String::from_utf8(aligned).unwrap())), "7.0000000");
    }
}

#[test]
fn a_block_from_a_macro_or_of_two_lines_is_shown_as_itself() {
    let text = "Use STARTMACRO\n SEIZE #A\n RELEASE #A\n ENDMACRO\n GENERATE 5,_ the mean\n 2\nUse MACRO Clerk\n TERMINATE 1\n START 1,NP";
    let dot = h(text).gpss(&["graph", MODEL, "--format", "dot"]).succeeds().stdout;
    assert!(dot.contains("5,2") && dot.contains("Clerk") && !dot.contains("MACRO"), "{dot}");
    let trace = h(text).args(&["--trace", "moves.txt"]).run().succeeds().read("moves.txt");
    let trace = String::from_utf8(trace).unwrap();
    assert!(trace.contains("GENERATE 5,2") && trace.contains("RELEASE Clerk"), "{trace}");
}
