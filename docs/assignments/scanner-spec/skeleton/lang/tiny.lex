/* TINY's tokens. ASSIGNMENT.md says what each one is. */

/* The parser needs these names, so keep them. */
%tokens IF THEN ELSE END REPEAT UNTIL READ WRITE ID NUM
%tokens ASSIGN EQ LT PLUS MINUS TIMES OVER LPAREN RPAREN SEMI

/* Definitions go here, such as:  vowel  [aeiou]  */

%%
  /* Rules go here. This one only shows their form: replace it. */
"@"+    skip
