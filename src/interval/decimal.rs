//! Decimal text to the tightest enclosing interval.

use super::Interval;
use std::cmp::Ordering;

/// No double has more significant decimal digits.
const MOST_DIGITS: usize = 767;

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
}
