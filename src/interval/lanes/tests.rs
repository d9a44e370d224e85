//! Every kernel that the processor has, against inari.

use std::array::from_fn;

use fastrand::Rng;

use super::check::SelfCheck;
use super::faulty::Faulty;
use super::{Factor, Intervals, Job, Kernel, LANES, Reals};
use crate::interval::Interval;
use crate::test_support::intervals::{from_inari, random_bound, random_interval, scaled, to_inari};

type Reference = inari::Interval;

#[derive(Clone, Copy, Debug)]
enum Operation {
    Plus,
    Times,
    Scaled,
    Quotient,
    Abs,
    Power(u32),
    Sqrt,
    Exp,
    Ln,
    Cos,
    Sin,
}

const UNARY: [Operation; 13] = {
    use Operation::*;
    [Abs, Power(1), Power(2), Power(3), Power(4), Power(5), Power(6), Power(15), Sqrt, Exp, Ln, Cos, Sin]
};
const FACTOR: Interval = Interval { lo: 0.3, hi: 0.300_000_1 };

impl Operation {
    fn reference(self, x: Reference, y: Reference) -> Reference {
        match self {
            Self::Plus => x + y,
            Self::Times => x * y,
            Self::Scaled => x * to_inari(FACTOR),
            Self::Quotient => x / y,
            Self::Abs => x.abs(),
            Self::Power(exponent) => x.powi(exponent as i32),
            Self::Sqrt => x.sqrt(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Cos => x.cos(),
            Self::Sin => x.sin(),
        }
    }

    fn forward<R: Reals>(self, x: Intervals<R>, y: Intervals<R>) -> Intervals<R> {
        match self {
            Self::Plus => x.plus(y),
            Self::Times => x.times(y),
            Self::Scaled => x.scaled(Factor::new(FACTOR)),
            Self::Quotient => Intervals::splat(Interval::ENTIRE).meet_quotient(x, y),
            Self::Abs => x.abs(),
            Self::Power(exponent) => x.power(exponent),
            Self::Sqrt => x.sqrt(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Cos => x.wave(0.0),
            Self::Sin => x.wave(0.5),
        }
    }

    /// Narrows `x`, given the other operand `y` and the `value`.
    fn backward<R: Reals>(self, x: Intervals<R>, y: Intervals<R>, value: Intervals<R>) -> Intervals<R> {
        let value = value.meet(self.forward(x, y));
        match self {
            Self::Times => x.meet_quotient(value, y),
            Self::Abs => x.meet_abs(value),
            Self::Power(exponent) => x.meet_root(value, exponent),
            Self::Sqrt => x.meet(value.power(2)),
            Self::Exp => x.meet(value.ln()),
            Self::Ln => x.meet(value.exp()),
            Self::Cos => x.meet_wave(value, 0.0),
            Self::Sin => x.meet_wave(value, 0.5),
            Self::Plus | Self::Scaled | Self::Quotient => unreachable!("these are inverted by other operations"),
        }
    }
}

/// An operation on eight sets of operands: forward, or backward if there is a value.
struct Apply(Operation, [Interval; LANES], [Interval; LANES], Option<[Interval; LANES]>);

impl Job for Apply {
    type Output = [Interval; LANES];

    fn run<R: Reals>(self) -> Self::Output {
        let (x, y) = (Intervals::<R>::from_array(self.1), Intervals::from_array(self.2));
        let result =
            self.3.map_or_else(|| self.0.forward(x, y), |value| self.0.backward(x, y, Intervals::from_array(value)));
        assert!(
            !result.hi.to_array().iter().chain(&result.neg_lo.to_array()).any(|bound| bound.is_nan()),
            "{:?}",
            self.0
        );
        result.to_array()
    }
}

fn non_empty(rng: &mut Rng) -> Interval {
    std::iter::repeat_with(|| random_interval(rng)).find(|x| !x.is_empty()).unwrap()
}

fn all_operations() -> impl Iterator<Item = Operation> {
    [Operation::Plus, Operation::Times, Operation::Scaled, Operation::Quotient].into_iter().chain(UNARY)
}

#[test]
fn every_operation_encloses_the_reference() {
    let mut rng = Rng::with_seed(1);
    for operation in all_operations() {
        for _ in 0..scaled(1000) {
            let (x, y) = (from_fn(|_| non_empty(&mut rng)), from_fn(|_| non_empty(&mut rng)));
            let tightest: [_; LANES] = from_fn(|i| from_inari(operation.reference(to_inari(x[i]), to_inari(y[i]))));
            for kernel in Kernel::available() {
                for (i, ours) in kernel.run(Apply(operation, x, y, None)).unwrap().into_iter().enumerate() {
                    assert!(tightest[i].is_subset(ours), "{kernel:?} {operation:?} {:?} {:?}: {ours:?}", x[i], y[i]);
                }
            }
        }
    }
}

/// The margins of the series must dwarf their errors, so the centre of each result is compared too.
#[test]
fn results_on_points_are_tight_and_centred() {
    let mut rng = Rng::with_seed(2);
    for operation in all_operations() {
        for _ in 0..scaled(1000) {
            let size = if matches!(operation, Operation::Exp) { 700.0 } else { 4.0 };
            let [x, y] = [(); 2].map(|()| from_fn(|_| Interval::point(0.01 + rng.f64() * size)));
            for kernel in Kernel::available() {
                for (i, ours) in kernel.run(Apply(operation, x, y, None)).unwrap().into_iter().enumerate() {
                    let exact = operation.reference(to_inari(x[i]), to_inari(y[i]));
                    let is_wave = matches!(operation, Operation::Cos | Operation::Sin);
                    let scale = if is_wave { 1.0 } else { exact.mag() };
                    assert!(
                        ours.width() <= exact.wid() + 2e-13 * scale,
                        "{kernel:?} {operation:?} {:?}: {ours:?}",
                        x[i]
                    );
                    let is_clipped = is_wave && ours.mag() == 1.0;
                    assert!(
                        is_clipped || (ours.mid() - exact.mid()).abs() <= 1e-14 * scale,
                        "{operation:?} {:?}",
                        x[i]
                    );
                }
            }
        }
    }
}

/// An interval that holds `inner`, often touching it.
fn around(rng: &mut Rng, inner: Interval) -> Interval {
    match rng.u8(..4) {
        0 => inner,
        1 => inner.hull(inner + Interval::point(rng.f64() * 8.0 - 4.0)),
        _ => inner.hull(non_empty(rng)),
    }
}

#[test]
fn a_planted_point_survives_every_backward_operation() {
    let mut rng = Rng::with_seed(3);
    for operation in UNARY.into_iter().chain([Operation::Times]) {
        let mut narrowed = 0;
        for _ in 0..scaled(1000) {
            let plant = |rng: &mut Rng| {
                let [x, y] = [(); 2].map(|()| Interval::point(random_bound(rng).clamp(f64::MIN, f64::MAX)));
                let value = from_inari(operation.reference(to_inari(x), to_inari(y)));
                (!value.is_empty()).then(|| [x, around(rng, x), around(rng, y), around(rng, value)])
            };
            let cases: [_; LANES] = from_fn(|_| std::iter::repeat_with(|| plant(&mut rng)).flatten().next().unwrap());
            let column = |index: usize| cases.map(|case| case[index]);
            for kernel in Kernel::available() {
                let results = kernel.run(Apply(operation, column(1), column(2), Some(column(3)))).unwrap();
                for (case, kept) in cases.iter().zip(results) {
                    assert!(case[0].is_subset(kept), "{kernel:?} {operation:?} {case:?}: {kept:?}");
                    narrowed += usize::from(kept != case[1]);
                }
            }
        }
        assert!(narrowed > 100, "{operation:?} hardly ever narrows");
    }
}

#[test]
fn a_quotient_keeps_one_side_of_a_gap() {
    let [x, product, divisor] = [(-0.25, 8.0), (1.0, 2.0), (-2.0, 4.0)].map(|(lo, hi)| [Interval::new(lo, hi); LANES]);
    for kernel in Kernel::available() {
        let kept = kernel.run(Apply(Operation::Times, x, divisor, Some(product))).unwrap()[0];
        assert!((0.25 - 1e-15..=0.25).contains(&kept.lo) && kept.hi == 8.0, "{kernel:?}: {kept:?}");
    }
}

#[test]
fn a_kernel_that_disagrees_with_the_scalar_arithmetic_gives_way() {
    assert!(Kernel::available().all(Kernel::passes_check) && SelfCheck.run::<Faulty<0>>());
    assert!(!SelfCheck.run::<Faulty<2>>() && !SelfCheck.run::<Faulty<3>>());

    let mut kernels = Kernel::available();
    let (widest, next) = (kernels.next().unwrap(), kernels.next());
    let check = |kernel: Kernel| if kernel == widest { SelfCheck.run::<Faulty<1>>() } else { kernel.passes_check() };
    assert_eq!((Kernel::Auto.choose(Kernel::passes_check), Kernel::Auto.choose(check).ok()), (Ok(widest), next));
    assert!(widest.choose(check).unwrap_err().to_string().ends_with("kernel disagrees with the scalar arithmetic"));
}
