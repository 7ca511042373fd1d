//! Tables as people and spreadsheets save them.

use crate::{assert_all_read_as, assert_all_refused, notes, shown};

const WANT: &str = "[-1/10, 2; 1250, 1/4]";

#[test]
fn delimiters_and_numerals() {
    assert_all_read_as(
        WANT,
        &[
            "-0.1,2\n1250,0.25",
            "\u{feff}-0.1, 2,\r\n1250, 0.25,\r\n,,\r\n\u{1a}",
            "-0.1\t2\r1250\t0.25\r",
            "-0.1\t\t2\n1250\t0.25",
            " -0.1 \t 2\n\n 1250   1/4 ",
            "-0.1 2;\n1250 0.25;",
            "-0.1,2;\n1250,0.25;",
            "-0,1;2\n1250;0,25",
            "-0,1;2\n1.250;0,25",
            "-0,1;2\n1\u{202f}250,0;25 %",
            "-0,1 2\n1250 0,25",
            "-1,0E-01\t2\n1250\t0,25",
            "\"-0,1\",\"2\"\n\"1250\",\"0,25\"",
            "-0.1,2\n\"1,250\",25%",
            "-0.1;2\n1'250;0.25",
            "0.1-,2\n1250,0.25",
            "-0.1 2; 1250 0.25",
            "-0.1, 2; 1250, 0.25;",
            "\u{1b}[1;31m-0.1\u{1b}[0m 2\n1250 0.25",
            "sep=;\n-0.1;2\n1250;0.25",
            "-.1000D+00 .2000D+01\n .1250D+04 .25D0",
            "\u{2212}0.1\u{a0}２\n1.25×10^3\u{a0}0.25",
            "| a | b |\n|---|--:|\n| -0.1 | 2 |\n| 1250 | 0.25 |",
            "```csv\n-0.1,2\n1250,0.25\n```",
        ],
    );
    assert_all_read_as("[1, -2; -3, 4]", &[" .100D+01-.200D+01\n-.300D+01 .400D+01", " 1.000-2.000\n-3.000 4.000"]);
    assert_all_read_as(&format!("[1/1{}]", "0".repeat(100)), &["1.000-100"]);
    assert_all_read_as("[i, 1-2*i; 0, -i]", &["i,1-2i\n0,-i", "i 1 - 2i\n0 -i"]);
}

#[test]
fn encodings() {
    let text = "Système\tlinéarisé\n-0.1\t2\n1250\t0.25\n";
    for mark in ["", "\u{feff}"] {
        let units = || mark.encode_utf16().chain(text.encode_utf16());
        assert_eq!(shown(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &[]), WANT);
        assert_eq!(shown(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), &[]), WANT);
    }
    assert_eq!(
        shown(format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>(), &[]),
        WANT
    );
    assert_eq!(shown(b"Syst\xe8me\n\x960.1\xa02\n1250\xa00.25", &[]), WANT);
}

#[test]
fn titles_headers_and_labels() {
    assert_all_read_as(
        WANT,
        &[
            "Plant matrix, linearised; by hand,\n,\nx1,x2\n[m],[1/s]\n-0.1,2\n1250,0.25\nend of data",
            "Plant 3 at the set point\nn = 2\n-0.1 2\n1250 0.25",
            "Exported,2024-01-05,noon\n-0.1,2\n1250,0.25",
            "# 1 2\n% b\n-0.1 2 # c\n1250 0.25 % d",
            "Date: 2024-01-05 10:00\nA\n-0.1 2\n1250 0.25",
            "With the weight Q = [1 0; 0 1]\n-0.1 2\n1250 0.25",
            "i,j\n-0.1,2\n1250,0.25",
            "x1,-0.1,2\nx2,1250,0.25",
            "state,x1,x2,unit\nx1,-0.1,2,m\nx2,1250,0.25,",
            ",0,1\n0,-0.1,2\n1,1250,0.25",
            ",1,2\nx,-0.1,2\ny,1250,0.25",
            ",10,20\n10,-0.1,2\n20,1250,0.25",
            ",a,b\n7,-0.1,2\n3,1250,0.25",
            "id,a,b\n1,-0.1,2\n2,1250,0.25",
            "\"V1\" \"V2\"\n\"1\" -0.1 2\n\"2\" 1250 0.25",
            "        0     1\n0    -0.1  2.00\n1  1250.0  0.25",
            "       [,1] [,2]\n[1,]   -0.1 2.00\n[2,] 1250.0 0.25",
            ",,\n,-0.1,2\n,1250,0.25",
            "2\n-0.1 2\n1250 0.25",
        ],
    );
    let said = notes("# a\nTitle\n,a,b\n0,1,2\n\n1,3,4");
    for words in ["comment on line 1", "line 2: `Title`", "line 3: `a,b`", "column 1", "empty row on line 5"] {
        assert!(said.contains(words), "{said}");
    }
    assert_eq!(notes("1 2\n3 4\n\n"), "");
}

