// The interval of the C++17 interface. Include alias.hpp.
#ifndef ALIAS_INTERVAL_HPP
#define ALIAS_INTERVAL_HPP

#include <cfenv>
#include <ostream>

#include "arithmetic.hpp"
#include "error.hpp"

namespace alias {

/// A closed set of reals, possibly unbounded or empty. It has `+ - * /` and `==`, with reals on either side.
/// Every operation encloses the exact image of the points where it is defined.
class Interval : public detail::Operators<Interval> {
public:
    /// Exactly this double: `Interval(0.1)` does not hold one tenth, but `from_decimal("0.1")` does. Tracing takes it
    /// for both.
    /// An infinity or NaN names no real, and gives the whole line.
    Interval(double value = 0) : bounds_(detail::is_finite(value) ? detail::bounds(value, value) : detail::entire()) {}

    /// Throws if no real lies between the bounds.
    Interval(double lo, double hi) : bounds_{lo, hi} {
        if (detail::is_nan(lo) || detail::is_nan(hi) || is_empty() || (lo == hi && !detail::is_finite(lo)))
            throw Error(ALIAS_ERROR_INVALID, "no real lies from " + std::to_string(lo) + " to " + std::to_string(hi));
    }

    explicit Interval(alias_interval bounds) : bounds_(bounds) {}

    static Interval empty() { return Interval(detail::empty()); }
    static Interval entire() { return Interval(detail::entire()); }
    static Interval pi() { return Interval(alias_pi()); }

    /// The tightest interval round a decimal number.
    static Interval from_decimal(const std::string &text) {
        Interval x;
        if (alias_from_decimal(text.c_str(), &x.bounds_) < 0)
            throw Error(ALIAS_ERROR_SYNTAX, '"' + text + "\" is not a decimal number");
        return x;
    }

    double lo() const { return detail::lower_bound(bounds_); }
    double hi() const { return detail::upper_bound(bounds_); }

    /// The same interval for the C API.
    alias_interval raw() const { return bounds_; }

    /// The centre, the width rounded up, and the largest and smallest absolute value. NaN for the empty set.
    double mid() const { return alias_mid(bounds_); }
    double width() const { return detail::width(bounds_); }
    double mag() const { return alias_mag(bounds_); }
    double mig() const { return alias_mig(bounds_); }

    bool is_empty() const { return detail::is_empty(bounds_); }

    /// Whether a real, or every point of an interval, lies in this one.
    bool contains(Interval x) const { return detail::is_subset(x.bounds_, bounds_); }

private:
    alias_interval bounds_;
};

inline Interval hull(Interval a, Interval b) { return Interval(detail::hull(a.raw(), b.raw())); }
inline Interval intersect(Interval a, Interval b) { return Interval(detail::intersect(a.raw(), b.raw())); }

// alias.h gives the domain of each function, and functions.hpp has the others of one interval.
inline Interval sqr(Interval x) { return Interval(detail::sqr(x.raw())); }
inline Interval sqrt(Interval x) { return Interval(detail::sqrt(x.raw())); }
inline Interval pow(Interval x, int n) { return n == 2 ? sqr(x) : Interval(alias_powi(x.raw(), n)); }
inline Interval pow(Interval x, Interval y) { return Interval(alias_pow(x.raw(), y.raw())); }
inline Interval root(Interval x, int degree) { return Interval(alias_root(x.raw(), degree)); }
inline Interval atan2(Interval y, Interval x) { return Interval(alias_atan2(y.raw(), x.raw())); }
inline Interval min(Interval a, Interval b) { return Interval(alias_min(a.raw(), b.raw())); }
inline Interval max(Interval a, Interval b) { return Interval(alias_max(a.raw(), b.raw())); }

/// Without this overload the exponent would be truncated.
inline Interval pow(Interval x, double y) { return pow(x, Interval(y)); }

/// Prints `[lo, hi]` or `[empty]`. The digits are rounded outward where `printf` follows the rounding mode, as in
/// glibc.
inline std::ostream &operator<<(std::ostream &out, Interval x) {
    if (x.is_empty()) return out << "[empty]";
    struct Restore {
        const int mode = std::fegetround();
        ~Restore() { std::fesetround(mode); }
    } restore;
    const std::streamsize width = out.width(0);
    const auto print = [&](const char *before, int mode, double bound) {
        (out << before).width(width);
        std::fesetround(mode);
        out << (detail::rank(bound) == 0 ? 0.0 : bound);
    };
    print("[", FE_DOWNWARD, x.lo());
    print(", ", FE_UPWARD, x.hi());
    return out << ']';
}

} // namespace alias

#endif
