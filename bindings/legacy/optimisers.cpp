#include <algorithm>

#include "header_Solve_General_Interval.h"
#include "search.hpp"

using namespace alias::legacy::detail;

namespace {

struct Goal {
    double epsilone;
    int Func_Has_Interval;
    INTERVAL &Optimum;
};

int optimise(int m, int n, const Procedures &procedures, const Search &search, const Goal &goal, INTERVAL *Optimum_Max,
             INTERVAL_MATRIX &Solution) {
    if (m <= 0 || n <= 0) return ALIAS_ERROR_DIMENSION;
    if (!procedures.function) fail("F is a null pointer");
    if (Solution.nCols < m) require("Solution", Solution, 2, m);
    const Override<int> has_interval(ALIAS_Func_Has_Interval, goal.Func_Has_Interval != 0);
    ALIAS_Accuracy_Extremum = goal.epsilone;

    Call call(m, n, procedures);
    const auto solver = procedures.gradient ? alias_minimize_maximize_gradient : alias_minimize_maximize;
    const int status = run_search(call, search, solver);
    if (status < ALIAS_ERROR_STORAGE_FULL) return status;

    if (ALIAS_Has_Optimum) {
        const int minimum_only = -1, both = 10;
        const INTERVAL maximum = ALIAS_Optimize == both ? ALIAS_Optimum_Max : ALIAS_Optimum;
        goal.Optimum = ALIAS_Optimum;
        if (Optimum_Max && ALIAS_Optimize != minimum_only) *Optimum_Max = maximum;
    }
    const int count = checked(alias_solution_count(call));
    for (int i = 0; i < std::min(count, Solution.nRows); i++)
        checked(alias_get_solution(call, i, raw(&Solution(i + 1, 1)), m));
    require("Solution", Solution, count, m);
    return status;
}

} // namespace

// Gathers the parameters that ALIAS_GOAL declares.
#define GOAL \
    {&Type_Eq, Domain, Order, M, epsilon, epsilonf}, { epsilone, Func_Has_Interval, Optimum }

int Minimize_Maximize(ALIAS_PLAIN_SYSTEM, ALIAS_GOAL, INTERVAL_MATRIX &Solution) {
    return optimise(m, n, {F}, GOAL, nullptr, Solution);
}

int Minimize_Maximize(ALIAS_PLAIN_SYSTEM, ALIAS_GOAL, INTERVAL_MATRIX &Solution, ALIAS_Simplification Simp) {
    return optimise(m, n, {F, nullptr, nullptr, Simp}, GOAL, nullptr, Solution);
}

int Minimize_Maximize(ALIAS_PLAIN_SYSTEM, ALIAS_GOAL, INTERVAL &Optimum_Max, INTERVAL_MATRIX &Solution) {
    return optimise(m, n, {F}, GOAL, &Optimum_Max, Solution);
}

int Minimize_Maximize(ALIAS_PLAIN_SYSTEM, ALIAS_GOAL, INTERVAL &Optimum_Max, INTERVAL_MATRIX &Solution,
                      ALIAS_Simplification Simp) {
    return optimise(m, n, {F, nullptr, nullptr, Simp}, GOAL, &Optimum_Max, Solution);
}

int Minimize_Maximize_Gradient(ALIAS_SYSTEM, ALIAS_GOAL, INTERVAL_MATRIX &Solution) {
    return optimise(m, n, {F, J}, GOAL, nullptr, Solution);
}

int Minimize_Maximize_Gradient(ALIAS_SYSTEM, ALIAS_GOAL, INTERVAL_MATRIX &Solution, ALIAS_Simplification Simp) {
    return optimise(m, n, {F, J, nullptr, Simp}, GOAL, nullptr, Solution);
}

int Minimize_Maximize_Gradient(ALIAS_SYSTEM, ALIAS_GOAL, INTERVAL &Optimum_Max, INTERVAL_MATRIX &Solution) {
    return optimise(m, n, {F, J}, GOAL, &Optimum_Max, Solution);
}

int Minimize_Maximize_Gradient(ALIAS_SYSTEM, ALIAS_GOAL, INTERVAL &Optimum_Max, INTERVAL_MATRIX &Solution,
                               ALIAS_Simplification Simp) {
    return optimise(m, n, {F, J, nullptr, Simp}, GOAL, &Optimum_Max, Solution);
}
