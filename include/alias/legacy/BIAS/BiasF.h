// The BIAS mathematical constants, each the nearest double.
#ifndef ALIAS_LEGACY_BIASF_H
#define ALIAS_LEGACY_BIASF_H

#include "Bias0.h"

extern REAL BiasPi, BiasTwoPi, BiasPiHalf, BiasPiQuarter, BiasE, BiasSqrt2, BiasInvSqrt2, BiasLn10;

#endif
