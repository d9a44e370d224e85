//! Intervals as decimal text that claims no more than is known.

use alias_interval::Interval;

/// Every decimal of this many digits survives a round trip through a double.
pub const MOST_DIGITS: usize = 15;
/// With fewer certain digits than this, the bounds say more.
const FEWEST_DIGITS: usize = 4;

/// `digits * 10^exponent`
#[derive(Clone, Copy, PartialEq)]
struct Decimal {
    digits: i64,
    exponent: i32,
}

impl Decimal {
    /// The nearest decimal with `count` significant digits to a finite double.
    fn nearest(value: f64, count: usize) -> Self {
        let text = format!("{value:.*e}", count - 1).replace('.', "");
        let (digits, exponent) = text.split_once('e').unwrap_or_default();
        Self { digits: digits.parse().unwrap_or(0), exponent: exponent.parse().unwrap_or(0) + 1 - count as i32 }
    }

    fn enclosure(self) -> Interval {
        Interval::from_decimal(&format!("{}e{}", self.digits, self.exponent)).unwrap_or(Interval::ENTIRE)
    }

    fn without_trailing_zeros(mut self) -> Self {
        while self.digits % 10 == 0 && self.digits != 0 {
            self = Self { digits: self.digits / 10, exponent: self.exponent + 1 };
        }
        self
    }

    /// Padding with zeros on the right would claim digits, so it takes `is_exact`.
    fn text(self, is_exact: bool) -> String {
        let (sign, digits) = (if self.digits < 0 { "-" } else { "" }, self.digits.unsigned_abs().to_string());
        let whole = digits.len() as i32 + self.exponent;
        match whole {
            _ if self.digits == 0 => "0".to_owned(),
            -3..=0 => format!("{sign}0.{}{digits}", "0".repeat(-whole as usize)),
            1.. if self.exponent < 0 => format!("{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..]),
            _ if self.exponent == 0 || (is_exact && (1..=4).contains(&self.exponent)) => {
                format!("{sign}{digits}{}", "0".repeat(self.exponent as usize))
            }
            _ if digits.len() == 1 => format!("{sign}{digits}e{}", whole - 1),
            _ => format!("{sign}{}.{}e{}", &digits[..1], &digits[1..], whole - 1),
        }
    }
}

/// A number to which every point of `range` rounds at the last digit shown. Its bounds, if that would say too little.
pub fn certain(range: Interval, most_digits: usize) -> String {
    if !range.is_finite() {
        return bounds(range);
    }
    let exact = Decimal::nearest(range.lo(), MOST_DIGITS).without_trailing_zeros();
    if range.is_point() && exact.enclosure() == range {
        return exact.text(true);
    }
    // Rounding is monotonic, so the bounds speak for the points between them.
    let shared = (FEWEST_DIGITS..=most_digits).rev().find_map(|count| {
        if range.contains(0.0) {
            let rounded = format!("{:.*}", count - 1, range.mag());
            return rounded.bytes().all(|byte| byte == b'0' || byte == b'.').then_some(rounded);
        }
        let [lower, upper] = [range.lo(), range.hi()].map(|bound| Decimal::nearest(bound, count));
        (lower == upper).then(|| lower.text(false))
    });
    shared.unwrap_or_else(|| bounds(range))
}

/// The bounds, rounded outward to enough digits to show the width.
pub fn bounds(range: Interval) -> String {
    rounded_bounds(range, 1)
}

/// The bounds, rounded inward if the range is wide enough for that.
pub fn inner_bounds(range: Interval) -> String {
    if range.width() >= 1e-12 * range.mag() && !range.is_point() {
        rounded_bounds(range, -1)
    } else {
        certain(range, MOST_DIGITS)
    }
}

fn rounded_bounds(range: Interval, outward: i64) -> String {
    let shared_digits = (range.mag() / range.width()).log10().clamp(0.0, 14.0) as usize;
    let count = (shared_digits + 3).max(6);
    format!("[{}, {}]", directed(range.lo(), count, -outward), directed(range.hi(), count, outward))
}

fn directed(bound: f64, count: usize, direction: i64) -> String {
    if bound.is_infinite() {
        return if bound < 0.0 { "-oo" } else { "+oo" }.to_owned();
    }
    let mut decimal = Decimal::nearest(bound, count);
    let enclosure = decimal.enclosure();
    if (direction < 0 && enclosure.hi() > bound) || (direction > 0 && enclosure.lo() < bound) {
        decimal.digits += direction;
    }
    decimal.without_trailing_zeros().text(true)
}

/// A round number, such as the label of a tick, in its shortest form.
pub fn round_number(value: f64) -> String {
    Decimal::nearest(value, MOST_DIGITS).without_trailing_zeros().text(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_back(text: &str) -> [Interval; 2] {
        let (lower, upper) = text.trim_matches(['[', ']']).split_once(", ").unwrap();
        [lower, upper].map(|bound| Interval::from_decimal(bound).unwrap())
    }

    #[test]
    fn only_certain_digits_are_shown() {
        for (lo, hi, expected) in [
            (1.41421355, 1.41421357, "1.414214"),
            (0.99999999, 1.00000001, "1.000000"),
            (-0.2500000001, -0.2499999999, "-0.250000000"),
            (-1e-9, 2e-9, "0.00000000"),
            (-0.0, 0.0, "0"),
            (-1500.0, -1500.0, "-1500"),
            (0.1, 0.1, "0.100000000000000"),
            (1234561.0, 1234564.0, "1.23456e6"),
            (1.00001e-7, 1.00002e-7, "1.0000e-7"),
            (0.1, 0.5, "[0.1, 0.5]"),
            (-0.1, 0.3, "[-0.100001, 0.3]"),
            (1e300, f64::INFINITY, "[1e300, +oo]"),
        ] {
            assert_eq!(certain(Interval::new(lo, hi), MOST_DIGITS), expected);
        }
    }

    #[test]
    fn bounds_are_rounded_in_the_safe_direction() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let lo = (rng.f64() - 0.5) * 10f64.powi(rng.i32(-320..308) / rng.i32(1..60));
            let hi = lo + lo.abs() * 10f64.powi(rng.i32(-18..1));
            let range = Interval::new(lo, hi);
            let [lower, upper] = read_back(&bounds(range));
            assert!(lower.hi() <= lo && hi <= upper.lo(), "{range:?}");
            if hi - lo > 1e-11 * lo.abs() {
                let [lower, upper] = read_back(&inner_bounds(range));
                assert!(lo <= lower.lo() && lower.lo() <= upper.hi() && upper.hi() <= hi, "{range:?}");
            }
        }
    }
}
