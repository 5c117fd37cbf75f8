//! `--against`. Most of the students here are tinyc itself, given another file to read.

use serde_json::Value;

use crate::support::{Run, Scratch, TINYC, TINYLEX};

const RIGHT: &str = "read x;\nif x < 1 then\n  write x + y\nend";

fn grade(scratch: &Scratch, view: &str, command: &str) -> (Run, Value) {
    let run = scratch.run(
        TINYC,
        &format!("in {view} --report report.json --against {}", shlex::try_quote(command).unwrap()),
        "",
    );
    (run, serde_json::from_str(&scratch.read("report.json")).unwrap())
}

fn tinyc_as_student(arguments: &str) -> String {
    format!("{} {arguments}", shlex::try_quote(TINYC).unwrap())
}

#[test]
fn a_right_program_passes_whatever_the_files_are_called() {
    let scratch = Scratch::with(&[("in/a b; $(c) 'd' {}.tny", RIGHT), ("in/wrong.tny", "write ?")]);
    for view in ["--tokens --format pairs", "--ast --symbols --format louden", "--ast --format json"] {
        let (run, report) = grade(&scratch, view, &tinyc_as_student(&format!("{{}} {view}")));
        assert!(run.ok().ends_with("2 of 2 passed (100%)\n"));
        assert_eq!((&report["passed"], &report["total"]), (&2.into(), &2.into()));
    }
    assert_eq!(grade(&scratch, "--tokens", &tinyc_as_student("- --tokens")).0.status, 0);
}

#[test]
fn a_difference_is_shown_at_its_place_in_the_source() {
    let scratch = Scratch::with(&[("in/p.tny", RIGHT), ("other.tny", &RIGHT.replace('y', "z"))]);
    for view in [
        "--tokens",
        "--tokens --format pairs",
        "--tokens --format json",
        "--ast",
        "--tokens --ast",
        "--ast --format json",
        "--ast --format dot",
        "--symbols",
    ] {
        let (run, report) = grade(&scratch, view, &tinyc_as_student(&format!("other.tny {view}")));
        let file = &report["files"][0];
        assert_eq!((run.status, &file["line"], &file["column"]), (1, &3.into(), &13.into()), "{view}");
        assert!(
            file["expected"].as_str().unwrap().contains('y') && file["got"].as_str().unwrap().contains('z'),
            "{view}"
        );
    }
}

#[test]
fn a_program_that_crashes_or_hangs_fails_and_the_run_goes_on() {
    let scratch =
        Scratch::with(&[("in/a.tny", RIGHT), ("in/b.tny", RIGHT), ("loop.tny", "repeat x := 1 until x = 0")]);
    for (arguments, verdict) in [("gone.tny", "crashed"), ("loop.tny --run --max-steps 0", "timeout")] {
        let (run, report) = grade(&scratch, "--tokens --timeout 0.5", &tinyc_as_student(arguments));
        assert_eq!((run.status, &report["files"][1]["verdict"]), (1, &verdict.into()));
    }
}

#[test]
fn the_report_never_overwrites_an_input() {
    let scratch = Scratch::with(&[("in/a.tny", RIGHT), ("scanner.py", "kept")]);
    for report in ["in/a.tny", "scanner.py"] {
        assert_eq!(
            scratch
                .run(TINYC, &format!("in --tokens --against 'python3 scanner.py {{}}' --report {report}"), "")
                .status,
            2
        );
    }
    assert_eq!((scratch.read("in/a.tny").as_str(), scratch.read("scanner.py").as_str()), (RIGHT, "kept"));
}

#[cfg(unix)]
#[test]
fn line_ends_do_not_count_floods_are_cut_off_and_children_are_stopped() {
    let scratch = Scratch::with(&[("in/a.tny", "write 1")]);
    let verdict =
        |command: &str| grade(&scratch, "--tokens --format pairs", command).1["files"][0]["verdict"].clone();
    assert_eq!(verdict(r"printf 'write,WRITE  \r\n1,NUMBER\r\n\r\n'"), "passed");
    assert_eq!(verdict("yes"), "flooded");
    assert_eq!(verdict("sh -c '(sleep 1; touch survivor) & echo'"), "differs");
    std::thread::sleep(std::time::Duration::from_millis(1_500));
    assert!(!scratch.path("survivor").exists());
}

