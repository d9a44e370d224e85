// Newton's iteration and the existence tests, near the root (1,2).
#include "Utilities.h"
#include "problems.h"

static const VECTOR Root_1_2 = Point(1, 2);

static VECTOR Point_F(VECTOR &x) { return Point(x * x - 5, x(1) * x(2) - 2); }

static MATRIX Point_J(VECTOR &x) {
    MATRIX G(2, 2);
    SetRow(G, 1, 2 * x);
    SetRow(G, 2, Point(x(2), x(1)));
    return G;
}

static void Iterations() {
    const VECTOR start = Point(1.1, 2.1);
    VECTOR x = start, residual(2), unsized;
    INTERVAL_VECTOR box = Hull(Point(0.5, 1.6), Point(1.4, 2.5));
    MATRIX inverse = Inverse(Point_J(x));
#define CONVERGES(call) \
    x = start;          \
    CHECK(call == 1 && Norm(x - Root_1_2) < 1e-9 && Max(Abs(residual)) <= 1e-10)
    CONVERGES(Newton(2, F, J, x, 1e-10, 50, residual));
    CONVERGES(Newton(2, 2, F, J, x, 1e-10, 50, residual));
    CONVERGES(Newton(2, 2, F, J, x, 1e-10, 50, residual, box));
    CONVERGES(Newton(2, Point_F, Point_J, x, 1e-10, 50, residual));
    CONVERGES(Newton(2, Point_F, inverse, x, 1e-10, 50, residual));
    CONVERGES(Krawczyk_Solver(2, 2, F, J, box, 1e-10, x));
    CONVERGES(Krawczyk_Solver_Safe(2, 2, F, J, box, 1e-10, x));

    x = start;
    CHECK(Newton(2, F, J, x, 1e-10, 1, unsized) == 0 && Dimension(unsized) == 2 && unsized(1) != 0);
    x = Point(1, 1);
    CHECK(Newton(2, F, J, x, 1e-10, 50, residual) == -1);
    CHECK_FATAL("x has size 2, but 3", Newton(3, F, J, x, 1e-10, 50, residual));

    // The box-taking form has the shape of a solver's own Newton procedure.
    INTEGER_VECTOR Type_Eq(2), Is_Kanto(1);
    INTERVAL_MATRIX Solution(1, 2);
    Clear(Type_Eq);
    CHECK(Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, box, 0, 1000, 0, 1e-6, 1e-9, Solution, Is_Kanto, 2, 1,
                                    ALIAS_Simp_Proc_Void, Newton) == 1);
}

static INTERVAL_VECTOR Near(int, int, INTERVAL_VECTOR &v) { return Box(v(1) - 1 + 0.1 * (v(2) - 2), v(2) * v(2) - 4); }

static INTERVAL_MATRIX Near_J(int i, int j, INTERVAL_VECTOR &v) {
    INTERVAL_MATRIX G(2, 2);
    G(i, j) = i == 2 ? (j - 1) * 2 * v(2) : j == 1 ? 1 : 0.1;
    return G;
}

static void Proofs() {
    VECTOR x = Point(1.01, 2.01), singular = Point(1, 1), far = Point(0.1, 9);
    double radius = 0;
#define PROVES(call) \
    radius = 0;      \
    CHECK(call == 1 && radius >= 0.01 && radius < 0.5)
    PROVES(Kantorovitch(2, F, J, H, x, &radius));
    PROVES(Kantorovitch(2, 2, F, J, H, x, &radius));
    PROVES(Kantorovitch(2, Point_F, Point_J, H, x, &radius));
    CHECK(Kantorovitch(2, F, J, H, singular, &radius) == -1 && Kantorovitch(2, F, J, H, far, &radius) == 0);

    INTERVAL_VECTOR small = Hull(Point(0.95, 1.94), Point(1.06, 2.05)),
                    both = Box(INTERVAL(0.5, 2.5), INTERVAL(0.5, 2.5));
    CHECK(Krawczyk_Analyzer(2, 2, F, J, small) == 1 && Krawczyk_Analyzer(2, 2, F, J, both) == 0);
    INTERVAL_VECTOR aside = small + Point(1, 0);
    CHECK(Miranda(2, Near, small) == 1 && Miranda(2, Near, Near_J, small) == 1 && Miranda(2, Near, aside) == 0);

    INTERVAL_VECTOR alone;
    CHECK(ALIAS_Epsilon_Inflation(2, 2, F, J, H, x, alone) == 1 && Root_1_2 < alone && !(Point(2, 1) <= alone));
    CHECK(Min(Diam(alone)) > 0.01 && ALIAS_Epsilon_Inflation(2, 2, F, J, H, singular, alone) == 0);

    INTERVAL_VECTOR Domain = Root_1_2, again;
    INTERVAL_MATRIX Solution(1, 2);
    CHECK(Solve_General_Interval(2, 2, F, Domain, 0, 10, 0, 1e-3, 0, 0, Solution, 1) == 1);
    CHECK(ALIAS_Epsilon_Inflation(2, 2, F, J, H, x, again) == 1 && again == alone); // Whatever was solved before.
}

static void Interval_Newton() {
    const INTERVAL_VECTOR start = Hull(Point(0.9, 1.85), Point(1.15, 2.1));
    INTERVAL_VECTOR box = start;
    MATRIX inverse;
    for (int middle_type = 0; middle_type < 2; middle_type++) {
        box = start;
        CHECK(IntervalNewton(2, box, middle_type, inverse, F, J) == 1 && Root_1_2 <= box && box < start);
    }

    box = start;
    VECTOR centre = Mid(box);
    INTERVAL_VECTOR thin = centre, at_middle = F(1, 2, thin);
    INTERVAL_MATRIX jacobian(2, 2);
    for (int i = 1; i <= 2; i++)
        for (int j = 1; j <= 2; j++) jacobian(i, j) = J(i, j, box)(i, j);
    MATRIX middle = Point_J(centre);
    CHECK(Norm(inverse * middle * centre - centre) < 1e-12);
    CHECK(IntervalNewton(2, box, at_middle, jacobian, middle, inverse) == 1 && Root_1_2 <= box && box < start);

    box = start + Point(0, 0.5);
    CHECK(IntervalNewton(2, box, 0, inverse, F, J) == -1);

    // Only x, by the first equation, for every y.
    box = Box(INTERVAL(0.5, 1.5), INTERVAL(1.99, 2.01));
    CHECK(IntervalNewton(1, box, 2, 2, 0, inverse, F, J) == 1 && box(2) == INTERVAL(1.99, 2.01));
    CHECK(Sqrt(5 - Sqr(box(2))) <= box(1) && Diam(box(1)) < 0.2);
}

INT main() {
    Iterations();
    Proofs();
    Interval_Newton();
}
