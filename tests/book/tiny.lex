/* TINY's tokens. `cargo build` turns this file into the scanner. */

%keywords if then else end repeat until read write

letter  [A-Za-z]
digit   [0-9]

/* U+00A0 is the no-break space, which text copied from a web page is full of. */
blank   [ \t\n\r\f\v\u{a0}]

%%
{letter}+     ID
{digit}+      NUM
":="          ASSIGN
"="           EQ
"<"           LT
"+"           PLUS
"-"           MINUS
"*"           TIMES
"/"           OVER
"("           LPAREN
")"           RPAREN
";"           SEMI
{blank}+      skip
"{"[^}]*"}"   skip
"{"[^}]*      ERROR   /* a comment that is never closed */
