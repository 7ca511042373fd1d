//! Tables whose labels say that their numbers are not the matrix as they stand.

use crate::{assert_all_read_as, assert_all_refused, notes, read, shown};

#[test]
fn rows_in_another_order_than_the_columns_are_refused() {
    for text in [
        ",a,b\nb,1,-2\na,-1,0.5",
        "state;Speed;Height\nheight;1;-2\nspeed;-1;0,5",
        "  a b\nb 1 -2\na -1 0.5",
        "\"\",\"X1\",\"X2\"\n\"2\",1,-2\n\"1\",-1,0.5",
        "Plant\n,x1,x2\n,[m],[m/s]\ndx2/dt,1,-2\ndx1/dt,-1,0.5",
        ",to a,to b\nfrom b,1,-2\nfrom a,-1,0.5",
        ",h [m],v [m/s]\nv,1,-2\nh,-1,0.5",
        ",x1,x2\n2,1,-2\n1,-1,0.5",
        "a,b,state\n1,-2,b\n-1,0.5,a",
        "| | a | b |\n|---|---|---|\n| b | 1 | -2 |\n| a | -1 | 0.5 |",
        ",x [m],v [m/s]\ndv/dt,-1,-1\ndx/dt,0,1",
        ",x,v\ndv/dt [m/s2],-1,-1\ndx/dt [m/s],0,1",
        ",x,v\nv\u{307},-1,-1\nẋ,0,1",
        ",x1,x2\nẋ2,-1,-1\nẋ1,0,1",
        ",New_York,Los_Angeles\nLos Angeles,1,2\nNew York,3,4",
        ",X,x\nx,1,2\nX,3,4",
        ",to 1,to 2\nfrom 2,1,2\nfrom 1,3,4",
        ",a,b,c\na,1,0,0\nc,0,1,0\nb,0,0,2",
    ] {
        assert_all_refused(&[(text, "another order")]);
    }
    let swapped = ",a,b\nb,1,-2\na,-1,0.5";
    assert_all_refused(&[(swapped, "line 2"), (swapped, "row 1 is `b`, and column 2 is `b`")]);
    assert!(shown(swapped, &[("skip-rows", "1")]).contains("another order"));
    let told = read(swapped, &[("skip-columns", "1")]).unwrap();
    assert_eq!(told.matrix.to_string(), "[1, -2; -1, 1/2]");
    assert!(told.notes.iter().any(|note| note.contains("another order")));
}

#[test]
fn rows_with_other_names_are_read_as_they_stand() {
    for text in [",b,a\nb,1,2\na,3,4", ",x2,x1\nx2',1,2\nx1',3,4", ",u1,u2\ny1,1,2\ny2,3,4", ",a,a\na,1,2\na,3,4"] {
        assert_all_read_as("[1, 2; 3, 4]", &[text]);
        assert!(!notes(text).contains("as they stand"), "{text}");
    }
    // The derivative of the first state is the second. And a table may have been sorted.
    for text in [
        ",x,v\nv,1,2\na,3,4",
        "x2,1,2\nx1,3,4",
        ",a,b\n1,1,2\n0,3,4",
        ",x2,x1\nrow 1,1,2\nrow 2,3,4",
        ",x1,x0\nf0,1,2\nf1,3,4",
        ",x1,x0\n0,1,2\n1,3,4",
    ] {
        assert_all_read_as("[1, 2; 3, 4]", &[text]);
        assert!(notes(text).contains("as they stand"), "{text}");
    }
}

