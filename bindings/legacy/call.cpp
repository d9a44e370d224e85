#include "call.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include "alias_lists.h"
#include "formulas.hpp"

namespace alias::legacy::detail {
namespace {

ALIAS_Bisection_Rule bisection_rule = nullptr;

// The call that last wrote ALIAS_Solution. It is only compared, never followed.
const Call *solution_owner = nullptr;

// Programs call the utilities for every box, so idle contexts are kept. The stock is never destroyed, because
// a static destructor may still call a solver.
std::vector<alias_context *> &idle_contexts() {
    static auto *const stock = new std::vector<alias_context *>;
    return *stock;
}

template <class T>
void copy(T &to, const T &from) {
    to = from;
}

void copy(INTERVAL &to, const alias_interval &from) { to = INTERVAL(from); }

void copy(alias_interval &to, const INTERVAL &from) { to = from.raw(); }

template <class T, class Field>
void reset(Field &field, const T &initial) {
    copy(field, initial);
}

template <class Field, class T>
bool holds(const Field &field, const T *values, size_t length) {
    return field.length == length && (length == 0 || memcmp(field.values, values, length * sizeof(T)) == 0);
}

// The rows of ALIAS_Order_Bisection one after another, each cut at its first 0 or given one.
void flatten_bisection_order(std::vector<int> &order) {
    order.clear();
    const INTEGER_MATRIX &rows = ALIAS_Order_Bisection;
    for (int i = 1; i <= rows.nRows; i++) {
        for (int j = 1; j <= rows.nCols && rows(i, j) != 0; j++) order.push_back(rows(i, j));
        order.push_back(0);
    }
}

// Runs F, J or H. One that sets a change flag has substituted a value, on which no proof may rest.
template <class Procedure>
auto watched(Procedure procedure, int l1, int l2, INTERVAL_VECTOR &x) {
    ALIAS_ChangeF = ALIAS_ChangeJ = ALIAS_ChangeH = 0;
    auto result = procedure(l1, l2, x);
    if (ALIAS_ChangeF | ALIAS_ChangeJ | ALIAS_ChangeH) alias_mark_irregular();
    return result;
}

// Copies `columns` entries of each of the rows `first` to `last`, counted from 0, to the same rows of `to`.
void copy_rows(const char *name, const INTERVAL_MATRIX &from, int64_t first, int64_t last, int columns,
               alias_interval *to) {
    require(name, from, last + 1, columns);
    for (int64_t i = first; i <= last; i++)
        for (int j = 0; j < columns; j++) to[i * columns + j] = from.data()[i * from.nCols + j].raw();
}

} // namespace

// The callbacks of the C API. Their `data` is the Call.
struct Callbacks {
    // Calls a floating-point procedure, whose result has n rows. Only Kantorovitch asks about a box that is no point,
    // and only to learn that the functions are smooth there: the answer stays below the 1e30 that would deny it.
    template <class Procedure>
    static int at_point(Call &call, const alias_interval *x, Procedure procedure, int columns, alias_interval *to) {
        return call.guard([&] {
            VECTOR point = Inf(call.argument(x));
            std::fill_n(to, size_t(call.n) * columns, SymHull(1e29).raw());
            if (point != call.box) return;
            const auto result = procedure(point);
            if (result.nRows < call.n || result.nCols < columns)
                fail("a procedure returned %d x %d reals, not %d x %d", result.nRows, result.nCols, call.n, columns);
            for (int i = 0; i < call.n; i++) {
                for (int j = 0; j < columns; j++) {
                    const double value = result.data()[i * result.nCols + j];
                    to[i * columns + j] = std::isfinite(value) ? INTERVAL(value).raw() : alias::detail::empty();
                }
            }
        });
    }

    static int jacobian(void *data, const alias_interval *x, alias_interval *entries) {
        Call &call = *static_cast<Call *>(data);
        return at_point(call, x, call.procedures.point_gradient, call.m, entries);
    }

    static int function(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
        Call &call = *static_cast<Call *>(data);
        if (call.procedures.point_function) return at_point(call, x, call.procedures.point_function, 1, values);
        if (!call.procedures.function) { // Some utilities take no F.
            std::fill(values + first, values + last + 1, alias::detail::entire());
            return 0;
        }
        return call.guard([&] {
            call.evaluate("the result of F", call.procedures.function, first, last, x, values);
            call.read_settings();
        });
    }

