//! Every operation against inari, whose results are the tightest, or against MPFR where inari lacks the function.
//! The bounds in ulps are those of `docs/arithmetic.md`.

use super::pair::portable::Doubles;
use super::pair::{Native, Pair};
use super::{Binary, Interval, Reference, Unary, tightest};
use crate::test_support::intervals::{excess_ulps, from_inari, random_bound, random_interval, scaled, to_inari};
use crate::test_support::planted::UNARY;
use fastrand::Rng;
use inari::{DecInterval, Decoration};
use rug::Float;
use rug::float::Round;
use std::fmt::Debug;

#[track_caller]
fn assert_encloses(ours: Interval, tightest: Interval, ulps: u64, case: impl Debug) {
    let excess = excess_ulps(ours, tightest);
    assert!(excess.is_some_and(|excess| excess <= ulps), "{case:?}: {ours:?}, not {tightest:?} ({excess:?} ulps)");
}

fn decorated(x: Interval) -> DecInterval {
    DecInterval::new(to_inari(x))
}

fn bare(x: DecInterval) -> Interval {
    from_inari(x.interval().expect("an interval"))
}

fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi)
}

fn basic_operations_are_tightest<P: Pair>() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..scaled(300_000) {
        let (a, b) = (random_interval(&mut rng), random_interval(&mut rng));
        let (x, y) = (to_inari(a), to_inari(b));
        assert_encloses(tightest::add::<P>(a, b), from_inari(x + y), 0, (a, '+', b));
        assert_encloses(tightest::sub::<P>(a, b), from_inari(x - y), 0, (a, '-', b));
        assert_encloses(tightest::mul::<P>(a, b), from_inari(x * y), 0, (a, '*', b));
        assert_eq!(tightest::scale::<P>(a, b.lo), tightest::mul::<P>(a, Interval::point(b.lo)), "{a:?} * {}", b.lo);
        assert_encloses(tightest::div::<P>(a, b), from_inari(x / y), 0, (a, '/', b));
        assert_encloses(tightest::sqr::<P>(a), from_inari(x.sqr()), 0, ("sqr", a));
        assert_encloses(tightest::sqrt::<P>(a), from_inari(x.sqrt()), 0, ("sqrt", a));
    }
}

#[test]
fn native_basic_operations_are_tightest() {
    basic_operations_are_tightest::<Native>();
}

#[test]
#[cfg(target_arch = "x86_64")]
fn software_gives_the_rounding_errors_of_the_processor() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..scaled(100_000) {
        let [a, b] = [(); 2].map(|()| Native::new(random_bound(&mut rng), random_bound(&mut rng)));
        let errors = [a.mul_sub_in_software(b, a * b), a.mul_sub(b, a * b)];
        let [software, processor] = errors.map(|error| error.zero_if_nan().lanes().map(f64::to_bits));
        assert_eq!(software, processor, "{:?} {:?}", a.lanes(), b.lanes());
    }
}

#[test]
fn proofs_get_the_same_bounds_with_and_without_inari() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..scaled(20_000) {
        let [x, y, z] = [(); 3].map(|()| Reference::new(random_interval(&mut rng)));
        // A quotient may be empty, so the other operations meet the empty set too.
        let (x, a, b) = (x / z, x.bounds() / z.bounds(), y.bounds());
        let found = [x, x + y, x - y, x * y, y / x].map(Reference::bounds);
        assert_eq!(found, [a, a + b, a - b, a * b, b / a], "{a:?} {b:?}");
    }
}

#[test]
fn portable_basic_operations_are_tightest() {
    basic_operations_are_tightest::<Doubles>();
}

#[test]
fn set_operations_and_measures_match_inari() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..scaled(100_000) {
        let (a, b) = (random_interval(&mut rng), random_interval(&mut rng));
        let (x, y) = (to_inari(a), to_inari(b));
        assert_eq!(a.intersect(b), from_inari(x.intersection(y)), "{a:?} {b:?}");
        assert_eq!(a.hull(b), from_inari(x.convex_hull(y)), "{a:?} {b:?}");
        assert_eq!(a.is_subset(b), x.subset(y), "{a:?} {b:?}");
        assert_eq!(a.div_pair(b), y.mul_rev_to_pair(x).map(from_inari), "{a:?} {b:?}");
        if !a.is_empty() {
            assert_eq!((a.width(), a.mag(), a.mig()), (x.wid(), x.mag(), x.mig()), "{a:?}");
            assert!(a.contains(a.mid()) && a.mid().is_finite(), "{a:?}");
        }
    }
}

