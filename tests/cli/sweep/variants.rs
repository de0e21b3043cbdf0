//! Where the scenarios come from.

use super::{SUM, call, json, sweep};
use crate::harness::{Case, Outcome, model};

#[track_caller]
fn csv(options: &str) -> String {
    sweep(SUM, &format!("{options} -m AC1 --format csv")).succeeds().stdout
}

fn from_file(table: impl AsRef<[u8]>) -> Outcome {
    call(model(SUM).file("v.csv", table), "sweep model.gps --scenarios v.csv -m AC1 --format csv")
}

fn two_models() -> Case {
    model(SUM)
        .file("slow.gps", SUM.replace("GENERATE A", "GENERATE (2#A)"))
        .file("v.csv", "A;B\n1;5\n2;7")
}

#[test]
fn names_make_a_grid_or_change_together() {
    assert_eq!(csv("--vary A=1,2 --vary B=5,7"), "A,B,AC1\n1,5,15\n1,7,17\n2,5,25\n2,7,27\n");
    assert_eq!(csv("--vary A=1,2 --vary B=5,7 --together"), "A,B,AC1\n1,5,15\n2,7,27\n");
    assert_eq!(
        csv("--vary A=1,2 --vary B=0,5 --start 3,4 --together a,START"),
        "A,START,B,AC1\n1,3,0,3\n1,3,5,8\n2,4,0,8\n2,4,5,13\n"
    );
    sweep(SUM, "--vary A=1..3 --vary B=5,7 --together")
        .exits(2)
        .says("`A` has 3 values and `B` has 2");
    sweep(SUM, "--vary A=1..3 --together A,C").exits(2).says("`C`");
}

#[test]
fn the_count_varies_also_in_a_model_with_no_start() {
    assert_eq!(csv("--vary START=2..3"), "START,AC1\n2,2\n3,3\n");
    let outcome = sweep("GENERATE 2\nTERMINATE 1", "--start 1,1e3 -m AC1 --format csv");
    assert_eq!(outcome.succeeds().stdout, "START,AC1\n1,2\n1000,2000\n");
    for options in ["--start 10,000", "--start 0", "--vary START=1.5", "--start 5 --vary START=1,2"]
    {
        sweep(SUM, options).exits(2);
    }
}

#[test]
fn a_table_is_read_as_spreadsheets_save_it() {
    for table in [
        "A,B\n1.5,5\n2,7\n",
        "\u{feff}A;B;\r\n1,5;5;\r\n2,00;7;\r\n;;\r\n",
        "sep=;\nVariants of the task;\n\nA;B\n1,5;5\n2;7",
        "A;1,5;2\nB;5;7",
        "A\tB\n1,5\t5\n2\t7",
        "A  B\n1.5  5\n2  7",
        "\"A\",\"B\"\n\"1,5\",\"5\"\n\"2\",\"7\"",
    ] {
        assert_eq!(from_file(table).succeeds().stdout, "A,B,AC1\n1.5,5,20\n2,7,27\n", "{table:?}");
    }
    assert_eq!(from_file("A, B\n1,5\n2,7").succeeds().stdout, "A,B,AC1\n1,5,15\n2,7,27\n");
}

#[test]
fn a_column_of_words_or_of_variant_numbers_labels_the_rows() {
    let table =
        encoding_rs::WINDOWS_1251.encode("Вариант;Режим;A;START\n7;будни;2;3\n8;выходные;4;5").0;
    let expected = "Вариант,Режим,A,START,AC1\n7,будни,2,3,6\n8,выходные,4,5,20\n";
    assert_eq!(from_file(table).succeeds().stdout, expected);
    let case = model(SUM.replace('B', "Run")).file("v.csv", "Run\n5\n");
    let outcome = call(case, "sweep model.gps --scenarios v.csv -m AC1 --format csv");
    assert_eq!(outcome.succeeds().stdout, "Run,AC1\n5,15\n");
}

