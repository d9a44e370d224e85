/* The ALIAS solvers through callbacks: results, faults, nesting, threads and floating-point environments. */
#include "circle.h"
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

static void roots_are_found_and_proved(void) {
    const int proofs[] = {ALIAS_PROOF_NONE, ALIAS_PROOF_KRAWCZYK, ALIAS_PROOF_KANTOROVITCH};
    alias_context *context = circle();
    for (int i = 0; i < 3; i++) {
        alias_interval box[2], isolation[2];
        int64_t searched, slots;
        int count = SOLVERS[i](context);
        assert(count == context->ALIAS_Nb_Solution && (i == 0 ? count >= 4 : count == 4) && nothing_is_lost(context));
        assert(alias_ending(context) == ALIAS_ENDING_COMPLETE && alias_pending_count(context) == 0);
        assert(alias_solution_proof(context, 3) == proofs[i]);
        assert(alias_solution_kind(context, 3) == (i == 0 ? ALIAS_KIND_UNDECIDED : ALIAS_KIND_PROVED));
        OK(alias_get_solution(context, 3, box, 2));
        OK(alias_get_isolation(context, 3, isolation, 2));
        OK(alias_get_box_counts(context, &searched, &slots));
        assert(alias_is_subset(box[0], isolation[0]) && searched >= slots && slots > 1);
        FAILS(alias_get_solution(context, count, box, 2), ALIAS_ERROR_INVALID, "no solution");
        FAILS(alias_get_solution(context, 0, box, 1), ALIAS_ERROR_SIZE, "length 1");
        FAILS(alias_get_pending(context, 0, box, 2), ALIAS_ERROR_INVALID, "no pending");
    }
    alias_context_free(context);
}

static int jacobian(void *data, const alias_interval *x, alias_interval *entries) {
    ++*(int *)data;
    for (int i = 0; i < 4; i++) gradient(NULL, i / 2, i % 2, x, entries + i);
    return 0;
}

static int one_step(void *data, int row, int column, const alias_interval *x, alias_interval *result) {
    return row == -1 && column == -1 ? jacobian(data, x, result) : gradient(data, row, column, x, result);
}

static void the_jacobian_may_come_whole(void) {
    alias_context *context = circle();
    int whole = 0;
    OK(alias_set_gradient(context, one_step, &whole));
    assert(alias_solve_hessian(context) == 4 && whole == 0);
    context->ALIAS_Gradient_One_Step = 1;
    assert(alias_solve_hessian(context) == 4 && whole > 0);
    OK(alias_set_gradient(context, NULL, NULL));
    FAILS(alias_solve_gradient(context), ALIAS_ERROR_INVALID, "alias_set_gradient");
    OK(alias_set_jacobian(context, jacobian, &whole));
    assert(alias_solve_hessian(context) == 4 && nothing_is_lost(context));
    OK(alias_set_hessian(context, NULL, NULL));
    FAILS(alias_solve_hessian(context), ALIAS_ERROR_INVALID, "alias_set_hessian");
    alias_context_free(context);
}

/* Callbacks that go wrong on one call, counted over all of them. */
typedef struct {
    int calls_left;
    enum { STATUS, NOT_A_NUMBER, REVERSED } how;
} fault;

static int spoil(fault *fault, alias_interval *result) {
    if (fault->calls_left-- != 0) return 0;
    if (fault->how != STATUS) *result = fault->how == REVERSED ? interval(2, 1) : interval(1, NAN);
    return fault->how == STATUS ? 7 : 0;
}

static int faulty_function(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    return function(NULL, first, last, x, values) + spoil(data, values + last);
}

static int faulty_gradient(void *data, int row, int column, const alias_interval *x, alias_interval *result) {
    return gradient(NULL, row, column, x, result) + spoil(data, result);
}

static int faulty_hessian(void *data, int first, int last, const alias_interval *x, alias_interval *entries) {
    return hessian(NULL, first, last, x, entries) + spoil(data, entries + 4 * last);
}

static int faulty_simplification(void *data, alias_interval *x, int *verdict) {
    *verdict = -2;
    return spoil(data, x);
}

