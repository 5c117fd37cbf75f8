/* The tokens of TINY+. */

%keywords int bool string=STRING_TYPE if then else end while do repeat until read write
%keywords or and not true false

%%
[A-Za-z][A-Za-z0-9]*   ID
[0-9]+                 NUM
'[^'\r\n]*'            STRING
'[^'\r\n]*             ERROR   /* a string that is never closed */
":="                   ASSIGN
"="                    EQ
"<"                    LT
"<="                   LE
">"                    GT
">="                   GE
"+"                    PLUS
"-"                    MINUS
"*"                    TIMES
"/"                    OVER
"("                    LPAREN
")"                    RPAREN
","                    COMMA
";"                    SEMI
[ \t\r\n]+             skip
"{"[^}]*"}"            skip
"{"[^}]*               ERROR   /* a comment that is never closed */
