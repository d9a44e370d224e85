// ALIAS_CERTIFIED: the certified solver behind the calls of ALIAS, and the way back when F has no formula.
#include <string>
#include <unistd.h>

#include "Functions.h"
#include "header_functions.h"
#include "problems.h"

INTERVAL_VECTOR Domain = Box(INTERVAL(-4, 4), INTERVAL(-4, 4));
INTERVAL_MATRIX Solution(50, 2);
INTEGER_VECTOR Types(2), Is_Kanto(50);

// What is written to standard error while one of these lives.
class Stderr {
public:
    Stderr() : file(tmpfile()), saved(dup(2)) { dup2(fileno(file), 2); }

    std::string finish() {
        dup2(saved, 2);
        close(saved);
        char text[2000];
        rewind(file);
        const std::string result(text, fread(text, 1, sizeof text, file));
        fclose(file);
        return result;
    }

private:
    FILE *file;
    int saved;
};

INTERVAL_MATRIX Never(int, int, INTERVAL_VECTOR &) { abort(); }

int Right_Half(INTERVAL_VECTOR &v) { return Sup(v(1)) < 0 ? -1 : 0; }

int Only_The_Last(INTERVAL_VECTOR &v) { return Diam(v(1)) < 1e-6 && Sup(v(1)) < 1.5 ? -1 : 0; }

int Gradient(int Stop, int Nb, ALIAS_Simplification Simp = ALIAS_Simp_Proc_Void, int Order = 0) {
    return Solve_General_Gradient_Interval(2, 2, Types, F, Never, Domain, Order, 1000, Stop, 1e-3, 1e-6, 0.1,
                                           Solution, Nb, Simp);
}

void Answers_Have_The_Form_Of_Alias() {
    CHECK(Solve_General_Interval(2, 2, F, Domain, 0, 1000, 0, 0.1, 0, 5, Solution, 50) == 4 && ALIAS_Nb_Solution == 4);
    CHECK(Rows_Near(Solution, 4, Point(-1, -2), 0) == 1 && Diam(Solution(1, 1)) < 1e-12);
    CHECK(Gradient(0, 50) == 4 && Rows_Near(Solution, 4, Point(2, 1), 1e-12) == 1 && Diam(Solution(1, 1)) == 0);
    CHECK(Solve_General_JH_Interval(2, 2, F, Never, Never, Domain, 0, 1000, 0, 1e-3, 0, Solution, Is_Kanto, 1,
                                    50) == 4);
    CHECK(Is_Kanto(1) == 1 && Is_Kanto(4) == 1 && Rows_Near(Solution, 4, Point(1, 2), 0) == 1);
    CHECK(Gradient(1, 50) == 1 && Gradient(2, 3) == 3 && Gradient(0, 2) == 2);
    CHECK(Gradient(0, 50, Right_Half) == 2 && Inf(Solution(1, 1)) > 0 && Inf(Solution(2, 1)) > 0);
    CHECK(Gradient(1, 50, Only_The_Last) == 1 && Rows_Near(Solution, 1, Point(2, 1), 1e-12) == 1);
    CHECK(Gradient(0, 50, ALIAS_Simp_Proc_Void, 7) == -3);
    Types(2) = 5;
    CHECK(Gradient(0, 50) == -4);
    Clear(Types);
}

void Optima_Have_It_Too() {
    INTERVAL Least, Most;
    Types(2) = 10;
    CHECK(Minimize_Maximize_Gradient(2, 2, Types, F, Never, Domain, 1000, 0, 0, 1e-6, 1e-5, 0, Least, Most,
                                     Solution) == 4);
    CHECK(-4.5 <= Least && 0.5 <= Most && Diam(Least) <= 1e-5 && Diam(Most) <= 1e-5 && ALIAS_Optimum_Max == Most);
    CHECK(Abs(Solution(1, 1) * Solution(1, 2) + 2.5) < 1e-4 && Abs(Solution(3, 1) * Solution(3, 2) - 2.5) < 1e-4);
    Clear(Types);
    CHECK(Minimize_Maximize(2, 2, Types, F, Domain, 1000, 0, 0, 1e-6, 1e-5, 0, Least, Solution) == -10);
}

// The first function is y - 1, and the second is chosen by `Variant`. Each has a root at (2, 1).
int Variant;