static void a_fault_on_any_call_is_reported_and_loses_nothing(void) {
    const char *causes[] = {"status 7", "NaN", "reversed"};
    for (int trial = 0; trial < 450; trial++) {
        alias_context *context = circle();
        fault fault = {trial / 3, trial / 9 % 3};
        OK(alias_set_function(context, 2, 2, faulty_function, &fault));
        OK(alias_set_gradient(context, faulty_gradient, &fault));
        OK(alias_set_hessian(context, faulty_hessian, &fault));
        OK(alias_set_simplification(context, faulty_simplification, &fault));
        OK(alias_set_text(context, "ALIAS_Delta3B", "0.5,0.5"));
        OK(alias_set_text(context, "ALIAS_Max3B", "2,2"));
        context->ALIAS_Use3B = trial % 2;
        FAILS(SOLVERS[trial % 3](context), ALIAS_ERROR_CALLBACK, causes[fault.how]);
        assert(fault.calls_left == -1 && alias_ending(context) == ALIAS_ENDING_FAILED && nothing_is_lost(context));
        alias_context_free(context);
    }
}

static int forgetful(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    (void)last;
    return function(data, first, first, x, values);
}

static int choose(void *data, const alias_interval *x, int *variable) {
    *variable = alias_width(x[1]) > alias_width(x[0]) ? *(int *)data : 0;
    return 0;
}

static int cancel(void *data, const alias_progress *progress) {
    (void)data;
    return progress->solutions > 0;
}

static void every_early_end_leaves_the_rest_readable(void) {
    alias_context *context = circle();
    int second = 1;
    context->M = 2;
    FAILS(alias_solve_general(context), ALIAS_ERROR_STORAGE_FULL, "M = 2");
    assert(alias_ending(context) == ALIAS_ENDING_STORAGE_FULL && nothing_is_lost(context));
    context->M = 1000;

    context->ALIAS_TimeOut = 1e-12;
    assert(alias_solve_general(context) == 0 && context->ALIAS_TimeOut_Activated && nothing_is_lost(context));
    context->ALIAS_TimeOut = 0;

    OK(alias_set_progress(context, cancel, NULL));
    FAILS(alias_solve_general(context), ALIAS_ERROR_CANCELLED, "progress");
    assert(alias_solution_count(context) > 0 && alias_pending_count(context) > 0 && nothing_is_lost(context));
    OK(alias_set_progress(context, NULL, NULL));

    context->Single_Bisection = 20;
    FAILS(alias_solve_general(context), ALIAS_ERROR_BISECTION_MODE, "no bisection callback");
    OK(alias_set_bisection(context, choose, &second));
    assert(alias_solve_gradient(context) == 4);
    second = 2;
    FAILS(alias_solve_general(context), ALIAS_ERROR_CALLBACK, "named no variable");
    assert(nothing_is_lost(context));

    OK(alias_set_function(context, 2, 2, forgetful, NULL));
    FAILS(alias_solve_general(context), ALIAS_ERROR_CALLBACK, "entry 1");
    OK(alias_set_function(context, ALIAS_MAX_DIMENSION, ALIAS_MAX_DIMENSION, forgetful, NULL));
    FAILS(alias_solve_general(context), ALIAS_ERROR_SIZE, "domain");
    alias_context_free(context);
}

/* The ways in which a callback says that its box allows no proof. */
static enum { CHANGE_F, MARK, DIVISION, CHANGE_J, CHANGE_F_IN_GRADIENT, HUGE_SLOPE, CHANGE_H } warning;

static int wary_function(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    if (warning == CHANGE_F) ((alias_context *)data)->ALIAS_ChangeF = 1;
    if (warning == MARK) alias_mark_irregular();
    if (warning == DIVISION) alias_div(x[0], interval(-1, 1));
    return function(data, first, last, x, values);
}

static int wary_gradient(void *data, int row, int column, const alias_interval *x, alias_interval *result) {
    gradient(data, row, column, x, result);
    if (warning == CHANGE_J) ((alias_context *)data)->ALIAS_ChangeJ = 1;
    if (warning == CHANGE_F_IN_GRADIENT) ((alias_context *)data)->ALIAS_ChangeF = 1;
    if (warning == HUGE_SLOPE && row == 0) *result = interval(-1e30, 1e30);
    return 0;
}

static int wary_hessian(void *data, int first, int last, const alias_interval *x, alias_interval *entries) {
    ((alias_context *)data)->ALIAS_ChangeH = warning == CHANGE_H;
    return hessian(data, first, last, x, entries);
}

