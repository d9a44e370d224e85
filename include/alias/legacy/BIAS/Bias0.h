// The BIAS interval record and machine constants.
#ifndef ALIAS_LEGACY_BIAS0_H
#define ALIAS_LEGACY_BIAS0_H

#include "../Configuration.h"

struct BIASINTERVAL {
    REAL inf, sup;
};

extern REAL BiasPosInf, BiasNegInf, BiasEpsilon, BiasEta, BiasNaN;

#endif
