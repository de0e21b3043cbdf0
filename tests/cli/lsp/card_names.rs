//! Definition, references and rename in GPSS/H.

use super::editor::{Editor, editing_in, items};
use crate::harness::{Case, MODEL, run};

const CLINIC: &str = include_str!("clinic.gps");

/// Each `§` stands for the name before and after, and no other place may change.
#[track_caller]
fn renames(old: &str, template: &str) {
    // Of the same length, so that no blanks change.
    let new: String = old.chars().map(|it| if it == '&' { it } else { 'Ж' }).collect();
    let renamed = editing_in("h", &template.replace('§', old)).rename(&new);
    assert_eq!(renamed.unwrap(), template.replace('‸', "").replace('§', &new));
}

#[track_caller]
fn refuses(text: &str, name: &str, reason: &str) {
    let refusal = editing_in("h", text).rename(name).unwrap_err();
    assert!(refusal.contains(reason), "{refusal}");
}

fn lines(method: &str, text: &str) -> Vec<u64> {
    let places = editing_in("h", text).ask(method);
    items(&places).iter().map(|it| it["range"]["start"]["line"].as_u64().unwrap()).collect()
}

#[test]
fn renaming_any_name_changes_nothing_else_in_the_report() {
    let report = |text: &str| {
        let words = run(text).succeeds().stdout.to_uppercase();
        words.split_whitespace().map(str::to_owned).collect::<Vec<_>>()
    };
    let (before, mut editor) = (report(CLINIC), editing_in("h", ""));
    let names = "&Run &Seen &Gap Beds Desk Log Ward Lobby Grid Waits Doctor Stay Began Way Mild \
        Grave Cost Kind Fee Calm Door Visit Visits Triage Treat Pay Takings Home Done";
    let code = CLINIC.find("SIMULATE").unwrap();
    for name in names.split(' ') {
        let places = CLINIC.match_indices(name).map(|it| it.0).filter(|&at| at > code);
        let whole = |at: &usize| !CLINIC[at + name.len()..].starts_with(char::is_alphabetic);
        let places: Vec<usize> = places.filter(whole).collect();
        let mut texts = Vec::new();
        for at in places.into_iter().filter(|&at| !CLINIC[..at].ends_with("in the ")) {
            editor.change(&format!("{}‸{}", &CLINIC[..at], &CLINIC[at..]));
            let renamed = editor.rename("Fresh").expect(name);
            if !texts.contains(&renamed) {
                texts.push(renamed);
            }
        }
        // The doctor's queue and facility are the only two things that share a name.
        assert_eq!(texts.len(), 1 + usize::from(name == "Doctor"), "{name}");
        for text in texts {
            let after =
                report(&text).into_iter().map(|it| it.replace("FRESH", &name.to_uppercase()));
            assert_eq!(after.collect::<Vec<_>>(), before, "{name}");
        }
    }
}

#[test]
fn each_class_has_its_own_names() {
    renames("Joe", " QUEUE Joe\n SEIZE ‸§\n GATE FNU §\n GATE SE Joe\n ADVANCE Q(Joe)+FR(§)+FC$§");
    renames(
        "Joe",
        "Joe STARTMACRO\n ENDMACRO\n‸§ HERE\nJoe SEIZE Joe\n GOTO §\n GETLIST END=§,(&Joe)",
    );
    renames(
        "Out",
        "‸§ TERMINATE\n BGETLIST FILE=Out,END=§,(&A)\nWay FUNCTION RN1,D2\n.5,§/1,§ Out",
    );
    renames("Out", "§ FILEDEF 'Out'\n PUTSTRING FILE=‸§,('Out')\n CLOSE §\n TRANSFER ,Out");
    renames("Bag", " JOIN ‸§,1\n ADVANCE GN(§)+G$§");
}

#[test]
fn a_name_with_one_number_is_one_name_in_all_classes() {
    for tie in ["§ EQU 3,F", "§ ADVANCE 1", " ASSIGN 1,§,PH"] {
        renames("Joe", &format!(" QUEUE ‸§\n SEIZE §\n{tie}"));
    }
}

#[test]
fn rename_finds_every_form_of_use() {
    renames(
        "Kind",
        " ASSIGN ‸§+,1,PH\n LOOP §$PH,*-1\n MARK (§)PL\n SEIZE *§\n TRANSFER PH,§\n \
         ADVANCE FN*§+Q(PH$§)+MP$§$PL+MP(§)PL+XH(Kind)",
    );
    renames("Bay", " STORAGE S(A),1/S(‸§),2\n ENTER §\n TEST G R$§,_\n   S(§) Bay");
    renames("&Num", " INTEGER &A(‸§),§\n DO § = 1,§\n BLET &A(§)=2*§\n SEIZE Num\n ADVANCE (§");
    renames("H", " SAVEVALUE 1,2,H\n GENERATE ,,,,,4,H\n‸§ EQU 1,H\n ADVANCE §");
}

#[test]
fn comments_pictures_and_strings_are_left_alone() {
    renames(
        "Joe",
        "* Joe\n SEIZE ‸§ Joe\n TERMINATE                       Joe leaves\n \
         PUTPIC LINES=2,(FR(§),'Joe')\n SEIZE Joe\nF(Joe) *\n PUTSTRING ('F(Joe)\n END\n SEIZE Joe",
    );
}

