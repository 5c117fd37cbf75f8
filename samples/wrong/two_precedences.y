%token NUM
%left '+'
%right '+' // warning W0706
%%
sum: sum '+' sum | NUM ;
