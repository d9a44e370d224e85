use fastrand::Rng;

use super::monomial::Bend;
use super::operand::Ranges;
use super::shape::Shape;
use super::side::Side;
use super::{OuterApproximation, lift};
use crate::contract::hc4::Hc4;
use crate::effort::Effort;
use crate::expr::network::Network;
use crate::interval::lanes::Portable;
use crate::interval::{Interval, boxes};
use crate::parse::minibex::parse;
use crate::problem::Narrowing;
use crate::test_support::intervals::scaled;

/// Every shape, with near misses that are neither convex nor concave.
const OBJECTIVES: [&str; 30] = [
    "x*(ln(x) - 3) + exp(0.1*ln(y)) + z^-4",
    "x^3 - 2*x + sin(3*y) + z*exp(-z)",
    "sqrt(x) + y^1.5 + asin(z/4)",
    "sqrt(x^2) + (y^2)^0.75 + sqrt((z - 1)^2)",
    "abs(x - y) + x*abs(x) + abs(z^2 - 1)",
    "3*0.8^x*1.5^y*exp(x - z) - 2*exp(x*y)/exp(z)",
    "sqrt(exp(x)*2^y) + x*exp(y)*exp(z)",
    "max(x, y^2) + min(x*y, z)",
    "x*y - y/z + (x + y)/(z - 1)",
    "tan(x) + 1/(y - 1) + floor(z)*z",
    "x^0.879*y^0.121 + (2*x*y*z)^(1/3)",
    "x^0.6*y^0.5 + sqrt(x*z)",
    "sqrt(x*y) - 3*sqrt(z)*y^0.25",
    "x*y*z - 0.3*x^2*(y + 1)*z^0.5",
    "(2*x)^[1, 2]*(3 - y)*z^3",
    "1/(x*y^2) + x^2/z",
    "1/(1/x + 2/y + 0.5/z)",
    "3*(0.4 + 0.8*x^-0.5 + y^-0.2*z^-0.3)^-2 + (1/x + 1/y)^-1.5",
    "(sqrt(x) + 2*(y*z)^0.25)^2 + (sqrt(x) - sqrt(y))^2",
    "(x^0.3 + [1, 2]*z^0.2)^[1.5, 3] + (x^0.3 + y^0.2)^0.5",
    "x^1.5/y + z^3/(x*y)",
    "x*(ln(x/y) - 2) + y*exp(z/y)",
    "z*sin(z/x) + y*(x/y)^3",
    "sqrt(2*(x - 1)^2 + (y - z)^2 + 0.3)",
    "sqrt(x^2 + y^2) + sqrt(x^2 - z^2)",
    "2*x^2 + 3*y^2 + z^2 + 2.1*x*y - 0.7*y*z + x",
    "x^2 + 2*x*y + y^2 + (x + 0.1*z - 1)^2",
    "-x^2 - y^2 + x*y + exp(z)",
    "x^2 + y^2 + 2.000000001*x*y + z",
    "[1, 2]*x^2 + exp([-1, 1]*y) + z^[0.4, 0.6]*x^0.4",
];

fn ranges_on(network: &Network, cell: &[Interval]) -> Option<Vec<Interval>> {
    let mut hc4 = Hc4::<Portable>::new(network);
    (hc4.start(cell) == Narrowing::Kept).then(|| hc4.ranges().to_vec())
}

#[test]
fn every_cut_holds_at_every_point_of_its_box() {
    let (rng, mut cuts) = (&mut Rng::with_seed(5), [0; 7]);
    for objective in OBJECTIVES {
        let network = &Network::new(&parse("test", &format!("Variables x; y; z; Minimize {objective};")).unwrap());
        let (lifted, mut outer) =
            (&mut lift::lift(network).unwrap(), OuterApproximation::new(network, &Effort::default()).unwrap());
        for _ in 0..scaled(40) {
            let lows = [(); 3].map(|()| [0.0, 1e-3, 2.0 * rng.f64(), -2.0 * rng.f64()][rng.usize(..4)]);
            let cell = lows.map(|lo| Interval::new(lo, lo + [0.01, 1.0, 4.0][rng.usize(..3)]));
            let mut draw =
                || cell.map(|range| range.lo + range.width() * (1.4 * rng.f64() - 0.2).clamp(0.0, 1.0 - 1e-12));
            let (near, elsewhere) = (draw(), draw());
            let Some(nodes) = &ranges_on(network, &cell) else { continue };
            for point in [near, elsewhere] {
                let Some(exact) = ranges_on(network, &boxes::from_point(&point)) else { continue };
                outer.enter(lifted, &exact, &point);
                let values = outer.columns.clone();
                let value = exact[network.functions[0] as usize];
                assert!(!lifted.objective.range(&values).intersect(value).is_empty(), "{objective} at {point:?}");
                let origin = outer.enter(lifted, nodes, &near);
                for (index, column) in lifted.columns.iter_mut().enumerate() {
                    for (shape, side) in (0..column.shapes.len()).flat_map(|shape| Side::BOTH.map(|side| (shape, side)))
                    {
                        let (shape, ranges) = (&mut column.shapes[shape], Ranges { nodes, columns: &outer.columns });
                        let Some(row) = shape.cut(index, side, &origin, ranges) else { continue };
                        let holds = !row.form.range(&values).intersect(row.range).is_empty();
                        assert!(holds, "{objective}: column {index} on {cell:?}, from {near:?} at {point:?}");
                        cuts[match shape {
                            Shape::Curve(..) => 0,
                            Shape::Perspective { .. } => 1,
                            Shape::Binary(..) => 2,
                            Shape::Monomial(.., Bend::Tangents(_)) => 3,
                            Shape::Monomial(.., Bend::LogConcave) => 4,
                            Shape::Norm(..) => 5,
                            Shape::Mean(_) => 6,
                        }] += 1;
                    }
                }
            }
        }
    }
    assert!(cuts.iter().all(|&count| count > 30), "{cuts:?}");
}
