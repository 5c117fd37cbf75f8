/* JSON, as RFC 8259 defines it. */

%keywords true false null

digits  [0-9]+
escape  \\([\"\\/bfnrt]|u[[:xdigit:]]{4})

%%
\"([^"\\\x00-\x1f]|{escape})*\"                      STRING
-?(0|[1-9][0-9]*)("."{digits})?([eE][-+]?{digits})?  NUMBER
"{"          LBRACE
"}"          RBRACE
"["          LBRACKET
"]"          RBRACKET
":"          COLON
","          COMMA
[ \t\r\n]+   skip
[a-z]+       ERROR   /* any word but the three keywords */
