//! False claims, each with a proof that passes every check but one.

use serde_json::{Value, json};

use super::{assert_rejected, envelope, is_accepted, with};

/// Integers as the format spells them, in lists of any depth.
fn exact(value: Value) -> Value {
    match value {
        Value::Array(items) => items.into_iter().map(exact).collect(),
        Value::Number(number) => number.to_string().into(),
        other => other,
    }
}

fn bounded(a: Value, time: &str, verdict: &str, proof: Value) -> Value {
    envelope("bounded", json!({"matrix": exact(a), "time": time, "verdict": verdict}), proof)
}

fn cyclic(polynomials: Value, generators: Value) -> Value {
    json!({"rule": "cyclic", "polynomials": exact(polynomials), "generators": exact(generators)})
}

/// For a matrix of order 1.
fn lyapunov(shift: &str, sign: &str, weight: &str) -> Value {
    json!({"rule": "lyapunov", "scaling": ["1"], "shift": shift, "factor": [["1"]], "signs": [sign],
           "residual_factor": [["1"]], "weight": weight})
}

fn split(indices: Value, graph: Value, subspace: Value, quotient: Value) -> Value {
    json!({"rule": "split", "indices": indices, "graph": exact(graph), "subspace": subspace, "quotient": quotient})
}

#[test]
fn a_cyclic_decomposition_must_be_one() {
    let integrator = |proof| bounded(json!([[0, 1], [0, 0]]), "continuous", "marginal", proof);
    assert_rejected(&integrator(cyclic(json!([[1, 0]]), json!([[1, 0]]))), "do not add up");
    assert_rejected(&integrator(cyclic(json!([[1, 0], [1, 0]]), json!([[1, 0]]))), "one generator for each");
    assert_rejected(&integrator(cyclic(json!([[1, 0], [1, 0]]), json!([[1, 0], [2, 0]]))), "do not give a basis");
    assert_rejected(&integrator(cyclic(json!([[1, 0], [1, 0]]), json!([[1, 0], [0, 1]]))), "does not annihilate");
    // A multiple of the minimal polynomial annihilates, and has roots that are no eigenvalues.
    let zero = |proof| bounded(json!([[0, 0], [0, 0]]), "continuous", "unbounded", proof);
    assert_rejected(&zero(cyclic(json!([[1, 0, 0]]), json!([[1, 1]]))), "do not give a basis");
    let complex = cyclic(json!([[1, "1+i"]]), json!([[1]]));
    assert_rejected(&bounded(json!([[-1]]), "continuous", "stable", complex), "must be real");
}

#[test]
fn routh_is_not_misled_by_a_row_of_zeros_or_a_lost_degree() {
    let level = |p: Value, time: &str| {
        let unit: Vec<usize> = (1..p.as_array().unwrap().len()).map(|i| usize::from(i == 1)).collect();
        let with_verdict = |verdict| {
            let claim = json!({"polynomial": exact(p.clone()), "time": time, "verdict": verdict});
            envelope("bounded", claim, cyclic(json!([p]), json!([unit])))
        };
        Vec::from_iter(["stable", "marginal", "unbounded"].into_iter().filter(|v| is_accepted(&with_verdict(*v))))
    };
    for p in
        [json!([1, 0, 0, 0, 1]), json!([1, 0, 2, 0, 1]), json!([1, 0, -1]), json!([1, 1, 2, 2, 3]), json!([1, 0, 1, 1])]
    {
        assert_eq!(level(p, "continuous"), ["unbounded"]);
    }
    assert_eq!(level(json!([1, 1, 3, 3, 1, 1, 0]), "continuous"), ["marginal"]);
    assert_eq!(
        [level(json!([1, -1]), "discrete"), level(json!([1, -2, 1]), "discrete")],
        [["marginal"], ["unbounded"]]
    );
    assert_eq!([level(json!([1, 0, 0]), "discrete"), level(json!([1, 2, 1]), "discrete")], [["stable"], ["unbounded"]]);
}

