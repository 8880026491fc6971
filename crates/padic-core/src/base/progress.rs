//! Watching and cancelling long computations.

use std::{
    cell::RefCell,
    fmt,
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use crate::{Error, Result};

/// What a long computation is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Splitting an integer; the unit is a product modulo it, or a relation of the sieve.
    IntegerFactoring,
    /// A power modulo a polynomial; the unit is a bit of the exponent.
    Powering,
    /// Separating the factors or roots of a polynomial; the unit is a degree.
    Splitting,
    /// Raising the precision of roots or factors; the unit is a digit.
    Lifting,
    /// Going through a list of candidates or results; the unit is an item.
    Enumeration,
    /// Bringing linear equations to echelon form; the unit is an equation.
    Elimination,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::IntegerFactoring => "factoring the integer",
            Self::Powering => "powering",
            Self::Splitting => "splitting",
            Self::Lifting => "lifting",
            Self::Enumeration => "enumerating",
            Self::Elimination => "eliminating",
        })
    }
}

/// A report from a running computation. Stages nest and repeat, and may end early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The kind of work.
    pub stage: Stage,
    /// The units that are done.
    pub done: u64,
    /// The most units that this run of the stage can take.
    pub total: u64,
}

#[derive(Clone)]
struct Observer {
    callback: Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>,
    /// While a call is spread over threads: whether one of them has been told to stop.
    is_stopped: Option<Arc<AtomicBool>>,
}

impl Observer {
    #[cfg(feature = "parallel")]
    fn shared_by_threads(self) -> Self {
        Self { is_stopped: Some(self.is_stopped.unwrap_or_default()), ..self }
    }

    fn report(&self, progress: Progress) -> Result<()> {
        if self.is_stopped.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Error::Cancelled);
        }
        // Library calls made by the observer itself are not reported back to it.
        if observed_by(None, || (self.callback)(progress)).is_continue() {
            return Ok(());
        }
        if let Some(flag) = &self.is_stopped {
            flag.store(true, Relaxed);
        }
        Err(Error::Cancelled)
    }
}

thread_local! {
    static OBSERVER: RefCell<Option<Observer>> = const { RefCell::new(None) };
}

/// Runs `work`, and lets `observer` watch the library calls that it makes on this thread.
///
/// The cost is one call of the observer for each of many reports, so it should be quick; with
/// the `parallel` feature it is also called from the threads that help. When it answers
/// [`ControlFlow::Break`], the running call stops on all its threads and returns
/// [`Error::Cancelled`], whatever the observer would answer next. A later call asks it afresh.
///
/// ```
/// use std::ops::ControlFlow;
/// use padic_core::{Error, Factorization, monitor};
///
/// let hard = || "2^512 + 1".parse::<Factorization>();
/// let outcome = monitor(|progress| match progress.done < progress.total / 1000 {
///     true => ControlFlow::Continue(()),
///     false => ControlFlow::Break(()),
/// }, hard);
/// assert_eq!(outcome, Err(Error::Cancelled));
/// ```
pub fn monitor<T>(
    observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    work: impl FnOnce() -> T,
) -> T {
    observed_by(Some(Observer { callback: Arc::new(observer), is_stopped: None }), work)
}

/// Runs both halves of a call's work on rayon's threads, under the observer of that call.
#[cfg(feature = "parallel")]
pub(super) fn join_observed(a: impl FnOnce() + Send, b: impl FnOnce() + Send) {
    let observer = OBSERVER.with_borrow(Clone::clone).map(Observer::shared_by_threads);
    let (for_a, for_b) = (observer.clone(), observer);
    // While this thread waits, rayon gives it the jobs of other callers, which must not be observed.
    observed_by(None, || rayon::join(|| observed_by(for_a, a), || observed_by(for_b, b)));
}

/// Runs a step that is too short to report, for a caller that cannot fail.
pub fn unobserved<T>(work: impl FnOnce() -> T) -> T {
    observed_by(None, work)
}

fn observed_by<T>(observer: Option<Observer>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Observer>);

    impl Drop for Restore {
        fn drop(&mut self) {
            OBSERVER.set(self.0.take());
        }
    }

    let _restore = Restore(OBSERVER.replace(observer));
    work()
}

/// Reports to the observer, if there is one, and fails if it cancels. No caller may drop that
/// error: the observer need not repeat itself.
#[inline]
pub fn checkpoint(stage: Stage, done: usize, total: usize) -> Result<()> {
    let Some(observer) = OBSERVER.with_borrow(Clone::clone) else { return Ok(()) };
    observer.report(Progress { stage, done: done as u64, total: total as u64 })
}

#[cfg(all(test, feature = "parallel"))]
mod tests {
    use std::sync::{Barrier, OnceLock};

    use super::*;

    fn report() -> Result<()> {
        checkpoint(Stage::Enumeration, 0, 1)
    }

    fn on_two_threads(work: impl FnOnce() + Send) {
        rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap().install(work);
    }

    #[test]
    fn a_waiting_thread_does_not_observe_the_jobs_of_others() {
        let (both_started, outcome) = (Barrier::new(2), Arc::new(OnceLock::new()));
        // The second half holds its thread, so only the first half's thread can take the job.
        let first = || {
            both_started.wait();
            let outcome = outcome.clone();
            rayon::spawn(move || outcome.set(report()).unwrap());
        };
        let second = || {
            both_started.wait();
            outcome.wait();
        };
        on_two_threads(|| monitor(|_| ControlFlow::Break(()), || join_observed(first, second)));
        assert_eq!(outcome.get(), Some(&Ok(())));
    }

    #[test]
    fn one_break_stops_every_thread_of_the_call_and_no_later_call() {
        let has_broken = AtomicBool::new(false);
        let break_once = move |_| match has_broken.swap(true, Relaxed) {
            false => ControlFlow::Break(()),
            true => ControlFlow::Continue(()),
        };
        let first_is_over = Barrier::new(2);
        let first = || {
            let outcomes = [report(), report()];
            first_is_over.wait();
            assert_eq!(outcomes, [Err(Error::Cancelled), Err(Error::Cancelled)]);
        };
        let second = || {
            first_is_over.wait();
            join_observed(|| assert_eq!(report(), Err(Error::Cancelled)), || ());
        };
        on_two_threads(|| {
            monitor(break_once, || {
                join_observed(first, second);
                assert_eq!(report(), Ok(()));
            })
        });
    }
}
