// The tightest arithmetic inside callbacks, for x86-64 with FMA. Included by arithmetic.hpp. Valid C++98.
//
// The method is the library's, in src/interval/tightest.rs: an interval is packed as (lo, -hi), so that both lanes round
// down, and each operation finds the sign of its rounding error and steps down where the result was too high. The
// instructions raise flags, so they run only inside a callback, where no trap is enabled. They are written in assembly:
// the compiler needs no flag for them, and can neither fold nor contract them.
#ifndef ALIAS_FUSED_HPP
#define ALIAS_FUSED_HPP

namespace alias {
namespace detail {
namespace fused {

typedef double Pair __attribute__((vector_size(16)));
typedef uint64_t Bits __attribute__((vector_size(16)));

// A template, so that a header can define the variable.
template <class>
struct PerThread {
    static __thread bool is_enabled;
};
template <class Unused>
__thread bool PerThread<Unused>::is_enabled = false;

// GCC then reads a constant in place. Clang would put every operand in memory.
#ifdef __clang__
#define ALIAS_SECOND "x"
#else
#define ALIAS_SECOND "xm"
#endif

// Volatile, so that no instruction is moved ahead of the tests. Both assembler dialects are given.
#define ALIAS_PACKED(name, att, intel)                                                                   \
    template <class First, class Second>                                                                 \
    ALIAS_ALWAYS_INLINE Pair name(First a, Second b) {                                                   \
        Pair result;                                                                                     \
        __asm__ __volatile__("{" att " %2, %1, %0|" intel "}" : "=x"(result) : "x"(a), ALIAS_SECOND(b)); \
        return result;                                                                                   \
    }
#define ALIAS_PLAIN(name, instruction) ALIAS_PACKED(name, instruction, instruction " %0, %1, %2")
ALIAS_PLAIN(plus, "vaddpd")
ALIAS_PLAIN(minus, "vsubpd")
ALIAS_PLAIN(times, "vmulpd")
ALIAS_PLAIN(over, "vdivpd")
ALIAS_PLAIN(least, "vminpd")
ALIAS_PLAIN(most, "vmaxpd")
ALIAS_PLAIN(is_below, "vcmpltpd")
ALIAS_PLAIN(firsts, "vunpcklpd")
ALIAS_PLAIN(seconds, "vunpckhpd")
ALIAS_PLAIN(bits_and, "vandpd")
ALIAS_PLAIN(bits_or, "vorpd")
ALIAS_PLAIN(bits_xor, "vxorpd")
ALIAS_PLAIN(bits_plus, "vpaddq")
ALIAS_PLAIN(words_equal, "vpcmpeqd")
ALIAS_PLAIN(words_exceed, "vpcmpgtd")
ALIAS_PACKED(second_and_first, "vshufpd $1,", "vshufpd %0, %1, %2, 1")
ALIAS_PACKED(high_words, "vshufps $0xdd,", "vshufps %0, %1, %2, 0xdd")
#undef ALIAS_PLAIN
#undef ALIAS_PACKED
#undef ALIAS_SECOND

// a * b - c, rounded once. It has the sign of the exact value even if it underflows, and is +0 if that is zero.
ALIAS_ALWAYS_INLINE Pair times_minus(Pair a, Pair b, Pair c) {
    __asm__ __volatile__("vfmsub231pd {%2, %1, %0|%0, %1, %2}" : "+x"(c) : "x"(a), "x"(b));
    return c;
}

ALIAS_ALWAYS_INLINE Pair square_roots(Pair x) {
    __asm__ __volatile__("vsqrtpd %0, %0" : "+x"(x));
    return x;
}

// `if_set` where `sign` has its sign bit, and `if_clear` elsewhere.
template <class Lanes>
ALIAS_ALWAYS_INLINE Pair by_sign(Pair sign, Lanes if_set, Lanes if_clear) {
    Pair result;
    __asm__ __volatile__("vblendvpd {%1, %2, %3, %0|%0, %3, %2, %1}"
                         : "=x"(result)
                         : "x"(sign), "x"(if_set), "x"(if_clear));
    return result;
}

// Whether a comparison has held in every word.
ALIAS_ALWAYS_INLINE bool all(Pair mask) {
    int signs;
    __asm__ __volatile__("vmovmskps {%1, %0|%0, %1}" : "=r"(signs) : "x"(mask));
    return ALIAS_LIKELY(signs == 15);
}

// The bits of two lanes, each by its upper and lower word.
ALIAS_ALWAYS_INLINE Bits bits(uint32_t upper, uint32_t lower, uint32_t second_upper, uint32_t second_lower) {
    const Bits both = {uint64_t(upper) << 32 | lower, uint64_t(second_upper) << 32 | second_lower};
    return both;
}

ALIAS_ALWAYS_INLINE Bits zeros() { return bits(0, 0, 0, 0); }

ALIAS_ALWAYS_INLINE Pair magnitudes(Pair x) { return bits_and(x, bits(~0u >> 1, ~0u, ~0u >> 1, ~0u)); }

ALIAS_ALWAYS_INLINE Pair negated(Pair x) { return bits_xor(x, bits(1u << 31, 0, 1u << 31, 0)); }

ALIAS_ALWAYS_INLINE Pair swapped(Pair x) { return second_and_first(x, x); }

ALIAS_ALWAYS_INLINE Pair packed(Pair x) { return bits_xor(x, bits(0, 0, 1u << 31, 0)); }

// Adding zero turns -0 into 0, as the library does.
ALIAS_ALWAYS_INLINE Pair unpacked(Pair x) { return plus(packed(x), zeros()); }

// A packed result as it was rounded. It is too high where `error` has its sign bit.
struct Rounded {
    Pair value, error;

