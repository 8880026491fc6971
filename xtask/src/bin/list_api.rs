//! Prints the public items in a file of rustdoc's JSON, one to a line.

use anyhow::{Context, Result};

fn main() -> Result<()> {
    let json = std::env::args_os().nth(1).context("usage: list_api RUSTDOC_JSON")?;
    // Auto traits stay in: a type that stops being `Send` breaks its users too.
    print!("{}", public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?);
    Ok(())
}
