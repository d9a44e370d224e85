// The point methods and existence tests of ALIAS. There are m unknowns and n functions, and n is m where it is left
// out. Functions beyond the first m are ignored if ALIAS_Type_Eq calls them inequalities.
#ifndef ALIAS_LEGACY_POINT_METHODS_H
#define ALIAS_LEGACY_POINT_METHODS_H

#include "alias_procedures.h"

// Moves x towards a root, staying in `box` if there is one. Returns 1 if all residuals are within the accuracy, 2 if
// rounding cannot tell x from a root, 0 without convergence, -1 at a singular Jacobian.
#define ALIAS_ITERATION VECTOR &x, double accuracy, int max_iterations, VECTOR &residual
int Newton(int m, ALIAS_Function F, ALIAS_Gradient J, ALIAS_ITERATION);
int Newton(int m, int n, ALIAS_Function F, ALIAS_Gradient J, ALIAS_ITERATION);
int Newton(int m, int n, ALIAS_Function F, ALIAS_Gradient J, ALIAS_ITERATION, INTERVAL_VECTOR &box);
int Newton(int m, ALIAS_Point_Function F, ALIAS_Point_Gradient J, ALIAS_ITERATION);
int Newton(int m, ALIAS_Point_Function F, MATRIX &inverse_jacobian, ALIAS_ITERATION);

// Returns 1 if exactly one root lies within *radius of x, 0 if that is not proved, -1 at a singular Jacobian.
// The last form takes its floating-point values for exact.
int Kantorovitch(int m, ALIAS_Function F, ALIAS_Gradient J, ALIAS_Hessian H, VECTOR &x, double *radius);
int Kantorovitch(int m, int n, ALIAS_Function F, ALIAS_Gradient J, ALIAS_Hessian H, VECTOR &x, double *radius);
int Kantorovitch(int m, ALIAS_Point_Function F, ALIAS_Point_Gradient J, ALIAS_Hessian H, VECTOR &x, double *radius);

// Returns 1 if the box is proved to hold exactly one root, else 0.
int Krawczyk_Analyzer(int m, int n, ALIAS_Function F, ALIAS_Gradient J, INTERVAL_VECTOR &box);

// Finds the root of such a box. Returns 1 if all residuals are within the accuracy, else 0, or -1 at a singular
// Jacobian. The safe form also accepts a point that rounding cannot tell from a root.
int Krawczyk_Solver(int m, int n, ALIAS_Function F, ALIAS_Gradient J, INTERVAL_VECTOR &box, double accuracy,
                    VECTOR &root);
int Krawczyk_Solver_Safe(int m, int n, ALIAS_Function F, ALIAS_Gradient J, INTERVAL_VECTOR &box, double accuracy,
                         VECTOR &root);

// One Hansen-Sengupta step on the first `size` functions and unknowns. Returns -1 if the box holds no root, 1 if it
// narrowed, else 0. The first form takes the functions at Mid(box), the Jacobian on the box and a preconditioner.
// The others invert the Jacobian at the centre (0) or the middle of its enclosure (1), and store that inverse.
int IntervalNewton(int size, INTERVAL_VECTOR &box, INTERVAL_VECTOR &at_middle, INTERVAL_MATRIX &jacobian,
                   MATRIX &middle_jacobian, MATRIX &inverse);
int IntervalNewton(int size, INTERVAL_VECTOR &box, int middle_type, MATRIX &inverse, ALIAS_Function F,
                   ALIAS_Gradient J);
int IntervalNewton(int size, INTERVAL_VECTOR &box, int m, int n, int middle_type, MATRIX &inverse, ALIAS_Function F,
                   ALIAS_Gradient J);

// Returns 1 if the signs on the faces of the box prove that it holds a root, else 0.
int Miranda(int m, ALIAS_Function F, INTERVAL_VECTOR &box);
int Miranda(int m, ALIAS_Function F, ALIAS_Gradient J, INTERVAL_VECTOR &box);

// Returns 1, and a wide box that holds the root near x and no other; else 0. H is not used.
int ALIAS_Epsilon_Inflation(int m, int n, ALIAS_Function F, ALIAS_Gradient J, ALIAS_Hessian H, VECTOR &x,
                            INTERVAL_VECTOR &box);

#endif
