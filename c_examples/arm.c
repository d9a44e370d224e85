/* Solves the system in arm.bch, from the folder that holds it. */
#include <alias.h>
#include <stdio.h>

int main(void) {
    alias_context *ctx = alias_context_new();
    alias_interval box[2];
    int count = alias_read_file(ctx, "arm.bch") < 0 ? -1 : alias_solve(ctx);
    if (count < 0) fprintf(stderr, "%s\n", alias_last_error());
    for (int i = 0; i < count && alias_get_solution(ctx, i, box, 2) == ALIAS_OK; i++)
        printf("shoulder %.9f, elbow %.9f: %s\n", alias_mid(box[0]), alias_mid(box[1]),
               alias_solution_kind(ctx, i) == ALIAS_KIND_PROVED ? "proved" : "unproved");
    alias_context_free(ctx);
    return count < 0;
}
