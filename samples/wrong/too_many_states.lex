%%
[ab]*a[ab]{19}  WORD  /* error E0606 */
