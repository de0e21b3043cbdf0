//! The statements from which models are made. `{name}` stands for any form of that rule.
//!
//! A model may rightly run for ages, with tiny delays, a huge count or an experiment that never
//! ends. That is no hang, so `delay`, `interval`, `rate`, `threshold` and `few` are kept tame and
//! no loop calls DoCommand. Every other operand may have any value.

/// Defines every name that the rules use, and makes transactions that have parameters.
pub const FRAME: &str = "\
Pool STORAGE 3
Tank STORAGE 1
Grid MATRIX ,3,3
Times TABLE M1,0,1,5
Waits QTABLE 1,0,1,5
Curve FUNCTION RN1,C2
0,1/1,3
Sum VARIABLE X1+1
Truth BVARIABLE X1'E'0
Level EQU 1
{definition}
PROCEDURE Work(Arg) BEGIN
TEMPORARY Own;
TEMPORARY MATRIX Local[2,2];
Own = 1;
{statement}
Finish: RETURN Own;
END;
EXPERIMENT Trial(Line) BEGIN
DoCommand(Line);
DoCommand(\"START 2\");
END;
GENERATE 1,,,20
ASSIGN 1,1
ASSIGN 2,2
{block}
{last} TERMINATE 1
START 8
{command}
";

pub fn forms(rule: &str) -> &'static [&'static str] {
    match rule {
        "block" => BLOCKS,
        "definition" => DEFINITIONS,
        "command" => COMMANDS,
        "statement" => STATEMENTS,
        "expr" => EXPRESSIONS,
        "call" => CALLS,
        "sna" => SNAS,
        _ => operand_forms(rule),
    }
}

const BLOCKS: &[&str] = &[
    "ADVANCE {delay}",
    "ADOPT {count}",
    "ALTER {entity},{limit},{attribute},{value}",
    "ALTER {relation} {entity},{limit},{attribute},{value},{attribute},{value},{exit}",
    "ALTER {extreme} {entity},{limit},{attribute},{value},{attribute}",
    "ASSEMBLE {count}",
    "ASSIGN {entity}{sign},{value}",
    "ASSIGN {entity}{sign},{value},Curve",
    "BUFFER",
    "CLOSE {entity},{entity},{exit}",
    "COUNT {relation} {entity},{entity},{entity},{value},{class}",
    "COUNT {state} {entity},{entity},{entity}",
    "DEPART {entity},{count}",
    "DISPLACE {transaction},{place},{entity},{exit}",
    "ENTER {storage},{count}",
    "EXAMINE {entity},,{place}",
    "EXAMINE {entity},{value},{place}",
    "EXECUTE {place}",
    "FAVAIL {entity}",
    "FUNAVAIL {entity},{fate},{entity},{fate},{waiting}",
    "GATE {state} {entity},{exit}",
    "GATE S{storage_state} {storage},{exit}",
    "GATE {matching} {place},{exit}",
    "GATHER {count}",
    "GENERATE {interval},{limit_or_none},{few}",
    "INDEX {entity},{value}",
    "INTEGRATION Level,{switch}",
    "JOIN {entity}",
    "JOIN {entity},{value}",
    "LEAVE {storage},{count}",
    "LINK {entity},{order},{exit}",
    "LOGIC {logic} {entity}",
    "LOOP {entity},{place}",
    "MARK",
    "MARK {entity}",
    "MATCH {place}",
    "MSAVEVALUE Grid{sign},{count},{count},{value}",
    "OPEN {text},{entity},{exit}",
    "PLUS ({expr}),{entity}",
    "PREEMPT {entity},{mode},{exit},{entity}",
    "PREEMPT {entity},{mode},{place},,RE",
    "PRIORITY {value}",
    "PRIORITY {value},BU",
    "QUEUE {entity},{count}",
    "READ {entity},{entity},{exit}",
    "RELEASE {entity}",
    "REMOVE {entity}",
    "REMOVE {entity},,{value},,,{exit}",
    "REMOVE {relation} {entity},{limit},,{attribute},{value},{exit}",
    "REMOVE {extreme} {entity},{limit},,{attribute}",
    "RETURN {entity}",
    "SAVAIL {storage}",
    "SAVEVALUE {entity}{sign},{value}",
    "SCAN {relation} {entity},{attribute},{value},{attribute},{entity},{exit}",
    "SCAN {extreme} {entity},{attribute},,{attribute},{entity},{exit}",
    "SEEK {count},{entity}",
    "SEIZE {entity}",
    "SEIZE {entity}\nADVANCE {delay}",
    "SELECT {relation} {entity},{entity},{entity},{value},{class},{exit}",
    "SELECT {extreme} {entity},{entity},{entity},,{class}",
    "SELECT {state} {entity},{entity},{entity},,,{exit}",
    "SPLIT {count},{exit},{entity}",
    "SUNAVAIL {storage}",
    "TABULATE Times,{count}",
    "TERMINATE",
    "TERMINATE {count}",
    "TEST {relation} {value},{value},{exit}",
    "TRACE",
    "TRANSFER ,{place}",
    "TRANSFER .5,{exit},{place}",
    "TRANSFER ({expr}),{exit},{place}",
    "TRANSFER BOTH,{exit},{place}",
    "TRANSFER ALL,{place},{place},{count}",
    "TRANSFER PICK,{place},{place}",
    "TRANSFER FN,Curve,{count}",
    "TRANSFER P,{entity},{count}",
    "TRANSFER SBR,{place},{entity}",
    "TRANSFER SIM,{place},{place}",
    "UNLINK {entity},{place},{limit},,,{exit}",
    "UNLINK {entity},{place},{limit},BACK",
    "UNLINK {entity},{place},{limit},BV$Truth",
    "UNLINK {relation} {entity},{place},{limit},{entity},{value},{exit}",
    "UNTRACE",
    "WRITE {value},{entity},{exit},{switch}",
];

