%%
[0-9]+  printf("number\n");  /* warning W0606 */
