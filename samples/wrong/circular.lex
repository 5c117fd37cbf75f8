digits  [0-9]{digits}?  /* error E0605 */
%%
{digits}  NUM