#[test]
fn json_is_compared_as_json_at_any_depth() {
    let sum = |last: &str| format!("write {last}{}", "+1".repeat(3_000));
    let scratch =
        Scratch::with(&[("in/p.tny", &sum("1")), ("same.tny", &sum("1")), ("other.tny", &sum("2"))]);
    let file = |arguments: &str| {
        grade(&scratch, "--ast --format json", &tinyc_as_student(arguments)).1["files"][0].clone()
    };
    assert_eq!(file("same.tny --ast --format json")["verdict"], "passed");
    assert_eq!(file("other.tny --ast --format json")["got"], "\"2\"");
    assert!(file("same.tny --ast")["got"].as_str().unwrap().starts_with("not JSON"));
}

#[test]
fn marks_are_saved_though_nobody_reads_the_output() {
    let scratch = Scratch::with(&[("in/a.tny", RIGHT), ("in/b.tny", RIGHT)]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = std::process::Command::new(TINYC);
    command.args(["in", "--tokens", "--report", "report.json", "--against", &tinyc_as_student("{} --ast")]);
    assert_eq!(command.current_dir(scratch.path("")).stdout(writer).status().unwrap().code(), Some(1));
    assert!(scratch.read("report.json").contains("\"total\": 2"));
    assert!(scratch.run(TINYC, "in --tokens --against true --report no/r.json", "").out.is_empty());
}

#[cfg(unix)]
#[test]
fn a_hang_up_stops_a_run_unless_it_is_ignored() {
    // The grader is named, since the parent of an orphaned script would be some other process.
    let scratch = Scratch::with(&[("in/a.tny", RIGHT), ("hang_up.sh", "kill -HUP $GRADER; sleep 0.2")]);
    let grader = tinyc_as_student("in --tokens --against 'sh hang_up.sh' --report r.json");
    let status = |wrapper: &str| {
        let script = format!("export GRADER=$$; exec {wrapper} {grader}");
        crate::support::run_in(&scratch.path(""), "sh", &["-c", &script], "").status
    };
    assert_eq!(status("nohup"), 1);
    let report = scratch.read("r.json");
    // These tests may themselves be running under nohup.
    assert!(matches!(status(""), 1 | 2) && scratch.read("r.json") == report);
}

#[test]
fn a_scanner_is_graded_against_a_spec_alone() {
    let scratch = Scratch::with(&[
        ("in/a.txt", "ab 1\r\n?"),
        ("s.l", "%%\n[a-z]+ return W;\n[0-9] return N;\n[ \\n] ;"),
    ]);
    for format in ["text", "json"] {
        let ours = scratch.run(TINYC, &format!("--spec s.l in/a.txt --tokens --format {format}"), "");
        let tinylexs = scratch.run(TINYLEX, &format!("scan s.l in/a.txt --format {format}"), "");
        assert_eq!((ours.status, ours.out, ours.err), (tinylexs.status, tinylexs.out, tinylexs.err));
    }
    let student = format!("{} scan s.l {{}}", shlex::try_quote(TINYLEX).unwrap());
    assert_eq!(grade(&scratch, "--spec s.l --tokens", &student).0.status, 0);
    assert_eq!(
        grade(&scratch, "--spec s.l --tokens", &tinyc_as_student("{} --tokens")).1["files"][0]["line"],
        1
    );
    assert_eq!(scratch.run(TINYC, "--spec s.l in --ast", "").status, 2);
}

#[test]
fn wrong_programs_must_be_refused_and_gradescope_gets_a_test_for_each_file() {
    let scratch = Scratch::with(&[("in/right.tny", RIGHT), ("in/wrong.tny", "write 1 +")]);
    let view = "--ast --format indented --must-refuse --report-format gradescope";
    let scores = |student: &str| {
        let report = grade(&scratch, view, &tinyc_as_student(student)).1;
        [0, 1].map(|test| report["tests"][test]["score"].as_u64().unwrap())
    };
    assert_eq!(scores("{} --ast --format indented"), [1, 1]);
    assert_eq!(scores("in/right.tny --ast --format indented"), [1, 0]);
    assert_eq!(scores("in/wrong.tny --ast --format indented"), [0, 0]);
    let tree = scratch.run(TINYC, "- --ast --format indented", "if 0 < 1 then read a else read b end").ok();
    assert!(tree.ends_with("\n    then: Read a\n    else: Read b\n"), "{tree}");
}

#[cfg(unix)]
#[test]
fn the_banner_may_be_left_out_and_a_crash_shows_its_cause() {
    let crash = "echo 'Exception: the cause' >&2; for i in $(seq 5000); do echo \"  at f(F.java:$i)\"; done >&2; exit 1";
    let scratch =
        Scratch::with(&[("in/a.tny", "read x"), ("tree", "Syntax tree:\n  Read: x\n"), ("crash.sh", crash)]);
    assert_eq!(grade(&scratch, "--ast --format louden", "cat tree").0.status, 0);
    assert!(grade(&scratch, "--ast", "sh crash.sh").0.out.contains("stderr:   Exception: the cause\n"));
}

#[cfg(unix)]
mod with_scripts {
    use super::*;

    const TESTS: [(&str, &str); 4] = [
        ("t/right.tny", "read x; write x + 1"),
        ("t/right.in", "4"),
        ("t/syntax.tny", "write 1;\nwrite (1"),
        ("t/types.tny", "x := 1 < 2"),
    ];

    /// The verdicts for a student whose program is this script, in which `tinyc` is ours.
    fn verdicts(options: &str, script: &str) -> String {
        let scratch = Scratch::with(&TESTS);
        let tinyc = shlex::try_quote(TINYC).unwrap();
        scratch.write("s.sh", script.replace("tinyc", &tinyc));
        let options = options.replace("tinyc", &tinyc);
        scratch.run(TINYC, &format!("t --against 'sh s.sh {{}}' --report r.json {options}"), "");
        assert_eq!(std::fs::read_dir(scratch.path("t")).unwrap().count(), TESTS.len());
        let report: Value = serde_json::from_str(&scratch.read("r.json")).unwrap();
        Vec::from_iter(
            report["files"].as_array().unwrap().iter().map(|file| file["verdict"].as_str().unwrap()),
        )
        .join(" ")
    }

    #[test]
    fn doing_nothing_earns_nothing() {
        for options in
            ["", "--ast --must-refuse", "--emit tac --must-refuse", "--emit tm", "--run --must-refuse"]
        {
            assert!(!verdicts(options, "exit 1").contains("passed"), "{options}");
        }
        for options in ["", "--ast --must-refuse", "--emit tac", "--run"] {
            assert!(!verdicts(options, "exit 0").contains("passed"), "{options}");
        }
        assert_eq!(verdicts("", "exit 1"), "refused unearned unearned");
        assert_eq!(verdicts("", "exit 0"), "unearned accepted accepted");
    }

    #[test]
    fn a_crash_is_no_refusal() {
        for crash in [
            "exit 139",
            "exit 127",
            "kill -SEGV $$",
            "{ echo \"thread 'main' (7) panicked at a.rs:1:1:\" >&2; exit 101; }",
        ] {
            assert_eq!(verdicts("", &format!("tinyc $1 || {crash}")), "unearned crashed crashed", "{crash}");
        }
        assert_eq!(verdicts("", "touch $1.tm; tinyc $1 || exit 255"), "passed passed passed");
    }

    #[test]
    fn a_mistake_of_a_later_phase_may_be_shown_or_refused() {
        assert_eq!(verdicts("--ast --must-refuse", "tinyc $1 --ast"), "passed passed passed");
        assert_eq!(verdicts("--ast --must-refuse", "tinyc $1 && tinyc $1 --ast"), "passed passed passed");
        assert_eq!(verdicts("--ast --must-refuse", "tinyc $1 --ast; true"), "passed accepted passed");
    }

    #[test]
    fn a_pattern_refuses_and_its_group_is_the_line() {
        let short = "tinyc $1 --error-format short; true";
        assert_eq!(verdicts("--refusal error", short), "passed passed passed");
        assert_eq!(verdicts("--refusal ':([0-9]+):[0-9]+: error'", short), "passed passed passed");
        assert_eq!(
            verdicts("--refusal 'line (\\d+)'", "tinyc $1 2>&- || echo line 1"),
            "passed misplaced passed"
        );
        assert_eq!(verdicts("--refusal 'line (\\d+)'", "tinyc $1 2>&-"), "passed misplaced misplaced");
        assert_eq!(verdicts("--refusal error", "echo error"), "refused unearned unearned");
    }

    #[test]
    fn a_syntax_error_may_be_named_where_a_parser_notices_it() {
        let passing_lines = |name: &str, source: &str| {
            let scratch = Scratch::with(&[(name, source)]);
            let passes = |line: &u32| {
                let options = format!("{name} --against 'echo line {line}' --refusal 'line (\\d+)'");
                scratch.run(TINYC, &options, "").status == 0
            };
            Vec::from_iter((1..=6).filter(passes))
        };
        assert_eq!(passing_lines("p.cm", "void main(void) {\n  output(1)\n\n  output(2);\n}\n"), [2, 4]);
        assert_eq!(passing_lines("p.cm", "void main(void) {\n  output(1);\n"), [2, 3]);
        assert_eq!(passing_lines("p.cm", "void main(void) {\n  output(1 +);\n}\n"), [2]);
        assert_eq!(passing_lines("p.cm", "void main(void) {\n  x\n  = 1;\n}\n"), [2]);
        assert_eq!(passing_lines("p.cm", "void main(void) { }\n/* a\nb\nc\n"), [2, 4, 5]);
        assert_eq!(passing_lines("p.cm", "int x;"), [1, 2, 3, 4, 5, 6]);
        assert_eq!(passing_lines("p.cm", "\nvoid main(int x) { }"), [2]);
    }

    #[test]
    fn code_is_graded_by_its_instructions_or_by_what_it_does() {
        let reordered = "echo '* mine'; tinyc $1 --emit tm --format louden | sed 's/$/ a note/' | sort -r";
        let on_tm = "--run --then 'tinyc --lang tm {.}.out --run'";
        for options in ["--emit tm --format louden", "--emit tm", on_tm, "--emit tm --then 'cat {.}.out'"] {
            assert_eq!(verdicts(options, reordered), "passed");
            assert_eq!(verdicts(options, &format!("{reordered} | sed s/ADD/SUB/")), "differs");
        }
        let other_code = "echo '0: IN 3,0,0'; echo '1: LDA 3,1(3)'; echo '2: OUT 3,0,0'";
        assert_eq!(verdicts("--emit tm", other_code), "passed");
        assert_eq!(verdicts("--emit tm --format louden", other_code), "differs");
        assert_eq!(verdicts("--emit tm", "echo '0: JUMP'"), "crashed");
        assert_eq!(verdicts("--emit tm --timeout 0.5", "echo '0: LDC 7,0(0)'"), "timeout");
        assert_eq!(verdicts(on_tm, "tinyc $1 --emit tm >${1%.tny}.out; echo done"), "passed");
        let compiles = "tinyc $1 || exit; printf '#!/bin/sh\\nread n; echo $((n + 1)); exit 130\\n'";
        assert_eq!(
            verdicts("--run --must-refuse --then 'install {.}.out {.}' --then {.}", compiles),
            "passed passed passed"
        );
        assert_eq!(verdicts("--run --then false --then {.}", compiles), "crashed");
    }

    #[test]
    fn a_phase_keeps_only_its_own_mistakes() {
        assert_eq!(verdicts("--phase parse", "tinyc $1 --ast"), "passed passed");
        assert_eq!(verdicts("--phase check", "tinyc $1 --ast"), "unearned accepted");
        assert_eq!(verdicts("--phase scan", "true"), "passed");
    }

    #[test]
    fn the_time_limit_fails_what_is_not_reached() {
        assert_eq!(verdicts("--time-limit 0.2", "sleep 60"), "timeout timeout timeout");
    }

    #[test]
    fn after_our_own_fault_anything_may_follow() {
        let scratch = Scratch::with(&[("in/p.tny", "write 1; write 2; x := 0; write 1 / x")]);
        let verdict = |script: &str| {
            grade(&scratch, "--run", &format!("sh -c '{script}' {{}}")).1["files"][0]["verdict"].clone()
        };
        assert_eq!(verdict("echo 1; echo 2; echo 3; kill -FPE $$"), "passed");
        assert_eq!(verdict("echo 1; echo 22"), "differs");
    }

    #[test]
    fn a_failure_can_be_repeated_from_what_it_shows() {
        let scratch = Scratch::with(&TESTS);
        let run = scratch.run(TINYC, r#"t/right.tny --run --against 'printf "\302\2405%.0s" {}'"#, "");
        for shown in [
            "expected: 5\n",
            "got:      \\u{a0}5\n",
            "program:  read x; write x + 1\n",
            "input:    4\n",
            " t/right.tny\n",
        ] {
            assert!(run.out.contains(shown), "{shown}: {}", run.out);
        }
    }

    #[test]
    fn the_total_never_shrinks() {
        let scratch = Scratch::with(&TESTS);
        let run = scratch.run(
            TINYC,
            "t --against ./absent --points 30 --report r.json --report-format gradescope",
            "",
        );
        assert!(run.status == 2 && run.out.ends_with("0 of 3 passed (0%), 0 of 30 points\n"), "{run:?}");
        assert_eq!(scratch.read("r.json").matches("\"max_score\": 10,").count(), 3);
    }

    #[test]
    fn a_hidden_test_shows_only_its_verdict() {
        let scratch =
            Scratch::with(&[("t/a.tny", "write 1"), ("t/h/b.tny", "read secret"), ("t/h/b.in", "31337")]);
        for format in ["json", "gradescope", "csv"] {
            let options = format!(
                "t --hidden t/h --unconfined --run --against 'sh -c \"cat $0 - | tee /dev/stderr\" {{}}' --report r --report-format {format}"
            );
            let run = scratch.run(TINYC, &options, "");
            let all = [run.out.clone(), run.err, scratch.read("r")].concat();
            assert!(
                run.out.contains("0 of 2")
                    && !all.contains("secret")
                    && !all.contains("31337")
                    && !all.contains("(nothing)"),
                "{all}"
            );
        }
    }

    #[test]
    fn a_class_is_built_and_marked_whatever_one_student_does() {
        let right = tinyc_as_student("$1");
        let scratch = Scratch::with(&TESTS);
        for (student, script) in
            [("=1+1, \"Zoë\"", &*right), ("hangs", "sleep 60"), ("spoils", "echo >$1"), ("zed", &right)]
        {
            scratch.write(&format!("c/{student}/source"), format!("#!/bin/sh\n{script}"));
        }
        scratch.write("c/unbuilt/notes", "");
        scratch.write("c/.git/config", "");
        scratch.write("c/bob.zip", "");
        let options = "t --class c --build 'install source compiler' --against './compiler {}' --timeout 1.5 --points 10 --unconfined";
        let run = scratch.run(TINYC, &format!("{options} --report m.csv --report-format csv"), "");
        assert!(
            run.status == 1
                && run.out.contains("the build failed")
                && run.out.contains("source")
                && run.out.contains("bob.zip"),
            "{run:?}"
        );
        assert_eq!(
            scratch.read("m.csv"),
            "\u{feff}student,score,out_of,t/right.tny,t/syntax.tny,t/types.tny\n\
             \"'=1+1, \"\"Zoë\"\"\",10,10,passed,passed,passed\n\
             hangs,0,10,timeout,timeout,timeout\n\
             spoils,0,10,unearned,accepted,accepted\n\
             unbuilt,0,10,unbuilt,unbuilt,unbuilt\n\
             zed,10,10,passed,passed,passed\n"
        );
    }
}
