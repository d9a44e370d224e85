//! Polynomials with known roots, against MPFR with enough bits to be exact.

use fastrand::Rng;
use num_complex::Complex64;
use rug::Float;

use super::complex::discs;
use super::half_planes::{Sides, sides};
use super::real_roots::{Root, count, real_roots};
use super::*;
use crate::interval::boxes::from_point;
use crate::test_support::intervals::scaled;

const BITS: u32 = 8192;

fn exact_value(p: &[f64], x: f64) -> Float {
    p.iter().rev().fold(Float::new(BITS), |value, &c| value * x + c)
}

fn product(factors: impl IntoIterator<Item = Vec<f64>>) -> Vec<Interval> {
    factors.into_iter().fold(vec![Interval::ONE], |p, factor| multiply(&p, &from_point(&factor)))
}

fn all_roots(p: &[Interval]) -> Vec<Root> {
    real_roots(p, Interval::ENTIRE).unwrap()
}

/// Each range is one double wide at most, and `p` changes sign across it.
fn assert_simple_and_tight(p: &[f64], roots: &[Root]) {
    for root in roots {
        let Interval { lo, hi } = root.bounds;
        assert!(hi <= lo.next_up() && root.multiplicity == 1, "{root:?} of {p:?}");
        assert!(exact_value(p, lo) * exact_value(p, hi) <= 0, "{root:?} of {p:?}");
    }
    assert!(roots.windows(2).all(|pair| pair[0].bounds.hi < pair[1].bounds.lo));
}

/// Roots that are multiples of 1/2, with repeats and complex pairs, and the polynomial that has them exactly.
fn planted(rng: &mut Rng) -> (Vec<Complex64>, Vec<Interval>) {
    let (mut roots, mut factors) =
        (Vec::new(), vec![vec![f64::from(rng.i8(1..8)) * if rng.bool() { 1.0 } else { -1.0 }]]);
    for _ in 0..rng.usize(1..6) {
        let z = Complex64::new(f64::from(rng.i8(-5..6)) / 2.0, f64::from(rng.i8(-6..4).max(0)) / 2.0);
        factors.push(if z.im == 0.0 { vec![-z.re, 1.0] } else { vec![z.norm_sqr(), -2.0 * z.re, 1.0] });
        roots.extend(if z.im == 0.0 { vec![z] } else { vec![z, z.conj()] });
    }
    (roots, product(factors))
}

fn blurred(p: &[Interval], rng: &mut Rng) -> Vec<Interval> {
    let size = 10f64.powi(-rng.i32(0..14));
    p.iter()
        .map(|&c| if rng.u8(..4) == 0 { c } else { c + Interval::new(-size * rng.f64(), size * rng.f64()) })
        .collect()
}

fn distinct(mut values: Vec<f64>) -> usize {
    values.sort_by(f64::total_cmp);
    values.dedup();
    values.len()
}

#[test]
fn planted_real_roots_are_found_and_counted() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..scaled(300) {
        let (truth, p) = planted(&mut rng);
        let start = f64::from(rng.i8(-8..4)) / 2.0;
        let within =
            if rng.bool() { Interval::ENTIRE } else { Interval::new(start, start + f64::from(rng.u8(..8)) / 2.0) };
        let inside = |range: Interval| {
            Vec::from_iter(truth.iter().filter(|z| z.im == 0.0 && range.contains(z.re)).map(|z| z.re))
        };
        for (p, is_single) in [(blurred(&p, &mut rng), false), (p, true)] {
            let Ok(roots) = real_roots(&p, within) else {
                assert!(p.iter().all(|c| c.contains(0.0)));
                continue;
            };
            assert_eq!(
                roots.iter().map(|root| inside(root.bounds).len()).sum::<usize>(),
                inside(within).len(),
                "{p:?}"
            );
            for root in &roots {
                let here = inside(root.bounds);
                assert!(here.len() <= root.multiplicity, "{root:?} of {p:?}");
                assert!(!is_single || (root.bounds.is_point() && here.len() == root.multiplicity));
                assert!((root.distinct.least..=root.distinct.most).contains(&distinct(here)), "{root:?} of {p:?}");
            }
        }
    }
}

