%%
[0-9]+  { if (yyleng > 9) return BIG; return NUM; }  /* warning W0605 */
