//! `--run` and `--emit`.

use crate::support::{Scratch, TINYC, root, run_in, tinyc};

#[test]
fn the_samples_compute_what_they_say_both_as_source_and_as_tm_code() {
    let scratch = Scratch::with(&[]);
    for (sample, input, output) in [
        ("average", "3 4 8 0", "5"),
        ("binary", "6", "0 1 1"),
        ("factorial", "12", "479001600"),
        ("factors", "360", "2 2 2 3 3 5"),
        ("fibonacci", "7", "0 1 1 2 3 5 8"),
        ("gcd", "84\n36", "12"),
        ("larger", "-3 +2", "2"),
        ("leap_year", "1900", "0"),
        ("power", "3 13", "1594323"),
        ("precedence", "", "7 9 2 -4"),
        ("reverse", "1230", "321"),
        ("square_root", "1000000", "1000"),
    ] {
        let (path, expected) = (format!("samples/tiny/{sample}.tny"), output.replace(' ', "\n") + "\n");
        assert_eq!(run_in(root(), TINYC, &[&path, "--run"], input).ok(), expected);
        scratch.write("p.tm", run_in(root(), TINYC, &[&path, "--emit", "tm"], "").ok());
        assert_eq!(scratch.run(TINYC, "p.tm --run", input).ok(), expected);
    }
}

#[test]
fn tm_code_is_the_books() {
    let expected = [
        "  0:     LD  6,0(0) ",
        "  1:     ST  0,0(0) ",
        "  2:     IN  0,0,0 ",
        "  3:     ST  0,0(5) ",
        "  4:     LD  0,0(5) ",
        "  5:     ST  0,0(6) ",
        "  6:    LDC  0,1(0) ",
        "  7:     LD  1,0(6) ",
        "  8:    SUB  0,1,0 ",
        "  9:    JLT  0,2(7) ",
        " 10:    LDC  0,0(0) ",
        " 11:    LDA  7,1(7) ",
        " 12:    LDC  0,1(0) ",
        " 14:     LD  0,0(5) ",
        " 15:    OUT  0,0,0 ",
        " 13:    JEQ  0,3(7) ",
        " 16:    LDA  7,0(7) ",
        " 17:   HALT  0,0,0 ",
    ];
    assert_eq!(
        tinyc("--emit tm --format louden", "read x; if x < 1 then write x end").ok(),
        expected.join("\n") + "\n"
    );
}

#[test]
fn three_address_code() {
    let code =
        tinyc("--emit tac", "read x; repeat if x = 1 then x := (x + 2) * 3 else write x end until 9 < x")
            .ok();
    let expected = "read x\nlabel L1\nt1 = x == 1\nif_false t1 goto L2\nt2 = x + 2\nt3 = t2 * 3\nx = t3\ngoto L3\n\
        label L2\nwrite x\nlabel L3\nt4 = 9 < x\nif_false t4 goto L1\nhalt\n";
    assert_eq!(code, expected);
}

#[test]
fn arithmetic_wraps_and_a_source_compares_correctly() {
    let source = "low := 0 - 2147483647 - 1; write low / (0 - 1); write low - 1; if low < 1 then write 1 end";
    assert_eq!(tinyc("--run", source).ok(), "-2147483648\n2147483647\n1\n");
}

#[test]
fn a_fault_is_reported_at_its_line_after_the_output_so_far() {
    let scratch = Scratch::with(&[("p.tny", "write 1;\nread n;\nwrite 6 / n")]);
    for (input, fault) in
        [("", (2, "E0502")), ("six", (2, "E0502")), ("99999999999", (2, "E0502")), ("0", (3, "E0501"))]
    {
        let run = scratch.run(TINYC, "p.tny --run --error-format short", input);
        assert_eq!((run.status, run.out.as_str(), run.codes()), (3, "1\n", vec![fault]));
    }
}

#[test]
fn the_machine_takes_lines_in_any_order_and_halts_at_a_gap() {
    let code = "* counts down\n2: OUT 1,0,0 show it\n0: LD 1,0,0\n1: lda 1,-1021(1)\n3: LDA 1,-1(1)\n4: JGT 1,-3(7)\n6: OUT 1,0,0";
    let scratch = Scratch::with(&[("p.tm", code), ("away.tm", "0: LDC 7,-5(0)")]);
    let run = scratch.run(TINYC, "p.tm --run --trace --memory 1024", "");
    assert_eq!((run.out.as_str(), run.err.lines().next()), ("2\n1\n", Some("line 3: 0: LD 1,0,0")));
    assert_eq!(scratch.run(TINYC, "away.tm --run --error-format short", "").codes(), [(1, "E0504")]);
}

#[test]
fn output_never_overwrites_an_input_or_follows_errors() {
    let scratch = Scratch::with(&[("p.tny", "write 1"), ("bad.tny", "write"), ("old.tm", "kept")]);
    std::fs::hard_link(scratch.path("p.tny"), scratch.path("link.tm")).unwrap();
    for output in ["p.tny", "./p.tny", "link.tm"] {
        assert_eq!(scratch.run(TINYC, &format!("p.tny --emit tm -o {output}"), "").status, 2);
    }
    assert_eq!(scratch.run(TINYC, "bad.tny --emit tm -o old.tm", "").status, 1);
    assert_eq!((scratch.read("p.tny"), scratch.read("old.tm")), ("write 1".to_owned(), "kept".to_owned()));
    scratch.run(TINYC, "p.tny --emit tm -o old.tm", "").ok();
    assert_eq!(scratch.run(TINYC, "old.tm --run", "").ok(), "1\n");
}

#[test]
fn operands_are_read_as_the_books_simulator_reads_them() {
    for (operands, value) in
        [("1,- 3(0)", "-3"), ("1 , --4 + 2-1 ( 0 )", "5"), ("+1,-2147483648,0note", "-2147483648")]
    {
        let code = format!("0: LDC {operands}\n0+1: OUT 1,0,0 -9 is a comment");
        assert_eq!(Scratch::with(&[("p.tm", &code)]).run(TINYC, "p.tm --run", "").ok().trim(), value);
    }
}
