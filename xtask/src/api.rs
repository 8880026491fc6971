//! Compares the public API with the snapshots in `api/`.

use std::{collections::BTreeSet, ffi::OsString};

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::LIBRARIES;

pub fn run(shell: &Shell, arguments: &[OsString]) -> Result<()> {
    let update = arguments == ["--update"];
    ensure!(update || arguments.is_empty(), "the only option is --update");

    let packages = LIBRARIES.iter().flat_map(|name| ["--package", name]);
    // JSON output is unstable, but the pinned toolchain fixes its format. Naming the crates keeps
    // their dependencies from being rebuilt.
    let unstable = LIBRARIES.join(",").replace('-', "_");
    cmd!(shell, "cargo doc --lib --no-deps --all-features --target-dir target {packages...}")
        .env("RUSTC_BOOTSTRAP", unstable)
        .env("RUSTDOCFLAGS", "-Z unstable-options --output-format json")
        .run()?;

    let mut unchanged = true;
    for name in LIBRARIES {
        let json = format!("target/doc/{}.json", name.replace('-', "_"));
        let list = cmd!(shell, "cargo run -q -p xtask --features list_api --bin list_api {json}");
        let (current, snapshot) = (list.read()? + "\n", format!("api/{name}.txt"));
        if update {
            shell.write_file(&snapshot, &current)?;
        }
        let recorded = shell.read_file(&snapshot)?;
        let [old, new] = [&recorded, &current].map(|text| text.lines().collect::<BTreeSet<_>>());
        old.difference(&new).for_each(|item| eprintln!("REMOVED from {name}: {item}"));
        new.difference(&old).for_each(|item| eprintln!("added to {name}: {item}"));
        unchanged &= old == new;
    }
    ensure!(
        unchanged,
        "the public API changed: restore what was removed, and record additions with \
         `cargo xtask api --update`"
    );
    Ok(())
}
