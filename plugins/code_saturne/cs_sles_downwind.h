/* Downwind as a linear solver of code_saturne: see docs/code_saturne.md. */
#ifndef CS_SLES_DOWNWIND_H
#define CS_SLES_DOWNWIND_H

#ifdef __cplusplus
extern "C" {
#endif

/* Gives a system to downwind: that of the field `f_id`, or with -1 the one called `name`. `options` are those of a
 * solver, and may be NULL. Call it from cs_user_linear_solvers. */
void cs_sles_downwind_define(int f_id, const char *name, const char *options);

#ifdef __cplusplus
}
#endif

#endif
