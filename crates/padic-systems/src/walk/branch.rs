//! The step that looks at the zeros modulo p: it ends at the smooth ones, and descends into cells
//! that hold the singular ones.

use std::sync::Arc;

use rug::Integer;

use super::{Cells, Goal, NodeId, Step, Walk};
use crate::{
    Cause, Result,
    local::{Cell, Growth, Measure, Pivot, Problem},
    residue::{Reduction, Scope, Survey, hull, hyperplanes, only_hyperplane, some_smooth_zero},
};

/// The smooth zeros of a problem, and its restrictions to cells that are disjoint from them and from
/// each other.
#[derive(Clone, Debug)]
pub struct Branch {
    reduction: Arc<Reduction>,
    survey: Arc<Survey>,
    pub children: Vec<(Arc<Cell>, NodeId)>,
}

impl Branch {
    pub fn smooth_count(&self) -> &Integer {
        &self.survey.smooth_count
    }

    /// The measure of the solutions above the smooth zeros.
    pub fn smooth_measure(&self, problem: &Problem) -> Measure {
        let lifted_digits = problem.equations().iter().filter_map(|e| Some(e.depth.digits()? - 1));
        let exponent = self.reduction.variables.len() as u64 + lifted_digits.sum::<u64>();
        Measure::new(self.smooth_count(), exponent)
    }

    /// The cell of a smooth zero, and the variables that the equations determine in it.
    pub fn smooth_zero(&self, index: &Integer, p: &Integer) -> (Cell, Vec<Pivot>) {
        let zero = self.survey.smooth_zero(index);
        let pivots = Pivot::in_order(self.reduction.pivots(&zero, p));
        (Cell::point(&self.reduction.variables, zero, p), pivots)
    }
}

impl Walk {
    pub(super) fn branch(&mut self, problem: &Problem) -> Result<Step> {
        problem.polys().try_for_each(|f| self.cx.pay_for(f))?;
        let reduction = Arc::new(Reduction::of(problem, self.cx.p.value()));
        if let Some(cell) = only_hyperplane(&reduction, &mut self.cx)? {
            return self.descend_without_zeros(problem, reduction, vec![cell]);
        }
        let wants_one = self.goal == Goal::OneSolution;
        if wants_one
            && !reduction.is_small(self.cx.p.value())
            && let Some(survey) = some_smooth_zero(&reduction, &mut self.cx)?
        {
            return self.descend(problem, reduction, Arc::new(survey), Vec::new());
        }
        let Some(survey) = self.survey(&reduction, None)? else {
            return self.branch_blindly(problem, reduction);
        };
        if wants_one && survey.smooth_count > 0 {
            return self.descend(problem, reduction, survey, Vec::new());
        }
        if let Some(cell) = hull(&reduction, &survey, &mut self.cx)? {
            return self.descend(problem, reduction, survey, vec![cell]);
        }
        let (survey, mut cells) = match self.crowded_factor(problem, &reduction, &survey) {
            Some(place) => {
                let rest = self.survey(&reduction, Some(place))?;
                let rest = rest.ok_or_else(|| self.cx.meter.exhausted(Cause::Search))?;
                let variable = reduction.variables[place];
                (rest, vec![Cell::point(&[variable], [Integer::new()], self.cx.p.value())])
            }
            None => (survey, Vec::new()),
        };
        for zero in survey.singular.iter() {
            cells.push(Cell::point(&reduction.variables, zero, self.cx.p.value()));
            self.cx.meter.afford(cells.len() as u64 * cells[cells.len() - 1].footprint())?;
        }
        self.descend(problem, reduction, survey, cells)
    }

    /// A step that needs no list of zeros, for when they are too many.
    fn branch_blindly(&mut self, problem: &Problem, reduction: Arc<Reduction>) -> Result<Step> {
        if let Some(step) = self.divide(problem, Growth::Allowed)? {
            return Ok(step);
        }
        match hyperplanes(&reduction, &mut self.cx)? {
            Some(cells)
                if self.cells != Cells::Even
                    || cells.is_empty()
                    || problem.equations().len() == 1 =>
            {
                self.descend_without_zeros(problem, reduction, cells)
            }
            _ => Err(self.cx.meter.exhausted(Cause::Search)),
        }
    }

    /// The place of a variable x that divides an equation, if many singular zeros have x = 0. They may
    /// lie on a curve that would branch for ever, while the one cell x ≡ 0 makes a chain.
    fn crowded_factor(
        &self,
        problem: &Problem,
        reduction: &Reduction,
        survey: &Survey,
    ) -> Option<usize> {
        let p = self.cx.p.value().to_usize().filter(|&p| p <= survey.singular.len())?;
        let factors = Vec::from_iter(problem.polys().map(|f| f.common_monomial()));
        let crowd = |(place, &variable): (usize, &usize)| {
            let divided = factors.iter().filter(|factor| factor.exponent(variable) > 0).count();
            let zeros = (divided > 0).then(|| survey.singular.count_zero_at(place))?;
            (zeros >= p).then_some((divided == factors.len(), zeros, place))
        };
        let (is_even, _, place) = reduction.variables.iter().enumerate().filter_map(crowd).max()?;
        (is_even || self.cells != Cells::Even).then_some(place)
    }

    /// The survey of a reduction, which many problems share.
    fn survey(
        &mut self,
        reduction: &Arc<Reduction>,
        nonzero: Option<usize>,
    ) -> Result<Option<Arc<Survey>>> {
        let kept = match self.goal {
            Goal::Count | Goal::Series => 0,
            Goal::OneSolution => 1,
            Goal::Numbering => usize::MAX,
        };
        let key = (reduction.clone(), Scope { nonzero, kept });
        if let Some(known) = self.surveys.get(&key) {
            return Ok(Some(known.clone()));
        }
        let Some(survey) = Survey::new(reduction, key.1, &mut self.cx)? else { return Ok(None) };
        Ok(Some(self.surveys.entry(key).or_insert(Arc::new(survey)).clone()))
    }

    /// The step into cells that hold every zero.
    fn descend_without_zeros(
        &mut self,
        problem: &Problem,
        reduction: Arc<Reduction>,
        cells: Vec<Cell>,
    ) -> Result<Step> {
        let survey = Arc::new(Survey::empty(&reduction, self.cx.p.value()));
        self.descend(problem, reduction, survey, cells)
    }

    fn descend(
        &mut self,
        problem: &Problem,
        reduction: Arc<Reduction>,
        survey: Arc<Survey>,
        cells: Vec<Cell>,
    ) -> Result<Step> {
        self.cx.meter.hold(reduction.footprint())?;
        let mut children = Vec::new();
        let cone = problem.cone_variables().filter(|_| self.cells == Cells::Any);
        for mut cell in cells {
            if let Some(variables) = &cone {
                cell = cell.along_ray(variables, self.cx.p.value());
            }
            let child = cell.restrict(problem, &mut self.cx)?;
            // What is impossible here may be possible modulo a lower power.
            if !child.is_impossible() || self.goal == Goal::Series {
                self.cx.meter.hold(cell.footprint())?;
                children.push((Arc::new(cell), self.node(child)?));
            }
        }
        Ok(Step::Branch(Branch { reduction, survey, children }))
    }
}
