//! `--certificate` and `verify`.

use std::fs;
use std::path::PathBuf;

use serde_json::json;

use crate::command::{assert_refused, json, piped, run, text};

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("certified").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn each_command_writes_what_verify_accepts_and_prints_the_same_answer() {
    let folder = folder("each");
    let [file, problem] = ["proof.json", "problem.toml"].map(|name| folder.join(name).to_str().unwrap().to_owned());
    fs::write(&problem, "time = 'discrete'\nA = '[2]'\ninitial = ['x1 = 1']\nunsafe = ['x1 = 1024']").unwrap();
    let questions: [(&[&str], &str); 14] = [
        (&["bounded", "--continuous", "[0 1; -1 0]"], "the matrix is marginal in continuous time"),
        (&["bounded", "--discrete", "--poly", "(z - i)^2"], "the polynomial is unbounded in discrete time"),
        (&["growth", "--discrete", "[2 1; 0 2]"], "is Theta((2)^k*k^1)"),
        (&["growth", "--continuous", "[0 1; 0 0]", "--within", "0"], "is not O(exp(0*t)*t^0)"),
        (&["orbit", "[2]", "--from", "0", "--to", "1023", "--offset", "1"], "at k = 10"),
        (&["orbit", "[0 -1; 1 0]", "--power", "[-1 0; 0 -1]"], "at k = 2 + 4*j"),
        (&["orbit", "--poly", "x^2 - x - 1", "--power", "8*x + 5"], "at k = 6"),
        (&["frobenius", "[2 0; 0 2]"], "invariant factors"),
        (&["jordan", "[0 1; -1 0]", "--real"], "Jordan blocks"),
        (&["smith", "[2 4; 6 8]"], "Smith form of the matrix over the integers"),
        (&["hermite", "[2 4; 6 8]"], "Hermite form of the matrix over the integers"),
        (&["smith", "[s 1; 0 s]", "--var", "s"], "Smith form of the matrix over the polynomials"),
        (&["hermite", "[s 1; 1 s]", "--var", "s"], "Hermite form of the matrix over the polynomials"),
        (&["reach", &problem], "unsafe set at t = 10"),
    ];
    for (question, claim) in questions {
        assert_eq!(text(&[question, &["--certificate", &file]].concat()), text(question));
        let answer = text(&["verify", &file]);
        assert!(answer.starts_with("accepted: ") && answer.contains(claim), "{answer}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn the_exit_status_tells_accepted_from_rejected_from_malformed() {
    let file = "tests/certificates/v1/bounded-cyclic.json";
    let claim = "matrix: [[0, 1], [-2, 0]]\ntime: continuous\nverdict: marginal\n";
    assert_eq!(text(&["verify", file]), format!("accepted: the matrix is marginal in continuous time\n{claim}"));
    assert_eq!(json(&["verify", file])["claim"]["matrix"], json!([["0", "1"], ["-2", "0"]]));
    let forged = fs::read_to_string(file).unwrap().replace("marginal", "stable");
    let (status, out, _) = piped(&["verify", "-", "--json"], &forged);
    assert!(status == 1 && out.contains(r#""accepted":false"#) && out.contains(r#""claim":null"#), "{out}");
    assert_refused(&["verify", "Cargo.toml"], "not a certificate");
    assert_refused(&["verify", "no such file"], "cannot read no such file");
    assert_refused(&["verify", file, "--limit", "bytes=10"], "`bytes` limit");
    assert_eq!(run(&["verify", file, "--timeout", "0"]).0, 3);
}

#[test]
fn a_file_is_kept_if_there_is_no_certificate() {
    let folder = folder("kept");
    let file = folder.join("proof.json").to_str().unwrap().to_owned();
    fs::write(&file, "before").unwrap();
    let questions: [(&[&str], &str); 7] = [
        (&["orbit", "[2]", "--power", "[3]"], "only hits have certificates"),
        (&["bounded", "--continuous", "[sqrt(2)]"], "square roots"),
        (&["growth", "--continuous", "[sqrt(2)]"], "square roots"),
        (&["jordan", "[sqrt(2)]"], "square roots"),
        (&["bounded", "--continuous", "[k]"], "parameters"),
        (&["frobenius", "[k]"], "parameters"),
        (&["bounded", "--discrete", "[0 1; 1 0]", "--limit", "entries=8"], "`entries` limit"),
    ];
    for (question, cause) in questions {
        let (status, _, error) = run(&[question, &["--certificate", &file]].concat());
        assert!(status == 2 && error.contains(cause), "{question:?}: {error}");
        assert_eq!(fs::read_to_string(&file).unwrap(), "before");
    }
    let (status, _, error) = run(&["smith", "[1]", "--certificate", &format!("{file}/below")]);
    assert!(status == 2 && error.contains("cannot write"), "{error}");
    // A verdict that was not the one required has its certificate all the same.
    assert_eq!(run(&["bounded", "--discrete", "[2]", "--require", "stable", "--certificate", &file]).0, 1);
    assert_eq!(json(&["verify", &file])["claim"]["verdict"], "unbounded");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_a_private_file_private() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = folder("link");
    let (file, link) = (folder.join("proof.json"), folder.join("link.json"));
    fs::write(&file, "before").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&file, &link).unwrap();
    text(&["smith", "[2]", "--certificate", link.to_str().unwrap()]);
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap().contains("smith"));
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o600);
}
