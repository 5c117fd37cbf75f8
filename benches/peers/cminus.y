/* A C-Minus checker as a course would write it: a tree, hashed names in nested scopes, and the rules of types. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum Type { Int, Void, Array, Function };
typedef struct Symbol { struct Name *name; struct Symbol *hidden, *older; int scope, type, result, count, *parameters; } Symbol;
typedef struct Name { struct Name *next; Symbol *symbol; char text[]; } Name;
typedef struct Node { int kind, type; Symbol *symbol; struct Node *left, *right, *previous; } Node;

static Name *buckets[65521];
static Symbol *newest, *function;
static int depth, errors;
int yylex(void);
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); errors++; }
static void require(int holds) { if (!holds) yyerror("type error"); }

static Name *intern(const char *text, int length) {
  unsigned hash = 0;
  for (int at = 0; at < length; at++) hash = hash * 65599 + text[at];
  Name **chain = &buckets[hash % 65521], *name = *chain;
  while (name && strcmp(name->text, text)) name = name->next;
  if (name) return name;
  name = calloc(1, sizeof *name + length + 1);
  memcpy(name->text, text, length);
  name->next = *chain;
  return *chain = name;
}

static Symbol *declare(Name *name, int type) {
  require(type != Void && !(name->symbol && name->symbol->scope == depth));
  Symbol *symbol = malloc(sizeof *symbol);
  *symbol = (Symbol){name, name->symbol, newest, depth, type};
  return name->symbol = newest = symbol;
}

static void close_scope(void) {
  for (; newest->scope == depth; newest = newest->older) newest->name->symbol = newest->hidden;
  depth--;
}

static void start_function(Name *name, int result) { (function = declare(name, Function))->result = result; }

static void add_parameter(int type) {
  function->parameters = realloc(function->parameters, (function->count + 1) * sizeof(int));
  function->parameters[function->count++] = type;
}

static Node *node(int kind, int type, Node *left, Node *right) {
  Node *made = malloc(sizeof *made);
  *made = (Node){kind, type, 0, left, right};
  return made;
}

static Node *use(Name *name) {
  if (!name->symbol) { yyerror("undeclared"); exit(1); }
  Node *made = node('v', name->symbol->type, 0, 0);
  made->symbol = name->symbol;
  return made;
}

static Node *operation(int kind, Node *left, Node *right) {
  require(left->type == Int && right->type == Int);
  return node(kind, Int, left, right);
}

static Node *call(Node *callee, Node *last) {
  require(callee->type == Function);
  int count = callee->symbol->count;
  for (Node *argument = last; argument; argument = argument->previous)
    require(count > 0 && callee->symbol->parameters[--count] == argument->type);
  require(count == 0);
  return node('c', callee->symbol->result, callee, last);
}
%}
%union { struct Name *name; struct Node *node; int number; }
%token ELSE IF INT RETURN VOID WHILE COMPARISON
%token <name> ID
%token <number> NUM
%type <number> type
%type <node> block statements statement test expression var sum term factor arguments list
%precedence ')'
%precedence ELSE
%%
program: declaration | program declaration;
declaration: variable | type ID { start_function($2, $1); depth++; } '(' parameters ')' block { close_scope(); };
variable: type ID ';' { declare($2, $1); } | type ID '[' NUM ']' ';' { require($1 == Int); declare($2, Array); };
type: INT { $$ = Int; } | VOID { $$ = Void; };
parameters: VOID | parameter | parameters ',' parameter;
parameter: type ID { add_parameter(declare($2, $1)->type); } | type ID '[' ']' { add_parameter(declare($2, Array)->type); };
block: '{' variables statements '}' { $$ = $3; };
variables: %empty | variables variable;
statements: %empty { $$ = 0; } | statements statement { ($$ = $2)->previous = $1; };
statement: ';' { $$ = node(';', Void, 0, 0); }
  | expression ';' { require($1->type == Int || $1->type == Void); }
  | { depth++; } block { close_scope(); $$ = node('{', Void, $2, 0); }
  | IF '(' test ')' statement { $$ = node(IF, Void, $3, $5); }
  | IF '(' test ')' statement ELSE statement { $$ = node(IF, Void, $3, node(ELSE, Void, $5, $7)); }
  | WHILE '(' test ')' statement { $$ = node(WHILE, Void, $3, $5); }
  | RETURN ';' { require(function->result == Void); $$ = node(RETURN, Void, 0, 0); }
  | RETURN test ';' { require(function->result == Int); $$ = node(RETURN, Void, $2, 0); };
test: expression { require($1->type == Int); };
expression: var '=' expression { $$ = operation('=', $1, $3); } | sum COMPARISON sum { $$ = operation('<', $1, $3); } | sum;
var: ID { $$ = use($1); } | ID '[' test ']' { $$ = node('[', Int, use($1), $3); require($$->left->type == Array); };
sum: term | sum '+' term { $$ = operation('+', $1, $3); } | sum '-' term { $$ = operation('-', $1, $3); };
term: factor | term '*' factor { $$ = operation('*', $1, $3); } | term '/' factor { $$ = operation('/', $1, $3); };
factor: '(' expression ')' { $$ = $2; } | var | NUM { $$ = node(NUM, Int, 0, 0); } | ID '(' arguments ')' { $$ = call(use($1), $3); };
arguments: %empty { $$ = 0; } | list;
list: expression | list ',' expression { ($$ = $3)->previous = $1; };
%%
#include "cminus.yy.c"

int main(int count, char **arguments) {
  if (count != 2 || !(yyin = fopen(arguments[1], "r"))) return 2;
  start_function(intern("input", 5), Int);
  start_function(intern("output", 6), Void);
  add_parameter(Int);
  depth++;
  yyparse();
  require(!strcmp(function->name->text, "main") && function->count == 0);
  return errors > 0;
}
