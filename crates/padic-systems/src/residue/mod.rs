//! The zeros of a system modulo p, and how its singular ones lie.

mod covers;
mod points;
mod quadric;
mod search;
mod slices;
mod words;

use std::sync::OnceLock;

use padic_core::internal::base::bits;
use rug::Integer;

pub use self::{
    covers::{hull, hyperplanes, only_hyperplane},
    points::Points,
    slices::some_smooth_zero,
};
use self::{quadric::Quadric, search::Search, words::RankTest};
use crate::{
    Cause, Result,
    effort::Meter,
    elimination,
    local::{Cell, Context, Problem, matrix::Jacobian},
    multi::MultiPoly,
    thresholds::{LONG_SHOT_STEPS, NODE_STEPS, SHORT_SEARCH_STEPS},
};

/// A problem modulo p, which is all that its zeros and their ranks depend on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    /// The variables that occur. The polynomials number them by their places here.
    pub variables: Vec<usize>,
    polys: Vec<MultiPoly>,
    /// The first so many polynomials have to be lifted, so only their rank matters.
    lifted: usize,
}

impl Reduction {
    pub fn of(problem: &Problem, p: &Integer) -> Self {
        Self::new(problem.polys().map(|f| f.reduced(p)).collect(), problem.lifted())
    }

    fn new(polys: Vec<MultiPoly>, lifted: usize) -> Self {
        let variables = MultiPoly::variables_of(&polys);
        let place = |variable| variables.partition_point(|&v| v < variable);
        Self { polys: polys.iter().map(|f| f.renamed(place)).collect(), variables, lifted }
    }

    fn jacobian(&self) -> Jacobian {
        Jacobian::new(&self.polys[..self.lifted], &Vec::from_iter(0..self.variables.len()))
    }

    /// The variables that the lifted equations determine at a smooth zero.
    pub fn pivots(&self, zero: &[Integer], p: &Integer) -> Vec<usize> {
        let places = self.jacobian().pivots(zero, p).expect("the zero is smooth");
        places.into_iter().map(|place| self.variables[place]).collect()
    }

    /// Whether trying the points takes next to no time.
    pub fn is_small(&self, p: &Integer) -> bool {
        p.to_f64().powf(self.variables.len() as f64) * self.terms() as f64
            <= SHORT_SEARCH_STEPS as f64
    }

    /// The only polynomial, if it has degree 2 and its formula is quicker than a search.
    fn as_quadric(&self, p: &Integer) -> Option<&MultiPoly> {
        let [f] = &self.polys[..] else { return None };
        (f.degree() == 2 && p.is_odd() && !self.is_small(p)).then_some(f)
    }

    fn terms(&self) -> u64 {
        self.polys.iter().map(|f| f.terms().len() as u64).sum()
    }

    pub fn footprint(&self) -> u64 {
        self.polys.iter().map(MultiPoly::footprint).sum()
    }
}

/// Which zeros a survey takes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scope {
    /// Leaves out the zeros at which the variable in this place is 0.
    pub nonzero: Option<usize>,
    /// The most smooth zeros to keep. All are counted.
    pub kept: usize,
}

/// The zeros of a reduction.
#[derive(Clone, Debug)]
pub struct Survey {
    /// The number of zeros of full rank.
    pub smooth_count: Integer,
    smooth: Points,
    pub singular: Points,
    /// What stands in for both lists, if the reduction is one quadric.
    quadric: Option<Box<Quadric>>,
    /// The answer of [`hull`], once that has been asked.
    hull: OnceLock<Option<Cell>>,
}

