/* Times the flex scanner that is in the file SCANNER. */
#include "harness.h"
#define YY_DECL static inline int next_token(void)
#include SCANNER

static size_t scan(char *text, size_t size) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
    size_t n = 0;
    for (int kind; (kind = next_token()) >= 0; n++) {
        all_kinds[n] = kind;
        all_starts[n] = yytext - text;
        all_ends[n] = yytext - text + yyleng;
    }
    yy_delete_buffer(buffer);
    return n;
}
