  ! ---- Spectral and tensor-product elements

  !> The `degree + 1` Gauss-Lobatto-Legendre points and weights on [-1, 1], or with `pressure=.true.` the `degree - 1`
  !> Gauss points.
  subroutine dw_spectral_points(degree, points, weights, pressure, stat)
    integer, intent(in) :: degree
    real(dp), intent(inout), contiguous, target :: points(:), weights(:)
    logical, intent(in), optional :: pressure
    integer, intent(out), optional :: stat
    integer(c_int) :: gauss
    integer(i8) :: n
    gauss = 0
    if (present(pressure)) gauss = merge(1_c_int, 0_c_int, pressure)
    n = degree + 1_i8 - 2*gauss
    call finish(c_spectral_points(int(degree, c_int), gauss, reals(points, size(points, kind=i8), n), &
      reals(weights, size(weights, kind=i8), n)), stat)
  end subroutine

  !> The operator of rectangular spectral elements. The arrays are `connectivity(degree + 1, degree + 1, elements)`,
  !> `sizes(2, elements)` and `sides(4, elements)`.
  subroutine create_spectral(self, n_nodes, connectivity, sizes, sides, layout, options, stat)
    class(dw_matrix), intent(inout) :: self
    class(*), intent(in) :: n_nodes
    integer(as4), intent(in), contiguous, target :: connectivity(:, :, :)
    real(dp), intent(in), contiguous, target :: sizes(:, :)
    integer(as4), intent(in), contiguous, target :: sides(:, :)
    type(dw_layout), intent(in), optional :: layout
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(i8) :: n, width
    type(c_ptr) :: new
    integer(c_int) :: status
    width = size(connectivity, 1, kind=i8)
    n = size(connectivity, 3, kind=i8)
    status = c_matrix_create_spectral(handle_of(layout), long(n_nodes), short(width - 1), base, n, &
      shorts(connectivity, merge(n, 0_i8, size(connectivity, 2) == width), n), &
      reals(sizes, merge(size(sizes, 2, kind=i8), 0_i8, size(sizes, 1) == 2), n), &
      shorts(sides, merge(size(sides, 2, kind=i8), 0_i8, size(sides, 1) == 4), n), to_c(options), new)
    call adopt_matrix(self, status, new, layout, stat)
    if (status == DW_OK) self%nodes = long(n_nodes)
  end subroutine

  !> New coefficients for spectral elements. The wind is `wind(2, nodes)`.
  subroutine update_spectral(self, viscosity, reaction, wind, stat)
    class(dw_matrix), intent(in) :: self
    real(dp), intent(in) :: viscosity
    real(dp), intent(in), optional :: reaction
    real(dp), intent(in), contiguous, optional, target :: wind(:, :)
    integer, intent(out), optional :: stat
    real(dp), allocatable, target :: refused(:)
    real(dp) :: sigma
    type(c_ptr) :: field
    sigma = 0
    if (present(reaction)) sigma = reaction
    field = c_null_ptr
    if (present(wind)) then
      field = reals(wind, merge(size(wind, 2, kind=i8), 0_i8, size(wind, 1) == 2), self%nodes)
      if (self%nodes > 0 .and. .not. c_associated(field)) then
        ! Null would mean no wind. This has the library refuse it, on every rank.
        allocate (refused(2*self%nodes), source=transfer(-1_i8, sigma))
        field = c_loc(refused)
      end if
    end if
    call finish(c_matrix_update_spectral(self%handle, viscosity, sigma, field), stat)
  end subroutine

  !> One tensor-product element. Each axis has a dense operator such as `ax(row, column)`, and the diagonal of its mass.
  subroutine create_tensor(self, ax, mx, ay, my, az, mz, shift, stat)
    class(dw_matrix), intent(inout) :: self
    real(dp), intent(in), contiguous :: ax(:, :), mx(:), ay(:, :), my(:)
    real(dp), intent(in), contiguous, optional :: az(:, :), mz(:)
    real(dp), intent(in), optional :: shift
    integer, intent(out), optional :: stat
    real(dp), allocatable, target :: operators(:), masses(:)
    integer(i8), target :: points(3)
    real(dp) :: sigma
    logical :: fits
    type(c_ptr) :: new
    integer(c_int) :: status
    sigma = 0
    if (present(shift)) sigma = shift
    points = [size(mx), size(my), 0]
    fits = all(shape(ax) == points(1)) .and. all(shape(ay) == points(2)) .and. (present(az) .eqv. present(mz))
    if (present(az) .and. present(mz)) then
      points(3) = size(mz)
      fits = fits .and. all(shape(az) == points(3))
      allocate (operators, source=[ax, ay, az])
      allocate (masses, source=[mx, my, mz])
    else
      allocate (operators, source=[ax, ay])
      allocate (masses, source=[mx, my])
    end if
    status = c_matrix_create_tensor(merge(3_c_int, 2_c_int, present(mz)), c_loc(points), &
      reals(operators, merge(size(operators, kind=i8), 0_i8, fits), 1_i8), reals(masses, sum(points), 1_i8), sigma, &
      to_c('blocks=column-major'), new)
    call adopt_matrix(self, status, new, stat=stat)
  end subroutine
