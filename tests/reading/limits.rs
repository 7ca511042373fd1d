//! Input at and past each limit, and calls that are stopped.

use std::io::Write;

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use lindec::{Context, ErrorKind, Limit, Matrix, ReadOptions, Result};

use crate::binary::{array, mat5};
use crate::read;

fn read_under(limit: Limit, value: usize, content: &[u8]) -> Result<Matrix> {
    let mut context = Context::new();
    context.set_limit(limit, value);
    Ok(Matrix::from_bytes(&context, content, &ReadOptions::default())?.matrix)
}

#[test]
fn each_limit_is_exact_and_adjustable() {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all("1 ".repeat(500).as_bytes()).unwrap();
    let cases: [(Limit, usize, &[u8]); 11] = [
        (Limit::Order, 3, b"a,b,c\n1,2,3"),
        (Limit::Order, 3, b"[1; 2; 3]"),
        (Limit::Order, 7, b"%%MatrixMarket matrix coordinate real general\n7 7 0"),
        (Limit::Entries, 4, b"1 2\n3 4"),
        (Limit::Entries, 4, &mat5(&array(2, 2, &[0, 4, 0, 2, 1, 2, 3, 4]))),
        (Limit::Digits, 5, b"1.2345"),
        (Limit::Exponent, 12, b"1e-12"),
        (Limit::Exponent, 12, b"[2^12]"),
        (Limit::Nesting, 3, b"[(sqrt((4)))]"),
        (Limit::Bytes, 3, b"1 2"),
        (Limit::Bytes, 1000, &gzip.finish().unwrap()),
    ];
    for (limit, least, content) in cases {
        assert!(read_under(limit, least, content).is_ok(), "{limit:?}");
        assert_eq!(read_under(limit, least - 1, content).unwrap_err().kind(), ErrorKind::Limit, "{limit:?}");
    }
}

#[test]
fn small_files_that_promise_too_much_are_refused() {
    let mut huge = array(20_000, 20_000, &[]);
    huge[4] = 0xf0;
    let mut zlib = ZlibEncoder::new(Vec::new(), Compression::fast());
    zlib.write_all(&huge).unwrap();
    let deflated = zlib.finish().unwrap();
    for content in [
        mat5(&[&[0, 0, 0, 15], &(deflated.len() as u32).to_be_bytes(), &deflated[..]].concat()),
        b"\x93NUMPY\x01\x00\x3b\x00{'descr':'<f8','fortran_order':False,'shape':(90000,90000)}".to_vec(),
        "%%MatrixMarket matrix array real general\n90000 90000\n1".into(),
        "%%MatrixMarket matrix coordinate real general\n9 9 99999999999999999999999\n".into(),
        "# name: A\n# type: matrix\n# rows: 3000000000\n# columns: 3000000000\n".into(),
        "0 ".repeat(100_100).into(),
        "[".repeat(100_000).into(),
        "9".repeat(100_001).into(),
        format!("[{}1{}]", "(".repeat(100_000), ")".repeat(100_000)).into(),
        format!("[{}]", "2^99999 ".repeat(1000)).into(),
    ] {
        let error = read(&content, &[]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
}

#[test]
fn no_setting_lets_brackets_overflow_the_stack() {
    let nested = |depth| format!("[{}1{}]", "1+-sqrt(0*".repeat(depth), ")^2".repeat(depth));
    let deepest = move || read_under(Limit::Nesting, usize::MAX, nested(500).as_bytes()).unwrap().to_string();
    assert_eq!(std::thread::Builder::new().stack_size(512 << 10).spawn(deepest).unwrap().join().unwrap(), "[1]");
    assert_eq!(read_under(Limit::Nesting, usize::MAX, nested(50_000).as_bytes()).unwrap_err().kind(), ErrorKind::Limit);
    let long = format!("[{}1{}]", "-+".repeat(100_000), "+1".repeat(100_000));
    assert_eq!(crate::shown(long, &[]), "[100001]");
}

#[test]
fn a_table_too_large_to_take_on_trust_is_read_again() {
    let matrix = read(format!("{}2\n", "0 ".repeat(1029)).repeat(1030), &[]).unwrap().matrix;
    assert_eq!((matrix.rows(), matrix.cols(), matrix.get(1029, 1029)), (1030, 1030, Some(2.into())));
}

#[test]
fn a_large_table_just_past_the_limit_is_refused_before_its_cells_are_stored() {
    let table = format!("{}1\n", "1,".repeat(1024)).repeat(1025);
    let error = read_under(Limit::Entries, 1024 * 1024, table.as_bytes()).unwrap_err();
    assert!(error.to_string().starts_with("a table of 1050625 cells is past"), "{error}");
}

#[test]
fn windows_line_ends_in_a_file_keep_its_rows_and_line_numbers() {
    let path = format!("{}/windows.csv", env!("CARGO_TARGET_TMPDIR"));
    let read = |text: &str| {
        std::fs::write(&path, text).unwrap();
        let loaded = Matrix::read(&Context::new(), &path, &ReadOptions::default());
        loaded.map_or_else(|error| error.to_string(), |loaded| loaded.matrix.to_string())
    };
    assert_eq!([read("1,2\r\n3,4\r\n"), read("1,2\r3,4\r\n")], ["[1, 2; 3, 4]"; 2]);
    assert!(read("1,2\r\n3,4\r\n5\r\n").contains("line 3"));
}

/// Under a cap of 100 MB the command refuses the file for a limit, or else shows a matrix with this `end`.
#[cfg(all(feature = "cli", target_os = "linux"))]
pub(crate) fn assert_survives_a_cap(name: &str, content: &[u8], end: &str) {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, content).unwrap();
    let capped = ["-c", r#"ulimit -d 100000 && exec "$0" show "$1""#, env!("CARGO_BIN_EXE_lindec"), &path];
    let output = std::process::Command::new("sh").args(capped).output().unwrap();
    std::fs::remove_file(&path).unwrap();
    let is_refused = output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains("limit");
    assert!(is_refused || (output.status.success() && output.stdout.ends_with(end.as_bytes())), "{name}: {output:?}");
}

#[cfg(all(feature = "cli", target_os = "linux"))]
#[test]
fn text_that_swells_as_it_is_read_never_aborts() {
    const SIZE: u32 = 30 << 20;
    let long = |start: &[u8], unit: &[u8], end: &[u8]| [start, &unit.repeat(SIZE as usize / unit.len()), end].concat();
    let header = [0, 1, 1, 0, SIZE + 1].map(u32::to_le_bytes).concat();
    assert_survives_a_cap("long-name.mat", &long(&header, b"\x80", &[0; 9]), "[0]\n");
    assert_survives_a_cap("legacy.txt", &long(b"#", b"\x80", b"\n7"), "[7]\n");
    assert_survives_a_cap("wide.txt", &long(b"\xff\xfe#\0", b"\xac\x20", b"\n\x007\0"), "[7]\n");
    assert_survives_a_cap("fenced.txt", &long(b"%", "é".as_bytes(), b"\n```\nA = [7]"), "[7]\n");
    assert_survives_a_cap("long-cell.csv", &long(b"1;2\n3;", b"1,", b""), "no matrix");
}