fn check_unary(operation: Unary, ulps: u64, oracle: impl Fn(DecInterval) -> DecInterval) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..scaled(10_000) {
        let x = random_interval(&mut rng);
        let expected = oracle(decorated(x));
        assert_encloses(operation.apply(x), bare(expected), ulps, (operation, x));
        if !x.is_empty() {
            assert_eq!(operation.is_regular_on(x), expected.decoration() >= Decoration::Dac, "{operation:?} {x:?}");
        }
    }
}

macro_rules! unary_tests {
    ($($method:ident: $operation:ident within $ulps:literal,)*) => {$(
        #[test]
        fn $method() {
            check_unary(Unary::$operation, $ulps, DecInterval::$method);
        }
    )*};
}

unary_tests! {
    sqrt: Sqrt within 0,
    abs: Abs within 0,
    sign: Sign within 0,
    floor: Floor within 0,
    ceil: Ceil within 0,
    round: Round within 0,
    exp: Exp within 1,
    ln: Ln within 1,
    log10: Log10 within 1,
    asin: Asin within 1,
    acos: Acos within 1,
    atan: Atan within 1,
    sinh: Sinh within 1,
    cosh: Cosh within 1,
    tanh: Tanh within 1,
    asinh: Asinh within 1,
    acosh: Acosh within 1,
    atanh: Atanh within 1,
}

/// Repeated products lose up to two ulps a factor; past eight factors `pow` takes over.
fn power_ulps(exponent: i32) -> u64 {
    match exponent {
        -1..=2 => 0,
        -8..=8 => 2 * u64::from(exponent.unsigned_abs()),
        _ => 1,
    }
}

#[test]
fn integer_powers() {
    for exponent in (-9..=9).chain([-1001, 40, 77, i32::MIN, i32::MAX]) {
        check_unary(Unary::Powi(exponent), power_ulps(exponent), |x| x.powi(exponent));
    }
}

fn check_binary(operation: Binary, ulps: u64, oracle: fn(DecInterval, DecInterval) -> DecInterval) {
    let mut rng = Rng::with_seed(4);
    for _ in 0..scaled(40_000) {
        let (a, b) = (random_interval(&mut rng), random_interval(&mut rng));
        let expected = oracle(decorated(a), decorated(b));
        assert_encloses(operation.apply(a, b), bare(expected), ulps, (operation, a, b));
        if !a.is_empty() && !b.is_empty() {
            let is_regular = expected.decoration() >= Decoration::Dac;
            assert_eq!(operation.is_regular_on(a, b), is_regular, "{operation:?} {a:?} {b:?}");
        }
    }
}

#[test]
fn exact_binary_operations() {
    check_binary(Binary::Add, 0, |a, b| a + b);
    check_binary(Binary::Sub, 0, |a, b| a - b);
    check_binary(Binary::Mul, 0, |a, b| a * b);
    check_binary(Binary::Div, 0, |a, b| a / b);
    check_binary(Binary::Min, 0, DecInterval::min);
    check_binary(Binary::Max, 0, DecInterval::max);
}

