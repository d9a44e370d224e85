/* What each step of a search has cost and gained. */
#include <alias.h>
#include <assert.h>
#include <string.h>

static int calls_of(const alias_context *ctx, const char *name) {
    alias_step step;
    for (int i = 0; i < alias_step_count(ctx); i++)
        if (!strcmp(alias_step_name(ctx, i), name) && alias_get_step(ctx, i, &step) == ALIAS_OK) return (int)step.calls;
    return 0;
}

int main(void) {
    alias_context *ctx = alias_context_new();
    alias_read_string(ctx, "Variables x in [-9, 9]; y in [-9, 9]; Constraints x^2 + y^2 = 4; x*y = 1; end");
    assert(alias_solve(ctx) == 4 && alias_step_count(ctx) == ALIAS_ERROR_INVALID && !alias_ended_by(ctx));
    ctx->explain = 1;
    assert(alias_solve(ctx) == 4 && calls_of(ctx, "shaving") > 0 && !strcmp(alias_ended_by(ctx), "search"));
    assert(!alias_step_name(ctx, alias_step_count(ctx)));
    assert(alias_set_text(ctx, "without", "shaving") == ALIAS_OK);
    assert(alias_solve(ctx) == 4 && calls_of(ctx, "shaving") == 0 && calls_of(ctx, "proof") >= 4);
    alias_read_string(ctx, "Variables x in [-9, 9]; Minimize x^4 - x;");
    assert(alias_optimize(ctx) == ALIAS_VERDICT_OPTIMAL && calls_of(ctx, "hc4") > 0);
    alias_context_free(ctx);
    return 0;
}
