//! Warnings and hints: each is given where it helps, and not where it would mislead.

use crate::harness::model;

const END: &str = "\n TERMINATE 1\n START 10";

fn said(text: &str) -> String {
    model(format!("{text}{END}")).check().stderr
}

#[track_caller]
fn assert_says(part: &str, texts: &[&str]) {
    for text in texts {
        assert!(said(text).contains(part), "no {part:?} for\n{text}\nin\n{}", said(text));
    }
}

#[track_caller]
fn assert_quiet(texts: &[&str]) {
    texts.iter().for_each(|text| assert_eq!(said(text), "", "{text}"));
}

#[test]
fn signs_from_the_cyrillic_layout_are_named() {
    assert_says("write `7,2`", &["GENERATE 7б2", " SIMULATE\n GENERATE 7б2\n END"]);
    assert_says("write `0.5`", &["GENERATE 0ю5"]);
    assert_says("write `6,FN$Gap`", &["GENERATE 6бFN$Gap"]);
    assert_says("layout gives for `#`", &["GENERATE (2№3)", "Gap VARIABLE 2№3\nGENERATE 1"]);
    assert_says("a number has no unit", &["GENERATE 7байт"]);
}

#[test]
fn a_textbooks_function_is_not_replaced_by_two_points() {
    assert_says("`(Exponential(1,0,6))`", &["GENERATE 6,FN$EXPON", "GENERATE 6,FN$Xpdis"]);
    assert_says("`(Normal(1,mean,sd))`", &["GENERATE (9+FN$Snorm)"]);
}

#[test]
fn a_title_may_have_words_that_resemble_verbs() {
    let titles = [
        "corner shop model*",
        "CORNER SHOP MODEL",
        "Barber shop",
        "Repair shop, variant 3",
        "Queues at a bank",
        "Single server model",
        "Model of a queue",
    ];
    for title in titles {
        let outcome = model(format!("{title}\nGENERATE 5{END}")).run().succeeds();
        assert_eq!(outcome.says("taken for a title").clock(), 50.0);
    }
    for slip in ["Genrate Gap", "Come genrate 5", "Pool storge Size", "Sieze Clerk", "Shw (1)"] {
        model(format!("{slip}\nGENERATE 5{END}")).check().fails("is not a block or a command");
    }
}

#[test]
fn a_population_may_store_its_size() {
    assert_quiet(&[
        "GENERATE ,,,4\nSAVEVALUE Fleet,4",
        "GENERATE ,,,4\nSAVEVALUE Price,7",
        "GENERATE 5,,,40\nSAVEVALUE Fleet,40",
    ]);
    assert_says("[same-constant]", &["GENERATE 5,,,40\nSAVEVALUE Takings,3"]);
}

#[test]
fn a_table_that_nothing_fills_is_named() {
    let table = "Stay TABLE M1,0,2,10\n GENERATE 5";
    assert_says("no TABULATE names table `Stay`", &[table]);
    let numbered =
        model(format!("2 TABLE M1,0,2,10\n3 TABLE M1,0,2,10\n GENERATE 5\n TABULATE 3{END}"));
    let stderr = numbered.args(&["--dialect", "h"]).check().says("names table 2").stderr;
    assert_eq!(stderr.matches("warning").count(), 1);
    assert_quiet(&[
        &format!("{table}\nTABULATE Stay"),
        &format!("Stay EQU 1\n{table}\nTABULATE 1"),
        &format!("{table}\nASSIGN 1,Stay\nTABULATE P1"),
        "Yield_Residuals TABLE ,-5,1,10\nGENERATE 5",
    ]);
}

#[test]
fn a_gap_that_depends_on_the_clock_is_named() {
    let with_rate = |rest: &str| format!("Rate FUNCTION (AC1@960),D2\n480,.002/960,1\n{rest}");
    assert_says(
        "[varying-rate]",
        &[
            &with_rate("GENERATE (Exponential(1,0,1/FN$Rate))"),
            &with_rate("Gap VARIABLE 1/FN$Rate\nGENERATE V$Gap,.5"),
            &with_rate("GENERATE ,,,1\nNext ADVANCE (Exponential(1,0,1/FN$Rate))\nSPLIT 1,Next"),
            "GENERATE (Exponential(1,0,5+4#Sin(C1)))",
            " SIMULATE\n1 FUNCTION C1,D2\n480,500/960,1\n GENERATE RVEXPO(1,FN1)\n TERMINATE 1\n END",
        ],
    );
    assert_quiet(&[
        &with_rate(
            "GENERATE (Exponential(1,0,1))\nTEST L (Uniform(1,0,1)),FN$Rate,Out\nADVANCE 1\nOut MARK",
        ),
        &with_rate("GENERATE 5\nADVANCE (1/FN$Rate)"),
        "GENERATE ,,,1\nNext ADVANCE (24-AC1@24)\nSPLIT 1,Next",
    ]);
}

#[test]
fn initial_loads_no_file() {
    assert_says(
        "INITIAL loads no file",
        &["Rate MATRIX ,2,2\nINITIAL Rate,\"Rates.CSV\"\nGENERATE 5"],
    );
    assert_quiet(&["INITIAL X$File,\"rates.csv\"\nGENERATE 5"]);
}

#[test]
fn a_probability_finer_than_thousandths_is_named_where_it_matters() {
    let choice = |chance: &str| format!("GENERATE 5\nTRANSFER {chance},,Out\nADVANCE 1\nOut MARK");
    assert_says("0.0001 acts as 0.001", &[&choice(".0001")]);
    assert_says("0.9995 acts as 1", &[&choice(".9995")]);
    assert_quiet(&[&choice(".3333"), &choice(".07"), &choice("5")]);
}

#[test]
fn the_x_of_a_point_may_be_an_expression() {
    for first in ["(1+1)", "Two#1", "X$Two", "Abs(-2)", "-(0-2)"] {
        let text = format!(
            "Two EQU 2\nINITIAL X$Two,2\nStep FUNCTION 3,D3\n{first},10/\n(2#2),20/9,40\nSHOW FN$Step"
        );
        assert_eq!(model(text).run().succeeds().shown()[0].parse(), Ok(20.0), "{first}");
    }
}

#[test]
fn clear_takes_its_off_after_a_comma_too() {
    let outcome = model("INITIAL X1,7\nCLEAR ,OFF\nSHOW X1\nCLEAR ,ON\nSHOW X1").run().succeeds();
    assert_eq!(
        outcome.shown().iter().map(|it| it.parse().unwrap()).collect::<Vec<f64>>(),
        [7.0, 0.0]
    );
}
