/* memory SEED SECONDS ROUNDS [PREFIX...]
 *
 * Runs each long operation on large input for up to SECONDS, in a child whose cap on address space leaves it 4 to 512
 * MiB, with no limit in the context. The child must get a status and not a signal, and its next call must be right. */
#include "operations.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WRONG_NEXT_ANSWER = 100 };

static void leave_room(size_t bytes) {
    size_t pages;
    FILE *sizes = fopen("/proc/self/statm", "r");
    CHECK(sizes && fscanf(sizes, "%zu", &pages) == 1 && fclose(sizes) == 0);
    rlim_t cap = pages * (size_t)sysconf(_SC_PAGESIZE) + bytes;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap}) == 0 && setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) == 0);
}

/* The exit status is that of the call. */
static void child(const struct operation *operation, const struct input *large, const struct input *small, size_t room,
                  double seconds) {
    struct answer unread = {0};
    lindec_context *context = with_threads(2);
    struct outcome expected = attempt(operation, context, small);
    OK(lindec_context_set_timeout(context, seconds));
    leave_room(room);
    lindec_status status = operation->ask(context, large, &unread);
    OK(lindec_context_set_timeout(context, 60));
    _exit(status == LINDEC_OK || same(attempt(operation, context, small), expected) ? status : WRONG_NEXT_ANSWER);
}

/* The count of each status. */
static size_t ends[LINDEC_ERROR_INTERNAL];

static void squeeze(const struct operation *operation, double seconds) {
    int size = (int)(operation->largest * pow(2, -between(0, 30) / 10.0)), ending;
    size_t room = (size_t)pow(2, between(220, 290) / 10.0);
    struct input small = make_input(operation, SMALL), large = make_input(operation, size);
    pid_t process = fork();
    if (process == 0) {
        child(operation, &large, &small, room, seconds);
    }
    CHECK(process > 0 && waitpid(process, &ending, 0) == process);
    if (WIFEXITED(ending) && WEXITSTATUS(ending) < LINDEC_ERROR_INTERNAL && WEXITSTATUS(ending) != LINDEC_ERROR_INPUT) {
        ends[WEXITSTATUS(ending)]++;
    } else {
        char what[80];
        snprintf(what, sizeof what, "%s %d with %zu MiB of room", WIFEXITED(ending) ? "exit status" : "signal",
                 WIFEXITED(ending) ? WEXITSTATUS(ending) : WTERMSIG(ending), room >> 20);
        fault(operation, size, what);
    }
    free_input(&small);
    free_input(&large);
}

int main(int argc, char **argv) {
    CHECK(argc >= 4);
    for (size_t k = 0; k < LENGTH(ALL); k++) {
        random_state = strtoul(argv[1], NULL, 10) * LENGTH(ALL) + k;
        for (int round = 0; is_chosen(&ALL[k], argc - 4, argv + 4) && round < atoi(argv[3]); round++) {
            squeeze(&ALL[k], atof(argv[2]));
        }
    }
    printf("memory: %zu calls under a cap met a limit, %zu were answered or unsupported, %zu ran out of time; %zu "
           "faults\n",
           ends[LINDEC_ERROR_LIMIT], ends[LINDEC_OK] + ends[LINDEC_ERROR_UNSUPPORTED], ends[LINDEC_ERROR_TIMEOUT],
           faults);
    return faults > 0;
}
