//! The `op`s for systems in several variables.

use primepower::{Integer, Solver, System, solve_system};
use serde_json::{Value, json};

use crate::request::{Request, Result, strings};

pub fn solve(request: &Request) -> Result<Value> {
    let (system, n) = (system(request)?, request.get::<Integer>("n")?);
    let solutions = request.timed(|| solve_system(&system, n))?;
    let count = request.timed(|| solutions.count());
    let mut answer = json!({ "count": count.to_string() });
    if count <= 200 {
        let points = request.timed(|| solutions.to_sorted_vec())?;
        answer["solutions"] = points.into_iter().map(strings).collect();
    }
    Ok(answer)
}

pub fn solubility(request: &Request) -> Result<Value> {
    let (system, p) = (system(request)?, request.get("p")?);
    let solubility = request.timed(|| Solver::new(&system).solubility(&p))?;
    let is_soluble = solubility.is_soluble().ok_or("undecided within the effort")?;
    Ok(json!({ "soluble": u8::from(is_soluble).to_string() }))
}

fn system(request: &Request) -> Result<System> {
    Ok(System::parse_equations(&request.texts("equations")?, &request.texts("variables")?)?)
}
