// The C++17 interface: a context that frees itself, lambdas as callbacks, and exceptions. See docs/cpp.md.
// Indices start at 0.
#ifndef ALIAS_HPP
#define ALIAS_HPP

#if __cplusplus < 201703L
#error "alias.hpp needs C++17."
#endif

#include <algorithm>
#include <exception>
#include <functional>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <new>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "alias/functions.hpp"
#include "alias/interval.hpp"
#include "alias/user_function.hpp"

namespace alias {

static_assert(sizeof(Interval) == sizeof(alias_interval), "arrays of intervals are passed to C as they are");

using Box = std::vector<Interval>;

/// An array that the library lends to a callback. `view[i]` is checked; with more dimensions it is again a view,
/// as in `jacobian[i][j]`. Every dimension but the first runs over the variables.
template <class T, int Dimensions = 1>
class View {
public:
    View(T *data, size_t size, size_t variables = 0) : data_(data), size_(size), variables_(variables) {}

    size_t size() const { return size_; }
    T *begin() const { return data_; }
    T *end() const { return data_ + size_ * stride(); }

    decltype(auto) operator[](size_t i) const {
        if (!ALIAS_LIKELY(i < size_)) refuse(i, size_);
        if constexpr (Dimensions == 1) return data_[i];
        else return View<T, Dimensions - 1>(data_ + i * stride(), variables_, variables_);
    }

private:
    size_t stride() const { return Dimensions == 1 ? 1 : Dimensions == 2 ? variables_ : variables_ * variables_; }

    [[noreturn]] static void refuse(size_t i, size_t size) {
        throw Error(ALIAS_ERROR_SIZE,
                    "index " + std::to_string(i) + " is out of range for size " + std::to_string(size));
    }

    T *data_;
    size_t size_, variables_;
};

using Arguments = View<const Interval>;
using Values = View<Interval>;
using Jacobian = View<Interval, 2>;
using Hessians = View<Interval, 3>;

/// What is known about a box. alias.h describes each value of these enumerations.
enum class Kind {
    proved = ALIAS_KIND_PROVED,
    boundary = ALIAS_KIND_BOUNDARY,
    inner = ALIAS_KIND_INNER,
    undecided = ALIAS_KIND_UNDECIDED,
};

/// Why the certified solver left a box undecided.
enum class Reason {
    none = ALIAS_REASON_NONE,
    singular = ALIAS_REASON_SINGULAR,
    irregular = ALIAS_REASON_IRREGULAR,
    out_of_range = ALIAS_REASON_OUT_OF_RANGE,
    border = ALIAS_REASON_BORDER,
    underdetermined = ALIAS_REASON_UNDERDETERMINED,
    overdetermined = ALIAS_REASON_OVERDETERMINED,
};

/// Why a search ended.
enum class Ending {
    complete = ALIAS_ENDING_COMPLETE,
    enough = ALIAS_ENDING_ENOUGH,
    time_limit = ALIAS_ENDING_TIME_LIMIT,
    box_limit = ALIAS_ENDING_BOX_LIMIT,
    storage_full = ALIAS_ENDING_STORAGE_FULL,
    cancelled = ALIAS_ENDING_CANCELLED,
    failed = ALIAS_ENDING_FAILED,
};

struct Solution {
    Kind kind;
    Reason reason;
    Box bounds;
};

struct Result {
    Ending ending;
    std::vector<Solution> solutions;
    /// The boxes that were not searched.
    std::vector<Box> pending;
    /// As from `Context::warnings`. One of them says so if an overdetermined system is refuted but nearly met.
    std::vector<std::string> warnings = {};
};

/// Thrown by a search that has run out of storage although no limit was set.
class Incomplete : public Error {
public:
    Incomplete(const std::string &message, Result found)
        : Error(ALIAS_ERROR_STORAGE_FULL, message), found_(std::make_shared<const Result>(std::move(found))) {}

