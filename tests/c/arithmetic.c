/* The exported arithmetic: each name computes its own function, in any floating-point environment. */
#define _GNU_SOURCE
#include <alias.h>
#include <assert.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <string.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

static alias_interval interval(double lo, double hi) {
    alias_interval x = {lo, hi};
    return x;
}

static int equals(alias_interval x, double lo, double hi) { return x.lo == lo && x.hi == hi; }

static double negate(double x) { return -x; }
static double square(double x) { return x * x; }
static double sign(double x) { return (x > 0) - (x < 0); }
static double cot(double x) { return 1 / tan(x); }
static double acot(double x) { return atan2(1, x); }
static double coth(double x) { return 1 / tanh(x); }
static double acoth(double x) { return atanh(1 / x); }
static double inverse_cube(double x) { return 1 / (x * x * x); }
static alias_interval alias_inverse_cube(alias_interval x) { return alias_powi(x, -3); }
static alias_interval alias_cbrt(alias_interval x) { return alias_root(x, 3); }

static const struct {
    alias_interval (*ours)(alias_interval);
    double (*reference)(double);
} unary[] = {
    {alias_neg, negate},  {alias_sqr, square},  {alias_sqrt, sqrt},   {alias_exp, exp},     {alias_log, log},
    {alias_log10, log10}, {alias_sin, sin},     {alias_cos, cos},     {alias_tan, tan},     {alias_cot, cot},
    {alias_asin, asin},   {alias_acos, acos},   {alias_atan, atan},   {alias_acot, acot},   {alias_sinh, sinh},
    {alias_cosh, cosh},   {alias_tanh, tanh},   {alias_coth, coth},   {alias_asinh, asinh}, {alias_acosh, acosh},
    {alias_atanh, atanh}, {alias_acoth, acoth}, {alias_abs, fabs},    {alias_sign, sign},   {alias_floor, floor},
    {alias_ceil, ceil},   {alias_round, round}, {alias_cbrt, cbrt},   {alias_inverse_cube, inverse_cube},
};

static alias_interval (*const binary[])(alias_interval, alias_interval) = {
    alias_add, alias_sub, alias_mul, alias_div, alias_pow, alias_atan2, alias_min, alias_max, alias_intersect, alias_hull,
};

static double (*const measures[])(alias_interval) = {alias_mid, alias_width, alias_mag, alias_mig};

static void names_match_functions(void) {
    const double points[] = {-1.75, -0.3, 0.6, 2.5};
    for (size_t f = 0; f < COUNT(unary); f++) {
        for (size_t p = 0; p < COUNT(points); p++) {
            alias_interval image = unary[f].ours(interval(points[p], points[p]));
            double value = unary[f].reference(points[p]);
            assert(isnan(value) ? alias_is_empty(image) : fabs(image.lo - value) + fabs(image.hi - value) < 1e-13);
        }
    }
    alias_interval a = interval(1, 4), b = interval(2, 8);
    assert(equals(alias_add(a, b), 3, 12) && equals(alias_sub(a, b), -7, 2));
    assert(equals(alias_mul(a, b), 2, 32) && equals(alias_div(a, b), 0.125, 2));
    assert(equals(alias_min(a, b), 1, 4) && equals(alias_max(a, b), 2, 8));
    assert(equals(alias_intersect(a, b), 2, 4) && equals(alias_hull(a, b), 1, 8));
    assert(equals(alias_pow(a, interval(3, 3)), 1, 64));
    assert(equals(alias_atan2(interval(0, 0), alias_neg(a)), alias_pi().lo, alias_pi().hi));
    assert(alias_mid(a) == 2.5 && alias_width(a) == 3 && alias_mag(a) == 4 && alias_mig(a) == 1);
    assert(alias_contains(a, 4) && !alias_contains(a, 5) && !alias_contains(a, NAN) && !alias_is_empty(a));
    assert(alias_is_subset(a, a) && !alias_is_subset(a, b));
    assert(alias_is_interior(a, interval(0, 5)) && !alias_is_interior(a, a));
    assert(!signbit(alias_sub(interval(1, 1), interval(1, 1)).hi));
}