    static int gradient(void *data, int row, int column, const alias_interval *x, alias_interval *result) {
        Call &call = *static_cast<Call *>(data);
        return call.guard([&] {
            const int l1 = row < 0 ? -1 : row + 1, l2 = row < 0 ? -1 : column + 1;
            const INTERVAL_MATRIX jacobian = watched(call.procedures.gradient, l1, l2, call.argument(x));
            call.has_substituted_slope |= ALIAS_ChangeF || ALIAS_ChangeJ || ALIAS_ChangeH;
            if (row < 0) return copy_rows("the result of J", jacobian, 0, call.n - 1, call.m, result);
            require("the result of J", jacobian, l1, l2);
            *result = jacobian(l1, l2).raw();
        });
    }

    static int hessian(void *data, int first, int last, const alias_interval *x, alias_interval *entries) {
        Call &call = *static_cast<Call *>(data);
        return call.guard([&] {
            const INTERVAL_MATRIX hessians = watched(call.procedures.hessian, first + 1, last + 1, call.argument(x));
            const int64_t m = call.m;
            copy_rows("the result of H", hessians, first * m, (last + 1) * m - 1, call.m, entries);
        });
    }

    static int simplification(void *data, alias_interval *x, int *verdict) {
        Call &call = *static_cast<Call *>(data);
        if (call.thrown) return 1; // Other threads have yet to learn of it.
        return call.guard([&] {
            call.publish_tables();
            if (call.searching && ALIAS_Nb_Solution > 0) call.publish_solutions();
            *verdict = call.procedures.simplification(call.argument(x));
            call.read_settings();
            call.read_tables();
            if (*verdict == ALIAS_SIMP_DISCARD) return;
            require("the box left by the simplification procedure", call.box, call.m);
            std::transform(call.box.data(), call.box.data() + call.m, x, [](auto &y) { return y.raw(); });
            if (*verdict != ALIAS_SIMP_ROOT) return;
            require("ALIAS_Simp_Sol_Newton", ALIAS_Simp_Sol_Newton, call.m);
            ALIAS_SET(call, ALIAS_Simp_Sol_Newton, ALIAS_Simp_Sol_Newton.data(), call.m);
            ALIAS_SET(call, ALIAS_Simp_Sol_Newton_Numerique, ALIAS_Simp_Sol_Newton_Numerique);
        });
    }

    static int bisection(void *data, const alias_interval *x, int *variable) {
        Call &call = *static_cast<Call *>(data);
        return call.guard([&] {
            if (!bisection_rule) fail("the bisection rule was removed during a search");
            const int chosen = bisection_rule(call.m, call.argument(x));
            if (chosen < 1 || chosen > call.m) fail("the bisection rule returned %d, not 1 to %d", chosen, call.m);
            *variable = chosen - 1;
        });
    }

    static int newton(void *data, double *point, const alias_interval *within, int *converged) {
        Call &call = *static_cast<Call *>(data);
        return call.guard([&] {
            const Procedures &given = call.procedures;
            VECTOR x, residual(call.n);
            fill(x, point, call.m);
            *converged = given.newton(call.m, call.n, given.function, given.gradient, x, call->epsilonf,
                                      Max_Iter_Newton_JH_Interval, residual, call.argument(within)) > 0;
            require("the point left by the Newton procedure", x, call.m);
            std::copy_n(x.data(), call.m, point);
        });
    }