static void irregular_boxes_get_no_proof(void) {
    alias_context *context = circle();
    OK(alias_set_function(context, 2, 2, wary_function, context));
    OK(alias_set_gradient(context, wary_gradient, context));
    OK(alias_set_hessian(context, wary_hessian, context));
    for (warning = CHANGE_F; warning <= CHANGE_H; warning++) {
        int count = alias_solve_hessian(context), proof = warning == CHANGE_H ? ALIAS_PROOF_KRAWCZYK : ALIAS_PROOF_NONE;
        assert(nothing_is_lost(context));
        for (int i = 0; i < count; i++) assert(alias_solution_proof(context, i) == proof);
    }
    alias_context_free(context);
}

/* Once there is a solution: reads it, solves another context, is refused its own, and frees that. */
static int meddle(void *data, alias_interval *x, int *verdict) {
    alias_context **own = data, *other;
    alias_interval box[2], values[2];
    (void)verdict;
    if (!*own || (*own)->ALIAS_Nb_Solution == 0) return 0;
    OK(alias_get_solution(*own, 0, box, 2));
    OK(alias_evaluate(*own, 1, 0, 1, 1, box, 2, values, 2));
    assert(alias_contains(values[1], 0) && x[0].lo <= x[0].hi);
    FAILS(alias_solve_general(*own), ALIAS_ERROR_BUSY, "callback");
    FAILS(alias_set_gradient(*own, NULL, NULL), ALIAS_ERROR_BUSY, "callback");
    assert(alias_solve_hessian(other = circle()) == 4);
    alias_context_free(other);
    alias_context_free(*own);
    *own = NULL;
    return 0;
}

static void a_callback_may_use_contexts(void) {
    alias_context *context = circle();
    OK(alias_set_simplification(context, meddle, &context));
    assert(alias_solve_gradient(context) == 4 && context == NULL);
}

/* Leaves the rounding mode changed, as Profil does. */
static int careless(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    if (data) fesetround(*(int *)data);
    return function(NULL, first, last, x, values);
}

typedef struct {
    alias_interval boxes[3][4][2];
    int *mode_in_callback;
} fingerprint;

static void *take_fingerprint(void *argument) {
    fingerprint *print = argument;
    alias_context *context = circle();
    OK(alias_set_function(context, 2, 2, careless, print->mode_in_callback));
    OK(alias_set_text(context, "ALIAS_Init_Domain", "[-7.1,6.3] [-6.7,7.9]"));
    OK(alias_set_real(context, "Dist", 1e-310));
    for (int i = 0; i < 3; i++) {
        assert(SOLVERS[i](context) >= 4);
        for (int j = 0; j < 4; j++) OK(alias_get_solution(context, j, print->boxes[i][j], 2));
    }
    alias_context_free(context);
    return NULL;
}

static void results_are_the_same_on_any_thread_and_in_any_environment(void) {
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static fingerprint usual, others[2];
    pthread_t threads[2];
    take_fingerprint(&usual);
    for (int i = 0; i < 2; i++) assert(pthread_create(&threads[i], NULL, take_fingerprint, &others[i]) == 0);
    for (int i = 0; i < 2; i++) assert(pthread_join(threads[i], NULL) == 0 && !memcmp(&usual, &others[i], sizeof usual));
    for (size_t i = 0; i < COUNT(modes); i++) {
        others[0].mode_in_callback = &modes[(i + 1) % COUNT(modes)];
        fesetround(modes[i]);
#ifdef __x86_64__
        _mm_setcsr(_mm_getcsr() | 0x8040); /* Flush to zero, denormals are zero. */
        unsigned caller = _mm_getcsr();
        take_fingerprint(&others[0]);
        assert((_mm_getcsr() | 0x3f) == (caller | 0x3f));
#else
        take_fingerprint(&others[0]);
#endif
        others[0].mode_in_callback = NULL;
        assert(!memcmp(&usual, &others[0], sizeof usual));
        fesetround(modes[i]);
        take_fingerprint(&others[1]);
        assert(fegetround() == modes[i]);
        fesetenv(FE_DFL_ENV);
    }
}

int main(void) {
    roots_are_found_and_proved();
    the_jacobian_may_come_whole();
    a_fault_on_any_call_is_reported_and_loses_nothing();
    every_early_end_leaves_the_rest_readable();
    irregular_boxes_get_no_proof();
    a_callback_may_use_contexts();
    results_are_the_same_on_any_thread_and_in_any_environment();
    FAILS(alias_solve_general(NULL), ALIAS_ERROR_NULL, "context");
    return 0;
}
