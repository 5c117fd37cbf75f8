/* A scanner for re2c, to which the benchmark adds the rules of a spec. */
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

        RULES
        * { return n; }
        */
    }
}
