//! The `html` format. `tests/clients` clicks on it in a browser.

use crate::support::{Scratch, TINYC, tinyc};

#[test]
fn every_language_gets_a_page_even_with_errors() {
    for (language, source) in
        [("tiny", "write x +"), ("pascal", "var x: real; begin x := end."), ("cminus", "int x; int")]
    {
        let run = tinyc(&format!("--lang {language} --format html"), source);
        assert!(
            run.status == 1 && run.out.ends_with("</html>\n") && run.out.contains(r#"<div class="error""#),
            "{run:?}"
        );
        assert!(
            run.out.contains(r#"class="entry""#) && !run.out.contains("src=") && !run.out.contains("href=")
        );
    }
}

#[test]
fn users_text_stays_text() {
    let hostile = "</script><img/src=x>&amp;";
    let scratch =
        Scratch::with(&[("a&b.pas", &format!("{{{hostile}}} begin x := '{hostile}' '{hostile}' end."))]);
    let page = scratch.run(TINYC, "a&b.pas --format html", "").out;
    assert!(
        !page.contains("<img")
            && page.matches("</script>").count() == 1
            && page.contains("&amp;amp;")
            && page.contains("a&amp;b.pas")
    );
}

#[test]
fn a_large_program_is_refused() {
    let run = tinyc("--format html --error-format short", "write 1;".repeat(20_000));
    assert_eq!((run.errors(), &*run.out), (vec!["E0001"], ""));
}

#[test]
fn the_page_is_written_to_a_file_but_not_over_its_source() {
    let scratch = Scratch::with(&[("p.tny", "write 1")]);
    assert_eq!(scratch.run(TINYC, "p.tny --format html -o p.html", "").ok(), "");
    assert!(scratch.read("p.html").ends_with("</html>\n"));
    assert_eq!(scratch.run(TINYC, "p.tny --format html -o p.tny", "").status, 2);
    assert_eq!(scratch.run(TINYC, "p.tny -o p.txt", "").status, 2);
}