INTERVAL Second(const INTERVAL &x) {
    const INTERVAL wide(-1e8, 1e8), U = x - 1;
    switch (Variant) {
    // Guards, as ALIAS needed them.
    case 0: return 0 <= U ? ALIAS_ChangeF = 1, wide : 1 / U - 1;
    case 1: return 0 <= Sqr(x - 1) ? wide : Power(x - 1, -3) - 1;
    case 2: return Inf(U) < 0 ? ALIAS_ChangeF = 1, Sqrt(IAbs(U)) - INTERVAL(0, 1) : Sqrt(U) - 1;
    case 3: return Inf(U) > 0 ? Log(U) : (ALIAS_ChangeF = 1, wide);
    case 4: return Inf(U) <= 0 ? ALIAS_ChangeF = 1, wide : Power(U, 1.5) - 1;
    case 5: return x * ALIAS_Signum(x + 5) - 2;
    // No formula.
    case 6: return Sup(U) < 0 ? x + 3 : Sqrt(U) - 1;
    case 7: return Inf(x) > 2.71 && Sup(x) < 2.7100001 ? INTERVAL(0) : x - 2;
    case 8: return 0 <= U ? INTERVAL(-1, 1) : Sin(U) / U - Sin(INTERVAL(1));
    case 9: return x - 2 + 0 * Mid(x);
    case 10: return Hull(x, x) - 2;
    case 12: return Inf(U) >= 0 ? 2e30 * (Sqrt(U) - 1) : Sup(U) <= 0 ? 2e30 * (Sqrt(-U) - 1.1) : 1e32 * wide;
    case 13: return Sup(x) < 0 ? INTERVAL(1e6, 1e8) : Exp(x) * (x - 2);
    case 14: return Abs(U) <= 1e-3 ? U / 1e-3 - 0.5 : Mig(U) <= 1e-3 ? wide : 1 / U - 1;
    case 15: return Mig(U) < 1e-30 ? wide : Sup(U) < 1e-9 && Inf(U) > 0 ? U - 5e-10 : 1 / U - 1;
    case 16: return Abs(U) <= 1e-3 ? ALIAS_ChangeF = 1, U / 1e-3 - 0.5 : Mig(U) <= 1e-3 ? wide : 1 / U - 1;
    case 17: return Mig(U) < 1e-6 && Mig(U + 1e-7) < 1e-6 ? U : 1 / U - 1;
    // A threshold is no harm if only a placeholder lies beyond it.
    case 18: return Mig(U) < 1e-12 ? wide : 1 / U - 1;
    case 19: return Inf(x - 1) <= 0 && Sup(x - 1) >= 0 ? wide : 1 / U - 1;
    default: return ALIAS_ChangeF = 1, x - 2;
    }
}

// Each variant gets a procedure of its own, since a procedure is reported once.
template <int variant>
INTERVAL_VECTOR Varied(int l1, int l2, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V(2);
    Variant = variant;
    if (l1 == 1) V(1) = v(2) - 1;
    if (l2 == 2) V(2) = Second(v(1));
    return V;
}

// An empty `cause` means that F is traced.
void Check_Variant(ALIAS_Function varied, const char *cause, int roots = 0) {
    Stderr capture;
    int count = 0;
    for (int run = 0; run < 2; run++)
        count = Solve_General_Interval(2, 2, varied, Domain, 0, 10000, 0, 1e-3, 0, 0.1, Solution, 50);
    const std::string said = capture.finish();
    require_that(Rows_Near(Solution, count, Point(2, 1), *cause ? 0.1 : 0) == 1, said.c_str(), "variant", Variant);
    require_that(roots == 0 || count == roots, "the number of roots", "variant", Variant);
    const bool is_explained = said.find("function 1 ") != said.npos && said.find(cause) != said.npos;
    const bool is_one_line = said.find('\n') == said.size() - 1;
    require_that(*cause ? is_explained && is_one_line : said.empty(), said.c_str(), "variant", Variant);
}

void Guards_Are_Traced_And_Branches_Are_Not() {
    Check_Variant(Varied<0>, "", 1);
    Check_Variant(Varied<1>, "", 1);
    Check_Variant(Varied<2>, "", 1);
    Check_Variant(Varied<3>, "", 1);
    Check_Variant(Varied<4>, "", 1);
    Check_Variant(Varied<5>, "", 1);
    Check_Variant(Varied<6>, "branch", 2);
    Check_Variant(Varied<7>, "reads a bound");
    Check_Variant(Varied<8>, "branch");
    Check_Variant(Varied<9>, "midpoint");
    Check_Variant(Varied<10>, "hull");
    Check_Variant(Varied<11>, "irregular");
    Check_Variant(Varied<12>, "branch", 2);
    Check_Variant(Varied<13>, "branch", 1);
    Check_Variant(Varied<14>, "branch");
    Check_Variant(Varied<15>, "branch");
    Check_Variant(Varied<16>, "branch");
    Check_Variant(Varied<17>, "branch");
    Check_Variant(Varied<18>, "", 1);
    Check_Variant(Varied<19>, "", 1);
}