#[test]
fn real_powers() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..scaled(40_000) {
        let (a, b) = (random_interval(&mut rng), random_interval(&mut rng));
        // The standard defines no power of a negative base, and not 0^0.
        if b.integers().is_empty() || a.lo > 0.0 || (a.lo == 0.0 && !b.contains(0.0)) {
            let expected = decorated(a).pow(decorated(b));
            let ulps = if b.is_integer() { power_ulps(b.lo as i32) } else { 1 };
            assert_encloses(a.pow(b), bare(expected), ulps, (a, b));
            let is_regular = expected.decoration() >= Decoration::Dac;
            assert!(a.is_empty() || b.is_empty() || Binary::Pow.is_regular_on(a, b) == is_regular, "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_power_holds_the_value_at_each_integer_exponent() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..scaled(20_000) {
        let (base, exponent) = (f64::from(rng.i8(-12..5)) / 4.0, rng.i32(-6..7));
        let mut around = |x: f64| match rng.u8(..3) {
            0 => Interval::point(x),
            1 => interval(x - rng.f64(), x + rng.f64()),
            _ => Interval::point(x).hull(random_interval(&mut rng)),
        };
        let (a, b) = (around(base), around(exponent.into()));
        let expected = bare(decorated(Interval::point(base)).powi(exponent));
        assert!(expected.is_subset(a.pow(b)), "{base}^{exponent} in {a:?}^{b:?}");
        assert!(!Binary::Pow.is_regular_on(a, b) || !expected.is_empty() && (a.lo >= 0.0 || b.is_point()));
    }
    assert_eq!(interval(-3.0, -2.0).pow(interval(2.5, 3.5)), interval(-27.0, -8.0));
    assert_eq!(interval(-3.0, -2.0).pow(interval(2.25, 2.75)), Interval::EMPTY);
}

#[test]
fn atan2() {
    check_binary(Binary::Atan2, 1, DecInterval::atan2);
}

/// The tightest interval round a value that MPFR has computed to far more bits than a double has.
fn tightest_round(value: &Float) -> Interval {
    Interval { lo: value.to_f64_round(Round::Down), hi: value.to_f64_round(Round::Up) }
}

/// Checks a function that is monotone between poles: wherever `is_regular` holds, the image is the hull of the values
/// at the bounds; elsewhere it must still hold the values at sample points.
fn check_with_mpfr(
    name: &str,
    (ulps, count): (u64, usize),
    ours: impl Fn(Interval) -> Interval,
    is_regular: impl Fn(Interval) -> bool,
    oracle: impl Fn(Float) -> Float,
) {
    let mut rng = Rng::with_seed(5);
    let at = |x: f64| Some(oracle(Float::with_val(200, x))).filter(Float::is_finite).as_ref().map(tightest_round);
    assert_eq!(ours(Interval::EMPTY), Interval::EMPTY);
    for _ in 0..scaled(count) {
        let x = random_interval(&mut rng);
        let image = ours(x);
        if x.is_finite() && is_regular(x) {
            let [first, last] = [x.lo, x.hi].map(|bound| at(bound).expect("a value"));
            assert_encloses(image, first.hull(last), ulps, (name, x));
        }
        for point in [x.lo, x.lo.next_up(), x.mid(), x.hi.next_down(), x.hi, random_bound(&mut rng)] {
            if let Some(value) = at(point).filter(|_| point.is_finite() && x.contains(point)) {
                assert!(value.is_subset(image), "{name} {x:?}: {image:?} misses {value:?} at {point:e}");
            }
        }
    }
}

#[test]
fn every_entry_of_the_table_has_the_values_and_the_domain_of_mpfr() {
    for &operator in UNARY.iter() {
        let by_mpfr = |x| operator.by_mpfr(x);
        let is_regular_point = |x: Interval| x.is_point() && by_mpfr(Float::with_val(200, x.lo)).is_finite();
        // MPFR is slow at the special functions, which have tests of their own.
        let count = if operator.is_special() { 200 } else { 5_000 };
        check_with_mpfr(
            &format!("{operator:?}"),
            (operator.ulps(), count),
            |x| operator.apply(x),
            is_regular_point,
            by_mpfr,
        );
        for x in (-12..=12).map(|quarters| Interval::point(f64::from(quarters) / 4.0)) {
            let found = [operator.is_defined_on(x), !operator.apply(x).is_empty()];
            assert_eq!(found, [is_regular_point(x); 2], "{operator:?} {x:?}");
        }
    }
}

#[test]
fn cotangents() {
    check_with_mpfr("cot", (1, 5_000), Interval::cot, |x| !x.has_cot_pole(), Float::cot);
    check_with_mpfr("acot", (1, 5_000), Interval::acot, |_| true, |x| Float::with_val(200, 1).atan2(&x));
    check_with_mpfr("coth", (9, 5_000), Interval::coth, |x| !x.contains(0.0), Float::coth);
    check_with_mpfr("acoth", (5, 5_000), Interval::acoth, |x| x.mig() > 1.0, |x| x.recip().atanh());
}

/// For each `k` from 0 to 3, whether the non-empty `x` holds `k * pi/2` modulo a turn.
fn axes_held(x: Interval) -> [bool; 4] {
    let quarter_turn = Float::with_val(1200, rug::float::Constant::Pi) / 2i32;
    let [first, last] = [x.lo, x.hi].map(|bound| Float::with_val(1200, bound) / &quarter_turn);
    [0, 1, 2, 3].map(|k: i32| ((first.clone() - k) / 4i32).ceil() <= ((last.clone() - k) / 4i32).floor())
}

/// inari divides by an interval round pi, so it also reports extrema and poles that are only near. MPFR settles which
/// are there, and inari's result is expected wherever it agrees.
#[test]
fn sin_cos_and_tan() {
    let mut rng = Rng::with_seed(6);
    let (count, mut same_as_inari) = (scaled(10_000), 0);
    for _ in 0..count {
        let x = random_interval(&mut rng);
        let axes = if x.is_empty() { [false; 4] } else { axes_held(x) };
        let image = |function: fn(Float) -> Float, extremes: [(usize, Interval); 2]| {
            let ends = [x.lo, x.hi].into_iter().filter(|bound| bound.is_finite());
            let values = ends.map(|bound| tightest_round(&function(Float::with_val(200, bound))));
            let extremes = extremes.into_iter().filter_map(|(axis, value)| axes[axis].then_some(value));
            values.chain(extremes).fold(Interval::EMPTY, Interval::hull)
        };
        let expected = [
            image(Float::sin, [(1, Interval::ONE), (3, -Interval::ONE)]),
            image(Float::cos, [(0, Interval::ONE), (2, -Interval::ONE)]),
            image(Float::tan, [(1, Interval::ENTIRE), (3, Interval::ENTIRE)]),
        ];
        for (operation, expected) in [Unary::Sin, Unary::Cos, Unary::Tan].into_iter().zip(expected) {
            assert_encloses(operation.apply(x), expected, 1, (operation, x));
        }
        assert_eq!(Unary::Tan.is_regular_on(x), !axes[1] && !axes[3], "{x:?}");
        assert_eq!(x.has_cot_pole(), axes[0] || axes[2], "{x:?}");

        let inari = [to_inari(x).sin(), to_inari(x).cos(), to_inari(x).tan()].map(from_inari);
        assert!(expected.iter().zip(inari).all(|(expected, inari)| expected.is_subset(inari)), "{x:?}");
        same_as_inari += usize::from(expected == inari);
    }
    assert!(same_as_inari > count * 8 / 10, "{same_as_inari} of {count}");
}

#[test]
fn roots() {
    for degree in [1, 2, 3, 4, 5, 7, 10, 101] {
        let in_domain = |x: Interval| degree % 2 == 1 || x.lo >= 0.0;
        let root = |x: Float| x.root(degree as u32);
        check_with_mpfr(&format!("root {degree}"), (4, 5_000), |x| x.root(degree), in_domain, root);
        let is_regular = |x: Interval| in_domain(x) && !x.contains(0.0);
        check_with_mpfr(&format!("root -{degree}"), (9, 5_000), |x| x.root(-degree), is_regular, |x| root(x).recip());
    }
    assert_eq!(interval(1.0, 2.0).root(0), Interval::EMPTY);
    assert_eq!(interval(-2.0, -1.0).root(4), Interval::EMPTY);
}

#[test]
fn familiar_values_are_exact() {
    let (zero, one, point) = (Interval::ZERO, Interval::ONE, Interval::point);
    for odd in [Interval::sin, Interval::tan, Interval::asin, Interval::atan, Interval::sinh, Interval::tanh] {
        assert_eq!(odd(zero), zero);
    }
    assert_eq!([zero.asinh(), zero.atanh(), one.ln(), one.acos(), one.acosh(), zero.atan2(one)], [zero; 6]);
    assert_eq!([zero.exp(), zero.cos(), zero.cosh(), one.pow(point(0.3)), point(0.3).pow(zero)], [one; 5]);
    assert_eq!(interval(1.0, 1e22).log10(), interval(0.0, 22.0));
    assert_eq!(interval(2.0, 3.0).powi(30), interval(1073741824.0, 205891132094649.0));
    assert_eq!(interval(2.0, 4.0).pow(point(-3.0)), interval(0.015625, 0.125));
    assert_eq!(interval(4.0, 9.0).pow(point(0.5)), interval(2.0, 3.0));
    assert_eq!(interval(-27.0, 0.125).root(3), interval(-3.0, 0.5));
    assert_eq!(interval(-1.0, 282475249.0).root(10), interval(0.0, 7.0));
    assert_eq!(Interval::PI, from_inari(inari::Interval::PI));
}

#[test]
fn decimals_are_tightest() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..scaled(5_000) {
        // Exact expansions, some cut short and some lengthened, are the hard cases.
        let near = random_bound(&mut rng).clamp(f64::MIN, f64::MAX);
        let digits = [0, 3, 16, 20, 800][rng.usize(..5)];
        let text = format!("{near:.digits$e}").replace('e', ["e", "1E"][rng.usize(..2)]);
        let expected = from_inari(format!("[{text}]").parse().expect("a number"));
        assert_eq!(Interval::from_decimal(&text), Some(expected), "{text}");
    }
}

