%option noyywrap yylineno
%{
#include <stdlib.h>
#include "calc.tab.h"
%}
%%
print       return PRINT;
[a-z]       { yylval.letter = yytext[0] - 'a'; return NAME; }
[0-9]+      { yylval.value = atoi(yytext); return NUMBER; }
[ \t\r\n]+  ;
.           return yytext[0];
