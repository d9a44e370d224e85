/* Tracing: what a traced context does, which callbacks are refused, tags that escape, and the check of derivatives. */
#include <alias.h>
#include <assert.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SAYS(words) (strstr(alias_last_error(), words) != NULL)

typedef alias_interval interval;

static const interval square[2] = {{-4, 4}, {-4, 4}};

/* x^2 + y^2 = radius^2 and y = second(x). */
typedef struct {
    interval radius;
    interval (*second)(interval x);
    int calls;
    /* The sign of the Jacobian's last entry but one. */
    double sign;
} circle;

static interval same(interval x) { return x; }

static int equations(void *data, int first, int last, const interval *x, interval *f) {
    circle *c = data;
    c->calls++;
    if (first == 0) f[0] = alias_sub(alias_add(alias_sqr(x[0]), alias_sqr(x[1])), alias_sqr(c->radius));
    if (last == 1) f[1] = alias_sub(x[1], c->second(x[0]));
    return 0;
}

static int jacobian(void *data, const interval *x, interval *entries) {
    entries[0] = alias_add(x[0], x[0]);
    entries[1] = alias_add(x[1], x[1]);
    entries[2] = alias_point(((circle *)data)->sign);
    entries[3] = alias_point(1);
    return 0;
}

static alias_context *context_of(circle *c) {
    alias_context *ctx = alias_context_new();
    assert(alias_set_function(ctx, 2, 2, equations, c) == 0 && alias_set_domain(ctx, square, 2) == 0);
    return ctx;
}

/* The number of solutions that hold the point (x, x). */
static int holding(const alias_context *ctx, double x) {
    int found = 0;
    interval box[2];
    for (int i = 0; i < alias_solution_count(ctx) && alias_get_solution(ctx, i, box, 2) == 0; i++)
        found += box[0].lo - 1e-9 <= x && x <= box[0].hi + 1e-9 && box[1].lo - 1e-9 <= x && x <= box[1].hi + 1e-9;
    return found;
}

static int only_positive(void *data, interval *x, int *verdict) {
    (void)data;
    if (x[0].hi < 0) *verdict = ALIAS_SIMP_DISCARD;
    return 0;
}

static int cancel(void *data, const alias_progress *progress) { return (void)data, (void)progress, 1; }

static void formulas_replace_the_callback(void) {
    circle c = {{2, 2}, same, 0, -1};
    alias_context *ctx = context_of(&c);
    assert(alias_solve(ctx) == ALIAS_ERROR_INVALID && alias_trace(ctx) == 0);
    const int calls = c.calls;
    assert(alias_solve(ctx) == 2 && holding(ctx, sqrt(2)) == 1 && alias_solution_kind(ctx, 0) == ALIAS_KIND_PROVED);
    assert(alias_solve_hessian(ctx) == 2 && alias_solve_gradient(ctx) == 2 && holding(ctx, -sqrt(2)) == 1);
    ctx->threads = 2;
    assert(alias_solve(ctx) == 2 && c.calls == calls + 4);
    c.radius = alias_point(1);
    assert(alias_solve(ctx) == 2 && holding(ctx, sqrt(0.5)) == 1);

    /* The other callbacks still act, whenever they were registered. */
    ctx->threads = 1;
    assert(alias_set_simplification(ctx, only_positive, NULL) == 0);
    assert(alias_solve(ctx) == 1 && holding(ctx, sqrt(0.5)) == 1 && alias_solve_gradient(ctx) == 1);
    assert(alias_set_progress(ctx, cancel, NULL) == 0 && alias_solve(ctx) == ALIAS_ERROR_CANCELLED);
    alias_context_free(ctx);
}

static interval by_midpoint(interval x) { return alias_point(alias_mid(x)); }

static int grow(void *data, interval *x, int *verdict) {
    (void)x, (void)verdict;
    return ((circle *)data)->radius = alias_point(3), 0;
}

