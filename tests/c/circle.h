/* A system for the C tests: the circle x^2 + y^2 = 25 meets the hyperbola x y = 12 at (3, 4), (4, 3) and their negatives. */
#include <alias.h>
#include <assert.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define OK(call) assert((call) == ALIAS_OK)
/* The call fails with this status, and a message that mentions the cause. */
#define FAILS(call, status, cause) assert((call) == (status) && strstr(alias_last_error(), cause))

typedef int (*solver)(alias_context *);
static const solver SOLVERS[] = {alias_solve_general, alias_solve_gradient, alias_solve_hessian};
static const double ROOTS[4][2] = {{3, 4}, {4, 3}, {-3, -4}, {-4, -3}};

static inline alias_interval interval(double lo, double hi) {
    alias_interval x = {lo, hi};
    return x;
}

static inline alias_interval point(double value) { return interval(value, value); }

static inline int equals(alias_interval x, double lo, double hi) { return x.lo == lo && x.hi == hi; }

static inline int holds(const alias_interval *box, const double *root) {
    return alias_contains(box[0], root[0]) && alias_contains(box[1], root[1]);
}

static inline int function(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    (void)data;
    assert(first == last || (first == 0 && last == 1));
    if (first == 0) values[0] = alias_sub(alias_add(alias_sqr(x[0]), alias_sqr(x[1])), point(25));
    if (last == 1) values[1] = alias_sub(alias_mul(x[0], x[1]), point(12));
    return 0;
}

static inline int gradient(void *data, int row, int column, const alias_interval *x, alias_interval *result) {
    (void)data;
    assert(row >= 0 && row < 2 && column >= 0 && column < 2);
    *result = row == 0 ? alias_mul(point(2), x[column]) : x[1 - column];
    return 0;
}

static inline int hessian(void *data, int first, int last, const alias_interval *x, alias_interval *entries) {
    (void)data, (void)x;
    if (first == 0) entries[0] = entries[3] = point(2);
    if (last == 1) entries[5] = entries[6] = point(1);
    return 0;
}

static inline alias_context *circle(void) {
    const alias_interval domain[] = {{-7, 6}, {-6, 7}};
    alias_context *context = alias_context_new();
    OK(alias_set_function(context, 2, 2, function, NULL));
    OK(alias_set_gradient(context, gradient, NULL));
    OK(alias_set_hessian(context, hessian, NULL));
    OK(alias_set_domain(context, domain, 2));
    return context;
}

/* Whether every root lies in a solution or in an unsearched box. */
static inline int nothing_is_lost(const alias_context *context) {
    int solutions = alias_solution_count(context), all = solutions + alias_pending_count(context), found = 0;
    for (int i = 0; i < all; i++) {
        alias_interval box[2];
        OK(i < solutions ? alias_get_solution(context, i, box, 2) : alias_get_pending(context, i - solutions, box, 2));
        for (int root = 0; root < 4; root++) found |= holds(box, ROOTS[root]) << root;
    }
    return found == 15;
}
