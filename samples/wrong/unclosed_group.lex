%%
(   LPAREN  /* error E0602 */
