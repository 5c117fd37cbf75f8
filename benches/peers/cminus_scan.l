/* C-Minus's scanner for flex, which does nothing but return kinds. */
%option noyywrap nounput noinput never-interactive
%%
"else"      return ELSE;
"if"        return IF;
"int"       return INT;
"return"    return RETURN;
"void"      return VOID;
"while"     return WHILE;
[A-Za-z]+   return ID;
[0-9]+      return NUM;
"="         return ASSIGN;
"=="        return EQ;
"!="        return NE;
"<"         return LT;
"<="        return LE;
">"         return GT;
">="        return GE;
"+"         return PLUS;
"-"         return MINUS;
"*"         return TIMES;
"/"         return OVER;
"("         return LPAREN;
")"         return RPAREN;
"["         return LBRACKET;
"]"         return RBRACKET;
"{"         return LBRACE;
"}"         return RBRACE;
","         return COMMA;
";"         return SEMI;
[ \t\r\n]+  ;
"/*"([^*]|"*"+[^*/])*"*"+"/" ;
.           return ERROR;
<<EOF>>     return -1;
