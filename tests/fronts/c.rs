//! The committed header, and the programs in `c-tests/` against the shared library.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

#[test]
fn the_committed_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/lindec.h"));
    assert!(generated == include_str!("../../include/lindec.h"), "include/lindec.h is stale: run `make header`");
}

/// A C test passes by exiting with 0 and printing nothing, which also shows that the library prints nothing.
fn run(command: &mut Command) -> Result<(), String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() && printed.is_empty() {
        return Ok(());
    }
    Err(format!("{:?}: {}\n{printed}", command.get_program(), output.status))
}

/// Builds a program with the header in the folder `include`, and gives the command that runs it.
pub fn compile(source: &Path, include: &str) -> Result<Command, String> {
    // Cargo leaves the shared library beside the test programs.
    let this = env::current_exe().unwrap();
    let libraries = this.parent().unwrap().display();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(source.file_stem().unwrap());
    let target = env!("LINDEC_TARGET");
    let mut build = cc::Build::new();
    build.cargo_metadata(false).host(target).target(target).opt_level(0).debug(true);
    build.std("c11").warnings(true).warnings_into_errors(true).flag("-pedantic").include(include);
    let mut compiler = build.get_compiler().to_command();
    compiler.arg(source).arg("-o").arg(&program).args(["-pthread", &format!("-L{libraries}"), "-llindec", "-lm"]);
    run(compiler.arg(format!("-Wl,-rpath,{libraries}")))?;
    // Cargo's own search path has `target/debug` first, where an older library may lie.
    let mut command = Command::new(program);
    command.env_remove("LD_LIBRARY_PATH");
    Ok(command)
}

fn compile_and_run(source: &Path) -> Result<(), String> {
    run(&mut compile(source, "include")?)
}

#[test]
fn the_c_tests_pass() {
    let files = fs::read_dir("c-tests").unwrap().map(|entry| entry.unwrap().path());
    let sources: Vec<_> = files.filter(|path| path.extension().is_some_and(|extension| extension == "c")).collect();
    assert!(!sources.is_empty());
    let failures: Vec<String> = sources.iter().filter_map(|source| compile_and_run(source).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
