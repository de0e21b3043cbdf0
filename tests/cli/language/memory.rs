//! Every way in which a run can grow ends at the limit on memory.

use crate::harness::{Case, model};

fn limited(text: &str) -> Case {
    model(text).args(&["--limit", "memory=4e6"])
}

#[test]
fn each_kind_of_growth_is_refused_by_name() {
    for (blocks, consumer) in [
        ("LINK Heap,FIFO", "transactions"),
        ("ASSIGN 1,60\nMore ASSIGN (P1+1),1\nLOOP 1,More\nLINK Heap,FIFO", "transactions"),
        ("SPLIT 1000000\nLINK Heap,FIFO", "transactions"),
        ("SAVEVALUE XN1,(Copies(\"x\",100000))", "strings"),
        ("JOIN Seen,XN1", "entities"),
        ("PLUS (Uniform(XN1,0,1))", "entities"),
        ("OPEN \"\",XN1\nWRITE AC1,XN1", "open data streams"),
    ] {
        let text = format!("GENERATE 1\n{blocks}\nTERMINATE\nGENERATE 1e6\nTERMINATE 1\nSTART 1");
        limited(&text)
            .run()
            .fails("more than 4000000 bytes of memory")
            .says(consumer)
            .says("--limit memory");
    }
}

#[test]
fn a_large_piece_is_refused_before_it_is_made() {
    limited("Big MATRIX ,1000,1000\nSHOW 1").run().fails("this alone would take 16000000");
    let reader = limited("SHOW Open(1,\"lines.txt\")").file("lines.txt", "\n".repeat(100_000));
    reader.run().fails("bytes of memory");
}

#[test]
fn what_is_freed_does_not_count() {
    // 20,000 strings of 10,000 bytes, one at a time.
    let text = "GENERATE 1\nASSIGN 1,(Copies(\"x\",10000))\nJOIN Inside\nTERMINATE 1\nSTART 20000";
    assert_eq!(limited(text).run().succeeds().clock(), 20_000.0);
}

#[test]
fn a_report_that_would_spell_out_too_much_is_refused() {
    let shared = "Text EQU (Copies(\"x\",100000))\nAll MATRIX ,100,100\nINITIAL All,Text\nREPORT";
    limited(shared).run().fails("the report is too large");
    let crowd = "GENERATE ,,,5000\nASSIGN 1,1\nASSIGN 2,1\nASSIGN 3,1\nASSIGN 4,1\nASSIGN 5,1\nADVANCE 9\nTERMINATE
        GENERATE 1\nTERMINATE 1\nSTART 1";
    limited(crowd).run().fails("--no-chains");
    assert_eq!(limited(crowd).args(&["--no-chains"]).run().succeeds().clock(), 1.0);
}
