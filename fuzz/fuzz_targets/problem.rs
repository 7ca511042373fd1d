//! No problem file makes the reader or an engine panic or hang, and the checker does not find an exact witness false.
#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use lindec::{Context, Limit, Problem, Report, Safety, Topic};

/// A problem may name files. Without these, no path in it leaves the working directory.
const WAYS_OUT: [&str; 5] = ["\"/", "'/", "\n/", "..", "\\"];

fuzz_target!(|text: &str| {
    if WAYS_OUT.iter().any(|way| text.contains(way)) {
        return;
    }
    let mut context = Context::new();
    context.set_threads(1);
    context.set_timeout(Some(Duration::from_millis(30)));
    for limit in [Limit::Order, Limit::Digits, Limit::Exponent] {
        context.set_limit(limit, 400);
    }
    let Ok(problem) = Problem::parse(&context, text) else { return };
    let Ok(answer) = problem.reach(&context) else { return };
    assert_eq!(answer.witness.is_some(), answer.verdict == Safety::Reachable);
    // The checker encloses the flow, so it cannot confirm a trajectory that only touches the unsafe set.
    let is_open = !text.split("unsafe").skip(1).any(|rest| rest.contains("not") || rest.matches('=').count() > 1);
    if let Err(error) = lindec::certify(&context, Topic::Reach(&problem, &answer)) {
        let is_exact = answer.witness.as_ref().is_some_and(|witness| witness.is_exact());
        assert!(!(is_open && is_exact && error.to_string().contains("only touches")), "{error}");
    }
    serde_json::from_str::<serde_json::Value>(&Report::from(answer).to_string()).unwrap();
});
