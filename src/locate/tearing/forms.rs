//! Affine forms (Comba and Stolfi, 1993): quantities as linear functions of shared unknowns, which keep their dependence.
//!
//! In plain intervals, x(k+1) = 2·x(k) - x(k-1) widens 2.4 times at each step. In affine forms it is exact.

use std::ops::Range;

use crate::budget;
use crate::interval::{Interval, greater};

/// Coefficients stay below this, so that their sums cannot overflow unnoticed.
const LARGEST_RADIUS: f64 = 1e150;
/// Covers the products that underflow in one combination.
const UNDERFLOW: f64 = 1e-290;
/// A shorter form keeps its memory for the next shot.
const LONGEST_KEPT: usize = 64;

/// At each solution in the box, every symbol has one value in [-1, 1].
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    /// The variable to cut to make it smaller, if there is one.
    pub culprit: Option<usize>,
    /// A variable that equals the first number plus the second times the symbol.
    pub origin: Option<(usize, f64, f64)>,
}

/// A value of `constant` plus multiples of symbols.
#[derive(Clone)]
pub(super) struct Form {
    pub constant: Interval,
    /// At least the sum of the sizes of the coefficients.
    pub radius: f64,
    /// The symbols, in order. Along a chain they are one long run, which is combined as a vector.
    runs: Vec<Range<usize>>,
    coefficients: Vec<f64>,
}

impl Default for Form {
    fn default() -> Self {
        Self { constant: Interval::ZERO, radius: 0.0, runs: Vec::new(), coefficients: Vec::new() }
    }
}

impl Form {
    /// Leaves only a constant.
    pub fn reset(&mut self, constant: Interval) {
        (self.constant, self.radius) = (constant, 0.0);
        self.runs.clear();
        self.coefficients.clear();
    }

    /// Frees a long form that is no longer needed. All those of a chain together would take quadratic space.
    pub fn retire(&mut self) {
        if self.coefficients.capacity() > LONGEST_KEPT {
            *self = Self::default();
        }
    }

    pub fn range(&self) -> Interval {
        self.constant + Interval::new(-self.radius, self.radius)
    }

    pub fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        self.runs.iter().cloned().flatten().zip(self.coefficients.iter().copied())
    }

    pub fn largest_symbol(&self) -> Option<usize> {
        let largest = fold_sizes(&self.coefficients, greater);
        self.terms().find(|term| term.1.abs() == largest).map(|term| term.0)
    }

    /// Moves the terms from symbol `first` on to a new form. Both keep the radius, which still bounds their own.
    fn split_off(&mut self, first: usize) -> Self {
        let parts = |part: &dyn Fn(&Range<usize>) -> Range<usize>| {
            self.runs.iter().map(part).filter(|run| !run.is_empty()).collect::<Vec<_>>()
        };
        let (earlier, runs) =
            (parts(&|run| run.start..run.end.min(first)), parts(&|run| run.start.max(first)..run.end));
        let coefficients = self.coefficients.split_off(earlier.iter().map(Range::len).sum());
        self.runs = earlier;
        Self { constant: Interval::ZERO, radius: self.radius, runs, coefficients }
    }

    fn dot(&self, other: &Self) -> f64 {
        self.terms().map(|(symbol, coefficient)| coefficient * other.coefficient(symbol)).sum()
    }

    pub fn coefficient(&self, symbol: usize) -> f64 {
        let earlier: usize = self.runs.iter().map(|run| (run.start..run.end.min(symbol)).len()).sum();
        if self.runs.iter().any(|run| run.contains(&symbol)) { self.coefficients[earlier] } else { 0.0 }
    }
}

#[derive(Default)]
pub(super) struct Symbols {
    pub list: Vec<Symbol>,
    /// For each symbol, its coefficient in the combination being made. All are zero in between.
    sums: Vec<f64>,
    /// Products of coefficients so far.
    pub products: u64,
}

impl Symbols {
    pub fn clear(&mut self) {
        self.list.clear();
        self.sums.clear();
    }

    /// Gives the width of the constant a symbol of its own, so that it can cancel later. If the form has no other terms,
    /// it may be that of a `variable`, which then narrows with the symbol.
    pub fn name_constant(&mut self, form: &mut Form, culprit: Option<usize>, variable: Option<usize>) {
        let centre = form.constant.mid();
        let radius = (form.constant - centre).mag();
        if radius > 0.0 && radius <= LARGEST_RADIUS {
            let symbol = self.list.len();
            match form.runs.last_mut().filter(|run| run.end == symbol) {
                Some(run) => run.end += 1,
                None => form.runs.push(symbol..symbol + 1),
            }
            form.coefficients.push(radius);
            (form.constant, form.radius) = (Interval::point(centre), (Interval::point(form.radius) + radius).hi);
            self.list.push(Symbol { culprit, origin: variable.map(|variable| (variable, centre, radius)) });
            self.sums.push(0.0);
        }
    }

