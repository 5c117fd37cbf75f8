//! Files as people really save them.

use encoding_rs::{Encoding, GBK, WINDOWS_1251, WINDOWS_1252};

use crate::support::{Scratch, TINYC, tinyc};

fn program(comment: &str) -> String {
    format!("{{ {comment} }} read x;\nif 0 < x then\n  write x\nend\n")
}

#[test]
fn every_saved_form_gives_the_tokens_of_the_clean_file() {
    let clean = program("café");
    let utf16 =
        |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{clean}");
    let forms = [
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &marked),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.trim_end().into(),
        format!("{clean}\x1a").into_bytes(),
        clean.replace(' ', "\u{a0}").into_bytes(),
        clean.replace(' ', "\x0c").into_bytes(),
        WINDOWS_1252.encode(&clean.replace(' ', "\u{a0}")).0.into_owned(),
    ];
    let expected = tinyc("--tokens", &clean).ok();
    for form in forms {
        assert_eq!(tinyc("--tokens", &form).ok(), expected, "{form:?}");
    }

    let unmarked = utf16(u16::to_le_bytes, &clean);
    assert_eq!(tinyc("--tokens --encoding utf-16le", &unmarked).ok(), expected);
    for form in [unmarked, marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()] {
        let run = tinyc("", form);
        assert_eq!((run.status, run.err.lines().count()), (1, 1));
        assert!(run.err.contains("saved as UTF-8"));
    }
}

#[test]
fn legacy_code_pages_are_detected() {
    let pages: [(&'static Encoding, &str); 6] = [
        (WINDOWS_1252, "café"),
        (WINDOWS_1252, "größer – déjà"),
        (GBK, "计算结果"),
        (GBK, "输入"),
        (WINDOWS_1251, "ввод числа"),
        (WINDOWS_1251, "сумма"),
    ];
    for (encoding, comment) in pages {
        let clean = program(comment);
        assert_eq!(
            tinyc("--tokens", encoding.encode(&clean).0).ok(),
            tinyc("--tokens", &clean).ok(),
            "{comment}"
        );
    }
}

#[test]
fn an_error_that_a_guess_may_have_caused_names_the_guess() {
    let source = b"{\x93x\x94}write 1";
    assert!(tinyc("--run", source).err.contains("was read as"));
    assert_eq!(tinyc("--run --encoding windows-1252", source).ok(), "1\n");
}

#[test]
fn a_named_encoding_overrides_detection() {
    assert!(tinyc("--encoding windows-1251", b"write \xe9").err.contains('й'));
    assert_eq!(tinyc("--encoding klingon", "write 1").status, 2);
}

#[test]
fn source_text_never_reaches_a_terminal_as_control_codes() {
    let source = "{ \x1b[2J\u{9b} } write \x1b]0;title\x07 \u{202e} \x7f { \x1b";
    for options in [
        "",
        "--tokens",
        "--tokens --format json",
        "--tokens --format pairs",
        "--tokens --echo --format louden",
        "--error-format short",
    ] {
        let run = tinyc(options, source);
        // Status 2 would mean that the options were refused, and the source was never shown.
        assert_eq!(run.status, 1, "{options}");
        assert!(!(run.out + &run.err).contains(['\x1b', '\x07', '\x7f', '\u{9b}', '\u{202e}']), "{options}");
    }
}

#[test]
fn a_binary_file_gets_one_line() {
    let run = tinyc("", (0..=255).cycle().take(5_000).collect::<Vec<u8>>());
    assert_eq!((run.status, run.err.lines().count()), (1, 1));
    assert!(run.err.contains("binary"));
}

#[test]
fn folders_are_walked_in_order_and_an_unreadable_file_stops_nothing() {
    let scratch = Scratch::with(&[
        ("in/b.tny", "write 1;"),
        ("in/a/c.PAS", "begin end."),
        ("in/notes.md", "?"),
        ("in/._b.tny", "?"),
        ("z.tny", "write 2"),
    ]);
    let run = scratch.run(TINYC, "in gone.tny z.tny --format json", "");
    let files: Vec<String> =
        run.out.lines().map(|line| line.split('"').nth(3).unwrap().replace("\\\\", "/")).collect();
    assert_eq!(files, ["in/a/c.PAS", "in/b.tny", "z.tny"]);
    assert_eq!(run.status, 2);
    assert!(run.err.contains("gone.tny"));
}

#[test]
fn many_files_are_printed_in_order() {
    let scratch = Scratch::with(&[]);
    (1000..1600).for_each(|number| scratch.write(&format!("in/{number}.tny"), format!("write {number}")));
    let printed = scratch.run(TINYC, "in --tokens --format pairs", "").ok();
    let numbers = printed.lines().filter_map(|line| line.strip_suffix(",NUMBER")?.parse::<u32>().ok());
    assert!(numbers.eq(1000..1600));
}

#[test]
fn accents_are_not_taken_for_chinese() {
    for (text, encoding) in [
        ("OPÇÃO", encoding_rs::WINDOWS_1252),
        ("DECLARAÇÃO DAS FUNÇÕES", encoding_rs::WINDOWS_1252),
        ("计算结果x", encoding_rs::GBK),
    ] {
        let source = format!("begin write('{text}') end.");
        assert!(tinyc("--lang pascal --tokens", encoding.encode(&source).0).ok().contains(text), "{text}");
    }
}
