//! PUTPIC, GETLIST and their kin.

use super::{h, printed};

#[test]
fn a_picture_aligns_rounds_and_widens() {
    let text = " PUTPIC LINES=3,(7,2.345678,'ab',1234.6)\n[***] [**.**] [****]\n\n0[*]. *** stays";
    assert_eq!(h(text).run().succeeds().stdout, "[  7] [ 2.35] [ab  ]\n\n\n[1235]. *** stays\n");
    h(" PUTPIC (1,2)\nOnly *").check().fails("the list has 2 values, but the picture has 1 field");
    h(" PUTPIC LINES=2\nOne").check().fails("the file ends first");
}

#[test]
fn blocks_and_commands_write_to_one_file() {
    let text = "Log FILEDEF 'log.txt'\n GENERATE 2\n BPUTPIC FILE=Log,(XID1,AC1)\n0* at *.*\n TERMINATE 1\n START 2,NP\n PUTSTRING FILE=LOG,('Конец')";
    assert_eq!(
        h(text).run().succeeds().read("log.txt"),
        "01 at 2.0\r\n02 at 4.0\r\nКонец\r\n".as_bytes()
    );
}

#[test]
fn what_was_written_outlives_an_error_stop() {
    let text = " PUTSTRING FILE=Log,'so far'\n GENERATE 1\n RELEASE A\n TERMINATE 1\n START 1";
    assert_eq!(h(text).run().fails("does not own").read("LOG"), b"so far\r\n");
}

#[test]
fn a_list_is_read_across_lines_and_through_a_loop() {
    let text = " INTEGER &I,&N\n REAL &T(5)\n VCHAR*9 &Name\nIn FILEDEF 'in.txt'
 GETLIST FILE=In,&N,&Name\n GETLIST FILE=In,(&T(&I),&I=1,&N)
 PUTPIC (&Name,(&T(&I),&I=&N,1,-1))\n* *.* *.* *.*\n GETSTRING FILE=In,&Name\n PUTSTRING &Name";
    let data = "3 'A b' is dropped\r\n1.5,2\r\n\r\n 2.5e1\r\nc, d\r\n";
    assert_eq!(printed(h(text).file("in.txt", data)), "A b 25.0 2.0 1.5 c, d");
}

#[test]
fn a_transaction_reads_until_the_file_ends() {
    let text = " REAL &Gap\n GENERATE ,,,1\nNext BGETLIST FILE=Gaps,END=Done,ERR=Next,&Gap\n ADVANCE &Gap\n TRANSFER ,Next\nDone TERMINATE 1\n START 1,NP\n PUTSTRING AC1";
    assert_eq!(printed(h(text).file("GAPS", "1\nnone\n2.5\n")), "3.5");
}

#[test]
fn a_file_that_is_closed_can_be_read_back() {
    let text = " INTEGER &I\n PUTSTRING FILE=T,41\n CLOSE T\nMore GETLIST FILE=T,END=Done,&I\n GOTO More\nDone PUTSTRING &I+1";
    assert_eq!(printed(h(text)), "42");
}

#[test]
fn values_can_be_typed() {
    let text = " INTEGER &A,&B\n GETLIST &A,&B\n PUTSTRING &A*&B";
    assert_eq!(printed(h(text).stdin("6\n7\n")), "42");
    h(text).stdin("6\n").run().fails("asks for a value to be typed");
}

#[test]
fn a_fault_in_the_data_is_named() {
    let case = || h(" INTEGER &I\nIn FILEDEF 'in.txt'\n GETLIST FILE=In,&I");
    case().run().fails("`in.txt` does not exist");
    case().file("in.txt", "").run().fails("`in.txt` has no more values");
    case().file("in.txt", "\nfive").run().fails("`five` on line 2 of `in.txt` is not a number");
}

#[test]
fn files_stay_within_the_models_folder() {
    h("Out FILEDEF '../out.txt'\n PUTSTRING FILE=Out,1").run().fails("--allow");
}

#[test]
fn a_field_may_begin_with_its_point() {
    let text = " PUTPIC (.8531,1.5,7,8)\n .*** =.** No.** ...**";
    assert_eq!(h(text).run().succeeds().stdout, " .853 =1.50 No. 7 ... 8\n");
}

#[test]
fn a_misspelt_name_in_a_picture_is_pointed_out() {
    let text = " GENERATE 1\n QUEUE Line\n DEPART Line\n TERMINATE 1\n START 1,NP\n PUTPIC (QT(Lien))\n*.*";
    h(text).check().succeeds().says("queue `Lien` is printed but never entered").says("`Line`");
}
