/* Python, with line ends as tokens. It was kept out of the tuning. */

%keywords and as assert async await break class continue def del elif else except finally for from global if
%keywords import in is lambda nonlocal not or pass raise return try while with yield

%%
[A-Za-z_][A-Za-z0-9_]*                                        ID
0[xX][0-9A-Fa-f_]+|[0-9][0-9_]*                               INTEGER
([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?                   REAL
[rbfu]?\"\"\"(\"?\"?([^"\\]|\\[^\r]))*\"\"\"                  LONG_STRING
[rbfu]?(\"([^"\\\n]|\\[^\r])*\"|'([^'\\\n]|\\[^\r])*')        STRING
\n                                                            NEWLINE
[ \t\r\f]+                                                    skip
\\\n                                                          skip
#[^\n]*                                                       skip
"**="  STAR_STAR_EQ
"//="  SLASH_SLASH_EQ
"<<="  LT_LT_EQ
">>="  GT_GT_EQ
"..."  DOT_DOT_DOT
"**"   STAR_STAR
"//"   SLASH_SLASH
"<<"   LT_LT
">>"   GT_GT
"<="   LT_EQ
">="   GT_EQ
"=="   EQ_EQ
"!="   BANG_EQ
"->"   MINUS_GT
":="   COLON_EQ
"+="   PLUS_EQ
"-="   MINUS_EQ
"*="   STAR_EQ
"/="   SLASH_EQ
"%="   PERCENT_EQ
"&="   AMP_EQ
"|="   BAR_EQ
"^="   CARET_EQ
"+"    PLUS
"-"    MINUS
"*"    STAR
"/"    SLASH
"%"    PERCENT
"&"    AMP
"|"    BAR
"^"    CARET
"~"    TILDE
"<"    LT
">"    GT
"("    LPAREN
")"    RPAREN
"["    LBRACKET
"]"    RBRACKET
"{"    LBRACE
"}"    RBRACE
","    COMMA
":"    COLON
"."    DOT
";"    SEMI
"@"    AT
"="    EQ
