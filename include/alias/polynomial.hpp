// Polynomials in one variable, for C++17. See docs/polynomials.md.
#ifndef ALIAS_POLYNOMIAL_HPP
#define ALIAS_POLYNOMIAL_HPP

#if __cplusplus < 201703L
#error "alias/polynomial.hpp needs C++17."
#endif

#include <complex>
#include <initializer_list>
#include <utility>
#include <vector>

#include "functions.hpp"
#include "interval.hpp"

namespace alias {

/// A range that may hold real roots. Every member of the family has from `least` to `most` distinct roots in it,
/// and at most `multiplicity` counted with multiplicity. For coefficients that are points, these counts are exact.
struct PolynomialRoot {
    Interval bounds;
    int least, most, multiplicity;

    /// Whether every member has exactly one root in the range, a simple one.
    bool is_simple() const { return least == 1 && multiplicity == 1; }
};

/// A closed disc in which every member has exactly `count` roots, counted with multiplicity.
struct RootDisc {
    std::complex<double> centre;
    double radius;
    int count;
};

namespace detail {

/// Calls a C function that lists its results, with room for all of them.
template <class Raw, class List>
std::vector<Raw> list_all(size_t room, List list) {
    std::vector<Raw> results(room);
    results.resize(size_t(check(list(results.data(), room))));
    if (results.size() > room) check(list(results.data(), results.size()));
    return results;
}

template <class List>
std::vector<PolynomialRoot> list_roots(size_t room, List list) {
    std::vector<PolynomialRoot> roots;
    for (const alias_polynomial_root &root : list_all<alias_polynomial_root>(room, list))
        roots.push_back({Interval(root.bounds), root.least, root.most, root.multiplicity});
    return roots;
}

} // namespace detail

/// Coefficients, constant term first. Intervals stand for the family of all polynomials with coefficients in them.
class Polynomial {
public:
    Polynomial(std::initializer_list<Interval> coefficients) : Polynomial(std::vector<Interval>(coefficients)) {}

    explicit Polynomial(const std::vector<Interval> &coefficients) {
        for (const Interval &coefficient : coefficients) terms_.push_back(coefficient.raw());
        if (terms_.empty()) terms_.push_back(Interval(0).raw());
    }

    int degree() const { return int(terms_.size()) - 1; }

    /// The coefficient of a power, which is 0 beyond the degree.
    Interval operator[](size_t power) const { return power < terms_.size() ? Interval(terms_[power]) : Interval(0); }

    /// Encloses the values on `x`.
    Interval operator()(Interval x) const {
        alias_interval value{};
        check(alias_polynomial_evaluate(terms_.data(), terms_.size(), x.raw(), &value));
        return Interval(value);
    }

    /// Disjoint ranges, in increasing order, that hold all the real roots in `within`.
    std::vector<PolynomialRoot> roots(Interval within = Interval::entire()) const {
        return detail::list_roots(terms_.size(), [&](alias_polynomial_root *out, size_t room) {
            return alias_polynomial_roots(terms_.data(), terms_.size(), within.raw(), out, room);
        });
    }

    /// The least and the most distinct real roots that a member has in `within`.
    std::pair<int, int> count(Interval within = Interval::entire()) const {
        std::pair<int, int> count;
        check(alias_polynomial_count(terms_.data(), terms_.size(), within.raw(), &count.first, &count.second));
        return count;
    }

    /// Disjoint discs that hold all the complex roots.
    std::vector<RootDisc> discs() const {
        const auto list = [&](alias_root_disc *out, size_t room) {
            return alias_polynomial_discs(terms_.data(), terms_.size(), out, room);
        };
        std::vector<RootDisc> discs;
        for (const alias_root_disc &disc : detail::list_all<alias_root_disc>(terms_.size(), list))
            discs.push_back({{disc.re, disc.im}, disc.radius, disc.count});
        return discs;
    }

    /// How many roots are proved to have a negative real part, and how many a positive one.
    std::pair<int, int> half_planes() const {
        std::pair<int, int> sides;
        check(alias_polynomial_half_planes(terms_.data(), terms_.size(), &sides.first, &sides.second));
        return sides;
    }

    Polynomial derivative(int order = 1) const {
        return from(terms_.size(), [&](alias_interval *out, size_t room) {
            return alias_polynomial_derivative(terms_.data(), terms_.size(), order, out, room);
        });
    }

    /// This polynomial of `inner`.
    Polynomial compose(const Polynomial &inner) const { return with(ALIAS_POLYNOMIAL_COMPOSITION, inner); }

    Polynomial operator+(const Polynomial &other) const { return with(ALIAS_POLYNOMIAL_SUM, other); }
    Polynomial operator-(const Polynomial &other) const { return *this + other * Polynomial{-1.0}; }
    Polynomial operator*(const Polynomial &other) const { return with(ALIAS_POLYNOMIAL_PRODUCT, other); }
    Polynomial operator/(const Polynomial &other) const { return with(ALIAS_POLYNOMIAL_QUOTIENT, other); }
    Polynomial operator%(const Polynomial &other) const { return with(ALIAS_POLYNOMIAL_REMAINDER, other); }

private:
    template <class List>
    static Polynomial from(size_t room, List list) {
        const std::vector<alias_interval> terms = detail::list_all<alias_interval>(room, list);
        return Polynomial(std::vector<Interval>(terms.begin(), terms.end()));
    }

    Polynomial with(int operation, const Polynomial &other) const {
        return from(terms_.size() + other.terms_.size(), [&](alias_interval *out, size_t room) {
            return alias_polynomial_combine(operation, terms_.data(), terms_.size(), other.terms_.data(),
                                            other.terms_.size(), out, room);
        });
    }

    std::vector<alias_interval> terms_;
};

/// A factor times powers of the sine and the cosine of one angle.
struct TrigonometricTerm {
    Interval factor;
    int sine, cosine;
};

/// The roots of a sum of terms in one turn from 0, in increasing order.
inline std::vector<PolynomialRoot> trigonometric_roots(const std::vector<TrigonometricTerm> &terms) {
    constexpr size_t usual_room = 32;
    std::vector<alias_interval> factors;
    std::vector<int> sines, cosines;
    for (const TrigonometricTerm &term : terms) {
        factors.push_back(term.factor.raw());
        sines.push_back(term.sine);
        cosines.push_back(term.cosine);
    }
    return detail::list_roots(usual_room, [&](alias_polynomial_root *out, size_t room) {
        return alias_trigonometric_roots(factors.data(), sines.data(), cosines.data(), terms.size(), out, room);
    });
}

} // namespace alias

#endif
