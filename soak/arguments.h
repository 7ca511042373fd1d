/* Random arguments: mostly good, and else as wrong as the header lets a caller be. Each array is a block of its own on
 * the heap, of just the length that the call is told, so that a checker sees any access past it. */
#include "texts.h"

#include <math.h>

enum { POOL = 24, MOST_BLOCKS = 256, LONGEST_ARRAY = 400, UNWRITTEN = 0xa5 };

/* A handle, and the one of our own that keeps it alive. */
static struct held { void *pointer, *owner; } pools[KINDS][POOL];
static void *last_owner;
/* Most calls get this context, which no call may change. */
static lindec_context *steady;
static double seconds_for_a_call;
/* Copies of texts that the library has given, such as keys and certificates. */
static char *recalled[POOL];
/* What lives for one call. `output` is the size of a block that a failing call must leave as it is. */
static struct block {
    unsigned char *bytes;
    size_t output;
} blocks[MOST_BLOCKS];
static size_t block_count;

static void *block(size_t size) {
    CHECK(block_count < MOST_BLOCKS);
    blocks[block_count] = (struct block){malloc(size), 0};
    return blocks[block_count++].bytes;
}

static void *copied(const void *bytes, size_t size) { return memcpy(block(size), bytes, size); }

static void end_call(bool failed) {
    for (; block_count > 0; free(blocks[block_count].bytes)) {
        block_count--;
        for (size_t k = 0; failed && k < blocks[block_count].output; k++) {
            CHECK(blocks[block_count].bytes[k] == UNWRITTEN);
        }
    }
    lindec_context_resume(steady);
}

/* An array too long to be made is NULL, or else so long that no address space holds it. */
static void *some_array(size_t rows, size_t cols, size_t size, void (*fill)(void *)) {
    if (cols > 0 && rows > LONGEST_ARRAY / cols) {
        return rows > PTRDIFF_MAX / size / cols ? block(size) : NULL;
    }
    unsigned char *array = block(rows * cols * size);
    for (size_t k = 0; k < rows * cols; k++) {
        fill(array + k * size);
    }
    return one_in(32) ? NULL : array;
}

static void *output(size_t length, size_t size) {
    if (length > LONGEST_ARRAY || one_in(32)) {
        return NULL;
    }
    void *room = memset(block(length * size), UNWRITTEN, length * size);
    blocks[block_count - 1].output = length * size;
    return room;
}

/* ---- Handles ---- */

static void recall(const char *text) {
    char **slot = &ONE_OF(recalled);
    free(*slot);
    *slot = strdup(text);
}

/* Empties a slot, and those that borrow from it. Returns the handle if it is ours to free. */
static void *vacate(struct held *slot) {
    struct held was = *slot;
    *slot = (struct held){0};
    for (size_t k = 0; was.pointer == was.owner && k < KINDS * POOL; k++) {
        if (pools[k / POOL][k % POOL].owner == was.pointer) {
            pools[k / POOL][k % POOL] = (struct held){0};
        }
    }
    return was.pointer == was.owner ? was.pointer : NULL;
}

static void *release(enum kind kind) { return vacate(&ONE_OF(pools[kind])); }

static void keep(enum kind kind, void *pointer) {
    struct held *slot = &ONE_OF(pools[kind]);
    CHECK(pointer != NULL);
    if (kind == TEXT) {
        recall(pointer);
    } else if (kind == LINDEC_CONTEXT_HANDLE) {
        OK(lindec_context_set_timeout(pointer, seconds_for_a_call));
    }
    destroy(kind, vacate(slot));
    *slot = (struct held){pointer, pointer};
}

static void borrow(enum kind kind, const void *pointer) {
    struct held *slot = &ONE_OF(pools[kind]);
    CHECK(pointer != NULL);
    if (kind == TEXT) {
        recall(pointer);
    } else if (slot->pointer != last_owner) {
        destroy(kind, vacate(slot));
        *slot = (struct held){(void *)pointer, last_owner};
    }
}

static void *changeable(enum kind kind) {
    struct held held = ONE_OF(pools[kind]);
    last_owner = held.owner;
    return one_in(32) ? NULL : held.pointer;
}

/* A report, or something inside it. */
static const lindec_report *part_of(const lindec_report *report) {
    size_t length;
    while (!one_in(3) && lindec_report_length(report, &length) == LINDEC_OK && length > 0) {
        OK(lindec_report_item(report, below(length), &report));
    }
    return report;
}

static const void *handle(enum kind kind) {
    const void *chosen = kind == LINDEC_CONTEXT_HANDLE && !one_in(4) ? steady : changeable(kind);
    return kind == LINDEC_REPORT_HANDLE ? part_of(chosen) : chosen;
}

static void *some_handles(enum kind kind, size_t count) {
    if (count > POOL || one_in(32)) {
        return NULL;
    }
    const void **all = block(count * sizeof *all);
    for (size_t k = 0; k < count; k++) {
        all[k] = handle(kind);
    }
    return all;
}

/* ---- Numbers ---- */

