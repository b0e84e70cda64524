! A Fortran host of both interfaces, with the names as hypre cuts them. It must pass both with hypre and with the plugin.
! Each rank holds some planes of a box that is periodic in x, and the solution is known.
program host
  use mpi
  implicit none
  integer, parameter :: nx = 8, ny = 6, planes = 4, n = nx*ny*planes, parcsr = 5555, not_converged = 256
  integer, parameter :: offsets(3, 7) = reshape([0,0,0, -1,0,0, 1,0,0, 0,-1,0, 0,1,0, 0,0,-1, 0,0,1], [3, 7])
  integer :: rank, ranks, ierr, lower(3), upper(3)
  real(8) :: coefficients(7, n), b(n), x(n), solution(n)
  integer :: columns(7, n)

  call MPI_Init(ierr)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, ierr)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks, ierr)
  call HYPRE_Init(ierr)
  lower = [1, 1, rank*planes + 1]
  upper = [nx, ny, (rank + 1)*planes]
  call discretize()
  call through_struct()
  call through_ij()
  call HYPRE_Finalize(ierr)
  call MPI_Finalize(ierr)

contains

  ! A neighbour beyond a wall has a coefficient of zero, and the row's own column.
  subroutine discretize()
    integer :: i, j, k, entry, row, cell(3)
    row = 0
    do k = lower(3), upper(3)
      do j = 1, ny
        do i = 1, nx
          row = row + 1
          do entry = 1, 7
            cell = [i, j, k] + offsets(:, entry)
            cell(1) = modulo(cell(1) - 1, nx) + 1
            coefficients(entry, row) = merge(6d0, -1d0, entry == 1)
            columns(entry, row) = cell(1) + nx*(cell(2) - 1 + ny*(cell(3) - 1))
            if (any(cell < 1) .or. any(cell > [nx, ny, ranks*planes])) then
              coefficients(entry, row) = 0
              columns(entry, row) = columns(1, row)
            end if
          end do
          solution(row) = cos(0.3d0*columns(1, row))
          b(row) = sum(coefficients(:, row)*cos(0.3d0*columns(:, row)))
        end do
      end do
    end do
  end subroutine

  subroutine check(what, iterations, residual)
    character(*), intent(in) :: what
    integer, intent(in) :: iterations
    real(8), intent(in) :: residual
    if (ierr == 0 .and. maxval(abs(x - solution)) < 1d-7 .and. iterations > 0 .and. residual > 0 .and. residual <= 1d-10) return
    print *, what, ierr, maxval(abs(x - solution)), iterations, residual
    error stop 1
  end subroutine

  subroutine through_struct()
    integer(8) :: grid, stencil, a, rhs, answer, solver, pfmg
    integer :: entry, iterations
    real(8) :: residual
    call HYPRE_StructGridCreate(MPI_COMM_WORLD, 3, grid, ierr)
    call HYPRE_StructGridSetPeriodic(grid, [nx, 0, 0], ierr)
    call HYPRE_StructGridSetExtents(grid, lower, upper, ierr)
    call HYPRE_StructGridAssemble(grid, ierr)
    call HYPRE_StructStencilCreate(3, 7, stencil, ierr)
    do entry = 1, 7
      call HYPRE_StructStencilSetElement(stencil, entry - 1, offsets(:, entry), ierr)
    end do
    call HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid, stencil, a, ierr)
    call HYPRE_StructMatrixSetSymmetric(a, 1, ierr)
    call HYPRE_StructMatrixInitialize(a, ierr)
    call HYPRE_StructMatrixSetBoxValues(a, lower, upper, 7, [0, 1, 2, 3, 4, 5, 6], coefficients/2, ierr)
    call HYPRE_StructMatrixAddToBoxValues(a, lower, upper, 7, [0, 1, 2, 3, 4, 5, 6], coefficients/2, ierr)
    call HYPRE_StructMatrixAssemble(a, ierr)
    call HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, rhs, ierr)
    call HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, answer, ierr)
    call HYPRE_StructVectorInitialize(rhs, ierr)
    call HYPRE_StructVectorInitialize(answer, ierr)
    call HYPRE_StructVectorAddToBoxValue(rhs, lower, upper, b, ierr)
    call HYPRE_StructVectorSetValues(rhs, lower, b(1), ierr)
    call HYPRE_StructVectorAssemble(rhs, ierr)

    call HYPRE_StructPFMGCreate(MPI_COMM_WORLD, pfmg, ierr)
    call HYPRE_StructPFMGSetTol(pfmg, 1d-10, ierr)
    call HYPRE_StructPFMGSetLogging(pfmg, 1, ierr)
    call HYPRE_StructPFMGSetup(pfmg, a, rhs, answer, ierr)
    call HYPRE_StructPFMGSolve(pfmg, a, rhs, answer, ierr)
    call HYPRE_StructPFMGGetNumIteration(pfmg, iterations, ierr)
    call HYPRE_StructPFMGGetFinalRelativ(pfmg, residual, ierr)
    call HYPRE_StructVectorGetBoxValues(answer, lower, upper, x, ierr)
    call check('PFMG', iterations, residual)
    call HYPRE_StructPFMGDestroy(pfmg, ierr)

    call HYPRE_StructPFMGCreate(MPI_COMM_WORLD, pfmg, ierr)
    call HYPRE_StructPFMGSetTol(pfmg, 0d0, ierr)
    call HYPRE_StructPFMGSetMaxIter(pfmg, 1, ierr)
    call HYPRE_StructPFMGSetZeroGuess(pfmg, ierr)
    call HYPRE_StructVectorSetConstantVa(answer, 3d0, ierr)
    call HYPRE_StructFGMRESCreate(MPI_COMM_WORLD, solver, ierr)
    call HYPRE_StructFGMRESSetTol(solver, 1d-10, ierr)
    call HYPRE_StructFGMRESSetPrecond(solver, 1, pfmg, ierr)
    call HYPRE_StructFGMRESSetup(solver, a, rhs, answer, ierr)
    call HYPRE_StructFGMRESSolve(solver, a, rhs, answer, ierr)
    call HYPRE_StructFGMRESGetNumIter(solver, iterations, ierr)
    call HYPRE_StructFGMRESGetFinalRel(solver, residual, ierr)
    call HYPRE_StructVectorGetBoxValues(answer, lower, upper, x, ierr)
    call check('FlexGMRES', iterations, residual)
    call HYPRE_StructFGMRESDestroy(solver, ierr)
    call HYPRE_StructPFMGDestroy(pfmg, ierr)

    call HYPRE_StructGridDestroy(grid, ierr)
    call HYPRE_StructStencilDestroy(stencil, ierr)
    call HYPRE_StructMatrixDestroy(a, ierr)
    call HYPRE_StructVectorDestroy(rhs, ierr)
    call HYPRE_StructVectorDestroy(answer, ierr)
  end subroutine

  subroutine create_ij_vector(values, vector, object)
    real(8), intent(in) :: values(n)
    integer(8), intent(out) :: vector, object
    call HYPRE_IJVectorCreate(MPI_COMM_WORLD, columns(1, 1), columns(1, n), vector, ierr)
    call HYPRE_IJVectorSetObjectType(vector, parcsr, ierr)
    call HYPRE_IJVectorInitialize(vector, ierr)
    call HYPRE_IJVectorSetValues(vector, n, columns(1, :), values, ierr)
    call HYPRE_IJVectorAssemble(vector, ierr)
    call HYPRE_IJVectorGetObject(vector, object, ierr)
  end subroutine

  subroutine through_ij()
    integer(8) :: matrix, vectors(2), a, rhs, answer, solver, amg
    integer :: row, entry, iterations, flag
    real(8) :: residual
    call HYPRE_IJMatrixCreate(MPI_COMM_WORLD, columns(1, 1), columns(1, n), columns(1, 1), columns(1, n), matrix, ierr)
    call HYPRE_IJMatrixSetObjectType(matrix, parcsr, ierr)
    call HYPRE_IJMatrixSetRowSizes(matrix, [(7, row = 1, n)], ierr)
    call HYPRE_IJMatrixInitialize(matrix, ierr)
    do entry = 1, 7
      call HYPRE_IJMatrixAddToValues(matrix, n, [(1, row = 1, n)], columns(1, :), columns(entry, :), coefficients(entry, :), ierr)
    end do
    call HYPRE_IJMatrixAssemble(matrix, ierr)
    call HYPRE_IJMatrixGetObject(matrix, a, ierr)
    call create_ij_vector(b, vectors(1), rhs)
    call create_ij_vector(0*b, vectors(2), answer)

    call HYPRE_BoomerAMGCreate(amg, ierr)
    call HYPRE_BoomerAMGSetStrongThrshld(amg, 0.5d0, ierr)
    call HYPRE_BoomerAMGSetCycleRelaxType(amg, 9, 3, ierr)
    call HYPRE_BoomerAMGSetTol(amg, 0d0, ierr)
    call HYPRE_BoomerAMGSetMaxIter(amg, 1, ierr)
    call HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, solver, ierr)
    call HYPRE_ParCSRPCGSetTol(solver, 1d-10, ierr)
    call HYPRE_ParCSRPCGSetTwoNorm(solver, 1, ierr)
    call HYPRE_ParCSRPCGSetMaxIter(solver, 1, ierr)
    call HYPRE_ParCSRPCGSetPrecond(solver, 2, amg, ierr)
    call HYPRE_ParCSRPCGSetup(solver, a, rhs, answer, ierr)
    call HYPRE_ParCSRPCGSolve(solver, a, rhs, answer, flag)
    if (flag /= not_converged) error stop 'one iteration has set no flag'
    call HYPRE_GetError(flag)
    if (flag /= not_converged) error stop 'the flag has not stayed'
    call HYPRE_ClearAllErrors(ierr)

    call HYPRE_ParCSRPCGSetMaxIter(solver, 100, ierr)
    call HYPRE_ParCSRPCGSolve(solver, a, rhs, answer, ierr)
    call HYPRE_ParCSRPCGGetNumIterations(solver, iterations, ierr)
    call HYPRE_ParCSRPCGGetFinalRelative(solver, residual, ierr)
    call HYPRE_IJVectorGetValues(vectors(2), n, columns(1, :), x, ierr)
    call check('PCG', iterations, residual)
    call HYPRE_ParCSRPCGDestroy(solver, ierr)
    call HYPRE_BoomerAMGDestroy(amg, ierr)
    call HYPRE_IJMatrixDestroy(matrix, ierr)
    call HYPRE_IJVectorDestroy(vectors(1), ierr)
    call HYPRE_IJVectorDestroy(vectors(2), ierr)
  end subroutine
end program
