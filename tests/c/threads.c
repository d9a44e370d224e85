/* Callbacks on several threads, and checkpoints of a callback system. */
#define _POSIX_C_SOURCE 200809L

#include <assert.h>
#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lattice.h"

static pthread_t main_thread;
static alias_context *context;

static int is_helper(void) { return !pthread_equal(pthread_self(), main_thread); }

static int fail_on_helper(void) { return is_helper() ? 7 : 0; }

static int fail(void) { return 7; }

static int stay_on_main_thread(void) {
    assert(!is_helper());
    return 0;
}

/* The library must take the rounding mode back on every thread. */
static int change_rounding(void) {
    volatile double tiny = 1e-30;
    assert(1 + tiny == 1);
    return fesetround(FE_UPWARD);
}

static int set_change_on_helper(void) {
    if (is_helper()) __atomic_store_n(&context->ALIAS_ChangeF, 1, __ATOMIC_RELAXED);
    return 0;
}

static int mark_irregular_on_helper(void) {
    if (is_helper()) alias_mark_irregular();
    return 0;
}

static int use_context_on_helper(void) { return is_helper() && alias_solution_count(context) == ALIAS_ERROR_BUSY ? 9 : 0; }

static int follow(void *data, const alias_progress *progress) {
    assert(!is_helper() && alias_variable_count(context) == 2);
    return progress->solutions >= *(int *)data;
}

static int solve(lattice *system, int threads) {
    alias_context_free(context);
    context = lattice_context(system);
    context->threads = threads;
    return alias_solve(context);
}

static int said(const char *words) { return strstr(alias_last_error(), words) != NULL; }

static void test_threads(void) {
    lattice system = {.hook = stay_on_main_thread};
    context = lattice_context(&system);
    assert(alias_solve(context) == ROOTS && has_all_roots(context));

    system.hook = change_rounding;
    assert(solve(&system, 8) == ROOTS && has_all_roots(context));

    system.hook = NULL;
    fesetround(FE_TONEAREST);
    int enough = ROOTS / 3;
    assert(alias_set_progress(context, follow, &enough) == 0);
    assert(alias_solve(context) == ALIAS_ERROR_CANCELLED && loses_no_root(context));
}

static void test_faults(void) {
    lattice system = {.hook = fail_on_helper};
    assert(solve(&system, 4) == ALIAS_ERROR_CALLBACK && said("status 7"));
    assert(alias_pending_count(context) > 0 && loses_no_root(context));

    system.hook = set_change_on_helper;
    assert(solve(&system, 2) == ALIAS_ERROR_CALLBACK && said("alias_mark_irregular") && loses_no_root(context));

    system.hook = use_context_on_helper;
    assert(solve(&system, 2) == ALIAS_ERROR_CALLBACK && said("status 9") && loses_no_root(context));

    /* Each thread has its own mark: the helper proves nothing, and the main thread is not held back. */
    system.hook = mark_irregular_on_helper;
    int count = solve(&system, 2), proved = 0;
    for (int index = 0; index < count; index++) proved += alias_solution_kind(context, index) == ALIAS_KIND_PROVED;
    assert(0 < proved && proved < count && loses_no_root(context));
}

static void test_checkpoints(const char *path) {
    lattice system = {.hook = fail_on_helper};
    alias_context_free(context);
    context = lattice_context(&system);
    context->threads = 3;
    assert(alias_set_text(context, "checkpoint_file", path) == 0);
    assert(alias_solve(context) == ALIAS_ERROR_CALLBACK);

    assert(alias_set_text(context, "resume_file", path) == 0);
    system = (lattice){.offset = {1e-6, 1e-6}};
    assert(alias_solve(context) == ALIAS_ERROR_CHECKPOINT && said("other values of function 1"));
    system = (lattice){.offset = {0, 1e-6}};
    assert(alias_solve(context) == ALIAS_ERROR_CHECKPOINT && said("other values of function 1"));
    system = (lattice){.hook = fail};
    assert(alias_solve(context) == ALIAS_ERROR_CALLBACK && loses_no_root(context));

    system.hook = NULL;
    assert(alias_set_ints(context, "ALIAS_Type_Eq", (int[]){0, 1}, 2) == 0);
    assert(alias_solve(context) == ALIAS_ERROR_CHECKPOINT && said("other function types"));
    assert(alias_set_ints(context, "ALIAS_Type_Eq", NULL, 0) == 0);
    context->threads = 1;
    assert(alias_solve(context) == ROOTS && has_all_roots(context));

    assert(alias_read_string(context, "Variables x; y; Constraints x = 0; y = 0; end") == 0);
    assert(alias_solve(context) == ALIAS_ERROR_CHECKPOINT && said("given by callbacks, not by text"));
}

static int send_nothing(void *data, int to, const void *message, size_t length) {
    (void)data, (void)to, (void)message, (void)length;
    return 5;
}

static int receive_nothing(void *data, int *from, const void **message, size_t *length) {
    (void)data, (void)from, (void)message, (void)length;
    return 0;
}

static void test_transport(void) {
    lattice system = {.hook = NULL};
    alias_context_free(context);
    context = lattice_context(&system);
    assert(alias_solve_distributed(context, 0, 1, send_nothing, receive_nothing, NULL) == ROOTS);
    assert(alias_solve_distributed(context, 1, 2, send_nothing, receive_nothing, NULL) == ALIAS_ERROR_TRANSPORT);
    assert(said("status 5"));
    assert(alias_solve_distributed(context, 2, 2, send_nothing, receive_nothing, NULL) == ALIAS_ERROR_INVALID);
    assert(alias_solve_distributed(context, -1, 2, send_nothing, receive_nothing, NULL) == ALIAS_ERROR_INVALID);
    assert(alias_solve_distributed(context, 0, 1, NULL, receive_nothing, NULL) == ALIAS_ERROR_NULL);
}

int main(void) {
    char path[] = "threads-checkpoint-XXXXXX";
    assert(close(mkstemp(path)) == 0);
    main_thread = pthread_self();
    test_threads();
    test_faults();
    test_checkpoints(path);
    test_transport();
    alias_context_free(context);
    return remove(path);
}
