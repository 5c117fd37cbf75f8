%%
[0-9]*  NUM  /* warning W0602 */