const DEFINITIONS: &[&str] = &[
    "Pool STORAGE {count}",
    "Grid MATRIX ,{count},{count}",
    "Grid MATRIX ,2,2,{count}",
    "Times TABLE {value},{number},{number},{count}",
    "Waits QTABLE {entity},{number},{number},{count}",
    "Curve FUNCTION {value},C3\n-1,{number}/0,{number}/1e10,{number}",
    "Curve FUNCTION RN2,D3\n.1,{number}/.5,{label}/1,{number}",
    "Curve FUNCTION {value},E2\n1,{sna}/2,{sna}",
    "Curve FUNCTION {value},L2\n1,{number}/2,{label}",
    "Curve FUNCTION {value},M2\n1,{sna}/2,{sna}",
    "Sum VARIABLE {expr}",
    "Sum FVARIABLE {expr}",
    "Truth BVARIABLE {expr}",
    "Level EQU {expr}",
    "Level INTEGRATE ({rate}),{threshold},{label},{threshold},{label}",
    "INITIAL X1,{number}",
    "INITIAL X2,{text}",
    "INITIAL LS1",
    "INITIAL Grid,UNSPECIFIED",
    "INITIAL Grid,{number}",
    "RMULT {count},{count}",
];

const COMMANDS: &[&str] = &[
    "START {few}",
    "START {few},NP",
    "{definition}",
    "CLEAR",
    "CLEAR OFF",
    "CONDUCT Trial(\"{typed}\")",
    "CONTINUE",
    "REPORT",
    "RESET",
    "SHOW {expr}",
    "STEP {few}",
    "STOP {few},,{switch}",
    "STOP ,{label}",
];

const STATEMENTS: &[&str] = &[
    "Own = {expr};",
    "Arg = {expr};",
    "Level = {expr};",
    "Grid[{expr},{expr}] = {expr};",
    "Local[{expr},{expr}] = {expr};",
    "Own = Local[{expr},{expr}];",
    "Own = Own {operator} Arg;",
    "BEGIN {statement} {statement} END;",
    "IF ({expr}) THEN {statement}",
    "IF (Arg) THEN BEGIN {statement} END; ELSE {statement}",
    "WHILE ({expr}) DO {statement}",
    "GOTO Finish;",
    "RETURN {expr};",
];

const EXPRESSIONS: &[&str] = &[
    "{number}",
    "{sna}",
    "({expr}{operator}{expr})",
    "(-({expr}))",
    "{call}",
    "{text}",
    "Level",
    "Grid[{expr},{expr}]",
    "Work({expr})",
];

const CALLS: &[&str] = &[
    "{of_one}({expr})",
    "{of_two}({expr},{expr})",
    "{of_three}({expr},{expr},{expr})",
    "{variate_of_one}(1,{expr})",
    "{variate_of_two}({entity},{expr},{expr})",
    "{variate_of_three}(1,{expr},{expr},{expr})",
    "{variate_of_four}(1,{expr},{expr},{expr},{expr})",
    "ANOVA(Grid,{expr},{expr})",
];

const SNAS: &[&str] = &[
    "P1",
    "P2",
    "{atom}",
    "{class}1",
    "{class}*1",
    "{of_storage}$Pool",
    "{of_table}$Times",
    "{of_block}${label}",
    "MX$Grid(1,P1)",
    "FN$Curve",
    "V$Sum",
    "BV$Truth",
];

