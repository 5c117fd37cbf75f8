/* TINY as one course has it: declarations, `while`, `endif` and `//` comments. */

%keywords if then else repeat until read write var while do endif endwhile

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
","           COMMA
{blank}+      skip
"//".*        skip
