//! Answers one JSON request per line through the facade, with the time that the library took.
//!
//! A request names an `op` and gives its arguments as strings; `operations` has each one's fields.

mod extension_roots;
mod fields;
mod integers;
mod local;
mod operations;
mod padics;
mod radicals;
mod request;
mod residues;
mod systems;
mod text;
mod toolkit;
mod unramified;

use std::io::{self, BufRead, Write};

use serde_json::json;

use crate::request::Request;

fn main() -> io::Result<()> {
    let mut output = io::stdout().lock();
    for line in io::stdin().lock().lines() {
        let answer = Request::parse(&line?).and_then(|request| {
            let mut answer = operations::answer(&request)?;
            answer["seconds"] = json!(request.seconds());
            Ok(answer)
        });
        writeln!(
            output,
            "{}",
            answer.unwrap_or_else(|error| json!({ "error": error.to_string() }))
        )?;
    }
    Ok(())
}
