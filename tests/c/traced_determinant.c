/* A callback that takes a determinant has a formula, whatever the effort, unless that would be too large. */
#include <alias.h>
#include <assert.h>
#include <string.h>

/* The characteristic polynomial of a matrix whose eigenvalues are 2 and 2 +- sqrt(2). */
static int function(void *effort, int first, int last, const alias_interval *x, alias_interval *f) {
    const alias_interval zero = {0, 0}, one = {1, 1}, two = {2, 2}, d = alias_sub(two, x[0]);
    const alias_interval matrix[9] = {d, one, zero, one, d, one, zero, one, d};
    (void)first, (void)last;
    return alias_determinant(matrix, 3, *(int *)effort, f);
}

enum { LARGE = 200 };

/* The determinant of x times the identity. It ignores the status, and counts its calls. */
static int large(void *calls, int first, int last, const alias_interval *x, alias_interval *f) {
    static alias_interval matrix[LARGE * LARGE];
    (void)first, (void)last;
    for (int i = 0; i < LARGE; i++) matrix[i * (LARGE + 1)] = x[0];
    f[0] = x[0];
    alias_determinant(matrix, LARGE, ALIAS_DETERMINANT_QUICK, f);
    ++*(int *)calls;
    return 0;
}

static void a_large_one_is_refused_at_the_first_call(void) {
    const alias_interval two = {2, 2};
    alias_interval value;
    int calls = 0;
    alias_context *ctx = alias_context_new();
    assert(alias_set_function(ctx, 1, 1, large, &calls) == ALIAS_OK);
    assert(alias_trace(ctx) == ALIAS_ERROR_TOO_LARGE && calls == 1);
    assert(strstr(alias_last_error(), "determinant is past the limit of 5000000 operations"));
    /* Outside tracing, it needs no expansion. */
    assert(large(&calls, 0, 0, &two, &value) == 0 && alias_contains(value, 0x1p200) && value.lo > 0x1p199);
    alias_context_free(ctx);
}

int main(void) {
    const alias_interval domain = {-9, 9};
    for (int effort = ALIAS_DETERMINANT_QUICK; effort <= ALIAS_DETERMINANT_TIGHTEST; effort++) {
        alias_context *ctx = alias_context_new();
        assert(alias_set_function(ctx, 1, 1, function, &effort) == ALIAS_OK);
        assert(alias_set_domain(ctx, &domain, 1) == ALIAS_OK);
        assert(alias_trace(ctx) == ALIAS_OK && alias_solve(ctx) == 3);
        alias_context_free(ctx);
    }
    a_large_one_is_refused_at_the_first_call();
    return 0;
}