static void formulas_follow_the_data(void) {
    circle c = {{2, 2}, same, 0, -1};
    alias_context *ctx = context_of(&c);
    const interval origin[2] = {{0, 0}, {0, 0}};
    interval values[2];
    char text[200];
    assert(alias_detach_function(ctx) == ALIAS_ERROR_INVALID && alias_trace(ctx) == 0);
    c.radius = alias_point(3);
    assert(alias_evaluate(ctx, 0, 0, 1, 1, origin, 2, values, 2) >= 0 && values[0].lo == -9);
    c.radius = alias_point(1);
    assert(alias_solve_gradient(ctx) == 2 && holding(ctx, sqrt(0.5)) == 1);
    c.radius = alias_point(5);
    assert(alias_get_minibex(ctx, text, sizeof text) > 0 && strstr(text, "- 25 = 0"));
    c.second = by_midpoint;
    assert(alias_solve(ctx) == ALIAS_ERROR_NO_FORMULA && alias_solve(ctx) == ALIAS_ERROR_NO_FORMULA);

    c.second = same;
    assert(alias_set_simplification(ctx, grow, &c) == 0);
    assert(alias_solve(ctx) == ALIAS_ERROR_CALLBACK && SAYS("changes data") && alias_ending(ctx) == ALIAS_ENDING_FAILED);
    assert(alias_set_simplification(ctx, NULL, NULL) == 0 && alias_solve(ctx) == 2 && alias_detach_function(ctx) == 0);
    const int calls = c.calls;
    c.radius = alias_point(1);
    assert(alias_solve(ctx) == 2 && holding(ctx, sqrt(4.5)) == 1 && alias_trace(ctx) == ALIAS_ERROR_INVALID);
    assert(alias_solve_hessian(ctx) == 2 && holding(ctx, sqrt(4.5)) == 1 && c.calls == calls);
    alias_context_free(ctx);
}

static void the_fields_state_the_problem(void) {
    circle c = {{2, 2}, same, 0, -1};
    alias_context *ctx = context_of(&c);
    const int types[2] = {-1, 2};
    interval optimum;
    assert(alias_set_ints(ctx, "ALIAS_Type_Eq", types, 2) == 0 && alias_trace(ctx) == 0);
    assert(alias_optimize(ctx) == ALIAS_VERDICT_OPTIMAL && alias_get_optimum(ctx, &optimum) == 0);
    assert(optimum.lo - 1e-12 <= sqrt(8) && sqrt(8) <= optimum.hi + 1e-12);

    /* Written out, the maximum is the opposite of a minimum. */
    char text[400];
    assert(alias_get_minibex(ctx, text, sizeof text) == (int)strlen(text) && alias_read_string(ctx, text) == 0);
    assert(alias_optimize(ctx) == ALIAS_VERDICT_OPTIMAL && alias_get_optimum(ctx, &optimum) == 0);
    assert(fabs(optimum.lo + sqrt(8)) < 1e-5);
    assert(alias_trace(ctx) == ALIAS_ERROR_INVALID && SAYS("text"));
    assert(alias_write_file(ctx, "/no/such/folder/system.bch") == ALIAS_ERROR_IO);
    alias_context_free(ctx);

    ctx = alias_context_new();
    assert(alias_trace(ctx) == ALIAS_ERROR_INVALID && alias_get_minibex(ctx, NULL, 0) == ALIAS_ERROR_INVALID);
    assert(alias_set_function(ctx, 2, 2, equations, &c) == 0 && alias_trace(ctx) == 0);
    const interval quadrant[2] = {{0, 4}, {0, 4}};
    assert(alias_set_domain(ctx, quadrant, 2) == 0 && alias_solve(ctx) == 1);
    alias_context_free(ctx);
}

static interval wide_twice(interval x) {
    const interval wide = alias_between(0, 0.5);
    return alias_sub(alias_add(x, wide), wide);
}

static interval tenths(interval x) { return alias_sub(alias_mul(x, alias_point(0.1)), alias_decimal("0.1")); }

