/* A TINY checker in flex and bison: it builds a tree, hashes names and checks types. */
%{
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int kind; uint32_t first, second, third, next; } Node;
typedef struct Name { struct Name *next; uint32_t location; char text[]; } Name;

static Node *nodes;
static uint32_t node_count = 1, node_room, program, name_count, errors;
static Name *buckets[4093];

static uint32_t node(int kind, uint32_t first, uint32_t second, uint32_t third) {
    if (node_count >= node_room) nodes = realloc(nodes, (node_room = 2 * node_room + 1024) * sizeof *nodes);
    nodes[node_count] = (Node){kind, first, second, third, 0};
    return node_count++;
}

static uint32_t location(const char *text) {
    uint32_t h = 0;
    for (const char *c = text; *c; c++) {
        h = (h << 4) + *c;
        uint32_t top = h & 0xf0000000;
        h ^= top >> 24 ^ top;
    }
    Name **head = &buckets[h % 4093];
    for (Name *name = *head; name; name = name->next)
        if (!strcmp(name->text, text)) return name->location;
    Name *name = malloc(sizeof *name + strlen(text) + 1);
    *name = (Name){*head, name_count};
    strcpy(name->text, text);
    *head = name;
    return name_count++;
}

static int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%union { uint32_t id; struct { uint32_t first, last; } list; }
%token IF THEN ELSE END REPEAT UNTIL READ WRITE ASSIGN LPAREN RPAREN SEMI ERROR
%token <id> ID NUM
%nonassoc LT EQ
%left PLUS MINUS
%left TIMES OVER
%type <id> statement expression
%type <list> sequence

%%
program: sequence { program = $1.first; };
sequence
    : statement { $$.first = $$.last = $1; }
    | sequence SEMI statement { nodes[$1.last].next = $3; $$.first = $1.first; $$.last = $3; };
statement
    : IF expression THEN sequence END { $$ = node(IF, $2, $4.first, 0); }
    | IF expression THEN sequence ELSE sequence END { $$ = node(IF, $2, $4.first, $6.first); }
    | REPEAT sequence UNTIL expression { $$ = node(REPEAT, $4, $2.first, 0); }
    | ID ASSIGN expression { $$ = node(ASSIGN, $3, $1, 0); }
    | READ ID { $$ = node(READ, 0, $2, 0); }
    | WRITE expression { $$ = node(WRITE, $2, 0, 0); };
expression
    : expression LT expression { $$ = node(LT, $1, $3, 0); }
    | expression EQ expression { $$ = node(EQ, $1, $3, 0); }
    | expression PLUS expression { $$ = node(PLUS, $1, $3, 0); }
    | expression MINUS expression { $$ = node(MINUS, $1, $3, 0); }
    | expression TIMES expression { $$ = node(TIMES, $1, $3, 0); }
    | expression OVER expression { $$ = node(OVER, $1, $3, 0); }
    | LPAREN expression RPAREN { $$ = $2; }
    | NUM { $$ = node(NUM, $1, 0, 0); }
    | ID { $$ = node(ID, $1, 0, 0); };
%%

#define YY_DECL static inline int next_token(void)
#include "tiny.yy.c"

static int yylex(void) {
    int kind = next_token();
    if (kind == ID) yylval.id = location(yytext);
    if (kind == NUM) yylval.id = atoi(yytext);
    return kind;
}

static int is_boolean(uint32_t id) {
    Node *n = &nodes[id];
    if (n->kind == NUM || n->kind == ID) return 0;
    errors += is_boolean(n->first) + is_boolean(n->second);
    return n->kind == LT || n->kind == EQ;
}

static void check(uint32_t id) {
    for (; id; id = nodes[id].next) {
        Node *n = &nodes[id];
        if (n->kind == IF || n->kind == REPEAT) {
            errors += !is_boolean(n->first);
            check(n->second);
            check(n->third);
        } else if (n->kind != READ) {
            errors += is_boolean(n->first);
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2 || !(yyin = fopen(argv[1], "rb"))) return 2;
    if (yyparse()) return 1;
    check(program);
    return errors != 0;
}
