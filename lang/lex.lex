/* The tokens of specs and flex files. tinylex reads this file with the scanner that it made from
   this file: see "The bootstrap" in docs/specs.md.

   What a character means depends on where it stands, so the reader picks the start condition for
   each token. INITIAL is the start of a line among the definitions. */

%option caller-begins
%x RULE WORDS PATTERN CLASS QUOTED CODE

blank    [ \t\f\r\u{a0}]
name     [A-Za-z_][A-Za-z0-9_-]*
gap      {blank}|\n
fold     {blank}*\n{gap}*
hex      [0-9A-Fa-f]
comment  "/*"([^*]|"*"+[^*/])*"*"+"/"
block    "%{"([^%]|"%"+[^%}])*"%"+"}"

%%
<INITIAL,RULE,WORDS,CODE>{
  \n                   NEWLINE
  {blank}+             BLANK
  {comment}|"//".*     COMMENT
  "/*"                 UNCLOSED
}
<INITIAL,RULE,CODE>{block}  CODE_BLOCK
<INITIAL,RULE,CODE>"%{"     UNCLOSED
<INITIAL,RULE>"%%"          SECTION

"%"[A-Za-z]+           DIRECTIVE
"#"{blank}*(?i:line){blank}.*  COMMENT
{name}                 NAME

<RULE>{
  "<"{fold}?("*"|{name}({gap}*","{gap}*{name})*){fold}?">"  CONDITIONS
  "<<EOF>>"            END_OF_FILE
  "{"/{blank}|[\n/]    OPEN_BRACE
  "}"                  CLOSE_BRACE
}

<WORDS>[^ \t\f\r\u{a0}\n/][^ \t\f\r\u{a0}\n]*  WORD

<PATTERN>{
  {blank}+             BLANK
  \n                   NEWLINE
  "{"{name}"}"         USE
  "{"[0-9]+(","[0-9]*)?"}"  COUNT
  "{-}"|"{+}"          SET_OPERATOR
  "{"                  OPEN_BRACE
  "("                  OPEN
  "(?"[isx]*("-"[isx]*)?":"  OPEN_WITH_FLAGS
  "(?#"[^)\n]*")"      COMMENT
  "(?""<"?[=!]         LOOK_AROUND
  "(?"(R|[-+]?[0-9]+|("&"|"P>"){name})")"|\\g"<"[^>\n]*">"  RECURSION
  "(?P="|\\k[<{']|\\g[0-9{]  BACK_REFERENCE
  "(?"                 OPEN_UNKNOWN
  ")"                  CLOSE
  "|"                  BAR
  [*+?]                REPEAT
  "."                  DOT
  "^"                  CARET
  "$"                  DOLLAR
  "/"                  SLASH
  "[""^"?              OPEN_CLASS
}
<PATTERN,QUOTED>\"     QUOTE
<CLASS>{
  "[:""^"?[A-Za-z]+":]"   POSIX_CLASS
  "-"                  DASH
  "]"                  CLOSE_CLASS
}
<PATTERN,CLASS>\\([dDwWsS]|[pP]([A-Z]|"{"[^}\n]*"}"))  CLASS_ESCAPE
<PATTERN,CLASS,QUOTED>{
  \\([0-7]{1,3}|x{hex}{1,2}|u{hex}{4}|[ux]"{"{hex}+"}"|.)  ESCAPE
  [^\\\n]              CHARACTER
}

<CODE>{
  [A-Za-z_0-9]+        WORD
  \"([^"\\\n]|\\\r?(.|\n))*\"  C_STRING
  '([^'\\\n]|\\.[0-9A-Fa-f]*)'  C_CHARACTER
  "##"|"::"|"->"|"&&"|"||"|"++"|"--"|"<<"|">>"|([-+*/%&|^<>=!]|"<<"|">>")"="  OPERATOR
  \\\r?\n              BLANK
  "{"                  OPEN_BRACE
  "}"                  CLOSE_BRACE
  .                    CHARACTER
}
