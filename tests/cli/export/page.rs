//! The HTML report, as text.

use super::{DESK, MARKUP};
use crate::harness::{model, project, run};

#[track_caller]
pub fn page(text: &str) -> String {
    model(text).args(&["--format", "html"]).run().succeeds().stdout
}

pub fn moves(page: &str) -> &str {
    page.split("data-moves=\"").nth(1).unwrap().split('"').next().unwrap()
}

#[test]
fn it_has_the_tables_the_charts_and_the_bottleneck() {
    let page = page(DESK);
    for part in [
        "<tr><td>CLERK<td>3<td>0.786<td>3.667",
        ">Contents of queue Line<",
        ">WAITS: mean 1.000, deviation 1.000<",
        "facility CLERK, with the highest utilization: 78.6%",
        ">3 bottleneck<",
    ] {
        assert!(page.contains(part), "no {part} in\n{page}");
    }
}

#[test]
fn the_bottleneck_is_found_under_a_number_or_a_name() {
    let text = "Big EQU 2\nGENERATE 10\nSEIZE 1\nADVANCE 1\nRELEASE 1\nSEIZE 2\nADVANCE 2\n\
                RELEASE 2\nSEIZE Big\nRELEASE Big\nTERMINATE 1\nSTART 5";
    assert_eq!(page(text).matches(">5 bottleneck<").count(), 2);
}

#[test]
fn a_block_that_computes_its_facility_may_be_the_bottleneck() {
    let text = "GENERATE 10\nASSIGN 1,2\nSEIZE P1\nADVANCE 1\nRELEASE P1\nTERMINATE 1\nSTART 5";
    assert_eq!(page(text).matches(">5 bottleneck?<").count(), 1);
}

#[test]
fn the_replay_is_of_the_run_since_the_last_clear() {
    let text = "GENERATE 10\nADVANCE 4\nTERMINATE 1\nSTART 5\nCLEAR\nSTART 2";
    let page = page(text);
    assert_eq!(moves(&page), "1,1,10 2 -3,,14 1,2,20 2 -3,,24");
    assert!(page.contains("<h2>Report 1: time 0 to 54<"));
}

#[test]
fn recording_changes_no_result() {
    for name in ["models/shop.gps", "models/continuous/tank.gps", "tests/cli/graph/plant.gps"] {
        let text = std::fs::read_to_string(project(name)).unwrap();
        let (page, plain) = (page(&text), run(&text));
        let blocks = page.rsplit("<caption>Blocks<").next().unwrap().split("</table>").next();
        let rows = blocks.unwrap().lines().filter(|line| line.starts_with("<tr>"));
        let counts = |row: &str, gap| row.rsplit(gap).take(3).collect::<Vec<_>>().join(" ");
        let expected: Vec<_> = plain.section("LABEL").iter().map(|it| counts(it, " ")).collect();
        assert_eq!(rows.map(|it| counts(it, "<td>")).collect::<Vec<_>>(), expected, "{name}");
    }
}

#[test]
fn a_trace_can_be_written_at_the_same_time() {
    let both = model(DESK).args(&["--format", "html", "--trace"]).run().succeeds();
    assert_eq!(both.says("transaction 1 enters").stdout, page(DESK));
}

#[test]
fn an_error_stop_leaves_the_replay_that_led_to_it() {
    let case = model("GENERATE 1\nRELEASE Desk\nTERMINATE 1\nSTART 1");
    let page = case.args(&["--format", "html"]).run().exits(1).stdout;
    assert!(page.contains("Error stop: ") && moves(&page).starts_with("1,1,1"), "{page}");
}

#[test]
fn the_models_text_is_no_markup() {
    let page = page(MARKUP);
    assert!(!page.contains("<img") && !page.contains("<i>"));
    assert_eq!(page.matches("</script>").count(), 1);
    assert!(page.contains("\">&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;&amp;amp;"));
}

#[test]
fn a_long_run_of_a_large_model_stays_under_two_megabytes() {
    let station = |n| {
        format!(
            "S{n}x STORAGE 9\nT{n}x TABLE M1,0,0.01,3000\nQUEUE {n}\nENTER S{n}x\nDEPART {n}\n\
             ADVANCE 8.3,8\nLEAVE S{n}x\nTABULATE T{n}x\nMARK\nSAVEVALUE {n},\"{}\"\n",
            "<".repeat(150)
        )
    };
    let shows = format!("SHOW \"{}\"\n", "'".repeat(200)).repeat(100);
    for (stations, runs) in [(40, "START 150\n".repeat(4)), (1000, "START 1".to_owned())] {
        let line: String = (1..=stations).map(station).collect();
        let limit = if stations > 100 { 5 } else { 1000 };
        let page = page(&format!("GENERATE 1,1,,{limit}\n{line}TERMINATE 1\n{runs}\n{shows}"));
        assert!(page.len() < 2_000_000, "{} bytes", page.len());
        assert_eq!(page.contains("the first 30000 moves"), stations == 40);
    }
}

#[test]
fn it_has_the_listing_the_scheme_and_the_standard_report() {
    let page = page(DESK);
    let take = r#"<span>Take     <span class="keyword">SEIZE</span>     Clerk</span>"#;
    assert!(page.contains(take) && page.contains(">Queueing scheme of model<"));
    for line in run(DESK).stdout.lines() {
        assert!(page.contains(line.trim_end()), "no {line:?}");
    }
}
