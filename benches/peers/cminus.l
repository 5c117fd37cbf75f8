%option noyywrap nounput noinput
%%
[ \t\r\n]+                   ;
"/*"([^*]|"*"+[^*/])*"*"+"/" ;
else                         return ELSE;
if                           return IF;
int                          return INT;
return                       return RETURN;
void                         return VOID;
while                        return WHILE;
[A-Za-z]+                    { yylval.name = intern(yytext, yyleng); return ID; }
[0-9]+                       { yylval.number = atoi(yytext); return NUM; }
[<>]=?|[=!]=                 return COMPARISON;
.                            return yytext[0];
