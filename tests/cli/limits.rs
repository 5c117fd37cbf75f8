//! Large and hostile input. These sizes are small enough for a debug build, and large enough that
//! quadratic time or output would not finish.

use crate::support::{Run, Scratch, TINYC, tinyc};

/// A distinct name for each number.
fn name(number: usize) -> String {
    format!("v{number}")
        .chars()
        .map(|c| c.to_digit(10).map_or(c, |digit| char::from(b'a' + digit as u8)))
        .collect()
}

#[test]
fn a_long_sum_gives_linear_output() {
    let sum = format!("write 1{}", " + 1".repeat(19_000));
    assert_eq!(tinyc("--run", &sum).ok(), "19001\n");
    for options in ["--ast", "--ast --format json", "--ast --format dot", "--emit tac", "--emit tm"] {
        assert!(tinyc(options, &sum).ok().len() < 100 * sum.len(), "{options}");
    }
    assert_eq!(tinyc("--ast --format louden --error-format short", &sum).errors(), ["E0001"]);
    tinyc("--lang pascal --ast --symbols", format!("begin writeln(1{}) end.", " + 1".repeat(50_000))).ok();
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_a_long_program_is_checked_to_its_end() {
    let filler = "if a < 1 then a := a + 1 end;\n".repeat(20_000);
    for (ending, code) in [
        ("write late; late := 1", "W0301"),
        ("unused := 2", "W0302"),
        ("write 1 / 0", "W0303"),
        ("write a < 1", "E0302"),
        ("write a +", "E0202"),
        ("write 99999999999", "E0105"),
    ] {
        let run = tinyc("--error-format short", format!("read a;\n{filler}{ending}"));
        assert_eq!(run.codes(), [(20_002, code)], "{ending}");
    }
}

#[test]
fn a_long_name_is_clipped_in_messages() {
    let run = tinyc("", format!("write {}", "x".repeat(1_000_000)));
    assert!(run.err.contains("never set") && run.err.len() < 1_000, "{:.2000}", run.err);
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_many_errors_on_one_line_give_short_snippets() {
    let run = tinyc("--max-errors 0", "x = 1; ".repeat(5_000) + "write x");
    assert_eq!(run.err.matches("error[E0206]").count(), 5_000);
    assert!(run.err.lines().all(|line| line.len() < 200));
}

#[test]
fn many_warnings() {
    let source: Vec<String> = (0..20_000).map(|number| format!("write {}", name(number))).collect();
    assert_eq!(tinyc("--max-errors 0 --error-format short", source.join(";\n")).codes().len(), 20_000);
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_names_made_to_collide_are_refused() {
    let colliding = |number: usize| (0..15).map(|bit| ["aq", "ba"][number >> bit & 1]).collect::<String>();
    let source: Vec<String> = (0..30_000).map(|number| format!("read {}", colliding(number))).collect();
    assert_eq!(tinyc("--error-format short", source.join(";")).errors(), ["E0001"]);
}

#[test]
fn many_routines_and_many_fields() {
    let routines: String =
        (0..10_000).map(|number| format!("procedure p{number}(x: integer); begin end;\n")).collect();
    let fields: String = (0..10_000).map(|number| format!("f{number}: real;")).collect();
    let uses: String =
        (0..10_000).map(|number| format!("p{number}(1); with r do f{number} := 0;\n")).collect();
    assert_eq!(
        tinyc("--lang pascal", format!("var r: record {fields} end; {routines} begin {uses} end.")).err,
        ""
    );
}

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let scratch = Scratch::with(&[]);
    std::fs::File::create(scratch.path("big.tny")).unwrap().set_len((256 << 20) + 1).unwrap();
    let run = scratch.run(TINYC, "big.tny", "");
    assert_eq!(run.status, 2);
    assert!(run.err.contains("256 MiB"));
}

#[test]
fn deep_statements_can_be_translated_and_run() {
    let source = format!("{}write 7{}", "if 0 < 1 then ".repeat(2_000), " end".repeat(2_000));
    assert_eq!(tinyc("--run", &source).ok(), "7\n");
    assert!(tinyc("--emit tac", &source).ok().contains("label L2000"));
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_a_large_file_of_errors_gives_the_same_first_ones() {
    let scratch = Scratch::with(&[("p.tny", &format!("{:99}\n", "x := x + * 1;").repeat(12_000))]);
    let [few, all] = ["3", "0"]
        .map(|most| scratch.run(TINYC, &format!("p.tny --error-format short --max-errors {most}"), ""));
    let errors = |run: &Run| {
        Vec::from_iter(run.err.lines().filter(|line| line.contains("error[")).take(3).map(str::to_owned))
    };
    assert_eq!((few.status, few.errors().len(), errors(&few)), (1, 3, errors(&all)));
    assert!(few.err.contains("more diagnostics not shown"), "{}", few.err);
}

#[test]
fn a_large_program_may_declare_its_pointer_types_before_its_records() {
    let pointers: String = (0..10_000).map(|n| format!("  pointer{n} = ^record{n};\n")).collect();
    let records: String =
        (0..10_000).map(|n| format!("  record{n} = record next: pointer{n} end;\n")).collect();
    let run = tinyc("--lang pascal", format!("type\n{pointers}{records}begin end."));
    assert_eq!((run.status, run.err.as_str()), (0, ""));
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_when_errors_stop_the_last_one_says_so() {
    let run = tinyc("--max-errors 0 --error-format short", "if x then;\n".repeat(19_000) + "write 1");
    let last = run.err.lines().last().unwrap();
    assert!(last.contains("error[E0001]: checking stopped here"), "{last}");
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_checking_stops_at_the_limit_on_syntax_errors() {
    let run =
        |lines| tinyc("--max-errors 0 --error-format short", "write 1 + * 1;\n".repeat(lines) + "write 1");
    assert_eq!(run(20_000).codes().last(), Some(&(20_000, "E0201")));
    let stopped = run(30_000);
    assert_eq!(stopped.codes().len(), 20_001);
    assert_eq!(stopped.codes().last(), Some(&(20_001, "E0001")));
}
