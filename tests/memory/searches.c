/* Searches that need more memory than there is. `run` starts each under several limits. Whatever the limit, a search
   must return, and leave every solution in a box. */
#include <alias.h>
#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

typedef int box_getter(const alias_context *, size_t, alias_interval *, size_t);

static int is_in_some(const alias_context *context, box_getter *get, int count, const double *point, int variables) {
    alias_interval *box = malloc(variables * sizeof *box);
    int inside = 0;
    assert(box);
    for (int index = 0; index < count && inside < variables; index++) {
        assert(get(context, index, box, variables) == 0);
        for (inside = 0; inside < variables && alias_contains(box[inside], point[inside]);) inside++;
    }
    free(box);
    return inside == variables;
}

static int is_kept(const alias_context *context, const double *point, int variables) {
    return is_in_some(context, alias_get_solution, alias_solution_count(context), point, variables) ||
           is_in_some(context, alias_get_pending, alias_pending_count(context), point, variables);
}

static void expect_shortage(const alias_context *context, int status) {
    printf("%d solutions, %d pending: %s\n", alias_solution_count(context), alias_pending_count(context),
           alias_last_error());
    assert(status == ALIAS_ERROR_STORAGE_FULL && strstr(alias_last_error(), "memory"));
    assert(alias_ending(context) == ALIAS_ENDING_STORAGE_FULL);
}

/* 100,000 unknowns. Depending on the limit, this ends in the reading, in the set-up or after one box. */
static void large_text(alias_context *context) {
    enum { N = 100000 };
    static const double origin[N];
    int status = alias_read_string(context, "Constants n = 100000; Variables x[n] in [-100, 100]; Constraints"
                                            "  for i = 1:n-1; (3 - 2*x(i))*x(i) - x(i+1) = 0; end x(n) = x(1); end");
    if (status < 0) {
        assert(status == ALIAS_ERROR_STORAGE_FULL && strstr(alias_last_error(), "not enough memory"));
        return;
    }
    context->box_limit = 1;
    status = alias_solve(context);
    if (status < 0) expect_shortage(context, status);
    assert(is_kept(context, origin, N));
}

/* The spare variables only make each box large. */
enum { PAVED = 40 };

static void read_disc(alias_context *context) {
    assert(alias_read_string(context, "Variables x in [-6, 6]; y in [-6, 6]; spare[38] in [0, 0];"
                                      "Constraints x^2 + y^2 <= 25; end") == 0);
    context->tolerance = 1e-9;
}

static void expect_disc(const alias_context *context, int status) {
    static const double points[][PAVED] = {{-5, 0}, {-3, -4}, {-4, 3}, {0, 0}, {0, 5}, {3, 4}, {4, -3}, {5, 0}};
    expect_shortage(context, status);
    assert(alias_solution_count(context) > 1000);
    for (size_t i = 0; i < sizeof points / sizeof *points; i++) assert(is_kept(context, points[i], PAVED));
}

static void paving(alias_context *context) {
    read_disc(context);
    expect_disc(context, alias_solve(context));
    /* What the first search has freed serves a second. */
    expect_disc(context, alias_solve(context));
}

static void threads(alias_context *context) {
    read_disc(context);
    context->threads = 64;
    expect_disc(context, alias_solve(context));
}

/* In direct storage the list of boxes grows, and there are no solutions yet. */
static void alias_list(alias_context *context) {
    static const double on_circle[PAVED] = {3, 4};
    read_disc(context);
    context->M = 2000000000;
    context->epsilon = 1e-12;
    context->Single_Bisection = 1;
    expect_shortage(context, alias_solve_general(context));
    assert(alias_pending_count(context) > 1000 && is_kept(context, on_circle, PAVED));
}

/* Zero, written so that no box is ever bounded tightly. */
static int flat(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    (void)data, (void)first, (void)last;
    values[0] = (alias_interval){0, 0};
    for (int i = 0; i < PAVED; i++) values[0] = alias_add(values[0], alias_sub(x[i], x[i]));
    return 0;
}

static int flat_slopes(void *data, const alias_interval *x, alias_interval *entries) {
    (void)data, (void)x;
    for (int i = 0; i < PAVED; i++) entries[i] = (alias_interval){-2, 2};
    return 0;
}

