//! The table, the JSON object and the plot.

use std::fs;

use serde_json::json;

use crate::{CIRCLE, Run, boxes, folder, program};

#[test]
fn json_has_the_variables_in_order_and_exact_bounds() {
    let result = Run::on("Variables z in [-oo, oo], θ[2] in [-0.375, 1e22]; Constraints end", "--json").json(0);
    assert_eq!((&result["format"], &result["status"]), (&json!(1), &json!("complete")));
    assert_eq!(result["variables"], json!(["z", "θ(1)", "θ(2)"]));
    assert_eq!(
        result["boxes"],
        json!([{"kind": "inner", "exists": true, "bounds": [["-inf", "inf"], [-0.375, 1e22], [-0.375, 1e22]]}])
    );
    assert!(result["stats"]["boxes"].is_u64() && result["stats"]["seconds"].is_f64());

    let double_root = Run::on("Variables x in [0, 3]; Constraints (x^2-2)^2 = 0; end", "--json").json(0);
    assert_eq!(double_root["boxes"][0]["reason"], "singular");
    assert!(boxes(&Run::on("Variables x; Constraints x^2 = -1; end", "--json").json(0)).is_empty());
}

#[test]
fn the_table_says_what_was_proved() {
    let table = Run::on("Variables side in [0, 9]; Constraints side^2 = 2; end", "").out;
    assert!(
        table.starts_with("#  kind    side\n1  proved  1.41421356237\n\n1 proved: exactly one solution"),
        "{table}"
    );
    assert!(
        Run::on("Variables x; Constraints x^2 = -1; end", "").out.starts_with("There is no solution in the domain")
    );
    assert!(Run::on(CIRCLE, "--max-boxes 0").out.contains("the pending boxes may hold more solutions"));
}

#[test]
fn a_long_or_wide_table_stays_readable() {
    let wide = Run::on("Variables x[40]; Constraints for i=1:40; 3*x(i) = i; end end", "").out;
    assert!(wide.lines().all(|line| line.len() <= 120) && wide.contains("x(40)  13.3333333333"), "{wide}");
    let line = "Variables x in [0, 1], y in [0, 1]; Constraints x = y; end";
    let (short, all) = (Run::on(line, "--eps 0.01").out, Run::on(line, "--eps 0.01 --all").out);
    assert!(short.lines().count() < 20 && short.contains("--all lists them") && all.lines().count() > 100);
}

#[test]
fn the_plot_puts_roots_in_their_places_and_keeps_text_as_text() {
    let folder = folder("plot");
    let system = "Variables a; M[1][2] in [-10, 10]; Constraints a = 1; M(1,1)^2 = 25; M(1,2) = M(1,1); end";
    fs::write(folder.join("<a&b>.bch"), system).unwrap();
    assert_eq!(Run::within(&folder, "<a&b>.bch --plot out.svg --axes M(1,2),M(1,1)").status, 0);
    let svg = fs::read_to_string(folder.join("out.svg")).unwrap();
    assert!(svg.contains(">&lt;a&amp;b&gt;.bch<") && svg.contains(">M(1,2)<") && svg.contains(">2 proved<"), "{svg}");

    let attribute = |line: &str, name: &str| -> f64 {
        line.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
    };
    let discs: Vec<_> = svg.lines().filter(|line| line.starts_with("<circle")).collect();
    assert_eq!(discs.len(), 2);
    for (disc, label) in discs.iter().zip([">-5<", ">5<"]) {
        let ticks: Vec<_> = svg.lines().filter(|line| line.contains(label)).collect();
        assert!((attribute(disc, "cx") - attribute(ticks[0], "x")).abs() < 1.0, "{disc} {ticks:?}");
        assert!((attribute(disc, "cy") - attribute(ticks[1], "y")).abs() < 6.0, "{disc} {ticks:?}");
    }
}

#[test]
fn any_result_can_be_plotted() {
    let folder = folder("odd_plots");
    for system in [
        "Variables x; Constraints x^2 = -1; end",
        "Variables x, y; Constraints end",
        "Variables x in [1, 1], y in [0, 0]; Constraints end",
        "Variables x in [-1e308, 1e308], y in [0, 1e-320]; Constraints end",
        "Variables x, y; Constraints x = 1e305; y^2 = 1e-200; end",
    ] {
        fs::write(folder.join("odd.bch"), system).unwrap();
        assert_eq!(Run::within(&folder, "odd.bch --plot out.svg").status, 0, "{system}");
        let svg = fs::read_to_string(folder.join("out.svg")).unwrap();
        assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN") && !svg.contains("inf"), "{system}: {svg}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported_and_the_other_outputs_are_kept() {
    let run = Run::on(CIRCLE, "--plot /dev/full");
    assert!(
        run.status == 1 && run.out.contains("2 proved") && run.err.contains("cannot write /dev/full"),
        "{}",
        run.err
    );
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Run::from(program().arg("--help").stdout(full).output().unwrap());
    assert!(run.status == 1 && run.err.contains("cannot write standard output"), "{}", run.err);
}
