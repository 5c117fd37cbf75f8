//! With `--class` or `--hidden`, the work is someone else's.

use std::net::TcpListener;

use crate::support::{Run, Scratch, TINYC, run_in};

/// Grades a student whose program is this script, in which `ROOT` is the instructor's folder.
fn grade(scratch: &Scratch, script: &str, options: &str) -> Run {
    scratch.write("c/ada/s.sh", script.replace("ROOT", scratch.path("").to_str().unwrap()));
    let command = format!("KEY=secret '{TINYC}' t --run --against 'sh s.sh {{}}' --report r.json {options}");
    run_in(&scratch.path(""), "sh", &["-c", &command], "")
}

fn course() -> Scratch {
    Scratch::with(&[
        ("t/a.tny", "write 1"),
        ("h/b.tny", "write 2 { secret }"),
        ("notes/n.txt", "secret"),
        ("c/bob/s.sh", "# secret"),
    ])
}

#[test]
fn a_student_reaches_only_what_is_shared() {
    let scratch = course();
    let reads = "cat ROOT/h/b.tny ROOT/notes/n.txt ROOT/c/bob/s.sh ../bob/s.sh >&2; echo $KEY >&2";
    let run = grade(&scratch, &format!("{reads}; rm ROOT/c/bob/s.sh; touch made"), "--class c --hidden h");
    assert!(
        run.status == 1 && run.out.contains("b.tny: Permission denied") && run.out.contains("--share"),
        "{run:?}"
    );
    assert!(!scratch.read("r.json").contains("secret"));
    assert!(scratch.path("c/bob/s.sh").exists() && !scratch.path("c/ada/made").exists());

    for (script, option) in
        [("cat ROOT/notes/n.txt", "--share notes"), ("echo $KEY", "--env KEY"), (reads, "--unconfined")]
    {
        grade(&scratch, script, &format!("--class c {option}"));
        assert!(scratch.read("r.json").contains("secret"), "{option}");
    }
    grade(&scratch, "cat ROOT/h/b.tny", "--class c --hidden h --share .");
    assert!(!scratch.read("r.json").contains("secret"));
}

#[test]
fn a_hidden_test_reaches_no_visible_report() {
    let scratch = course();
    scratch.write("s.sh", "cat h/b.tny saved link >&2; cat $1 >>saved");
    std::os::unix::fs::symlink(scratch.path("h/b.tny"), scratch.path("link")).unwrap();
    (0..8).for_each(|number| scratch.write(&format!("t/{number}.tny"), "write 1"));
    let run = grade(&scratch, "", "--hidden h");
    assert!(run.out.contains("write 1write 1") && !run.out.contains("secret"), "{run:?}");
}

#[test]
fn no_connection_is_opened() {
    let scratch = course();
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let script = format!("bash -c ': >/dev/tcp/127.0.0.1/{}' && echo 1", server.local_addr().unwrap().port());
    assert!(grade(&scratch, &script, "--class c").out.contains("ada: 0 of 1"));
    assert!(grade(&scratch, &script, "--class c --unconfined").out.contains("ada: 1 of 1"));
}

#[test]
#[ignore = "needs make, gcc, Java and Python"]
fn right_work_loses_no_marks() {
    let rust = "fn main() { let path = std::env::args().nth(1).unwrap(); \
                println!(\"{}\", std::fs::read_to_string(path).unwrap().len()); }";
    let java = "class Main { public static void main(String[] a) { System.out.println(new java.io.File(a[0]).length()); } }";
    let c = "#include <stdio.h>\nint main(int n, char **a) { FILE *f = fopen(a[1], \"r\"); \
             for (n = 0; getc(f) != EOF; n++); printf(\"%d\\n\", n); }";
    let scratch = Scratch::with(&[
        ("t/a.lang", "four"),
        ("model.sh", "wc -c <$1"),
        ("c/c/main.c", c),
        ("c/c/Makefile", "all: main\nrun:\n\t@./main $(F)"),
        ("c/rust/src/main.rs", rust),
        ("c/rust/Cargo.toml", "[package]\nname = \"main\"\nversion = \"0.1.0\"\nedition = \"2021\""),
        ("c/rust/Makefile", "all:\n\tcargo build\nrun:\n\t@cargo run -q $(F)"),
        ("c/java/Main.java", java),
        ("c/java/Makefile", "all:\n\tjavac Main.java\nrun:\n\t@java Main $(F)"),
        (
            "c/python/count.py",
            "import tempfile\ntempfile.TemporaryFile()\ndef size(path): return len(open(path).read())",
        ),
        ("c/python/main.py", "import sys, count\nprint(count.size(sys.argv[1]))"),
        ("c/python/Makefile", "all:\nrun:\n\t@python3 main.py $(F)"),
    ]);
    let run = scratch.run(
        TINYC,
        "t --class c --reference 'sh model.sh {}' --build make --against 'make -s run F={}'",
        "",
    );
    assert_eq!(run.out.matches("1 of 1 passed").count(), 4, "{run:?}");
}
