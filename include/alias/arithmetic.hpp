// Inline interval arithmetic under alias.hpp and the legacy headers. Not for direct use. Valid C++98.
//
// AVX-512 names the rounding direction in the instruction, so each bound costs one instruction and is
// the tightest, whatever rounding mode the caller has set. The instructions are written in assembly: the
// compiler needs no flag for them, and can neither fold nor contract them. Without AVX-512, fused.hpp does the work
// inside callbacks. Everything else (another processor, flush-to-zero, an empty or unbounded operand, a point outside a
// domain) goes to the library, which gives the same bounds and notes when the evaluation is irregular. So do the tags of
// `alias_trace`, and no floating-point comparison may touch one on the way, since the invalid flag would count that
// against the callback.
#ifndef ALIAS_ARITHMETIC_HPP
#define ALIAS_ARITHMETIC_HPP

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Interval arithmetic needs infinities: compile this file without -ffast-math, -Ofast or -ffinite-math-only."
#endif

#include <stdint.h>

#include "../alias.h"

#if defined(__x86_64__) && !defined(ALIAS_NO_INLINE_ARITHMETIC)
#define ALIAS_INLINE_ARITHMETIC 1
#else
#define ALIAS_INLINE_ARITHMETIC 0
#endif

#define ALIAS_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define ALIAS_ALWAYS_INLINE inline __attribute__((always_inline))

// Spares the compiler an unwinding path at each of the thousands of operators in a generated function.
#if __cplusplus >= 201103L
#define ALIAS_NOEXCEPT noexcept
#else
#define ALIAS_NOEXCEPT throw()
#endif

#if ALIAS_INLINE_ARITHMETIC
#include "fused.hpp"
#endif

