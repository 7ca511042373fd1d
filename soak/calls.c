/* calls SEED COUNT SECONDS [all]
 *
 * A random sequence of calls to every function of the header, for a memory checker to watch. No call may report a bug,
 * and one that fails must leave a message and write nothing. A call has SECONDS at most.
 * With `all`, each function must succeed at least once. */
#include "seeded.h"

#include "calls.h"

int main(int argc, char **argv) {
    static size_t successes[LENGTH(FUNCTIONS)];
    size_t failures = 0, late = 0;
    CHECK(argc >= 4);
    size_t count = strtoul(argv[2], NULL, 10);
    random_state = strtoul(argv[1], NULL, 10);
    steady = with_threads(2);
    seconds_for_a_call = atof(argv[3]);
    OK(lindec_context_set_timeout(steady, seconds_for_a_call));

    for (size_t call = 0; call < count; call++) {
        /* Those that seldom succeed are tried more often. */
        size_t one = below(LENGTH(FUNCTIONS)), other = below(LENGTH(FUNCTIONS));
        size_t chosen = one_in(2) && successes[other] < successes[one] ? other : one;
        lindec_status status = FUNCTIONS[chosen].call();
        if (status < 0 || status >= LINDEC_ERROR_INTERNAL || (status != LINDEC_OK && !*lindec_last_error())) {
            fprintf(stderr, "call %zu, %s: %d %s\n", call, FUNCTIONS[chosen].name, status, lindec_last_error());
            return 1;
        }
        late += status == LINDEC_ERROR_TIMEOUT;
        end_call(status != LINDEC_OK);
        ++*(status == LINDEC_OK ? &successes[chosen] : &failures);
    }

    for (size_t k = 0; k < KINDS * POOL; k++) {
        destroy(k / POOL, vacate(&pools[k / POOL][k % POOL]));
    }
    for (size_t k = 0; k < POOL; k++) {
        free(recalled[k]);
    }
    lindec_context_free(steady);
    int idle = 0;
    for (size_t k = 0; argc > 4 && k < LENGTH(FUNCTIONS); k++) {
        if (successes[k] == 0) {
            fprintf(stderr, "%s never succeeded: soak/texts.h may lack its input\n", FUNCTIONS[k].name);
            idle = 1;
        }
    }
    printf("calls: %zu to %zu functions, of which %zu failed, %zu for lack of time\n", count, LENGTH(FUNCTIONS),
           failures, late);
    return idle;
}
