#include "equation.H"

#include <algorithm>
#include <cctype>
#include <cstdio>

#include "polyMesh.H"

namespace Foam::downwind {
namespace {

// The entries lack some couplings when they serve as a preconditioner, so more than a digit of them is wasted.
constexpr StoppingRule preconditionerRule{false, 0.1, 0, 0, 5};

// Products that differ by less than this share of the diagonal's terms differ by rounding.
constexpr double roundingShare = 1e-12;

std::string text(const StoppingRule &rule) {
  char words[200];
  std::snprintf(words, sizeof words,
                "norm=%s relative-to=initial rtol=%.17g atol=%.17g min-iterations=%lld max-iterations=%lld",
                rule.normalised ? "openfoam" : "l1", rule.rtol, rule.atol, static_cast<long long>(rule.minIterations),
                static_cast<long long>(rule.maxIterations));
  return words;
}

// A name that a shell accepts in DOWNWIND_OPTIONS_<NAME>.
std::string nameOption(std::string field) {
  std::replace_if(
      field.begin(), field.end(), [](unsigned char c) { return !std::isalnum(c); }, '_');
  return "name=\"" + field + "\" ";
}

}  // namespace

// OpenFOAM's own solvers return their last iterate, even if its residual has risen.
Solver::Solver(const dw_matrix *matrix, dw_preconditioner *preconditioner, const std::string &options,
               const StoppingRule &rule)
    : rule_(rule) {
  dw_solver *solver = nullptr;
  check(dw_solver_create(matrix, preconditioner, ("iterate=last " + options + " " + text(rule)).c_str(), &solver));
  handle_.reset(solver);
}

void Solver::setRule(const StoppingRule &rule) {
  if (rule.tied() == rule_.tied()) return;
  check(dw_solver_set_options(handle(), text(rule).c_str()));
  rule_ = rule;
}

int Solver::solve(const scalarField &b, scalarField &x) {
  const int status = dw_solver_solve(handle(), b.cdata(), x.data());
  if (status != DW_OK && status != DW_MAX_ITERATIONS && status != DW_STAGNATED) fail(status);
  return status;
}

label Solver::count(const char *name) const {
  int64_t value = 0;
  dw_solver_get_int(handle(), name, &value);
  return label(value);
}

double Solver::real(const char *name) const {
  double value = 0;
  check(dw_solver_get_real(handle(), name, &value));
  return value;
}

const char *Solver::report() const {
  const char *report = "";
  dw_solver_get_text(handle(), "report", &report);
  return report;
}

Equation::MeshState Equation::stateOf(const HostMatrix &host) {
  const labelUList &owner = host.ldu.lduAddr().lowerAddr();
  const polyMesh *mesh = isA<polyMesh>(host.ldu.mesh());
  const regIOobject *points = mesh ? mesh->cfindObject<regIOobject>("points") : nullptr;
  return {owner.cdata(), owner.size(), points ? points->eventNo() : 0, host.timeIndex()};
}

bool Equation::meshIsUnchanged(const HostMatrix &host, PatchKind patches) const {
  const polyMesh *mesh = isA<polyMesh>(host.ldu.mesh());
  const labelUList &owner = host.ldu.lduAddr().lowerAddr();
  if (!pattern_ || !mesh || owner.cdata() != seen_.owner || owner.size() != seen_.faces) return false;
  if (patches == PatchKind::Matched && !mesh->changing()) return true;
  // The mesh may also move between the outer correctors of one time step.
  const MeshState now = stateOf(host);
  return now.timeIndex == seen_.timeIndex && now.pointsEvent == seen_.pointsEvent;
}

void Equation::clear() {
  hostProduct_.reset();
  solvers_.clear();
  matrix_.reset();
  pattern_.reset();
}

void Equation::updatePattern(const HostMatrix &host, std::shared_ptr<Pattern> &newest) {
  couplings_ = findCouplings(host);
  const auto hasFacesHere = [&](const std::shared_ptr<Pattern> &pattern) {
    return pattern && pattern->hasFacesOf(host);
  };
  const auto takePlacesIn = [&](const std::shared_ptr<Pattern> &pattern) {
    auto places = hasFacesHere(pattern) ? pattern->placesOf(couplings_.entries) : std::nullopt;
    if (host.onAnyRank(!places)) return false;
    places_ = std::move(*places);
    return true;
  };
  if (!takePlacesIn(pattern_)) {
    const bool slides = hasFacesHere(pattern_);
    clear();
    if (!takePlacesIn(newest)) {
      newest = std::make_shared<Pattern>(host, couplings_.entries, slides);
      places_ = *newest->placesOf(couplings_.entries);
    }
    pattern_ = newest;
  }
  seen_ = stateOf(host);
}

void Equation::updateValues(const HostMatrix &host) {
  const Pattern::Values values = pattern_->values(host, couplings_, places_);
  if (matrix_) {
    check(dw_matrix_update_faces(matrix_.get(), values.lower, values.diagonal, values.upper));
  } else {
    matrix_ = pattern_->createMatrix(values);
  }
}

Solver &Equation::entrySolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule) {
  auto known = solvers_.find(options);
  if (known == solvers_.end())
    known = solvers_.try_emplace(options, matrix_.get(), nullptr, nameOption(host.field) + options, rule).first;
  known->second.setRule(rule);
  return known->second;
}

