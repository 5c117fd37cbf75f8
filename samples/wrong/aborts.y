%token NUM
%%
line: NUM ';'
    | NUM { yyerror("no semicolon"); YYABORT; } // warning W0705
    ;
