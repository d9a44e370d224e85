//! Property tests: a planted root survives each contractor of the certified solver, on every kernel.

use fastrand::Rng;

use super::acid;
use super::hc4::{Hc4, projection};
use super::newton::{Newton, Slopes};
use super::poles::Poles;
use super::relaxation::Relaxation;
use crate::expr::graph::choose;
use crate::expr::network::Network;
use crate::interval::lanes::{Job, Kernel, Portable, Reals};
use crate::interval::{Binary, Interval};
use crate::parse::minibex::parse;
use crate::problem::Narrowing;
use crate::problem::equations::Equations;
use crate::problem::tape::Tape;
use crate::test_support::intervals::{random_bound, random_interval, scaled};
use crate::test_support::planted::{BINARY, Magnitudes, Planted, UNARY, holds};

#[derive(Clone, Copy, Debug)]
enum Step {
    Propagate,
    Shave,
    Split,
    Relax,
    Poles,
}

/// Runs a step on boxes round the root, and counts those that it narrows.
struct Trial<'a>(Step, &'a Planted, u64);

impl Job for Trial<'_> {
    type Output = usize;

    fn run<R: Reals>(self) -> usize {
        let Self(step, planted, seed) = self;
        let network = Network::new(&planted.model);
        let mut hc4 = Hc4::<R>::new(&network);
        let mut relaxation = Relaxation::<R>::new(&network).unwrap();
        let mut rng = Rng::with_seed(seed);
        let mut narrowed = 0;
        for _ in 0..12 {
            let given = planted.box_round_root(&mut rng);
            assert_eq!(hc4.start(&given), Narrowing::Kept, "2B, seed {seed}, {given:?}");
            let mut cell = hc4.cell().to_vec();
            let before = if matches!(step, Step::Propagate) { given } else { cell.clone() };
            match step {
                Step::Propagate => {}
                Step::Shave => {
                    let variables: Vec<_> = (0..cell.len()).collect();
                    assert_eq!(acid::shave(&mut hc4, &variables), Narrowing::Kept, "seed {seed}");
                    cell = hc4.cell().to_vec();
                }
                Step::Poles => {
                    assert_eq!(Poles::new(&network).narrow(&mut hc4), Narrowing::Kept, "seed {seed}");
                    cell = hc4.cell().to_vec();
                }
                Step::Split => {
                    let mut parts = Vec::new();
                    acid::split(&mut hc4, rng.usize(..cell.len()), &mut cell, |part| parts.push(part.to_vec()));
                    cell = parts
                        .into_iter()
                        .find(|part| holds(part, &planted.roots[0]))
                        .unwrap_or_else(|| panic!("seed {seed}"));
                }
                Step::Relax => {
                    assert_eq!(relaxation.narrow(hc4.ranges(), &mut cell), Narrowing::Kept, "seed {seed}")
                }
            }
            assert!(holds(&cell, &planted.roots[0]), "{step:?}, seed {seed}: {before:?} became {cell:?}");
            narrowed += usize::from(cell != before);
        }
        narrowed
    }
}

/// The step must narrow a box for each `rarity` systems, or the test would show nothing.
fn root_survives(step: Step, rarity: usize) {
    let systems = scaled(250);
    for kernel in Kernel::available() {
        for (family, plant, least) in [
            ("ordinary", Planted::new as fn(u64) -> Planted, systems),
            ("extreme", |seed| Magnitudes::Extreme.plant(seed), systems / 4),
            ("piecewise", Planted::piecewise, systems / 4),
        ] {
            let narrowed: usize =
                (0..systems as u64).map(|seed| kernel.run(Trial(step, &plant(seed), seed)).unwrap()).sum();
            assert!(narrowed * rarity > least, "{step:?} on {kernel:?} narrowed only {narrowed} {family} boxes");
        }
    }
}

#[test]
fn root_survives_propagation() {
    root_survives(Step::Propagate, 1);
}

#[test]
fn root_survives_shaving() {
    root_survives(Step::Shave, 1);
}

#[test]
fn root_survives_the_split_at_poles() {
    root_survives(Step::Poles, 250);
}

#[test]
fn root_survives_splitting() {
    root_survives(Step::Split, 1);
}

#[test]
fn root_survives_the_relaxation() {
    root_survives(Step::Relax, 1);
}

/// A repeated equation leads to sparse elimination, and a missing one leaves only the row-by-row step.
#[test]
fn root_survives_newton() {
    Magnitudes::BOTH.into_iter().for_each(root_survives_newton_at);
}

