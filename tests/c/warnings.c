/* Warnings, and the files that a search must not destroy. */
#define _POSIX_C_SOURCE 200809L
#include <alias.h>
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int says(const alias_context *ctx, size_t index, const char *part) {
    const char *warning = alias_warning(ctx, index);
    return warning && strstr(warning, part);
}

static void text_then_search(alias_context *ctx) {
    assert(alias_warning_count(ctx) == 0 && alias_warning(ctx, 0) == NULL && alias_warning_count(NULL) < 0);
    assert(alias_read_string(ctx, "Constants c = 1; Variables x in [0, 1000]; Constraints x = 512; end") == ALIAS_OK);
    assert(alias_warning_count(ctx) == 0 && alias_set_parameter_text(ctx, "c", "2") == ALIAS_OK);
    assert(alias_warning_count(ctx) == 1 && says(ctx, 0, "<string>:1:11: nothing uses `c`"));

    ctx->absolute_gap = 0.5;
    assert(alias_solve(ctx) == 1 && alias_solve(ctx) == 1);
    assert(alias_warning_count(ctx) == 2 && says(ctx, 1, "absolute_gap has no effect"));
    ctx->absolute_gap = 1e-8;
    ctx->tolerance = 1e-3;
    assert(alias_solve_general(ctx) > 0 && alias_warning_count(ctx) == 2 && says(ctx, 1, "tolerance has no effect"));

    assert(alias_read_string(ctx, "Variables x in [0, 1]; Minimize x;") == ALIAS_OK && alias_warning_count(ctx) == 0);
    ctx->epsilon = 1e-3;
    assert(alias_optimize(ctx) == ALIAS_VERDICT_OPTIMAL && says(ctx, 0, "epsilon has no effect"));
}

static void files_are_kept(alias_context *ctx) {
    FILE *file = fopen("model", "w");
    assert(file && fputs("Variables x in [0.5, 1e6]; Constraints sin(x) = 0; end", file) >= 0 && fclose(file) == 0);
    assert(alias_read_file(ctx, "model") == ALIAS_OK);
    ctx->box_limit = 5;

    ctx->ALIAS_ND = 1;
    assert(alias_set_text(ctx, "ALIAS_ND_File", "./model") == ALIAS_OK);
    assert(alias_solve_general(ctx) < 0 && strstr(alias_last_error(), "would overwrite the input"));
    assert(alias_read_file(ctx, "model") == ALIAS_OK);
    ctx->ALIAS_ND = 0;
    assert(alias_set_text(ctx, "ALIAS_ND_File", "") == ALIAS_OK);

    assert(alias_set_text(ctx, "checkpoint_file", "saved") == ALIAS_OK);
    assert(alias_solve(ctx) >= 0 && alias_warning_count(ctx) == 0);
    assert(alias_solve(ctx) >= 0 && alias_warning_count(ctx) == 1 && says(ctx, 0, "saved.1"));
    assert(remove("model") == 0 && remove("saved") == 0 && remove("saved.1") == 0);
}

int main(void) {
    char folder[] = "/tmp/alias-warnings-XXXXXX";
    assert(mkdtemp(folder) && chdir(folder) == 0);
    alias_context *first = alias_context_new(), *second = alias_context_new();
    text_then_search(first);
    files_are_kept(second);
    alias_context_free(first);
    alias_context_free(second);
    assert(rmdir(folder) == 0);
    return 0;
}
