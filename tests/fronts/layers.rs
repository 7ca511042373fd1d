//! The modules of `src/` keep to the table of layers in `docs/architecture.md`, and have no cycle.
//!
//! A use is seen by its path. Tests may use anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The row of each module, counted from the top.
fn layers() -> BTreeMap<String, usize> {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| layer |")).skip(2);
    let (mut layers, mut layer) = (BTreeMap::new(), 0);
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        layer += usize::from(!cells[1].is_empty());
        let names = cells[2].split('`').skip(1).step_by(2);
        layers.extend(names.map(|name| (name.split(['/', '.']).next().unwrap().to_owned(), layer)));
    }
    layers
}

/// What follows `crate::` in the code of a file or folder that lies `depth` modules below the crate.
fn uses(path: &Path, depth: usize) -> BTreeSet<String> {
    let stem = path.file_stem().unwrap();
    if stem == "tests" || stem == "samples" {
        return BTreeSet::new();
    }
    if path.is_dir() {
        let parts = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return parts.flat_map(|part| uses(&part, depth + usize::from(!part.ends_with("mod.rs")))).collect();
    }
    let source = fs::read_to_string(path).unwrap().replace(&"super::".repeat(depth), "crate::");
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let name = |rest: &str| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap().to_owned();
    lines.flat_map(|line| line.split("crate::").skip(1).map(name)).collect()
}

#[test]
fn a_module_uses_only_its_own_layer_and_those_below_without_a_cycle() {
    let (layers, mut graph) = (layers(), BTreeMap::new());
    for path in fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap().to_owned();
        // The command is a crate of its own, and sees only what is public.
        if module == "lib" || module == "bin" {
            continue;
        }
        let own = layers.get(&module).unwrap_or_else(|| panic!("the table has no `{module}`"));
        let mut used = uses(&path, 1);
        used.remove(&module);
        for other in &used {
            let layer =
                layers.get(other).unwrap_or_else(|| panic!("`{module}` must name the module of `crate::{other}`"));
            assert!(layer >= own, "`{module}` uses `{other}`, which lies above it");
        }
        graph.insert(module, used);
    }
    assert!(graph["stability"].contains("matrix"));
    while let Some(leaf) = graph.iter().find(|(_, used)| used.is_empty()).map(|(module, _)| module.clone()) {
        graph.remove(&leaf);
        for used in graph.values_mut() {
            used.remove(&leaf);
        }
    }
    assert!(graph.is_empty(), "there is a cycle among these: {graph:#?}");
}
