! Generated from fortran/src and include/downwind.h by `make generated`. Do not edit.
!
! Kernels shaped like those of the Alya finite-element code. docs/coming-from.md says how a call there maps to one here.
!
! Sizes come first, then controls, then the matrix as `an, ja, ia`, then the vectors. Storage is block CSR from 1, with
! an(column, row, entry); integers have 4 or 8 bytes. A rank holds the sum of its own elements, and vectors hold the
! full value on every rank that shares a node. The kernels are collective, also on a master with no nodes. Its arrays
! may be null pointers, which is why every array is `optional`, and none `contiguous`: gfortran would try to pack it.
!
! The context keeps what it has learnt from the first `ja` and `ia` that it sees: use one context for each pattern.
! Every call takes `an` anew, unless it is told `same_values=.true.`.
!
! A kernel takes arrays of any rank, or their first element, so most are not generic. gfortran passes a section to a
! class(*) array of assumed size without its stride. So the directives that MPI's modules use let `ja` and `ia` be of
! either kind, and the compiler packs them as it does any other array. The two kernels with lists of nodes are generic in
! the kinds of those, and have specifics for the ranks of their reals. Only one rank of each can be `optional`, so a
! directive frees the `an` of dw_deflcg, which a master may pass as a null pointer of rank 3.
module downwind_alya
  use downwind_c
  use downwind_arguments
  use downwind
  implicit none
  private
  public :: dw_context, dw_bcsrax, dw_bcsrgs, dw_gmrpls, dw_bcgpls, dw_cgrpls, dw_deflcg, dw_assemble
  public :: dw_linelet_numbering, dw_linelet_setup, dw_linelet_factor, dw_linelet_solve

  ! Values of `idprecon`. The linelets follow the geometry where the context has it, and otherwise the matrix.
  integer, parameter, public :: DW_PC_AUTO = -1, DW_PC_NONE = 0, DW_PC_DIAGONAL = 1, DW_PC_LINELET = 2, &
    DW_PC_GAUSS_SEIDEL = 3, DW_PC_BIDIAGONAL = 4, DW_PC_COMPOSED = 5, DW_PC_ILU = 6, DW_PC_AMG = 7

  type :: kept_solver
    character(:), allocatable :: method, controls
    type(dw_solver) :: solver
  end type

  ! Holds the layout, and what has been learnt from one pattern. `context%last` is the `dw_solver` of the last solve.
  ! It belongs to the context.
  type :: dw_context
    type(dw_solver) :: last
    type(dw_layout), private :: layout
    ! One node on each rank, the master too, over which the ranks vote.
    type(dw_layout), private :: ranks
    type(dw_matrix), private :: a
    type(dw_preconditioner), private :: sweep, linelets
    ! Each method and preconditioner has its own solver, so that a time loop keeps its orders. The oldest gives way.
    type(kept_solver), private :: solvers(8)
    integer, private :: newest = 0
    integer(i8), private :: nbvar = 0
    character(:), allocatable, private :: options
    ! What follows the name of the sweep's and the linelets' preconditioner.
    character(20), private :: interface = ''
    real(dp), allocatable, private :: coord(:, :), advec(:, :)
    ! This rank has geometry that the library has not seen.
    logical, private :: has_news = .false.
    ! What the library has from any rank. All ranks agree on these.
    logical, private :: has_coord = .false., has_advec = .false., has_groups = .false.
  contains
    procedure, private :: create_i4444, create_i4448, create_i4442, create_i4441, create_i4484, create_i4488, &
        create_i4422, create_i4411, create_i4844, create_i4848, create_i4884, create_i4888, create_i4222, &
        create_i4111, create_i8444, create_i8448, create_i8484, create_i8488, create_i8844, create_i8848, &
        create_i8884, own_create => create, create_i2222, create_i1111
    generic :: create => create_i4444, create_i4448, create_i4442, create_i4441, create_i4484, create_i4488, &
        create_i4422, create_i4411, create_i4844, create_i4848, create_i4884, create_i4888, create_i4222, &
        create_i4111, create_i8444, create_i8448, create_i8484, create_i8488, create_i8844, create_i8848, &
        create_i8884, own_create, create_i2222, create_i1111
    procedure :: create_serial
    procedure :: set_geometry => keep_geometry
    procedure :: destroy
  end type

  interface dw_deflcg
    module procedure deflcg_i44, deflcg_i48, deflcg_i42, deflcg_i41, deflcg_i84, deflcg, deflcg_i22, deflcg_i11, &
        deflcg_00_i44, deflcg_00_i48, deflcg_00_i42, deflcg_00_i41, deflcg_00_i84, deflcg_00_i88, deflcg_00_i22, &
        deflcg_00_i11, deflcg_01_i44, deflcg_01_i48, deflcg_01_i42, deflcg_01_i41, deflcg_01_i84, deflcg_01_i88, &
        deflcg_01_i22, deflcg_01_i11, deflcg_02_i44, deflcg_02_i48, deflcg_02_i42, deflcg_02_i41, deflcg_02_i84, &
        deflcg_02_i88, deflcg_02_i22, deflcg_02_i11, deflcg_03_i44, deflcg_03_i48, deflcg_03_i42, deflcg_03_i41, &
        deflcg_03_i84, deflcg_03_i88, deflcg_03_i22, deflcg_03_i11, deflcg_04_i44, deflcg_04_i48, deflcg_04_i42, &
        deflcg_04_i41, deflcg_04_i84, deflcg_04_i88, deflcg_04_i22, deflcg_04_i11, deflcg_05_i44, deflcg_05_i48, &
        deflcg_05_i42, deflcg_05_i41, deflcg_05_i84, deflcg_05_i88, deflcg_05_i22, deflcg_05_i11, deflcg_06_i44, &
        deflcg_06_i48, deflcg_06_i42, deflcg_06_i41, deflcg_06_i84, deflcg_06_i88, deflcg_06_i22, deflcg_06_i11, &
        deflcg_07_i44, deflcg_07_i48, deflcg_07_i42, deflcg_07_i41, deflcg_07_i84, deflcg_07_i88, deflcg_07_i22, &
        deflcg_07_i11, deflcg_10_i44, deflcg_10_i48, deflcg_10_i42, deflcg_10_i41, deflcg_10_i84, deflcg_10_i88, &
        deflcg_10_i22, deflcg_10_i11, deflcg_12_i44, deflcg_12_i48, deflcg_12_i42, deflcg_12_i41, deflcg_12_i84, &
        deflcg_12_i88, deflcg_12_i22, deflcg_12_i11, deflcg_13_i44, deflcg_13_i48, deflcg_13_i42, deflcg_13_i41, &
        deflcg_13_i84, deflcg_13_i88, deflcg_13_i22, deflcg_13_i11, deflcg_14_i44, deflcg_14_i48, deflcg_14_i42, &
        deflcg_14_i41, deflcg_14_i84, deflcg_14_i88, deflcg_14_i22, deflcg_14_i11, deflcg_15_i44, deflcg_15_i48, &
        deflcg_15_i42, deflcg_15_i41, deflcg_15_i84, deflcg_15_i88, deflcg_15_i22, deflcg_15_i11, deflcg_16_i44, &
        deflcg_16_i48, deflcg_16_i42, deflcg_16_i41, deflcg_16_i84, deflcg_16_i88, deflcg_16_i22, deflcg_16_i11, &
        deflcg_17_i44, deflcg_17_i48, deflcg_17_i42, deflcg_17_i41, deflcg_17_i84, deflcg_17_i88, deflcg_17_i22, &
        deflcg_17_i11, deflcg_20_i44, deflcg_20_i48, deflcg_20_i42, deflcg_20_i41, deflcg_20_i84, deflcg_20_i88, &
        deflcg_20_i22, deflcg_20_i11, deflcg_21_i44, deflcg_21_i48, deflcg_21_i42, deflcg_21_i41, deflcg_21_i84, &
        deflcg_21_i88, deflcg_21_i22, deflcg_21_i11, deflcg_22_i44, deflcg_22_i48, deflcg_22_i42, deflcg_22_i41, &
        deflcg_22_i84, deflcg_22_i88, deflcg_22_i22, deflcg_22_i11, deflcg_23_i44, deflcg_23_i48, deflcg_23_i42, &
        deflcg_23_i41, deflcg_23_i84, deflcg_23_i88, deflcg_23_i22, deflcg_23_i11, deflcg_30_i44, deflcg_30_i48, &
        deflcg_30_i42, deflcg_30_i41, deflcg_30_i84, deflcg_30_i88, deflcg_30_i22, deflcg_30_i11, deflcg_31_i44, &
        deflcg_31_i48, deflcg_31_i42, deflcg_31_i41, deflcg_31_i84, deflcg_31_i88, deflcg_31_i22, deflcg_31_i11, &
        deflcg_32_i44, deflcg_32_i48, deflcg_32_i42, deflcg_32_i41, deflcg_32_i84, deflcg_32_i88, deflcg_32_i22, &
        deflcg_32_i11, deflcg_33_i44, deflcg_33_i48, deflcg_33_i42, deflcg_33_i41, deflcg_33_i84, deflcg_33_i88, &
        deflcg_33_i22, deflcg_33_i11, deflcg_40_i44, deflcg_40_i48, deflcg_40_i42, deflcg_40_i41, deflcg_40_i84, &
        deflcg_40_i88, deflcg_40_i22, deflcg_40_i11, deflcg_41_i44, deflcg_41_i48, deflcg_41_i42, deflcg_41_i41, &
        deflcg_41_i84, deflcg_41_i88, deflcg_41_i22, deflcg_41_i11, deflcg_44_i44, deflcg_44_i48, deflcg_44_i42, &
        deflcg_44_i41, deflcg_44_i84, deflcg_44_i88, deflcg_44_i22, deflcg_44_i11, deflcg_50_i44, deflcg_50_i48, &
        deflcg_50_i42, deflcg_50_i41, deflcg_50_i84, deflcg_50_i88, deflcg_50_i22, deflcg_50_i11, deflcg_51_i44, &
        deflcg_51_i48, deflcg_51_i42, deflcg_51_i41, deflcg_51_i84, deflcg_51_i88, deflcg_51_i22, deflcg_51_i11, &
        deflcg_55_i44, deflcg_55_i48, deflcg_55_i42, deflcg_55_i41, deflcg_55_i84, deflcg_55_i88, deflcg_55_i22, &
        deflcg_55_i11, deflcg_60_i44, deflcg_60_i48, deflcg_60_i42, deflcg_60_i41, deflcg_60_i84, deflcg_60_i88, &
        deflcg_60_i22, deflcg_60_i11, deflcg_61_i44, deflcg_61_i48, deflcg_61_i42, deflcg_61_i41, deflcg_61_i84, &
        deflcg_61_i88, deflcg_61_i22, deflcg_61_i11, deflcg_66_i44, deflcg_66_i48, deflcg_66_i42, deflcg_66_i41, &
        deflcg_66_i84, deflcg_66_i88, deflcg_66_i22, deflcg_66_i11, deflcg_70_i44, deflcg_70_i48, deflcg_70_i42, &
        deflcg_70_i41, deflcg_70_i84, deflcg_70_i88, deflcg_70_i22, deflcg_70_i11, deflcg_71_i44, deflcg_71_i48, &
        deflcg_71_i42, deflcg_71_i41, deflcg_71_i84, deflcg_71_i88, deflcg_71_i22, deflcg_71_i11, deflcg_77_i44, &
        deflcg_77_i48, deflcg_77_i42, deflcg_77_i41, deflcg_77_i84, deflcg_77_i88, deflcg_77_i22, deflcg_77_i11, &
        dw_deflcg, dw_deflcg_00, dw_deflcg_01, dw_deflcg_02, dw_deflcg_03, dw_deflcg_04, dw_deflcg_05, dw_deflcg_06, &
        dw_deflcg_07, dw_deflcg_10, dw_deflcg_12, dw_deflcg_13, dw_deflcg_14, dw_deflcg_15, dw_deflcg_16, &
        dw_deflcg_17, dw_deflcg_20, dw_deflcg_21, dw_deflcg_22, dw_deflcg_23, dw_deflcg_30, dw_deflcg_31, &
        dw_deflcg_32, dw_deflcg_33, dw_deflcg_40, dw_deflcg_41, dw_deflcg_44, dw_deflcg_50, dw_deflcg_51, &
        dw_deflcg_55, dw_deflcg_60, dw_deflcg_61, dw_deflcg_66, dw_deflcg_70, dw_deflcg_71, dw_deflcg_77
  end interface

  interface dw_linelet_numbering
    module procedure linelet_numbering_i4444, linelet_numbering_i4448, linelet_numbering_i4442, &
        linelet_numbering_i4441, linelet_numbering_i4484, linelet_numbering_i4488, linelet_numbering_i4422, &
        linelet_numbering_i4411, linelet_numbering_i4844, linelet_numbering_i4848, linelet_numbering_i4884, &
        linelet_numbering_i4888, linelet_numbering_i4222, linelet_numbering_i4111, linelet_numbering_i8444, &
        linelet_numbering_i8448, linelet_numbering_i8484, linelet_numbering_i8488, linelet_numbering_i8844, &
        linelet_numbering_i8848, linelet_numbering_i8884, linelet_numbering, linelet_numbering_i2222, &
        linelet_numbering_i1111, linelet_numbering_0_i4444, linelet_numbering_0_i4448, linelet_numbering_0_i4442, &
        linelet_numbering_0_i4441, linelet_numbering_0_i4484, linelet_numbering_0_i4488, linelet_numbering_0_i4422, &
        linelet_numbering_0_i4411, linelet_numbering_0_i4844, linelet_numbering_0_i4848, linelet_numbering_0_i4884, &
        linelet_numbering_0_i4888, linelet_numbering_0_i4222, linelet_numbering_0_i4111, linelet_numbering_0_i8444, &
        linelet_numbering_0_i8448, linelet_numbering_0_i8484, linelet_numbering_0_i8488, linelet_numbering_0_i8844, &
        linelet_numbering_0_i8848, linelet_numbering_0_i8884, linelet_numbering_0_i8888, linelet_numbering_0_i2222, &
        linelet_numbering_0_i1111, linelet_numbering_2_i4444, linelet_numbering_2_i4448, linelet_numbering_2_i4442, &
        linelet_numbering_2_i4441, linelet_numbering_2_i4484, linelet_numbering_2_i4488, linelet_numbering_2_i4422, &
        linelet_numbering_2_i4411, linelet_numbering_2_i4844, linelet_numbering_2_i4848, linelet_numbering_2_i4884, &
        linelet_numbering_2_i4888, linelet_numbering_2_i4222, linelet_numbering_2_i4111, linelet_numbering_2_i8444, &
        linelet_numbering_2_i8448, linelet_numbering_2_i8484, linelet_numbering_2_i8488, linelet_numbering_2_i8844, &
        linelet_numbering_2_i8848, linelet_numbering_2_i8884, linelet_numbering_2_i8888, linelet_numbering_2_i2222, &
        linelet_numbering_2_i1111, linelet_numbering_3_i4444, linelet_numbering_3_i4448, linelet_numbering_3_i4442, &
        linelet_numbering_3_i4441, linelet_numbering_3_i4484, linelet_numbering_3_i4488, linelet_numbering_3_i4422, &
        linelet_numbering_3_i4411, linelet_numbering_3_i4844, linelet_numbering_3_i4848, linelet_numbering_3_i4884, &
        linelet_numbering_3_i4888, linelet_numbering_3_i4222, linelet_numbering_3_i4111, linelet_numbering_3_i8444, &
        linelet_numbering_3_i8448, linelet_numbering_3_i8484, linelet_numbering_3_i8488, linelet_numbering_3_i8844, &
        linelet_numbering_3_i8848, linelet_numbering_3_i8884, linelet_numbering_3_i8888, linelet_numbering_3_i2222, &
        linelet_numbering_3_i1111, linelet_numbering_4_i4444, linelet_numbering_4_i4448, linelet_numbering_4_i4442, &
        linelet_numbering_4_i4441, linelet_numbering_4_i4484, linelet_numbering_4_i4488, linelet_numbering_4_i4422, &
        linelet_numbering_4_i4411, linelet_numbering_4_i4844, linelet_numbering_4_i4848, linelet_numbering_4_i4884, &
        linelet_numbering_4_i4888, linelet_numbering_4_i4222, linelet_numbering_4_i4111, linelet_numbering_4_i8444, &
        linelet_numbering_4_i8448, linelet_numbering_4_i8484, linelet_numbering_4_i8488, linelet_numbering_4_i8844, &
        linelet_numbering_4_i8848, linelet_numbering_4_i8884, linelet_numbering_4_i8888, linelet_numbering_4_i2222, &
        linelet_numbering_4_i1111, linelet_numbering_5_i4444, linelet_numbering_5_i4448, linelet_numbering_5_i4442, &
        linelet_numbering_5_i4441, linelet_numbering_5_i4484, linelet_numbering_5_i4488, linelet_numbering_5_i4422, &
        linelet_numbering_5_i4411, linelet_numbering_5_i4844, linelet_numbering_5_i4848, linelet_numbering_5_i4884, &
        linelet_numbering_5_i4888, linelet_numbering_5_i4222, linelet_numbering_5_i4111, linelet_numbering_5_i8444, &
        linelet_numbering_5_i8448, linelet_numbering_5_i8484, linelet_numbering_5_i8488, linelet_numbering_5_i8844, &
        linelet_numbering_5_i8848, linelet_numbering_5_i8884, linelet_numbering_5_i8888, linelet_numbering_5_i2222, &
        linelet_numbering_5_i1111, linelet_numbering_6_i4444, linelet_numbering_6_i4448, linelet_numbering_6_i4442, &
        linelet_numbering_6_i4441, linelet_numbering_6_i4484, linelet_numbering_6_i4488, linelet_numbering_6_i4422, &
        linelet_numbering_6_i4411, linelet_numbering_6_i4844, linelet_numbering_6_i4848, linelet_numbering_6_i4884, &
        linelet_numbering_6_i4888, linelet_numbering_6_i4222, linelet_numbering_6_i4111, linelet_numbering_6_i8444, &
        linelet_numbering_6_i8448, linelet_numbering_6_i8484, linelet_numbering_6_i8488, linelet_numbering_6_i8844, &
        linelet_numbering_6_i8848, linelet_numbering_6_i8884, linelet_numbering_6_i8888, linelet_numbering_6_i2222, &
        linelet_numbering_6_i1111, linelet_numbering_7_i4444, linelet_numbering_7_i4448, linelet_numbering_7_i4442, &
        linelet_numbering_7_i4441, linelet_numbering_7_i4484, linelet_numbering_7_i4488, linelet_numbering_7_i4422, &
        linelet_numbering_7_i4411, linelet_numbering_7_i4844, linelet_numbering_7_i4848, linelet_numbering_7_i4884, &
        linelet_numbering_7_i4888, linelet_numbering_7_i4222, linelet_numbering_7_i4111, linelet_numbering_7_i8444, &
        linelet_numbering_7_i8448, linelet_numbering_7_i8484, linelet_numbering_7_i8488, linelet_numbering_7_i8844, &
        linelet_numbering_7_i8848, linelet_numbering_7_i8884, linelet_numbering_7_i8888, linelet_numbering_7_i2222, &
        linelet_numbering_7_i1111, dw_linelet_numbering
  end interface

