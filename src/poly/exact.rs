//! Polynomials with integer coefficients. Every polynomial of doubles is one, times a power of two.

use num_bigint::{BigInt, Sign};
use num_complex::Complex;
use num_integer::Integer;
use num_traits::float::FloatCore;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::modular::Residue;
use super::{Count, sign_changes};
use crate::error::{Error, ErrorKind, Result};
use crate::interval::{ComplexInterval, Interval};
use crate::linalg::ring::Ring;

/// Operations on machine words that one call may spend on long integers: some seconds.
const MOST_WORK: u64 = 4_000_000_000;

/// Keeps the cost of exact arithmetic bounded, since these calls have no context and so no time limit.
pub(super) struct Budget(u64);

impl Budget {
    pub fn new() -> Self {
        Self(MOST_WORK)
    }

    /// Pays for `count` products of numbers with these many bits.
    fn spend(&mut self, count: usize, bits: [u64; 2]) -> Result<()> {
        let work = bits.iter().fold(count as u64, |work, bits| work.saturating_mul(bits / 64 + 2));
        let refusal = || Error::new(ErrorKind::TooLarge, "separating the roots exactly would take too long");
        self.0 = self.0.checked_sub(work).ok_or_else(refusal)?;
        Ok(())
    }
}

/// An integer times a power of two.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    pub mantissa: BigInt,
    pub exponent: i64,
}

impl From<f64> for Dyadic {
    /// `value` is finite.
    fn from(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        if mantissa == 0 {
            return Self { mantissa: BigInt::ZERO, exponent: 0 };
        }
        let zeros = mantissa.trailing_zeros();
        Self { mantissa: BigInt::from(mantissa >> zeros) * sign, exponent: i64::from(exponent) + i64::from(zeros) }
    }
}

impl Dyadic {
    pub fn power_of_two(exponent: i64) -> Self {
        Self { mantissa: BigInt::one(), exponent }
    }

    /// The mantissas of both numbers for a common exponent, and that exponent.
    pub fn align(&self, other: &Self) -> (BigInt, BigInt, i64) {
        let exponent = self.exponent.min(other.exponent);
        (&self.mantissa << (self.exponent - exponent), &other.mantissa << (other.exponent - exponent), exponent)
    }

    /// The tightest interval of doubles.
    pub fn enclose(&self) -> Interval {
        enclose(&self.mantissa, self.exponent)
    }
}

fn enclose(mantissa: &BigInt, exponent: i64) -> Interval {
    /// Beyond this any mantissa of 53 bits overflows or underflows.
    const FARTHEST: i64 = 1200;
    let dropped = mantissa.bits().saturating_sub(f64::MANTISSA_DIGITS.into());
    let floor = (mantissa >> dropped).to_i64().expect("at most 54 bits") as f64;
    let is_exact = mantissa.trailing_zeros().is_none_or(|zeros| zeros >= dropped);
    let exponent = (exponent + dropped as i64).clamp(-FARTHEST, FARTHEST);
    let power = |exponent: i64| f64::from_bits(((f64::MAX_EXP as i64 - 1 + exponent) as u64) << 52);
    Interval::new(floor, if is_exact { floor } else { floor + 1.0 })
        * power(exponent / 2)
        * power(exponent - exponent / 2)
}

pub(super) fn signum(n: &BigInt) -> i32 {
    i32::from(n.sign() == Sign::Plus) - i32::from(n.sign() == Sign::Minus)
}

/// The polynomial `terms` times 2^`exponent`. The last term is not zero.
#[derive(Clone, Debug)]
pub(super) struct Exact {
    pub terms: Vec<BigInt>,
    pub exponent: i64,
}

impl Exact {
    pub fn new(coefficients: &[f64]) -> Self {
        let dyadics: Vec<_> = coefficients.iter().map(|&c| Dyadic::from(c)).collect();
        let exponent = dyadics.iter().map(|c| c.exponent).min().unwrap_or(0);
        Self { exponent, ..Self::of(dyadics.into_iter().map(|c| c.mantissa << (c.exponent - exponent)).collect()) }
    }

    pub fn of(mut terms: Vec<BigInt>) -> Self {
        terms.truncate(terms.iter().rposition(|term| !term.is_zero()).map_or(0, |degree| degree + 1));
        Self { terms, exponent: 0 }
    }

    pub fn degree(&self) -> usize {
        self.terms.len().saturating_sub(1)
    }

