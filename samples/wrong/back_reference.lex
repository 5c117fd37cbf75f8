%%
([ab])x\1  PAIR  /* error E0603 */
