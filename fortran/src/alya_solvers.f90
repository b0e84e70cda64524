  ! ---- Krylov solvers

  ! Solves with the matrix that the context holds. xx is the first guess.
  integer(c_int) function solve(self, method, idprecon, maxiter, eps, bb, xx) result(status)
    type(dw_context), intent(inout) :: self
    character(*), intent(in) :: method
    class(*), intent(in) :: idprecon, maxiter
    real(dp), intent(in) :: eps
    type(c_ptr), intent(in) :: bb, xx
    character(:), allocatable :: options, controls, sweep
    character(80) :: number
    integer :: k, stat
    sweep = 'gauss-seidel(order='//trim(flow_order(self))//')'
    if (index(method, 'cg') == len(method) - 1) sweep = 'gauss-seidel(sweep=symmetric)'
    write (number, '(a, i0)') 'idprecon-', long(idprecon)
    select case (long(idprecon))
    case (DW_PC_AUTO); options = 'auto'
    case (DW_PC_NONE); options = 'none'
    case (DW_PC_DIAGONAL); options = 'jacobi'
    case (DW_PC_LINELET); options = 'line-jacobi'
    case (DW_PC_GAUSS_SEIDEL); options = sweep
    case (DW_PC_BIDIAGONAL); options = 'bidiagonal'
    case (DW_PC_COMPOSED); options = 'multiplicative(line-jacobi, '//sweep//')'
    case (DW_PC_ILU); options = 'ilu'
    case (DW_PC_AMG); options = 'amg'
    case default; options = trim(number)
    end select
    options = 'method='//method//' pc='//options
    write (number, '(a, i0, a, es24.16e3)') ' max-iterations=', long(maxiter), ' rtol=', eps
    controls = trim(number)
    if (allocated(self%options)) controls = controls//' '//self%options

    do k = size(self%solvers), 1, -1
      if (self%solvers(k)%method == options) exit
    end do
    stat = DW_OK
    if (k == 0) then
      k = mod(self%newest, size(self%solvers)) + 1
      call self%solvers(k)%solver%create(self%a, options//controls, stat=stat)
      if (stat == DW_OK) self%newest = k
    else if (self%solvers(k)%controls /= controls) then
      call self%solvers(k)%solver%set_options(controls, stat)
    end if
    status = int(stat, c_int)
    if (status /= DW_OK) return
    self%solvers(k)%method = options
    self%solvers(k)%controls = controls
    self%last = self%solvers(k)%solver
    status = c_solver_solve(self%last%handle, bb, xx)
  end function

  ! A solve that has not converged has its figures too. An error leaves the outputs as they were.
  subroutine conclude(self, status, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(in) :: self
    integer(c_int), intent(in) :: status
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    real(dp), target :: first(1)
    if (status >= DW_OK .and. present(iterations)) call store('iterations', self%last%get_int('iterations'), iterations)
    if (status >= DW_OK .and. present(initial_residual)) then
      first = 0
      call finish(c_solver_get_history(self%last%handle, 1_i8, c_loc(first)))
      initial_residual = first(1)
    end if
    if (status >= DW_OK .and. present(final_residual)) final_residual = self%last%residual()
    call finish(status, stat)
  end subroutine

  !> GMRES, restarted every `kryldim` steps.
  subroutine dw_gmrpls(context, nbnodes, nbvar, idprecon, maxiter, kryldim, eps, an, ja, ia, bb, xx, same_values, stat, &
      iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter, kryldim
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    character(40) :: method
    integer(c_int) :: status
    write (method, '(a, i0, a)') 'gmres(restart=', long(kryldim), ')'
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = solve(context, trim(method), idprecon, maxiter, eps, address(bb), address(xx))
    call conclude(context, status, stat, iterations, initial_residual, final_residual)
  end subroutine

  !> BiCGSTAB.
  subroutine dw_bcgpls(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, same_values, stat, &
      iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = solve(context, 'bicgstab', idprecon, maxiter, eps, address(bb), address(xx))
    call conclude(context, status, stat, iterations, initial_residual, final_residual)
  end subroutine

  !> Conjugate gradients.
  subroutine dw_cgrpls(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, same_values, stat, &
      iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = solve(context, 'cg', idprecon, maxiter, eps, address(bb), address(xx))
    call conclude(context, status, stat, iterations, initial_residual, final_residual)
  end subroutine

  !> Deflated conjugate gradients: on aggregates, or on the groups `lgrou`, counted over all ranks, with 0 for none. The
  !> groups are read at the first call that has them.
  subroutine deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
      iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(as8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(as8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    integer(i8) :: none(0)
    integer :: verdict
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, values_at(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. .not. context%has_groups) then
      if (on_any_rank(context, present(lgrou) .and. nbnodes > 0)) then
        if (present(lgrou)) call context%a%set_groups(lgrou, verdict)
        if (.not. present(lgrou)) call context%a%set_groups(none, verdict)
        status = int(verdict, c_int)
        context%has_groups = status == DW_OK
      end if
    end if
    if (status == DW_OK) status = solve(context, 'deflated-cg', idprecon, maxiter, eps, address(bb), address(xx))
    call conclude(context, status, stat, iterations, initial_residual, final_residual)
  end subroutine

  ! What `procedure(dw_deflcg)` names. A call through it is not generic, so it takes arrays of any rank. The rank of
  ! `bb` only keeps generic calls away, since gfortran cannot pass a component to its polymorphic list.
  subroutine dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
      iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    integer(i8), allocatable :: groups(:)
    if (present(lgrou)) allocate (groups, source=widen(lgrou))
    call deflcg(context, long(nbnodes), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, groups, same_values, stat, &
      iterations, initial_residual, final_residual)
  end subroutine
