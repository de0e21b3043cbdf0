//! `gpss run --format`. Expected values come from hand calculation.

mod browser;
mod data;
mod honesty;
mod page;
mod typed;

/// Arrivals at 3, 6, 9 and so on, and services over 3–7, 7–11 and 11–15. The run ends at 14, so
/// the waits are 0, 1, 2, and 2 so far.
const DESK: &str = "
Waits    QTABLE    Line,0,1,3
Grid     MATRIX    ,2,3
         GENERATE  3
         QUEUE     Line
Take     SEIZE     Clerk
         DEPART    Line
         ADVANCE   4
         RELEASE   Clerk
         TERMINATE
         GENERATE  14
         MSAVEVALUE Grid,2,1,7
         TERMINATE 1
         START     1
";

/// Strings that a browser or a spreadsheet would act on.
const MARKUP: &str = r#"
GENERATE  1 ; <i>comment</i>
SAVEVALUE Tag,"</script><img src=x onerror=alert(1)>&amp;"
SAVEVALUE Формула,"=1+2"
TERMINATE 1
START     1
SHOW      X$Tag
"#;
