//! What is not a certificate, or is past a limit, is an error that names its cause.

use std::time::Duration;

use serde_json::json;

use super::{checked, envelope, made, matrix, with};
use crate::{Context, ErrorKind, Limit, Time, Topic, certify, verify};

fn sample() -> serde_json::Value {
    made(Topic::Bounded(&matrix("[0 1; -1 0]"), Time::Continuous))
}

#[track_caller]
fn assert_refused(context: &Context, text: impl AsRef<[u8]>, kind: ErrorKind, cause: &str) {
    let error = verify(context, text.as_ref()).unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn the_structure_is_strict() {
    let (good, context) = (sample().to_string(), Context::new());
    for (old, new, cause) in [
        (r#""verdict":"marginal""#, r#""verdict":"stable","verdict":"marginal""#, "`verdict` is given twice"),
        (r#""verdict":"marginal""#, r#""verdict":"marginal","\u0076erdict":"stable""#, "`verdict` is given twice"),
        (r#""verdict":"marginal""#, r#""verdict":"marginal","safe":"yes""#, "claim has the unknown key `safe`"),
        (r#""verdict":"marginal""#, r#""verdict":"marginal","\u001b[2J":0"#, "the unknown key `?[2J`"),
        (r#""verdict":"marginal""#, r#""verdict":"marginal","polynomial":["1"]"#, "the unknown key `matrix`"),
        (r#","verdict":"marginal""#, "", "claim has no key `verdict`"),
        ("marginal", "bounded", "claim.verdict must be `stable` or"),
        (r#"["-1","0"]"#, r#"["-1"]"#, "claim.matrix must be rows of one length"),
        (r#",["-1","0"]"#, "", "claim.matrix must be a square matrix"),
        (r#"["-1","0"]"#, r#"["-1",0]"#, "claim.matrix[1][1] must be in quotes"),
        (r#"["-1","0"]"#, r#"["-1",0.5]"#, "floating point"),
        ("lindec certificate", "other", "format must be"),
        (r#""version":1"#, r#""version":"1""#, "version must be a count"),
        (r#""version":1}"#, r#""version":1}{}"#, "trailing characters"),
    ] {
        assert!(good.contains(old), "{old}");
        assert_refused(&context, good.replacen(old, new, 1), ErrorKind::Input, cause);
    }
    assert_refused(&context, good.replace(r#""version":1"#, r#""version":3"#), ErrorKind::Unsupported, "version 3");
    assert_refused(&context, "[".repeat(100_000), ErrorKind::Input, "recursion limit");
    assert_refused(&context, b"\xff{}", ErrorKind::Input, "not UTF-8");
    (0..good.len()).for_each(|end| assert_refused(&context, &good[..end], ErrorKind::Input, "not a certificate"));
}

#[test]
fn numbers_have_one_grammar_without_exponents() {
    let entry = |text: &str| checked(&with(&sample(), "/claim/matrix/0/0", json!(text)));
    for text in [
        "",
        "-",
        "+1",
        "1e999999999",
        "10^9",
        "0.5",
        "1/0",
        "1/-2",
        "--1",
        "1_0",
        "0x1",
        " 1",
        "١",
        "2i",
        "1+",
        "*i",
        "1++i",
        "1/2/3",
    ] {
        assert!(entry(text).is_err_and(|error| error.to_string().contains("claim.matrix[0][0] must be")), "{text}");
    }
    assert!(["-0", "00/7", "0+0*i"].iter().all(|text| entry(text).unwrap().accepted));
    for z in ["i", "-i", "-2/3*i", "1+i", "-1/2-i", "1/2+3/4*i"] {
        let claim = &made(Topic::Frobenius(&matrix(&format!("[{z}]"))))["claim"];
        assert_eq!(claim["matrix"], json!([[z]]));
    }
}

#[test]
fn a_file_may_be_saved_again_on_windows() {
    let text = format!("\u{feff}{:#}", sample()).replace('\n', "\r\n");
    let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        assert!(verify(&Context::new(), &bytes).unwrap().accepted);
    }
}

#[test]
fn limits_hold_for_the_file_and_for_what_it_expands_to() {
    let limited = |limit, value| {
        let mut context = Context::new();
        context.set_limit(limit, value);
        context
    };
    let (good, default) = (sample().to_string(), Context::new());
    assert_refused(&limited(Limit::Bytes, 50), &good, ErrorKind::Limit, "`bytes`");
    assert_refused(&limited(Limit::Entries, 10), &good, ErrorKind::Limit, "`entries`");
    let long = with(&sample(), "/claim/matrix/0/0", json!("7".repeat(100_001)));
    assert_refused(&default, long.to_string(), ErrorKind::Limit, "claim.matrix[0][0] is past the `digits`");
    let claim = json!({"polynomial": vec!["1"; 6000], "time": "discrete", "verdict": "stable"});
    assert_refused(
        &default,
        envelope("bounded", claim, json!(null)).to_string(),
        ErrorKind::Limit,
        "matrix of degree 5999",
    );
    // 2^k is 2 modulo the checker's prime, so only the exact power can tell.
    let far = (1 + 61 * 10_u128.pow(30)).to_string();
    let claim = json!({"matrix": [["2"]], "from": ["1"], "to": ["2"], "offset": null, "first": far, "period": "0"});
    let orbit = envelope("orbit", claim, json!({"annihilator": ["1", "-2"]}));
    assert_refused(&default, orbit.to_string(), ErrorKind::Limit, "arises in checking");
    let error =
        certify(&limited(Limit::Entries, 3), Topic::Bounded(&matrix("[0 1; -1 0]"), Time::Discrete)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn the_deadline_ends_a_long_check() {
    let p: Vec<String> = (0..400_u32).map(|k| if k == 0 { 1 } else { 1 + k * k % 7 }.to_string()).collect();
    let claim = json!({"polynomial": p, "power": ["1"], "first": "9".repeat(90_000), "period": "0"});
    let mut context = Context::new();
    context.set_timeout(Some(Duration::from_millis(300)));
    let slow = envelope("logarithm", claim, json!({"annihilator": p}));
    assert_refused(&context, slow.to_string(), ErrorKind::Timeout, "out of time");
}
