//! Products of real matrices in lanes. Each is stored row after row, and `columns` is that of the right factor.
//!
//! Every kernel does the same operations in the same order, so the results do not depend on it.

use std::ops::{Add, Sub};

use super::vector::long_dot;
use crate::budget;
use crate::interval::lanes::{Job, Kernel, LANES, Reals};

/// The sums of this many rows stay in registers: twelve of the sixteen that AVX2 has.
const TILE_ROWS: usize = 6;
/// A strip of this many rows of the right factor stays in the first cache.
const DEPTH: usize = 256;
/// This many rows of the left factor, to that depth, stay in the second.
const BLOCK_ROWS: usize = 16 * TILE_ROWS;
/// A product of no more terms is quicker without packing.
const FEW_TERMS: usize = 128;

/// Adds `left` times `right` to `sums`, rounding to nearest. The terms of an entry are added in no stated order.
pub(super) fn add_product(sums: &mut [f64], left: &[f64], right: &[f64], columns: usize) {
    let inner = right.len() / columns;
    if columns > 1 && left.len() * columns > FEW_TERMS {
        return Kernel::run_widest(Rounded { sums, left, right, columns });
    }
    for (sums, factors) in sums.chunks_exact_mut(columns).zip(left.chunks_exact(inner)) {
        budget::spend(right.len());
        if let [sum] = sums {
            *sum += long_dot(factors, right);
        } else {
            for (factor, terms) in factors.iter().zip(right.chunks_exact(columns)) {
                sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
            }
        }
    }
}

/// A sum of products in twice the precision (Ogita, Rump and Oishi, 2005).
#[derive(Clone, Copy)]
pub(super) struct LongSum {
    /// The sum, rounded at each step.
    pub head: f64,
    /// The rounded sum of what each step lost.
    pub tail: f64,
    /// The same of their magnitudes.
    pub losses: f64,
}

/// Passes `put` the place of each entry of the product, and its sum with what `start` gives for that place.
pub(super) fn long_product(
    start: &dyn Fn(usize) -> f64,
    [left, right]: [&[f64]; 2],
    columns: usize,
    put: &mut dyn FnMut(usize, LongSum),
) {
    if left.len() * columns > FEW_TERMS {
        return Kernel::run_widest(Long { start, left, right, columns, put });
    }
    for (row, factors) in left.chunks_exact(right.len() / columns).enumerate() {
        for (column, place) in (row * columns..).take(columns).enumerate() {
            let mut sum = LongSum { head: start(place), tail: 0.0, losses: 0.0 };
            for (&factor, &term) in factors.iter().zip(right[column..].iter().step_by(columns)) {
                if factor != 0.0 {
                    let product = factor * term;
                    let (head, lost) = long_step(sum.head, product, factor.mul_add(term, -product));
                    sum = LongSum { head, tail: sum.tail + lost, losses: sum.losses + lost.abs() };
                }
            }
            put(place, sum);
        }
    }
}

/// The rounded sum of `head` and a rounded `product`, and what the two roundings lost. Both parts of that are exact, unless
/// the product underflows.
#[inline(always)]
fn long_step<T: Copy + Add<Output = T> + Sub<Output = T>>(head: T, product: T, lost_in_product: T) -> (T, T) {
    let sum = head + product;
    let added = sum - head;
    (sum, (head - (sum - added)) + (product - added) + lost_in_product)
}

/// Up to eight doubles, and zeros for the rest.
#[inline(always)]
fn load<R: Reals>(values: &[f64]) -> R {
    match values.first_chunk() {
        Some(&all) => R::from_array(all),
        None => R::from_array(std::array::from_fn(|lane| values.get(lane).copied().unwrap_or(0.0))),
    }
}

#[inline(always)]
fn store<R: Reals>(values: &mut [f64], pack: R) {
    match values.first_chunk_mut() {
        Some(all) => *all = pack.to_array(),
        None => values.copy_from_slice(&pack.to_array()[..values.len()]),
    }
}

/// Appends the eight columns of `matrix` that begin at `first`.
#[inline(always)]
fn pack_strip<R: Reals>(packs: &mut Vec<R>, matrix: &[f64], columns: usize, first: usize) {
    for row in matrix.chunks_exact(columns) {
        packs.push(load(&row[first..]));
    }
}

struct Rounded<'a> {
    sums: &'a mut [f64],
    left: &'a [f64],
    right: &'a [f64],
    columns: usize,
}

