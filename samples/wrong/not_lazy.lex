%%
"<".*?">"  TAG  /* warning W0604 */
