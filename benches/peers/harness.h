/* What the C scanners share: each defines scan(), and this times it.
   The benchmark defines the token kinds as macros, so that they are numbered as tinyc's are. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static uint8_t *all_kinds;
static uint32_t *all_starts, *all_ends;

/* For the actions of re2c. */
#define TOKEN(kind) { kinds[n] = kind; starts[n] = start - base; ends[n++] = YYCURSOR - base; continue; }

/* Fills the three arrays and returns the number of tokens. Two NULs follow the text. */
static size_t scan(char *text, size_t size);

/* Prints the nanoseconds that a warm run takes, and a checksum of the tokens. */
int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) return 2;
    fseek(file, 0, SEEK_END);
    size_t size = ftell(file);
    rewind(file);
    char *text = calloc(size + 2, 1);
    if (fread(text, 1, size, file) != size) return 2;
    all_kinds = malloc(size + 1);
    all_starts = malloc(4 * size + 4);
    all_ends = malloc(4 * size + 4);

    scan(text, size);
    struct timespec before, after;
    clock_gettime(CLOCK_MONOTONIC, &before);
    size_t count = scan(text, size);
    clock_gettime(CLOCK_MONOTONIC, &after);

    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum = ((sum * 31 + all_kinds[i]) * 31 + all_starts[i]) * 31 + all_ends[i];
    long long nanoseconds = (after.tv_sec - before.tv_sec) * 1000000000LL + after.tv_nsec - before.tv_nsec;
    printf("%lld %llu\n", nanoseconds, (unsigned long long)sum);
    return 0;
}