#[rustfmt::skip]
fn operand_forms(rule: &str) -> &'static [&'static str] {
    match rule {
        "delay" => &[
            "1", "0", "0.5", "3,2", "2,2", "7", "1e300", "(Exponential(1,0,2))", "(INT({expr}))",
        ],
        "interval" => &["2,,", "3,1,", "1,,4", "(Exponential(2,0,2)),,", "(INT({expr})),,"],
        "rate" => &["1", "-Level", "Level#Level", "COS(AC1)", "F1-0.5", "-1000#Level", "1/Level"],
        "threshold" => &["2", "0", "1", "-1", "1e300"],
        "few" => &["1", "2", "5", "20"],
        "typed" => &[
            "CLEAR", "RESET", "STEP {few}", "SEIZE 1", "RELEASE 1", "TERMINATE", "ADVANCE 1",
            "LINK 1,FIFO", "SPLIT 1", "TRANSFER ,{label}", "ASSEMBLE 2", "FUNAVAIL 1", "BUFFER",
            "PRIORITY 2", "JOIN 1", "LEAVE Pool", "DISPLACE {few},{label}", "UNLINK 1,{label}",
            "Pool STORAGE {few}", "Fresh EQU 2", "SHOW Fresh", "{number}",
        ],

        "number" => &[
            "1", "2", "0", "3", "0.5", "10", "-1", "64", "1000", "0.999999", "1e-300", "1e18",
            "1e308", "2147483647", "2147483648", "4294967296", "9223372036854775807", "-1e308",
        ],
        "text" => &["\"\"", "\"1\"", "\"a b\"", "\" -2.5e3x\"", "\"Жук é\"", "\"1e999\""],
        "value" => &["{number}", "{sna}", "({expr})", "{text}"],
        "count" => &["1", "2", "3", "P1", "({expr})"],
        "entity" => &["1", "2", "1", "P1", "Named", "({expr})"],
        "transaction" => &["(XN1-1)", "(XN1+1)", "XN1", "1", "({expr})"],
        "storage" => &["Pool", "Tank", "Pool", "({expr})"],
        "place" => &["{label}", "{label}", "{label}", "({label}+1)", "({expr})"],
        "exit" => &["", "{place}"],
        "limit" => &["ALL", "{count}"],
        "limit_or_none" => &["", "{few}"],
        "attribute" => &["1", "PR", "2"],
        "order" => &["FIFO", "LIFO", "P1", "P2", "PR", "M1", "({expr})"],
        "sign" => &["", "+", "-"],
        "mode" => &["", "PR"],
        "switch" => &["ON", "OFF"],
        "logic" => &["S", "R", "I"],
        "fate" => &[",", "CO,", ",{place}", "CO,{place}", "RE,{place}"],
        "waiting" => &["", "CO", "RE,{place}"],
        "relation" => &["E", "NE", "G", "GE", "L", "LE"],
        "extreme" => &["MIN", "MAX"],
        "matching" => &["M", "NM"],
        "state" => &["NU", "U", "I", "NI", "FV", "FNV", "LS", "LR"],
        "storage_state" => &["E", "NE", "F", "NF", "V", "NV"],
        "operator" => &[
            "+", "-", "#", "/", "\\", "@", "^", "'E'", "'NE'", "'G'", "'LE'", "'AND'", "'OR'",
        ],

        "atom" => &["AC1", "C1", "TG1", "Z1", "XN1", "A1", "PR", "M1", "RN1"],
        "class" => &[
            "X", "P", "MP", "F", "FC", "FI", "FR", "FT", "FV", "Q", "QA", "QC", "QM", "QT", "QX",
            "QZ", "CH", "CA", "CC", "CM", "CT", "GN", "GT", "LS", "N", "W",
        ],
        "of_storage" => &["S", "R", "SA", "SC", "SE", "SF", "SM", "SR", "ST", "SV"],
        "of_table" => &["TB", "TC", "TD"],
        "of_block" => &["N", "W", "MB"],

        "of_one" => &[
            "Abs", "Atn", "Cos", "Exp", "Int", "Log", "Sin", "Sqr", "Tan", "Datatype", "Length",
            "Lowercase", "String", "Trim", "Uppercase", "Value", "QueryXNExist", "QueryXNPriority",
            "QueryXNAssemblySet", "QueryXNM1", "Close", "Read",
        ],
        "of_two" => &[
            "Catenate", "Copies", "Find", "Left", "Right", "StringCompare", "Word",
            "QueryXNParameter", "Open", "Write", "Seek",
        ],
        "of_three" => &["Align", "Place", "PolyCatenate", "Substring"],
        "variate_of_one" => &["Poisson", "Geometric"],
        "variate_of_two" => &[
            "Uniform", "Binomial", "DUniform", "Exponential", "ExtValA", "ExtValB", "Laplace",
            "Logistic", "NegBinom", "Normal", "Pareto",
        ],
        "variate_of_three" => &[
            "Gamma", "InvGauss", "InvWeibull", "LogLaplace", "LogLogis", "LogNormal", "Pearson5",
            "Triangular", "Weibull",
        ],
        "variate_of_four" => &["Beta", "Pearson6"],
        _ => panic!("the grammar has no rule `{rule}`"),
    }
}