#[test]
fn planted_roots_lie_in_the_discs_and_half_planes() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..scaled(100) {
        let (truth, p) = planted(&mut rng);
        for p in [blurred(&p, &mut rng), p].iter().filter(|p| !p[truth.len()].contains(0.0)) {
            let discs = discs(p);
            assert_eq!(discs.iter().map(|disc| disc.count).sum::<usize>(), truth.len());
            for disc in discs {
                let square = |a: f64, b: f64| (Float::with_val(BITS, a) - b).square();
                let holds = |z: &&Complex64| {
                    square(z.re, disc.centre.re) + square(z.im, disc.centre.im) <= square(disc.radius, 0.0)
                };
                assert_eq!(truth.iter().filter(holds).count(), disc.count, "{disc:?} of {p:?}");
            }
            let Sides { left, right } = sides(p);
            let [negative, positive] = [-1.0, 1.0].map(|side| truth.iter().filter(|z| side * z.re > 0.0).count());
            assert!(left <= negative && right <= positive, "{p:?}");
            assert!(points(p).is_none() || (left, right) == (negative, positive), "{p:?}");
        }
    }
}

#[test]
fn no_change_of_sign_is_missed_at_any_scale() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..scaled(60) {
        let spread = [1, 30, 300][rng.usize(..3)];
        let number = |rng: &mut Rng| (rng.f64() - 0.5) * 2f64.powi(rng.i32(-spread..spread));
        let p: Vec<_> = (0..rng.usize(2..9)).map(|_| number(&mut rng)).collect();
        let roots = all_roots(&from_point(&p));
        assert_simple_and_tight(&p, &roots);
        for _ in 0..20 {
            let (a, b) = (number(&mut rng), number(&mut rng));
            let x = Interval::new(a.min(b), a.max(b));
            let between = roots.iter().filter(|root| root.bounds.is_subset(x)).count();
            assert_eq!(between % 2 == 1, exact_value(&p, a) * exact_value(&p, b) < 0, "{p:?}");
            let (values, value) = (range(&from_point(&p), x), exact_value(&p, x.mid()));
            assert!(values.lo <= value && value <= values.hi);
        }
    }
}

#[test]
fn wilkinson_20_loses_no_root() {
    // Some coefficients need more than 53 bits, so this family holds the true polynomial.
    let family = product((1..=20).map(|root| vec![-f64::from(root), 1.0]));
    let roots = all_roots(&family);
    assert_eq!(count(&roots, 20), Count { least: 20, most: 20 });
    assert!(roots.iter().zip(1..).all(|(root, truth)| root.bounds.contains(truth.into()) && root.multiplicity == 1));

    let rounded: Vec<_> = family.iter().map(|c| c.mid()).collect();
    let roots = all_roots(&from_point(&rounded));
    assert_eq!(roots.len(), 20);
    assert_simple_and_tight(&rounded, &roots);
    let discs = discs(&from_point(&rounded));
    assert_eq!(discs.len(), 20);
    assert!(
        discs
            .iter()
            .zip(&roots)
            .all(|(disc, root)| disc.radius < 1e-12 && (disc.centre.re - root.bounds.lo).abs() < 1e-12)
    );
}

#[test]
fn chebyshev_50_loses_no_root() {
    let (mut before, mut p) = (from_point(&[1.0]), from_point(&[0.0, 1.0]));
    for _ in 1..50 {
        (p, before) = (add(&multiply(&p, &from_point(&[0.0, 2.0])), &multiply(&before, &from_point(&[-1.0]))), p);
    }
    let truth = |k: usize| (Float::with_val(200, rug::float::Constant::Pi) * (99 - 2 * k) as u32 / 100u32).cos();
    let holds = |root: &Root, k: usize| root.bounds.lo <= truth(k) && truth(k) <= root.bounds.hi;
    let roots = all_roots(&p);
    assert_eq!(roots.len(), 50);
    assert_simple_and_tight(&points(&p).expect("every coefficient is a double"), &roots);
    assert!(roots.iter().enumerate().all(|(k, root)| holds(root, k)));

    // One double of doubt in each coefficient blurs the outer roots into each other.
    let family: Vec<_> = p.iter().map(|c| c.widened(c.mag() * f64::EPSILON)).collect();
    let ranges = all_roots(&family);
    for range in &ranges {
        assert!((range.distinct.least..=range.distinct.most).contains(&(0..50).filter(|&k| holds(range, k)).count()));
    }
    assert!((0..50).all(|k| ranges.iter().any(|range| holds(range, k))));
}