#[test]
fn a_lyapunov_inequality_must_be_strict_and_at_the_right_place() {
    let of = |a: i32, verdict, proof| bounded(json!([[a]]), "continuous", verdict, proof);
    assert!(
        is_accepted(&of(-1, "stable", lyapunov("0", "1", "1")))
            && is_accepted(&of(2, "unbounded", lyapunov("1", "-1", "1")))
    );
    assert_rejected(&of(0, "stable", lyapunov("0", "1", "0")), "not dominant");
    assert_rejected(&of(1, "stable", lyapunov("0", "1", "-3")), "weight is negative");
    assert_rejected(&of(1, "stable", lyapunov("2", "1", "0")), "shows nothing");
    assert_rejected(&of(-1, "unbounded", lyapunov("-2", "-1", "0")), "shift or the weight is negative");
    assert_rejected(&of(1, "stable", lyapunov("0", "-1", "0")), "not what is claimed");
    assert_rejected(&with(&of(-1, "stable", lyapunov("0", "1", "0")), "/proof/scaling/0", json!("0")), "scaling is 0");
    // A negative sign says nothing of P if G has more columns than rows.
    let wide = with(&with(&lyapunov("0", "1", "0"), "/factor", json!([["2", "1"]])), "/signs", json!(["1", "-1"]));
    assert_rejected(&of(-1, "unbounded", wide), "do not fit");
    // W has a positive diagonal and is not definite.
    let indefinite = json!({"rule": "lyapunov", "scaling": ["1", "1"], "shift": "0", "factor": [["1", "0"], ["0", "1"]],
                            "signs": ["1", "1"], "residual_factor": [[], []], "weight": "0"});
    assert_rejected(&bounded(json!([[-1, -1], [-1, -1]]), "continuous", "stable", indefinite), "not dominant");
    assert_rejected(&bounded(json!([[-1]]), "discrete", "stable", lyapunov("0", "1", "0")), "not dominant");
}

#[test]
fn a_split_must_be_invariant_and_adds_the_levels_of_coupled_parts() {
    let (zero, decaying) = (|| cyclic(json!([[1, 0]]), json!([[1]])), || lyapunov("0", "1", "0"));
    let of = |a: Value, verdict, proof| bounded(a, "continuous", verdict, proof);
    let both = || split(json!([0]), Value::Null, zero(), zero());
    assert!(is_accepted(&of(json!([[0, 0], [0, 0]]), "marginal", both())));
    assert_rejected(&of(json!([[0, 1], [0, 0]]), "marginal", both()), "not what is claimed");
    assert_rejected(&of(json!([[0, 1], [0, 0]]), "unbounded", both()), "not what is claimed");
    assert_rejected(&of(json!([[0, 0], [1, 0]]), "marginal", both()), "not invariant");
    let half = split(json!([0]), Value::Null, decaying(), Value::Null);
    assert_rejected(&of(json!([[-1, 0], [0, 1]]), "stable", half), "not what is claimed");
    let tilted = split(json!([0]), json!([[1]]), zero(), decaying());
    assert!(is_accepted(&of(json!([[-1, 1], [1, -1]]), "marginal", tilted.clone())));
    assert_rejected(&of(json!([[-1, 1], [2, -1]]), "marginal", tilted), "not invariant");
    for indices in [json!([]), json!([0, 0]), json!([2]), json!([0, 1])] {
        assert_rejected(
            &of(json!([[0, 0], [0, 0]]), "marginal", split(indices, Value::Null, zero(), zero())),
            "indices",
        );
    }
}

#[test]
fn a_rate_in_discrete_time_is_not_negative_and_bounds_need_proofs() {
    let growth = |rate: &str, proofs: Value| {
        let bounds = json!([{"relation": "at most", "rate": rate, "degree": 0}]);
        envelope("growth", json!({"matrix": [["1"]], "time": "discrete", "bounds": bounds}), proofs)
    };
    assert!(is_accepted(&growth("2", json!([lyapunov("0", "1", "0")]))));
    assert_rejected(&growth("-2", json!([lyapunov("0", "1", "0")])), "not positive");
    assert_rejected(&growth("1/2", json!([])), "one proof for each");
    assert_rejected(&growth("0", json!([cyclic(json!([[1, -1]]), json!([[1]]))])), "not what is claimed");
    assert_rejected(
        &with(&growth("0", json!([lyapunov("0", "1", "0")])), "/claim/matrix/0/0", json!("1/2")),
        "do not fit",
    );
}

