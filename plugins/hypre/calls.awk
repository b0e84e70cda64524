# awk -f calls.awk calls.txt [NAMES]: writes hypre's functions, for C and Fortran, as calls.txt describes them.
# NAMES lists the functions of a real hypre, one to a line. Those that the table lacks are written too, and end the job.

BEGIN {
  # The public names of C and Fortran, and the private ones that may take a handle.
  guarded = "^(HYPRE_|hypre_([a-z0-9_]*_$|.*(Struct|Par|IJ|MG|PCG|GMRES|BiCG)))"
  handle_types("g", "Grid", "GRID")
  handle_types("t", "Stencil", "STENCIL")
  handle_types("m", "StructMatrix", "STRUCT_MATRIX")
  handle_types("v", "Vector", "STRUCT_VECTOR")
  handle_types("M", "IJMatrix", "IJ_MATRIX")
  handle_types("V", "Vector", "IJ_VECTOR")
  handle_types("A", "Matrix", "STRUCT_MATRIX | IJ_MATRIX")
  handle_types("X", "Vector", "STRUCT_VECTOR | IJ_VECTOR")
  handle_types("O", "void", "IJ_MATRIX | IJ_VECTOR")
  handle_types("s", "Solver", "SOLVER")
  types("h", "void *", "void **", "*")
  types("c", "MPI_Comm ", "MPI_Fint *", "communicator")
  types("i", "int ", "int *", "*")
  types("r", "double ", "double *", "*")
  types("I", "int *", "int *", "")
  types("R", "double *", "double *", "")
  types("H", "void **", "void **", "")
  types("T", "char *", "char *", "")
  types("f", "void *", "", "")
  types("n", "", "int *", "")
  print "/* calls.awk writes this file from calls.txt. */"
  print "#include \"plugin.h\""
  print "#pragma GCC diagnostic ignored \"-Wunused-parameter\""
  print "#define EXPORTED __attribute__((visibility(\"default\")))"
  print "#define CORNERS(...) (const int *const[]){__VA_ARGS__}"
  print "const char guarded_names[] = \"" guarded "\";"
  print "static MPI_Comm communicator(const MPI_Fint *comm) { check_mpi(); return MPI_Comm_f2c(*comm); }"
}

# How an argument is declared in C and in Fortran, and how the second becomes the first.
function types(letter, in_c, in_fortran, conversion) {
  c_type[letter] = in_c
  fortran_type[letter] = in_fortran
  from_fortran[letter] = conversion
}

function handle_types(letter, type, tags) {
  types(letter, type " *", "void **", "*")
  tags_of[letter] = tags
}

function joined(list, item) { return list == "" ? item : list ", " item }

function is_new(name) { return !defined[name]++ }

# hypre cuts most Fortran names at 31 characters, leaves some whole, and shortens others by hand.
function write_fortran(prefix, call, parameters, body,    prefixes, calls, p, c, name) {
  split(tolower(prefix), prefixes, "/")
  split(tolower(call), calls, "/")
  for (p in prefixes) for (c in calls) {
    name = "hypre_" prefixes[p] calls[c]
    if (is_new(name "_")) print "EXPORTED void " name "_(" parameters ") { " body " }"
    name = substr(name, 1, 31)
    if (is_new(name "_")) print "EXPORTED void " name "_(" parameters ") { " body " }"
  }
}

function c_name(prefix, call) {
  sub(/\/.*/, "", prefix)
  sub(/\/.*/, "", call)
  return "HYPRE_" prefix call
}

function serve(prefix, call, letters, action,    name, k, letter, argument, in_c, in_fortran, passed, checks) {
  name = c_name(prefix, call)
  if (letters == "-") letters = ""
  for (k = 1; k <= length(letters); k++) {
    letter = substr(letters, k, 1)
    argument = "a" k
    if (fortran_type[letter] != "") in_fortran = joined(in_fortran, fortran_type[letter] argument)
    if (c_type[letter] == "") continue
    in_c = joined(in_c, c_type[letter] argument)
    passed = joined(passed, letter == "f" ? "NULL" : from_fortran[letter] "(" argument ")")
    if (letter == "c") checks = checks " check_mpi();"
    if (letter in tags_of && call ~ /Destroy/) checks = checks " if (!" argument ") return error_flag;"
    if (letter in tags_of) checks = checks " if (!is_handle(" argument ", " tags_of[letter] ", " k ")) return error_flag;"
  }
  gsub(/\$/, "a", action)
  if (action !~ /^return/) action = action "; return error_flag"
  if (!is_new(name)) fail(name " stands twice")
  print "EXPORTED int " name "(" (in_c == "" ? "void" : in_c) ") { current_call = \"" name "\";" checks " " action "; }"
  write_fortran(prefix, call, joined(in_fortran, "int *result"), "current_call = \"" name "\"; *result = " name "(" passed ");")
}

# A C caller's arguments need no declaration, since none is read. A Fortran caller's must be counted, to find the last.
function ignore(prefix, call, count,    name, k, parameters) {
  name = c_name(prefix, call)
  if (!is_new(name)) fail(name " stands twice")
  print "EXPORTED int " name "(void) { static IgnoredCall call = {.name = \"" name "\"}; note_ignored(&call); return error_flag; }"
  for (k = 1; k <= count; k++) parameters = joined(parameters, "void *a" k)
  write_fortran(prefix, call, joined(parameters, "int *result"), "*result = " name "();")
}

function fail(message) {
  print FILENAME ":" FNR ": " message > "/dev/stderr"
  exit 1
}

NR != FNR {
  if ($1 ~ guarded && is_new($1)) print "EXPORTED void " $1 "(void) { refuse(\"" $1 "\"); }"
  next
}

/^#/ || NF == 0 { next }

$1 == "group" {
  name = $2
  $1 = $2 = ""
  groups[name] = groups[name] $0
  next
}

$1 == "for" {
  members = ""
  for (k = 2; k <= NF; k++) members = members " " ($k in groups ? groups[$k] : $k)
  n_prefixes = split(members, prefixes, " ")
  if (prefixes[1] == "-") prefixes[1] = "/"
  next
}

$1 == "ignore" {
  for (p = 1; p <= n_prefixes; p++) for (k = 3; k <= NF; k++) ignore(prefixes[p], $k, $2)
  next
}

{
  action = $0
  sub(/^ *[^ ]+ +[^ ]+ */, "", action)
  for (p = 1; p <= n_prefixes; p++) serve(prefixes[p], $1, $2, action)
}
