//! The step that iterates: picks the Krylov method, and watches its convergence.

use super::{Solve, State, System};

use crate::analysis::{Analysis, VersionedMatrix};
use crate::auto::thresholds::SYMMETRY_RECHECK_ITERATIONS;
use crate::auto::{self, Forecast, Retry, Setback};
use crate::config::{MethodConfig, NullspaceConfig, Refresh};
use crate::krylov::{Corrections, Foreign, Method, Preconditioner, Side, Workspace};
use crate::solver::Status;
use crate::solver::attempt::{Attempt, Recycling};
use crate::solver::iterate::{Iterate, Outcome};
use crate::solver::null_component::NullComponent;
use crate::solver::plan::with_traits;
use crate::solver::request::Observer;

impl Solve<'_, '_> {
    /// Takes out of each `b` what no `x` can give, and improves each guess from earlier solutions. Collective.
    pub(super) fn prepare_systems(&mut self, systems: &mut [System], analysis: &Analysis, row_scaling: Option<&[f64]>) {
        let (a, projection) = (self.a.matrix(), &mut self.state.projection);
        let is_declared = analysis.nullspace.is_some()
            && (self.options.nullspace == NullspaceConfig::Constant || !self.a.hints.null_vectors.is_empty());
        let projects = self.options.projection > 0 && projection.update(a, self.a.values_version);
        for System { iterate, null_component, .. } in systems.iter_mut().filter(|system| system.outcome.is_none()) {
            if !iterate.is_projected {
                *null_component = NullComponent::remove(iterate, analysis, row_scaling, is_declared);
            }
            if projects && iterate.excess() > 1.0 {
                iterate.change(|x, r| projection.improve(a, r, x));
                iterate.restore_best();
            }
        }
    }

    /// One attempt on one system, or a joint start on several. Also says if it calls for a remedy. Collective.
    pub(super) fn iterate(
        &mut self,
        matrix: &VersionedMatrix,
        (analysis, row_scaling): (&Analysis, Option<&[f64]>),
        iterates: &mut [&mut Iterate],
        [ordered, work]: [&mut Workspace; 2],
    ) -> (Outcome, Option<Setback>) {
        let (options, comm, choice) = (self.options, self.a.comm(), self.state.plan.choice.unwrap_or_default());
        let is_automatic = self.chooses_preconditioner() && options.method == MethodConfig::Auto;
        let State { preconditioning, used, recycling, iterations, .. } = &mut *self.state;
        let (prepared, operator) = (preconditioning.current(self.host), preconditioning.operator());
        let (stage, shielded) = (prepared.stage(), Foreign(prepared.stage()));
        let a = operator.unwrap_or(stage.matrix());
        let m: &dyn Preconditioner = if operator.is_some() { &shielded } else { stage };
        let deflated = preconditioning.deflation().map(|deflation| deflation.around(a, m));
        let m = deflated.as_ref().map_or(m, |deflated| deflated);

        let config = match options.method {
            MethodConfig::Auto => with_traits(options, matrix, analysis, |traits| {
                let definite =
                    analysis.symmetric && prepared.symmetric() && (traits.zero_diagonals == 0 || !traits.has_entries);
                auto::method_for(
                    &prepared.config,
                    choice,
                    definite,
                    m.varies() || auto::is_on_trial(choice, traits),
                    traits.block,
                )
            }),
            named => named,
        };
        let method = config.krylov().expect("a method has been chosen");
        used.note(matrix, (config, prepared.config.clone(), choice.single, prepared.builds), |shares| {
            stage.coarse_levels(shares);
            preconditioning.deflation().filter(|_| shares.len() == 1).inspect(|deflation| deflation.levels(shares));
        });

        let most = |of: fn(&Iterate) -> f64| iterates.iter().map(|one| of(one)).fold(0.0, f64::max);
        let side = match options.side {
            None if is_automatic => auto::side_for(
                config,
                m.two_pass_form().is_some(),
                most(|one| one.excess()).log10(),
                analysis.profile.coupling,
            ),
            named => named.unwrap_or(Side::Right),
        };
        used.note_side(side == Side::Split);
        let first = most(|one| one.relative_residual());
        let (mut forecast, mut setback) =
            (Forecast::new(1.0 / most(|one| one.excess()), Observer::RESERVED_STEPS), None);
        let is_doubtful = analysis.is_sampled && method == Method::Cg && options.method == MethodConfig::Auto;
        let may_wear = self.host.is_none()
            && options.refresh == Refresh::Always
            && prepared.config.parts().into_iter().chain([&prepared.config]).any(|pc| pc.cycle().is_some())
            && prepared.is_refreshed();
        let mut watch = |iteration: usize, share: f64| {
            if !self.observer.step(iteration, first * share) {
                return false;
            }
            forecast.note(share);
            if is_doubtful && iteration >= SYMMETRY_RECHECK_ITERATIONS {
                setback = Some(Setback::Doubtful);
            } else if may_wear && preconditioning.slowdown.is_worn(&forecast) {
                setback = Some(Setback::Worn);
            } else if auto::is_too_slow(choice, method, &forecast, analysis.profile.rows) {
                setback = Some(Setback::Slow);
            }
            setback.is_none()
        };
        let is_rounded = choice.single && (comm.is_assuming() || comm.any(a.is_rounded()));
        // The first solve of a loop starts from a poor guess, and may be the only one.
        let is_later = *iterations != usize::MAX && iterates[0].runs == 0 && iterates[0].excess() > 1.0;
        let recycles = is_later && is_automatic && options.projection == 0 && auto::recycles(choice, method);
        recycling.take_if(|kept| kept.build != prepared.builds);
        let fresh = || {
            let corrections = comm.watched(|| Corrections::new(a.unknowns()));
            Recycling { build: prepared.builds, corrections, retry: Retry::default() }
        };
        let recycling = recycles.then(|| recycling.get_or_insert_with(fresh));
        let mut attempt = Attempt { a, is_rounded, row_scaling, analysis, m, method, side, work, recycling };
        let outcome = match &mut *iterates {
            [one] => attempt.solve(one, ordered, &mut watch),
            several => attempt.start_together(several, ordered, &mut watch),
        };
        drop(deflated);

        let iterate = &mut *iterates[0];
        let setback = match outcome.as_ref().map_err(|failure| failure.status) {
            Err(Status::Stopped) if setback.is_some() => setback,
            // CG lowers the error at every step, even while the residual rises.
            Err(Status::Stopped | Status::MaxIterations) if method == Method::Cg && analysis.symmetric => {
                iterate.keep();
                None
            }
            Ok(()) | Err(Status::Stopped | Status::MaxIterations) => None,
            Err(Status::Stagnated) if iterate.is_at_rounding_level() => None,
            Err(_) => Some(Setback::Failed),
        };
        (outcome, setback)
    }
}
