/* The tokens of C-Minus, from Appendix A of Louden's Compiler Construction. */

%keywords else if int return void while

inside  ([^*]|"*"+[^*/])*"*"*

%%
[A-Za-z]+            ID
[0-9]+               NUM
"="                  ASSIGN
"=="                 EQ
"!="                 NE
"<"                  LT
"<="                 LE
">"                  GT
">="                 GE
"+"                  PLUS
"-"                  MINUS
"*"                  TIMES
"/"                  OVER
"("                  LPAREN
")"                  RPAREN
"["                  LBRACKET
"]"                  RBRACKET
"{"                  LBRACE
"}"                  RBRACE
","                  COMMA
";"                  SEMI
[ \t\r\n]+           skip
"/*"{inside}"*/"     skip
"/*"{inside}         ERROR   /* a comment that is never closed */