    pub fn bits(&self) -> u64 {
        self.terms.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The coefficients of `terms` times 2^`exponent`.
    pub fn enclose(&self, exponent: i64) -> Vec<Interval> {
        self.terms.iter().map(|term| enclose(term, exponent)).collect()
    }

    pub fn sign_changes(&self) -> Count {
        sign_changes(self.terms.iter().map(|term| Interval::point(signum(term).into())))
    }

    pub fn derivative(&self) -> Self {
        Self::of(self.terms.iter().enumerate().skip(1).map(|(power, term)| term * power).collect())
    }

    pub fn reflect(&self) -> Self {
        Self::of(self.terms.iter().enumerate().map(|(power, c)| if power % 2 == 0 { c.clone() } else { -c }).collect())
    }

    /// P(2^`exponent` x).
    fn dilate(&self, exponent: i64) -> Self {
        let least = exponent.min(0) * self.degree() as i64;
        let terms = self.terms.iter().zip(0..).map(|(term, power)| term << (exponent * power - least)).collect();
        Self { terms, exponent: self.exponent + least }
    }

    pub fn value(&self, x: &Dyadic) -> Dyadic {
        let Self { terms, exponent } = self.dilate(x.exponent);
        Dyadic { mantissa: terms.iter().rfold(BigInt::ZERO, |value, term| value * &x.mantissa + term), exponent }
    }

    pub fn complex_value(&self, z: Complex<f64>) -> ComplexInterval {
        let (re, im, scale) = Dyadic::from(z.re).align(&z.im.into());
        let (Self { terms, exponent }, z) = (self.dilate(scale), Complex::new(re, im));
        let value = terms.into_iter().rfold(Complex::<BigInt>::zero(), |value, term| value * &z + term);
        ComplexInterval { re: enclose(&value.re, exponent), im: enclose(&value.im, exponent) }
    }

    /// P(x + `offset`), in place.
    fn shift(&mut self, offset: &BigInt, budget: &mut Budget) -> Result<()> {
        let degree = self.degree();
        budget.spend(degree * degree / 2, [self.bits() + offset.bits() * degree as u64 / 2, offset.bits()])?;
        for first in 1..=degree {
            for power in (first..=degree).rev() {
                let (lower, upper) = self.terms.split_at_mut(power);
                if offset.is_one() { lower[power - 1] += &upper[0] } else { lower[power - 1] += &upper[0] * offset }
            }
        }
        Ok(())
    }

    /// A polynomial whose positive roots are the images of the roots of P between `lo` and `hi`, or above `lo`.
    pub fn on(&self, lo: &Dyadic, hi: Option<&Dyadic>, budget: &mut Budget) -> Result<Self> {
        let (start, end, exponent) = lo.align(hi.unwrap_or(lo));
        let mut image = self.dilate(exponent);
        image.shift(&start, budget)?;
        if hi.is_some() {
            let (width, mut power) = (end - start, BigInt::one());
            for term in &mut image.terms {
                *term *= &power;
                power *= &width;
            }
            image.terms.reverse();
            image.shift(&BigInt::one(), budget)?;
        }
        Ok(image)
    }

    /// Factors with simple roots only: the roots of factor k are those of P that have multiplicity k + 1 (Musser 1971).
    pub fn square_free_factors(&self, budget: &mut Budget) -> Result<Vec<Self>> {
        let mut repeated = self.gcd(&self.derivative(), budget)?;
        let (mut distinct, mut factors) = (self.exact_quotient(&repeated), Vec::new());
        while distinct.degree() > 0 {
            let still_repeated = distinct.gcd(&repeated, budget)?;
            factors.push(distinct.exact_quotient(&still_repeated));
            repeated = repeated.exact_quotient(&still_repeated);
            distinct = still_repeated;
        }
        Ok(factors)
    }

    /// `divisor` is primitive and divides P, so by Gauss's lemma the quotient has integer coefficients.
    fn exact_quotient(&self, divisor: &Self) -> Self {
        let (leading, lower) = divisor.terms.split_last().expect("a divisor is not zero");
        let (mut rest, mut quotient) = (self.terms.clone(), Vec::new());
        while rest.len() > lower.len() {
            let factor = rest.pop().unwrap_or_default() / leading;
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(term, other)| *term -= &factor * other);
            quotient.push(factor);
        }
        quotient.reverse();
        Self::of(quotient)
    }

    /// The primitive greatest common divisor, by the subresultant sequence (Collins 1967).
    fn gcd(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        let (larger, smaller) = if self.degree() < other.degree() { (other, self) } else { (self, other) };
        if smaller.degree() == 0 || larger.is_coprime_modulo_a_prime(smaller) {
            return Ok(Self::of(vec![BigInt::one()]));
        }
        let (mut a, mut b, mut g, mut h) = (larger.clone(), smaller.clone(), BigInt::one(), BigInt::one());
        while let Some((leading, lower)) = b.terms.split_last() {
            let gap = (a.degree() - b.degree()) as u32;
            let longest = a.bits() + b.bits() * u64::from(gap + 1);
            budget.spend(a.terms.len() * (gap as usize + 2), [longest, b.bits()])?;
            while a.terms.len() > lower.len() {
                let factor = a.terms.pop().unwrap_or_default();
                a.terms.iter_mut().for_each(|term| *term *= leading);
                a.terms.iter_mut().rev().zip(lower.iter().rev()).for_each(|(term, other)| *term -= &factor * other);
            }
            let divisor = &g * h.pow(gap);
            g = leading.clone();
            h = g.pow(gap) * &h / h.pow(gap);
            (a, b) = (b, Self::of(a.terms.iter().map(|term| term / &divisor).collect()));
        }
        budget.spend(64 + a.terms.len(), [a.bits(); 2])?;
        let reduce = |content: BigInt, term: &BigInt| content.gcd(&(term % &content));
        let content = a.terms.iter().fold(a.terms[a.degree()].abs(), reduce);
        Ok(Self::of(a.terms.iter().map(|term| term / &content).collect()))
    }

    /// A quick proof that there is no common factor: one would survive reduction by a prime that keeps P's degree.
    fn is_coprime_modulo_a_prime(&self, other: &Self) -> bool {
        let [mut a, mut b] = [self, other].map(|p| p.terms.iter().map(Residue::of).collect::<Vec<_>>());
        if a.last() == Some(&Residue::ZERO) {
            return false;
        }
        loop {
            while b.pop_if(|term| term.vanishes()).is_some() {}
            let Some((leading, lower)) = b.split_last() else { return a.len() == 1 };
            while a.len() > lower.len() {
                let factor = a.pop().unwrap_or(Residue::ZERO).negated();
                a.iter_mut().for_each(|term| *term = term.times(leading));
                let aligned = a.iter_mut().rev().zip(lower.iter().rev());
                aligned.for_each(|(term, other)| *term = term.plus(&factor.times(other)));
            }
            std::mem::swap(&mut a, &mut b);
        }
    }
}