    /// What was found, and the boxes that were not searched.
    const Result &result() const noexcept { return *found_; }

private:
    std::shared_ptr<const Result> found_;
};

/// What an optimisation established.
enum class Verdict {
    optimal = ALIAS_VERDICT_OPTIMAL,
    infeasible = ALIAS_VERDICT_INFEASIBLE,
    unbounded = ALIAS_VERDICT_UNBOUNDED,
    loose = ALIAS_VERDICT_LOOSE,
    undecided = ALIAS_VERDICT_UNDECIDED,
};

struct Optimum {
    Ending ending;
    Verdict verdict;
    /// Holds the global optimum, however the search ended.
    Interval value;
    /// Holds a feasible point whose objective lies in `value`. Has no ranges if no point is proved feasible.
    Box point;
};

namespace detail {

inline alias_interval *raw(Interval *x) { return reinterpret_cast<alias_interval *>(x); }
inline const alias_interval *raw(const Interval *x) { return reinterpret_cast<const alias_interval *>(x); }
inline Interval *typed(alias_interval *x) { return reinterpret_cast<Interval *>(x); }
inline const Interval *typed(const alias_interval *x) { return reinterpret_cast<const Interval *>(x); }

// Without this, {-10, 10} would be a box of two variables with one value each.
inline Box one_range(std::initializer_list<double> bounds) {
    if (bounds.size() == 2) return {Interval(bounds.begin()[0], bounds.begin()[1])};
    throw Error(ALIAS_ERROR_INVALID, "a domain needs braces round each range, as in {{-10, 10}, {0, 1}}");
}

// alias/constraints.hpp specialises this for the lambdas that return constraints.
template <class Returned, class = void>
struct Stating : std::false_type {};
class Statement;

// A context's lambdas, at an address that stays the same when the context is moved.
struct Lambdas {
    size_t m = 0, n = 0;
    std::function<void(Arguments, Values)> function;
    std::function<void(Arguments, Jacobian)> jacobian;
    std::function<void(Arguments, Hessians)> hessians;
    std::function<bool(Values)> simplification;
    std::function<bool(const alias_progress &)> progress;
    std::mutex mutex;
    std::exception_ptr thrown;

    // Runs `body(lambdas)` for the library, through which nothing may unwind. The first exception is kept.
    template <class Body>
    static int guard(void *data, Body body) noexcept {
        Lambdas &self = *static_cast<Lambdas *>(data);
        const InCallback in_callback;
        try {
            return body(self);
        } catch (...) {
            const std::lock_guard<std::mutex> lock(self.mutex);
            if (!self.thrown) self.thrown = std::current_exception();
            return 1;
        }
    }

    static int on_function(void *data, int, int, const alias_interval *x, alias_interval *values) {
        return guard(data, [=](Lambdas &self) {
            self.function({typed(x), self.m}, {typed(values), self.n});
            return 0;
        });
    }

    static int on_jacobian(void *data, const alias_interval *x, alias_interval *entries) {
        return guard(data, [=](Lambdas &self) {
            self.jacobian({typed(x), self.m}, {typed(entries), self.n, self.m});
            return 0;
        });
    }

    static int on_hessians(void *data, int, int, const alias_interval *x, alias_interval *entries) {
        return guard(data, [=](Lambdas &self) {
            self.hessians({typed(x), self.m}, {typed(entries), self.n, self.m});
            return 0;
        });
    }

    static int on_simplification(void *data, alias_interval *x, int *verdict) {
        return guard(data, [=](Lambdas &self) {
            if (!self.simplification({typed(x), self.m})) *verdict = ALIAS_SIMP_DISCARD;
            return 0;
        });
    }

    static int on_progress(void *data, const alias_progress *progress) {
        return guard(data, [=](Lambdas &self) { return self.progress(*progress) ? 0 : 1; });
    }
};

} // namespace detail

/// A problem, its options and its last results. It cannot be copied, and is of no use once moved from.
///
/// Failures throw `Error`. What a lambda throws stops the search and is rethrown by the call that started it.
class Context {
public:
    /// The fields of the C context: `context->tolerance = 1e-10`.
    alias_context *operator->() const { return context_.get(); }

    /// Calls any function of alias.h that takes the context first and returns a status, and throws if it fails.
    template <class Function, class... Rest>
    int call(Function function, Rest... rest) {
        return check(run(function, rest...));
    }

