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

  !> Holds the layout, and what has been learnt from one pattern. `context%last` is the `dw_solver` of the last solve.
  !> It belongs to the context.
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
    generic :: create => create
    procedure :: create_serial
    procedure :: set_geometry => keep_geometry
    procedure :: destroy
  end type

  interface dw_deflcg
    module procedure deflcg, dw_deflcg
  end interface

  interface dw_linelet_numbering
    module procedure linelet_numbering, dw_linelet_numbering
  end interface

contains

  include 'alya_context.f90'

  include 'alya_solvers.f90'

  include 'alya_sweeps.f90'

end module
