// The globals start at the library's defaults, and are live in callbacks.
#include "problems.h"

static INTERVAL_VECTOR Domain = Box(INTERVAL(0.1, 3.3), INTERVAL(0.2, 3.7));
static INTEGER_VECTOR Type_Eq(2), Is_Kanto(100);
static INTERVAL_MATRIX Solution(100, 2);

static int Solve(ALIAS_Simplification Simp) {
    return Solve_General_Interval(2, 2, Type_Eq, F, Domain, 0, 5000, 0, 1e-4, 0, 0.1, Solution, 100, Simp);
}

static bool Equal(double global, double field) { return global == field; }

static bool Equal(const INTERVAL &global, alias_interval field) { return global == INTERVAL(field); }

static void Defaults() {
    alias_context *context = alias_context_new();
#define ALIAS_SETTING(type, name, initial) CHECK(Equal(name, context->name));
#define ALIAS_STATE ALIAS_SETTING
#define ALIAS_STATUS ALIAS_SETTING
#define ALIAS_OPTIMISER ALIAS_SETTING
#include "alias_globals.def"
    alias_context_free(context);
    CHECK(strcmp(ALIAS_Storage_File, ".opti") == 0 && Dimension(ALIAS_z_Start_Problem) == 10);
}

static int Calls_By_Simp_3B[2], Calls_By_Variable[3], Most_Solutions;

static int Watch(INTERVAL_VECTOR &) {
    Calls_By_Simp_3B[ALIAS_Simp_3B]++;
    Calls_By_Variable[ALIAS_Selected_For_Bisection]++;
    CHECK(ALIAS_Init_Domain == Domain && ALIAS_Bisection(ALIAS_Selected_For_Bisection) == 1);
    Most_Solutions = max(Most_Solutions, ALIAS_Nb_Solution);
    if (ALIAS_Nb_Solution > 0) CHECK(Row(ALIAS_Solution, ALIAS_Nb_Solution) <= Domain);
    return 0;
}

// Turns 3B on in the middle of a search.
static int Start_Shaving(INTERVAL_VECTOR &box) {
    ALIAS_Delta3B = Point(0.01, 0.01);
    ALIAS_Max3B = Point(10, 10);
    ALIAS_Use3B = 1;
    return Watch(box);
}

// Solves another problem, whose globals must not disturb the enclosing search.
static int Nested(INTERVAL_VECTOR &) {
    const int in_3B = ALIAS_Simp_3B;
    INTERVAL_VECTOR other = Box(INTERVAL(-1.1, -0.9), INTERVAL(-2.1, -1.9));
    INTERVAL_MATRIX root(1, 2);
    CHECK(Solve_General_Gradient_Interval(2, 2, F, J, other, 0, 100, 0, 1e-6, 1e-6, 0.1, root, 1) == 1);
    CHECK(ALIAS_Simp_3B == in_3B);
    return 0;
}

static void Reading_And_Writing() {
    Single_Bisection = 1;
    CHECK(Solve(Watch) == 2 && Calls_By_Simp_3B[1] == 0 && Most_Solutions > 0);
    CHECK(Calls_By_Variable[1] > 0 && Calls_By_Variable[2] > 0);
    CHECK(Solve(Start_Shaving) == 2 && Calls_By_Simp_3B[1] > 0 && ALIAS_Simp_3B == 0);
    CHECK(Solve(Nested) == 2 && Rows_Near(Solution, 2, Point(1, 2), 1e-3) == 1);
    ALIAS_Use3B = 0;

    Switch_Reverse_Storage = 2;
    CHECK(Solve(ALIAS_Simp_Proc_Void) == 2 && Reverse_Storage == 3);
    Switch_Reverse_Storage = -1;
}

static int Rule_Calls;

static int Widest(int m, INTERVAL_VECTOR &box) {
    CHECK(m == 2 && ALIAS_In_Bisection == 1);
    Rule_Calls++;
    const int variable = Select_Best_Direction_Interval_Fast(m, box);
    CHECK(ALIAS_In_Bisection == 1);
    return variable;
}

static int No_Variable(int, INTERVAL_VECTOR &) { return 3; }

