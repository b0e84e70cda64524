// A coupled patch that the adapter does not know, as a user's own might be: a cyclic that passes on half of the value.
#include "addToRunTimeSelectionTable.H"
#include "cyclicFvPatchFields.H"
#include "volMesh.H"

namespace Foam {

class LeakyCyclic : public cyclicFvPatchScalarField {
  using Cells = DimensionedField<scalar, volMesh>;

 public:
  TypeNameNoDebug("leakyCyclic");

  using cyclicFvPatchScalarField::cyclicFvPatchScalarField;
  using cyclicFvPatchScalarField::updateInterfaceMatrix;

  LeakyCyclic(const LeakyCyclic &other, const Cells &cells) : cyclicFvPatchScalarField(other, cells) {}

  tmp<fvPatchScalarField> clone(const Cells &cells) const override { return fvPatchScalarField::Clone(*this, cells); }

  void updateInterfaceMatrix(scalarField &result, bool add, const lduAddressing &addressing, label patch,
                             const scalarField &x, const scalarField &coefficients, direction component,
                             UPstream::commsTypes mode) const override {
    const scalarField halved(0.5 * coefficients);
    cyclicFvPatchScalarField::updateInterfaceMatrix(result, add, addressing, patch, x, halved, component, mode);
  }
};

defineTypeName(LeakyCyclic);
addToPatchFieldRunTimeSelection(fvPatchScalarField, LeakyCyclic);

}  // namespace Foam