#[test]
fn totals_are_left_out() {
    for text in [
        ",a,b,Total\na,0.1,0.2,0.3\nb,0.25,0.5,0.75\nTotal,0.35,0.7,1.05",
        ";a;b;Summe\na;0,1;0,2;0,3\nb;0,25;0,5;0,75\nSumme;0,35;0,7;1,05",
        "to,a,b,All\na,0.1,0.2,0.30000000000000004\nb,0.25,0.5,0.75\nAll,0.35,0.7,1.05",
        "  a b Sum\na 1/10 1/5 3/10\nb 1/4 1/2 3/4\nSum 7/20 7/10 21/20",
        ",Row total,a,b\nGrand Total,1.05,0.35,0.7\na,30%,10%,20%\nb,75%,25%,50%",
        "a,b,Total\n0.1,0.2,0.3\n0.25,0.5,0.75\n0.35,0.7,1.05",
        "a,0.1,0.2,0.3\nb,0.25,0.5,0.75\nSum,0.35,0.7,1.05",
        "a,b,total\n0.1,0.2,0.3\n0.25,0.5,0.75",
        "a,0.1,0.2\nb,0.25,0.5\nTOTAL:,0.35,0.7",
    ] {
        assert_all_read_as("[1/10, 1/5; 1/4, 1/2]", &[text]);
        assert!(notes(text).contains("skipped the totals"), "{text}");
    }
    assert_all_refused(&[(",a,b,Total\nb,1,2,3\na,3,4,7\nTotal,4,6,10", "another order")]);
}

#[test]
fn what_may_be_totals_is_refused_or_named() {
    let rounded = ",a,b,Total\na,0.33,0.33,0.67\nb,0.25,0.5,0.75\nTotal,0.58,0.83,1.42";
    assert_all_refused(&[
        (rounded, "column 3 is called `Total`"),
        (",a,Sum,b\na,1,3,2\nSum,4,10,6\nb,3,7,4", "row 2 is called `Sum`"),
        (",A,M,Total output\nA,0.33,0.33,0.67\nM,0.33,0.5,0.83\nTotal input,0.67,0.83,1.5", "like a total"),
        (",a,b,Total\na,.11,.22,.34\nb,.3,.4,.7\nc,.41,.62,1.04", "column 3 is called `Total`"),
        (",Λ,Ω,Σ\nΛ,1,0,1\nΩ,0,1,1\nΣ,1,1,2", "row 3 is called `Σ`"),
    ]);
    assert_eq!(read(rounded, &[("skip-columns", "1")]).unwrap().matrix.rows(), 3);
    assert_all_read_as("[1, 2, 3; 3, 4, 7; 4, 6, 10]", &["1 2 3\n3 4 7\n4 6 10"]);
    assert!(notes("1 2 3\n3 4 7\n4 6 10").contains("sums of the others"));
    assert_all_read_as("[1, 2, 3; 3, 4, 5; 4, 6, 1]", &["Total system matrix\n1 2 3\n3 4 5\n4 6 1"]);
    assert_eq!(notes("1 -1 0\n-1 1 0\n0 0 0"), "");
}

#[test]
fn states_that_only_look_like_totals_are_kept() {
    for (text, want) in [
        ("S,-1,0,0\nI,1,-2,0\nTotal,0,-2,0", "[-1, 0, 0; 1, -2, 0; 0, -2, 0]"),
        (",x,y,σ\nx,-1,0,1\ny,0,-1,1\nσ,1,1,-3", "[-1, 0, 1; 0, -1, 1; 1, 1, -3]"),
        (",soma,b,c\nsoma,-2,1,1\nb,1,-1,0\nc,1,0,-1", "[-2, 1, 1; 1, -1, 0; 1, 0, -1]"),
        (",x,v,sum\nx,0,1,0\nv,-1,-1,-1\nsum,1,0,0", "[0, 1, 0; -1, -1, -1; 1, 0, 0]"),
        ("alpha,1,2,3\nbeta,2,3,5\ngamma,3,5,8", "[1, 2, 3; 2, 3, 5; 3, 5, 8]"),
    ] {
        assert_all_read_as(want, &[text]);
        assert!(notes(text).contains("as they stand"), "{text}");
    }
    for name in ["Σ", "Total"] {
        let text = format!(",a,b,{name}\na,1,0,1\nb,0,1,1\n{name},1,1,2");
        assert_eq!(shown(text, &[("skip-columns", "1")]), "[1, 0, 1; 0, 1, 1; 1, 1, 2]");
    }
}