static size_t some_size(void) {
    static const size_t USUAL[] = {0, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4};
    static const size_t ODD[] = {17, 1u << 31, SIZE_MAX >> 24, SIZE_MAX / 8, SIZE_MAX / 2 + 1, SIZE_MAX - 1, SIZE_MAX};
    return one_in(12) ? ONE_OF(ODD) : ONE_OF(USUAL);
}

static int32_t some_choice(void) {
    static const int32_t ODD[] = {2, 2, 3, 3, 8, -1, INT32_MAX, INT32_MIN};
    return one_in(6) ? ONE_OF(ODD) : between(0, 1);
}

static double some_seconds(void) {
    static const double ALL[] = {0, 1e-6, 1e-4, 1e-3, 0.01, 0.01, -1, NAN, -INFINITY};
    return ONE_OF(ALL);
}

static int32_t stop(void *user, const char *stage, double seconds) { return !user && *stage && seconds > 0; }

static lindec_progress some_callback(void) { return one_in(2) ? stop : NULL; }

static void fill_double(void *entry) {
    static const double ODD[] = {0.1, -0.0, 1e308, 5e-324, 1 - 0x1p-53, NAN, INFINITY};
    *(double *)entry = one_in(24) ? ONE_OF(ODD) : between(-2, 2);
}

static void fill_float(void *entry) {
    static const float ODD[] = {0.1f, 3e38f, 1e-45f, NAN, -INFINITY};
    *(float *)entry = one_in(24) ? ONE_OF(ODD) : (float)between(-2, 2) / 2;
}

static void fill_integer(void *entry) { *(int64_t *)entry = one_in(24) ? INT64_MIN + between(0, 1) : between(-2, 3); }

static void fill_rational(void *entry) {
    static const uint64_t LIMBS[] = {3, 0, UINT64_MAX};
    size_t above = one_in(64) ? SIZE_MAX : below(4), under = below(2), first = one_in(16);
    *(lindec_rational *)entry =
        (lindec_rational){some_choice(), one_in(64) ? NULL : LIMBS, above, under ? LIMBS + first : NULL, under};
}

static const size_t *some_starts(size_t cols) {
    if (cols > POOL || one_in(32)) {
        return NULL;
    }
    size_t *starts = block((cols + 1) * sizeof *starts);
    for (size_t k = 0; k <= cols; k++) {
        starts[k] = one_in(16) ? some_size() : k ? starts[k - 1] + below(2) : 0;
    }
    return starts;
}

/* As many as any matrix in the pool has entries. */
static const size_t *some_indices(void) {
    size_t *indices = block(LONGEST_ARRAY * sizeof *indices);
    for (size_t k = 0; k < LONGEST_ARRAY; k++) {
        indices[k] = one_in(4) ? some_size() : below(2);
    }
    return one_in(32) ? NULL : indices;
}

/* ---- Texts ---- */

/* A copy, in which a byte may be another, or the end. */
static char *spoiled(const char *text) {
    static const char BYTES[] = "0192-+*^()[];,= \"xi\n\xff\xc3";
    char *copy = copied(text, strlen(text) + 1);
    if (*copy && one_in(6)) {
        size_t at = below(strlen(copy));
        copy[at] = ONE_OF(BYTES);
    }
    return copy;
}

static const char *some_input(void) {
    const char *given = ONE_OF(recalled);
    return spoiled(given && one_in(3) ? given : ONE_OF(INPUTS));
}

static const char *some_word(const char *words) {
    size_t start = below(strlen(words));
    while (start > 0 && words[start - 1] != '|') {
        start--;
    }
    size_t length = strcspn(words + start, "|");
    char *word = copied(words + start, length + 1);
    word[length] = 0;
    return word;
}

static const char *some_text(const char *name) {
    if (one_in(strcmp(name, "variable") == 0 ? 3 : 32)) {
        return NULL;
    }
    for (size_t k = 0; k < LENGTH(WORDS); k++) {
        if (strcmp(name, WORDS[k][0]) == 0) {
            return strcmp(name, "path") == 0 ? some_word(WORDS[k][1]) : spoiled(some_word(WORDS[k][1]));
        }
    }
    return some_input();
}

/* An input without its NUL. Its size may stay one that is past any address space. */
static const void *some_bytes(size_t *size) {
    const char *text = some_input();
    if (*size <= PTRDIFF_MAX) {
        *size = strlen(text);
    }
    return one_in(32) ? NULL : copied(text, strlen(text));
}

static const char *const *some_keys(size_t count) {
    if (count > POOL || one_in(32)) {
        return NULL;
    }
    const char **keys = block(count * sizeof *keys);
    for (size_t k = 0; k < count; k++) {
        keys[k] = one_in(32) ? NULL : ONE_OF(KEYS);
    }
    return keys;
}

/* Names and values in turn, of which the last value may be missing. */
static const char *const *some_pairs(void) {
    size_t count = 2 * below(4), group = below(LENGTH(PAIRS));
    count -= count > 0 && one_in(16);
    const char **words = block((count + 1) * sizeof *words);
    for (size_t k = 0, pair = 0; k < count; k++) {
        pair = k % 2 ? pair : below(LENGTH(PAIRS[group]));
        words[k] = spoiled(PAIRS[group][pair][k % 2]);
    }
    words[count] = NULL;
    return one_in(3) ? NULL : words;
}
