//! The limits on work and memory, and their accounting.

use padic_core::{Stage, internal::base::checkpoint};

use crate::{Cause, Error, Result};

/// How much work and memory a system may take for each prime, before the answer is an error.
///
/// Work is counted in steps, not in time, so a refusal is the same on every machine. A step is about
/// one modular product of words. The default is 2^30 steps, some seconds' worth, and 512 MiB.
///
/// ```
/// use padic_systems::Effort;
///
/// let patient = Effort::default().with_steps(1 << 36).with_memory(4 << 30);
/// assert_eq!(patient.steps(), 64 * Effort::default().steps());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Effort {
    steps: u64,
    memory: u64,
}

impl Default for Effort {
    fn default() -> Self {
        Self { steps: 1 << 30, memory: 1 << 29 }
    }
}

impl Effort {
    /// The same with another limit on steps.
    pub const fn with_steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// The same with another limit on memory, in bytes.
    pub const fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// The limit on steps.
    pub const fn steps(&self) -> u64 {
        self.steps
    }

    /// The limit on memory in bytes, which is held against an estimate.
    pub const fn memory(&self) -> u64 {
        self.memory
    }
}

/// The steps between two reports of progress.
const REPORT_STEPS: u64 = 1 << 14;

/// What has been used of an [`Effort`].
#[derive(Clone, Debug)]
pub struct Meter {
    effort: Effort,
    spent: u64,
    /// Where the steps end: at the effort's limit, or sooner during an attempt.
    ceiling: u64,
    held: u64,
    next_report: u64,
}

impl Meter {
    pub fn new(effort: Effort) -> Self {
        Self { effort, spent: 0, ceiling: effort.steps, held: 0, next_report: 0 }
    }

    /// The steps of one product and remainder of big integers with that many bits.
    pub fn product_steps(bits: u64) -> u64 {
        let words = bits / 64;
        4 + words * words.isqrt() / 2
    }

    pub fn steps_left(&self) -> u64 {
        self.ceiling - self.spent
    }

    /// Pays for work that is about to be done, and reports progress.
    pub fn spend(&mut self, steps: u64, cause: Cause) -> Result<()> {
        if steps > self.steps_left() {
            return Err(self.exhausted(cause));
        }
        self.spent += steps;
        if self.spent >= self.next_report {
            self.next_report = self.spent.saturating_add(REPORT_STEPS);
            checkpoint(Stage::Enumeration, self.spent as usize, self.effort.steps as usize)?;
        }
        Ok(())
    }

    /// Runs work that has an alternative on at most so many steps; `None` if they or the memory
    /// run out. What it held is released then.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (ceiling, held) = (self.ceiling, self.held);
        self.ceiling = self.spent + steps.min(self.steps_left());
        let outcome = work(self);
        self.ceiling = ceiling;
        match outcome {
            Err(Error::EffortExceeded { .. } | Error::MemoryExceeded { .. }) => {
                self.held = held;
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// Forgets all the memory that was held.
    pub fn release(&mut self) {
        self.held = 0;
    }

    pub fn exhausted(&self, cause: Cause) -> Error {
        Error::EffortExceeded { cause, steps: self.effort.steps }
    }

    /// Refuses work that needs more memory than is left.
    pub fn afford(&self, bytes: u64) -> Result<()> {
        match self.held.saturating_add(bytes) <= self.effort.memory {
            true => Ok(()),
            false => Err(Error::MemoryExceeded { bytes: self.effort.memory }),
        }
    }

    /// Accounts for memory that stays in use.
    pub fn hold(&mut self, bytes: u64) -> Result<()> {
        self.afford(bytes)?;
        self.held += bytes;
        Ok(())
    }
}