    /// Reads a system in the Minibex language, with its domain.
    void read_string(const std::string &minibex) { call(alias_read_string, minibex.c_str()); }
    void read_file(const std::string &path) { call(alias_read_file, path.c_str()); }

    /// Changes a constant of the text, to a value or to an expression such as "pi/4" or "0.1".
    void set_parameter(const std::string &name, Interval value) {
        call(alias_set_parameter, name.c_str(), value.raw());
    }
    void set_parameter_text(const std::string &name, const std::string &value) {
        call(alias_set_parameter_text, name.c_str(), value.c_str());
    }

    size_t variable_count() const { return size_t(check(alias_variable_count(context_.get()))); }

    /// The number of ranges in a box of the results, which leaves out the quantified variables.
    size_t unknown_count() const { return size_t(check(alias_unknown_count(context_.get()))); }

    /// The name of a variable of a text system.
    std::string variable_name(size_t index) const {
        const char *name = alias_variable_name(context_.get(), index);
        if (!name) throw Error(ALIAS_ERROR_INVALID, alias_last_error());
        return name;
    }

    /// Whether the box of a solution of the last search is proved to hold one, as an undecided box may be.
    bool solution_exists(size_t index) const { return check(alias_solution_exists(context_.get(), index)) != 0; }

    /// On a curve or a surface: the variables for each value of which that box holds exactly one solution.
    std::vector<size_t> free_variables(size_t index) const {
        std::vector<int> is_free(unknown_count());
        check(alias_get_free_variables(context_.get(), index, is_free.data(), is_free.size()));
        std::vector<size_t> variables;
        for (size_t j = 0; j < is_free.size(); j++)
            if (is_free[j]) variables.push_back(j);
        return variables;
    }

    /// Messages about the text and the last search, for input that was perhaps not meant as it was taken.
    std::vector<std::string> warnings() const {
        std::vector<std::string> messages(size_t(check(alias_warning_count(context_.get()))));
        for (size_t i = 0; i < messages.size(); i++) messages[i] = alias_warning(context_.get(), i);
        return messages;
    }

    /// Defines a system by a lambda that encloses every function.
    void set_function(int variables, int functions, std::function<void(Arguments x, Values f)> lambda) {
        call(alias_set_function, variables, functions, lambda ? Lambdas::on_function : nullptr, lambdas_.get());
        lambdas_->function = std::move(lambda);
        if (types_belong_to_function_) set_ints("ALIAS_Type_Eq", {});
    }

    /// Learns the formulas of that lambda, which then needs no derivatives. Each search calls it once more, and so
    /// follows the data that it refers to. Set the domain first. Throws with `ALIAS_ERROR_NO_FORMULA` if the lambda
    /// looks at bounds; the context then goes on calling it on each box.
    void trace() { call(alias_trace); }

    /// Keeps the formulas as they were last recorded, and destroys the lambdas for the function and its derivatives.
    void detach_function() {
        call(alias_detach_function);
        lambdas_->function = nullptr, lambdas_->jacobian = nullptr, lambdas_->hessians = nullptr;
    }

    /// States a system and traces it. `lambda(x)` returns one interval, or a container with one for each function.
    /// With alias/constraints.hpp, it may return constraints instead.
    template <class Lambda>
    void trace(const Box &domain, Lambda lambda) {
        using Stating = detail::Stating<std::decay_t<std::invoke_result_t<Lambda &, Arguments>>>;
        if constexpr (Stating::value) Stating::state(*this, domain, std::move(lambda));
        else trace_equations(domain, std::move(lambda));
    }

    /// The same for one variable, whose range needs only one pair of braces.
    template <class Lambda>
    void trace(std::initializer_list<double> range, Lambda lambda) {
        trace(detail::one_range(range), std::move(lambda));
    }

    /// A system that was traced or read, as exact Minibex text.
    std::string minibex() const {
        std::string text(size_t(check(rethrown(alias_get_minibex(context_.get(), nullptr, 0)))), ' ');
        check(rethrown(alias_get_minibex(context_.get(), text.data(), text.size() + 1)));
        return text;
    }