#[test]
fn the_last_of_a_series_of_chances_is_certainty() {
    let text = "A EQU 0.5\nGENERATE 1\nTRANSFER A,,Out\nTERMINATE 1\nOut TERMINATE 1\nSTART 50";
    for options in ["--vary A=0.5..1:0.5", "--vary A=0.5,1", "--scenarios v.csv"] {
        let case = model(text).file("v.csv", "A\n0,5\n1");
        let outcome = call(case, &format!("sweep model.gps {options} -m N$Out --format csv"));
        assert!(outcome.succeeds().stdout.ends_with("\n1.0,50\n"), "{options}");
    }
}

#[test]
fn a_whole_level_becomes_a_real_only_where_it_is_a_chance() {
    let text = "A EQU 0.5\nGENERATE 1\nTRANSFER (1-A),,Out\nTERMINATE 1\nOut TERMINATE 1\nSTART 50";
    let outcome = sweep(text, "--vary A=0,0.5,1 -m N$Out --format csv").succeeds();
    assert!(outcome.stdout.starts_with("A,N$Out\n0.0,50\n") && outcome.stdout.ends_with("\n1,0\n"));
    assert_eq!(outcome.stderr, "");
    assert_eq!(csv("--vary A=0.5..1:0.5"), "A,AC1\n0.5,5\n1,10\n");
}

#[test]
fn an_integer_chance_of_one_is_warned_of_however_it_is_given() {
    let blocks = "GENERATE 1\nTRANSFER CHANCE,,Out\nTERMINATE 1\nOut TERMINATE 1\nSTART 5";
    for (definition, chance) in
        [("A EQU 0.5", "A"), ("A VARIABLE 0.5", "V$A"), ("INITIAL X$A,0.5", "X$A")]
    {
        let text = format!("{definition}\n{}", blocks.replace("CHANCE", chance));
        call(model(&text), "run model.gps --set A=1").succeeds().says("one-in-a-thousand");
        sweep(&text, "--vary A=0,1").succeeds().says("with A=1: this probability is the integer 1");
        assert_eq!(call(model(&text), "run model.gps --set A=1.0").succeeds().stderr, "");
    }
}

#[test]
fn every_scenario_is_linted() {
    let text = "A EQU 5\nGENERATE 10\nADVANCE A,3\nTERMINATE\nGENERATE 1\nTERMINATE 1\nSTART 1";
    let warning = "with A=2: `2,3` means 2 plus or minus 3, which can be negative";
    let outcome = sweep(text, "--vary A=4,2,1 --format json").says(warning);
    assert_eq!(outcome.stderr.matches("wide-spread").count(), 1);
    assert!(outcome.stdout.contains(&format!("{warning} (line 3)")), "{}", outcome.stdout);
    call(model(text), "experiment model.gps --vary A=4,2").says(warning);
    assert_eq!(sweep(text, "--vary A=4,2 --silence wide-spread").stderr, "");
}

#[test]
fn values_that_blanks_have_parted_are_no_models() {
    sweep(SUM, "--vary A=1 2 3").exits(2).says("commas and no blanks");
}

#[test]
fn a_model_has_no_figures_for_an_entity_of_another() {
    let case = ["One", "Two"].iter().fold(Case::new(), |case, name| {
        let text =
            format!("GENERATE 2\nSEIZE {name}\nADVANCE 2\nRELEASE {name}\nTERMINATE 1\nSTART 1");
        case.file(&format!("{name}.gps"), text)
    });
    let table = call(case, "sweep One.gps Two.gps --format csv").succeeds().stdout;
    assert!(table.ends_with("\nOne.gps,4,0.5,\nTwo.gps,4,,0.5\n"), "{table}");
}

