//! Marks are the student's own doing, in any course.

use std::fs;

use crate::support::{Run, Scratch, TINYC, root, run_in};

fn shell(scratch: &Scratch, script: &str) -> Run {
    run_in(&scratch.path(""), "sh", &["-c", &script.replace("tinyc ", &format!("'{TINYC}' "))], "")
}

/// The first piece of code in the manual's page for instructors that has this text.
fn recipe(text: &str) -> String {
    let page = fs::read_to_string(root().join("docs/instructors.md")).unwrap();
    page.split(['`', '\n']).find(|piece| piece.contains(text)).unwrap().replace("\\|", "|")
}

#[test]
fn unfit_tests_are_all_named_before_anything_runs() {
    let scratch = Scratch::with(&[
        ("t/fair.cm", "int g; void main(void) { int x; x = g; g = 1; output(g + input()); }"),
        ("t/fair.in", "\u{feff}1\r\n"),
        ("t/missing.tny", "read x"),
        ("t/short.tny", "read x; read y"),
        ("t/short.in", "1"),
        ("t/unset.cm", "void main(void) { int v[2]; v[0] = 1; output(v[1] < 5); }"),
        ("t/order.cm", "int g; int f(void) { g = 5; return 1; } void main(void) { g = 0; output(g + f()); }"),
        ("t/endless.tny", "repeat x := 1 until x = 0"),
    ]);
    let run = scratch.run(TINYC, "t gone.tny --run --max-steps 1000 --against 'touch ran {}'", "");
    assert!(run.status == 2 && !scratch.path("ran").exists() && !run.err.contains("fair"), "{run:?}");
    for reason in
        ["no t/missing.in", "short.in does not", "never set", "order of operands", "1000 steps", "gone.tny"]
    {
        assert!(run.err.contains(reason), "{reason}: {}", run.err);
    }
}

#[test]
fn the_order_of_the_tests_gives_no_answer_away() {
    let scratch = Scratch::with(&[]);
    let names = Vec::from_iter((10..30).map(|number| format!("{number}.tny")));
    names.iter().for_each(|name| scratch.write(&format!("t/{name}"), "write 1"));
    scratch.run(TINYC, r#"t --against 'sh -c "basename $0 >>seen" {}'"#, "").ok();
    let seen = scratch.read("seen");
    let mut seen = Vec::from_iter(seen.lines());
    assert_ne!(seen, names);
    seen.sort();
    assert_eq!(seen, names);
}

#[test]
fn an_unclosed_comment_may_be_listed_or_not() {
    let scratch =
        Scratch::with(&[("p.tny", "write 1 { open"), ("closed.tny", "write 1"), ("other.tny", "write 2")]);
    for format in ["text", "json", "pairs"] {
        for (read, status) in [("{}", 0), ("closed.tny", 0), ("other.tny", 1)] {
            let view = format!("--tokens --format {format}");
            assert_eq!(
                shell(&scratch, &format!("tinyc p.tny {view} --against \"tinyc {read} {view}\"")).status,
                status
            );
        }
    }
}

#[test]
fn our_failure_is_no_mark() {
    let long = format!("{}write 1", "write 1;".repeat(200));
    let scratch = Scratch::with(&[("a.tny", &long), ("r.json", "earlier")]);
    let grade = r#"tinyc a.tny --run --against "tinyc {} --emit tm" --then "tinyc --lang tm {.}.out --run" --report r.json"#;
    for limit in ["ulimit -f 8", "ulimit -n 6", "export TMPDIR=absent"] {
        let run = shell(&scratch, &format!("{limit}; {grade}"));
        assert!(run.status == 2 && !run.out.contains("FAIL"), "{limit}: {run:?}");
        assert_eq!(scratch.read("r.json"), "earlier");
    }
    shell(&scratch, grade).ok();
}

#[cfg(target_os = "linux")]
#[test]
fn processes_that_are_left_behind_hold_none_of_our_files() {
    let scratch = Scratch::with(&[("s.sh", "setsid sleep 20 & sleep 0.05")]);
    (0..6).for_each(|number| scratch.write(&format!("t/{number}.tny"), "write 1"));
    shell(&scratch, "ulimit -n 17; tinyc t --against 'sh s.sh'").ok();
}

#[test]
fn a_reference_gives_the_answers_in_any_language() {
    let scratch = Scratch::with(&[
        ("t/a.y", "one two\n"),
        ("t/a.in", "three\n"),
        ("t/b.src", "ok\nbad\n"),
        ("t/README.md", ""),
        ("model.sh", "grep -n bad $1 && exit; echo Model 1.0 reads $1; cat $1 - | wc -w"),
    ]);
    let summary = |script: &str| {
        scratch.write("s.sh", script);
        let options = "--refusal '([0-9]+):bad' --ignore '^(Model|Mine) 1.0'";
        let run = scratch.run(
            TINYC,
            &format!("t --reference 'sh model.sh {{}}' --against 'sh s.sh {{}}' {options}"),
            "",
        );
        run.out.lines().last().unwrap().to_owned()
    };
    assert_eq!(summary("grep -n bad $1 && exit; echo Mine 1.0 reads $1; echo 3"), "2 of 2 passed (100%)");
    assert_eq!(summary("grep -q bad $1 && echo 1:bad; echo ' reads a.y'; echo 3"), "1 of 2 passed (50%)");
    assert_eq!(summary("echo 2:bad"), "0 of 2 passed (0%)");
    let run = scratch.run(TINYC, "t --reference './absent {}' --against 'true {}'", "");
    assert!(run.status == 2 && run.err.contains("t/b.src is unfit"), "{run:?}");
}

#[test]
fn stored_answers_are_read_as_people_save_them() {
    let scratch = Scratch::with(&[("t/a.x", "one\n"), ("t/a.want", "\u{feff}one\r\n"), ("t/b.x", "two")]);
    let grade = || scratch.run(TINYC, "t --expected want --against cat", "");
    assert!(grade().err.contains("there is no t/b.want"));
    scratch.write("t/b.want", "three");
    assert!(grade().out.ends_with("1 of 2 passed (50%)\n"));
}

#[test]
#[ignore = "needs spim and perl"]
fn the_manuals_recipes_work() {
    let mips = "main: li $v0, 5\nsyscall\nadd $a0, $v0, $v0\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall\n";
    let scratch = Scratch::with(&[
        ("tests/a.cm", "void main(void) { int inputs; inputs = input(); output(inputs * 2); }"),
        ("tests/a.in", "21"),
        ("a.s", mips),
    ]);
    shell(&scratch, &format!("tinyc tests --run --against 'cat a.s' {}", recipe("spim -file"))).ok();

    let renames_back = "grep -q 'read()' $2 && sed 's/read(/input(/; s/println/output/' $2";
    scratch.write("source", format!("#!/bin/sh\n{renames_back} | '{TINYC}' - --lang cminus --emit tm"));
    shell(&scratch, &format!("install source compiler; {}", recipe("println"))).ok();
}