impl Survey {
    /// Finds the zeros by a formula, or by the cheaper of search and elimination; `None` if none can.
    pub fn new(reduction: &Reduction, scope: Scope, cx: &mut Context) -> Result<Option<Self>> {
        let (variables, Context { p, meter }) = (reduction.variables.len(), cx);
        let setting_up = reduction.terms().saturating_mul(NODE_STEPS / 10 * variables as u64);
        meter.spend(NODE_STEPS + setting_up, Cause::Search)?;
        if let Some(f) = reduction.as_quadric(p.value()).filter(|_| scope.nonzero.is_none()) {
            let entries = (variables as u64 + 8).pow(2);
            let products = entries.saturating_mul(4 * variables as u64 + bits(p.value()));
            meter.spend(
                products.saturating_mul(Meter::product_steps(bits(p.value()))),
                Cause::Search,
            )?;
            meter.hold(entries * (32 + bits(p.value()) / 4))?;
            let quadric = Box::new(Quadric::new(f, variables, p));
            let smooth_count = quadric.smooth_count();
            return Ok(Some(Self {
                smooth_count,
                quadric: Some(quadric),
                ..Self::empty(reduction, p.value())
            }));
        }
        let search = Search::new(&reduction.polys, variables, p);
        let steps = search.as_ref().map_or(u64::MAX, Search::expected_steps);
        let is_feasible = steps <= meter.steps_left();

        // Fewer equations than variables have infinitely many zeros, or none.
        if steps > SHORT_SEARCH_STEPS && reduction.polys.len() >= variables {
            let eliminate =
                |meter: &mut Meter| elimination::zeros(&reduction.polys, variables, p, meter);
            let zeros = match is_feasible {
                true => meter.attempt(steps.min(meter.steps_left() - steps), eliminate)?.flatten(),
                false => eliminate(meter)?,
            };
            if let Some(zeros) = zeros {
                return Self::of_list(&zeros, reduction, scope, p.value(), meter).map(Some);
            }
        }
        let Some(search) = search else { return Ok(None) };
        let run = |meter: &mut Meter| Self::of_search(&search, reduction, scope, p.value(), meter);
        if is_feasible { run(meter).map(Some) } else { meter.attempt(LONG_SHOT_STEPS, run) }
    }

    /// The smooth zero with a number, which must be one of those that were kept.
    pub fn smooth_zero(&self, index: &Integer) -> Vec<Integer> {
        match &self.quadric {
            Some(quadric) => quadric.smooth_zero(index),
            None => self.smooth.get(index.to_usize_wrapping()),
        }
    }

    pub fn empty(reduction: &Reduction, p: &Integer) -> Self {
        let none = Points::new(reduction.variables.len(), p);
        Self {
            smooth_count: Integer::new(),
            smooth: none.clone(),
            singular: none,
            quadric: None,
            hull: OnceLock::new(),
        }
    }

    /// Counts a zero, and returns the list that is to hold it.
    fn admit(
        &mut self,
        is_smooth: bool,
        scope: Scope,
        meter: &mut Meter,
    ) -> Result<Option<&mut Points>> {
        self.smooth_count += u64::from(is_smooth);
        if is_smooth && self.smooth.len() >= scope.kept {
            return Ok(None);
        }
        meter.hold(self.smooth.bytes_each())?;
        Ok(Some(if is_smooth { &mut self.smooth } else { &mut self.singular }))
    }

    fn of_list(
        zeros: &[Vec<Integer>],
        reduction: &Reduction,
        scope: Scope,
        p: &Integer,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (mut survey, jacobian) = (Self::empty(reduction, p), reduction.jacobian());
        for zero in zeros.iter().filter(|zero| scope.nonzero.is_none_or(|place| zero[place] != 0)) {
            meter.spend(NODE_STEPS * reduction.terms(), Cause::Elimination)?;
            if let Some(list) = survey.admit(jacobian.pivots(zero, p).is_some(), scope, meter)? {
                list.push(zero);
            }
        }
        Ok(survey)
    }

    fn of_search(
        search: &Search,
        reduction: &Reduction,
        scope: Scope,
        p: &Integer,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut survey = Self::empty(reduction, p);
        let mut rank = RankTest::new(&reduction.jacobian(), search.modulus());
        search.run(meter, &mut |zero, meter| {
            if scope.nonzero.is_none_or(|place| zero[place] != 0) {
                let (is_smooth, steps) = rank.is_full_at(zero);
                meter.spend(steps, Cause::Search)?;
                if let Some(list) = survey.admit(is_smooth, scope, meter)? {
                    list.push_digits(zero);
                }
            }
            Ok(())
        })?;
        Ok(survey)
    }
}
