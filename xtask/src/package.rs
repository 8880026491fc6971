//! Packages the libraries, and uses them from outside the checkout as a dependent would.

use std::{ffi::OsString, path::Path};

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::LIBRARIES;

const VERSION: &str = env!("CARGO_PKG_VERSION");

const PROGRAM: &str = r#"
fn main() -> Result<(), primepower::Error> {
    let roots = primepower::roots_mod(&"x^2 + 11".parse()?, 15)?;
    println!("{}", roots.count());
    Ok(())
}
"#;

pub fn run(shell: &Shell, arguments: &[OsString]) -> Result<()> {
    let packages = LIBRARIES.iter().flat_map(|name| ["--package", name]);
    // The dependent below compiles every archive, which is all that cargo's own check does.
    cmd!(shell, "cargo package --no-verify --target-dir target {packages...} {arguments...}")
        .run()?;

    let (root, project) = (shell.current_dir().canonicalize()?, shell.create_temp_dir()?);
    let _inside = shell.push_dir(project.path());
    shell.copy_file(root.join("rust-toolchain.toml"), "rust-toolchain.toml")?;
    shell.write_file("src/main.rs", PROGRAM)?;

    let mut from_archives = format!("primepower = \"{VERSION}\"\n[patch.crates-io]\n");
    for name in LIBRARIES {
        let archive = root.join(format!("target/package/{name}-{VERSION}.crate"));
        // Archives carry a fixed date, which would let a stale build pass for a fresh one.
        cmd!(shell, "tar -xmzf {archive}").run()?;
        for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
            // A checkout without symbolic links has only the link's target in the licence files.
            let text = shell.read_file(format!("{name}-{VERSION}/{file}"))?;
            ensure!(text.lines().count() > 1, "the package {name} lacks the text of {file}");
        }
        from_archives += &format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n");
    }
    let from_git = format!("primepower = {{ git = 'file://{}' }}\n", root.display());
    [from_archives, from_git].iter().try_for_each(|dependency| solve_with(shell, &root, dependency))
}

fn solve_with(shell: &Shell, root: &Path, dependency: &str) -> Result<()> {
    let header = "[package]\nname = \"dependent\"\nedition = \"2024\"\n[dependencies]\n";
    shell.write_file("Cargo.toml", format!("{header}{dependency}"))?;
    shell.remove_path("Cargo.lock")?;
    let target = root.join("target/dependent");
    let count = cmd!(shell, "cargo run --target-dir {target}").read()?;
    ensure!(count == "4", "the dependent counted {count} roots of x^2 + 11 modulo 15, not 4");
    Ok(())
}
