// The life of a call: the list of open ones, its thread, and its failure. No function of the host is used here.

#include "gateway.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

// The host sees Ctrl-C after at most one wait.
static const long WAIT_NANOSECONDS = 20 * 1000 * 1000;
// That of a main thread. Some systems give other threads far less.
static const size_t STACK_BYTES = 8 << 20;

// A timer's callback may ask a question while another one waits. Only the host's thread uses the list.
static struct call *open_calls;

bool call_fail(struct call *call, lindec_status status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = vsnprintf(NULL, 0, format, values);
    va_end(values);
    char *message = length < 0 ? NULL : malloc((size_t)length + 1);
    if (message) {
        va_start(values, format);
        vsnprintf(message, (size_t)length + 1, format, values);
        va_end(values);
    }
    // Only now, since the new message may quote the old one.
    free(call->message);
    call->message = message;
    call->status = status;
    return false;
}

bool call_check(struct call *call, lindec_status status) {
    return status == LINDEC_OK || call_fail(call, status, "%s", lindec_last_error());
}

// Zeroed memory for `free`, or NULL after a failure.
void *call_allocate(struct call *call, size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) {
        call_fail(call, LINDEC_ERROR_LIMIT, "there is no memory for %zu items of %zu bytes", count, size);
    }
    return memory;
}

struct call *call_open(double ticket) {
    struct call *call = calloc(1, sizeof *call);
    if (call && pthread_mutex_init(&call->lock, NULL) == 0) {
        if (pthread_cond_init(&call->finished, NULL) == 0) {
            call->ticket = ticket;
            call->next = open_calls;
            return open_calls = call;
        }
        pthread_mutex_destroy(&call->lock);
    }
    free(call);
    return NULL;
}

struct call *call_find(double ticket) {
    struct call *call = open_calls;
    while (call && call->ticket != ticket) {
        call = call->next;
    }
    return call;
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// The library times each of its functions apart, but reading the operands and answering share one deadline.
static bool allow_until(struct call *call, double deadline) {
    double left = deadline - seconds_now();
    pthread_mutex_lock(&call->lock);
    lindec_status status = lindec_context_set_timeout(call->context, left > 0 ? left : 0);
    pthread_mutex_unlock(&call->lock);
    return call_check(call, status);
}

static void *run(void *argument) {
    struct call *call = argument;
    double deadline = seconds_now() + call->timeout;
    bool ok = true;
    for (size_t i = 0; ok && i < call->operand_count; i++) {
        ok = allow_until(call, deadline) && operands_read(call, i);
    }
    if (ok && allow_until(call, deadline)) {
        call->question->ask(call);
    }
    pthread_mutex_lock(&call->lock);
    call->done = true;
    pthread_cond_signal(&call->finished);
    pthread_mutex_unlock(&call->lock);
    return NULL;
}

bool call_start(struct call *call) {
    // The thread, and the workers that it starts, inherit this mask and so leave the host's signals to the host.
    sigset_t blocked, before;
    sigfillset(&blocked);
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        sigdelset(&blocked, faults[i]);
    }
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        pthread_sigmask(SIG_BLOCK, &blocked, &before);
        call->started = pthread_create(&call->thread, &attributes, run, call) == 0;
        pthread_sigmask(SIG_SETMASK, &before, NULL);
        pthread_attr_destroy(&attributes);
    }
    return call->started || call_fail(call, LINDEC_ERROR_LIMIT, "the system would not start a thread for the call");
}

// Whether the call has ended, after a short wait.
bool call_wait(struct call *call) {
    if (!call->started) {
        return true;
    }
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += WAIT_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&call->lock);
    while (!call->done && pthread_cond_timedwait(&call->finished, &call->lock, &until) == 0) {
    }
    bool done = call->done;
    pthread_mutex_unlock(&call->lock);
    return done;
}

// Cancels the call if it runs, and frees it. NULL does nothing.
void call_close(struct call *call) {
    if (!call) {
        return;
    }
    if (call->started) {
        pthread_mutex_lock(&call->lock);
        lindec_context_cancel(call->context);
        pthread_mutex_unlock(&call->lock);
        pthread_join(call->thread, NULL);
    }
    struct call **link = &open_calls;
    while (*link != call) {
        link = &(*link)->next;
    }
    *link = call->next;

    lindec_report_free(call->answer.report);
    lindec_poly_free(call->answer.poly);
    lindec_number_free(call->answer.number);
    lindec_text_free(call->answer.text);
    lindec_matrix_free(call->answer.new_matrix);
    for (size_t i = 0; i < MOST_PARAMETERS; i++) {
        free(call->parameters[i].text);
    }
    operands_free(call);
    lindec_context_free(call->context);
    free(call->message);
    pthread_cond_destroy(&call->finished);
    pthread_mutex_destroy(&call->lock);
    free(call);
}

void call_close_all(void) {
    while (open_calls) {
        call_close(open_calls);
    }
}
