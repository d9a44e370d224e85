// The two optimisation examples of the ALIAS manual, and the optimisation globals.
#include "problems.h"

// Minimise x^2 + y^2 subject to cos x + y cos^2 y = 0.2.
static INTERVAL_VECTOR A(int l1, int l2, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V(2);
    if (l1 == 1) V(1) = Cos(v(1)) + v(2) * Sqr(Cos(v(2))) - 0.2;
    if (l2 == 2) V(2) = Sqr(v(1)) + Sqr(v(2));
    return V;
}

static INTERVAL_MATRIX A_J(int i, int j, INTERVAL_VECTOR &v) {
    INTERVAL_MATRIX G(2, 2);
    if (i == 2) G(i, j) = 2 * v(j);
    else if (j == 1) G(i, j) = -Sin(v(1));
    else G(i, j) = Sqr(Cos(v(2))) - v(2) * Sin(2 * v(2));
    return G;
}

static void Example_A() {
    INTERVAL_VECTOR Domain = Box(SymHull(Constant::Pi), SymHull(Constant::Pi));
    INTEGER_VECTOR Type_Eq(2);
    Type_Eq(1) = 0;
    Type_Eq(2) = -2;
    INTERVAL_MATRIX Solution(2, 2);
    INTERVAL Optimum;
    const REAL accuracies[] = {0.01, 0.001, 1e-6}, minima[] = {1.12195667, 1.1401661, 1.14223267};
    for (int run = 0; run < 6; run++) {
        const REAL eps = accuracies[run / 2];
        CHECK(2 == (run % 2
                        ? Minimize_Maximize_Gradient(2, 2, Type_Eq, A, A_J, Domain, 50000, 1, 0, eps, eps, 0, Optimum,
                                                     Solution)
                        : Minimize_Maximize(2, 2, Type_Eq, A, Domain, 50000, 1, 0, eps, eps, 0, Optimum, Solution)));
        CHECK(Distance(minima[run / 2], Optimum) <= eps && Optimum == ALIAS_Optimum);
        CHECK(Row(Solution, 1) == Row(Solution, 2) && Row(Solution, 1) == Row(ALIAS_Vector_Optimum, 1));
        CHECK(Distance(0.9575925524, IAbs(Solution(1, 1))) < sqrt(eps) &&
              Distance(-0.4746066888, Solution(1, 2)) < sqrt(eps));
        CHECK(ALIAS_Has_Optimum == 1 && ALIAS_Optimize == -1 && ALIAS_Opt_Func == 2 && ALIAS_Accuracy_Extremum == eps);
    }
}

static INTERVAL Shift = 1;

// The point of a cubic surface that is nearest to (-1,-1,0).
static INTERVAL_VECTOR B(int, int, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V(3);
    const INTERVAL x = v(1), y = v(2), z = v(3);
    V(1) = Power(x, 3) + Power(y, 3) + Power(z, 3) + 1 - Sqr(x + y + z + 1);
    V(2) = Sqr(x + 1) + Sqr(y + 1) + Sqr(z) - 1;
    V(3) = Sqr(x + Shift) + Sqr(y + 1) + Sqr(z);
    return V;
}

static void Example_B() {
    INTERVAL_VECTOR Domain(3);
    Initialize(Domain, SymHull(2));
    INTEGER_VECTOR Type_Eq(3);
    Type_Eq(1) = 0;
    Type_Eq(2) = -1;
    Type_Eq(3) = -2;
    INTERVAL_MATRIX Solution(2, 3);
    INTERVAL Optimum;
    ALIAS_Has_Optimum = 0;
    CHECK(Minimize_Maximize(3, 3, Type_Eq, B, Domain, 500000, 0, 0, 1e-4, 1e-4, 0, Optimum, Solution) == 2);
    CHECK(Distance(0.13529, Optimum) < 2e-4 && Distance(-0.747, Solution(1, 1)) < 0.02);

    Shift = INTERVAL(0.9, 1.1);
    CHECK(Minimize_Maximize(3, 3, Type_Eq, B, Domain, 500000, 0, 0, 1e-4, 1e-4, 1, Optimum, Solution) == 2);
    CHECK(Distance(Optimum, INTERVAL(0.0907, 0.1925)) < 3e-4 && ALIAS_Func_Has_Interval == 0);
}

// x + y on the unit disc.
static INTERVAL_VECTOR Slope(int, int, INTERVAL_VECTOR &v) { return Box(Sqr(v) - 1, v(1) + v(2)); }

static INTERVAL_MATRIX Slope_J(int i, int j, INTERVAL_VECTOR &v) {
    INTERVAL_MATRIX G(2, 2);
    G(i, j) = i == 1 ? 2 * v(j) : 1;
    return G;
}

static int Incumbents_Seen;

static int Watch(INTERVAL_VECTOR &) {
    Incumbents_Seen += ALIAS_Has_Optimum && ALIAS_Optimum <= SymHull(1.5);
    return 0;
}

