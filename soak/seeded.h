/* Seeded choices, so that a failure can be replayed. */
#ifndef SEEDED_H
#define SEEDED_H

#include "check.h"

#define ONE_OF(array) ((array)[below(LENGTH(array))])

static uint64_t random_state;

/* SplitMix64. */
static inline size_t below(size_t bound) {
    uint64_t z = random_state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    return (z ^ z >> 31) % bound;
}

static inline int between(int low, int high) { return low + (int)below((size_t)(high - low + 1)); }

static inline bool one_in(size_t count) { return below(count) == 0; }

#endif