    /// Throws if the Jacobian, or with `derivatives` = 2 a Hessian, is found not to fit the function.
    void check_derivatives(int derivatives = 1) { call(alias_check_derivatives, derivatives); }

    /// `jacobian[i][j]` is the derivative of function i in variable j. Entries arrive as zeros.
    /// An empty lambda removes the callback, here and below.
    void set_jacobian(std::function<void(Arguments x, Jacobian jacobian)> lambda) {
        install(alias_set_jacobian, Lambdas::on_jacobian, lambdas_->jacobian, std::move(lambda));
    }

    /// `hessians[i][j][k]` is the derivative of function i in variables j and k. Entries arrive as zeros.
    void set_hessians(std::function<void(Arguments x, Hessians hessians)> lambda) {
        install(alias_set_hessian, Lambdas::on_hessians, lambdas_->hessians, std::move(lambda));
    }

    /// The lambda narrows the box without losing a solution, and returns false if it holds none.
    void set_simplification(std::function<bool(Values x)> lambda) {
        install(alias_set_simplification, Lambdas::on_simplification, lambdas_->simplification, std::move(lambda));
    }

    /// The lambda follows a search, and returns false to cancel it.
    void set_progress(std::function<bool(const alias_progress &)> lambda) {
        install(alias_set_progress, Lambdas::on_progress, lambdas_->progress, std::move(lambda));
    }

    void set_domain(const Box &domain) { call(alias_set_domain, detail::raw(domain.data()), domain.size()); }
    void set_domain(std::initializer_list<double> range) { set_domain(range.size() ? detail::one_range(range) : Box()); }

    /// Sets the array fields, which cannot be assigned.
    void set_ints(const std::string &name, const std::vector<int> &values) {
        call(alias_set_ints, name.c_str(), values.data(), values.size());
        types_belong_to_function_ &= name != "ALIAS_Type_Eq";
    }
    void set_reals(const std::string &name, const std::vector<double> &values) {
        call(alias_set_reals, name.c_str(), values.data(), values.size());
    }

    /// Sets any field from text, such as "2" or "[0,1] [2,3]".
    void set_text(const std::string &name, const std::string &value) {
        call(alias_set_text, name.c_str(), value.c_str());
        types_belong_to_function_ &= name != "ALIAS_Type_Eq";
    }

    /// Runs the certified solver, or another search of alias.h such as `alias_solve_gradient`.
    /// A limit that you have set, or cancellation, is no failure: it shows in `Result::ending`. Running out of storage
    /// without such a limit throws `Incomplete`.
    Result solve(int (*search)(alias_context *) = alias_solve) {
        const bool has_limit = context_->memory_limit > 0 || (search != alias_solve && context_->M != default_M_);
        if (run_search(search) != ALIAS_ERROR_STORAGE_FULL || has_limit) return result();
        const std::string cause = alias_last_error();
        throw Incomplete(cause, result());
    }

    /// Runs the certified optimiser on the objective of a text, or on the function whose `ALIAS_Type_Eq` is -2 or 2.
    Optimum optimize() {
        run_search(alias_optimize);
        return optimum();
    }

    /// What the last `optimize` established, even if it threw.
    Optimum optimum() const {
        const alias_context *context = context_.get();
        Optimum optimum{Ending(check(alias_ending(context))), Verdict(check(alias_optimum_verdict(context))), {}, {}};
        check(alias_get_optimum(context, detail::raw(&optimum.value)));
        if (optimum.verdict == Verdict::infeasible || optimum.verdict == Verdict::undecided) return optimum;
        optimum.point.resize(unknown_count());
        check(alias_get_optimum_point(context, detail::raw(optimum.point.data()), optimum.point.size()));
        return optimum;
    }

    /// After `optimize` with the field `all_optima` at 1: boxes that cover every point where the optimum is attained.
    std::vector<Box> optimum_cover() const {
        std::vector<Box> cover(size_t(check(alias_optimum_cover_count(context_.get()))), Box(unknown_count()));
        for (size_t i = 0; i < cover.size(); i++)
            check(alias_get_optimum_cover(context_.get(), i, detail::raw(cover[i].data()), cover[i].size()));
        return cover;
    }