    // Asks once after each bisection, so that the search neither returns its box untouched nor stops within one.
    static int progress(void *data, const alias_progress *progress) {
        Call &call = *static_cast<Call *>(data);
        if (std::exchange(call.boxes_at_last_poll, progress->boxes) == progress->boxes) return 0;
        bool has_returned = false;
        return call.guard([&] { has_returned = ALIAS_Slave_Returned() != 0; }) || has_returned;
    }
};

int checked(int status) {
    if (status < 0) fail("%s", alias_last_error());
    return status;
}

Call::Lease::Lease()
    : simp_3b(ALIAS_Simp_3B), in_bisection(ALIAS_In_Bisection), change_f(ALIAS_ChangeF), change_j(ALIAS_ChangeJ),
      change_h(ALIAS_ChangeH) {
    std::vector<alias_context *> &idle = idle_contexts();
    if (idle.empty()) {
        idle.reserve(idle.capacity() + 1); // So that the destructor never allocates.
        alias_context *const fresh = alias_context_new();
        idle.push_back(fresh ? fresh : throw std::bad_alloc());
    }
    context = idle.back();
    idle.pop_back();
    count++;
}

Call::Lease::~Lease() {
    idle_contexts().push_back(context);
    count--;
    ALIAS_Simp_3B = simp_3b;
    ALIAS_In_Bisection = in_bisection;
    ALIAS_ChangeF |= change_f;
    ALIAS_ChangeJ |= change_j;
    ALIAS_ChangeH |= change_h;
}

Call::Call(int m, int n, const Procedures &given) : m(m), n(n), procedures(given) {
    const bool simplifies = given.simplification && given.simplification != ALIAS_Simp_Proc_Void;
    checked(alias_set_function(context, m, n, Callbacks::function, this));
    checked(alias_set_gradient(context, given.gradient ? Callbacks::gradient : nullptr, this));
    checked(alias_set_jacobian(context, given.point_gradient ? Callbacks::jacobian : nullptr, this));
    checked(alias_set_hessian(context, given.hessian ? Callbacks::hessian : nullptr, this));
    checked(alias_set_simplification(context, simplifies ? Callbacks::simplification : nullptr, this));
    checked(alias_set_bisection(context, bisection_rule ? Callbacks::bisection : nullptr, this));
    checked(alias_set_newton(context, given.newton ? Callbacks::newton : nullptr, this));

    // Nothing that an earlier call left in the context may reach this one.
    checked(alias_set_progress(context, nullptr, nullptr));
    context->ALIAS_Parallel_Slave = 0;
    context->Order = context->Stop = context->ALIAS_Initial_Box_Number = 0;
    context->Apply_Kanto = context->Nb = 1;
    context->Dist = 0;
    context->epsilon = std::fmax(ALIAS_Accuracy_Variable, 0);
    context->epsilonf = std::fmax(ALIAS_Accuracy, 0);
    ALIAS_SET(*this, GI, nullptr, 0);
    ALIAS_SET(*this, GM, nullptr, 0);
    ALIAS_SET(*this, ALIAS_Init_Domain, nullptr, 0);
    set_types(nullptr);
#define ALIAS_OPTIMISER(type, name, initial) reset<type>(context->name, initial);
#include "alias_globals.def"

    read_settings();
    read_tables();
    read_state(false);
#define ALIAS_STATUS(type, name, initial) context->name = name;
#include "alias_globals.def"

    // Tracing checks the fields, so it comes last. Reading text sets two of them.
    if (given.function != Formulas::F) return;
    Formulas::attach(context);
    ALIAS_SET(*this, ALIAS_Init_Domain, nullptr, 0);
    set_types(nullptr);
}

void Call::set(const char *name, const alias_ints &field, const int *values, size_t length) const {
    if (!holds(field, values, length)) checked(alias_set_ints(context, name, values, length));
}

void Call::set(const char *name, const alias_reals &field, const double *values, size_t length) const {
    if (!holds(field, values, length)) checked(alias_set_reals(context, name, values, length));
}

void Call::set(const char *name, const alias_intervals &field, INTERVAL *values, size_t length) const {
    if (!holds(field, values, length)) checked(alias_set_intervals(context, name, raw(values), length));
}

void Call::set_types(const INTEGER_VECTOR *Type_Eq) const {
    if (Type_Eq) require("Type_Eq", *Type_Eq, n);
    ALIAS_SET(*this, ALIAS_Type_Eq, Type_Eq ? Type_Eq->data() : nullptr, Type_Eq ? n : 0);
}

void Call::listen_for_slaves() { checked(alias_set_progress(context, Callbacks::progress, this)); }

void Call::start_searching() {
    searching = true;
    started.searches++;
    publish_arguments();
    const alias_ints &types = context->ALIAS_Type_Eq;
    optimising = std::any_of(types.values, types.values + types.length, [](int type) { return type < -1 || type > 1; });
    if (!optimising) return;
    started.optimisations++;
    read_state(true);
}

void Call::read_settings() const {
#define ALIAS_SETTING(type, name, initial) context->name = name;
#include "alias_globals.def"
}

void Call::read_tables() {
#define ALIAS_TABLE(type, name) ALIAS_SET(*this, name, name);
#include "alias_globals.def"
    const INTEGER_MATRIX &table = ALIAS_Bisecting_Table;
    if (table.nRows >= m && table.nCols > m)
        ALIAS_SET(*this, ALIAS_Bisecting_Table, corner("ALIAS_Bisecting_Table", table, m, m));
    flatten_bisection_order(order);
    ALIAS_SET(*this, ALIAS_Order_Bisection, order.data(), order.size());
}

void Call::read_state(bool with_optimum) const {
#define ALIAS_STATE(type, name, initial) context->name = name;
#include "alias_globals.def"
    if (!with_optimum) return;
#define ALIAS_OPTIMISER(type, name, initial) copy(context->name, name);
#include "alias_globals.def"
}

// Copied from the context, since a program may pass these very globals as the arguments.
void Call::publish_arguments() const {
    fill(ALIAS_Init_Domain, context->ALIAS_Init_Domain.values, m);
    Resize(ALIAS_Type_Eq, n);
    Clear(ALIAS_Type_Eq);
    std::copy_n(context->ALIAS_Type_Eq.values, context->ALIAS_Type_Eq.length, ALIAS_Type_Eq.data());
    ALIAS_Order = context->Order;
    ALIAS_Accuracy = context->epsilonf;
    ALIAS_Accuracy_Variable = context->epsilon;
}

void Call::publish_state() const {
#define ALIAS_STATE(type, name, initial) name = context->name;
#define ALIAS_STATUS(type, name, initial) name = context->name;
#include "alias_globals.def"
    if (!optimising) return;
#define ALIAS_OPTIMISER(type, name, initial) copy(name, context->name);
#include "alias_globals.def"
}

void Call::publish_solutions() {
    const int count = checked(alias_solution_count(context));
    // Only new rows are copied, unless some were merged or a nested search has used the matrix.
    if (std::exchange(solution_owner, this) != this || count < published) published = 0;
    if (ALIAS_Solution.nRows < count || ALIAS_Solution.nCols != m) {
        resize_within_memory(ALIAS_Solution, 2 * count, m);
        published = 0;
    }
    for (; published < std::min(count, ALIAS_Solution.nRows); published++)
        checked(alias_get_isolation(context, published, raw(&ALIAS_Solution(published + 1, 1)), m));
}

void Call::publish_tables() {
    const alias_ints &split = context->ALIAS_Bisection;
    if (searching && split.length == size_t(m)) fill(ALIAS_Bisection, split.values, m);
    const alias_intervals &points = context->ALIAS_Vector_Optimum;
    if (optimising) fill(ALIAS_Vector_Optimum, points.values, int(points.length / m), m);
}

int Call::finish(int status) {
    // What a procedure wrote just before it threw is newer than the context.
    if (!thrown) {
        publish_state();
        publish_tables();
    }
    if (searching) {
        published = 0; // The final order is new.
        publish_solutions();
        if (status >= 0 && published < alias_solution_count(context)) status = ALIAS_ERROR_STORAGE_FULL;
    }
    if (thrown) std::rethrow_exception(std::exchange(thrown, nullptr));
    return status > ALIAS_ERROR_NULL ? status : checked(status);
}

INTERVAL_VECTOR &Call::argument(const alias_interval *x) {
    if (whole_box) {
        fill(box, raw(*whole_box), whole_box->nElements);
    } else if (box.nElements != m) {
        Resize(box, m);
    }
    // One at a time, as they have just been written: the wide loads of memcpy would wait for those stores.
    std::transform(x, x + m, box.data(), [](alias_interval range) { return INTERVAL(range); });
    return box;
}

void Call::evaluate(const char *name, ALIAS_Function procedure, int first, int last, const alias_interval *x,
                    alias_interval *values) {
    const INTERVAL_VECTOR result = watched(procedure, first + 1, last + 1, argument(x));
    require(name, result, last + 1);
    for (int i = first; i <= last; i++) values[i] = result.data()[i].raw();
}

} // namespace alias::legacy::detail

int ALIAS_Simp_Proc_Void(INTERVAL_VECTOR &) { return 0; }

void ALIAS_Set_Bisection_Rule(ALIAS_Bisection_Rule rule) { alias::legacy::detail::bisection_rule = rule; }
