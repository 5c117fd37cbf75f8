/* TINY+ is left out of this starter, since its spec is nearly the answer. */

%%
.|\n    CHARACTER
