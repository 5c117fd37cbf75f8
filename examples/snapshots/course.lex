/* The tokens of a small calculator language. */

%keywords let print

%%
[a-z][a-z0-9]*      ID
[0-9]+("."[0-9]+)?  NUM
"="                 ASSIGN
[-+*/]              OPERATOR
";"                 SEMI
"#".*               skip
[ \t\r\n]+          skip
