/* Lua, less long strings. It was kept out of the tuning. */

%keywords and break do else elseif end false for function goto if in local nil not or repeat return then true
%keywords until while

%%
[A-Za-z_][A-Za-z0-9_]*                                        ID
0[xX][0-9A-Fa-f]+|[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?         NUMBER
\"([^"\\\n]|\\[^\r])*\"|'([^'\\\n]|\\[^\r])*'                 STRING
[ \t\r\n\f]+                                                  skip
--[^\n]*                                                      skip
"..."  DOT_DOT_DOT
".."   DOT_DOT
"=="   EQ_EQ
"~="   TILDE_EQ
"<="   LT_EQ
">="   GT_EQ
"<<"   LT_LT
">>"   GT_GT
"//"   SLASH_SLASH
"::"   COLON_COLON
"+"    PLUS
"-"    MINUS
"*"    STAR
"/"    SLASH
"%"    PERCENT
"^"    CARET
"#"    HASH
"&"    AMP
"~"    TILDE
"|"    BAR
"<"    LT
">"    GT
"="    EQ
"("    LPAREN
")"    RPAREN
"{"    LBRACE
"}"    RBRACE
"["    LBRACKET
"]"    RBRACKET
";"    SEMI
":"    COLON
","    COMMA
"."    DOT
