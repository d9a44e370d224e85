/* Systems read from text, and the certified solver on them and on callbacks. */
#define _POSIX_C_SOURCE 200809L
#include <alias.h>
#include <assert.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const circle = "Constants r = 5; reach = 2*r; slope[2] = (3; 4);\n"
                                  "Variables x in [-reach, reach]; y in [-reach, reach];\n"
                                  "Constraints x^2 + y^2 = r^2; slope(1)*y = slope(2)*x; end";
static const char *const two_sided = "Variables x in [-9,9], y in [-9,9]; Constraints x^2 = 9; y = 4; x >= 0; end";

static alias_interval interval(double lo, double hi) { return (alias_interval){lo, hi}; }
static int equals(alias_interval x, double lo, double hi) { return x.lo == lo && x.hi == hi; }
static int error_has(const char *part) { return strstr(alias_last_error(), part) != NULL; }

static alias_context *context_of(const char *minibex) {
    alias_context *ctx = alias_context_new();
    assert(alias_read_string(ctx, minibex) == ALIAS_OK);
    return ctx;
}

/* The kind of the solution that holds a point, -1 if a pending box does, -2 if it is lost. */
static int kind_at(const alias_context *ctx, double x, double y) {
    alias_interval box[2];
    for (int i = 0; alias_get_solution(ctx, i, box, 2) == ALIAS_OK; i++)
        if (alias_contains(box[0], x) && alias_contains(box[1], y)) return alias_solution_kind(ctx, i);
    for (int i = 0; alias_get_pending(ctx, i, box, 2) == ALIAS_OK; i++)
        if (alias_contains(box[0], x) && alias_contains(box[1], y)) return -1;
    return -2;
}

static void write_temporary(char *path, const char *content) {
    FILE *file = fdopen(mkstemp(path), "w");
    assert(file && fputs(content, file) >= 0 && fclose(file) == 0);
}

static void names_and_results(void) {
    alias_context *ctx = context_of(circle);
    assert(alias_variable_count(ctx) == 2 && alias_function_count(ctx) == 2 && alias_parameter_count(ctx) == 3);
    assert(!strcmp(alias_variable_name(ctx, 1), "y") && !strcmp(alias_parameter_name(ctx, 2), "slope"));
    assert(!alias_variable_name(ctx, 2) && error_has("the count is 2") && !alias_parameter_name(NULL, 0));

    assert(alias_solve(ctx) == 2 && alias_ending(ctx) == ALIAS_ENDING_COMPLETE && alias_pending_count(ctx) == 0);
    assert(kind_at(ctx, 3, 4) == ALIAS_KIND_PROVED && kind_at(ctx, -3, -4) == ALIAS_KIND_PROVED);
    assert(alias_solution_reason(ctx, 0) == ALIAS_REASON_NONE && alias_solution_reason(ctx, 2) == ALIAS_ERROR_INVALID);
    int64_t boxes;
    double seconds;
    assert(alias_get_box_counts(ctx, &boxes, NULL) == ALIAS_OK && boxes > 0);
    assert(alias_get_seconds(ctx, &seconds) == ALIAS_OK && seconds > 0);

    assert(alias_read_string(ctx, "Variables x in [0,3]; Constraints (x^2-2)^2 = 0; end") == ALIAS_OK);
    assert(alias_solve(ctx) == 1 && alias_solution_kind(ctx, 0) == ALIAS_KIND_UNDECIDED);
    assert(alias_solution_reason(ctx, 0) == ALIAS_REASON_SINGULAR);
    alias_context_free(ctx);
}