// Three distances to (3, 4), the last given to six digits.
INTERVAL_VECTOR Beacons(int, int, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V(3);
    V(1) = Sqr(v(1)) + Sqr(v(2)) - 25;
    V(2) = Sqr(v(1) - 10) + Sqr(v(2)) - 65;
    V(3) = Sqr(v(1) - 5) + Sqr(v(2) - 10) - Sqr(6.32456);
    return V;
}

double Level;

INTERVAL_VECTOR At_Level(int, int, INTERVAL_VECTOR &v) { return Box(Sqr(v(1)) - Level, v(2) - 1); }

int Raise(INTERVAL_VECTOR &) { return Level = 9, 0; }

void Answers_Stay_Those_Of_Alias() {
    Stderr capture;
    INTERVAL_VECTOR Quadrant = Box(INTERVAL(0, 10), INTERVAL(0, 10));
    const int near = Solve_General_Interval(2, 3, Beacons, Quadrant, 0, 10000, 0, 1e-3, 0, 0.1, Solution, 50);
    const bool is_near = near == 1 && Rows_Near(Solution, 1, Point(3, 4), 0.01) == 1;
    Level = 4;
    const int raised = Solve_General_Interval(2, 2, Types, At_Level, Quadrant, 0, 10000, 0, 1e-3, 0, 0.1, Solution, 50, Raise);
    const std::string said = capture.finish();
    CHECK(is_near && said.find("more equations") != said.npos);
    CHECK(raised == 1 && Rows_Near(Solution, 1, Point(3, 1), 0.01) == 1 && said.find("changes data") != said.npos);
}

INTERVAL_VECTOR Two(int, int, INTERVAL_VECTOR &v) { return Box(Sqr(v(1)) - 2, v(2) - 1); }

INTERVAL_MATRIX Two_Slopes(int, int, INTERVAL_VECTOR &v) {
    INTERVAL_MATRIX V(2, 2);
    Clear(V);
    V(1, 1) = 2 * v(1), V(2, 2) = 1;
    return V;
}

INTERVAL_MATRIX Two_Curvatures(int, int, INTERVAL_VECTOR &) {
    INTERVAL_MATRIX V(4, 2);
    Clear(V);
    V(1, 1) = 2;
    return V;
}

// The domain starts at the double just above the square root of 2.
void A_Root_Outside_Is_Not_Proved() {
    INTERVAL_VECTOR Beyond = Box(INTERVAL(1.4142135623730951, 3), INTERVAL(0, 3));
    for (ALIAS_Certified = 0; ALIAS_Certified < 2; ALIAS_Certified++) {
        const int count = Solve_General_JH_Interval(2, 2, Two, Two_Slopes, Two_Curvatures, Beyond, 0, 1000, 0, 1e-9, 1e-9,
                                                    Solution, Is_Kanto, 1, 50);
        CHECK(count == 0 || (count == 1 && Is_Kanto(1) == 0 && Diam(Solution(1, 1)) > 0));
    }
}

INTERVAL_MATRIX Flipped(int i, int j, INTERVAL_VECTOR &v) { return i == 2 && j == 1 ? -J(i, j, v) : J(i, j, v); }

int main() {
    Clear(Types);
    CHECK(Solve_General_Interval(2, 2, F, Domain, 0, 1000, 0, 0.1, 0, 0.5, Solution, 50) > 0);
    CHECK(Diam(Solution(1, 1)) > 0.01);
    setenv("ALIAS_CERTIFIED", "1", 1);
    Answers_Have_The_Form_Of_Alias();
    unsetenv("ALIAS_CERTIFIED");
    ALIAS_Certified = 1;
    Optima_Have_It_Too();
    Guards_Are_Traced_And_Branches_Are_Not();
    Answers_Stay_Those_Of_Alias();
    A_Root_Outside_Is_Not_Proved();

    ALIAS_Certified = 0;
    CHECK_FATAL("function 1 in variable 0 ",
                Solve_General_Gradient_Interval(2, 2, F, Flipped, Domain, 0, 1000, 0, 1e-6, 1e-6, 0, Solution, 50));
    ALIAS_Check_Derivatives(2, 2, F, J, H, Domain);
    CHECK_FATAL("function 1 in variable 0 ", ALIAS_Check_Derivatives(2, 2, F, Flipped, Domain));
    return 0;
}
