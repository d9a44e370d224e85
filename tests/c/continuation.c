/* Continuation, the linear filter and the bracketing root finder, through the C interface. */
#include <assert.h>
#include <math.h>
#include <string.h>

#include "alias.h"

static alias_interval point(double x) { return (alias_interval){x, x}; }

static int holds(alias_interval range, double x) { return range.lo <= x && x <= range.hi; }

/* x^2 = p. Fails once a step is above *data; the boxes on which derivatives are checked are far narrower. */
static int parabola(void *data, int first, int last, const alias_interval *x, alias_interval *f) {
    (void)first, (void)last;
    f[0] = alias_sub(alias_sqr(x[0]), x[1]);
    return x[0].lo > *(double *)data && x[0].hi - x[0].lo > 1e-3;
}

static int slopes(void *data, const alias_interval *x, alias_interval *entries) {
    (void)data;
    entries[0] = alias_add(x[0], x[0]);
    entries[1] = point(-1);
    return 0;
}

static void check_parabola(const alias_context *context) {
    alias_interval box[2], step[2];
    const int points = alias_branch_point_count(context, 0);
    assert(alias_branch_count(context) == 1 && points > 2 && alias_solution_count(context) == 0);
    assert(alias_ending(context) == ALIAS_ENDING_COMPLETE);
    for (int i = 0; i < points; i++) {
        assert(alias_get_branch_point(context, 0, i, box, 2) == 0 && holds(alias_sub(alias_sqr(box[0]), box[1]), 0));
        if (i == 0 || i == points - 1) assert(holds(alias_abs(box[0]), 2) && holds(box[1], 4));
        const int free = alias_get_branch_step(context, 0, i > 0 ? i - 1 : 0, step, 2);
        assert((free == 0 || free == 1) && holds(step[0], box[0].lo) && holds(step[1], box[1].hi));
    }
    assert(alias_branch_end(context, 0, 0) == ALIAS_BRANCH_EDGE && alias_branch_end(context, 0, 1) == ALIAS_BRANCH_EDGE);
    assert(alias_branch_fold_count(context, 0) == 1 && alias_get_branch_fold(context, 0, 0, box, 2) == 1);
    assert(holds(box[0], 0) && holds(box[1], 0) && box[0].hi - box[0].lo < 1e-9);

    assert(alias_branch_point_count(context, 1) == ALIAS_ERROR_INVALID);
    assert(alias_branch_end(context, 0, 2) == ALIAS_ERROR_INVALID);
    assert(alias_get_branch_step(context, 0, points - 1, box, 2) == ALIAS_ERROR_INVALID);
    assert(alias_get_branch_point(context, 0, 0, box, 1) == ALIAS_ERROR_SIZE);
    assert(alias_get_branch_fold(context, 0, 0, NULL, 2) == ALIAS_ERROR_NULL);
}

static void continuation(void) {
    const alias_interval domain[] = {{-3, 3}, {-1, 4}};
    const double start[] = {0.9, 1}, far[] = {0, NAN};
    double limit = INFINITY;
    alias_context *context = alias_context_new();
    context->continuation_step = 0.125;
    context->continuation_slices = 1;
    assert(alias_read_string(context, "Variables x in [-3, 3]; p in [-1, 4]; Constraints x^2 = p; end") == 0);
    assert(alias_follow_branches(context, 1) == 1);
    check_parabola(context);

    alias_set_function(context, 2, 1, parabola, &limit);
    assert(alias_follow_branches(context, 1) == ALIAS_ERROR_INVALID && strstr(alias_last_error(), "derivatives"));
    alias_set_jacobian(context, slopes, NULL);
    alias_set_domain(context, domain, 2);
    assert(alias_follow_branches(context, 1) == 1);
    check_parabola(context);
    assert(alias_follow_branch_from(context, 1, start, 2) == 1);
    check_parabola(context);

    assert(alias_follow_branches(context, 2) == ALIAS_ERROR_INVALID && alias_branch_count(context) == 0);
    assert(alias_follow_branch_from(context, 1, start, 1) == ALIAS_ERROR_SIZE);
    assert(alias_follow_branch_from(context, 1, far, 2) == ALIAS_ERROR_INVALID);
    assert(alias_follow_branch_from(context, 1, NULL, 2) == ALIAS_ERROR_NULL);

    limit = 1.7;
    assert(alias_follow_branch_from(context, 1, start, 2) == ALIAS_ERROR_CALLBACK);
    assert(alias_branch_point_count(context, 0) > 1 && alias_branch_end(context, 0, 1) == ALIAS_BRANCH_STOPPED);
    limit = INFINITY;
    context->box_limit = 3;
    assert(alias_follow_branch_from(context, 1, start, 2) == 1 && alias_ending(context) == ALIAS_ENDING_BOX_LIMIT);
    alias_context_free(context);
}