static void parameters(void) {
    alias_context *ctx = context_of(circle);
    alias_set_parameter(ctx, "r", (alias_interval){20, 20});
    alias_set_parameter_text(ctx, "slope(1)", "-3");
    assert(equals(ctx->ALIAS_Init_Domain.values[0], -40, 40));
    assert(alias_solve(ctx) == 2 && kind_at(ctx, -12, 16) == ALIAS_KIND_PROVED);

    alias_interval slope[2];
    assert(alias_get_parameter(ctx, "slope", slope, 2) == ALIAS_OK);
    assert(equals(slope[0], -3, -3) && equals(slope[1], 4, 4));
    assert(alias_get_parameter(ctx, "slope", slope, 1) == ALIAS_ERROR_SIZE);

    /* The user's range of x stays, and the text's range of y follows r. */
    const alias_interval domain[] = {{0, 100}, {-40, 40}};
    assert(alias_set_domain(ctx, domain, 2) == ALIAS_OK && alias_set_parameter(ctx, "r", interval(5, 10)) == ALIAS_OK);
    assert(equals(ctx->ALIAS_Init_Domain.values[0], 0, 100) && equals(ctx->ALIAS_Init_Domain.values[1], -20, 20));
    ctx->tolerance = 0.1;
    assert(alias_solve(ctx) > 0 && kind_at(ctx, 3, -4) >= 0 && kind_at(ctx, 6, -8) >= 0 && kind_at(ctx, -3, 4) == -2);

    assert(alias_set_parameter(ctx, "rech", interval(1, 1)) == ALIAS_ERROR_INVALID);
    assert(error_has("did you mean `reach`"));
    assert(alias_set_parameter(ctx, "slope(3)", interval(1, 1)) == ALIAS_ERROR_INVALID);
    assert(alias_set_parameter(ctx, "r", interval(NAN, 1)) == ALIAS_ERROR_INVALID);
    assert(alias_set_parameter_text(ctx, "r", "0,5") == ALIAS_ERROR_SYNTAX && error_has("decimal comma"));
    assert(alias_set_parameter_text(ctx, "r", "-1") == ALIAS_ERROR_SYNTAX && error_has("lower bound comes first"));
    assert(alias_get_parameter(ctx, "reach", slope, 1) == ALIAS_OK && equals(slope[0], 10, 20));

    assert(alias_read_string(ctx, "Constants n = 1; Variables v[n]; Constraints v = 7; end") == ALIAS_OK);
    assert(alias_set_parameter_text(ctx, "n", "2") == ALIAS_OK && !strcmp(alias_variable_name(ctx, 1), "v(2)"));
    assert(alias_solve(ctx) == 1 && kind_at(ctx, 7, 7) == ALIAS_KIND_PROVED);
    alias_context_free(ctx);
}

static void bad_input_changes_nothing(void) {
    alias_context *ctx = alias_context_new();
    assert(alias_solve(ctx) == ALIAS_ERROR_INVALID && error_has("no system") && alias_variable_count(ctx) == 0);
    assert(alias_parameter_count(ctx) == ALIAS_ERROR_INVALID && alias_read_string(ctx, circle) == ALIAS_OK);
    assert(alias_read_string(ctx, "Variables x; // \xe9\nConstraints x + = 0; end") == ALIAS_ERROR_SYNTAX);
    assert(error_has("<string>:2:17: expected"));
    assert(alias_read_string(ctx, "Variables x[2000000]; Constraints end") == ALIAS_ERROR_TOO_LARGE);
    assert(alias_read_file(ctx, "no such file") == ALIAS_ERROR_IO && error_has("no such file"));
    assert(alias_read_file(ctx, NULL) == ALIAS_ERROR_NULL && alias_solve(NULL) == ALIAS_ERROR_NULL);
    ctx->kernel = 9;
    assert(alias_solve(ctx) == ALIAS_ERROR_INVALID && error_has("kernel"));
    ctx->kernel = ALIAS_KERNEL_PORTABLE;
    assert(alias_solve(ctx) == 2);
    alias_context_free(ctx);
}

static int cancel(void *data, const alias_progress *progress) {
    assert(alias_set_parameter_text(data, "r", "1") == ALIAS_ERROR_BUSY && alias_variable_name(data, 0));
    return progress->boxes == 0;
}

