// Times Broyden's tridiagonal system as a legacy program, beside the same search through the C API.
#include <algorithm>
#include <ctime>

#include "header_Solve_General_Interval.h"

namespace {

constexpr int N = 7, CAPACITY = 50000, REVERSE_STORAGE = 15, REPEATS = 9;
constexpr double DIST = 0.1;

struct Run {
    const char *name;
    int derivatives, bisection;
    double epsilon, epsilonf;
};

INTERVAL_VECTOR F(int l1, int l2, INTERVAL_VECTOR &x) {
    INTERVAL_VECTOR V(N);
    for (int i = l1; i <= l2; i++) {
        V(i) = (3 - 2 * x(i)) * x(i) + 1;
        if (i > 1) V(i) -= x(i - 1);
        if (i < N) V(i) -= 2 * x(i + 1);
    }
    return V;
}

INTERVAL_MATRIX J(int i, int j, INTERVAL_VECTOR &x) {
    INTERVAL_MATRIX G(N, N);
    if (j == i) G(i, j) = 3 - 4 * x(i);
    else G(i, j) = j == i - 1 ? -1 : j == i + 1 ? -2 : 0;
    return G;
}

INTERVAL_MATRIX H(int, int, INTERVAL_VECTOR &) {
    INTERVAL_MATRIX G(N * N, N);
    Clear(G);
    for (int i = 1; i <= N; i++) G((i - 1) * N + i, i) = -4;
    return G;
}

int solve_legacy(const Run &run) {
    INTERVAL_VECTOR domain(N);
    Initialize(domain, INTERVAL(-10, 10));
    INTERVAL_MATRIX roots(10, N);
    INTEGER_VECTOR proved(10);
    Reverse_Storage = REVERSE_STORAGE;
    Single_Bisection = run.bisection;
    const double epsilon = run.epsilon, epsilonf = run.epsilonf;
    switch (run.derivatives) {
    case 0: return Solve_General_Interval(N, N, F, domain, 0, CAPACITY, 0, epsilon, epsilonf, DIST, roots, 10);
    case 1:
        return Solve_General_Gradient_Interval(N, N, F, J, domain, 0, CAPACITY, 0, epsilon, epsilonf, DIST, roots, 10);
    default:
        return Solve_General_JH_Interval(N, N, F, J, H, domain, 0, CAPACITY, 0, epsilon, epsilonf, roots, proved, 1,
                                         10);
    }
}

alias_interval point(double x) { return {x, x}; }

int function(void *, int first, int last, const alias_interval *x, alias_interval *f) {
    for (int i = first; i <= last; i++) {
        f[i] = alias_add(alias_mul(alias_sub(point(3), alias_mul(point(2), x[i])), x[i]), point(1));
        if (i > 0) f[i] = alias_sub(f[i], x[i - 1]);
        if (i < N - 1) f[i] = alias_sub(f[i], alias_mul(point(2), x[i + 1]));
    }
    return 0;
}

int gradient(void *, int i, int j, const alias_interval *x, alias_interval *entry) {
    *entry = j == i ? alias_sub(point(3), alias_mul(point(4), x[i])) : point(j == i - 1 ? -1 : j == i + 1 ? -2 : 0);
    return 0;
}

int hessian(void *, int first, int last, const alias_interval *, alias_interval *entries) {
    for (int i = first; i <= last; i++) entries[(i * N + i) * N + i] = point(-4);
    return 0;
}

int solve_in_c(const Run &run) {
    alias_interval domain[N];
    std::fill_n(domain, N, alias_interval{-10, 10});
    alias_context *context = alias_context_new();
    alias_set_function(context, N, N, function, nullptr);
    alias_set_gradient(context, gradient, nullptr);
    alias_set_hessian(context, hessian, nullptr);
    alias_set_domain(context, domain, N);
    context->M = CAPACITY;
    context->Reverse_Storage = REVERSE_STORAGE;
    context->Single_Bisection = run.bisection;
    context->epsilon = run.epsilon;
    context->epsilonf = run.epsilonf;
    context->Dist = run.derivatives == 2 ? 0 : DIST;
    int (*const solvers[])(alias_context *) = {alias_solve_general, alias_solve_gradient, alias_solve_hessian};
    const int found = solvers[run.derivatives](context);
    alias_context_free(context);
    return found;
}

// The least CPU time of several solves, in milliseconds.
double milliseconds(int (*solve)(const Run &), const Run &run) {
    double least = HUGE_VAL;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const std::clock_t start = std::clock();
        const int found = solve(run);
        least = std::min(least, 1e3 * double(std::clock() - start) / CLOCKS_PER_SEC);
        if (found != 2) {
            fprintf(stderr, "%s returned %d, not the 2 roots\n", run.name, found);
            exit(1);
        }
    }
    return least;
}

} // namespace

int main() {
    const Run runs[] = {{"general", 0, 1, 1e-3, 0}, {"gradient", 1, 2, 1e-6, 1e-6}, {"Hessian", 2, 2, 1e-6, 1e-6}};
    printf("%-10s %12s %12s %16s\n", "solver", "legacy (ms)", "C API (ms)", "legacy / C API");
    for (const Run &run : runs) {
        const double legacy = milliseconds(solve_legacy, run), c = milliseconds(solve_in_c, run);
        printf("%-10s %12.2f %12.2f %16.2f\n", run.name, legacy, c, legacy / c);
    }
}