static void linear_filter(void) {
    const double matrix[] = {1, 1, 1, -1}, broken[] = {1, NAN};
    const alias_interval ranges[] = {{3, 3}, {1, 1}};
    alias_interval box[] = {{-9, 9}, {-9, 9}};
    int outcome = 0;
    assert(alias_narrow_linear(box, 2, matrix, ranges, 2, 2, &outcome) == 0 && outcome == ALIAS_BOX_NARROWED);
    assert(holds(box[0], 2) && holds(box[1], 1) && box[0].hi - box[0].lo < 1e-12);
    box[0] = (alias_interval){3, 9};
    assert(alias_narrow_linear(box, 2, matrix, ranges, 2, 0, &outcome) == 0 && outcome == ALIAS_BOX_REFUTED);
    assert(alias_narrow_linear(box, 2, broken, ranges, 1, 0, &outcome) == ALIAS_ERROR_INVALID);
    assert(alias_narrow_linear(box, 0, matrix, ranges, 2, 0, &outcome) == ALIAS_ERROR_DIMENSION);
}

static int square_less_two(void *data, double x, double *value) {
    *value = x * x - 2;
    return data != NULL;
}

static void bracket(void) {
    const alias_interval range = {0, 9}, unbounded = {0, INFINITY};
    double root = 0, residual = 1;
    int outcome = 0;
    assert(alias_bracket_root(square_less_two, NULL, range, 0, 1e-14, 12, &root, &residual, &outcome) == 0);
    assert(outcome == ALIAS_BRACKET_RESIDUAL && fabs(root - 1.4142135623730951) < 1e-14 && fabs(residual) <= 1e-14);
    assert(alias_bracket_root(square_less_two, &root, range, 0, 0, 9, &root, &residual, &outcome) == ALIAS_ERROR_CALLBACK);
    assert(alias_bracket_root(square_less_two, NULL, unbounded, 0, 0, 9, &root, &residual, &outcome) == ALIAS_ERROR_INVALID);
}

static int square_less_parameter(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    (void)first, (void)last;
    values[0] = alias_sub(alias_sqr(x[0]), alias_point(*(double *)data));
    return 0;
}

static int set_parameter(void *data, double value) {
    *(double *)data = value;
    return 0;
}

/* The traced formula follows the parameter, and the two roots meet where it is 0. */
static void stepping(void) {
    for (int derivatives = 1; derivatives <= 2; derivatives++) {
        alias_context *context = alias_context_new();
        alias_interval roots[2] = {{1.1, 1.1}, {-0.9, -0.9}};
        double z = 1;
        int outcome = 0;
        assert(alias_set_function(context, 1, 1, square_less_parameter, &z) == 0 && alias_trace(context) == 0);
#define STEP(to, step, steps, length) \
    alias_step_roots(context, derivatives, set_parameter, &z, z, to, step, 1e-6, steps, roots, 2, length, &outcome)
        assert(STEP(9, 0.125, 0, 1) == 0 && outcome == 1 && z == 1 && holds(roots[0], 1) && holds(roots[1], -1));
        assert(STEP(9, 0.125, 2, 1) == 0 && outcome == 1 && z == 1.375);
        assert(STEP(9, 100, 1000, 1) == 0 && outcome == 1 && z == 9 && holds(roots[0], 3) && holds(roots[1], -3));
        assert(STEP(-1, 1, 1000, 1) == 0 && outcome == -1 && z > 0 && z < 1e-4);
        assert(fabs(roots[0].lo * roots[0].lo - z) < 1e-15);
        assert(STEP(9, 0, 1, 1) == ALIAS_ERROR_INVALID && STEP(NAN, 1, 1, 1) == ALIAS_ERROR_INVALID);
        assert(STEP(9, 1, 1, 0) == ALIAS_ERROR_SIZE);
        alias_context_free(context);
    }
}

int main(void) {
    continuation();
    linear_filter();
    bracket();
    stepping();
    return 0;
}
