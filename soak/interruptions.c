/* interruptions SEED SECONDS ROUNDS [PREFIX...]
 *
 * Ends each long operation at random moments, in each round by a deadline, a cancel from another thread, and the
 * progress callback. It does so at the largest size that is answered within SECONDS, where an interruption falls in any
 * step and the true answer is known, and at thrice that size. A call must return promptly with the status of its
 * interruption or with the true answer, and the next call must be right. It is linked with LeakSanitizer. */
#include "operations.h"

#include <pthread.h>

static const double LATEST = 0.25;

enum means { DEADLINE, CANCEL, CALLBACK, MEANS };

static lindec_context *context;
static double due, latest;
static size_t stopped;

static void *cancel_when_due(void *unused) {
    struct timespec until = {(time_t)due, (long)(fmod(due, 1) * 1e9)};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
    lindec_context_cancel(context);
    return unused;
}

static int32_t stop_when_due(void *user, const char *stage, double seconds) {
    (void)user, (void)stage, (void)seconds;
    return now() >= due;
}

static struct outcome interrupted(const struct operation *operation, const struct input *in, enum means means,
                                  double seconds) {
    pthread_t other;
    OK(lindec_context_set_timeout(context, means == DEADLINE ? seconds : INFINITY));
    OK(lindec_context_set_progress(context, means == CALLBACK ? stop_when_due : NULL, NULL));
    due = now() + seconds;
    CHECK(means != CANCEL || pthread_create(&other, NULL, cancel_when_due, NULL) == 0);
    struct outcome outcome = attempt(operation, context, in);
    CHECK(means != CANCEL || pthread_join(other, NULL) == 0);
    lindec_context_resume(context);
    return outcome;
}

/* An input with the outcome of a call that was left alone. Its status is LINDEC_ERROR_TIMEOUT if that is not known. */
struct known {
    int size;
    struct input in;
    struct outcome outcome;
    double seconds;
};

static struct known learn(const struct operation *operation, int size, double seconds) {
    struct known known = {.size = size, .in = make_input(operation, size)};
    known.outcome = interrupted(operation, &known.in, DEADLINE, seconds);
    known.seconds = known.outcome.ended - (due - seconds);
    if (known.outcome.status == LINDEC_ERROR_INPUT || known.outcome.status == LINDEC_ERROR_INTERNAL) {
        fault(operation, size, "the call fails");
    }
    return known;
}

static void repeat(const struct operation *operation, const struct known *known) {
    if (!same(interrupted(operation, &known->in, DEADLINE, 60), known->outcome)) {
        fault(operation, known->size, "another answer after an interruption");
    }
}

/* Returns the longest delay. */
static double disturb(const struct operation *operation, const struct known *known, const struct known *small,
                      int rounds) {
    double longest = 0;
    for (int k = 0; k < rounds * MEANS; k++) {
        struct outcome outcome = interrupted(operation, &known->in, k % MEANS, known->seconds * between(1, 999) / 1000);
        longest = fmax(longest, outcome.ended - due);
        if (outcome.status == (k % MEANS == DEADLINE ? LINDEC_ERROR_TIMEOUT : LINDEC_ERROR_CANCELLED)) {
            stopped++;
        } else if (known->outcome.status != LINDEC_ERROR_TIMEOUT && !same(outcome, known->outcome)) {
            fault(operation, known->size, "another answer under an interruption");
        } else if (outcome.status == LINDEC_ERROR_INTERNAL || outcome.status == LINDEC_ERROR_INPUT) {
            fault(operation, known->size, "a wrong status");
        }
        repeat(operation, small);
    }
    if (longest > LATEST) {
        fault(operation, known->size, "a late return");
    }
    return longest;
}

static void soak(const struct operation *operation, double seconds, int rounds) {
    struct known small = learn(operation, SMALL, 60), medium = learn(operation, SMALL, 60);
    while (medium.seconds < seconds / 3 && medium.size < operation->largest) {
        int size = (int)fmin(operation->largest, ceil(medium.size * (medium.seconds < seconds / 50 ? 2 : 1.3)));
        struct known next = learn(operation, size, seconds);
        if (next.outcome.status != LINDEC_OK) {
            free_input(&next.in);
            break;
        }
        free_input(&medium.in);
        medium = next;
    }
    struct known large = {.size = (int)fmin(3 * medium.size, operation->largest), .seconds = seconds};
    large.in = make_input(operation, large.size);
    large.outcome.status = LINDEC_ERROR_TIMEOUT;

    size_t before = stopped;
    double delay = disturb(operation, &medium, &small, rounds);
    delay = fmax(delay, disturb(operation, &large, &small, rounds));
    repeat(operation, &medium);
    printf("  %-24s sizes %5d and %5d: %3zu stopped, within %5.1f ms%s%s\n", operation->name, medium.size, large.size,
           stopped - before, 1e3 * delay, small.outcome.status ? "; the small one is " : "",
           small.outcome.status ? lindec_status_name(small.outcome.status) : "");
    fflush(stdout);
    latest = fmax(latest, delay);
    free_input(&small.in);
    free_input(&medium.in);
    free_input(&large.in);
}

int main(int argc, char **argv) {
    size_t operations = 0;
    CHECK(argc >= 4);
    context = with_threads(2);
    for (size_t k = 0; k < LENGTH(ALL); k++) {
        if (is_chosen(&ALL[k], argc - 4, argv + 4)) {
            random_state = strtoul(argv[1], NULL, 10) * LENGTH(ALL) + k;
            soak(&ALL[k], atof(argv[2]), atoi(argv[3]));
            operations++;
        }
    }
    lindec_context_free(context);
    printf("interruptions: %zu calls of %zu operations were stopped, the latest after %.0f ms; %zu faults\n", stopped,
           operations, 1e3 * latest, faults);
    return faults > 0;
}