namespace alias {
namespace detail {

ALIAS_ALWAYS_INLINE int64_t bits_of(double x) {
    int64_t bits;
    __builtin_memcpy(&bits, &x, sizeof bits);
    return bits;
}

ALIAS_ALWAYS_INLINE bool is_finite(double x) { return uint64_t(bits_of(x)) << 1 < uint64_t(0x7ff) << 53; }

ALIAS_ALWAYS_INLINE bool is_nan(double x) { return uint64_t(bits_of(x)) << 1 > uint64_t(0x7ff) << 53; }

ALIAS_ALWAYS_INLINE double infinity() { return __builtin_inf(); }

// An integer ordered as `x` is. Comparing the doubles would take subnormals for 0 under denormals-are-zero.
ALIAS_ALWAYS_INLINE int64_t rank(double x) {
    const int64_t bits = bits_of(x);
    return bits < 0 ? -int64_t(uint64_t(bits) << 1 >> 1) : bits;
}

inline double lesser(double a, double b) { return rank(a) < rank(b) ? a : b; }

inline double greater(double a, double b) { return rank(a) > rank(b) ? a : b; }

ALIAS_ALWAYS_INLINE alias_interval bounds(double lo, double hi) {
    const alias_interval x = {lo, hi};
    return x;
}

inline alias_interval empty() { return bounds(infinity(), -infinity()); }

inline alias_interval entire() { return bounds(-infinity(), infinity()); }

// Whether a bound belongs to a tag of `alias_trace`, which is a signalling NaN with the next bit set. Whatever looks at
// bounds hands a tag to the library, so that tracing learns of it.
ALIAS_ALWAYS_INLINE bool is_tag(double bound) { return !ALIAS_LIKELY(uint64_t(bits_of(bound)) << 1 >> 51 != 0x1ffd); }

ALIAS_ALWAYS_INLINE bool has_tag(alias_interval a, alias_interval b) { return is_tag(a.lo) || is_tag(b.lo); }

ALIAS_ALWAYS_INLINE double lower_bound(alias_interval x) { return is_tag(x.lo) ? alias_lo(x) : x.lo; }

ALIAS_ALWAYS_INLINE double upper_bound(alias_interval x) { return is_tag(x.hi) ? alias_hi(x) : x.hi; }

inline bool is_empty(alias_interval x) { return is_tag(x.lo) ? alias_is_empty(x) != 0 : rank(x.lo) > rank(x.hi); }

inline bool is_subset(alias_interval x, alias_interval outer) {
    if (has_tag(x, outer)) return alias_is_subset(x, outer) != 0;
    return rank(outer.lo) <= rank(x.lo) && rank(x.hi) <= rank(outer.hi);
}

inline bool is_equal(alias_interval a, alias_interval b) {
    if (has_tag(a, b)) return is_subset(a, b) && is_subset(b, a);
    return rank(a.lo) == rank(b.lo) && rank(a.hi) == rank(b.hi);
}

inline bool is_interior(alias_interval x, alias_interval outer) {
    if (has_tag(x, outer)) return alias_is_interior(x, outer) != 0;
    return rank(outer.lo) < rank(x.lo) && rank(x.hi) < rank(outer.hi);
}

inline alias_interval hull(alias_interval a, alias_interval b) {
    return has_tag(a, b) ? alias_hull(a, b) : bounds(lesser(a.lo, b.lo), greater(a.hi, b.hi));
}

inline alias_interval intersect(alias_interval a, alias_interval b) {
    if (has_tag(a, b)) return alias_intersect(a, b);
    const alias_interval common = bounds(greater(a.lo, b.lo), lesser(a.hi, b.hi));
    return rank(common.lo) > rank(common.hi) ? empty() : common;
}

inline double mag(alias_interval x) { return is_tag(x.lo) ? alias_mag(x) : greater(-x.lo, x.hi); }

inline double mig(alias_interval x) { return is_tag(x.lo) ? alias_mig(x) : greater(greater(x.lo, -x.hi), 0.0); }

#if ALIAS_INLINE_ARITHMETIC

// Volatile, so that no instruction is moved ahead of the test for AVX-512. Both assembler dialects are given.
#define ALIAS_ROUNDED(name, instruction, direction)                                                       \
    ALIAS_ALWAYS_INLINE double name(double a, double b) {                                                 \
        double result;                                                                                    \
        __asm__ __volatile__(instruction " {%{" direction "%}, %2, %1, %0|%0, %1, %2, %{" direction "%}}" \
                             : "=x"(result)                                                               \
                             : "x"(a), "x"(b));                                                           \
        return result;                                                                                    \
    }
ALIAS_ROUNDED(add_down, "vaddsd", "rd-sae")
ALIAS_ROUNDED(add_up, "vaddsd", "ru-sae")
ALIAS_ROUNDED(add_nearest, "vaddsd", "rn-sae")
ALIAS_ROUNDED(sub_down, "vsubsd", "rd-sae")
ALIAS_ROUNDED(sub_up, "vsubsd", "ru-sae")
ALIAS_ROUNDED(mul_down, "vmulsd", "rd-sae")
ALIAS_ROUNDED(mul_up, "vmulsd", "ru-sae")
ALIAS_ROUNDED(div_down, "vdivsd", "rd-sae")
ALIAS_ROUNDED(div_up, "vdivsd", "ru-sae")
ALIAS_ROUNDED(sqrt_of_second_down, "vsqrtsd", "rd-sae")
ALIAS_ROUNDED(sqrt_of_second_up, "vsqrtsd", "ru-sae")
#undef ALIAS_ROUNDED

ALIAS_ALWAYS_INLINE bool has_avx512() {
#ifdef ALIAS_NO_AVX512
    return false;
#else
    return ALIAS_LIKELY(__builtin_cpu_supports("avx512f"));
#endif
}

// Whether both are finite, and the instructions above can be trusted: flush-to-zero and denormals-are-zero act on them
// too, and either loses the subnormal here. May also say no when both are huge, which only costs time.
ALIAS_ALWAYS_INLINE bool are_usual(double a, double b) {
    const double sum = add_nearest(a, b);
    return ALIAS_LIKELY(bits_of(add_nearest(sub_up(sum, sum), __DBL_DENORM_MIN__)) == 1);
}

// One instruction each, for use once `are_usual` has held.
ALIAS_ALWAYS_INLINE double min_of(double a, double b) { return a < b ? a : b; }

ALIAS_ALWAYS_INLINE double max_of(double a, double b) { return a > b ? a : b; }

// Lives in each callback of the C++ interfaces, which the library starts with no trap enabled.
class InCallback {
public:
    InCallback() : outer_(fused::PerThread<void>::is_enabled) {
        fused::PerThread<void>::is_enabled = __builtin_cpu_supports("fma");
    }
    ~InCallback() { fused::PerThread<void>::is_enabled = outer_; }

private:
    const bool outer_;
};

ALIAS_ALWAYS_INLINE fused::Pair as_pair(alias_interval x) {
    const fused::Pair pair = {x.lo, x.hi};
    return pair;
}

ALIAS_ALWAYS_INLINE alias_interval as_interval(fused::Pair x) {
    double lo = x[0], hi = x[1];
#ifndef ALIAS_NO_AVX512
    // Otherwise the compiler holds the bounds in one register on the path of AVX-512 too, which slows that.
    __asm__("" : "+x"(lo), "+x"(hi));
#endif
    return bounds(lo, hi);
}

// Apart, so that its callers need no spills.
template <alias_interval (*operation)(alias_interval, alias_interval)>
__attribute__((noinline)) fused::Pair in_library(fused::Pair a, fused::Pair b) {
    return as_pair(operation(as_interval(a), as_interval(b)));
}

// What AVX-512 has not done. It is kept out of line, since a generated function may have thousands of operators. Pairs
// stay in registers, where compilers pass a record of two doubles through memory.
template <bool (*in_callback)(fused::Pair &, fused::Pair), alias_interval (*operation)(alias_interval, alias_interval)>
#ifndef ALIAS_NO_AVX512
// Where it is the only way, this would have the compiler take the whole of a callback for cold.
__attribute__((cold))
#endif
__attribute__((noinline)) fused::Pair otherwise(fused::Pair a, fused::Pair b) {
    if (ALIAS_LIKELY(fused::admits(a, b) && in_callback(a, b))) return a;
    return in_library<operation>(a, b);
}

#define ALIAS_OTHERWISE(name, operation, a, b) as_interval(otherwise<fused::name, operation>(as_pair(a), as_pair(b)))

#else

struct InCallback {
    InCallback() {}
};

#define ALIAS_OTHERWISE(name, operation, a, b) operation(a, b)

#endif

inline alias_interval sqr_of_first(alias_interval x, alias_interval) { return alias_sqr(x); }

inline alias_interval sqrt_of_first(alias_interval x, alias_interval) { return alias_sqrt(x); }

inline alias_interval add(alias_interval a, alias_interval b) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512()) {
        const double lo = add_down(a.lo, b.lo), hi = add_up(a.hi, b.hi);
        if (are_usual(lo, hi)) return bounds(lo, hi);
    }
#endif
    return ALIAS_OTHERWISE(add, alias_add, a, b);
}

