//! No file is lost, and no failure is hidden.

use crate::support::{Scratch, TINYC, TINYLEX};

const SPEC: &str = "%%\n[a-z]+ WORD\n";

#[test]
fn an_output_never_replaces_work_of_another_kind() {
    let files = [
        ("a.tny", "write 1"),
        ("b.tny", "write 2"),
        ("a.lex", SPEC),
        ("b.lex", SPEC),
        ("a.txt", "write ("),
        ("b.txt", "write 2"),
        ("s.py", "print(1)"),
        ("a.pas", "Program\n  a;\nbegin end."),
    ];
    let scratch = Scratch::with(&files);
    for (program, arguments) in [
        (TINYC, "--tokens --against cat --report a.tny b.tny"),
        (TINYC, "--tokens --against cat --report s.py b.tny"),
        (TINYC, "--emit tm -o a.tny b.tny"),
        (TINYC, "--emit tm -o a.txt b.txt"),
        (TINYC, "--ast -o a.lex b.tny"),
        (TINYC, "--ast -o a.pas b.tny"),
        (TINYLEX, "gen -o a.lex b.lex"),
    ] {
        let run = scratch.run(program, arguments, "");
        assert!(run.status == 2 && run.err.contains("will not be overwritten"), "{arguments}: {run:?}");
    }
    for (name, text) in files {
        assert_eq!(scratch.read(name), text);
    }
}

#[test]
fn an_earlier_output_may_be_replaced() {
    let scratch = Scratch::with(&[("p.tny", "write 1")]);
    for options in
        ["--emit tm", "--emit tac", "--tokens", "--ast", "--format html", "--ast --format json", "--tokens"]
    {
        assert_eq!(scratch.run(TINYC, &format!("p.tny {options} -o out.txt"), "").ok(), "");
        assert_eq!(scratch.read("out.txt"), scratch.run(TINYC, &format!("p.tny {options}"), "").ok());
    }
}

#[test]
fn a_command_that_cannot_start_keeps_the_earlier_marks() {
    let scratch = Scratch::with(&[("a.tny", "write 1"), ("marks.json", "earlier")]);
    assert_eq!(scratch.run(TINYC, "a.tny --tokens --against ./absent --report marks.json", "").status, 2);
    assert_eq!(scratch.read("marks.json"), "earlier");
}

#[cfg(unix)]
mod with_a_shell {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;
    use crate::support::Run;

    fn shell(scratch: &Scratch, script: &str) -> Run {
        scratch.write(".script", script.replace("tinyc", &shlex::try_quote(TINYC).unwrap()));
        scratch.run("sh", ".script", "")
    }

    fn names(scratch: &Scratch) -> Vec<String> {
        let mut names = Vec::from_iter(
            fs::read_dir(scratch.path(""))
                .unwrap()
                .map(|entry| entry.unwrap().file_name().into_string().unwrap()),
        );
        names.sort();
        names
    }

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_other() {
        let old = "* old\n".repeat(500);
        let scratch =
            Scratch::with(&[("p.tny", &["write 1"; 200].join(";")), ("old.tm", &old), ("linked.tm", &old)]);
        fs::hard_link(scratch.path("linked.tm"), scratch.path("twin.tm")).unwrap();
        for options in [
            "p.tny --emit tm -o old.tm",
            "p.tny --emit tm -o linked.tm",
            "p.tny --emit tm -o new.tm",
            "--export ours --lang pascal",
        ] {
            assert_eq!(shell(&scratch, &format!("ulimit -f 1; tinyc {options}")).status, 2, "{options}");
        }
        assert_eq!(names(&scratch), [".script", "linked.tm", "old.tm", "p.tny", "twin.tm"]);
        assert_eq!([scratch.read("old.tm"), scratch.read("twin.tm")], [old.clone(), old]);
        scratch.run(TINYC, "--export ours --lang pascal", "").ok();
    }

    #[test]
    fn links_devices_and_permissions_are_kept() {
        let scratch =
            Scratch::with(&[("p.tny", "write 1"), ("real", "old"), ("hard", "an old and longer text")]);
        fs::set_permissions(scratch.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
        symlink("real", scratch.path("soft")).unwrap();
        symlink("absent", scratch.path("dangling")).unwrap();
        symlink("p.tny", scratch.path("disguised.tm")).unwrap();
        fs::hard_link(scratch.path("hard"), scratch.path("twin")).unwrap();
        for (output, target) in [("soft", "real"), ("dangling", "absent"), ("hard", "twin")] {
            scratch.run(TINYC, &format!("p.tny --emit tac -o {output}"), "").ok();
            assert_eq!(scratch.read(target), "write 1\nhalt\n");
        }
        assert_eq!(fs::metadata(scratch.path("real")).unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(scratch.run(TINYC, "- --emit tm -o disguised.tm", "write 2").status, 2);
        assert_eq!(shell(&scratch, "tinyc p.tny --emit tac -o /dev/stdout | cat").ok(), "write 1\nhalt\n");
    }

    #[test]
    fn a_closed_pipe_hides_no_failure() {
        let long = "write 1;\n".repeat(200_000);
        let scratch = Scratch::with(&[
            ("right.tny", &format!("{long}write 1")),
            ("wrong.tny", &format!("{long}write ?")),
            ("endless.tny", "repeat write 1 until 1 < 0"),
            ("endless.pas", "begin while true do writeln(1) end."),
        ]);
        for (options, status, says) in [
            ("right.tny --tokens", 0, ""),
            ("wrong.tny --tokens", 1, "wrong.tny:200001:7: error[E0101]: `?` is not part of TINY\n"),
            ("endless.tny --run --max-steps 0", 2, ""),
            ("endless.pas --run --max-steps 0", 2, ""),
        ] {
            let run = shell(
                &scratch,
                &format!("(tinyc {options} --error-format short; echo $? >status) | head -1"),
            );
            assert_eq!((scratch.read("status").trim(), &*run.err), (&*status.to_string(), says), "{options}");
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn running_out_of_memory_is_said_plainly() {
        let scratch = Scratch::with(&[("p.pas", &format!("begin {} end.", ";".repeat(3_000_000)))]);
        let run = shell(&scratch, "ulimit -v 150000; tinyc p.pas");
        assert!(run.status == 2 && run.err.contains("needs more memory"), "{run:?}");
    }
}
