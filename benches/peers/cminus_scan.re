/* C-Minus's scanner for re2c. */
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

        "else" { TOKEN(ELSE) }      "if" { TOKEN(IF) }          "int" { TOKEN(INT) }
        "return" { TOKEN(RETURN) }  "void" { TOKEN(VOID) }      "while" { TOKEN(WHILE) }
        [A-Za-z]+ { TOKEN(ID) }     [0-9]+ { TOKEN(NUM) }       "=" { TOKEN(ASSIGN) }
        "==" { TOKEN(EQ) }          "!=" { TOKEN(NE) }          "<" { TOKEN(LT) }
        "<=" { TOKEN(LE) }          ">" { TOKEN(GT) }           ">=" { TOKEN(GE) }
        "+" { TOKEN(PLUS) }         "-" { TOKEN(MINUS) }        "*" { TOKEN(TIMES) }
        "/" { TOKEN(OVER) }         "(" { TOKEN(LPAREN) }       ")" { TOKEN(RPAREN) }
        "[" { TOKEN(LBRACKET) }     "]" { TOKEN(RBRACKET) }     "{" { TOKEN(LBRACE) }
        "}" { TOKEN(RBRACE) }       "," { TOKEN(COMMA) }        ";" { TOKEN(SEMI) }
        [ \t\r\n]+ { continue; }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { continue; }
        "\x00" { return n; }
        * { TOKEN(ERROR) }
        */
    }
}
