//! Entries with square roots or symbols, which the reader hands on as a literal.

use lindec::{Content, Context, ErrorKind, ReadOptions};

use crate::shown;

/// The literal and its symbols, or else the matrix or the error.
fn found(content: impl AsRef<[u8]>) -> String {
    match Content::from_bytes(&Context::new(), content.as_ref(), &ReadOptions::default()).map(|loaded| loaded.matrix) {
        Ok(Content::Expressions { literal, symbols, refusal, .. }) => {
            assert_eq!(refusal.kind(), ErrorKind::Unsupported);
            assert!(shown(content, &[]).ends_with(&refusal.to_string()));
            format!("{literal} with {symbols:?}")
        }
        Ok(Content::Numbers(a)) => a.to_string(),
        Err(error) => format!("error: {error}"),
    }
}

#[test]
fn every_form_of_text_may_have_roots() {
    for text in [
        "[sqrt(2) 0.5; 0 1]",
        "B = [1 2];\r\nA = [sqrt(2), 0.5 % first\r\n0, 1];",
        "Plant\nx1;x2\nsqrt(2);0,5\n0;1",
        r#"{"A": [["sqrt(2)", 0.5], [0, 1]]}"#,
    ] {
        assert_eq!(found(text), "[sqrt(2), 0.5; 0, 1] with []", "{text}");
    }
    assert_eq!(found("sqrt(2) -1,1\n0,1"), "[(sqrt(2) -1), 1; 0, 1] with []");
    assert_eq!(found("1,2\n3,4"), "[1, 2; 3, 4]");
}

#[test]
fn symbols_need_brackets() {
    let wide: Vec<u8> = "\u{feff}[k 2*c; -k 1]".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(found(wide), r#"[k, 2*c; -k, 1] with ["c", "k"]"#);
    assert_eq!(found("{{k, I}}"), r#"[k, i] with ["k"]"#);
    assert!(found("[[1, null], [None, 2]]").contains("column 2: `null` stands for a missing value"));
    assert!(found(r#"{"A": [["n/a"]]}"#).starts_with("error: "));
    assert!(found("1,2*k\n3,4").contains("the symbol `k`"));
}

#[test]
fn the_rest_of_the_file_is_still_looked_at() {
    assert!(found("A = [k 1; 0 1]\nE = [2 0; 0 1]").contains("descriptor"));
    assert!(found("A = [1 1; 0 1]\nE = [m 0; 0 1]").contains("descriptor"));
    assert!(found("[k 1; 0 1+]").contains("row 2, column 2"));
    assert!(found("sqrt(2),1,1\n0,,1\n1,1,1").contains("the entry is empty"));
}
