//! No file makes the checker panic or overrun its deadline, and the solver agrees with each verdict that it accepts.
#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use lindec::{Context, Limit, Matrix, Report, Time};
use serde_json::Value;

fuzz_target!(|bytes: &[u8]| {
    let mut context = Context::new();
    context.set_timeout(Some(Duration::from_millis(200)));
    context.set_limit(Limit::Entries, 100_000);
    context.set_limit(Limit::Digits, 2000);
    let Ok(answer) = lindec::verify(&context, bytes) else { return };
    let report: Value = serde_json::from_str(&Report::from(answer).to_string()).unwrap();
    let claim = &report["claim"];
    if report["kind"] == "bounded" && claim["matrix"].is_array() {
        let time = if claim["time"] == "discrete" { Time::Discrete } else { Time::Continuous };
        let a: Matrix = claim["matrix"].to_string().replace('"', "").parse().unwrap();
        if let Ok(verdict) = a.stability(&context, time) {
            assert_eq!(claim["verdict"], verdict.to_string());
        }
    }
});
