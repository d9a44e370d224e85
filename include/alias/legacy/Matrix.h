// Profil's MATRIX. The six containers share one implementation.
#include "profil/algebra.hpp"
#include "profil/sets.hpp"