fn root_survives_newton_at(magnitudes: Magnitudes) {
    let mut narrowed = 0;
    for seed in 0..scaled(600) as u64 {
        let mut rng = Rng::with_seed(seed);
        let mut planted = magnitudes.plant(seed);
        match rng.u8(..3) {
            0 => planted.model.constraints.push(planted.model.constraints[0]),
            1 if planted.roots[0].len() > 1 => drop(planted.model.constraints.remove(0)),
            _ => {}
        }
        let mut tape = Tape::new(&planted.model);
        let mut equations = Equations::new(&tape, &planted.model.relations(), |_| true).unwrap();
        for slopes in [Slopes::Jacobian, Slopes::Hansen] {
            let mut newton = Newton::new(&equations, planted.roots[0].len(), slopes).unwrap();
            for _ in 0..8 {
                let before = planted.box_round_root(&mut rng);
                let mut cell = before.clone();
                assert_eq!(newton.narrow(&mut tape, &mut equations, &mut cell), Ok(Narrowing::Kept), "seed {seed}");
                assert!(holds(&cell, &planted.roots[0]), "seed {seed}: {before:?} became {cell:?}");
                narrowed += usize::from(cell != before);
            }
        }
    }
    assert!(narrowed > 1000, "only {narrowed} boxes were narrowed");
}

/// Plants `N` operands, and checks that `backward` keeps them, given ranges round them and round their value.
fn operands_survive<const N: usize>(
    name: &str,
    forward: impl Fn([Interval; N]) -> Interval,
    backward: impl Fn(Interval, [Interval; N]) -> [Interval; N],
) -> usize {
    let mut rng = Rng::with_seed(7);
    let mut narrowed = 0;
    for _ in 0..scaled(4000) {
        let points = [(); N].map(|()| Interval::point(random_bound(&mut rng).clamp(f64::MIN, f64::MAX)));
        let mut around = |inner: Interval| if rng.bool() { inner } else { inner.hull(random_interval(&mut rng)) };
        if !forward(points).is_empty() {
            let (value, ranges) = (around(forward(points)), points.map(&mut around));
            let kept = backward(value, ranges);
            let survive = points.iter().zip(kept).all(|(point, kept)| point.is_subset(kept));
            assert!(survive, "{name}: {points:?} in {ranges:?} with value {value:?} became {kept:?}");
            narrowed += usize::from(kept != ranges);
        }
    }
    narrowed
}

#[test]
fn operands_survive_every_scalar_backward_operator() {
    for &operator in UNARY.iter() {
        let name = format!("{operator:?}");
        let narrowed = operands_survive(&name, |[x]| operator.apply(x), |y, [x]| [operator.preimage(y, x)]);
        assert!(narrowed > 20 || name == "Powi(0)", "{name} hardly ever narrows");
    }
    for operator in BINARY {
        let name = format!("{operator:?}");
        let narrowed =
            operands_survive(&name, |[a, b]| operator.apply(a, b), |y, [a, b]| projection::binary(operator, y, a, b));
        assert!(narrowed > 20, "{name} hardly ever narrows");
    }
    assert!(
        operands_survive("choice", |[t, b, a]| choose(t, b, a).0, |y, [t, b, a]| projection::choice(y, t, b, a)) > 20
    );
}

#[test]
fn a_negative_base_and_its_integer_exponent_survive() {
    let (mut rng, mut narrowed) = (Rng::with_seed(7), 0);
    for _ in 0..scaled(4000) {
        let points = [f64::from(rng.i8(-12..1)) / 4.0, f64::from(rng.i8(-5..6))].map(Interval::point);
        let value = points[0].pow(points[1]);
        let [y, a, b] = [value, points[0], points[1]].map(|inner| match rng.u8(..3) {
            0 => inner,
            1 => inner + Interval::new(-2.0 * rng.f64(), 2.0 * rng.f64()),
            _ => inner.hull(random_interval(&mut rng)),
        });
        let kept = projection::binary(Binary::Pow, y, a, b);
        let survive = points.iter().zip(kept).all(|(point, kept)| point.is_subset(kept));
        assert!(value.is_empty() || survive, "{points:?} in {a:?}^{b:?} = {y:?} became {kept:?}");
        narrowed += usize::from(kept != [a, b]);
    }
    assert!(narrowed > 1000, "only {narrowed} were narrowed");
}

#[test]
fn propagation_keeps_a_chosen_branch_to_its_domain() {
    for branch in
        ["sqrt(x-4)", "ln(x-4)", "acosh(x-3)", "asin(x-5)", "atanh(x-5)", "(x-4)^0.5", "1+chi(x-9, ln(x-4), 0)"]
    {
        let text = format!("Variables x; Constraints chi(x, 7, {branch}) <= 7; end");
        let mut hc4 = Hc4::<Portable>::new(&Network::new(&parse("case", &text).unwrap()));
        assert_eq!(hc4.start(&[Interval::new(1.0, 3.0)]), Narrowing::Refuted, "{branch}");
        for (given, start) in [(1.0, 4.0), (-1.0, -1.0)] {
            assert_eq!(hc4.start(&[Interval::new(given, 5.0)]), Narrowing::Kept, "{branch}");
            assert!((hc4.cell()[0] - Interval::point(start)).lo.abs() < 1e-9, "{branch}: {:?}", hc4.cell());
        }
    }
}