int Equation::multiplyByHost(int64_t length, const double *x, double *y, void *context) {
  HostProduct &product = *static_cast<HostProduct *>(context);
  std::copy_n(x, length, product.x.data());
  try {
    product.host->multiply(product.x, product.y);
  } catch (const std::exception &error) {  // it must not unwind through the library
    Perr << error.what() << endl;
    return 1;
  }
  std::copy_n(product.y.cdata(), length, y);
  return 0;
}

Solver &Equation::hostProductSolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule) {
  if (!hostProduct_) {
    hostProduct_ = std::make_unique<HostProduct>();
    hostProduct_->x.resize(host.cells());
    hostProduct_->y.resize(host.cells());
    dw_matrix *matrix = nullptr;
    check(
        dw_matrix_create_callback(pattern_->layout(), host.cells(), 1, 0, multiplyByHost, hostProduct_.get(), &matrix));
    hostProduct_->matrix.reset(matrix);
  }
  HostProduct &product = *hostProduct_;
  product.host = &host;
  const Solver &inner = entrySolver(host, options, preconditionerRule);
  auto known = product.solvers.find(options);
  if (known == product.solvers.end()) {
    dw_preconditioner *created = nullptr;
    check(dw_preconditioner_create_solver(inner.handle(), &created));
    const Handle<dw_preconditioner> preconditioner(created);
    known = product.solvers.try_emplace(options, product.matrix.get(), created, "method=fgmres", rule).first;
  }
  known->second.setRule(rule);
  return known->second;
}

void Equation::probe(const HostMatrix &host, PatchKind patches) {
    isProbed = true;
    entriesAreExact = true;
    bool isCoupled = false;
    forAll(host.interfaces, patch) isCoupled |= bool(host.interfaces.get(patch));
    if (!host.onAnyRank(isCoupled)) return;
    scalarField values(host.cells());
    forAll(values, cell) values[cell] = std::sin(scalar(cell));
    const scalarField before(values);
    entriesAreExact =
        entriesMatchHost(host, values) && !host.onAnyRank(patches == PatchKind::Unknown);
    if (!entriesAreExact && host.onAnyRank(values != before))
      throw Failure{DW_ERROR_PATTERN,
                    "one patch changes the field within each product, and another is of an unknown kind"};
  }

void Equation::multiply(const HostMatrix &host, const scalarField &x, scalarField &y) const {
  if (entriesAreExact) {
    check(dw_matrix_multiply(matrix_.get(), x.cdata(), y.data()));
  } else {
    host.multiply(x, y);
  }
}

bool Equation::entriesMatchHost(const HostMatrix &host, scalarField &x) const {
  scalarField byEntries(x.size()), byHost(x.size());
  check(dw_matrix_multiply(matrix_.get(), x.cdata(), byEntries.data()));
  host.multiply(x, byHost);
  return gSumMag((byEntries - byHost)(), host.comm()) <= roundingShare * gSumMag((host.ldu.diag() * x)(), host.comm());
}

}  // namespace Foam::downwind
