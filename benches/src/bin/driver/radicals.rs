//! The `op` for n-th roots.

use primepower::{Integer, Solutions};
use serde_json::{Value, json};

use crate::request::{Request, Result};

pub fn nth_root(request: &Request) -> Result<Value> {
    let [c, e, n] = ["c", "e", "n"].map(|name| request.get::<Integer>(name));
    let (c, e, n) = (c?, e?, n?);
    let roots = request.timed(|| Solutions::nth_roots(c, e, n))?;
    let (count, root) = request.timed(|| (roots.count(), roots.solution()));
    Ok(json!({ "count": count.to_string(), "root": root.map(|x| x.to_string()) }))
}