static void limits_lose_nothing(void) {
    alias_context *ctx = context_of("Variables x in [0,50], y in [0,50];"
                                    "Constraints sin(pi*x) = 0; sin(pi*y) = 0; end");
    const struct {
        const char *field;
        int value, ending;
    } limits[] = {{"solution_limit", 1, ALIAS_ENDING_ENOUGH},
                  {"box_limit", 1, ALIAS_ENDING_BOX_LIMIT},
                  {"time_limit", 0, ALIAS_ENDING_TIME_LIMIT}};
    for (int i = 0; i < 3; i++) {
        assert(alias_set_int(ctx, limits[i].field, limits[i].value) == ALIAS_OK);
        assert(alias_solve(ctx) >= 0 && alias_ending(ctx) == limits[i].ending && alias_pending_count(ctx) > 0);
        for (int k = 0; k <= 50; k++) assert(kind_at(ctx, k, 50 - k) != -2);
    }
    alias_context_free(ctx);

    ctx = context_of(circle);
    alias_set_progress(ctx, cancel, ctx);
    assert(alias_solve(ctx) == ALIAS_ERROR_CANCELLED && alias_ending(ctx) == ALIAS_ENDING_CANCELLED);
    assert(kind_at(ctx, 3, 4) == -1);
    alias_context_free(ctx);
}

/* The widest range of one variable in any solution. */
static double widest(const alias_context *ctx, int variable) {
    alias_interval box[2];
    double width = 0;
    for (int i = 0; alias_get_solution(ctx, i, box, 2) == ALIAS_OK; i++)
        width = fmax(width, alias_width(box[variable]));
    return width;
}

static void tolerances(void) {
    alias_context *ctx = context_of("Variables x in [100,101], y in [100,101]; Constraints x = y; end");
    ctx->tolerance = 0.1;
    int coarse = alias_solve(ctx);
    assert(coarse >= 10 && widest(ctx, 0) <= 0.1 && alias_solution_reason(ctx, 0) == ALIAS_REASON_UNDERDETERMINED);
    assert(alias_set_reals(ctx, "tolerances", (double[]){1, 0.01}, 2) == ALIAS_OK);
    assert(alias_solve(ctx) >= 100 && widest(ctx, 1) <= 0.01);
    ctx->relative_tolerance = 0.002;
    assert(alias_solve(ctx) <= coarse && widest(ctx, 1) <= 0.202);
    assert(alias_set_reals(ctx, "tolerances", (double[]){1}, 1) == ALIAS_OK && alias_solve(ctx) < 0);
    alias_context_free(ctx);
}

static void function_types_can_be_replaced(void) {
    alias_context *ctx = context_of(two_sided);
    assert(alias_solve(ctx) == 1 && kind_at(ctx, 3, 4) == ALIAS_KIND_PROVED);
    assert(alias_set_ints(ctx, "ALIAS_Type_Eq", (int[]){0, 0, -1}, 3) == ALIAS_OK);
    assert(alias_solve(ctx) == 1 && kind_at(ctx, -3, 4) == ALIAS_KIND_PROVED);
    alias_context_free(ctx);
}

static void alias_solvers_take_text(void) {
    int (*const solvers[])(alias_context *) = {alias_solve_general, alias_solve_gradient, alias_solve_hessian};
    for (int i = 0; i < 3; i++) {
        alias_context *ctx = context_of(circle);
        int64_t boxes[2];
        for (ctx->use_2b = 0; ctx->use_2b < 2; ctx->use_2b++) {
            assert(solvers[i](ctx) >= 2 && kind_at(ctx, 3, 4) >= 0 && kind_at(ctx, -3, -4) >= 0);
            assert(alias_get_box_counts(ctx, &boxes[ctx->use_2b], NULL) == ALIAS_OK);
        }
        assert(boxes[1] < boxes[0]);

        /* 2B must follow the types in force, not those of the text. */
        ctx->use_2b = 1;
        assert(alias_read_string(ctx, two_sided) == ALIAS_OK);
        assert(alias_set_ints(ctx, "ALIAS_Type_Eq", (int[]){0, 0, -1}, 3) == ALIAS_OK);
        assert(solvers[i](ctx) >= 1 && kind_at(ctx, -3, 4) >= 0 && kind_at(ctx, 3, 4) == -2);
        alias_context_free(ctx);
    }
}

