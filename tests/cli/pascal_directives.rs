//! What happens between Pascal's scanner and its parser.

use crate::support::{Run, tinyc};

fn run(program: &str) -> Run {
    tinyc("--lang pascal --run --error-format short", program)
}

#[test]
fn conditional_compilation_works_on_tokens() {
    for (directives, output) in [
        ("1 {$IFDEF DEBUG} + 100 {$ENDIF}", "1"),
        ("{$DEFINE a} {$IFNDEF A} 1 {$ELSE} 2 {$ENDIF}", "2"),
        (
            "{$IF defined(no) or not defined(fpc)} 1 {$ELSEIF fpc_fullversion >= 30000} 2 {$ELSE} 3 {$IFEND}",
            "2",
        ),
        ("{$IFDEF no} {$IFDEF fpc} 1 {$ELSE} 2 {$ENDIF} ? it's no Pascal\n {$ELSE} 3 {$ENDIF}", "3"),
        ("{$IFOPT R+} 1 {$ELSE} 2 {$ENDIF} {$R+} {$IFOPT R+} , 3 {$ENDIF}", "23"),
        ("(*$ifdef no*) 1 (*$else*) 2 (*$endif*) // {$ifdef no}\n", "2"),
    ] {
        assert_eq!(run(&format!("begin write({directives}) end.")).ok(), output, "{directives}");
    }
}

#[test]
fn text_after_the_program_gets_a_warning_unless_it_is_left_out() {
    for (after, expected) in [
        ("{$ELSE}\nbegin write(2) end.\n{$ENDIF}", &[][..]),
        ("{$ELSE}\nbegin write(2) end.\n{$ENDIF} more", &[(3, "W0406")]),
        ("{$ENDIF}\nbegin write(2) end.", &[(2, "W0406")]),
    ] {
        let run = run(&format!("{{$IFDEF fpc}} begin write(1) end. {after}"));
        assert_eq!(run.codes(), expected, "{after}");
        assert_eq!(run.ok(), "1");
    }
}

#[test]
fn a_switch_holds_from_where_it_stands() {
    let program = "{$PUSH} {$H+} var a: string; {$POP} b: string; i: integer;
        begin for i := 1 to 300 do begin a := a + 'x'; b := b + 'x' end; write(length(a), ' ', length(b)) end.";
    assert_eq!(run(program).ok(), "300 255");
}

#[test]
fn what_is_not_understood_gets_a_message() {
    for (directive, code) in [
        ("{$IF sizeof(integer) = 2} {$ENDIF}", "E0416"),
        ("{$I other.inc}", "E0416"),
        ("{$DEFINE size := 3}", "E0416"),
        ("{$PACKENUM 1}", "W0406"),
        ("{$R *.res}", "W0406"),
        ("{$OPTIMIZATION FASTMATH}", "W0406"),
        ("{$WARN 5036 ERROR}", "W0406"),
    ] {
        assert_eq!(run(&format!("\n{directive} begin end.")).codes(), [(2, code)], "{directive}");
    }
    assert_eq!(run("{$APPTYPE CONSOLE} {$N+,E+} {$M 16384,0,0} begin end.").err, "");
}

#[test]
fn the_standard_has_no_directives() {
    let program = "program p(output); begin {$IFDEF no} write('kept') {$ENDIF} end.";
    assert_eq!(tinyc("--lang pascal --std iso --run", program).ok(), "kept");
}

#[test]
fn text_may_follow_the_program() {
    let done = run("begin write(1) end.\nIt's exercise 4. {$I no} begin end.");
    assert_eq!((done.codes(), done.out.as_str()), (vec![(2, "W0406")], "1"));
    assert_eq!(run("begin write(1; end.\nExercise 4").errors().len(), 1);
    assert_eq!(run("procedure p; begin end. begin p end.").errors().len(), 1);
}

#[test]
fn a_caret_is_a_control_character_only_where_a_value_is_wanted() {
    let program = "const tab = ^I; type p = ^t; t = char; var v: ^t; w: p;
        begin new(v); w := v; v^ := ^A; case w^ of ^A: write('a'^M^J'b', tab) end end.";
    assert_eq!(run(program).ok(), "a\r\nb\t");
}

#[test]
fn a_percent_sign_after_an_operand_is_no_binary_number() {
    assert!(run("var n: integer; begin n := n %10 end.").err.contains("no `%` for a remainder"));
}

#[test]
fn what_stays_out_gets_one_error_that_names_it() {
    for (program, words) in [
        (
            "procedure p(a: char); begin end; procedure p(a: real); begin end; begin p(1); p('a') end.",
            "overloading",
        ),
        ("uses classes; var list: tlist; stream: tstream; begin end.", "`classes`"),
        ("uses classes; var l: tlist; begin l.add(1);\nl.free end.", "a method"),
    ] {
        let run = run(program);
        assert_eq!(run.errors(), ["E0416"], "{program}");
        assert!(run.err.contains(words), "{}", run.err);
    }
}