#[test]
fn decimals_of_every_form() {
    let long = format!("0.{}5e100001", "0".repeat(100_000));
    for (text, lo, hi) in [
        (".5", 0.5, 0.5),
        ("+7.", 7.0, 7.0),
        ("-0.0e5", 0.0, 0.0),
        ("0.1", 0.1f64.next_down(), 0.1),
        ("9007199254740993", 9007199254740992.0, 9007199254740994.0),
        ("1e99999999999999999999999", f64::MAX, f64::INFINITY),
        ("-1e-99999999999999999999999", -5e-324, 0.0),
        (&long, 5.0, 5.0),
    ] {
        assert_eq!(Interval::from_decimal(text), Some(interval(lo, hi)), "{text:.30}");
    }
    for text in ["", ".", "-", "e5", "1e", "1e+", "1.2.3", "--1", "inf", "nan", "0x10", "1,5", " 1", "1e2.0", "٣"] {
        assert_eq!(Interval::from_decimal(text), None, "{text}");
    }
}

/// The enclosures rest on each pxfm value being one of the two doubles round the exact value. This samples every
/// binade, and the ordinary range densely, and prints the worst error met.
#[test]
fn pxfm_is_faithfully_rounded() {
    type Entry = (&'static str, fn(f64, f64) -> f64, fn(Float, Float) -> Float);
    macro_rules! entries {
        ($($ours:ident $exact:ident,)*) => { [$((stringify!($ours), |x, _| pxfm::$ours(x), |x, _| x.$exact()),)*] };
    }
    let unary: [Entry; 19] = entries! {
        f_exp exp, f_log ln, f_log10 log10, f_log1p ln_1p, f_cbrt cbrt, f_sin sin, f_cos cos, f_tan tan, f_cot cot,
        f_asin asin, f_acos acos, f_atan atan, f_sinh sinh, f_cosh cosh, f_tanh tanh, f_asinh asinh, f_acosh acosh,
        f_atanh atanh, f_expm1 exp_m1,
    };
    /// An exponent that brings the power of `x` close to overflow or among the subnormals.
    fn extreme(x: f64, seed: f64) -> f64 {
        let fraction = (seed.to_bits() % 4099) as f64 / 4099.0;
        (if seed > 0.0 { 1023.0 + 1.1 * fraction } else { -1020.0 - 56.0 * fraction }) / pxfm::f_log2(x.abs())
    }
    let binary: [Entry; 3] = [
        (
            "f_pow at the ends",
            |x, seed| pxfm::f_pow(x.abs(), extreme(x, seed)),
            |x, seed| rug::ops::Pow::pow(x.clone().abs(), extreme(x.to_f64(), seed.to_f64())),
        ),
        ("f_atan2", pxfm::f_atan2, |y, x| y.atan2(&x)),
        ("f_pow", |x, y| pxfm::f_pow(x.abs(), y), |x, y| rug::ops::Pow::pow(x.abs(), y)),
    ];
    let mut rng = Rng::with_seed(8);
    let mut sample = || {
        let magnitude = match rng.u8(..6) {
            0 => random_bound(&mut rng),
            1 => f64::from_bits(rng.u64(..f64::INFINITY.to_bits())),
            2 => 1.0 + (rng.f64() - 0.5) * 2f64.powi(rng.i32(-52..2)),
            3 => rng.f64() * 750.0,
            _ => rng.f64() * 2f64.powi(rng.i32(-32..8)),
        };
        if rng.bool() { magnitude } else { -magnitude }
    };
    let mut faults = Vec::new();
    for (name, ours, exact) in unary.into_iter().chain(binary) {
        let mut worst = (0.0, 0.0, 0.0);
        for _ in 0..scaled(20_000) {
            let (x, y) = (sample(), sample());
            let (value, exact) = (ours(x, y), exact(Float::with_val(100, x), Float::with_val(100, y)));
            if exact.is_nan() {
                continue;
            }
            let neighbours = tightest_round(&exact);
            let error = if !neighbours.contains(value) {
                f64::INFINITY
            } else if neighbours.is_finite() && !neighbours.is_point() {
                ((exact - value) / neighbours.width()).to_f64().abs()
            } else {
                0.0
            };
            if error > worst.0 {
                worst = (error, x, y);
            }
        }
        println!("{name}: {:.4} ulp at {:e}, {:e}", worst.0, worst.1, worst.2);
        if worst.0 >= 1.0 {
            faults.push((name, worst));
        }
    }
    assert!(faults.is_empty(), "{faults:?}");
}
