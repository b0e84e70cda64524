/* The header of release 567b6c4: that of the release before, and what this one added. */
#include "../downwind.h"

int dw_layout_set_local_checks(struct dw_layout *layout, int local);
int dw_matrix_add_row(struct dw_matrix *a, int64_t row, int count, const int32_t *columns, const double *values);
int dw_matrix_add_element(struct dw_matrix *a, int n_nodes, const int32_t *nodes, const double *values);
int dw_solver_set_options(struct dw_solver *s, const char *options);