#[test]
fn roots_that_doubles_cannot_part_share_a_range() {
    // Mignotte's x^20 - 2 (100 x - 1)^2 has two roots 1.4e-22 apart, beside 0.01.
    let mut p = vec![0.0; 21];
    (p[0], p[1], p[2], p[20]) = (-2.0, 400.0, -20000.0, 1.0);
    let roots = all_roots(&from_point(&p));
    assert_eq!(roots.iter().map(|root| root.distinct.least).collect::<Vec<_>>(), [1, 2, 1]);
    assert!(roots[1].bounds.contains(0.01));
}

#[test]
fn irrational_multiple_roots_and_roots_beyond_the_doubles() {
    let roots =
        all_roots(&product([vec![-2.0, 0.0, 1.0], vec![-2.0, 0.0, 1.0], vec![-2.0, 0.0, 1.0], vec![-1.0, 3.0]]));
    assert_eq!(roots.iter().map(|root| root.multiplicity).collect::<Vec<_>>(), [3, 1, 3]);
    assert_eq!(roots[2].bounds, Interval::point(2.0).sqrt());
    assert_eq!(all_roots(&from_point(&[-1e300, 1e-300]))[0].bounds, Interval::new(f64::MAX, f64::INFINITY));
    assert_eq!(all_roots(&from_point(&[1e-300, 1e300]))[0].bounds, Interval::new(-5e-324, 0.0));
}

#[test]
fn a_leading_coefficient_that_holds_zero_gives_unbounded_ranges() {
    let roots = all_roots(&[Interval::point(-1.0), Interval::new(-0.5, 0.25)]);
    let ranges: Vec<_> = roots.iter().map(|root| (root.bounds.lo, root.bounds.hi, root.distinct.least)).collect();
    assert_eq!(ranges, [(f64::NEG_INFINITY, -2.0, 0), (4.0, f64::INFINITY, 0)]);
}

#[test]
fn roots_of_unity_of_high_degree_get_a_disc_each() {
    let mut p = vec![0.0; 121];
    (p[0], p[120]) = (-1e300, 1e-60);
    let discs = discs(&from_point(&p));
    assert_eq!(discs.len(), 120);
    assert!(discs.iter().all(|disc| disc.moduli().widened(1e-10).contains(1000.0) && disc.radius < 1e-7));
}

#[test]
fn planted_angles_are_found() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..scaled(60) {
        // (sin - s)(cos - c)
        let [s, c] = [(); 2].map(|()| f64::from(rng.i8(-5..6)) / 4.0);
        let (factors, powers) = (from_point(&[1.0, -c, -s, s * c]), [[1, 1], [1, 0], [0, 1], [0, 0]]);
        let pi = || Float::with_val(200, rug::float::Constant::Pi);
        let (sine, cosine) = (Float::with_val(200, s).asin(), Float::with_val(200, c).acos());
        let angles = [pi() - &sine, sine, -cosine.clone(), cosine].into_iter().filter(|angle| !angle.is_nan());
        let truth: Vec<_> = angles.map(|angle| if angle < 0 { angle + 2 * pi() } else { angle }).collect();
        let holds = |root: &Root, angle: &Float| {
            [angle.clone(), angle.clone() - 2 * pi()]
                .iter()
                .any(|angle| root.bounds.lo <= *angle && *angle <= root.bounds.hi)
        };
        let roots = trigonometric::roots(&factors, &powers).unwrap();
        assert!(roots.iter().all(|root| root.multiplicity == truth.iter().filter(|angle| holds(root, angle)).count()));
        assert_eq!(roots.iter().map(|root| root.multiplicity).sum::<usize>(), truth.len());
        let ranges = trigonometric::roots(&blurred(&factors, &mut rng), &powers).unwrap();
        assert!(truth.iter().all(|angle| ranges.iter().any(|range| holds(range, angle))), "{s} {c}");
    }
}
