//! Completed squares: that they equal the functions as written, and the quadratic problems that need them.

use fastrand::Rng;

use super::outer::random_sum;
use super::structure::{assert_optimal, sum};
use crate::expr::network::Network;
use crate::interval::boxes;
use crate::test_support::intervals::scaled;
use crate::test_support::searches::parsed;

fn with_squares(text: &str) -> Network {
    let model = parsed(text);
    let mut network = Network::new(&model);
    network.imply_squares(&model.ranges(), |_| model.ranges());
    network
}

#[test]
fn a_sum_equals_its_completed_squares() {
    const SINGLE: [&str; 4] = ["#*V^2 + #*1e5*V", "V*(#*1e4 - V)", "[1, 2]*V^2", "#*exp(V)^2 + 9e3*exp(V)"];
    const CROSSED: [&str; 7] =
        ["#*V*V", "(V + #*V + #)^2", "(V + #)*(#*V - V)", "#*V^4", "#*V*V*V", "V*sin(V)", "[-1, 2]*V*V"];
    let (rng, mut count) = (&mut Rng::with_seed(9), 0);
    for case in 0..scaled(400) {
        let objective =
            random_sum(rng, &SINGLE) + " + " + &random_sum(rng, if case % 4 == 0 { &SINGLE } else { &CROSSED });
        let [x, y, z] = [(); 3].map(|()| ["[-10, 10]", "[-1e8, 1e8]", "[-oo, oo]"][rng.usize(..3)]);
        let network = with_squares(&format!("Variables x in {x}; y in {y}; z in {z}; Minimize {objective};"));
        let (point, mut values) = (boxes::from_point(&[(); 3].map(|()| 20.0 * rng.f64() - 10.0)), Vec::new());
        network.slots().for_each(|slot| values.push(network.enclose(slot, &values, &point)));
        assert!(network.implied.iter().all(|&slot| values[slot as usize].contains(0.0)), "{objective} at {point:?}");
        count += network.implied.len();
    }
    assert!(count > scaled(200), "{count}");
}

#[test]
fn squares_are_completed_only_where_they_can_help() {
    for (range, objective, count) in [
        ("[-oo, oo]", "x^2 + x*y + y^2", 1),
        ("[-1e8, 1e8]", "x^2 + x*y + y^2", 1),
        ("[-100, 100]", "x^2 + x*y + y^2", 0),
        ("[-100, 100]", "x^2 - 5000*x + y", 1),
        ("[-oo, oo]", "x^2 - 3*x + (y - 1)^2", 0),
        ("[-oo, oo]", "100*(y - x^2)^2 + (1 - x)^2", 0),
        ("[-oo, oo]", "x*y + x", 0),
    ] {
        let network = with_squares(&format!("Variables x in {range}; y in {range}; Minimize {objective};"));
        assert_eq!(network.implied.len(), count, "{objective} on {range}");
    }
}

/// Products with distant partners would fill the whole matrix.
#[test]
fn completed_squares_stay_in_proportion_to_the_form() {
    let rng = &mut Rng::with_seed(2);
    let mut row = |i| format!("9*x({i})^2 + x({i})*x({}) + x({i})*x({})", rng.usize(1..=2000), rng.usize(1..=2000));
    let text = format!("Variables x[2000]; Minimize {};", (1..=2000).map(&mut row).collect::<Vec<_>>().join(" + "));
    let sizes = [Network::new(&parsed(&text)), with_squares(&text)].map(|network| network.operations.len());
    assert!(sizes[0] < sizes[1] && sizes[1] < 12 * sizes[0], "{sizes:?}");
}

/// Each term is least at 5000 times its number, where the constraint is slack.
#[test]
fn expanded_squares_with_distant_minima_need_no_ranges() {
    let (objective, total) = (sum(30, "x(#)*(x(#) - 10000*#)"), sum(30, "x(#)*x(@)"));
    let text = format!("Variables x[30]; Minimize {objective}; Constraints {total} >= 1; end");
    assert_optimal(&text, 30, -25e6 * 9455.0);
}

