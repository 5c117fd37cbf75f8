/* Pascal, as Free Pascal has it. */

%option caseless
%keywords and array begin case class const div do downto else end file for function goto if implementation in
%keywords interface label mod nil not of or packed procedure program record repeat set then to type unit until
%keywords uses var while with

%%
[a-z_][a-z0-9_]*                                              ID
[0-9]+|\$[0-9a-f]+                                            INTEGER
[0-9]+(\.[0-9]+(e[-+]?[0-9]+)?|e[-+]?[0-9]+)                  REAL
('[^'\r\n]*'|#[0-9]+)+                                        STRING
[ \t\r\n\f]+                                                  skip
\{[^}]*\}                                                     skip
\(\*([^*]|\*+[^*)])*\*+\)                                     skip
\/\/[^\n]*                                                    skip
":="   COLON_EQ
"<>"   LT_GT
"<="   LT_EQ
">="   GT_EQ
".."   DOT_DOT
"+="   PLUS_EQ
"-="   MINUS_EQ
"="    EQ
"<"    LT
">"    GT
"+"    PLUS
"-"    MINUS
"*"    STAR
"/"    SLASH
"("    LPAREN
")"    RPAREN
"["    LBRACKET
"]"    RBRACKET
"^"    CARET
"@"    AT
"."    DOT
","    COMMA
":"    COLON
";"    SEMI
