#include <Functions.h>
#include <IntervalVector.h>

extern INTERVAL ALIAS_Signum(INTERVAL &);

// The points at distance 2 from the origin on the line y = x, written with a sign.
INTERVAL_VECTOR F(int, int, INTERVAL_VECTOR &v) {
    INTERVAL_VECTOR V(2);
    V(1) = Sqr(v) - 4;
    V(2) = v(2) - ALIAS_Signum(v(1)) * IAbs(v(1));
    return V;
}