/// The values are from the linear equations for a minimum on the face that holds it.
#[test]
fn convex_forms_with_cross_terms_need_no_ranges() {
    let pair = |[a, b, c, d, e]: [f64; 5]| -(c * d * d - b * d * e + a * e * e) / (4.0 * a * c - b * b);
    for (text, value) in [
        (
            "x; y in [-1e8, 1e8]; Minimize 1.75*x^2 - 225000*x + 2.25*y^2 - 2.25*y + 0.25*x*y;
            Constraints -2.25*y + 2 <= 3; end",
            -(225_000.0_f64 + 1.0 / 9.0).powi(2) / 7.0 + 13.0 / 9.0,
        ),
        (
            "w; x in [0, oo]; y in [0, oo]; z;
            Minimize 1.75*w^2 + 300*w + 2.75*x^2 + 7.5*x + 1.75*y^2 + 1500*y + 2.25*z^2 + 250*z - 0.25*w*x;
            Constraints 1.5*w - y - 0.75*z <= 3.25; end",
            -90_000.0 / 7.0 - 62_500.0 / 9.0,
        ),
        ("x; y; Minimize x^2 + 1.9*x*y + y^2 - 7e4*x + y;", pair([1.0, 1.9, 1.0, -7e4, 1.0])),
        ("x; y; Minimize (x - y)^2 + (y + 1)*(y + 2) - 5*x;", pair([1.0, -2.0, 2.0, -5.0, 3.0]) + 2.0),
        ("x; y in [-1, 2]; Minimize x^2 + 3*x*y - y^2;", -13.0),
        ("x; y; Minimize x^2 - 2*x*y + 2*y^2 + y^4 - 6*y;", -4.0),
        ("x; y; Minimize x + y; Constraints x^2 - x*y + y^2 <= 4; end", -4.0),
    ] {
        assert_optimal(&format!("Variables {text}"), 100, value);
    }
    let chain = sum(40, "2*x(#)^2 - x(#)*x(@) - 6*x(#)");
    assert_optimal(&format!("Variables x[40]; Minimize {chain};"), 100, -360.0);
}

/// The matrix is B'·B + I. The slope at the planted point is zero, or points inwards from a bound. All sums are exact.
#[test]
fn a_planted_minimum_of_a_convex_form_is_found_without_ranges() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..scaled(60) {
        let size = rng.usize(2..=6);
        let rows: Vec<Vec<_>> =
            (0..size).map(|_| (0..size).map(|_| f64::from(rng.i8(-4..=4)) / 2.0).collect()).collect();
        let entry = |i: usize, j: usize| rows.iter().map(|row| row[i] * row[j]).sum::<f64>() + f64::from(i == j);
        let point: Vec<_> = (0..size).map(|_| f64::from(rng.i32(-9..=9) * 10_i32.pow(rng.u32(..5)))).collect();
        let (mut variables, mut objective, mut value) = (String::new(), String::from("0"), 0.0);
        for (i, &x) in point.iter().enumerate() {
            let (range, slope) = match rng.u8(..4) {
                0 => (format!("[{x}, oo]"), f64::from(rng.u8(1..))),
                1 => ("[-1e8, 1e8]".into(), 0.0),
                _ => ("[-oo, oo]".into(), 0.0),
            };
            let product: f64 = point.iter().enumerate().map(|(j, y)| entry(i, j) * y).sum();
            variables += &format!("x{i} in {range}; ");
            objective += &format!(" + ({})*x{i}", slope - 2.0 * product);
            objective.extend((0..size).map(|j| format!(" + ({})*x{i}*x{j}", entry(i, j))));
            value += (slope - product) * x;
        }
        assert_optimal(&format!("Variables {variables} Minimize {objective};"), 200, value);
    }
}
