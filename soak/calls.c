/* calls SEED COUNT SECONDS
 *
 * A random sequence of calls to every function of the header, for a memory checker to watch. No call may report a bug,
 * and one that fails must leave a message and write nothing. A call has SECONDS at most. */
#include "seeded.h"

#include "calls.h"

#include <signal.h>
#include <unistd.h>

/* In a run of this length, each function must succeed at least once. */
enum { LONG_RUN = 200000 };

static const char *volatile running;

static void give_up(int signal) {
    static const char SAID[] = " does not return\n";
    _exit(write(STDERR_FILENO, running, strlen(running)) < 0 || write(STDERR_FILENO, SAID, sizeof SAID - 1) < 0
              ? 1
              : signal);
}

int main(int argc, char **argv) {
    static size_t successes[LENGTH(FUNCTIONS)];
    size_t failures = 0, late = 0;
    CHECK(argc == 4);
    size_t count = strtoul(argv[2], NULL, 10);
    random_state = strtoul(argv[1], NULL, 10);
    signal(SIGALRM, give_up);
    steady = with_threads(2);
    seconds_for_a_call = atof(argv[3]);
    OK(lindec_context_set_timeout(steady, seconds_for_a_call));

    for (size_t call = 0; call < count; call++) {
        /* Those that seldom succeed are tried more often. */
        size_t one = below(LENGTH(FUNCTIONS)), other = below(LENGTH(FUNCTIONS));
        size_t chosen = one_in(2) && successes[other] < successes[one] ? other : one;
        running = FUNCTIONS[chosen].name;
        alarm(1 + (unsigned)(500 * seconds_for_a_call));
        lindec_status status = FUNCTIONS[chosen].call();
        if (status < 0 || status >= LINDEC_ERROR_INTERNAL || (status != LINDEC_OK && !*lindec_last_error())) {
            fprintf(stderr, "call %zu, %s: %d %s\n", call, FUNCTIONS[chosen].name, status, lindec_last_error());
            return 1;
        }
        late += status == LINDEC_ERROR_TIMEOUT;
        end_call(status != LINDEC_OK);
        ++*(status == LINDEC_OK ? &successes[chosen] : &failures);
    }

    alarm(0);
    for (size_t k = 0; k < KINDS * POOL; k++) {
        destroy(k / POOL, vacate(&pools[k / POOL][k % POOL]));
    }
    for (size_t k = 0; k < POOL; k++) {
        free(recalled[k]);
    }
    lindec_context_free(steady);
    int idle = 0;
    for (size_t k = 0; count >= LONG_RUN && k < LENGTH(FUNCTIONS); k++) {
        if (successes[k] == 0) {
            fprintf(stderr, "%s never succeeded: soak/texts.h may lack its input\n", FUNCTIONS[k].name);
            idle = 1;
        }
    }
    printf("calls: %zu to %zu functions, of which %zu failed, %zu for lack of time\n", count, LENGTH(FUNCTIONS),
           failures, late);
    return idle;
}