static void optimum(alias_context *context) {
    alias_interval domain[PAVED], value;
    for (int i = 0; i < PAVED; i++) domain[i] = (alias_interval){0, 1};
    assert(alias_set_function(context, PAVED, 1, flat, NULL) == 0);
    assert(alias_set_jacobian(context, flat_slopes, NULL) == 0);
    assert(alias_set_domain(context, domain, PAVED) == 0);
    assert(alias_set_ints(context, "ALIAS_Type_Eq", &(int){-2}, 1) == 0);
    expect_shortage(context, alias_optimize(context));
    assert(alias_get_optimum(context, &value) == 0 && alias_contains(value, 0) && value.lo >= -PAVED);
}

enum { SEPARATE = 2048 };

static int squares(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    (void)data;
    for (int i = first; i <= last; i++) values[i] = alias_sub(alias_sqr(x[i]), (alias_interval){2, 2});
    return 0;
}

static int square_slope(void *data, int row, int column, const alias_interval *x, alias_interval *slope) {
    (void)data;
    *slope = row == column ? alias_add(x[row], x[row]) : (alias_interval){0, 0};
    return 0;
}

static int square_slopes(void *data, const alias_interval *x, alias_interval *entries) {
    for (int i = 0; i < SEPARATE; i++) square_slope(data, i, i, x, &entries[i * SEPARATE + i]);
    return 0;
}

static void prove_squares(alias_context *context) {
    static alias_interval domain[SEPARATE];
    for (int i = 0; i < SEPARATE; i++) domain[i] = (alias_interval){1, 2};
    assert(alias_set_function(context, SEPARATE, SEPARATE, squares, NULL) == 0);
    assert(alias_set_domain(context, domain, SEPARATE) == 0);
    assert(alias_solve(context) == 1 && alias_solution_kind(context, 0) == ALIAS_KIND_PROVED);
}

/* The dense Jacobian alone would take 64 MB. */
static void sparse(alias_context *context) {
    assert(alias_set_gradient(context, square_slope, NULL) == 0);
    prove_squares(context);
}

static long peak_megabytes(void) {
    struct rusage usage;
    assert(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_maxrss / 1024;
}

/* The callback writes in one page of eight, and the library must touch no other. */
static void whole_jacobian(alias_context *context) {
    assert(alias_set_jacobian(context, square_slopes, NULL) == 0);
    prove_squares(context);
    assert(peak_megabytes() < 48);
}

static void field(alias_context *context) {
    read_disc(context);
    const long before = peak_megabytes();
    context->memory_limit = 30;
    expect_disc(context, alias_solve(context));
    /* The peak also counts what is allocated between two measurements, and the handing over of the results. */
    assert(peak_megabytes() - before >= 25 && peak_megabytes() - before <= 40);
}

static void *solve_chain(void *unused) {
    alias_context *context = alias_context_new();
    if (!context) return unused;
    context->time_limit = 0.05;
    int status = alias_read_string(context, "Variables x[3000] in [-1e8, 20]; Constraints x(1) = 0; x(3000) = 0;"
                                            "for i = 2:2999; x(i-1) - 2*x(i) + x(i+1) + exp(x(i))/3001^2 = 0; end end");
    if (status >= 0) status = alias_solve(context);
    assert(status >= 0 || status == ALIAS_ERROR_TIME_LIMIT || status == ALIAS_ERROR_STORAGE_FULL);
    alias_context_free(context);
    return unused;
}

/* The stacks and heaps of the first threads leave none for the others. */
static void contexts(alias_context *unused) {
    pthread_t started[16];
    int count = 0;
    for (int i = 0; i < 16; i++) count += pthread_create(&started[count], NULL, solve_chain, unused) == 0;
    while (count > 0) pthread_join(started[--count], NULL);
}

int main(int count, char **words) {
    static const struct {
        const char *name;
        void (*run)(alias_context *);
    } searches[] = {{"large_text", large_text}, {"paving", paving}, {"threads", threads},
                    {"alias_list", alias_list}, {"optimum", optimum}, {"sparse", sparse},
                    {"whole_jacobian", whole_jacobian}, {"field", field}, {"contexts", contexts}};
    for (size_t i = 0; count == 2 && i < sizeof searches / sizeof *searches; i++) {
        if (strcmp(words[1], searches[i].name) == 0) {
            alias_context *context = alias_context_new();
            searches[i].run(context);
            alias_context_free(context);
            return 0;
        }
    }
    return 2;
}
