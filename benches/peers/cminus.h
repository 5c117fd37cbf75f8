/* With this before it, a C-Minus program is a C program. */
int printf(const char *, ...);
int scanf(const char *, ...);
int input(void) { int n = 0; scanf("%d", &n); return n; }
void output(int n) { printf("%d\n", n); }
