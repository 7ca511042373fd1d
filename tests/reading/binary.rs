//! Files built from the specifications, for what no program at hand writes: the other byte order, and narrow storage.

use crate::{assert_all_read_as, assert_all_refused, shown};

pub(crate) fn big_endian(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// A level 5 array named A of the class double, whose data are `elements`.
pub(crate) fn array(rows: u32, cols: u32, elements: &[u8]) -> Vec<u8> {
    let header = [14, 40 + elements.len() as u32, 6, 8, 6, 0, 5, 8, rows, cols, 0x0001_0001, 0x4100_0000];
    [&big_endian(&header), elements].concat()
}

pub(crate) fn mat5(body: &[u8]) -> Vec<u8> {
    [format!("{:124}", "MATLAB 5.0 MAT-file").as_bytes(), b"\x01\x00MI", body].concat()
}

#[test]
fn big_endian_doubles_stored_as_short_integers() {
    let shorts = [1_i16, -300, 2, 4].map(i16::to_be_bytes).concat();
    assert_eq!(shown(mat5(&array(2, 2, &[big_endian(&[3, 8]), shorts.clone()].concat())), &[]), "[1, 2; -300, 4]");
    assert_eq!(shown(mat5(&array(2, 2, &[0, 4, 0, 2, 1, 255, 2, 4])), &[]), "[1, 2; 255, 4]");
    assert_eq!(shown([&big_endian(&[1030, 2, 2, 0, 2])[..], b"A\0", &shorts].concat(), &[]), "[1, 2; -300, 4]");
    assert!(shown(mat5(&array(2, 3, &[0, 4, 0, 2, 1, 255, 2, 4])), &[]).contains("corrupt"));
}

#[test]
fn sparse_logicals_whose_bytes_are_tagged_as_doubles() {
    let mut body = array(2, 2, &big_endian(&[5, 8, 1, 0, 5, 12, 0, 1, 2, 0, 0x0002_0009, 0x0101_0000]));
    body[16..20].copy_from_slice(&[0, 0, 2, 5]);
    assert_eq!(shown(mat5(&body), &[]), "[0, 1; 1, 0]");
}

#[test]
fn other_formats_say_how_to_save_again() {
    let v73 = [format!("{:124}", "MATLAB 7.3 MAT-file").as_bytes(), b"\x00\x02IM"].concat();
    for content in [&v73[..], b"\x89HDF\r\n\x1a\n", b"Octave-1-L\0"] {
        assert!(shown(content, &[]).contains("-v7"));
    }
    assert!(shown(b"\x7fELF\x02\x01\x01\0\0\0", &[]).contains("neither text"));
}

#[test]
fn matrix_market_has_every_symmetry() {
    let check = |want, cases: &[&str]| {
        cases.iter().for_each(|case| assert_all_read_as(want, &[&format!("%%MatrixMarket matrix {case}")]));
    };
    check(
        "[1, 2, 3; 2, 4, 5; 3, 5, 0]",
        &[
            "array real symmetric\n3 3\n1\n2\n3\n4\n5\n0",
            "Coordinate Integer Symmetric\n% note\n\n3 3 5\n1 1 1\n2 1 2\n3 1 3\n2 2 4\n3 2 5",
        ],
    );
    check(
        "[0, -1, 2; 1, 0, -3; -2, 3, 0]",
        &["array real skew-symmetric\n3 3\n1\n-2\n3", "coordinate real skew-symmetric\n3 3 3\n2 1 1\n3 1 -2\n3 2 +3"],
    );
    check(
        "[1, 2-3*i; 2+3*i, 0]",
        &["array complex hermitian\n2 2\n1 0\n2 3\n0 0", "coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 2 3"],
    );
    check("[0, -2+3*i; 2-3*i, 0]", &["array complex skew-symmetric\n2 2\n2 -3"]);
    assert_all_refused(&[("Title\n%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1", "line 1")]);
    check("[0, 1; 1, 1]", &["coordinate pattern symmetric\n2 2 2\n2 1\n2 2"]);
    check("[1, 3, 5; 2, 4, 6]", &["array real general\n2 3\n1\n2\n3\n4\n5\n6"]);
    for (case, words) in [
        ("coordinate real general\n2 2 2\n1 1 1", "truncated"),
        ("coordinate real general\n2 2 1\n1 1 1\n2 2 1", "more entries"),
        ("coordinate real general\n2 2 2\n1 1 1\n1 1 2", "twice"),
        ("coordinate real general\n2 2 1\n0 1 1", "line 3"),
        ("coordinate real general\n2 2 1\n1 1 nan", "finite"),
        ("coordinate real skew-symmetric\n2 2 1\n1 1 1", "symmetry"),
        ("array complex hermitian\n1 1\n1 1", "symmetry"),
        ("array real symmetric\n1 2\n1", "square"),
        ("array real triangular\n1 1\n1", "line 1"),
    ] {
        assert_all_refused(&[(&format!("%%MatrixMarket matrix {case}"), words)]);
    }
}