#[test]
fn a_workbook_is_read_from_its_first_sheet() -> Result<(), rust_xlsxwriter::XlsxError> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write(0, 0, "The variants of the task")?.write_row(2, 1, ["Режим", "A", "B"])?;
    sheet
        .write(3, 1, "a \"b\"")?
        .write_row(3, 2, [1.125, 5.0])?
        .write(4, 1, "c")?
        .write(4, 2, 2)?;
    sheet.write(4, 3, rust_xlsxwriter::Formula::new("D4+2").set_result("7"))?;
    book.add_worksheet().write(0, 0, "other")?;
    let bytes = book.save_to_buffer()?;
    let expected = "Режим,A,B,AC1\n\"a \"\"b\"\"\",1.125,5,16.25\nc,2,7,27\n";
    assert_eq!(from_file(&bytes).succeeds().stdout, expected);
    from_file(&bytes[..bytes.len() / 2]).exits(2).says("save the sheet as CSV");
    Ok(())
}

#[test]
fn a_row_that_is_passed_over_is_named() {
    from_file("Name;A\nfirst;?\nsecond;2\nthird;3")
        .succeeds()
        .says("line 2: this row has no numbers");
}

#[test]
fn a_faulty_table_is_refused_with_its_line() {
    for (table, reason) in [
        ("A;B\n1;5\n2;", "line 3: `B` has no value"),
        ("A;B\n1;5\n2;7 min", "line 3: `7 min` is not a number"),
        ("A;B\n1;5 min\n2;7", "`5 min`"),
        ("A;B\n1;five\n2;7", "line 2: `five` is not a number"),
        ("A;C\n1;5", "`C`"),
        ("A;A\n1;5", "twice"),
        ("A;;B\n1;2;5", "column 2 has no heading"),
        ("1;5\n2;7", "no row of names"),
        ("A;B\n", "no row of names"),
        ("", "no row of names"),
    ] {
        from_file(table).exits(2).says(reason);
    }
    let case = model(SUM).file("v.csv", "A\n1");
    call(case, "sweep model.gps --scenarios v.csv -o v.csv").exits(2).says("overwrite");
}

#[test]
fn several_models_are_compared() {
    let outcome = call(two_models(), "sweep model.gps slow.gps --vary A=1,3 -m AC1 --format csv");
    let expected = "model,A,AC1\nmodel.gps,1,10\nmodel.gps,3,30\nslow.gps,1,20\nslow.gps,3,60\n";
    assert_eq!(outcome.succeeds().stdout, expected);
    let case = two_models().file("other.gps", "A EQU 1\nGENERATE A\nTERMINATE 1\nSTART 1");
    call(case, "sweep model.gps other.gps -m B").exits(2).says("the model is `other.gps`");
    let case = two_models()
        .file("bad.gps", format!("\n\n\n\n\n\n\n\n{SUM}").replace("ADVANCE B", "ADVANCE (B-1)"));
    call(case, "sweep model.gps bad.gps").fails("(line 12)").says("gpss run bad.gps\n");
}

#[test]
fn an_experiment_takes_them_all_and_its_parts_merge() {
    let words = "experiment model.gps slow.gps --scenarios v.csv --start 1,10 -n 2 --minimize AC1";
    let whole = call(two_models(), &format!("{words} --format json"));
    let part =
        |number| call(two_models(), &format!("{words} --shard {number}/2")).succeeds().stdout;
    let parts = Case::new().file("1.json", part(1)).file("2.json", part(2));
    assert_eq!(call(parts, "merge 1.json 2.json --format json").succeeds().stdout, whole.stdout);

    let scenarios = json(whole)["scenarios"].as_array().unwrap().clone();
    let means =
        Vec::from_iter(scenarios.iter().map(|it| it["statistics"][0]["mean"].as_f64().unwrap()));
    assert_eq!(means, [6.0, 15.0, 9.0, 27.0, 7.0, 25.0, 11.0, 47.0]);
    assert_eq!(
        scenarios[7]["settings"].to_string(),
        r#"{"model":"slow.gps","A":2,"B":7,"START":10}"#
    );
    call(two_models(), &format!("{words} --format html")).succeeds();

    let damaged = part(1).replace("\"points\":[[0,0,0,0]", "\"points\":[[0,9,0,0]");
    call(Case::new().file("1.json", damaged), "merge 1.json").exits(2).says("damaged");
}
