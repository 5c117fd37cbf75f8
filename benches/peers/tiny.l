/* TINY's scanner for flex. Each of the three programs that use it includes the generated file. */
%option noyywrap nounput noinput never-interactive
%{
#ifndef SKIPPED
#define SKIPPED()
#endif
%}
%%
"if"        return IF;
"then"      return THEN;
"else"      return ELSE;
"end"       return END;
"repeat"    return REPEAT;
"until"     return UNTIL;
"read"      return READ;
"write"     return WRITE;
[A-Za-z]+   return ID;
[0-9]+      return NUM;
":="        return ASSIGN;
"="         return EQ;
"<"         return LT;
"+"         return PLUS;
"-"         return MINUS;
"*"         return TIMES;
"/"         return OVER;
"("         return LPAREN;
")"         return RPAREN;
";"         return SEMI;
[ \t\r\n]+  |
"{"[^}]*"}" SKIPPED();
.           return ERROR;
<<EOF>>     return -1;
