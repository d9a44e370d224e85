/* The two optimisation examples of the ALIAS manual: the points of a curve and of a surface nearest to a given one. */
#include <math.h>
#include <stdio.h>

#include <alias.h>

enum { EQUATION = 0, AT_MOST_ZERO = -1, MINIMISE = -2 };

static alias_interval point(double value) {
    alias_interval result = {value, value};
    return result;
}

/* Minimise x^2 + y^2 where cos x + y cos^2 y = 0.2. A callback may always compute all its functions. */
static int curve(void *data, int first, int last, const alias_interval *v, alias_interval *values) {
    (void)data, (void)first, (void)last;
    values[0] = alias_sub(alias_add(alias_cos(v[0]), alias_mul(v[1], alias_sqr(alias_cos(v[1])))), point(0.2));
    values[1] = alias_add(alias_sqr(v[0]), alias_sqr(v[1]));
    return 0;
}

static int curve_jacobian(void *data, const alias_interval *v, alias_interval *entries) {
    (void)data;
    entries[0] = alias_neg(alias_sin(v[0]));
    entries[1] = alias_sub(alias_sqr(alias_cos(v[1])), alias_mul(v[1], alias_sin(alias_mul(point(2), v[1]))));
    entries[2] = alias_mul(point(2), v[0]);
    entries[3] = alias_mul(point(2), v[1]);
    return 0;
}

/* Minimise (x + a)^2 + (y + 1)^2 + z^2 on a cubic surface, within a ball. `data` points to a, which may be a range. */
static int surface(void *data, int first, int last, const alias_interval *v, alias_interval *values) {
    alias_interval cubes = point(1), sum = point(1), rest = alias_add(alias_sqr(alias_add(v[1], point(1))), alias_sqr(v[2]));
    (void)first, (void)last;
    for (int i = 0; i < 3; i++) {
        cubes = alias_add(cubes, alias_powi(v[i], 3));
        sum = alias_add(sum, v[i]);
    }
    values[0] = alias_sub(cubes, alias_sqr(sum));
    values[1] = alias_sub(alias_add(alias_sqr(alias_add(v[0], point(1))), rest), point(1));
    values[2] = alias_add(alias_sqr(alias_add(v[0], *(alias_interval *)data)), rest);
    return 0;
}

/* Prints the result, and tells whether it is the manual's. */
static int report(alias_context *context, int status, double lo, double hi) {
    alias_interval location[3], minimum = context->ALIAS_Optimum;
    size_t variables = context->ALIAS_Init_Domain.length;
    if (status <= 0 || alias_get_solution(context, 0, location, variables) < 0) {
        fprintf(stderr, "%s\n", status == 0 ? "no feasible point" : alias_last_error());
        return 0;
    }
    printf("minimum [%.6f, %.6f] at", minimum.lo, minimum.hi);
    for (size_t i = 0; i < variables; i++) printf(" %.4f", location[i].lo);
    printf("\n");
    return fabs(minimum.lo - lo) <= context->ALIAS_Accuracy_Extremum && fabs(minimum.hi - hi) <= context->ALIAS_Accuracy_Extremum;
}

int main(void) {
    const alias_interval square[] = {{-3.141592653589793, 3.141592653589793}, {-3.141592653589793, 3.141592653589793}};
    const alias_interval cube[] = {{-2, 2}, {-2, 2}, {-2, 2}};
    const int curve_types[] = {EQUATION, MINIMISE}, surface_types[] = {EQUATION, AT_MOST_ZERO, MINIMISE};
    alias_interval a = {1, 1};
    int agrees = 1;

    alias_context *context = alias_context_new();
    alias_set_function(context, 2, 2, curve, NULL);
    alias_set_jacobian(context, curve_jacobian, NULL);
    alias_set_ints(context, "ALIAS_Type_Eq", curve_types, 2);
    alias_set_domain(context, square, 2);
    agrees &= report(context, alias_minimize_maximize_gradient(context), 1.14223267, 1.14223267);

    alias_set_function(context, 3, 3, surface, &a);
    alias_set_ints(context, "ALIAS_Type_Eq", surface_types, 3);
    alias_set_domain(context, cube, 3);
    context->epsilonf = context->ALIAS_Accuracy_Extremum = 1e-4;
    agrees &= report(context, alias_minimize_maximize(context), 0.13529, 0.13529);

    a.lo = 0.9, a.hi = 1.1;
    context->ALIAS_Func_Has_Interval = 1;
    agrees &= report(context, alias_minimize_maximize(context), 0.0907, 0.1925);

    alias_context_free(context);
    return !agrees;
}