static void Both_Extrema_And_Faults() {
    INTERVAL_VECTOR Domain = Box(SymHull(2), SymHull(2));
    INTEGER_VECTOR Type_Eq(2);
    Type_Eq(1) = -1;
    Type_Eq(2) = 10;
    INTERVAL_MATRIX Solution(4, 2), two_rows(2, 2);
    INTERVAL Low, High;
#define GOAL Domain, 50000, 0, 0, 1e-3, 1e-3, 0, Low
#define FINDS_BOTH(call)                                                                                   \
    ALIAS_Has_Optimum = Incumbents_Seen = 0;                                                               \
    Low = High = 0;                                                                                        \
    CHECK(call == 4 && Distance(-BiasSqrt2, Low) < 2e-3 && Distance(BiasSqrt2, ALIAS_Optimum_Max) < 2e-3); \
    CHECK(Sup(Solution(1, 1)) < 0 && Inf(Solution(3, 1)) > 0)
    FINDS_BOTH(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution, Watch));
    CHECK(Incumbents_Seen > 0);
    FINDS_BOTH(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, High, Solution));
    CHECK(High == ALIAS_Optimum_Max);
    FINDS_BOTH(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, High, Solution, Watch));
    FINDS_BOTH(Minimize_Maximize_Gradient(2, 2, Type_Eq, Slope, Slope_J, GOAL, Solution, Watch));
    FINDS_BOTH(Minimize_Maximize_Gradient(2, 2, Type_Eq, Slope, Slope_J, GOAL, High, Solution));
    FINDS_BOTH(Minimize_Maximize_Gradient(2, 2, Type_Eq, Slope, Slope_J, GOAL, High, Solution, Watch));
    CHECK(High == ALIAS_Optimum_Max);
    ALIAS_Has_Optimum = 0;
    CHECK_FATAL("Solution is 2 x 2, but 4 x 2", Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, two_rows));

    Type_Eq(2) = -2;
    ALIAS_Has_Optimum = 1;
    ALIAS_Optimum = -5;
    CHECK(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution) == 0 && Low == -5 && ALIAS_Algo_Find_Optimum == 0);

    // The optimum of one domain is not the value to beat in the next.
    const INTERVAL_VECTOR whole = Domain;
    ALIAS_Has_Optimum = 0;
    CHECK(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution) == 2);
    const double least = Sup(Low);
    Domain(1) = INTERVAL(0.5, 1);
    CHECK(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution) == 2 && Inf(Low) > least + 0.1);
    Domain = whole;

    ALIAS_Has_Optimum = 0;
    Domain(1) = INTERVAL(3, 4);
    CHECK(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution) == 0 && ALIAS_Has_Optimum == 0);
    Type_Eq(1) = 2;
    CHECK(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution) == -20);
    Type_Eq(2) = 0;
    CHECK(Minimize_Maximize_Gradient(2, 2, Type_Eq, Slope, Slope_J, GOAL, Solution) == -30);
    Type_Eq(1) = 0;
    CHECK(Minimize_Maximize(2, 2, Type_Eq, Slope, GOAL, Solution) == -10);
}

// Least at (0.3, 0.6), where it is 1.
static INTERVAL_VECTOR Bowl(int, int, INTERVAL_VECTOR &v) { return Box(Sqr(v(1) - 0.3) + Sqr(v(2) - 0.6) + 1, 0); }

static int Optimise_Bowl(int type, REAL accuracy, INTERVAL &Optimum, ALIAS_Simplification Simp = ALIAS_Simp_Proc_Void) {
    INTERVAL_VECTOR Domain = Box(SymHull(type), SymHull(type));
    INTEGER_VECTOR Type_Eq(1);
    Type_Eq(1) = type;
    INTERVAL_MATRIX Solution(4, 2);
    ALIAS_Has_Optimum = 0;
    return Minimize_Maximize(2, 1, Type_Eq, Bowl, Domain, 5000, 0, 0, 0, accuracy, 0, Optimum, Solution, Simp);
}

static int Optimise_Within(INTERVAL_VECTOR &) {
    CHECK(ALIAS_Type_Eq(1) == -2 && ALIAS_Init_Domain(1) == SymHull(2) && ALIAS_Accuracy_Extremum == 1e-6);
    INTERVAL Optimum;
    CHECK(Optimise_Bowl(10, 50, Optimum) == 4);
    return 0;
}

static void One_Call_Does_Not_Disturb_Another() {
    INTERVAL Optimum;
    CHECK(Optimise_Bowl(-2, 1e-6, Optimum, Optimise_Within) == 2 && Distance(1, Optimum) <= 1e-6);

    INTERVAL_VECTOR Domain = Box(INTERVAL(0, 3), INTERVAL(0, 3));
    INTERVAL_MATRIX Solution(2, 2);
    CHECK_FATAL("ALIAS_Accuracy_Extremum", Optimise_Bowl(-2, -1, Optimum));
    CHECK(Solve_General_Interval(2, 2, F, Domain, 0, 5000, 0, 1e-3, 0, 0.1, Solution, 2) == 2);
    CHECK_FATAL("epsilon", Solve_General_Interval(2, 2, F, Domain, 0, 5000, 0, -1, 0, 0.1, Solution, 2));
    VECTOR x = Point(1.1, 2.1), residual;
    CHECK(Newton(2, F, J, x, 1e-9, 20, residual) == 1);
}

static void The_General_Solver_Optimises_Too() {
    INTERVAL_VECTOR Domain = Box(SymHull(2), SymHull(2));
    INTEGER_VECTOR Type_Eq(1);
    Type_Eq(1) = -2;
    INTERVAL_MATRIX Solution(2, 2);
    ALIAS_Has_Optimum = 0;
    ALIAS_Optimum = 7;
    ALIAS_Accuracy_Extremum = 1e-7;
    CHECK(Solve_General_Interval(2, 1, Type_Eq, Bowl, Domain, 0, 5000, 0, 0, 0, 0, Solution, 2) == 2);
    CHECK(ALIAS_Has_Optimum == 1 && Distance(1, ALIAS_Optimum) <= 1e-7);
}

INT main() {
    Example_A();
    Example_B();
    Both_Extrema_And_Faults();
    One_Call_Does_Not_Disturb_Another();
    The_General_Solver_Optimises_Too();
}