    // What to add to its bits for the next double down. Those of a negative double grow as it falls.
    ALIAS_ALWAYS_INLINE Pair step() const { return by_sign(value, bits(0, 1, 0, 1), bits(~0u, ~0u, ~0u, ~0u)); }

    ALIAS_ALWAYS_INLINE Pair down() const { return by_sign(error, bits_plus(value, step()), value); }

    // The same unpacked, in an order that waits less for the error.
    ALIAS_ALWAYS_INLINE Pair outward() const {
        const Pair bounds = packed(value);
        return by_sign(error, bits_plus(bounds, step()), plus(bounds, zeros()));
    }
};

ALIAS_ALWAYS_INLINE Rounded rounded(Pair value, Pair error) {
    const Rounded result = {value, error};
    return result;
}

// Taking the larger operand from the sum is exact, so one test is exact. Rounding is monotone, so the other never holds
// wrongly.
ALIAS_ALWAYS_INLINE Rounded sum(Pair a, Pair b) {
    const Pair value = plus(a, b);
    return rounded(value, bits_or(is_below(b, minus(value, a)), is_below(a, minus(value, b))));
}

ALIAS_ALWAYS_INLINE Rounded product(Pair a, Pair b) {
    const Pair value = times(a, b);
    return rounded(value, times_minus(a, b, value));
}

// The packed interval `x` times the real in both lanes of `factor`. A negative one mirrors it.
ALIAS_ALWAYS_INLINE Rounded multiple(Pair x, Pair factor) {
    return product(by_sign(factor, swapped(x), x), magnitudes(factor));
}

// Whether the operations below may run on these bounds. They must be less than 2^500, which is tested on their bits, so that
// no instruction touches a tag. Two sums show whether the callback has changed the environment: that of subnormals is lost
// under flush-to-zero, and 1 + 3/4 ulp stays 1 when rounding down. Rounding up does no harm.
ALIAS_ALWAYS_INLINE bool admits(Pair a, Pair b) {
    if (!PerThread<void>::is_enabled) return false;
    const uint32_t unsign = ~0u >> 1, limit = (1023 + 500) << 20, one = 1023 << 20, part = (1023 - 53) << 20 | 1 << 19;
    const Pair sizes = bits_and(high_words(a, b), bits(unsign, unsign, unsign, unsign));
    const Pair is_usual = words_equal(plus(bits(0, 1, one, 0), bits(0, 1, part, 0)), bits(0, 2, one, 1));
    return all(bits_and(is_usual, words_exceed(bits(limit, limit, limit, limit), sizes)));
}

// Each replaces the bounds `a` by those of the result, or returns false to leave the operation to the library.

ALIAS_ALWAYS_INLINE bool add(Pair &a, Pair b) {
    a = sum(packed(a), packed(b)).outward();
    return true;
}

ALIAS_ALWAYS_INLINE bool sub(Pair &a, Pair b) {
    a = sum(packed(a), swapped(packed(b))).outward();
    return true;
}

ALIAS_ALWAYS_INLINE bool mul(Pair &a, Pair b) {
    const Pair x = packed(a);
    a = unpacked(least(multiple(x, firsts(b, b)).down(), multiple(x, seconds(b, b)).down()));
    return true;
}

// For a `b` that is one real.
ALIAS_ALWAYS_INLINE bool scale(Pair &a, Pair b) {
    a = multiple(packed(a), b).outward();
    return true;
}

// With both operands mirrored if need be, the divisor is positive. A negative lane is then lowest over the divisor's bound
// nearer to zero, and a positive lane over the farther one.
ALIAS_ALWAYS_INLINE bool div(Pair &a, Pair b) {
    const Pair lo = firsts(b, b), hi = seconds(b, b), x = packed(a);
    if (!all(bits_or(is_below(zeros(), lo), is_below(hi, zeros())))) return false;
    const Pair dividend = by_sign(hi, swapped(x), x), divisor = magnitudes(by_sign(bits_xor(dividend, hi), lo, hi));
    const Pair quotient = over(dividend, divisor);
    a = rounded(quotient, times_minus(quotient, negated(divisor), negated(dividend))).outward();
    return true;
}

ALIAS_ALWAYS_INLINE bool sqr(Pair &x, Pair) {
    const Pair ends = packed(x), sizes = magnitudes(x);
    const Pair range = firsts(most(most(ends, swapped(ends)), zeros()), most(sizes, swapped(sizes)));
    x = product(packed(range), range).outward();
    return true;
}

ALIAS_ALWAYS_INLINE bool sqrt(Pair &x, Pair) {
    if (!all(is_below(zeros(), x))) return false;
    const Pair roots = square_roots(x), ends = packed(roots);
    x = rounded(ends, times_minus(negated(ends), roots, negated(packed(x)))).outward();
    return true;
}

} // namespace fused
} // namespace detail
} // namespace alias

#endif
