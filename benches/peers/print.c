/* Prints what `tinyc --tokens` prints, with the flex scanner. It avoids printf, which would
   take most of the time. The benchmark defines NAMES. */
#include <stdio.h>
#include <string.h>

static unsigned line = 1, column = 1;

static void skip(const char *text, int length) {
    for (int i = 0; i < length; i++)
        if (text[i] == '\n') line++, column = 1;
        else column++;
}

#define SKIPPED() skip(yytext, yyleng)
#define YY_DECL static inline int next_token(void)
#include "tiny.yy.c"

static char *decimal(char *out, unsigned number) {
    char digits[10];
    int count = 0;
    do digits[count++] = '0' + number % 10;
    while (number /= 10);
    while (count) *out++ = digits[--count];
    return out;
}

int main(int argc, char **argv) {
    static const char names[][11] = {NAMES};
    static char buffer[1 << 17];
    char *out = buffer;
    if (argc != 2 || !(yyin = fopen(argv[1], "rb"))) return 2;
    for (int kind; (kind = next_token()) >= 0; column += yyleng) {
        char *start = out;
        out = decimal(out, line);
        *out++ = ':';
        out = decimal(out, column);
        do *out++ = ' ';
        while (out < start + 8);
        memcpy(out, names[kind], 10);
        memcpy(out + 10, yytext, yyleng);
        out += 10 + yyleng;
        *out++ = '\n';
        if (out > buffer + (1 << 16)) fwrite(buffer, 1, out - buffer, stdout), out = buffer;
    }
    fwrite(buffer, 1, out - buffer, stdout);
    return 0;
}
