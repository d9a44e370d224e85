/* The fields of a context: the struct and the names agree, and bad values are refused. */
#include "circle.h"
#include <math.h>

/* Scalars on either side of arrays, so that a wrong layout shows. */
static void the_struct_and_the_names_agree(void) {
    alias_context *context = alias_context_new();
    const double widths[] = {0.5, 0.25};
    double real, reals[3] = {0};
    int integer;
    char text[8];

    assert(context->ALIAS_RANDG == 1000000 && context->ALIAS_Full3B_Change == 0.1 && context->ALIAS_LO_B == 1.1);
    context->ALIAS_Use_Simp_In_3B = 2;
    OK(alias_get_int(context, "ALIAS_Use_Simp_3B", &integer));
    OK(alias_set_int(context, "ALIAS_Diam_Sing", 3));
    OK(alias_get_real(context, "ALIAS_Diam_Sing", &real));
    assert(integer == 2 && real == 3 && context->ALIAS_Diam_Sing == 3);

    assert(context->ALIAS_Delta3B.values == NULL && alias_get_reals(context, "ALIAS_Delta3B", NULL, 0) == 0);
    OK(alias_set_reals(context, "ALIAS_Delta3B", widths, 2));
    OK(alias_set_reals(context, "ALIAS_Delta3B", context->ALIAS_Delta3B.values, context->ALIAS_Delta3B.length));
    assert(context->ALIAS_Delta3B.values != widths && context->ALIAS_Delta3B.values[1] == 0.25);
    assert(alias_get_reals(context, "ALIAS_Delta3B", reals, 1) == 2 && reals[0] == 0.5 && reals[1] == 0);
    assert(alias_get_text(context, "ALIAS_Delta3B", text, sizeof text) == 8 && !strcmp(text, "0.5,0.2"));

    OK(alias_set_text(context, "ALIAS_Storage_File", "log"));
    OK(alias_set_text(context, "ALIAS_Optimum", "[1,2]"));
    OK(alias_set_text(context, "GI", "1,-1"));
    assert(!strcmp(context->ALIAS_Storage_File.values, "log") && equals(context->ALIAS_Optimum, 1, 2));
    assert(alias_get_ints(context, "GI", &integer, 1) == 2 && integer == 1 && context->GI.values[1] == -1);
    alias_context_free(context);
}

static void every_field_is_listed_and_reads_back(void) {
    alias_context *context = alias_context_new();
    size_t index = 0;
    for (const char *name; (name = alias_field_name(index)); index++) {
        char text[64];
        assert(alias_field_type(name) >= 0 && strlen(alias_field_help(index)) > 10);
        assert(alias_get_text(context, name, text, sizeof text) >= 0);
        OK(alias_set_text(context, name, text));
    }
    assert(index > 90 && !alias_field_help(index) && alias_field_type("GM") == ALIAS_FIELD_INTERVALS);
    alias_context_free(context);
}

static void bad_input_is_refused_with_its_cause(void) {
    alias_context *context = circle();
    alias_interval reversed[] = {{0, 1}, {2, 1}}, unknown[] = {{NAN, 1}, {0, 1}};
    const double width = 1;

    FAILS(alias_set_int(NULL, "M", 1), ALIAS_ERROR_NULL, "context");
    FAILS(alias_set_int(context, NULL, 1), ALIAS_ERROR_NULL, "name");
    FAILS(alias_get_int(context, "M", NULL), ALIAS_ERROR_NULL, "output");
    FAILS(alias_set_reals(context, "ALIAS_Max3B", NULL, 2), ALIAS_ERROR_NULL, "values");
    FAILS(alias_set_reals(context, "ALIAS_Max3B", &width, (size_t)-1), ALIAS_ERROR_SIZE, "values");
    FAILS(alias_set_int(context, "Use3B", 1), ALIAS_ERROR_UNKNOWN_FIELD, "ALIAS_Use3B");
    FAILS(alias_set_real(context, "M", 1), ALIAS_ERROR_INVALID, "integer");
    FAILS(alias_set_real(context, "epsilon", NAN), ALIAS_ERROR_INVALID, "NaN");
    FAILS(alias_set_int(context, "Single_Bisection", 9), ALIAS_ERROR_BISECTION_MODE, "9");
    FAILS(alias_set_domain(context, reversed, 2), ALIAS_ERROR_INVALID, "reversed");
    FAILS(alias_set_domain(context, unknown, 2), ALIAS_ERROR_INVALID, "NaN");
    FAILS(alias_set_function(context, 0, 2, function, NULL), ALIAS_ERROR_DIMENSION, "0 variables");
    FAILS(alias_set_function(context, 2, 1 << 30, function, NULL), ALIAS_ERROR_TOO_LARGE, "limit");
    FAILS(alias_set_function(context, 2, 2, NULL, NULL), ALIAS_ERROR_NULL, "callback");
    assert(alias_solve_gradient(context) == 4);

    context->Order = 2;
    FAILS(alias_solve_general(context), ALIAS_ERROR_ORDER, "Order");
    context->Order = 0;
    context->ALIAS_Max3B.values = &width;
    FAILS(alias_solve_general(context), ALIAS_ERROR_INVALID, "ALIAS_Max3B was assigned directly");
    alias_context_free(context);
    alias_context_free(NULL);
}

int main(void) {
    the_struct_and_the_names_agree();
    every_field_is_listed_and_reads_back();
    bad_input_is_refused_with_its_cause();
    return 0;
}
