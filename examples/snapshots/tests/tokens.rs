//! Snapshot tests of token streams. The accepted listings are in `tests/snapshots`.

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}

#[test]
fn tiny() {
    let source = "read n; { the limit }\nwrite n * 2";
    let tokens = tinyc::tiny::scan(source);
    insta::assert_snapshot!(tokens.listing(source));
}

#[test]
fn our_own_spec() {
    let source = "let rate2 = 1.5; # per cent\nprint rate2 ? 3";
    let mut tokens = scanner::Tokens::default();
    scanner::scan_into(source, &mut tokens);
    insta::assert_snapshot!(tokens.listing(source));

    let mut names = Vec::new();
    for token in &tokens {
        if token.kind == scanner::Kind::ID {
            names.push(token.text(source));
        }
    }
    assert_eq!(names, ["rate2", "rate2"]);
}
