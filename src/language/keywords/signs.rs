//! What shows an editor the dialect: the table in `docs/dialects.md`, as regular expressions.
//!
//! An editor puts each line in capitals, with none but single spaces and one of them at its end.
//! The first rule decides of which every pattern matches some line. No pattern has a backslash, so
//! that JavaScript, Python and Vim's `\v` read it alike.

use super::cards::{self, procedures};
use super::{Words, joined, words};
use crate::language::{Dialect, OBSOLETE_VERBS, Procedure, VERBS, Verb};

/// The editor puts the verbs of GPSS/H in place of `{verb}`.
const ANY: &str = "{verb}";
const RELATED: &str = "(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+";
const LINE: &str = "^([0-9]+ )?([^ *;/#-]+ )?";

fn statement(verbs: &str) -> String {
    format!("{LINE}({verbs}) ")
}

fn any_statement() -> String {
    statement(&format!("{ANY}|{RELATED}"))
}

/// `term` at the start of a value in the operands, outside strings.
fn operand(term: &str) -> String {
    format!("{}([^ ;\"]*[-+*/#,('=<>])?{term}", any_statement())
}

fn one_of(words: Words) -> String {
    joined(words, "|")
}

fn rules() -> Vec<(Dialect, Vec<String>)> {
    use Dialect::{H, World};
    let call = |names: Words| operand(&format!("({})[(]", one_of(names)));
    let foreign = VERBS.iter().map(|it| it.name).filter(|it| Verb::on_card(it).is_none());
    let foreign = words(foreign.chain(OBSOLETE_VERBS.iter().copied()));
    let sna = operand(&format!("(({})[(]|XID1|FRN[0-9$])", one_of(cards::snas(true))));
    let of_h = "B?PUTPIC|B?PUTSTRING|FILEDEF|STARTMACRO|ENDDO|OPERCOL|REALLOCATE";
    let after = |verbs: &str, rest| vec![statement(verbs) + rest];
    vec![
        (World, vec!["^([0-9]+ )?(PROCEDURE|EXPERIMENT) [^ ]+ ?([(;]|BEGIN|$)".to_owned()]),
        (H, vec![statement(of_h)]),
        (H, vec![operand("[&][A-Z]")]),
        (H, vec![call(procedures(|it| matches!(it, Procedure::Rv(_))))]),
        // A label may be spelt like one of these, but the verb after it has no such sign.
        (World, after(&one_of(foreign), "[^ ]*[,($]")),
        (World, vec!["^([0-9]+ )?(CONDUCT|INCLUDE|SHOW) ".to_owned()]),
        (World, vec![call(procedures(|it| matches!(it, Procedure::Variate(_))))]),
        (World, vec![operand("\"")]),
        (H, vec![sna.clone(), statement("SIMULATE|END")]),
        (World, vec![format!("^;|{}([^ ;]*( ?;|#)|([^ ;(]*,)?[(][^ ]*[)][ ,])", any_statement())]),
        (H, vec![sna]),
        (H, vec![statement("SIMULATE"), statement("END")]),
        (H, vec!["^([0-9]+ )?STORAGE S[0-9$]".to_owned()]),
        (H, after("INITIAL", "[^ ]+,[^ ]+/[^ ]+,")),
        (H, vec!["^[0-9]+ (FUNCTION|[BF]?VARIABLE|Q?TABLE|STORAGE|MATRIX) ".to_owned()]),
        (H, after("[BF]?VARIABLE", "[^ ]*[0-9)][*]")),
        (H, after("ASSIGN|SAVEVALUE", "[^ ]+,[^ ]+,[PX][BFHL] ")),
        (H, vec![operand("([PX][BFHL]|M[HL])[$]")]),
        (H, after("GENERATE", "([^ ,()]*,){5}[^ ,]")),
    ]
}

/// The rules as rows of strings, the dialect first. `spell` gives a pattern as the editor reads it.
pub fn rows(spell: fn(&str) -> String, separator: &str) -> Vec<String> {
    let row = |(dialect, patterns): (Dialect, Vec<String>)| {
        let items =
            [dialect.name().to_owned()].into_iter().chain(patterns.iter().map(|it| spell(it)));
        joined(items.map(|it| format!("{it:?}")), separator)
    };
    rules().into_iter().map(row).collect()
}

/// Emacs wants a backslash before the signs that group, choose and count.
pub fn for_emacs(pattern: &str) -> String {
    let mut is_in_set = false;
    let spell = |letter| {
        is_in_set = letter == '[' || (is_in_set && letter != ']');
        let is_special = !is_in_set && "(|){}".contains(letter);
        is_special.then_some('\\').into_iter().chain([letter])
    };
    pattern.chars().flat_map(spell).collect::<String>().replace(r"\{verb\}", ANY)
}

#[test]
fn emacs_gets_backslashes_outside_sets_only() {
    assert_eq!(for_emacs("({verb}|A{2})[(|]"), r"\({verb}\|A\{2\}\)[(|]");
}