#[test]
fn a_form_must_be_normal_and_its_transforms_invertible() {
    let identity = || exact(json!([[1, 0], [0, 1]]));
    let own = |kind: &str, a: Value| {
        let mut proof = json!({"left": identity(), "left_inverse": identity()});
        if kind == "smith" {
            (proof["right"], proof["right_inverse"]) = (identity(), identity());
        }
        envelope(kind, json!({"ring": "integers", "matrix": exact(a.clone()), "form": exact(a)}), proof)
    };
    assert!(
        is_accepted(&own("hermite", json!([[1, 1], [0, 2]]))) && is_accepted(&own("smith", json!([[2, 0], [0, 4]])))
    );
    for a in [json!([[0, 0], [0, 1]]), json!([[0, 1], [1, 0]]), json!([[-1, 0], [0, 1]]), json!([[1, 0], [1, 0]])] {
        assert_rejected(&own("hermite", a), "echelon");
    }
    for a in [json!([[1, 2], [0, 2]]), json!([[1, -1], [0, 2]])] {
        assert_rejected(&own("hermite", a), "not reduced");
    }
    for a in [json!([[2, 0], [0, 3]]), json!([[0, 0], [0, 1]])] {
        assert_rejected(&own("smith", a), "does not divide");
    }
    assert_rejected(&own("smith", json!([[1, 1], [0, 1]])), "not diagonal");
    let doubled = with(
        &with(&own("smith", json!([[1, 0], [0, 1]])), "/claim/form/1/1", json!("2")),
        "/proof/left/1/1",
        json!("2"),
    );
    assert_rejected(&doubled, "not the identity");
    assert!(!is_accepted(&with(&doubled, "/proof/left_inverse/1/1", json!("1/2"))));
    for kind in ["hermite", "smith"] {
        let mut emptied = with(&own(kind, json!([[1, 0], [0, 1]])), "/claim/form", json!([]));
        (emptied["proof"]["left"], emptied["proof"]["left_inverse"]) = (json!([]), json!([]));
        assert_rejected(&emptied, "do not fit");
    }
    // A wide matrix has a right inverse, and forgets a row.
    let claim = json!({"ring": "integers", "matrix": [["2"], ["1"]], "form": [["2"]]});
    assert_rejected(
        &envelope("hermite", claim, json!({"left": [["1", "0"]], "left_inverse": [["1"], ["0"]]})),
        "do not fit",
    );
}

#[test]
fn invariant_factors_divide_each_other_and_eigenvalues_are_distinct() {
    let claim =
        json!({"matrix": exact(json!([[1, 0], [0, 2]])), "invariant_factors": exact(json!([[1, -1], [1, -2]]))});
    assert_rejected(
        &envelope("frobenius", claim, json!({"generators": exact(json!([[1, 0], [0, 1]]))})),
        "does not divide",
    );
    let jordan = |eigenvalues: Value| {
        envelope(
            "jordan",
            json!({"matrix": exact(json!([[0, 1], [0, 0]])), "eigenvalues": eigenvalues}),
            json!({"generators": [["0", "1"]]}),
        )
    };
    let group = |p: Value, blocks: Value| json!({"polynomial": exact(p), "blocks": blocks});
    assert!(is_accepted(&jordan(json!([group(json!([1, 0]), json!([2]))]))));
    assert_rejected(&jordan(json!([group(json!([1, 0, 0]), json!([1]))])), "multiple root");
    assert_rejected(
        &jordan(json!([group(json!([1, 0]), json!([1])), group(json!([1, 0]), json!([1]))])),
        "multiple root",
    );
    assert_rejected(
        &jordan(json!([group(json!([1, 0]), json!([2])), group(json!([1, 5]), json!([]))])),
        "not positive",
    );
    assert_rejected(&jordan(json!([group(json!([1, 0]), json!([u32::MAX]))])), "too large");
}

#[test]
fn an_annihilator_must_annihilate_and_a_hit_modulo_a_prime_is_not_enough() {
    let orbit = |to: &str, annihilator: Value| {
        let claim = json!({"matrix": [["2"]], "from": ["1"], "to": [to], "offset": null, "first": "3", "period": "0"});
        envelope("orbit", claim, json!({"annihilator": exact(annihilator)}))
    };
    assert!(is_accepted(&orbit("8", json!([1, -2]))));
    assert_rejected(&orbit("27", json!([1, -3])), "does not annihilate");
    assert_rejected(&orbit(&((1_u64 << 61) + 7).to_string(), json!([1, -2])), "is not met");
}
