  ! ---- Preconditioners

  subroutine adopt_preconditioner(self, status, new, vectors, stat)
    class(dw_preconditioner), intent(inout) :: self
    integer(c_int), intent(in) :: status
    type(c_ptr), intent(in) :: new
    type(vector_form), value :: vectors
    integer, intent(out), optional :: stat
    if (status == DW_OK) then
      call self%destroy()
      self%handle = new
      self%vectors = vectors
    end if
    call finish(status, stat)
  end subroutine

  !> The preconditioner that `pc` names, by default `auto`. `order` takes the place of every `order=` in that text.
  subroutine create_preconditioner(self, a, pc, order, stat)
    class(dw_preconditioner), intent(inout) :: self
    type(dw_matrix), intent(in) :: a
    character(*), intent(in), optional :: pc
    type(dw_permutation), intent(in), optional :: order
    integer, intent(out), optional :: stat
    type(vector_form) :: vectors
    type(c_ptr) :: new, permutation
    integer(c_int) :: status
    vectors = vectors_of(a)
    permutation = c_null_ptr
    if (present(order)) permutation = given(order%handle)
    status = c_preconditioner_create(a%handle, permutation, to_c(pc), new)
    call adopt_preconditioner(self, status, new, vectors, stat)
  end subroutine

  !> The host's own preconditioner. The library calls `apply` with `context`.
  subroutine preconditioner_from_callback(self, a, apply, context, stat)
    class(dw_preconditioner), intent(inout) :: self
    type(dw_matrix), intent(in) :: a
    procedure(dw_callback) :: apply
    type(c_ptr), intent(in), optional :: context
    integer, intent(out), optional :: stat
    type(vector_form) :: vectors
    type(c_ptr) :: new
    integer(c_int) :: status
    vectors = vectors_of(a)
    status = c_preconditioner_create_callback(a%handle, c_funloc(apply), context_of(context), new)
    call adopt_preconditioner(self, status, new, vectors, stat)
  end subroutine

  !> A solve from zero as a preconditioner. Give the solver options such as `max-iterations=5`.
  subroutine preconditioner_from_solver(self, solver, stat)
    class(dw_preconditioner), intent(inout) :: self
    type(dw_solver), intent(in) :: solver
    integer, intent(out), optional :: stat
    type(c_ptr) :: new
    integer(c_int) :: status
    status = c_preconditioner_create_solver(solver%handle, new)
    call adopt_preconditioner(self, status, new, solver%vectors, stat)
  end subroutine

  !> Two preconditioners of one matrix as one. `how` is `additive`, `multiplicative` or `restricted`.
  subroutine compose(self, first, second, how, stat)
    class(dw_preconditioner), intent(inout) :: self
    type(dw_preconditioner), intent(in) :: first, second
    character(*), intent(in) :: how
    integer, intent(out), optional :: stat
    type(c_ptr) :: new
    integer(c_int) :: status
    status = c_preconditioner_compose(first%handle, second%handle, to_c(how), new)
    call adopt_preconditioner(self, status, new, first%vectors, stat)
  end subroutine

  !> Builds the preconditioner now, and not at its first use.
  subroutine set_up(self, stat)
    class(dw_preconditioner), intent(in) :: self
    integer, intent(out), optional :: stat
    call finish(c_preconditioner_set_up(self%handle), stat)
  end subroutine

  !> Applies the preconditioner to `r`, and puts the result in `z`.
  subroutine apply(self, r, z, stat)
    class(dw_preconditioner), intent(in) :: self
    real(dp), intent(in), contiguous, target :: r(..)
    real(dp), intent(inout), contiguous, target :: z(..)
    integer, intent(out), optional :: stat
    character(:), allocatable :: why
    type(c_ptr) :: at_r, at_z
    at_r = vector_at('r', r, shape(r, i8), self%vectors, why)
    at_z = vector_at('z', z, shape(z, i8), self%vectors, why)
    call finish(c_preconditioner_apply(self%handle, at_r, at_z), stat, why)
  end subroutine

  !> Estimates the condition number of the preconditioned matrix from `steps` steps, by default 100.
  real(dp) function condition(self, steps, stat) result(estimate)
    class(dw_preconditioner), intent(in) :: self
    integer, intent(in), optional :: steps
    integer, intent(out), optional :: stat
    estimate = 0
    call finish(c_preconditioner_condition(self%handle, steps_of(steps), estimate), stat)
  end function

  !> Releases the preconditioner.
  subroutine destroy_preconditioner(self, stat)
    class(dw_preconditioner), intent(inout) :: self
    integer, intent(out), optional :: stat
    call finish(c_preconditioner_destroy(self%handle), stat)
  end subroutine