    /// Makes `result` enclose `constant` plus the given multiples of forms.
    pub fn combine<'a>(
        &mut self,
        constant: Interval,
        multiples: impl Iterator<Item = (f64, &'a Form)> + Clone,
        result: &mut Form,
    ) {
        result.reset(constant);
        let (mut size, mut count, mut length) = (Interval::ZERO, 0, 0);
        for (factor, form) in multiples.clone() {
            result.constant += form.constant * factor;
            size += Interval::point(form.radius) * factor.abs();
            (count, length) = (count + 1, length + form.coefficients.len());
        }
        if size.hi > LARGEST_RADIUS {
            result.constant += Interval::new(-size.hi, size.hi);
            return;
        }
        budget::spend(length);
        self.products += length as u64;
        for (factor, form) in multiples {
            let mut coefficients = &form.coefficients[..];
            for run in &form.runs {
                self.sums[run.clone()].iter_mut().zip(coefficients).for_each(|(sum, own)| *sum += factor * own);
                coefficients = &coefficients[run.len()..];
            }
            result.runs.extend_from_slice(&form.runs);
        }
        result.runs.sort_unstable_by_key(|run| run.start);
        result.runs.dedup_by(|next, kept| {
            let joins = next.start <= kept.end;
            kept.end = if joins { kept.end.max(next.end) } else { kept.end };
            joins
        });
        for run in &result.runs {
            result.coefficients.extend_from_slice(&self.sums[run.clone()]);
            self.sums[run.clone()].fill(0.0);
        }
        // A sum of n rounded terms is off by less than n·EPSILON times the sum of their sizes (Higham, 2002).
        result.radius = fold_sizes(&result.coefficients, |sum, size| sum + size)
            * (1.0 + (result.coefficients.len() + 1) as f64 * f64::EPSILON);
        let rounding = size.hi * f64::from(count + 1) * f64::EPSILON + UNDERFLOW;
        result.constant += Interval::new(-rounding, rounding);
    }

    /// Replaces the symbols from `first` on by one for each of `forms`, which are the only ones that will be used again.
    ///
    /// A form's part in those symbols, less multiples of the rests of the earlier forms, is its own rest, and gets a symbol. Any
    /// multiples will do. Those of Gram and Schmidt lose little, because neighbours in a chain have nearly the same errors.
    pub fn condense(&mut self, first: usize, forms: &mut [Form]) {
        let (mut rests, mut multiples) = (Vec::<Form>::new(), Vec::new());
        for form in forms.iter_mut() {
            let (part, mut rest) = (form.split_off(first), Form::default());
            let share = |rest: &Form| Some(part.dot(rest) / rest.dot(rest)).filter(|share| share.is_finite());
            let shares: Vec<_> = rests.iter().map(|rest| share(rest).unwrap_or(0.0)).collect();
            let others = shares.iter().map(|share| -share).zip(&rests);
            self.combine(Interval::ZERO, others.chain([(1.0, &part)]), &mut rest);
            rests.push(rest);
            multiples.push(shares);
        }
        let culprit = |rest: &Form| rest.largest_symbol().and_then(|symbol| self.list[symbol].culprit);
        let culprits: Vec<_> = rests.iter().map(culprit).collect();
        self.list.truncate(first);
        self.sums.truncate(first);
        for (rest, culprit) in rests.iter_mut().zip(culprits) {
            rest.reset(rest.range());
            self.name_constant(rest, culprit, None);
        }
        for (form, shares) in forms.iter_mut().zip(multiples) {
            let earlier = std::mem::take(form);
            self.combine(
                Interval::ZERO,
                shares.iter().copied().chain([1.0]).zip(&rests).chain([(1.0, &earlier)]),
                form,
            );
        }
    }

    /// Narrows the variables behind the symbols of a form that is zero at every solution. False if there is none.
    pub fn narrow_origins(&self, zero: &Form, cell: &mut [Interval]) -> bool {
        zero.range().contains(0.0)
            && zero.terms().all(|(symbol, coefficient)| {
                let origin = self.list[symbol].origin.filter(|_| coefficient != 0.0);
                origin.is_none_or(|(variable, centre, radius)| {
                    let others = (Interval::point(zero.radius) - coefficient.abs()).hi;
                    let value = -(zero.constant + Interval::new(-others, others)) / coefficient;
                    cell[variable] = cell[variable].intersect(value * radius + centre);
                    !cell[variable].is_empty()
                })
            })
    }
}

/// Joins the absolute values in several strands, which the compiler turns into a vector.
fn fold_sizes(values: &[f64], join: impl Fn(f64, f64) -> f64) -> f64 {
    let (chunks, rest) = values.as_chunks::<8>();
    let step = |strands: [f64; 8], chunk: &[f64; 8]| std::array::from_fn(|lane| join(strands[lane], chunk[lane].abs()));
    chunks.iter().fold([0.0; 8], step).iter().chain(rest).fold(0.0, |all, value| join(all, value.abs()))
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Each combination of the forms reaches its extremes at corners of the symbols, so its range must not shrink.
    #[test]
    fn condensing_keeps_every_value_of_every_combination() {
        let rng = &mut Rng::with_seed(1);
        for _ in 0..200 {
            let (mut symbols, mut units) = (Symbols::default(), vec![Form::default(); 12]);
            for unit in &mut units {
                unit.reset(Interval::new(-1.0, 1.0));
                symbols.name_constant(unit, None, None);
            }
            let mut mix = |symbols: &mut Symbols, forms: &[Form]| {
                let (factors, mut form): (Vec<_>, _) =
                    (forms.iter().map(|_| f64::from(rng.i8(-2..=2))).collect(), Form::default());
                let used = factors.iter().copied().zip(forms).filter(|multiple| multiple.0 != 0.0);
                symbols.combine(Interval::ZERO, used, &mut form);
                (factors, form)
            };
            let mut forms = [(); 3].map(|()| mix(&mut symbols, &units).1);
            let combinations = [(); 10].map(|()| mix(&mut symbols, &forms));
            symbols.condense(4, &mut forms);
            assert!(symbols.list.len() <= 4 + forms.len());
            for (factors, before) in combinations {
                let mut after = Form::default();
                symbols.combine(Interval::ZERO, factors.iter().copied().zip(&forms), &mut after);
                let reach: f64 = before.terms().map(|term| term.1.abs()).sum();
                assert!(after.range().contains(reach) && after.range().contains(-reach));
                assert!((0..4).all(|kept| after.coefficient(kept) == before.coefficient(kept)));
            }
        }
    }
}
