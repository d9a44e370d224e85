// Profil's truth values, which are integers.
#ifndef ALIAS_LEGACY_BOOLEAN_H
#define ALIAS_LEGACY_BOOLEAN_H

#include "Configuration.h"

class INTEGER_VECTOR;
class INTEGER_MATRIX;

typedef INT BOOL;
typedef INTEGER_VECTOR BOOL_VECTOR;
typedef INTEGER_MATRIX BOOL_MATRIX;

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

#endif