impl Job for Rounded<'_> {
    type Output = ();

    fn run<R: Reals>(self) {
        let Self { sums, left, right, columns } = self;
        let (rows, inner) = (sums.len() / columns, right.len() / columns);
        let room = columns.div_ceil(LANES) * inner.min(DEPTH);
        budget::reserve::<R>(room);
        let (mut strips, mut tiles) = (Vec::<R>::with_capacity(room), Vec::new());
        for (start, layer) in (0..).step_by(DEPTH).zip(right.chunks(DEPTH * columns)) {
            let depth = layer.len() / columns;
            strips.clear();
            (0..columns).step_by(LANES).for_each(|first| pack_strip(&mut strips, layer, columns, first));
            for block in (0..rows).step_by(BLOCK_ROWS) {
                // The last tile repeats its last row. One of zeros is left out, which keeps banded matrices cheap.
                let tile = |top: usize| {
                    (top, std::array::from_fn(|row| &left[(top + row).min(rows - 1) * inner + start..][..depth]))
                };
                tiles.clear();
                tiles.extend((block..rows.min(block + BLOCK_ROWS)).step_by(TILE_ROWS).map(tile));
                tiles.retain(|(_, tile): &(_, [&[f64]; TILE_ROWS])| tile.iter().copied().flatten().any(|&x| x != 0.0));
                for (first, strip) in (0..).step_by(LANES).zip(strips.chunks_exact(depth)) {
                    budget::spend(tiles.len() * depth * TILE_ROWS);
                    for &(top, tile) in &tiles {
                        add_tile(&mut sums[top * columns..], [columns, first], tile, strip);
                    }
                }
            }
        }
    }
}

/// Adds to the first rows of `sums`, from the column `first`.
fn add_tile<R: Reals>(sums: &mut [f64], [columns, first]: [usize; 2], tile: [&[f64]; TILE_ROWS], strip: &[R]) {
    R::enabled(
        #[inline(always)]
        || {
            let [a, b, c, d, e, f] = tile;
            let depth = strip.len();
            let (a, b, c, d, e, f) = (&a[..depth], &b[..depth], &c[..depth], &d[..depth], &e[..depth], &f[..depth]);
            let mut totals = [R::zero(); TILE_ROWS];
            for (step, &terms) in strip.iter().enumerate() {
                totals = [
                    R::splat(a[step]).mul_add(terms, totals[0]),
                    R::splat(b[step]).mul_add(terms, totals[1]),
                    R::splat(c[step]).mul_add(terms, totals[2]),
                    R::splat(d[step]).mul_add(terms, totals[3]),
                    R::splat(e[step]).mul_add(terms, totals[4]),
                    R::splat(f[step]).mul_add(terms, totals[5]),
                ];
            }
            for (row, total) in sums.chunks_exact_mut(columns).zip(totals) {
                let sum = load::<R>(&row[first..]) + total;
                store(&mut row[first..], sum);
            }
        },
    );
}

struct Long<'a> {
    start: &'a dyn Fn(usize) -> f64,
    left: &'a [f64],
    right: &'a [f64],
    columns: usize,
    put: &'a mut dyn FnMut(usize, LongSum),
}

impl Job for Long<'_> {
    type Output = ();

    fn run<R: Reals>(self) {
        let Self { start, left, right, columns, put } = self;
        let inner = right.len() / columns;
        let mut strip = Vec::<R>::with_capacity(inner);
        for first in (0..columns).step_by(LANES) {
            strip.clear();
            pack_strip(&mut strip, right, columns, first);
            for (row, factors) in left.chunks_exact(inner).enumerate() {
                budget::spend(inner);
                let places = row * columns + first..row * columns + columns.min(first + LANES);
                let mut starts = [0.0; LANES];
                starts.iter_mut().zip(places.clone()).for_each(|(value, place)| *value = start(place));
                let [heads, tails, losses] = long_sums(starts, factors, &strip);
                for (lane, place) in places.enumerate() {
                    put(place, LongSum { head: heads[lane], tail: tails[lane], losses: losses[lane] });
                }
            }
        }
    }
}

fn long_sums<R: Reals>(starts: [f64; LANES], factors: &[f64], strip: &[R]) -> [[f64; LANES]; 3] {
    R::enabled(
        #[inline(always)]
        || {
            let (mut head, mut tail, mut losses) = (R::from_array(starts), R::zero(), R::zero());
            for (&factor, &terms) in factors.iter().zip(strip) {
                if factor != 0.0 {
                    let product = R::splat(factor) * terms;
                    let (sum, lost) = long_step(head, product, R::splat(factor).mul_add(terms, -product));
                    (head, tail, losses) = (sum, tail + lost, losses + lost.abs());
                }
            }
            [head.to_array(), tail.to_array(), losses.to_array()]
        },
    )
}
