/* Constructs that people bring from other languages. This scanner runs only where a program has
   a syntax error, and src/tiny/hints.rs and src/pascal/hints.rs say what to make of each kind. */

%option caseless caller-begins
%s PASCAL

b       [ \t\u{a0}]
letter  [a-z_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{1fff}\u{3040}-\u{d7ff}]
name    {letter}({letter}|[0-9])*
names   {name}({b}*","{b}*{name})*
type    int|integer|long|float|real|double|bool|boolean|char|string|void
opener  while|for|do|repeat|loop|switch|case|function|func|fun|procedure|proc|def|program
w       [ \t\r\n\u{a0}]
scale   e[-+]?[0-9][0-9.]*

%%
<PASCAL>{
  "@"                                           ADDRESS
  [=:]{w}*(procedure|function)({w}*"("[^)]*")")?({b}*":"{b}*{name})?({b}+of{b}+object)?/{w}*[;=)]  PROCEDURAL
  "%"[0-9]+                                     REMAINDER_BY
  for{b}+{name}{b}*[[.^][^:;\r\n]*":="          FOR_PART
  for{b}+(var{b}+{name}({b}*":"{b}*{name})?|{name}{b}*":"{b}*{name}){b}*":="  FOR_VAR
  var{w}+{names}({b}*":"[^:;\r\n]+)?{b}*":="    INLINE_VAR
  var({w}*{names}{b}*":"[^:;\r\n]+";")+         INLINE_VARS
}

"//"[^\r\n]*                                    SLASH_COMMENT
("#"|"-- ")[^\r\n]*                             LINE_COMMENT
"/*"([^*]|"*"+[^*/])*("*"+"/"?)?                BLOCK_COMMENT
"(*"([^*]|"*"+[^*)])*"*"+")"|"｛"[^｝}]*[｝}]   BLOCK_COMMENT

\"[^"\r\n]*\"?|[“”„][^“”"\r\n]*[“”"]            DOUBLE_QUOTED
'[^'\r\n]*'|[‘’´`][^‘’´`'\r\n]*[‘’´`']          SINGLE_QUOTED
[0-9]+"."([0-9]+{scale}?|{scale})               REAL
[0-9]+{scale}|"."[0-9]+{scale}?                 REAL
[0-9]+"."/{b}*[-+*/)]                           REAL
0x[0-9a-f]+                                     HEXADECIMAL

">="|"=>"|"≥"                                   GREATER_OR_EQUAL
"<="|"=<"|"≤"                                   LESS_OR_EQUAL
"<>"|"><"|"!="|"≠"                              NOT_EQUAL
"=="                                            DOUBLE_EQUAL
"<"|"="                                         COMPARISON
">"                                             GREATER
":"{b}+"="|"<-"|"=:"|";="|"←"                   ASSIGNMENT
[-+*/]"="                                       UPDATE
"++"|"--"                                       STEP
[-+]                                            SIGN
"%"|mod                                         REMAINDER
div                                             DIV
"^"|"**"                                        POWER
and|"&"|"&&"                                    AND
or|"|"|"||"                                     OR
not|"!"                                         NOT
","                                             COMMA
"."                                             FULL_STOP
("["[^\]\r\n]*"]")+                             INDEX

while                                           WHILE
do                                              DO
for{b}+{name}{b}*":"?"="                        FOR
for{b}*"("[^\r\n]*")"                           C_FOR
to|downto                                       TO
begin                                           BEGIN
end"."?                                         END
end({b}*|_)if|fi                                END_IF
end({b}*|_){opener}|od|done|wend|esac           END_WORD
(elseif|elsif|elif)({b}[^\r\n;]*{b}then)?       ELSE_IF
switch{b}*("("[^)\r\n]*")"|{b}{name})?|case     SWITCH
case{b}+[^\r\n:;]*{b}of                         SWITCH
(case{b}[^\r\n:;]*|default{b}*|[0-9]+{b}*)":"/[^=]  CASE_LABEL
case({b}+|{b}*"(")-?[0-9a-z]+")"?({b}+then)?|default  CASE_LABEL
"("([^()\r\n]|"("[^()\r\n]*")")*")"              ARGUMENTS
break|continue|exit|goto{b}+{name}              JUMP
return                                          RETURN
print|println|printf|writeln|output|echo|puts   PRINT
input|readln|scanf|scan                         INPUT
(read|readln|input){b}*"("{b}*{names}{b}*")"    READ_CALL

({type}|var|const|let)/{b}+{name}{b}*":"?"="    TYPE
{type}|var|const                                TYPE
({type}|var){b}+{names}({b}*":"{b}*{type})?{b}*";"?  DECLARATION
{names}{b}*":"{b}*{type}{b}*";"?                DECLARATION
program{b}+{name}({b}*"("[^)\r\n]*")")?{b}*";"?  PROGRAM
(function|procedure|def){b}[^\r\n]*             ROUTINE
(unit|library){b}+{name}{b}*";"                 UNSUPPORTED
"="{b}*(class|object|interface)/[^a-z0-9_]      UNSUPPORTED
(try|asm|raise|constructor|destructor)/({w}+[a-z@]|{w}*("{"|"(*"|"//"))  UNSUPPORTED

[a-z]+                                          WORD
[0-9]*{name}                                    NAME
