//! Options and variables that have no part in the matrix are refused or named.

use crate::binary::{array, big_endian, mat5};
use crate::sheets::zipped;
use crate::{assert_all_refused, notes, read, shown};

const NPY: &[u8] = include_bytes!("files/python-real.npy");

fn said(content: impl AsRef<[u8]>, settings: &[(&str, &str)]) -> String {
    read(content, settings).unwrap().notes.join("\n")
}

/// A variable in Octave's text. Its rows are parted by semicolons.
fn saved(name: &str, rows: &str) -> String {
    let shape = (rows.split(';').count(), rows.split(';').next().unwrap().split(' ').count());
    format!(
        "# name: {name}\n# type: matrix\n# rows: {}\n# columns: {}\n{}\n",
        shape.0,
        shape.1,
        rows.replace(';', "\n")
    )
}

/// A variable of a MAT file with this name of at most four letters, whose array has the name `A`.
fn renamed(mut array: Vec<u8>, name: &str) -> Vec<u8> {
    array[41] = name.len() as u8;
    array[44..44 + name.len()].copy_from_slice(name.as_bytes());
    array
}

/// The start of an object `sys`, as MATLAB saves it.
fn object(class: &str) -> Vec<u8> {
    let text = |text: &str| [big_endian(&[1, text.len() as u32]), format!("{text:\0<8}").into()].concat();
    [big_endian(&[14, 64, 6, 8, 17, 0]), text("sys"), text("MCOS"), text(class)].concat()
}

#[test]
fn an_option_that_a_format_has_no_use_for_is_named() {
    let of_tables = [("delimiter", "comma"), ("decimal", "point"), ("skip-rows", "0"), ("skip-columns", "0")];
    let (market, octave) = ("%%MatrixMarket matrix array real general\n1 1\n5", saved("A", "1 2;3 4"));
    let mat = mat5(&array(2, 2, &[0, 4, 0, 2, 1, 2, 3, 4]));
    for content in [NPY, market.as_bytes(), octave.as_bytes(), &mat, b"A = [1 2; 3 4]", br#"{"A": [[1]]}"#] {
        for option in of_tables {
            assert!(said(content, &[option]).contains(&format!("--{} does not apply", option.0)), "{option:?}");
        }
    }
    for content in [NPY, market.as_bytes(), b"1,2\n3,4"] {
        assert!(said(content, &[("variable", "B")]).contains("--variable does not apply"));
    }
    assert_eq!([said("1,2\n3,4", &of_tables), said(octave, &[("variable", "A")])], ["", ""]);
}

#[test]
fn the_binary_reading_of_exact_numbers_is_named() {
    let binary = [("floats", "binary")];
    assert!(said("0.1,1/3", &binary).contains("--floats binary does not apply"));
    assert_eq!([said("0.1,0.5", &binary), said(NPY, &binary), said("0.1,1/3", &[])], ["", "", ""]);
}

#[test]
fn a_scalar_is_not_taken_for_what_cannot_be_read() {
    let (scalar, square) = (array(1, 1, &[0, 1, 0, 2, 5, 0, 0, 0]), array(2, 2, &[0, 4, 0, 2, 1, 2, 3, 4]));
    let beside = |class, array: &[u8], name| mat5(&[object(class), renamed(array.to_vec(), name)].concat());
    for file in [beside("ss", &scalar, "Ts"), beside("tf", &square, "Q"), beside("table", &scalar, "k")] {
        let got = shown(&file, &[]);
        assert!(got.starts_with("error: `sys`: it is a") && got.contains("--variable"), "{got}");
    }
    assert_eq!(shown(beside("ss", &scalar, "Ts"), &[("variable", "Ts")]), "[5]");
    assert_eq!(shown(beside("string", &scalar, "k"), &[]), "[5]");
    assert_eq!(shown(beside("table", &square, "Q"), &[]), "[1, 3; 2, 4]");
    assert!(notes(beside("ss", &square, "A")).contains("not the model object `sys`"));
    let (class, cell) =
        ("# name: G\n# type: class\n# classname: ss\n", "# name: c\n# type: cell\n# rows: 0\n# columns: 0\n");
    assert_all_refused(&[
        (&(saved("K", "1 2;3 4") + class), "`G`: it is a model object"),
        (&(saved("n", "3") + cell), "`c`: it is of the type `cell`"),
        (&saved("Ts", "0.1"), "only the sample time"),
    ]);
    assert_eq!(shown(r#"{"name": "pump", "gain": [[2]]}"#, &[]), "[2]");
}

#[test]
fn a_sample_time_that_contradicts_the_time_domain_is_named() {
    let (continuous, discrete) = ([("time", "continuous")], [("time", "discrete")]);
    let octave = |period| saved("A", "1 2;3 4") + &saved("Ts", period);
    let json = |period| format!(r#"{{"dt": {period}, "plant": {{"A": [[1]]}}}}"#);
    for file in [octave("0.1"), octave("-1"), json("0.1")] {
        assert!(said(&file, &continuous).contains("suggests discrete time; it is taken in continuous"), "{file}");
        assert!(!said(&file, &discrete).contains("suggests") && !notes(&file).contains("suggests"), "{file}");
    }
    for file in [octave("0"), json("0")] {
        assert!(said(&file, &discrete).contains(" = 0 beside") && !said(&file, &continuous).contains("suggests"));
    }
    assert!(said(include_bytes!("files/python-real-struct.mat"), &continuous).contains("`Ts` = 0.1 beside `sys.A`"));
}

#[test]
fn an_e_under_another_name_or_in_another_place_is_named() {
    let pair = |a, e| saved(a, "1 2;3 4") + &saved(e, "1 0;0 0");
    for (a, e) in [("Ac", "Ec"), ("a_1", "e_1"), ("closed", "E")] {
        assert!(said(pair(a, e), &[("variable", a)]).contains("descriptor"), "{a}");
    }
    for file in [r#"{"E": [[2]], "sys": {"A": [[1]]}}"#, r#"{"A": [[2]], "sys": {"E": [[3]]}}"#] {
        assert!(notes(file).contains("descriptor"), "{file}");
    }
    assert_eq!(said(r#"{"p": {"A": [[1]]}, "q": {"A": [[1]], "E": [[3]]}}"#, &[("variable", "p.A")]), "");
    assert_eq!([said(pair("B", "E"), &[("variable", "B")]), notes(pair("A", "Eigenvectors"))], ["", ""]);
}

#[test]
fn what_a_file_has_besides_its_variables_is_named() {
    assert!(notes(format!("1 2\n{}", saved("A", "5"))).contains("before the first variable, from line 1"));
    assert!(notes("%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1").contains("read as 1"));
    assert!(notes(zipped(vec![("A.npy".into(), NPY.into()), ("E.csv".into(), "1".into())])).contains("`E.csv`"));
}
