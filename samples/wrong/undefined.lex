%%
{digit}+  NUM  /* error E0604 */
