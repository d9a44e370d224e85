//! Decimal text to the tightest enclosing interval.

use super::Interval;
use std::cmp::Ordering;

/// No double has more significant decimal digits.
const MOST_DIGITS: usize = 767;

/// Each decimal with this many significant digits has a double of its own, so it can be told from that double.
const TYPED_DIGITS: usize = f64::DIGITS as usize;

/// The positive real `0.digits * 10^exponent`. With no zero at either end of `digits`, the derived order is the
/// numerical one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Decimal {
    exponent: i64,
    digits: String,
}

impl Decimal {
    /// Reads an unsigned number. Zero has no digits.
    fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (is_negative, exponent) = split_sign(exponent);
        let digits = [whole, fraction].concat();
        if !is_digits(&digits) || !is_digits(exponent) {
            return None;
        }
        // Only overflow can fail here, and no text is long enough to make up for such an exponent.
        let exponent = exponent.parse().unwrap_or(i64::MAX);
        let significant = digits.trim_start_matches('0');
        let shift = significant.len() as i64 - fraction.len() as i64;
        Some(Self {
            exponent: shift.saturating_add(if is_negative { -exponent } else { exponent }),
            digits: significant.trim_end_matches('0').to_owned(),
        })
    }

    fn enclosure(&self) -> Option<Interval> {
        if self.digits.is_empty() {
            return Some(Interval::ZERO);
        }
        // Cutting digits off cannot carry the number past a double, so `near` is one of its two neighbours.
        let leading = &self.digits[..self.digits.len().min(MOST_DIGITS)];
        let near: f64 = format!("0.{leading}e{}", self.exponent.clamp(-400, 400)).parse().ok()?;
        let side = if near == 0.0 {
            Ordering::Greater
        } else if near == f64::INFINITY {
            Ordering::Less
        } else {
            self.cmp(&Self::parse(&format!("{near:.MOST_DIGITS$e}"))?)
        };
        Some(match side {
            Ordering::Less => Interval { lo: near.next_down(), hi: near },
            Ordering::Equal => Interval { lo: near, hi: near },
            Ordering::Greater => Interval { lo: near, hi: near.next_up() },
        })
    }
}

/// Whether `text` starts with a minus, and what follows the sign.
fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Interval {
    /// The tightest interval round a decimal number such as `-12.5e-3`, `.5` or `7.`; `None` for any other text.
    pub fn from_decimal(text: &str) -> Option<Self> {
        if let Ok(integer) = text.parse::<i32>() {
            return Some(Self::point(f64::from(integer)));
        }
        let (is_negative, unsigned) = split_sign(text);
        let magnitude = Decimal::parse(unsigned)?.enclosure()?;
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Holds a finite double of a program, and the short decimal that it was typed as, if one rounds to it.
    pub(crate) fn typed(value: f64) -> Self {
        if value == f64::from(value as i32) {
            return Self::point(value);
        }
        let shortest = format!("{value:e}");
        let digits = shortest.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count();
        (digits <= TYPED_DIGITS).then(|| Self::from_decimal(&shortest)).flatten().unwrap_or(Self::point(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typed_double_holds_its_decimal_and_itself() {
        for text in ["10.3", "-0.1", "1e23", "4e-20", "6.02214076e23", "0.123456789012345", "5e-324"] {
            let (value, decimal) = (text.parse().unwrap(), Interval::from_decimal(text).unwrap());
            assert!(Interval::typed(value) == decimal && decimal.contains(value) && !decimal.is_point(), "{text}");
        }
        for value in [0.0, -7.0, 0.375, 1e15, 1.0 / 3.0, 0.1 + 0.2, std::f64::consts::PI, f64::MAX] {
            assert_eq!(Interval::typed(value), Interval::point(value));
        }
    }
}
