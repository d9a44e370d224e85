#include "alias_globals.h"

#define ALIAS_SETTING(type, name, initial) type name = initial;
#define ALIAS_TABLE(type, name) type name;
#define ALIAS_STATE(type, name, initial) type name = initial;
#define ALIAS_STATUS(type, name, initial) type name = initial;
#define ALIAS_OPTIMISER(type, name, initial) type name = initial;
#define ALIAS_OTHER(type, name, initial) type name = initial;
#include "alias_globals.def"