    /// What the last search found, even if it threw.
    Result result() const {
        const alias_context *context = context_.get();
        const auto read_box = [&, m = unknown_count()](auto get, size_t index) {
            Box box(m);
            check(get(context, index, detail::raw(box.data()), m));
            return box;
        };
        Result result{Ending(check(alias_ending(context))), {}, {}, warnings()};
        for (size_t i = 0, count = size_t(check(alias_solution_count(context))); i < count; i++) {
            result.solutions.push_back({Kind(check(alias_solution_kind(context, i))),
                                        Reason(check(alias_solution_reason(context, i))),
                                        read_box(alias_get_solution, i)});
        }
        for (size_t i = 0, count = size_t(check(alias_pending_count(context))); i < count; i++)
            result.pending.push_back(read_box(alias_get_pending, i));
        return result;
    }

private:
    using Lambdas = detail::Lambdas;
    friend detail::Statement;

    template <class Lambda>
    void trace_equations(const Box &domain, Lambda lambda) {
        auto evaluate = [lambda](Arguments x) mutable {
            auto values = lambda(x);
            if constexpr (std::is_same_v<decltype(values), Box>) return values;
            else if constexpr (std::is_convertible_v<decltype(values), Interval>) return Box(1, values);
            else return Box(std::begin(values), std::end(values));
        };
        set_domain(domain);
        const size_t functions = evaluate(Arguments(domain.data(), domain.size())).size();
        const auto is_point = [](Interval range) { return range.lo() == range.hi(); };
        if (functions < domain.size() && domain.size() % 2 == 0 && std::all_of(domain.begin(), domain.end(), is_point))
            throw Error(ALIAS_ERROR_INVALID, "each range of the domain is one number: for a range, write {{-10, 10}}");
        set_function(int(domain.size()), int(functions), [evaluate](Arguments x, Values f) mutable {
            const Box values = evaluate(x);
            for (size_t i = 0; i < values.size(); i++) f[i] = values[i];
        });
        trace();
    }

    template <class Function, class... Rest>
    int run(Function function, Rest... rest) {
        const int status = function(context_.get(), rest...);
        // Any call may have replaced the system.
        lambdas_->m = variable_count();
        lambdas_->n = size_t(check(alias_function_count(context_.get())));
        return rethrown(status);
    }

    int rethrown(int status) const {
        const std::exception_ptr thrown = std::exchange(lambdas_->thrown, nullptr);
        detail::rethrow_from_user_function();
        if (thrown) std::rethrow_exception(thrown);
        return status;
    }

    int run_search(int (*search)(alias_context *)) {
        const int status = run(search);
        return status == ALIAS_ERROR_STORAGE_FULL || status == ALIAS_ERROR_CANCELLED ? status : check(status);
    }

    // The library goes first: it refuses while the old lambda may be running.
    template <class Setter, class Callback, class Lambda>
    void install(Setter set, Callback callback, Lambda &slot, Lambda lambda) {
        call(set, lambda ? callback : nullptr, lambdas_.get());
        slot = std::move(lambda);
    }

    std::unique_ptr<Lambdas> lambdas_ = std::make_unique<Lambdas>();
    std::unique_ptr<alias_context, void (*)(alias_context *)> context_{alias_context_new(), alias_context_free};
    // Whether `ALIAS_Type_Eq` was set from the constraints of a lambda, and must not outlive it.
    bool types_belong_to_function_ = false;
    int default_M_ = context_ ? context_->M : throw std::bad_alloc();
};

/// Finds every point of `domain` at which all that `lambda` returns is zero. See `Context::trace`.
/// It returns only if it has searched the whole domain.
template <class Lambda>
Result solve(const Box &domain, Lambda lambda) {
    Context context;
    context.trace(domain, std::move(lambda));
    // Its data has had no time to change, so it need not be recorded again. It lives on, since it may own user functions.
    context.call(alias_detach_function);
    return context.solve();
}

/// The same for one variable, as in `solve({-10, 10}, lambda)`.
template <class Lambda>
Result solve(std::initializer_list<double> range, Lambda lambda) {
    return solve(detail::one_range(range), std::move(lambda));
}

} // namespace alias

#endif
