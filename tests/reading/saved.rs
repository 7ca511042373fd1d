//! Files that Octave, Julia and Python wrote, by the scripts `files/write.*`.

use std::fs;
use std::path::{Path, PathBuf};

use lindec::{Context, ErrorKind, Matrix, ReadOptions};

use crate::{read, shown};

const REAL: &str = "[-1/2, 1/10, 0; 1250, -3, 1/3; 0, 1/4, -7]";
const COMPLEX: &str = "[1+2*i, -1/2*i; 3, 0]";

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reading/files")
}

fn file(name: &str) -> Vec<u8> {
    fs::read(folder().join(name)).unwrap()
}

/// The files whose names have `word`.
fn files(word: &str) -> Vec<(String, Vec<u8>)> {
    let names = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let found: Vec<_> = names.filter(|name| name.contains(word)).map(|name| (name.clone(), file(&name))).collect();
    assert!(!found.is_empty());
    found
}

#[test]
fn every_form_gives_the_same_matrix() {
    for (word, want) in [("-real", REAL), ("-complex", COMPLEX)] {
        let results = files(word).into_iter().map(|(name, content)| (name, shown(content, &[])));
        let wrong: Vec<_> = results.filter(|(_, got)| got != want).collect();
        assert!(wrong.is_empty(), "{wrong:#?}");
    }
}

#[test]
fn no_start_of_a_binary_file_passes_for_the_whole() {
    let has_one = |name: &str| name.contains("-real") || name.contains("-complex");
    for (name, content) in [".mat", ".np", ".gz"].into_iter().flat_map(files).filter(|(name, _)| has_one(name)) {
        let whole = shown(&content, &[]);
        for length in 0..content.len() {
            let Ok(got) = read(&content[..length], &[]) else { continue };
            let is_doubted = got.notes.iter().any(|note| note.contains("cut short"));
            assert!(is_doubted || got.matrix.to_string() == whole, "{length} bytes of {name} are {}", got.matrix);
        }
    }
    assert!(["MATLAB 5", "MATLAB 7.3 M"].iter().all(|start| shown(start, &[]).contains("truncated")));
}

#[test]
fn every_kind_of_variable_is_read_or_named() {
    let kinds = [
        ("real", REAL),
        ("sparse", REAL),
        ("complex", COMPLEX),
        ("sparse_complex", COMPLEX),
        ("empty", "[]"),
        ("single", REAL),
        ("integer", "[1, -2, 3; -4, 5, -6]"),
        ("large", "[9223372036854775807, 1]"),
        ("logical", "[1, 0; 1, 1]"),
        ("diagonal", "[1, 0; 0, 5/2]"),
        ("permutation", "[0, 0, 1; 1, 0, 0; 0, 1, 0]"),
        ("plant.B", "[1; 0; 0]"),
        ("A", REAL),
        ("cube", "3 dimensions"),
        ("notes", "cell"),
        ("absent", "is not in the file"),
    ];
    for (name, content) in files("octave-kinds") {
        for (variable, want) in &kinds[..if name.contains("v4") { 5 } else { kinds.len() }] {
            let got = shown(&content, &[("variable", variable)]);
            assert!(if want.starts_with('[') { got == *want } else { got.contains(want) }, "{name}, {variable}: {got}");
        }
    }
    assert!(shown(file("octave-kinds-v4.mat"), &[]).contains("`real` (3×3)"));
}

#[test]
fn floats_keep_both_readings() {
    let tenth = |name| read(file(name), &[("floats", "binary")]).unwrap().matrix.get(0, 1).unwrap().to_string();
    for name in
        ["python-real.npy", "python-real.txt", "python-real.xlsx", "python-real-array.mtx", "octave-real.txt.gz"]
    {
        assert_eq!(tenth(name), "3602879701896397/36028797018963968", "{name}");
    }
    assert_eq!(tenth("python-real-narrow.npy"), "13421773/134217728");
    assert_eq!(tenth("julia-real-rational.csv"), "1/10");
}

#[test]
fn a_descriptor_system_is_never_passed_over() {
    let error = read(file("python-descriptor.mat"), &[]).unwrap_err();
    assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains("descriptor"));
    assert!(read(file("python-descriptor.mat"), &[("variable", "A")]).unwrap().notes[0].contains("descriptor"));
    assert!(crate::notes(file("python-real-identity-e.mat")).contains("identity"));
}

#[test]
fn a_cut_binary_file_never_gives_another_matrix() {
    for name in
        ["python-real.npy", "python-real.npz", "python-real-v4.mat", "octave-real.txt.gz", "python-descriptor.mat"]
    {
        let content = file(name);
        // The first bytes of a MAT file are only a title.
        for length in 20..content.len() {
            let got = shown(&content[..length], &[]);
            assert!(got.starts_with("error") || got == REAL, "{name} cut to {length}: {got}");
        }
    }
}

#[test]
fn a_damaged_compressed_variable_fails_its_checksum() {
    let mut content = file("python-real-struct.mat");
    *content.last_mut().unwrap() ^= 1;
    assert!(shown(content, &[]).contains("corrupt"));
}

#[test]
fn errors_name_the_file() {
    let error = Matrix::read(&Context::new(), folder().join("absent.csv"), &ReadOptions::default()).unwrap_err();
    assert!(error.kind() == ErrorKind::Io && error.to_string().contains("absent.csv"));
}

#[test]
fn a_list_of_one_number_in_json_is_no_display() {
    assert!(!crate::notes(r#"{"A": [[0.5]], "Ts": 0.1}"#).contains("display"));
}
