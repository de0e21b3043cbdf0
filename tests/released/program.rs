//! A program for the library as first released. It must compile and pass unchanged.

use std::error::Error;

use gpss::{Limit, Message, Model};

/// Arrivals at 10, 20, 30…, each of which stays for 4.
const SHOP: &str = "GENERATE 10\nADVANCE 4\nTERMINATE 1\n";

fn clock(count: u64) -> Result<String, Box<dyn Error + Send + Sync>> {
    Ok(Model::new(format!("{SHOP}START {count},NP\nSHOW AC1")).run()?)
}

/// The first two figures under the heading of a report.
fn period(report: &str) -> Vec<&str> {
    let line = report.lines().skip_while(|line| !line.contains("START TIME")).nth(1);
    line.unwrap_or_default().split_whitespace().take(2).collect()
}

#[test]
fn a_model_runs_by_count_or_by_time() {
    assert_eq!(clock(5).unwrap(), "54.0000000\n");
    let model: Model = Model::new(SHOP.as_bytes());
    assert_eq!(period(&model.clone().start(3).run().unwrap()), ["0.000", "34.000"]);
    assert_eq!(period(&model.until(25.5).run().unwrap()), ["0.000", "25.500"]);
}

#[test]
fn messages_have_a_line_and_a_severity() {
    let model = Model::new("GENERATE 10\nADVANSE 4\nTERMINATE 1\nSTART 1");
    let messages: Vec<Message> = model.check();
    assert_eq!((messages[0].line(), messages[0].is_error()), (Some(2), true));
    assert!(messages[0].to_string().starts_with("line 2: "));
    assert_eq!(model.run(), Err(messages[0].clone()));
    let warned = Model::new("GENERATE 20\nADVANCE 2,6\nTERMINATE 1\nSTART 1").check();
    assert_eq!((warned[0].line(), warned[0].is_error()), (Some(2), false));
}

#[test]
fn limits_can_be_moved() {
    // Ten are inside when the first leaves.
    let model = Model::new("GENERATE 1\nADVANCE 9.5\nTERMINATE 1\nSTART 1,NP");
    assert!(model.clone().limit(Limit::Transactions, 5).run().unwrap_err().is_error());
    let all = [
        Limit::File,
        Limit::Calls,
        Limit::Cells,
        Limit::Entities,
        Limit::String,
        Limit::Transactions,
        Limit::Steps,
    ];
    let model = all.into_iter().fold(model, |model, limit| model.limit(limit, 100_000));
    assert_eq!(model.run(), Ok(String::new()));
}

#[test]
fn the_types_keep_their_traits() {
    fn shared<T: Clone + std::fmt::Debug + Send + Sync + 'static>(it: T) -> T {
        std::thread::spawn(move || it).join().unwrap()
    }
    let message = shared(Model::new("SHOW 1/0")).run().unwrap_err();
    assert_eq!(shared(message.clone()), message);
    assert_eq!(shared(Limit::Steps), Limit::Steps);
}
