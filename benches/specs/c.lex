/* C, with the preprocessor's signs as tokens. */

%keywords auto break case char const continue default do double else enum extern float for goto if inline int
%keywords long register restrict return short signed sizeof static struct switch typedef union unsigned void
%keywords volatile while

%%
[A-Za-z_][A-Za-z0-9_]*                                        ID
(0[xX][0-9A-Fa-f]+|[0-9]+)[uUlL]*                             INTEGER
(([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+([eE][-+]?[0-9]+))[fFlL]?  REAL
L?\"([^"\\\n]|\\[^\r])*\"                                     STRING
L?'([^'\\\n]|\\[^\r])+'                                       CHARACTER
[ \t\r\n\f]+                                                  skip
\\\n                                                          skip
\/\*([^*]|\*+[^*\/])*\*+\/                                    skip
\/\/[^\n]*                                                    skip
"..."  DOT_DOT_DOT
"<<="  LT_LT_EQ
">>="  GT_GT_EQ
"+="   PLUS_EQ
"-="   MINUS_EQ
"*="   STAR_EQ
"/="   SLASH_EQ
"%="   PERCENT_EQ
"&="   AMP_EQ
"^="   CARET_EQ
"|="   BAR_EQ
"<<"   LT_LT
">>"   GT_GT
"++"   PLUS_PLUS
"--"   MINUS_MINUS
"->"   MINUS_GT
"&&"   AMP_AMP
"||"   BAR_BAR
"<="   LT_EQ
">="   GT_EQ
"=="   EQ_EQ
"!="   BANG_EQ
"##"   HASH_HASH
";"    SEMI
"{"    LBRACE
"}"    RBRACE
","    COMMA
":"    COLON
"="    EQ
"("    LPAREN
")"    RPAREN
"["    LBRACKET
"]"    RBRACKET
"."    DOT
"&"    AMP
"!"    BANG
"~"    TILDE
"-"    MINUS
"+"    PLUS
"*"    STAR
"/"    SLASH
"%"    PERCENT
"<"    LT
">"    GT
"^"    CARET
"|"    BAR
"?"    QUERY
"#"    HASH