#[test]
fn rename_follows_a_name_through_macros() {
    let serve = "Use STARTMACRO\n QUEUE #A\n SEIZE #A\n ADVANCE FN(#B)\n ENDMACRO\n";
    renames("Joe", &format!("{serve}Use MACRO §,Gap\nUse MACRO §,1\n RELEASE ‸§\n DEPART §"));
    renames(
        "Gap",
        &format!("{serve}Two STARTMACRO\nUse MACRO 1,#A\n ENDMACRO\nTwo MACRO ‸§\n§ FUNCTION"),
    );
    renames(
        "Joe",
        "One STARTMACRO\n #A §\n ENDMACRO\nOne MACRO SEIZE\nOne MACRO RELEASE\n PREEMPT ‸§",
    );
    renames("Joe", "Idle STARTMACRO\n SEIZE §\n SEIZE Joe#A\n ENDMACRO\n RELEASE ‸§");
    renames("Use", "‸§ STARTMACRO\n SEIZE Use\n ENDMACRO\n§ MACRO\n§ MACRO");
}

#[test]
fn what_cannot_be_renamed_everywhere_is_refused() {
    let pasting = "Use STARTMACRO\n SEIZE #A\n QUEUE #AQ\n ENDMACRO\nUse MACRO Joe\n";
    refuses(&format!("{pasting} RELEASE ‸Joe"), "Ann", "a piece of another: `Use MACRO Joe`");
    refuses(&format!("{pasting} DEPART ‸JoeQ"), "Ann", "together from pieces: `Use MACRO Joe`");
    refuses(&format!("{pasting} QUEUE ‸Line"), "JoeQ", "already taken");
    let twice = "Use STARTMACRO\n SEIZE #A\n BCLOSE #A\n ENDMACRO\nUse MACRO Joe\n RELEASE ‸Joe";
    refuses(twice, "Ann", "for something else as well");
    refuses(" SEIZE ‸Joe\n RELAESE Joe", "Ann", "not understood: `RELAESE Joe`");
    refuses("‸Done HERE\n GOOT Done", "Ann", "not understood");
    refuses("‸Out TERMINATE\nWay FNUCTION RN1,D1\n1,Out", "Ann", "not understood: `1,Out`");
    refuses(" SEIZE ‸Joe\nUse MACRO Joe", "Ann", "not understood");
    refuses(" PUTSTRING FILE=‸Out,('a')", "Ann", "the name of the file itself");
}

#[test]
fn a_name_that_would_change_the_meaning_is_refused() {
    let mut editor = editing_in("classic", " SEIZE ‸Joe\n SEIZE Ann\n QUEUE Line\nOut TERMINATE");
    let cases = [
        ("PH1", "is an SNA"),
        ("xid1", "is an SNA"),
        ("ANN", "already taken"),
        ("Out", "already taken"),
        ("Putpic", "word of the language"),
        ("K5", "word of the language"),
        ("Joe_", "continue the line"),
        ("&Joe", "is no name"),
    ];
    for (name, reason) in cases {
        assert!(editor.rename(name).unwrap_err().contains(reason), "{name}");
    }
    assert!(editor.rename("Line").is_ok());
    refuses(" QUEUE Line\n‸Out TERMINATE", "Line", "already taken");
}

#[test]
fn a_new_label_keeps_the_columns_that_tell_operands_from_comments() {
    let text = "‸Departure TERMINATE      gone\nUp        ADVANCE    Mean";
    assert_eq!(
        editing_in("h", text).rename("Out").unwrap(),
        "Out       TERMINATE      gone\nUp        ADVANCE    Mean"
    );
    refuses("‸Up        ADVANCE    Mean", "UpTheLongStairs", "would be read otherwise");
}

#[test]
fn a_definition_is_found_for_every_kind_of_name() {
    let cases = [
        (" LET &‸A=1\n REAL &B(&A)\n INTEGER &A", 2),
        (" ENTER ‸Bay\nBay SEIZE 1\n", 1),
        (" ENTER ‸Bay\n QUEUE Bay\n STORAGE S$Bay,2", 2),
        (" QUEUE Joe\n SHOW F(‸Joe)\n SEIZE Joe", 2),
        ("\nUse STARTMACRO\n ENDMACRO\nU‸se MACRO", 1),
        ("Use STARTMACRO\nOut#A TERMINATE\n ENDMACRO\n TRANSFER ,‸Out1\nUse MACRO 1", 4),
    ];
    for (text, line) in cases {
        assert_eq!(lines("definition", text), [line], "{text}");
    }
}

#[test]
fn a_place_is_one_reference_however_often_a_macro_uses_it() {
    let text = "Use STARTMACRO\n SEIZE #A\n QUEUE #A\n RELEASE Joe\n ENDMACRO\nUse MACRO ‸Joe\nUse MACRO JOE";
    for method in ["references", "documentHighlight"] {
        assert_eq!(lines(method, text), [3, 5, 6]);
    }
}

#[test]
fn an_included_file_has_the_dialect_of_its_model() {
    let mut editor = Editor::new(Case::new().file("part.txt", " SEIZE Joe Joe\n QUEUE Joe\n"));
    editor.open(MODEL, " INTEGER &A\n INCLUDE \"part.txt\"\n RELEASE ‸Joe");
    let places = editor.ask("references");
    assert_eq!(items(&places).len(), 2, "{places}");
}
