/* A language like C. It shows keywords, an anchor and a start condition. */

%keywords break char continue double else for if int return struct void while
%x COMMENT

digits  [0-9]+
scale   [eE][-+]?{digits}

%%
[A-Za-z_]\w*                              ID
{digits}|0[xX][[:xdigit:]]+               INTEGER
{digits}("."[0-9]*{scale}?|{scale})       REAL
\"([^"\\\n]|\\.)*\"                       STRING
'([^'\\\n]|\\.)'                          CHARACTER
^[ \t]*"#".*                              DIRECTIVE

"=="|"!="|"<="|">="|"<"|">"               COMPARISON
"&&"|"||"|"!"                             LOGIC
"++"|"--"                                 STEP
[-+*/%]?"="                               ASSIGN
[-+*/%&|^~.]|"->"|"<<"|">>"               OPERATOR
[(){}\[\];,]                              PUNCTUATION

[ \t\r]+|\n                               skip
"//".*                                    skip
"/*"                                      skip BEGIN COMMENT
<COMMENT>{
  "*/"                                    skip BEGIN INITIAL
  [^*]+|"*"                               skip
  <<EOF>>                                 ERROR
}