inline alias_interval sub(alias_interval a, alias_interval b) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512()) {
        const double lo = sub_down(a.lo, b.hi), hi = sub_up(a.hi, b.lo);
        if (are_usual(lo, hi)) return bounds(lo, hi);
    }
#endif
    return ALIAS_OTHERWISE(sub, alias_sub, a, b);
}

// The extremes of all four products: branching on signs would be mispredicted.
inline alias_interval mul(alias_interval a, alias_interval b) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512()) {
        const double lo_hi = mul_down(a.lo, b.hi), hi_lo = mul_down(a.hi, b.lo);
        // These two products take in every bound, so they are finite only if both operands are.
        if (are_usual(lo_hi, hi_lo)) {
            const double lo = min_of(min_of(lo_hi, hi_lo), min_of(mul_down(a.lo, b.lo), mul_down(a.hi, b.hi)));
            const double hi =
                max_of(max_of(mul_up(a.lo, b.hi), mul_up(a.hi, b.lo)), max_of(mul_up(a.lo, b.lo), mul_up(a.hi, b.hi)));
            return bounds(lo, hi);
        }
    }
#endif
    return ALIAS_OTHERWISE(mul, alias_mul, a, b);
}

// The product by a real, whose sign is usually known when compiling.
inline alias_interval scale(alias_interval x, double factor) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512()) {
        const bool flips = bits_of(factor) < 0;
        const double lo = mul_down(flips ? x.hi : x.lo, factor), hi = mul_up(flips ? x.lo : x.hi, factor);
        if (are_usual(lo, hi)) return bounds(lo, hi);
    }