static void constants_keep_their_meaning(void) {
    /* Were the two uses one real, y = x would be all there is, and (1.2, 1.6) would be lost. */
    circle c = {{2, 2}, wide_twice, 0, -1};
    alias_context *ctx = context_of(&c);
    assert(alias_trace(ctx) == 0 && alias_solve(ctx) > 0);
    int found = 0;
    interval box[2];
    for (int i = 0; alias_get_solution(ctx, i, box, 2) == 0; i++)
        found += alias_contains(box[0], 1.2) && alias_contains(box[1], 1.6);
    assert(found > 0);

    char text[600];
    c.second = tenths;
    assert(alias_trace(ctx) == 0 && alias_get_minibex(ctx, text, sizeof text) < (int)sizeof text);
    assert(strstr(text, "x1*0.1 - c"));
    alias_context_free(ctx);
}

static interval by_width(interval x) { return alias_width(x) > 100 ? alias_between(-4, 4) : x; }
static interval by_magnitude(interval x) { return alias_mag(x) > 100 ? alias_between(-4, 4) : x; }
static interval by_accessor(interval x) { return alias_lo(x) > 100 ? alias_neg(x) : x; }
static interval by_test(interval x) { return alias_contains(x, 100) ? alias_neg(x) : x; }
static interval by_intersection(interval x) { return alias_intersect(x, square[0]); }
static interval by_hull(interval x) { return alias_hull(x, x); }
static interval by_marking(interval x) { return alias_mark_irregular(), x; }
static interval by_undefined_constant(interval x) { return alias_add(x, alias_sqrt(alias_between(-1, 0))); }
static interval by_branch(interval x) { return x.lo > 3 ? alias_neg(x) : x; }
static interval by_face(interval x) { return x.lo == 4 ? alias_neg(x) : x; }
static interval by_own_arithmetic(interval x) { return alias_between(x.lo - 1e-9, x.hi + 1e-9); }
static interval by_one_bound(interval x) { return alias_point(x.lo); }
static interval by_marking_at_times(interval x) { return x.lo > 2 ? by_marking(x) : x; }
static interval by_sign_bit(interval x) { return signbit(x.hi) ? alias_neg(x) : x; }
static interval by_window(interval x) { return x.lo > 1.2345678 && x.hi < 1.2345679 ? alias_neg(x) : x; }

static interval by_long_window(interval x) {
    static volatile long double window[2] = {1.2345678L, 1.2345679L};
    return x.lo > window[0] && x.hi < window[1] ? alias_neg(x) : x;
}

/* The flag that would show the test is raised on every box. */
static interval by_hidden_window(interval x) {
    static volatile double zero = 0, sink;
    sink = zero / zero;
    return (void)sink, by_window(x);
}

static interval by_memory(interval x) {
    static interval previous;
    const interval last = previous;
    previous = x;
    return alias_add(x, alias_sin(last));
}

static void *sine(void *x) { return *(interval *)x = alias_sin(*(interval *)x), NULL; }

static interval by_thread(interval x) {
    pthread_t thread;
    assert(pthread_create(&thread, NULL, sine, &x) == 0 && pthread_join(thread, NULL) == 0);
    return x;
}

static void refused(interval (*second)(interval), const char *cause, int is_the_diagonal) {
    circle c = {{2, 2}, same, 0, -1};
    alias_context *ctx = context_of(&c);
    assert(alias_trace(ctx) == 0);
    c.second = second;
    const int status = alias_trace(ctx);
    printf("%s\n", alias_last_error());
    fflush(stdout);
    assert(status == ALIAS_ERROR_NO_FORMULA && SAYS(cause) && (SAYS("function 1 ") || second == by_marking_at_times));
    /* The earlier formulas are gone, and the callback serves again. */
    const int calls = c.calls;
    ctx->epsilon = 1e-6;
    ctx->Dist = 0;
    assert(!is_the_diagonal || (alias_solve_general(ctx) >= 2 && holding(ctx, sqrt(2)) > 0 && c.calls > calls));
    assert(alias_get_minibex(ctx, NULL, 0) == ALIAS_ERROR_INVALID);
    alias_context_free(ctx);
}

