#include "IntervalVector.h"
#include "Vector.h"

extern int Single_Bisection, ALIAS_Use3B;
extern VECTOR ALIAS_Delta3B, ALIAS_Max3B;
extern int ALIAS_Simp_Proc_Void(INTERVAL_VECTOR &);
extern int ALIAS_3B_Normal(int, int, INTERVAL_VECTOR (*)(int, int, INTERVAL_VECTOR &), INTERVAL_VECTOR &,
                           int (*)(INTERVAL_VECTOR &));
extern INTERVAL_VECTOR F(int, int, INTERVAL_VECTOR &);

// Runs before main, and perhaps before the library's own initialisers.
static struct Settings {
    Settings() {
        Single_Bisection = 1;
        Resize(ALIAS_Delta3B, 2);
        Resize(ALIAS_Max3B, 2);
        Initialize(ALIAS_Delta3B, 0.05);
        Initialize(ALIAS_Max3B, 10);
    }
} settings;

int Narrowings;

int Shave(INTERVAL_VECTOR &box) {
    ALIAS_Use3B = 2;
    const int outcome = ALIAS_3B_Normal(2, 2, F, box, ALIAS_Simp_Proc_Void);
    ALIAS_Use3B = 0;
    Narrowings += outcome == 1;
    return outcome;
}
