// Systems and checks that several of the legacy tests use.
#include "header_Solve_General_Interval.h"

#include "check.hpp"

// The circle x^2 + y^2 = 5 meets the hyperbola xy = 2 at (1,2), (2,1) and their opposites.
inline INTERVAL_VECTOR F(int l1, int l2, INTERVAL_VECTOR &v) {
    CHECK(l1 == l2 || (l1 == 1 && l2 == 2));
    INTERVAL_VECTOR V(2);
    if (l1 == 1) V(1) = v(1) * v(1) + v(2) * v(2) - 5;
    if (l2 == 2) V(2) = v(1) * v(2) - 2;
    return V;
}

inline INTERVAL_MATRIX J(int i, int j, INTERVAL_VECTOR &v) {
    INTERVAL_MATRIX G(2, 2);
    G(i, j) = i == 1 ? 2 * v(j) : v(3 - j);
    return G;
}

inline INTERVAL_MATRIX H(int, int, INTERVAL_VECTOR &) {
    INTERVAL_MATRIX G(4, 2);
    Clear(G);
    G(1, 1) = G(2, 2) = 2;
    G(3, 2) = G(4, 1) = 1;
    return G;
}

inline INTERVAL_VECTOR Box(const INTERVAL &x, const INTERVAL &y) {
    INTERVAL_VECTOR box(2);
    box(1) = x;
    box(2) = y;
    return box;
}

inline VECTOR Point(REAL x, REAL y) { return Inf(Box(x, y)); }

// How many of the first `count` rows come within `distance` of the point.
inline int Rows_Near(const INTERVAL_MATRIX &Solution, int count, const VECTOR &point, REAL distance) {
    int rows = 0;
    for (int i = 1; i <= count; i++) {
        bool near = true;
        for (int j = 1; j <= Dimension(point); j++) near = near && Distance(point(j), Solution(i, j)) <= distance;
        rows += near;
    }
    return rows;
}
