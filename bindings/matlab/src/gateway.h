// The MEX gateway of the +lindec package. It converts, and decides nothing.
//
// The MEX API has no documented way to notice Ctrl-C. So each call runs on a thread of its own, while the host goes
// back and forth between M-code, where it can be interrupted, and short waits in here (see +internal/ask.m).
// Only the host's thread calls mx* and mex* functions, and it does so under no Rust frame.

#ifndef LINDEC_GATEWAY_H
#define LINDEC_GATEWAY_H

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include <pthread.h>

#include "lindec.h"
#include "mex.h"

// The host's process has many symbols, and none of them may stand in for these.
#pragma GCC visibility push(hidden)

enum source { FROM_ARRAY, FROM_LITERAL, FROM_EXPRESSION, FROM_LAG, FROM_FILE, FROM_SYMBOLS };

// A matrix or a polynomial. Arrays are copied by the host's thread. Text and files take longer, so the call's own
// thread reads them.
struct operand {
    enum source source;
    bool is_polynomial;
    // The literal, the expression or the path.
    char *text;
    // Ended by NULL: a file's options, an expression's variable, or the options of a question with symbols.
    char **words;
    lindec_matrix *matrix;
    lindec_poly *poly;
    lindec_report *notes;
};

// Any other argument of a question. For a number, `text` is NULL.
struct parameter {
    double number;
    char *text;
};

// A question fills in one of these. The call owns all but `matrix`, which is an operand or `new_matrix`.
struct answer {
    lindec_report *report;
    lindec_poly *poly;
    lindec_number *number;
    char *text;
    const lindec_matrix *matrix;
    lindec_matrix *new_matrix;
    // What remains if the others are NULL.
    size_t count;
};

enum { MOST_PARAMETERS = 4 };

// Everything that one question holds, from its start until call_close.
struct call {
    // The host knows a call only by this number, which is never used twice.
    double ticket;
    struct call *next;

    const struct question *question;
    lindec_context *context;
    lindec_reading reading;
    double timeout;
    size_t most_entries;
    bool wants_exact;
    struct operand *operands;
    size_t operand_count;
    struct parameter parameters[MOST_PARAMETERS];

    struct answer answer;
    lindec_status status;
    char *message;

    pthread_t thread;
    bool started;
    // Guards `done`, and keeps a change of the context's timeout apart from a cancel.
    pthread_mutex_t lock;
    pthread_cond_t finished;
    bool done;
};

struct question {
    const char *name;
    size_t least_operands, most_operands;
    // Runs on the call's thread, after the operands have been read.
    bool (*ask)(struct call *call);
};

// A function that returns false has left a status and a message in its call.

// call.c
struct call *call_open(double ticket);
struct call *call_find(double ticket);
bool call_start(struct call *call);
bool call_wait(struct call *call);
void call_close(struct call *call);
void call_close_all(void);
bool call_fail(struct call *call, lindec_status status, const char *format, ...) __attribute__((format(printf, 3, 4)));
bool call_check(struct call *call, lindec_status status);
void *call_allocate(struct call *call, size_t count, size_t size);

static inline size_t saturated(double count) {
    return count >= (double)SIZE_MAX ? SIZE_MAX : count >= 0 ? (size_t)count : 0;
}

// request.c
bool request_copy(struct call *call, const mxArray *request);
bool request_malformed(struct call *call, const char *part);
const mxArray *request_field(const mxArray *record, const char *name);

// operands.c
bool operands_copy(struct call *call, const mxArray *sources);
bool operands_read(struct call *call, size_t index);
void operands_free(struct call *call);

// arrays.c
size_t array_pages(const mxArray *array);
bool array_copy(struct call *call, const mxArray *array, size_t page, lindec_matrix **out);

// questions.c
const struct question *question_named(const char *name);
bool question_takes_roots(const struct question *question);
bool question_takes_companion(const struct question *question);

// reply.c
mxArray *reply_of(struct call *call);

// text.c
bool text_copy(struct call *call, const mxArray *array, char **out);
mxArray *text_to_host(const char *text);

#pragma GCC visibility pop

#endif