static void callbacks_without_a_formula_are_refused(void) {
    refused(by_midpoint, "midpoint", 0);
    refused(by_width, "width", 1);
    refused(by_magnitude, "magnitude", 1);
    refused(by_accessor, "reads a bound", 1);
    refused(by_test, "tests or compares", 1);
    refused(by_intersection, "intersection", 1);
    refused(by_hull, "hull", 1);
    refused(by_marking, "irregular", 1);
    refused(by_undefined_constant, "outside its domain", 1);
    refused(by_branch, "branch", 1);
    refused(by_face, "branch", 1);
    refused(by_own_arithmetic, "arithmetic of its own", 1);
    refused(by_one_bound, "out of bounds", 0);
    refused(by_marking_at_times, "cannot be traced", 1);
    refused(by_sign_bit, "branch", 0);
    refused(by_memory, "keep values between calls", 0);
    refused(by_thread, "another thread", 0);
    /* No sample finds this window. The invalid flag does, which Valgrind does not emulate. */
    if (getenv("ALIAS_MEMCHECK")) return;
    refused(by_window, "branches on the bounds", 1);
    refused(by_long_window, "branches on the bounds", 1);
    refused(by_hidden_window, "invalid-operation flag", 1);
}

static interval huge_power(interval x) { return alias_powi(x, -2147483647 - 1); }

static void the_limits_of_text_hold(void) {
    circle c = {{2, 2}, huge_power, 0, -1};
    alias_context *ctx = context_of(&c);
    assert(alias_trace(ctx) == ALIAS_ERROR_TOO_LARGE && SAYS("exponent"));
    alias_context_free(ctx);
}

static interval escaped;

/* Compares bits, since a floating-point test would be refused. */
static interval keeping_a_tag(interval x) {
    unsigned long long bits;
    memcpy(&bits, &x.lo, sizeof bits);
    if ((bits >> 52 & 0x7ff) == 0x7ff && bits << 12) escaped = x;
    return x;
}

static interval using_the_tag(interval x) { return alias_add(x, alias_sin(escaped)); }

static void an_escaped_tag_is_the_whole_line(void) {
    circle c = {{2, 2}, keeping_a_tag, 0, -1};
    alias_context *ctx = context_of(&c);
    assert(alias_trace(ctx) == 0 && isnan(escaped.lo));
    const interval sum = alias_add(escaped, alias_point(1)), sine = alias_sin(escaped);
    assert(sum.lo == -INFINITY && sum.hi == INFINITY && sine.lo == -1 && sine.hi == 1);
    assert(alias_lo(escaped) == -INFINITY && alias_contains(escaped, 1e300));
    /* In a later recording, the same place would be the first variable. */
    c.second = using_the_tag;
    assert(alias_trace(ctx) == ALIAS_ERROR_NO_FORMULA && SAYS("kept from another call"));
    alias_context_free(ctx);
}

static int hessians(void *data, int first, int last, const interval *x, interval *entries) {
    (void)first, (void)last, (void)x;
    entries[0] = alias_point(2);
    entries[3] = alias_point(*(double *)data);
    return 0;
}

enum { CHAIN = 300 };

static int chain(void *data, int first, int last, const interval *x, interval *f) {
    (void)data;
    for (int i = first; i <= last; i++) f[i] = alias_sub(alias_exp(x[i]), x[(i + 1) % CHAIN]);
    return 0;
}

static int chain_slope(void *data, int row, int column, const interval *x, interval *slope) {
    const double next = row == *(int *)data ? -1.001 : -1;
    *slope = column == row ? alias_exp(x[row]) : alias_point(column == (row + 1) % CHAIN ? next : 0);
    return 0;
}

