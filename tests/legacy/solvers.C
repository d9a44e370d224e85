// Every overload of the general solvers, their results and their faults.
#include <fstream>
#include <unistd.h>

#include "problems.h"

static INTERVAL_VECTOR Domain = Box(INTERVAL(0.1, 3.3), INTERVAL(0.2, 3.7));
static INTEGER_VECTOR Type_Eq(2), Is_Kanto(10);
static INTERVAL_MATRIX Solution(10, 2);
static int Simp_Calls, Newton_Calls;

#define CORE Domain, MAX_FUNCTION_ORDER, 5000, 0, 1e-6, 1e-8, 0.1, Solution, 10
#define CORE_JH(Apply_Kanto) Domain, MAX_FUNCTION_ORDER, 5000, 0, 1e-6, 1e-8, Solution, Is_Kanto, Apply_Kanto, 10

// Keeps x <= y, and so only the root (1,2).
static int Simp(INTERVAL_VECTOR &v) {
    Simp_Calls++;
    if (!Intersection(v(1), v(1), INTERVAL(-10, Sup(v(2))))) return -1;
    return Inf(v(1)) > 1.5 || Sup(v(2)) < 1.5 ? -1 : 1;
}

static int Local_Newton(int m, int n, ALIAS_Function f, ALIAS_Gradient j, VECTOR &x, double, int, VECTOR &,
                        INTERVAL_VECTOR &) {
    CHECK(m == 2 && n == 2 && f == F && j == J);
    Newton_Calls++;
    x = x(1) < x(2) ? Point(1, 2) : Point(2, 1);
    return 1;
}

static void Finds(int roots, int found) {
    CHECK(found == roots && ALIAS_Nb_Solution == roots);
    CHECK(Rows_Near(Solution, found, Point(1, 2), 1e-4) == 1 && Rows_Near(ALIAS_Solution, found, Point(1, 2), 1e-4));
    CHECK(Rows_Near(Solution, found, Point(2, 1), 1e-4) == roots - 1);
    CHECK(ALIAS_Init_Domain == Domain && ALIAS_Type_Eq == Type_Eq && ALIAS_Pure_Equation == 2);
    CHECK(ALIAS_Accuracy == 1e-8 && ALIAS_Parallel_Box[0] == 1 && ALIAS_Parallel_Box[1] == 0);
}

static void Overloads() {
    Finds(2, Solve_General_Interval(2, 2, F, CORE));
    Finds(2, Solve_General_Interval(2, 2, Type_Eq, F, CORE));
    Finds(2, Solve_General_Interval(2, 2, ALIAS_Type_Eq, F, CORE, ALIAS_Simp_Proc_Void));
    Finds(1, Solve_General_Interval(2, 2, Type_Eq, F, CORE, Simp));

    INTEGER_MATRIX GI(2, 2);
    Initialize(GI, 1);
    Finds(2, Solve_General_Gradient_Interval(2, 2, F, J, CORE));
    CHECK(Diam(Solution(1, 1)) == 0 && Diam(ALIAS_Solution(1, 1)) > 0);
    Finds(2, Solve_General_Gradient_Interval(2, 2, Type_Eq, F, J, CORE));
    Finds(1, Solve_General_Gradient_Interval(2, 2, Type_Eq, F, J, CORE, Simp));
    Finds(2, Solve_General_Gradient_Interval(2, 2, Type_Eq, F, J, CORE, GI));
    Finds(1, Solve_General_Gradient_Interval(2, 2, Type_Eq, F, J, CORE, GI, Simp));

    INTERVAL_MATRIX GM(2, 2);
    Initialize(GM, INTERVAL(0.1, 7.5));
    Finds(2, Solve_General_JH_Interval(2, 2, F, J, H, CORE_JH(1)));
    CHECK(Is_Kanto(1) == 1 || Diam(Solution(1, 1)) == 0);
    Finds(2, Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, CORE_JH(1)));
    Finds(1, Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, CORE_JH(1), Simp));
    Finds(2, Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, CORE_JH(1), GM));
    Finds(1, Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, CORE_JH(1), GM, Simp));
    Finds(2, Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, CORE_JH(2), ALIAS_Simp_Proc_Void, Local_Newton));
    CHECK(Newton_Calls > 0);
    Finds(2, Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, CORE_JH(2), GM, ALIAS_Simp_Proc_Void, Local_Newton));
}

static INTERVAL_MATRIX Whole_J(int i, int j, INTERVAL_VECTOR &v) {
    CHECK((i == -1 && j == -1) || (i > 0 && j > 0));
    INTERVAL_MATRIX G(3, 3); // Larger than needed, which ALIAS allows.
    for (int k = 0; k < 4; k++) G(k / 2 + 1, k % 2 + 1) = J(k / 2 + 1, k % 2 + 1, v)(k / 2 + 1, k % 2 + 1);
    return G;
}

static INTERVAL_VECTOR Disc(int, int, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V(1);
    V(1) = Sqr(v) - 1;
    return V;
}

