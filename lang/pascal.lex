/* Pascal's tokens. `--std iso` scans in the start condition ISO, where comments differ. */

%option caseless caller-begins
%s ISO

%keywords and array begin case const div do downto else end file for function goto if in label mod
%keywords nil not of or packed procedure program record repeat set then to type until var while with

digits  [0-9]+
hex     "$"[0-9a-f]+
scale   e[-+]?{digits}
blank   [ \t\n\r\f\v\u{a0}]

/* A quote within a string is written twice, which makes it the joint between two pieces. */
piece   '[^'\r\n]*'|"#"({digits}|{hex})

/* The insides of comments. In the standard, either closer ends either kind. */
braced   [^}]*
starred  ([^*]|"*"+[^*)])*"*"*
either   ([^*}]|"*"+[^*)}])*"*"*

%%
[a-z_][a-z0-9_]*                          ID
{digits}|{hex}                            NUM
{digits}("."{digits}{scale}?|{scale})     REAL
{piece}+                                  STRING
{piece}*'[^'\r\n]*                        ERROR   /* a string that is never closed */

":="       ASSIGN
"="        EQ
"<>"       NE
"<"        LT
"<="       LE
">"        GT
">="       GE
"+"        PLUS
"-"        MINUS
"*"        TIMES
"/"        OVER
"<<"       SHL
">>"       SHR
"**"       POWER
"><"       SYMDIFF
"+="       PLUSBY
"-="       MINUSBY
"*="       TIMESBY
"/="       OVERBY
"("        LPAREN
")"        RPAREN
"["|"(."   LBRACKET
"]"|".)"   RBRACKET
"^"|"@"    CARET
"."        DOT
".."       DOTDOT
","        COMMA
":"        COLON
";"        SEMI
{blank}+   skip

<INITIAL>{
  "{"{braced}"}"|"(*"{starred}"*)"        skip
  "{"{braced}|"(*"{starred}               ERROR   /* a comment that is never closed */
  "//"[^\r\n]*                            skip
  "%"[01]+|"&"[0-7]+                      NUM
}
<ISO>{
  ("{"|"(*"){either}("}"|"*)")            skip
  ("{"|"(*"){either}                      ERROR
  "//"[^\r\n]*                            ERROR
}
