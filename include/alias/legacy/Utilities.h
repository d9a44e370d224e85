// Profil's matrix and box utilities.
#ifndef ALIAS_LEGACY_UTILITIES_H
#define ALIAS_LEGACY_UTILITIES_H

#include "IntervalMatrix.h"

// An approximate inverse. A singular matrix is a fatal error.
MATRIX Inverse(const MATRIX &a);

MATRIX Id(INT size);

template <class T>
typename alias_profil::Container<T, 2>::type Transpose(const alias_profil::Matrix<T> &a) {
    typename alias_profil::Container<T, 2>::type transposed(a.nCols, a.nRows);
    for (INT i = 1; i <= a.nRows; i++)
        for (INT j = 1; j <= a.nCols; j++) transposed(j, i) = a(i, j);
    return transposed;
}

// The width over the largest absolute value; the plain width if x holds 0.
REAL RelDiam(const INTERVAL &x);
VECTOR RelDiam(const INTERVAL_VECTOR &box);

// The halves of a box along variable i.
INTERVAL_VECTOR Lower(const INTERVAL_VECTOR &box, INT i);
INTERVAL_VECTOR Upper(const INTERVAL_VECTOR &box, INT i);

#endif