#[test]
fn empty_cells_are_never_dropped_in_silence() {
    for (text, line) in [(",\n1,2\n3,4", 1), ("1,2\n,\n3,4", 2), ("1;2\n3;4\n;\n", 3), ("1\t2\n3\t4\n\t\n", 3)] {
        assert_eq!(
            (shown(text, &[]), notes(text)),
            ("[1, 2; 3, 4]".into(), format!("skipped an empty row on line {line}"))
        );
    }
    assert!(notes("a,b,c\n1,2,\n3,4,").contains("column 3, which is empty"));
    // As pandas writes a row of NaN.
    assert_all_refused(&[("1,2,3\n,,\n7,8,9", "line 2: every entry"), ("1\n\"\"\n3", "line 2: every entry")]);
    assert_all_read_as("[1, 2, 3; 7, 8, 9]", &["1,2,3\n\n7,8,9", "1 2 3\n \t\n7 8 9", "1,2,3,\n7,8,9,"]);
}

#[test]
fn dashes_between_rows_may_be_fractions() {
    assert_all_refused(&[
        (" 1    2\n---  ---\n100  300", "line 2: the dashes"),
        (" 1\n---\n100", "line 2: the dashes"),
        ("[  1     ]\n[ ---  2 ]\n[ 100    ]", "run of minus signs"),
        ("1---2", "run of minus signs"),
        ("1/--2", "run of minus signs"),
    ]);
    assert_all_read_as(
        "[1, 2; 3, 4]",
        &["1 2\n-----\n3 4", "a    b\n---  ---\n1    2\n3    4\n---  ---", "[1 1--1; 3 4]"],
    );
}

#[test]
fn what_could_be_data_stays() {
    assert_all_read_as("[1, 2; 3, 4; 5, 6]", &["1,2\n3,4\n5,6"]);
    assert_all_read_as("[1, 5, 6; 2, 7, 8]", &["1 5 6\n2 7 8", "Input matrix\n1 5 6\n2 7 8", "a,b,c\n1,5,6\n2,7,8"]);
    assert_all_read_as("[0, 1; 1, 0]", &["0,1\n1,0"]);
    assert!(notes("0,1\n3,4\n5,6").contains("--skip-rows 1"));
}

#[test]
fn options_settle_what_is_ambiguous() {
    for (text, option, value, want) in [
        ("0,1\n-0.1,2\n1250,0.25", "skip-rows", "1", WANT),
        ("0,1\n-0.1,2\n1250,0.25", "skip-rows", "0", "[0, 1; -1/10, 2; 1250, 1/4]"),
        ("Order,2\n-0.1,2\n1250,0.25", "skip-rows", "1", WANT),
        ("1,-0.1,2\n2,1250,0.25", "skip-columns", "1", WANT),
        ("1,250;2\n3;4", "decimal", "comma", "[5/4, 2; 3, 4]"),
        ("1,250;2\n3;4", "decimal", "point", "[1250, 2; 3, 4]"),
        ("1.250;2\n3;4", "decimal", "comma", "[1250, 2; 3, 4]"),
        ("1 250; 3 400", "decimal", "comma", "[1250, 3400]"),
        ("1,2;3,4", "decimal", "comma", "[6/5, 17/5]"),
    ] {
        assert_all_refused(&[(text, &format!("--{option}"))]);
        assert_eq!(shown(text, &[(option, value)]), want, "{text}");
    }
    assert_eq!(shown("1,5\n2,5", &[("decimal", "comma")]), "[3/2; 5/2]");
    assert_eq!(shown("1 250\t3", &[("delimiter", "space")]), "[1, 250, 3]");
    assert!(shown("1", &[("decimal", "dot")]).contains("point, comma"));
}

