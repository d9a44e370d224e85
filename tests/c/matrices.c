/* Linear algebra and integration through the C interface, above all on bad input. */
#include <assert.h>
#include <math.h>
#include <string.h>

#include "alias.h"

#define FAILS(call, status, words) assert((call) == (status) && strstr(alias_last_error(), words))

static int holds(alias_interval x, double value, double width) { return alias_contains(x, value) && alias_width(x) <= width; }

static void matrices(void) {
    const alias_interval a[4] = {{2, 2}, {1, 1}, {1, 1}, {2, 2}}, singular[4] = {{1, 1}, {2, 2}, {2, 2}, {3, 5}};
    const alias_interval broken[4] = {{2, 2}, {NAN, 1}, {1, 1}, {2, 2}}, b[2] = {{4, 4}, {5, 5}};
    const size_t counts[2] = {1, 1}, none[2] = {1, 0};
    alias_interval x[4], y[2];

    assert(alias_linear_solve(a, 2, b, x) == ALIAS_MATRIX_REGULAR && holds(x[0], 1, 1e-15) && holds(x[1], 2, 1e-15));
    assert(alias_linear_solve(singular, 2, b, x) == ALIAS_MATRIX_UNDECIDED && x[1].hi == INFINITY);
    assert(alias_matrix_regularity(singular, 2) == ALIAS_MATRIX_SINGULAR);
    assert(alias_row_hull_regularity(a, counts, 2) == ALIAS_MATRIX_REGULAR);
    assert(alias_determinant(broken, 2, ALIAS_DETERMINANT_TIGHT, x) == ALIAS_OK && x[0].lo == -INFINITY);
    x[0] = x[1] = x[3] = a[0], x[2] = alias_between(INFINITY, -INFINITY);
    assert(alias_determinant(x, 2, ALIAS_DETERMINANT_TIGHT, y) == ALIAS_OK && alias_is_empty(y[0]));
    assert(alias_characteristic_polynomial(broken, 2, x) == ALIAS_OK && x[0].lo == -INFINITY && holds(x[1], -4, 0));
    assert(alias_eigenvalues(a, 2, x, y) == ALIAS_OK && holds(x[0], 1, 1e-14) && holds(x[1], 3, 1e-14) && holds(y[0], 0, 0));

    FAILS(alias_linear_solve(a, 0, b, x), ALIAS_ERROR_DIMENSION, "order 0");
    FAILS(alias_linear_solve(a, (size_t)-1, b, x), ALIAS_ERROR_TOO_LARGE, "limit of 2000");
    FAILS(alias_linear_solve(a, 2, NULL, x), ALIAS_ERROR_NULL, "right");
    FAILS(alias_matrix_inverse(broken, 2, x), ALIAS_ERROR_INVALID, "matrix[1]");
    FAILS(alias_determinant(a, 2, 7, x), ALIAS_ERROR_INVALID, "effort");
    FAILS(alias_determinant_from_minors(a, 2, 1, b, 1, 0, x), ALIAS_ERROR_SIZE, "minors");
    FAILS(alias_polynomial_determinant(a, 2, 0, x, 1), ALIAS_ERROR_SIZE, "coefficient");
    FAILS(alias_row_hull_regularity(a, none, 2), ALIAS_ERROR_SIZE, "counts");
    FAILS(alias_spectral_radius(a, 201, x), ALIAS_ERROR_TOO_LARGE, "limit of 200");
    x[0] = x[1] = x[3] = a[0], x[2] = a[1];
    FAILS(alias_symmetric_eigenvalues(x, 2, y), ALIAS_ERROR_INVALID, "not symmetric");
}

/* x^2, until the calls run out. */
static int square(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    (void)first, (void)last;
    values[0] = alias_sqr(x[0]);
    return --*(int *)data < 0;
}

static int cancel(void *data, const alias_progress *progress) {
    (void)data, (void)progress;
    return 1;
}

static void contexts(void) {
    const alias_interval range = {0, 3};
    const int exponents[1] = {0};
    alias_interval result;
    int calls = 100;
    alias_context *context = alias_context_new();
    FAILS(alias_integrate(context, 0, 1, &result), ALIAS_ERROR_INVALID, "no system");
    assert(alias_set_function(context, 1, 1, square, &calls) == ALIAS_OK && alias_set_domain(context, &range, 1) == ALIAS_OK);

    FAILS(alias_integrate(context, 0, 1e-9, &result), ALIAS_ERROR_CALLBACK, "function callback");
    assert(holds(result, 9, 3) && alias_ending(context) == ALIAS_ENDING_FAILED);
    calls = 0;
    FAILS(alias_parametric_regularity(context, 1, NULL, 0), ALIAS_ERROR_CALLBACK, "function callback");
    calls = 1000000;
    FAILS(alias_integrate(context, 1, 1, &result), ALIAS_ERROR_INVALID, "no function 1");
    FAILS(alias_integrate(context, 0, NAN, &result), ALIAS_ERROR_INVALID, "width");
    FAILS(alias_integrate_expansion(context, exponents, 1, NULL, NULL, 1, &result), ALIAS_ERROR_NULL, "callback");
    FAILS(alias_parametric_regularity(context, 2, NULL, 0), ALIAS_ERROR_SIZE, "needs 4 functions");
    FAILS(alias_parametric_solve(context, 1, &result), ALIAS_ERROR_SIZE, "needs 2 functions");

    context->box_limit = 20;
    assert(alias_integrate(context, 0, 1e-9, &result) == 0 && alias_ending(context) == ALIAS_ENDING_BOX_LIMIT);
    assert(holds(result, 9, 5));
    context->time_limit = 0;
    assert(alias_integrate(context, 0, 1e-9, &result) == 0 && alias_ending(context) == ALIAS_ENDING_TIME_LIMIT);
    assert(alias_parametric_regularity(context, 1, NULL, 0) == ALIAS_MATRIX_UNDECIDED);
    context->time_limit = INFINITY;
    assert(alias_set_progress(context, cancel, NULL) == ALIAS_OK);
    FAILS(alias_integrate(context, 0, 1e-9, &result), ALIAS_ERROR_CANCELLED, "stopped");
    assert(holds(result, 9, 27));
    alias_context_free(context);
}

int main(void) {
    matrices();
    contexts();
    return 0;
}
