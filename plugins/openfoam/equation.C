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
  std::replace_if(field.begin(), field.end(), [](unsigned char c) { return !std::isalnum(c); }, '_');
  return "name=\"" + field + "\" ";
}

}  // namespace

// OpenFOAM's own solvers return their last iterate, even if its residual has risen.
Solver::Solver(const HostMatrix &host, const dw_matrix *matrix, dw_preconditioner *preconditioner,
               const std::string &options, const StoppingRule &rule)
    : rule_(rule) {
  dw_solver *solver = nullptr;
  host.check(dw_solver_create(matrix, preconditioner, ("iterate=last " + options + " " + text(rule)).c_str(), &solver));
  handle_.reset(solver);
}

void Solver::setRule(const HostMatrix &host, const StoppingRule &rule) {
  if (rule.tied() == rule_.tied()) return;
  host.check(dw_solver_set_options(handle(), text(rule).c_str()));
  rule_ = rule;
}

int Solver::solve(const HostMatrix &host, const scalarField &b, scalarField &x) {
  const int status = dw_solver_solve(handle(), b.cdata(), x.data());
  if (status != DW_OK && status != DW_MAX_ITERATIONS && status != DW_STAGNATED) host.fail(status);
  return status;
}

label Solver::count(const char *name) const {
  int64_t value = 0;
  dw_solver_get_int(handle(), name, &value);
  return label(value);
}

double Solver::real(const char *name) const {
  double value = 0;
  if (dw_solver_get_real(handle(), name, &value) != DW_OK)
    FatalErrorIn("solver downwind") << dw_last_error() << exit(FatalError);
  return value;
}

const char *Solver::report() const {
  const char *report = "";
  dw_solver_get_text(handle(), "report", &report);
  return report;
}

bool Equation::meshIsUnchanged(const HostMatrix &host) const {
  const polyMesh *mesh = isA<polyMesh>(host.ldu.mesh());
  const labelUList &owner = host.ldu.lduAddr().lowerAddr();
  return pattern_ && mesh && !mesh->changing() && owner.cdata() == ownerSeen_ && owner.size() == facesSeen_;
}

void Equation::updatePattern(const HostMatrix &host, std::shared_ptr<Pattern> &newest) {
  Couplings couplings = findCouplings(host);
  const auto fitsEverywhere = [&](const std::shared_ptr<Pattern> &pattern) {
    return !host.onAnyRank(!pattern || !pattern->fits(host, couplings.entries));
  };
  if (!fitsEverywhere(pattern_)) {
    if (!pattern_ && host.onAnyRank(!hasOnlyPlainPatches(host)) && productChangesItsVector(host))
      FatalErrorIn("solver downwind") << "A patch of " << host.field
                                      << " changes the field within each product, as overset does"
                                      << " with fluxCorrection." << nl
                                      << "downwind cannot follow that: use PBiCGStab for this field."
                                      << exit(FatalError);
    hostProduct_.reset();
    solvers_.clear();
    matrix_.reset();
    if (!fitsEverywhere(newest)) newest = std::make_shared<Pattern>(host, couplings.entries);
    pattern_ = newest;
  }
  weights_ = std::move(couplings.weights);
  ownerSeen_ = host.ldu.lduAddr().lowerAddr().cdata();
  facesSeen_ = host.ldu.lduAddr().lowerAddr().size();
}

void Equation::updateValues(const HostMatrix &host) {
  const Pattern::Values values = pattern_->values(host, weights_);
  if (matrix_) {
    host.check(dw_matrix_update_faces(matrix_.get(), values.lower, values.diagonal, values.upper));
  } else {
    matrix_ = pattern_->createMatrix(host, values);
  }
}

Solver &Equation::entrySolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule) {
  auto known = solvers_.find(options);
  if (known == solvers_.end())
    known = solvers_.try_emplace(options, host, matrix_.get(), nullptr, nameOption(host.field) + options, rule).first;
  known->second.setRule(host, rule);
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
    host.check(
        dw_matrix_create_callback(pattern_->layout(), host.cells(), 1, 0, multiplyByHost, hostProduct_.get(), &matrix));
    hostProduct_->matrix.reset(matrix);
  }
  HostProduct &product = *hostProduct_;
  product.host = &host;
  const Solver &inner = entrySolver(host, options, preconditionerRule);
  auto known = product.solvers.find(options);
  if (known == product.solvers.end()) {
    dw_preconditioner *created = nullptr;
    host.check(dw_preconditioner_create_solver(inner.handle(), &created));
    const Handle<dw_preconditioner> preconditioner(created);
    known = product.solvers.try_emplace(options, host, product.matrix.get(), created, "method=fgmres", rule).first;
  }
  known->second.setRule(host, rule);
  return known->second;
}

bool Equation::entriesMatchHost(const HostMatrix &host, const scalarField &x) const {
  scalarField byEntries(x.size()), byHost(x.size());
  host.check(dw_matrix_multiply(matrix_.get(), x.cdata(), byEntries.data()));
  host.multiply(x, byHost);
  return gSumMag((byEntries - byHost)(), host.comm()) <= roundingShare * gSumMag((host.ldu.diag() * x)(), host.comm());
}

}  // namespace Foam::downwind
