/* The tokens of Wirth's PL/0, with the input, output and comments that courses add. */

%option caseless
%keywords const var procedure call begin end if then while do odd read write

inside  ([^*]|"*"+[^*)])*"*"*

%%
[a-z][a-z0-9]*       ID
[0-9]+               NUM
":="                 ASSIGN
"="                  EQ
"#"                  NE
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
"?"                  QUERY
"!"                  BANG
","                  COMMA
";"                  SEMI
"."                  DOT
[ \t\r\n]+           skip
"(*"{inside}"*)"     skip
"(*"{inside}         ERROR   /* a comment that is never closed */
