/* Rust, less nested comments, and raw strings with more than one `#`. */

%keywords as async await break const continue crate dyn else enum extern false fn for if impl in let loop
%keywords match mod move mut pub ref return self static struct super trait true type unsafe use where while

%%
[A-Za-z_][A-Za-z0-9_]*                                        ID
'[A-Za-z_][A-Za-z0-9_]*                                       LIFETIME
(0x[0-9A-Fa-f_]+|0b[01_]+|[0-9][0-9_]*)([iu](8|16|32|64|128|size))?  INTEGER
[0-9][0-9_]*\.[0-9][0-9_]*([eE][-+]?[0-9]+)?(f32|f64)?        REAL
b?\"([^"\\]|\\[^\r])*\"                                       STRING
b?r(\"[^"]*\"|#\"([^"]|\"+[^"#])*\"+#)                        RAW_STRING
b?'([^'\\\n]|\\[^\n][^'\n]*)'                                 CHARACTER
[ \t\r\n\f]+                                                  skip
\/\*([^*]|\*+[^*\/])*\*+\/                                    skip
\/\/[^\n]*                                                    skip
"..."  DOT_DOT_DOT
"..="  DOT_DOT_EQ
"<<="  LT_LT_EQ
">>="  GT_GT_EQ
".."   DOT_DOT
"::"   COLON_COLON
"->"   MINUS_GT
"=>"   EQ_GT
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
"&&"   AMP_AMP
"||"   BAR_BAR
"<="   LT_EQ
">="   GT_EQ
"=="   EQ_EQ
"!="   BANG_EQ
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
"$"    DOLLAR
"@"    AT