static void User_Bisection() {
    CHECK(Solve(ALIAS_Simp_Proc_Void) == 2);
    const INTERVAL_VECTOR by_mode_1 = Row(Solution, 1);
    Single_Bisection = 20;
    CHECK(Solve(ALIAS_Simp_Proc_Void) == -1000);
    ALIAS_Set_Bisection_Rule(Widest);
    CHECK(Solve(ALIAS_Simp_Proc_Void) == 2 && Rule_Calls > 0 && Row(Solution, 1) == by_mode_1);
    ALIAS_Set_Bisection_Rule(No_Variable);
    CHECK_FATAL("returned 3, not 1 to 2", Solve(ALIAS_Simp_Proc_Void));
    ALIAS_Set_Bisection_Rule(0);
    CHECK(Solve(ALIAS_Simp_Proc_Void) == -1000);
    Single_Bisection = 1;
}

static INTERVAL_VECTOR Changed_F(int l1, int l2, INTERVAL_VECTOR &v) {
    ALIAS_ChangeF = 1;
    return F(l1, l2, v);
}

static INTERVAL_MATRIX Changed_J(int i, int j, INTERVAL_VECTOR &v) {
    ALIAS_ChangeJ = 1;
    return J(i, j, v);
}

// The same values as F, but undefined on the line x = 1, through the root (1,2).
static INTERVAL_VECTOR Holed_F(int l1, int l2, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V = F(l1, l2, v);
    V(l2) += 0 * (1 / (v(1) - 1));
    return V;
}

static INTERVAL_VECTOR Indirect_Holed_F(int, int, INTERVAL_VECTOR &v) {
    return Compute_Interval_Function_Gradient(2, 2, Holed_F, J, v, 1);
}

static int Proofs(ALIAS_Function f, ALIAS_Gradient j) {
    const int found =
        Solve_General_JH_Interval(2, 2, f, j, H, Domain, 0, 5000, 0, 1e-4, 1e-9, Solution, Is_Kanto, 1, 100);
    CHECK(Rows_Near(Solution, found, Point(2, 1), 1e-8) > 0);
    int proofs = 0;
    for (int i = 1; i <= found; i++) proofs += Is_Kanto(i) || Max(Diam(Row(Solution, i))) == 0;
    return proofs;
}

static int Announce(INTERVAL_VECTOR &box) {
    const INTERVAL_VECTOR alone = Box(INTERVAL(0.75, 1.25), INTERVAL(1.75, 2.25));
    if (!(Point(1, 2) <= box)) return 0;
    ALIAS_Simp_Sol_Newton = alone;
    ALIAS_Simp_Sol_Newton_Numerique = Point(1, 2);
    return 11;
}

static void Proof_Flags() {
    CHECK(Proofs(F, J) == 2 && Proofs(Changed_F, J) == 0 && Proofs(F, Changed_J) == 0 && Proofs(F, J) == 2);
    CHECK(Proofs(Holed_F, J) == 1 && Proofs(Indirect_Holed_F, J) == 1);

    CHECK(Solve_General_JH_Interval(2, 2, Type_Eq, F, J, H, Domain, 0, 5000, 0, 1e-6, 1e-6, Solution, Is_Kanto, 1, 100,
                                    Announce) == 2);
    const int row = Row(Solution, 1) == ALIAS_Simp_Sol_Newton ? 1 : 2;
    CHECK(Row(Solution, row) == ALIAS_Simp_Sol_Newton && Is_Kanto(row) == 1);
}

static int Require_Both_Split(INTERVAL_VECTOR &) {
    CHECK(ALIAS_Bisection(1) == 1 && ALIAS_Bisection(2) == 1);
    return 0;
}

static void A_Larger_Table_Is_Read_By_Row_And_Column() {
    Resize(ALIAS_Bisecting_Table, 25, 25);
    Clear(ALIAS_Bisecting_Table);
    ALIAS_Bisecting_Table(2, 1) = 1;
    ALIAS_Mixed_Bisection = ALIAS_Guide_Bisection = 1;
    INTERVAL_VECTOR tall = Box(INTERVAL(0.9, 1.2), INTERVAL(0, 3));
    CHECK(Solve_General_Interval(2, 2, Type_Eq, F, tall, 0, 5000, 0, 1e-3, 0, 0.1, Solution, 100, Require_Both_Split) ==
          1);
    ALIAS_Mixed_Bisection = ALIAS_Guide_Bisection = 0;
}

INT main() {
    Clear(Type_Eq);
    Defaults();
    Reading_And_Writing();
    User_Bisection();
    Proof_Flags();
    A_Larger_Table_Is_Read_By_Row_And_Column();
}