static void wrong_derivatives_are_named(void) {
    circle c = {{2, 2}, same, 0, -1};
    alias_context *ctx = context_of(&c);
    double curvature = 2;
    assert(alias_check_derivatives(ctx, 1) == ALIAS_ERROR_INVALID && alias_set_jacobian(ctx, jacobian, &c) == 0);
    assert(alias_set_hessian(ctx, hessians, &curvature) == 0);
    assert(alias_check_derivatives(ctx, 2) == 0 && alias_solve(ctx) == 2);
    curvature = 2.01;
    assert(alias_check_derivatives(ctx, 1) == 0 && alias_check_derivatives(ctx, 2) == ALIAS_ERROR_CALLBACK);
    assert(SAYS("second derivative of function 0 in variable 1 and variable 1 "));
    c.sign = 1;
    assert(alias_solve(ctx) == ALIAS_ERROR_CALLBACK && SAYS("derivative of function 1 in variable 0 "));
    assert(alias_pending_count(ctx) == 1 && alias_ending(ctx) == ALIAS_ENDING_FAILED);
    assert(alias_solve_gradient(ctx) == ALIAS_ERROR_CALLBACK && SAYS("derivative of function 1 in variable 0 "));
    assert(alias_pending_count(ctx) == 1 && alias_ending(ctx) == ALIAS_ENDING_FAILED);
    /* A rounded coefficient is no reason to stop an old program. */
    c.sign = -1.00001, curvature = 2;
    assert(alias_solve_hessian(ctx) == 2);
    curvature = -2;
    assert(alias_solve_hessian(ctx) == ALIAS_ERROR_CALLBACK && SAYS("second derivative of function 0"));
    c.sign = 1;
    const int types[2] = {0, -2};
    assert(alias_set_ints(ctx, "ALIAS_Type_Eq", types, 2) == 0);
    assert(alias_minimize_maximize_gradient(ctx) == ALIAS_ERROR_CALLBACK && SAYS("derivative of function 1 "));
    assert(alias_optimize(ctx) == ALIAS_ERROR_CALLBACK && SAYS("derivative of function 1 in variable 0 "));
    alias_context_free(ctx);

    interval domain[CHAIN];
    int wrong_row = -1;
    for (int i = 0; i < CHAIN; i++) domain[i] = alias_between(i % 3 ? -2 : -INFINITY, 2);
    ctx = alias_context_new();
    assert(alias_set_function(ctx, CHAIN, CHAIN, chain, NULL) == 0 && alias_set_domain(ctx, domain, CHAIN) == 0);
    assert(alias_set_gradient(ctx, chain_slope, &wrong_row) == 0 && alias_check_derivatives(ctx, 1) == 0);
    wrong_row = 211;
    assert(alias_check_derivatives(ctx, 1) == ALIAS_ERROR_CALLBACK && SAYS("function 211 in variable 212 "));
    alias_context_free(ctx);
}

/* It meets the circle of radius sqrt(2) at (-1, -1) and (1, -1). */
static interval alternating(interval x) { return alias_pow(alias_point(-1), x); }

static void a_negative_base_has_its_integer_powers(void) {
    for (int is_traced = 0; is_traced < 2; is_traced++) {
        circle c = {alias_sqrt(alias_point(2)), alternating, 0, 0};
        alias_context *ctx = context_of(&c);
        assert((is_traced ? alias_trace(ctx) : alias_set_jacobian(ctx, jacobian, &c)) == ALIAS_OK);
        assert(alias_solve(ctx) == 2 && holding(ctx, -1) == 1);
        alias_context_free(ctx);
    }
}

int main(void) {
    formulas_replace_the_callback();
    formulas_follow_the_data();
    the_fields_state_the_problem();
    constants_keep_their_meaning();
    a_negative_base_has_its_integer_powers();
    callbacks_without_a_formula_are_refused();
    the_limits_of_text_hold();
    an_escaped_tag_is_the_whole_line();
    wrong_derivatives_are_named();
    return 0;
}
