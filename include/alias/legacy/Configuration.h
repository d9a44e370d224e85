// Profil's names for the built-in types, and the standard headers that its programs take for granted.
#ifndef ALIAS_LEGACY_CONFIGURATION_H
#define ALIAS_LEGACY_CONFIGURATION_H

#include <iostream>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

using namespace std;

#define VOID void
#define CONST const

typedef char CHAR;
typedef int INT;
typedef double REAL;

#endif