static void Settings() {
    ALIAS_Gradient_One_Step = 1;
    Finds(2, Solve_General_Gradient_Interval(2, 2, F, Whole_J, CORE));
    ALIAS_Gradient_One_Step = 0;

    ALIAS_Initial_Box_Number = 1;
    Resize(ALIAS_Initial_Box, 5, 2);
    SetRow(ALIAS_Initial_Box, 1, Box(INTERVAL(0.3, 1.4), INTERVAL(1.5, 3)));
    Finds(1, Solve_General_Gradient_Interval(2, 2, F, J, CORE));
    ALIAS_Initial_Box_Number = 0;

    INTERVAL_VECTOR square = Box(SymHull(2), SymHull(2));
    INTERVAL_MATRIX unsized;
    INTEGER_VECTOR inside(1);
    inside(1) = -1;
    ALIAS_ND = 1;
    CHECK(Solve_General_Interval(2, 1, inside, Disc, square, 0, 5000, 0, 0.1, 0, 0, unsized, 1) == -500);
    strcpy(ALIAS_ND_File, "legacy_boxes_XXXXXX");
    CHECK(close(mkstemp(ALIAS_ND_File)) == 0);
    CHECK(Solve_General_Interval(2, 1, inside, Disc, square, 0, 5000, 0, 0.1, 0, 0, unsized, 1) == 132);
    CHECK(fabs(ALIAS_Volume_In - 2.85938) < 1e-5 && ALIAS_Volume_Neglected == 0.515625);
    ifstream boxes(ALIAS_ND_File);
    CHECK(boxes >> square && Sup(Sqr(square)) < 1 && remove(ALIAS_ND_File) == 0);
    ALIAS_ND = 0;

    // The circle has far too many boxes of this width.
    ALIAS_TimeOut = 1e-3;
    Reverse_Storage = 5;
    square = Box(SymHull(2), SymHull(2));
    CHECK(Solve_General_Interval(2, 1, Disc, square, 0, 5000, 0, 1e-12, 0, 0.1, Solution, 10) >= 0);
    CHECK(ALIAS_TimeOut_Activated == 1 && ALIAS_Parallel_Box[1] > 0);
    ALIAS_TimeOut = Reverse_Storage = 0;
}

static INTERVAL_VECTOR Short_F(int, int, INTERVAL_VECTOR &) { return INTERVAL_VECTOR(1); }

static INTERVAL_MATRIX Empty_Matrix(int, int, INTERVAL_VECTOR &) { return INTERVAL_MATRIX(); }

static int Shrinking_Simp(INTERVAL_VECTOR &v) {
    Resize(v, 1);
    return 1;
}

static int Throwing_Simp(INTERVAL_VECTOR &) {
    if (++Simp_Calls == 5) throw out_of_range("fifth call");
    return 0;
}

static int Stop_After_A_Root(INTERVAL_VECTOR &) {
    if (ALIAS_Nb_Solution > 0) throw ALIAS_Nb_Solution;
    return 0;
}

static void Faults() {
    CHECK(Solve_General_Interval(0, 2, F, CORE) == -2);
    CHECK(Solve_General_Interval(2, 2, F, Domain, 7, 5000, 0, 1e-6, 0, 0.1, Solution, 10) == -3);
    CHECK(Solve_General_Interval(2, 2, F, Domain, 0, 3, 0, 1e-6, 0, 0.1, Solution, 10) == -1);
    CHECK(ALIAS_Parallel_Box[1] > 0 && Row(Box_Solve_General_Interval, ALIAS_Parallel_Box[1]) <= Domain);

    INTERVAL_MATRIX one_row(1, 2), one_column(10, 1);
    INTEGER_VECTOR one(1);
    CHECK(Solve_General_Interval(2, 2, F, Domain, 0, 5000, 0, 1e-6, 0, 0.1, one_row, 1) == 1);
    CHECK_FATAL("Solution is 1 x 2, but 2 x 2 is needed",
                Solve_General_Interval(2, 2, F, Domain, 0, 5000, 0, 1e-6, 0, 0.1, one_row, 10));
    CHECK(ALIAS_Nb_Solution == 2 && Row(one_row, 1) == Row(ALIAS_Solution, 1));
    CHECK_FATAL("Solution is 10 x 1",
                Solve_General_Interval(2, 2, F, Domain, 0, 5000, 0, 1e-6, 0, 0.1, one_column, 10));
    CHECK_FATAL("Is_Kanto has size 1",
                Solve_General_JH_Interval(2, 2, F, J, H, Domain, 0, 5000, 0, 1e-6, 1e-6, Solution, one, 1, 10));
    CHECK_FATAL("Domain has size 2, but 3", Solve_General_Interval(3, 2, F, Domain, 0, 5000, 0, 1, 0, 0, Solution, 0));
    CHECK_FATAL("Type_Eq has size 1", Solve_General_Interval(2, 2, one, F, CORE));
    CHECK_FATAL("the result of F has size 1", Solve_General_Interval(2, 2, Short_F, CORE));
    CHECK_FATAL("the result of J is 0 x 0", Solve_General_Gradient_Interval(2, 2, F, Empty_Matrix, CORE));
    CHECK_FATAL("the result of H is 0 x 0", Solve_General_JH_Interval(2, 2, F, J, Empty_Matrix, CORE_JH(1)));
    CHECK_FATAL("simplification procedure has size 1", Solve_General_Interval(2, 2, Type_Eq, F, CORE, Shrinking_Simp));
    CHECK_FATAL("epsilon", Solve_General_Interval(2, 2, F, Domain, 0, 5000, 0, -1, 0, 0.1, Solution, 10));

    Simp_Calls = 0;
    CHECK_THROWS(out_of_range, "fifth call", Solve_General_Interval(2, 2, Type_Eq, F, CORE, Throwing_Simp));
    CHECK(Simp_Calls == 5);
    try {
        Solve_General_Gradient_Interval(2, 2, Type_Eq, F, J, CORE, Stop_After_A_Root);
        CHECK(false);
    } catch (int found) {
        INTERVAL_VECTOR root = Row(ALIAS_Solution, 1);
        CHECK(found == ALIAS_Nb_Solution && (Point(1, 2) <= root || Point(2, 1) <= root));
    }
    Finds(2, Solve_General_Interval(2, 2, F, CORE));
}

INT main() {
    Clear(Type_Eq);
    Overloads();
    Settings();
    Faults();
}