contains

  ! ---- The context, and the host's matrix

  ! Makes the layout. Neighbour k is rank `neights(k)`, and shares `bound_perm(bound_size(k):bound_size(k + 1) - 1)`.
  ! A rank with no nodes needs no lists. `options` are added to those of every solver. Of them,
  ! `interface=jacobi` also holds for the sweep and the linelets.
  recursive subroutine create(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(as8), intent(in) :: npoin
    integer(as8), intent(in), optional :: neights(:), bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(i8) :: none(0)
    integer :: status
    call self%create_serial(options)
    if (present(neights) .and. present(bound_size) .and. present(bound_perm)) then
      call self%layout%create_neighbours(comm, npoin, neights, bound_size, bound_perm, status)
    else if (present(neights) .and. npoin > 0) then
      ! Neighbours without their lists are refused.
      call self%layout%create_neighbours(comm, npoin, neights, none, none, status)
    else
      call self%layout%create_neighbours(comm, npoin, none, none, none, status)
    end if
    if (status == DW_OK) call self%ranks%create_neighbours(comm, 1, none, none, none, status)
    call finish(int(status, c_int), stat)
  end subroutine

  recursive subroutine create_i4444(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:), bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_size_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), neights_, bound_size_, bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i4448(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:), bound_size(:)
    integer(i8), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_size_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    call create(self, comm, int(npoin, i8), neights_, bound_size_, bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i4442(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:), bound_size(:)
    integer(i2), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_size_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    call create(self, comm, int(npoin, i8), neights_, bound_size_, widen(bound_perm), options, stat)
  end subroutine

  recursive subroutine create_i4441(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:), bound_size(:)
    integer(i1), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_size_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    call create(self, comm, int(npoin, i8), neights_, bound_size_, widen(bound_perm), options, stat)
  end subroutine

  recursive subroutine create_i4484(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:)
    integer(i8), intent(in) :: bound_size(:)
    integer(i4), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    call create(self, comm, int(npoin, i8), neights_, bound_size, widen(bound_perm), options, stat)
  end subroutine

  recursive subroutine create_i4488(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:)
    integer(i8), intent(in) :: bound_size(:)
    integer(i8), intent(in), optional :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    call create(self, comm, int(npoin, i8), neights_, bound_size, bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i4422(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:)
    integer(i2), intent(in) :: bound_size(:)
    integer(i2), intent(in), optional :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), neights_, widen(bound_size), bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i4411(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i4), intent(in), optional :: neights(:)
    integer(i1), intent(in) :: bound_size(:)
    integer(i1), intent(in), optional :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), neights_, widen(bound_size), bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i4844(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i8), intent(in) :: neights(:)
    integer(i4), intent(in) :: bound_size(:)
    integer(i4), intent(in), optional :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: bound_perm_(:)
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), neights, widen(bound_size), bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i4848(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i8), intent(in) :: neights(:)
    integer(i4), intent(in) :: bound_size(:)
    integer(i8), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, int(npoin, i8), neights, widen(bound_size), bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i4884(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i8), intent(in) :: neights(:)
    integer(i8), intent(in), optional :: bound_size(:)
    integer(i4), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, int(npoin, i8), neights, bound_size, widen(bound_perm), options, stat)
  end subroutine

  recursive subroutine create_i4888(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i8), intent(in) :: neights(:)
    integer(i8), intent(in), optional :: bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, int(npoin, i8), neights, bound_size, bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i4222(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i2), intent(in) :: neights(:)
    integer(i2), intent(in), optional :: bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: bound_size_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), widen(neights), bound_size_, bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i4111(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i4), intent(in) :: npoin
    integer(i1), intent(in) :: neights(:)
    integer(i1), intent(in), optional :: bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: bound_size_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), widen(neights), bound_size_, bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i8444(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i4), intent(in) :: neights(:)
    integer(i4), intent(in), optional :: bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: bound_size_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, npoin, widen(neights), bound_size_, bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i8448(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i4), intent(in) :: neights(:)
    integer(i4), intent(in), optional :: bound_size(:)
    integer(i8), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: bound_size_(:)
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    call create(self, comm, npoin, widen(neights), bound_size_, bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i8484(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i4), intent(in) :: neights(:)
    integer(i8), intent(in) :: bound_size(:)
    integer(i4), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, npoin, widen(neights), bound_size, widen(bound_perm), options, stat)
  end subroutine

  recursive subroutine create_i8488(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i4), intent(in) :: neights(:)
    integer(i8), intent(in) :: bound_size(:)
    integer(i8), intent(in), optional :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, npoin, widen(neights), bound_size, bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i8844(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i8), intent(in), optional :: neights(:)
    integer(i4), intent(in) :: bound_size(:)
    integer(i4), intent(in), optional :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: bound_perm_(:)
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, npoin, neights, widen(bound_size), bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i8848(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i8), intent(in), optional :: neights(:)
    integer(i4), intent(in) :: bound_size(:)
    integer(i8), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, npoin, neights, widen(bound_size), bound_perm, options, stat)
  end subroutine

  recursive subroutine create_i8884(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i8), intent(in) :: npoin
    integer(i8), intent(in), optional :: neights(:), bound_size(:)
    integer(i4), intent(in) :: bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    call create(self, comm, npoin, neights, bound_size, widen(bound_perm), options, stat)
  end subroutine

  recursive subroutine create_i2222(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i2), intent(in) :: npoin
    integer(i2), intent(in), optional :: neights(:), bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_size_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), neights_, bound_size_, bound_perm_, options, stat)
  end subroutine

  recursive subroutine create_i1111(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(i1), intent(in) :: npoin
    integer(i1), intent(in), optional :: neights(:), bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(as8), allocatable :: neights_(:)
    integer(as8), allocatable :: bound_size_(:)
    integer(as8), allocatable :: bound_perm_(:)
    if (present(neights)) allocate (neights_, source=widen(neights))
    if (present(bound_size)) allocate (bound_size_, source=widen(bound_size))
    if (present(bound_perm)) allocate (bound_perm_, source=widen(bound_perm))
    call create(self, comm, int(npoin, i8), neights_, bound_size_, bound_perm_, options, stat)
  end subroutine

  ! In place of `create`, for a run without MPI.
  recursive subroutine create_serial(self, options)
    class(dw_context), intent(inout) :: self
    character(*), intent(in), optional :: options
    call self%destroy()
    self%interface = ''
    if (.not. present(options)) return
    self%options = trim(options)
    if (asks_for_jacobi(options)) self%interface = ' interface=jacobi'
  end subroutine

  ! As in all options, blanks round the sign and case do not matter, and the last setting wins.
  recursive logical function asks_for_jacobi(options)
    character(*), intent(in) :: options
    character(len(options)) :: plain
    integer :: k, length, code
    plain = ''
    length = 0
    do k = 1, len(options)
      code = iachar(options(k:k))
      if (code <= iachar(' ')) cycle
      length = length + 1
      plain(length:length) = achar(code + merge(32, 0, code >= iachar('A') .and. code <= iachar('Z')))
    end do
    asks_for_jacobi = index(plain, 'interface=jacobi', back=.true.) > index(plain, 'interface=assembled', back=.true.)
  end function

  ! Makes linelets follow the mesh and the flow, from the next kernel on. `coord` and `advec` are `(ndime, npoin)`.
  ! This call is not collective, and a master may skip it.
  recursive subroutine keep_geometry(self, coord, advec)
    class(dw_context), intent(inout) :: self
    real(dp), intent(in), optional :: coord(:, :), advec(:, :)
    if (present(coord)) self%coord = coord
    if (present(advec)) self%advec = advec
    self%has_news = .true.
  end subroutine

  recursive subroutine forget_matrix(self)
    type(dw_context), intent(inout) :: self
    integer :: k
    do k = 1, size(self%solvers)
      call self%solvers(k)%solver%destroy()
      self%solvers(k)%method = ''
    end do
    self%last%handle = c_null_ptr
    call self%sweep%destroy()
    call self%linelets%destroy()
    call self%a%destroy()
    self%nbvar = 0
    self%has_coord = .false.
    self%has_advec = .false.
    self%has_groups = .false.
    self%has_news = allocated(self%coord) .or. allocated(self%advec)
  end subroutine

  ! Releases all that the context holds.
  recursive subroutine destroy(self)
    class(dw_context), intent(inout) :: self
    if (allocated(self%options)) deallocate (self%options)
    if (allocated(self%coord)) deallocate (self%coord)
    if (allocated(self%advec)) deallocate (self%advec)
    call forget_matrix(self)
    call self%layout%destroy()
    call self%ranks%destroy()
  end subroutine

  ! Whether `mine` holds on any rank. Should the vote fail, so does the collective call that follows it.
  recursive logical function on_any_rank(self, mine) result(holds)
    type(dw_context), intent(in) :: self
    logical, intent(in) :: mine
    integer :: ignored
    holds = mine
    if (c_associated(self%ranks%handle)) holds = self%ranks%dot([merge(1.0_dp, 0.0_dp, mine)], [1.0_dp], 1, ignored) > 0
  end function

  ! These give null for a null pointer.
  recursive type(c_ptr) function address(array)
    real(dp), intent(in), optional, target :: array(*)
    address = c_null_ptr
    if (present(array)) address = c_loc(array)
  end function

  recursive type(c_ptr) function values_at(array) result(first)
    real(dp), intent(in), optional, target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DIR$ IGNORE_TKR (r) array
    first = c_null_ptr
    if (present(array)) first = c_loc(array)
  end function

  recursive type(c_ptr) function indices_at(array) result(first)
    integer, intent(in), optional, target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DIR$ IGNORE_TKR (tkr) array
    first = c_null_ptr
    if (present(array)) first = c_loc(array)
  end function

  ! The array that starts at an element, for a dummy argument of assumed size.
  recursive subroutine point_from(element, array)
    real(dp), intent(in), target :: element
    real(dp), intent(out), pointer, contiguous :: array(:)
    type(c_ptr) :: first
    first = c_loc(element)
    call c_f_pointer(first, array, [1])
  end subroutine

  ! Copies indices of either kind, up to the first that is not from 1 to `most`; the library refuses that one. Indices
  ! count from 1 and fit 4 bytes, so their first 8 bytes are one such index only if they are of the 8-byte kind.
  recursive subroutine copy_indices(from, most, indices)
    type(c_ptr), intent(in) :: from
    integer(i8), intent(in) :: most
    integer(i4), intent(out) :: indices(:)
    integer(i4), pointer :: words(:)
    integer(i8) :: k, first
    logical :: is_wide
    indices = 0
    if (size(indices) == 0 .or. .not. c_associated(from)) return
    call c_f_pointer(from, words, [2*size(indices, kind=i8)])
    is_wide = words(1) == 0 .and. transfer(1_i8, 0_i4) == 0
    if (size(indices) > 1) then
      first = transfer(words(:2), first)
      is_wide = first >= 1 .and. first <= huge(words)
    end if
    do k = 1, size(indices, kind=i8)
      indices(k) = words(k)
      if (is_wide) indices(k) = short(transfer([words(2*k - 1), words(2*k)], first))
      if (indices(k) < 1 .or. indices(k) > most) exit
    end do
  end subroutine

  recursive integer(c_int) function create_matrix(self, nodes, nbvar, an, ja, ia) result(status)
    type(dw_context), intent(inout) :: self
    integer(i8), intent(in) :: nodes, nbvar
    type(c_ptr), intent(in) :: an, ja, ia
    integer(i4), allocatable, target :: rows(:), columns(:)
    integer(i8) :: n, entries
    call forget_matrix(self)
    n = max(nodes, 0_i8)
    allocate (rows(n + 1), source=1_i4)
    if (n > 0) call copy_indices(ia, huge(rows) - 1_i8, rows)
    ! Offsets that the library will refuse do not measure `ja`.
    entries = 0
    if (rows(1) == 1 .and. all(rows(2:) >= rows(:n)) .and. all(rows < huge(rows))) entries = rows(n + 1) - 1
    allocate (columns(entries + 1), source=0_i4)
    call copy_indices(ja, n, columns(:entries))
    status = c_matrix_create_csr(self%layout%handle, nodes, short(nbvar), 1_c_int, c_loc(rows), c_loc(columns), an, &
      c_null_char, self%a%handle)
    self%nbvar = nbvar
  end function

  ! Gives the library the host's matrix, and any new geometry.
  recursive integer(c_int) function take(self, nbnodes, nbvar, an, ja, ia, same_values) result(status)
    type(dw_context), intent(inout) :: self
    class(*), intent(in) :: nbnodes, nbvar
    type(c_ptr), intent(in) :: an, ja, ia
    logical, intent(in), optional :: same_values
    logical :: is_same, fits
    if (self%nbvar /= long(nbvar) .or. .not. c_associated(self%a%handle)) then
      status = create_matrix(self, long(nbnodes), long(nbvar), an, ja, ia)
      if (status == DW_OK) status = pass_geometry(self)
      return
    end if
    ! Another count of nodes is another pattern, and is refused.
    fits = self%a%get_int('nodes') == long(nbnodes)
    is_same = .false.
    if (present(same_values)) is_same = same_values
    status = DW_OK
    if (on_any_rank(self, self%has_news .or. .not. fits)) then
      if (on_any_rank(self, .not. fits)) is_same = .false.
      status = pass_geometry(self)
    end if
    if (status == DW_OK .and. .not. is_same) status = c_matrix_update_values(self%a%handle, merge(an, c_null_ptr, fits))
  end function

  ! A master has made no call about the mesh, so it learns here what the other ranks have.
  recursive integer(c_int) function pass_geometry(self) result(status)
    type(dw_context), intent(inout) :: self
    real(dp), allocatable :: none(:, :)
    logical :: has_nodes, has_coord, has_advec
    integer :: stat
    has_nodes = self%a%get_int('nodes') > 0
    has_coord = on_any_rank(self, has_nodes .and. allocated(self%coord))
    has_advec = on_any_rank(self, has_nodes .and. allocated(self%advec))
    stat = DW_OK
    if (has_coord .or. has_advec) then
      if (has_nodes) call self%a%set_geometry(self%coord, self%advec, stat)
      if (.not. has_nodes) call self%a%set_geometry(none, stat=stat)
    end if
    status = int(stat, c_int)
    if (status /= DW_OK) return
    if (has_advec .neqv. self%has_advec) call self%sweep%destroy()
    self%has_coord = has_coord
    self%has_advec = has_advec
    self%has_news = .false.
  end function

  recursive character(10) function flow_order(self)
    type(dw_context), intent(in) :: self
    flow_order = merge('streamline', 'downwind  ', self%has_advec)
  end function

  ! yy = A xx, summed over the interface.
  recursive subroutine dw_bcsrax(context, nbnodes, nbvar, an, ja, ia, xx, yy, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), intent(in), optional, target :: xx(*)
    real(dp), intent(inout), optional, target :: yy(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = c_matrix_multiply(context%a%handle, address(xx), address(yy))
    call finish(status, stat)
  end subroutine

  ! Sums `xx` over the interface.
  recursive subroutine dw_assemble(context, nbnodes, nbvar, xx, stat)
    type(dw_context), intent(in) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(inout), optional :: xx(*)
    integer, intent(out), optional :: stat
    real(dp) :: none(0)
    if (.not. c_associated(context%layout%handle)) then
      call finish(0_c_int, stat)
    else if (present(xx)) then
      call context%layout%assemble(xx(:long(nbnodes)*long(nbvar)), int(long(nbvar)), stat)
    else
      call context%layout%assemble(none, int(long(nbvar)), stat)
    end if
  end subroutine

  ! ---- Krylov solvers

  ! Solves with the matrix that the context holds. xx is the first guess.
  recursive integer(c_int) function solve(self, method, idprecon, maxiter, eps, bb, xx) result(status)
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
  recursive subroutine conclude(self, status, stat, iterations, initial_residual, final_residual)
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

  ! GMRES, restarted every `kryldim` steps.
  recursive subroutine dw_gmrpls(context, nbnodes, nbvar, idprecon, maxiter, kryldim, eps, an, ja, ia, bb, xx, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter, kryldim
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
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

  ! BiCGSTAB.
  recursive subroutine dw_bcgpls(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, same_values, &
      stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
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

  ! Conjugate gradients.
  recursive subroutine dw_cgrpls(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, same_values, &
      stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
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

  ! Deflated conjugate gradients: on aggregates, or on the groups `lgrou`, counted over all ranks, with 0 for none. The
  ! groups are read at the first call that has them.
  recursive subroutine deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
      stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(as8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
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

  recursive subroutine deflcg_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, widen(lgrou), same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_00_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_01_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_02_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_03_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_04_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_05_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_06_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: bb_(:)
    call point_from(bb, bb_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_07_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: bb_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(bb, bb_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb_, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_10_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_12_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_13_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_14_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_15_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_16_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_17_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_20_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_21_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_22_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_23_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_30_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_31_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_32_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_33_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_40_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_41_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_44_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_50_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_51_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_55_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_60_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_61_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_66_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_70_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: xx_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call point_from(xx, xx_)
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_71_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i4), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i48(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i8), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i42(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i2), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i1), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), &
        same_values, stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i84(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i4), intent(in) :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, widen(lgrou), same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i88(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i8), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    call deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i2), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine deflcg_77_i11(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    integer(i1), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: an, ja, ia
    !DIR$ IGNORE_TKR (r) an, (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    if (present(lgrou)) allocate (lgrou_, source=widen(lgrou))
    call deflcg(context, int(nbnodes, i8), nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou_, same_values, &
        stat, iterations, initial_residual, final_residual)
  end subroutine

  ! What `procedure(dw_deflcg)` names. A call through it is not generic, so it takes arrays of any rank. The rank of
  ! `bb` only keeps generic calls away, since gfortran cannot pass a component to its polymorphic list.
  recursive subroutine dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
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

  recursive subroutine dw_deflcg_00(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(an, an_)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_01(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_02(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_03(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_04(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_05(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_06(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_07(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an_, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_10(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_12(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_13(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_14(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_15(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_16(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_17(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_20(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_21(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_22(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_23(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_30(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_31(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_32(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_33(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_40(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_41(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_44(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_50(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_51(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_55(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_60(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_61(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_66(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_70(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: xx_(:)
    call point_from(xx, xx_)
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx_, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_71(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), optional, target :: xx(*)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  recursive subroutine dw_deflcg_77(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, &
      same_values, stat, iterations, initial_residual, final_residual)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar, idprecon, maxiter
    real(dp), intent(in) :: eps
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    real(dp), intent(in), target :: bb(1, 1, 1, 1, 1, 1, 1, *)
    real(dp), intent(inout), target :: xx(1, 1, 1, 1, 1, 1, *)
    class(*), intent(in), optional :: lgrou(:)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    class(*), intent(inout), optional :: iterations
    real(dp), intent(inout), optional :: initial_residual, final_residual
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call dw_deflcg(context, nbnodes, nbvar, idprecon, maxiter, eps, an, ja, ia, bb, xx, lgrou, same_values, stat, &
        iterations, initial_residual, final_residual)
  end subroutine

  ! ---- Sweeps and linelets

  ! One Gauss-Seidel sweep along the flow, from zero: it solves (D + L) xx = bb.
  recursive subroutine dw_bcsrgs(context, nbnodes, nbvar, an, ja, ia, bb, xx, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. .not. c_associated(context%sweep%handle)) call context%sweep%create(context%a, &
      'gauss-seidel(order='//trim(flow_order(context))//')'//context%interface, stat=status)
    if (status == DW_OK) status = c_preconditioner_apply(context%sweep%handle, address(bb), address(xx))
    call finish(int(status, c_int), stat)
  end subroutine

  ! Numbers the nodes along the flow, or in another `order`: `permr(old)` is new, `invpr(new)` is old, and
  ! `lgrou(old)` is the node's linelet.
  recursive subroutine linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, &
      stat)
    type(dw_context), intent(inout) :: context
    integer(as8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    type(dw_permutation) :: permutation
    integer :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. present(order)) call permutation%create(context%a, order, status)
    if (status == DW_OK .and. .not. present(order)) call permutation%create(context%a, flow_order(context), status)
    if (status == DW_OK .and. present(invpr)) call permutation%get(new_to_old=invpr, stat=status)
    if (status == DW_OK .and. present(permr)) call permutation%get(old_to_new=permr, stat=status)
    if (status == DW_OK .and. present(lgrou)) call permutation%get(line_of_node=lgrou, stat=status)
    call permutation%destroy()
    call finish(int(status, c_int), stat)
  end subroutine

  recursive subroutine linelet_numbering_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_0_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_0_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_0_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr, invpr, lgrou, order, same_values, &
        stat)
  end subroutine

  recursive subroutine linelet_numbering_0_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_0_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_0_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_0_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    real(dp), pointer, contiguous :: an_(:)
    call point_from(an, an_)
    call linelet_numbering(context, nbnodes, nbvar, an_, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_0_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_0_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    real(dp), pointer, contiguous :: an_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call point_from(an, an_)
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an_, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_2_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_2_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_2_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_2_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_2_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_2_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_2_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_2_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_2_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_3_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_3_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_3_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_3_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_3_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_3_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_3_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_3_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_3_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_4_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_4_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_4_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_4_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_4_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_4_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_4_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_4_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_4_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_5_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_5_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_5_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_5_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_5_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_5_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_5_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_5_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_5_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_6_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_6_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_6_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_6_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_6_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_6_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_6_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_6_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_6_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_7_i4442(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i2), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4441(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:), invpr(:)
    integer(i1), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_7_i4422(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i2), intent(inout) :: invpr(:)
    integer(i2), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4411(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout), optional :: permr(:)
    integer(i1), intent(inout) :: invpr(:)
    integer(i1), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, &
        stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_7_i4884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, &
        stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout) :: permr(:)
    integer(i8), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_7_i4222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout) :: permr(:)
    integer(i2), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i4111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i4), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout) :: permr(:)
    integer(i1), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i8444(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i8448(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i4), intent(inout), optional :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr_, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_7_i8484(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou_, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i8488(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i4), intent(inout) :: permr(:)
    integer(i8), intent(inout) :: invpr(:)
    integer(i8), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    allocate (permr_, source=room_in(permr, huge(permr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr_, invpr, lgrou, order, same_values, stat)
    permr(:size(permr_)) = int(permr_, kind(permr))
  end subroutine

  recursive subroutine linelet_numbering_7_i8844(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i4), intent(inout), optional :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou_, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i8848(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:)
    integer(i4), intent(inout) :: invpr(:)
    integer(i8), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: invpr_(:)
    allocate (invpr_, source=room_in(invpr, huge(invpr)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr_, lgrou, order, same_values, stat)
    invpr(:size(invpr_)) = int(invpr_, kind(invpr))
  end subroutine

  recursive subroutine linelet_numbering_7_i8884(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:)
    integer(i4), intent(inout) :: lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: lgrou_(:)
    allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou_, order, same_values, stat)
    lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i8888(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    call linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
  end subroutine

  recursive subroutine linelet_numbering_7_i2222(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i2), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i2), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  recursive subroutine linelet_numbering_7_i1111(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(i1), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    integer(i1), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    integer(as8), allocatable :: permr_(:)
    integer(as8), allocatable :: invpr_(:)
    integer(as8), allocatable :: lgrou_(:)
    if (present(permr)) allocate (permr_, source=room_in(permr, huge(permr)))
    if (present(invpr)) allocate (invpr_, source=room_in(invpr, huge(invpr)))
    if (present(lgrou)) allocate (lgrou_, source=room_in(lgrou, huge(lgrou)))
    call linelet_numbering(context, int(nbnodes, i8), nbvar, an, ja, ia, permr_, invpr_, lgrou_, order, same_values, &
        stat)
    if (present(permr)) permr(:size(permr_)) = int(permr_, kind(permr))
    if (present(invpr)) invpr(:size(invpr_)) = int(invpr_, kind(invpr))
    if (present(lgrou)) lgrou(:size(lgrou_)) = int(lgrou_, kind(lgrou))
  end subroutine

  ! What `procedure(dw_linelet_numbering)` names, as for dw_deflcg.
  recursive subroutine dw_linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, &
      same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    class(*), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(i8), allocatable :: new(:), old(:), line(:)
    if (present(permr)) allocate (new, source=widen(permr))
    if (present(invpr)) allocate (old, source=widen(invpr))
    if (present(lgrou)) allocate (line, source=widen(lgrou))
    call linelet_numbering(context, long(nbnodes), nbvar, an, ja, ia, new, old, line, order, same_values, stat)
    if (present(permr)) call store_each('permr', new, permr)
    if (present(invpr)) call store_each('invpr', old, invpr)
    if (present(lgrou)) call store_each('lgrou', line, lgrou)
  end subroutine

  recursive subroutine store_each(name, numbers, list)
    character(*), intent(in) :: name
    integer(i8), intent(in) :: numbers(:)
    class(*), intent(inout) :: list(:)
    integer(i8) :: k
    do k = 1, size(numbers, kind=i8)
      call store(name, numbers(k), list(k))
    end do
  end subroutine

  recursive integer(c_int) function find_linelets(self, order) result(status)
    type(dw_context), intent(inout) :: self
    character(*), intent(in), optional :: order
    type(dw_permutation) :: lines
    integer :: stat
    if (present(order)) then
      call lines%create(self%a, order, stat)
    else
      call lines%create(self%a, merge('anisotropy', 'coupling  ', self%has_coord), stat)
    end if
    if (stat == DW_OK) call self%linelets%create(self%a, 'line-jacobi'//self%interface, lines, stat)
    call lines%destroy()
    status = int(stat, c_int)
  end function

  ! Finds the linelets across stretched cells, or those of another `order`, and keeps them in the context.
  recursive subroutine dw_linelet_setup(context, nbnodes, nbvar, an, ja, ia, order, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = find_linelets(context, order)
    call finish(status, stat)
  end subroutine

  ! Factors the tridiagonal part of each linelet. It finds the linelets first, if the context has none.
  recursive subroutine dw_linelet_factor(context, nbnodes, nbvar, an, ja, ia, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DEC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    !DIR$ IGNORE_TKR (tkr) ja, (tkr) ia
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. .not. c_associated(context%linelets%handle)) status = find_linelets(context)
    if (status == DW_OK) status = c_preconditioner_set_up(context%linelets%handle)
    call finish(status, stat)
  end subroutine

  ! Solves along the linelets, for the matrix that the context was given last.
  recursive subroutine dw_linelet_solve(context, nbnodes, nbvar, bb, xx, stat)
    type(dw_context), intent(in) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional :: bb(*)
    real(dp), intent(inout), optional :: xx(*)
    integer, intent(out), optional :: stat
    real(dp) :: none(0, 2)
    if (present(bb) .and. present(xx)) then
      call context%linelets%apply(bb(:long(nbnodes)*long(nbvar)), xx(:long(nbnodes)*long(nbvar)), stat)
    else
      call context%linelets%apply(none(:, 1), none(:, 2), stat)
    end if
  end subroutine

end module