static void files_of_alias(void) {
    char formulas[] = "formulas-XXXXXX", ranges[] = "ranges-XXXXXX", values[] = "values-XXXXXX", filter[] = "2b-XXXXXX";
    write_temporary(formulas, "eq=x**2-a\neq=y-x-1\n");
    write_temporary(ranges, "x 0 10\ny -10 10\n");
    write_temporary(values, "a 9\n");
    write_temporary(filter, "size : 2 2\nvars : x y\nconstraints :\nx^2-9=0\ny-x-1=0\n");
    alias_context *ctx = alias_context_new();
    assert(alias_read_formula_files(ctx, formulas, ranges, NULL, NULL) == ALIAS_ERROR_SYNTAX && error_has("`a`"));
    assert(alias_read_formula_files(ctx, formulas, ranges, NULL, values) == ALIAS_OK);
    assert(alias_solve(ctx) == 1 && kind_at(ctx, 3, 4) == ALIAS_KIND_PROVED);

    alias_interval box[] = {{0, 10}, {-10, 10}}, barren[] = {{4, 10}, {-10, 10}};
    int verdict;
    assert(alias_read_2b_file(ctx, filter) == ALIAS_OK);
    assert(alias_narrow_2b(ctx, box, 2, &verdict) == ALIAS_OK && verdict == 1);
    assert(alias_contains(box[0], 3) && alias_contains(box[1], 4) && alias_width(box[1]) < 1e-9);
    box[0] = interval(3, 3), box[1] = interval(4, 4);
    assert(alias_narrow_2b(ctx, box, 2, &verdict) == ALIAS_OK && verdict == 0);
    assert(alias_narrow_2b(ctx, barren, 2, &verdict) == ALIAS_OK && verdict == ALIAS_SIMP_DISCARD);
    assert(alias_narrow_2b(ctx, box, 1, &verdict) == ALIAS_ERROR_SIZE);
    alias_context_free(ctx);
    assert(!unlink(formulas) && !unlink(ranges) && !unlink(values) && !unlink(filter));
}

/* x^2 + y^2 - 25 and x y - 12. Fails once the calls counted in `data` run out. */
static int values_of(void *data, int first, int last, const alias_interval *x, alias_interval *f) {
    (void)first, (void)last;
    f[0] = alias_sub(alias_add(alias_sqr(x[0]), alias_sqr(x[1])), interval(25, 25));
    f[1] = alias_sub(alias_mul(x[0], x[1]), interval(12, 12));
    return --*(int *)data < 0;
}

static int jacobian_of(void *data, const alias_interval *x, alias_interval *entries) {
    (void)data;
    entries[0] = alias_add(x[0], x[0]), entries[1] = alias_add(x[1], x[1]);
    entries[2] = x[1], entries[3] = x[0];
    return 0;
}

static void callbacks(void) {
    static const double roots[4][2] = {{3, 4}, {4, 3}, {-3, -4}, {-4, -3}};
    const int plenty = 1000000;
    int calls = plenty;
    alias_context *ctx = context_of(circle);
    assert(alias_set_function(ctx, 2, 2, values_of, &calls) == ALIAS_OK && !alias_variable_name(ctx, 0));
    assert(alias_solve(ctx) == ALIAS_ERROR_INVALID && error_has("derivatives are needed"));
    assert(alias_set_jacobian(ctx, jacobian_of, NULL) == ALIAS_OK && alias_solve(ctx) == 4);
    for (int i = 0; i < 4; i++) assert(kind_at(ctx, roots[i][0], roots[i][1]) == ALIAS_KIND_PROVED);

    const int needed = plenty - calls;
    for (int allowed = 0; allowed < needed; allowed += 1 + needed / 20) {
        calls = allowed;
        assert(alias_solve(ctx) == ALIAS_ERROR_CALLBACK && alias_ending(ctx) == ALIAS_ENDING_FAILED);
        for (int i = 0; i < 4; i++) assert(kind_at(ctx, roots[i][0], roots[i][1]) != -2);
    }
    alias_context_free(ctx);
}

static void rounding_mode_is_the_callers(void) {
    assert(fesetround(FE_UPWARD) == 0);
    alias_context *ctx = context_of("Variables x in [0.1,0.7]; Constraints end");
    assert(fegetround() == FE_UPWARD && fesetround(FE_TONEAREST) == 0);
    assert(equals(ctx->ALIAS_Init_Domain.values[0], nextafter(0.1, 0), nextafter(0.7, 1)));
    alias_context_free(ctx);
}

int main(void) {
    names_and_results();
    parameters();
    bad_input_changes_nothing();
    limits_lose_nothing();
    tolerances();
    function_types_can_be_replaced();
    alias_solvers_take_text();
    files_of_alias();
    callbacks();
    rounding_mode_is_the_callers();
    return 0;
}
