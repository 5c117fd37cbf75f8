//! The words of flex and C whose meaning is fixed.

/// What can change the text that is scanned next, or leave an action sideways.
const UNSUPPORTED_CALLS: &str = "yymore yyless input yyinput unput yyunput yyrestart yyset_in yyget_in \
    yypush_buffer_state yypop_buffer_state yylex yylex_destroy switch_streams getchar scanf gets longjmp siglongjmp";
const UNSUPPORTED_WORDS: &str = "REJECT yyin stdin cin asm __asm__";

/// Flex keeps the names that start with `yy_` and `YY_` for itself. Of those, these only give a value.
const HARMLESS: &str = "YY_START YY_NULL YY_AT_BOL yy_top_state yy_size_t yy_flex_debug yy_act YY_NUM_RULES \
    YY_BUF_SIZE YY_EXTRA_TYPE YY_MORE_ADJ";

const ENDINGS: &str =
    "yyterminate exit _exit _Exit quick_exit abort throw YY_FATAL_ERROR yy_fatal_error LexerError";
const SHIFTS: &str = "BEGIN yy_push_state yy_pop_state";
const JUMPS: &str = "return break continue goto";

/// What C, flex and yacc declare, and which does nothing to the scan.
const LIBRARY: &str = "ECHO yyerror assert calloc malloc realloc free printf fprintf sprintf snprintf asprintf \
    sscanf puts fputs putc fputc putchar fwrite fflush fclose perror memcpy memmove memset strcpy strncpy \
    strlcpy strcat strncat strlcat strdup strtok atoi atol atof strtol strtod tolower toupper sizeof delete \
    LexerOutput yyset_lineno";

/// The variables of flex and yacc that an action could return.
const VARIABLES: &str = "yytext yyleng yylineno yylval yychar yy_act YY_START YYSTATE yyextra errno";

/// What a word does to the scan.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Power {
    /// It changes the start condition.
    Shift,
    End,
    Unsupported,
}

fn is_among(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|listed| listed == word)
}

pub fn power(word: &str, is_called: bool) -> Option<Power> {
    let is_reserved = word.starts_with("yy_") || word.starts_with("YY_");
    if is_among(SHIFTS, word) {
        Some(Power::Shift)
    } else if is_among(ENDINGS, word) && (is_called || word == "throw") {
        Some(Power::End)
    } else if is_among(UNSUPPORTED_WORDS, word)
        || (is_called && is_among(UNSUPPORTED_CALLS, word))
        || (is_reserved && !is_among(HARMLESS, word))
    {
        Some(Power::Unsupported)
    } else {
        None
    }
}

pub fn is_jump(word: &str) -> bool {
    is_among(JUMPS, word)
}

pub fn is_in_library(word: &str) -> bool {
    is_among(LIBRARY, word)
}

pub fn is_variable(word: &str) -> bool {
    is_among(VARIABLES, word)
}

/// Whether a macro that holds `word` does more than name a value.
pub fn is_flex_word(word: &str) -> bool {
    power(word, true).is_some() || is_jump(word) || is_variable(word)
}
