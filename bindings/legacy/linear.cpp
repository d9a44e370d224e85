// Profil's norms, matrix utilities and verified linear solver.
#include <algorithm>
#include <optional>

#include "Functions.h"
#include "LSS.h"
#include "Utilities.h"

using alias::legacy::detail::fail;

namespace {

void require_square(const char *routine, INT rows, INT columns) {
    if (rows != columns) fail("%s needs a square matrix, not %d x %d", routine, rows, columns);
}

// Gauss-Jordan elimination with row pivoting.
std::optional<MATRIX> approximate_inverse(MATRIX a) {
    const INT n = RowDimension(a);
    MATRIX inverse = Id(n);
    for (INT k = 1; k <= n; k++) {
        INT best = k;
        for (INT i = k + 1; i <= n; i++)
            if (fabs(a(i, k)) > fabs(a(best, k))) best = i;
        const REAL pivot = a(best, k);
        if (pivot == 0 || !std::isfinite(pivot)) return std::nullopt;
        for (INT j = 1; j <= n; j++) {
            std::swap(a(k, j), a(best, j));
            std::swap(inverse(k, j), inverse(best, j));
            a(k, j) /= pivot;
            inverse(k, j) /= pivot;
        }
        for (INT i = 1; i <= n; i++) {
            const REAL factor = a(i, k);
            if (i == k || factor == 0) continue;
            for (INT j = 1; j <= n; j++) {
                a(i, j) -= factor * a(k, j);
                inverse(i, j) -= factor * inverse(k, j);
            }
        }
    }
    return inverse;
}

// Rump's method. With R near the inverse of A and x near the solution, if R(b - Ax) + (I - RA)E lies in the
// interior of E, then every matrix in A is regular and that image holds the error of x.
std::optional<INTERVAL_VECTOR> enclose_solution(const INTERVAL_MATRIX &a, const INTERVAL_VECTOR &b) {
    constexpr int INFLATIONS = 15;
    const MATRIX centre = Mid(a);
    const std::optional<MATRIX> r = approximate_inverse(centre);
    if (!r) return std::nullopt;
    VECTOR x = *r * Mid(b);
    x += *r * (Mid(b) - centre * x);
    const INTERVAL_VECTOR residual = *r * (b - a * x);
    const INTERVAL_MATRIX contraction = Id(Dimension(b)) - *r * a;
    INTERVAL_VECTOR error = residual;
    for (int attempt = 0; attempt < INFLATIONS; attempt++) {
        INTERVAL_VECTOR inflated = error * INTERVAL(0.9, 1.1);
        for (INT i = 1; i <= Dimension(b); i++) inflated(i) += SymHull(0.1 * Diam(error(i)) + Machine::MinPositive);
        error = residual + contraction * inflated;
        if (error < inflated) return x + error;
    }
    return std::nullopt;
}

} // namespace

REAL Sqr(const VECTOR &v) { return v * v; }

INTERVAL Sqr(const INTERVAL_VECTOR &v) {
    INTERVAL sum = 0;
    for (INT i = 1; i <= Dimension(v); i++) sum += Sqr(v(i));
    return sum;
}

REAL Norm(const VECTOR &v) { return Sqrt(Sqr(v)); }

INTERVAL Norm(const INTERVAL_VECTOR &v) { return Sqrt(Sqr(v)); }

REAL Min(const VECTOR &v) { return *std::min_element(&v(1), v.theElements + v.nElements); }

REAL Max(const VECTOR &v) { return *std::max_element(&v(1), v.theElements + v.nElements); }

MATRIX Id(INT size) {
    MATRIX identity(size, size);
    Clear(identity);
    for (INT i = 1; i <= size; i++) identity(i, i) = 1;
    return identity;
}

MATRIX Inverse(const MATRIX &a) {
    require_square("Inverse", a.nRows, a.nCols);
    std::optional<MATRIX> inverse = approximate_inverse(a);
    if (!inverse) fail("Inverse was given a singular matrix");
    return std::move(*inverse);
}

REAL RelDiam(const INTERVAL &x) { return 0 <= x ? Diam(x) : Diam(x) / Abs(x); }

VECTOR RelDiam(const INTERVAL_VECTOR &box) { return alias_profil::each<REAL, const INTERVAL &>(RelDiam, box); }

INTERVAL_VECTOR Lower(const INTERVAL_VECTOR &box, INT i) {
    INTERVAL_VECTOR half = box;
    half(i).ival.sup = Mid(box(i));
    return half;
}

INTERVAL_VECTOR Upper(const INTERVAL_VECTOR &box, INT i) {
    INTERVAL_VECTOR half = box;
    half(i).ival.inf = Mid(box(i));
    return half;
}

INTERVAL_VECTOR ILSS(const INTERVAL_MATRIX &a, const INTERVAL_VECTOR &b, INT &ok) {
    require_square("a verified linear solve", a.nRows, a.nCols);
    std::optional<INTERVAL_VECTOR> solution = enclose_solution(a, b);
    ok = solution.has_value();
    if (ok) return std::move(*solution);
    INTERVAL_VECTOR anywhere(Dimension(b));
    Initialize(anywhere, alias::detail::entire());
    return anywhere;
}

INTERVAL_VECTOR LSS(const MATRIX &a, const VECTOR &b, INT &ok) { return ILSS(a, b, ok); }
