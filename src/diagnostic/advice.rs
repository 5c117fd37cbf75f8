//! Advice that names a control. The command line has flags, and the playground has lists and boxes.

const IS_PLAYGROUND: bool = cfg!(target_family = "wasm");

const fn either(with_flags: &'static str, on_the_screen: &'static str) -> &'static str {
    if IS_PLAYGROUND { on_the_screen } else { with_flags }
}

pub const LEAVE_ISO: &str =
    either("it is accepted without `--std iso`", "it is accepted if you choose Pascal as the language");

pub const DEFINE_A_DIALECT: &str = either(
    "`tinyc --export ours` writes two files to change, for `--grammar`",
    "the Grammar tab has TINY's grammar among its samples",
);

pub const USE_LALR: &str = either(
    "add `%parser lalr`, or use `--parser lalr`",
    "add `%parser lalr`, or choose LALR(1) as the parser",
);

pub const GIVE_INTEGERS: &str = either(
    "give it integers on standard input, with blanks or line ends between them",
    "give it integers in the Input box, with blanks or line ends between them",
);

pub const MAY_LOOP: &str = either(
    "it may loop for ever; `--max-steps` sets the limit, and 0 means no limit",
    "it may loop for ever",
);

pub const CAN_STILL_RUN: &str =
    either("`tinyc --run` can still run the code", "you can still run the program");

pub const SHOW_ANY_PROGRAM: &str = either(
    "`text` and `json` show any program",
    "you can still run it, and the command line shows any program",
);

pub const CHANGE_THE_HASH: &str =
    either("try another `--hash`, or more `--buckets`", "change some of the names");

pub const NAME_THE_ENCODING: &str = either("name the encoding with `--encoding`", "type them again");

pub const READ_AS_TEXTBOOKS: &str = either(
    "`--plus-is-union` reads a pattern as the textbooks write it",
    "the operators of a pattern are flex's: `|` for union, and `*` or `+` to repeat",
);

pub const TRACE_THE_SCANNER: &str = either(
    "`tinylex scan --trace` shows each match and its rule",
    "end an action with `return` and the token's name",
);

/// `name` is what `--lang` takes.
pub fn choose_language(name: &str) -> String {
    if IS_PLAYGROUND { "choose that as the language".to_owned() } else { format!("try `--lang {name}`") }
}

/// `name` is what `--parser` takes.
pub fn choose_parser(name: &str) -> String {
    if IS_PLAYGROUND { "choose that as the parser".to_owned() } else { format!("try `--parser {name}`") }
}

/// `names` are variations of a language, with commas between them.
pub fn allow(names: &str) -> String {
    if IS_PLAYGROUND { format!("tick `{names}` under Variations") } else { format!("give `--allow {names}`") }
}
