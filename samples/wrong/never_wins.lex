%%
[a-z]+  ID
"if"    IF  /* warning W0601 */
