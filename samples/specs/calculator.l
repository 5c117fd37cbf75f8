/* A flex file, read as it is. */
%{
#include "calculator.tab.h"
%}
%option noyywrap

DIGIT  [0-9]

%%
{DIGIT}+("."{DIGIT}+)?  { yylval = atof(yytext); return NUMBER; }
"**"                    |
"^"                     return POWER;
"+"                     return '+';
"*"                     return '*';
\n                      { return END_OF_LINE; }
[ \t]+                  ;
%%
int main(void) { return yyparse(); }
