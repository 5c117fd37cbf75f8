//! Grading a class, beside the shell loop that an instructor would write.

use std::fs;
use std::process::{Command, Stdio};

use crate::peers::Peers;
use crate::processes::TINYC;
use crate::race::timed;

const STUDENTS: usize = 100;
const TESTS: usize = 200;

/// It too works out each answer once. It has no limits, and says only how many tests passed.
const LOOP: &str = r#"
mkdir -p answers
for test in tests/*.tny; do "$0" "$test" --tokens >"answers/${test#tests/}"; done
for student in class/*; do
  passed=0
  for test in tests/*.tny; do
    (cd "$student" && ./compiler "../../$test" --tokens) | cmp -s - "answers/${test#tests/}" && passed=$((passed + 1))
  done
  echo "$student: $passed of"
done"#;

pub fn class(peers: &Peers) {
    let folder = peers.folder.join("grading");
    fs::create_dir_all(folder.join("tests")).expect("a folder");
    for test in 0..TESTS {
        let program = format!("read n; repeat write n * {test}; n := n - 1 until n < 1");
        fs::write(folder.join(format!("tests/{test}.tny")), program).expect("a test");
    }
    // Every student's compiler is tinyc itself, which is as quick as a student's can be.
    fs::copy(TINYC, folder.join("compiler")).expect("a copy");
    for student in 0..STUDENTS {
        let home = folder.join(format!("class/{student}"));
        fs::create_dir_all(&home).expect("a folder");
        fs::hard_link(folder.join("compiler"), home.join("compiler")).expect("a compiler");
    }
    let seconds = |command: &mut Command| {
        let (time, output) =
            timed(|| command.current_dir(&folder).stderr(Stdio::inherit()).output().expect("it starts"));
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).matches(&format!(": {TESTS} of")).count(),
            STUDENTS
        );
        time.as_secs_f64()
    };
    let ours = seconds(Command::new(TINYC).args([
        "tests",
        "--tokens",
        "--class",
        "class",
        "--against",
        "./compiler {} --tokens",
    ]));
    let theirs = seconds(Command::new("sh").args(["-c", LOOP, TINYC]));
    println!("\nGrading {STUDENTS} students on {TESTS} tests");
    println!("  {ours:.1} s; a shell loop takes {:.2} times as long", theirs / ours);
}
