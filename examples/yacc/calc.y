/* A calculator. To compile it: bison -d calc.y && flex calc.l && cc calc.tab.c lex.yy.c */
%{
#include <stdio.h>
int yylex(void);
extern int yylineno;
void yyerror(const char *message) { fprintf(stderr, "line %d: %s\n", yylineno, message); }
int variables[26];
%}
%union { int value; int letter; }
%token <value> NUMBER
%token <letter> NAME
%token PRINT "print"
%type <value> expr
%left '+' '-'
%left '*' '/'
%precedence UMINUS

%%
program   : %empty
          | program statement ';'
          | program error ';'
          ;
statement : NAME '=' expr          { variables[$1] = $3; }
          | "print" expr           { printf("%d\n", $2); }
          ;
expr      : expr '+' expr          { $$ = $1 + $3; }
          | expr '-' expr          { $$ = $1 - $3; }
          | expr '*' expr          { $$ = $1 * $3; }
          | expr '/' expr          { $$ = $3 ? $1 / $3 : 0; }
          | '-' expr %prec UMINUS  { $$ = -$2; }
          | '(' expr ')'           { $$ = $2; }
          | NAME                   { $$ = variables[$1]; }
          | NUMBER
          ;
%%
int main(void) { return yyparse(); }
