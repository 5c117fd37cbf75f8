/* TINY's scanner for re2c. */
#include "harness.h"

static size_t scan(char *text, size_t size) {
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER;
    uint8_t *restrict kinds = all_kinds;
    uint32_t *restrict starts = all_starts, *restrict ends = all_ends;
    for (size_t n = 0;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";

        "if" { TOKEN(IF) }          "then" { TOKEN(THEN) }      "else" { TOKEN(ELSE) }
        "end" { TOKEN(END) }        "repeat" { TOKEN(REPEAT) }  "until" { TOKEN(UNTIL) }
        "read" { TOKEN(READ) }      "write" { TOKEN(WRITE) }
        [A-Za-z]+ { TOKEN(ID) }     [0-9]+ { TOKEN(NUM) }
        ":=" { TOKEN(ASSIGN) }      "=" { TOKEN(EQ) }           "<" { TOKEN(LT) }
        "+" { TOKEN(PLUS) }         "-" { TOKEN(MINUS) }        "*" { TOKEN(TIMES) }
        "/" { TOKEN(OVER) }         "(" { TOKEN(LPAREN) }       ")" { TOKEN(RPAREN) }
        ";" { TOKEN(SEMI) }
        [ \t\r\n]+ { continue; }
        "{" [^}\x00]* "}" { continue; }
        "\x00" { return n; }
        * { TOKEN(ERROR) }
        */
    }
}