static void malformed_operands_count_as_the_whole_line(void) {
    const alias_interval malformed[] = {{NAN, 1}, {0, NAN}, {2, 1}, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t m = 0; m < COUNT(malformed); m++) {
        assert(equals(alias_add(interval(1, 2), malformed[m]), -INFINITY, INFINITY));
        assert(equals(alias_sin(malformed[m]), -1, 1));
    }
    alias_interval empty = alias_sqrt(interval(-2, -1));
    assert(equals(empty, INFINITY, -INFINITY) && alias_is_empty(alias_mul(empty, interval(0, 0))));
    assert(isnan(alias_mid(empty)) && isnan(alias_width(empty)));
}

static void decimals_are_enclosed(void) {
    alias_interval x;
    assert(alias_from_decimal(" 0.1 ", &x) == 0 && equals(x, nextafter(0.1, 0), 0.1));
    assert(alias_from_decimal("0,1", &x) == ALIAS_ERROR_SYNTAX && strstr(alias_last_error(), "0,1") && x.hi == 0.1);
    assert(alias_from_decimal(NULL, &x) == ALIAS_ERROR_NULL && alias_from_decimal("1", NULL) == ALIAS_ERROR_NULL);
}

static const alias_interval operands[] = {
    {0.1, 0.3}, {-7.1, 1e-3},   {3, 3},   {0, 0},   {5e-324, 1e-310},      {-1e-160, 3e-155}, {1e300, DBL_MAX},
    {4e9, 4e9}, {-INFINITY, 1}, {NAN, 1}, {2e-323, 1e-323}, {INFINITY, -INFINITY},
};

struct results {
    alias_interval unary[COUNT(operands)][COUNT(unary)];
    alias_interval binary[COUNT(operands)][COUNT(operands)][COUNT(binary)];
    double measures[COUNT(operands)][COUNT(measures)];
    int relations[COUNT(operands)][COUNT(operands)];
    alias_interval decimal;
};

/* Does no floating-point arithmetic of its own. */
static void compute(struct results *results) {
    for (size_t i = 0; i < COUNT(operands); i++) {
        alias_interval a = operands[i];
        for (size_t f = 0; f < COUNT(unary); f++) results->unary[i][f] = unary[f].ours(a);
        for (size_t f = 0; f < COUNT(measures); f++) results->measures[i][f] = measures[f](a);
        for (size_t j = 0; j < COUNT(operands); j++) {
            alias_interval b = operands[j];
            for (size_t f = 0; f < COUNT(binary); f++) results->binary[i][j][f] = binary[f](a, b);
            results->relations[i][j] = alias_is_subset(a, b) + 2 * alias_is_interior(a, b) + 4 * alias_contains(a, b.lo);
        }
    }
    assert(alias_from_decimal("1.1e-310", &results->decimal) == 0);
}

/* Everything in the environment but the status flags. */
static unsigned long control_state(void) {
#ifdef __x86_64__
    return _mm_getcsr() & ~0x3fu;
#else
    return __builtin_aarch64_get_fpcr();
#endif
}

static void flush_to_zero(void) {
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040);
#else
    __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1u << 24);
#endif
}

static void environment_changes_nothing(void) {
    static struct results expected, found;
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    compute(&expected);
    for (unsigned setting = 0; setting < 16; setting++) {
        feclearexcept(FE_ALL_EXCEPT);
        fesetround(modes[setting & 3]);
        if (setting & 4) flush_to_zero();
        if (setting & 8) feenableexcept(FE_ALL_EXCEPT);
        unsigned long before = control_state();
        compute(&found);
        unsigned long after = control_state();
        fesetenv(FE_DFL_ENV);
        assert(before == after);
        assert(memcmp(&expected, &found, sizeof found) == 0);
    }
}

int main(void) {
    names_match_functions();
    malformed_operands_count_as_the_whole_line();
    decimals_are_enclosed();
    environment_changes_nothing();
    return 0;
}