#[test]
fn damage_is_named() {
    assert_all_refused(&[
        ("", "empty"),
        ("a,b\n", "no numbers"),
        ("1,2,3\n4,5\n7,8,9", "line 2"),
        ("1,2,3\n4,,6\n7,8,9", "row 2, column 2: the entry is empty"),
        (",2,3\n4,5,6\n7,8,9", "row 1, column 1"),
        ("\t1\t2\n3\t\t4\n5\t6\t", "empty"),
        ("a,b,c\n1,2,\n3,4,\n5,6,", "column 3"),
        ("NaN,NaN\n1,2\n3,4", "finite"),
        ("#N/A,#N/A\n1,2\n3,4", "`#N/A`"),
        ("#BEZUG!;1\n1;2\n3;4", "`#BEZUG!`"),
        ("-,-\n1,2\n3,4", "`-`"),
        ("x,2\n3,4\n5,6", "`x`"),
        ("1,2\n3,4\n5,x", "`x`"),
        ("1,2\na,b\n3,4", "row 2"),
        ("2,2\n3,4\n1.2.3,4.5.6", "row 3"),
        ("(3),2\n3,4", "ambiguous"),
        (",0,1\n7,2,3\n4,5,6", "--skip-rows and --skip-columns"),
        (",0,1\n0,2,\n1,5,", "column 2"),
        ("2024-01-05,2\n3,4", "date"),
        ("0.5;0,5\n1;2", "--decimal"),
        ("1 2 ... 9\n3 4 ... 9", "truncated"),
    ]);
}

#[test]
fn a_table_of_print_outs_holds_doubles() {
    assert_eq!(shown("0.10000000000000001 0.3333333333333333 2.000000000000000111e-01", &[]), "[1/10, 1/3, 1/5]");
    let exact = "[3333333333333333/10000000000000000, 99999999999999999/100000000000000000]";
    assert_eq!(shown("0.3333333333333333 0.99999999999999999", &[]), exact);
    assert_eq!(shown("1234567890123456800 0.5", &[]), "[1234567890123456800, 1/2]");
    assert_eq!(shown("[0.1 1/3]", &[("floats", "binary")]), "[1/10, 1/3]");
}

#[test]
fn a_title_is_no_header_and_a_header_no_row() {
    assert_all_read_as("[0, 1; 1, 0]", &["A\n0 1\n1 0", "A:\n0 1\n1 0", "K1\n0,1\n1,0"]);
    assert_all_read_as("[1, 5; 2, 7; 3, 9]", &["B\n1 5\n2 7\n3 9"]);
    assert_all_read_as("[5; 7; 9]", &["\"x\"\n\"1\" 5\n\"2\" 7\n\"3\" 9"]);
    assert_all_read_as(WANT, &[",2020,2021\na,-0.1,2\nb,1250,0.25"]);
    let selected = "\"a\" \"b\"\n\"3\" -0.1 2\n\"7\" 1250 0.25";
    assert_all_refused(&[(selected, "--skip-columns")]);
    assert_eq!(shown(selected, &[("skip-columns", "1")]), WANT);
}

#[test]
fn an_entry_that_is_not_understood_is_no_label() {
    assert_all_refused(&[
        ("-k/m -c/m\n1 0", "row 1, column 1"),
        ("½ ½\n1 0", "row 1, column 1"),
        ("√2 1 1\n√3 1 2\n√2 1 0", "row 1, column 1"),
        ("pi 5\n-pi 7", "row 1, column 1"),
        ("exp(1) 5\nexp(-2) 7", "row 1, column 1"),
        ("Err:502,5\nErr:502,7", "row 1, column 1"),
    ]);
    assert_all_read_as(WANT, &["x,-y\n-0.1,2\n1250,0.25", "sin(t),pi\n-0.1,2\n1250,0.25"]);
}