#endif
    return ALIAS_OTHERWISE(scale, alias_mul, x, bounds(factor, factor));
}

inline alias_interval div(alias_interval a, alias_interval b) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512() && are_usual(add_nearest(a.lo, a.hi), add_nearest(b.lo, b.hi))) {
        // A bound is divided by the end of the divisor that moves it outward.
        if (bits_of(b.lo) > 0)
            return bounds(div_down(a.lo, a.lo < 0 ? b.lo : b.hi), div_up(a.hi, a.hi < 0 ? b.hi : b.lo));
        if (b.hi < 0) return bounds(div_down(a.hi, a.hi < 0 ? b.lo : b.hi), div_up(a.lo, a.lo < 0 ? b.hi : b.lo));
    }
#endif
    return ALIAS_OTHERWISE(div, alias_div, a, b);
}

inline alias_interval sqr(alias_interval x) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512() && are_usual(x.lo, x.hi)) {
        const double least = max_of(max_of(x.lo, -x.hi), 0.0), most = max_of(-x.lo, x.hi);
        return bounds(mul_down(least, least), mul_up(most, most));
    }
#endif
    return ALIAS_OTHERWISE(sqr, sqr_of_first, x, x);
}

inline alias_interval sqrt(alias_interval x) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512() && are_usual(x.lo, x.hi) && ALIAS_LIKELY(bits_of(x.lo) > 0))
        return bounds(sqrt_of_second_down(x.lo, x.lo), sqrt_of_second_up(x.hi, x.hi));
#endif
    return ALIAS_OTHERWISE(sqrt, sqrt_of_first, x, x);
}

#undef ALIAS_OTHERWISE

inline double width(alias_interval x) {
#if ALIAS_INLINE_ARITHMETIC
    if (has_avx512() && are_usual(x.lo, x.hi)) return sub_up(x.hi, x.lo);
#endif
    return alias_width(x);
}

// The operators of an interval class that converts explicitly from `alias_interval` and has `raw()`.
template <class Interval>
class Operators {
    friend Interval operator+(const Interval &x) ALIAS_NOEXCEPT { return x; }
    friend Interval operator-(const Interval &x) ALIAS_NOEXCEPT { return Interval(bounds(-x.raw().hi, -x.raw().lo)); }

    friend Interval operator+(const Interval &a, const Interval &b) ALIAS_NOEXCEPT {
        return Interval(add(a.raw(), b.raw()));
    }
    friend Interval operator-(const Interval &a, const Interval &b) ALIAS_NOEXCEPT {
        return Interval(sub(a.raw(), b.raw()));
    }
    friend Interval operator*(const Interval &a, const Interval &b) ALIAS_NOEXCEPT {
        return Interval(mul(a.raw(), b.raw()));
    }
    friend Interval operator/(const Interval &a, const Interval &b) ALIAS_NOEXCEPT {
        return Interval(div(a.raw(), b.raw()));
    }
    friend Interval operator*(const Interval &a, double b) ALIAS_NOEXCEPT { return Interval(scale(a.raw(), b)); }
    friend Interval operator*(double a, const Interval &b) ALIAS_NOEXCEPT { return Interval(scale(b.raw(), a)); }

    friend bool operator==(const Interval &a, const Interval &b) { return is_equal(a.raw(), b.raw()); }
    friend bool operator!=(const Interval &a, const Interval &b) { return !is_equal(a.raw(), b.raw()); }

    Interval &self() { return static_cast<Interval &>(*this); }

public:
    Interval &operator+=(const Interval &other) { return self() = self() + other; }
    Interval &operator-=(const Interval &other) { return self() = self() - other; }
    Interval &operator*=(const Interval &other) { return self() = self() * other; }
    Interval &operator/=(const Interval &other) { return self() = self() / other; }
};

} // namespace detail
} // namespace alias

#endif
