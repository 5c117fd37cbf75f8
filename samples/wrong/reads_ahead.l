%%
[0-9]+   return NUM;
"#"      { while (input() != '\n'); }  /* warning W0605 */
"+"      return '+';
[ \n]    ;
