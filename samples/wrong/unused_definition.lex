digit  [0-9]  /* warning W0603 */
%%
[0-9]+  NUM
