//! Typed access to a request's fields, and the clock for the library's work on it.

use std::{cell::Cell, error::Error, str::FromStr, time::Instant};

use primepower::{Integer, Prime, PrimePower, Solutions};
use serde_json::{Value, json};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Request {
    fields: Value,
    seconds: Cell<f64>,
}

impl Request {
    pub fn parse(line: &str) -> Result<Self> {
        Ok(Self { fields: serde_json::from_str(line)?, seconds: Cell::new(0.0) })
    }

    /// Reads a field from its string.
    pub fn get<T: FromStr<Err: Error + 'static>>(&self, name: &str) -> Result<T> {
        Ok(self.fields[name]
            .as_str()
            .ok_or_else(|| format!("no string field '{name}'"))?
            .parse()?)
    }

    pub fn has(&self, name: &str) -> bool {
        !self.fields[name].is_null()
    }

    /// The modulus p^k.
    pub fn modulus(&self) -> Result<PrimePower> {
        Ok(self.get::<Prime>("p")?.pow(self.get("k")?)?)
    }

    pub fn integers(&self, name: &str) -> Result<Vec<Integer>> {
        integers(&self.fields[name])
    }

    /// Reads a list of strings.
    pub fn texts(&self, name: &str) -> Result<Vec<&str>> {
        let items = self.fields[name].as_array().ok_or("expected a list")?;
        items.iter().map(|item| Ok(item.as_str().ok_or("expected a string")?)).collect()
    }

    /// Reads a list of lists of integers.
    pub fn rows(&self, name: &str) -> Result<Vec<Vec<Integer>>> {
        self.fields[name].as_array().ok_or("expected a list")?.iter().map(integers).collect()
    }

    /// Runs the library's work, and counts its time.
    pub fn timed<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.seconds.set(self.seconds.get() + start.elapsed().as_secs_f64());
        result
    }

    pub fn seconds(&self) -> f64 {
        self.seconds.get()
    }
}

fn integers(list: &Value) -> Result<Vec<Integer>> {
    let integer = |item: &Value| Ok(item.as_str().ok_or("expected a decimal string")?.parse()?);
    list.as_array().ok_or("expected a list")?.iter().map(integer).collect()
}

/// A list of decimal strings.
pub fn strings(values: impl IntoIterator<Item: ToString>) -> Value {
    values.into_iter().map(|value| value.to_string()).collect()
}

/// The number of roots, and the roots themselves if they are few.
pub fn counted_roots(request: &Request, roots: &Solutions) -> Result<Value> {
    let count = request.timed(|| roots.count());
    let mut answer = json!({ "count": count.to_string() });
    if count <= 10_000 {
        answer["roots"] = strings(request.timed(|| roots.to_sorted_vec())?);
    }
    Ok(answer)
}
