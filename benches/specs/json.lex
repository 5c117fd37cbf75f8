/* JSON. */

%keywords true false null

%%
\"([^"\\\x00-\x1f]|\\(["\\\/bfnrt]|u[0-9A-Fa-f]{4}))*\"       STRING
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?                NUMBER
[a-z]+                                                        WORD
[ \t\r\n]+                                                    skip
"{"    LBRACE
"}"    RBRACE
"["    LBRACKET
"]"    RBRACKET
":"    COLON
","    COMMA
