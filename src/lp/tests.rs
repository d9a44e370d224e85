use fastrand::Rng;

use super::*;
use crate::interval::boxes::Narrowing;
use crate::interval::lanes::{Kernel, Portable};
use crate::interval::{Interval, boxes};
use crate::test_support::intervals::scaled;

/// Rows with thin and wide coefficients, and with tight, loose and one-sided ranges, hold at a point. The first is the
/// objective.
fn keeps_a_planted_point<S: Solver>() {
    let (rng, mut program, mut gains) = (&mut Rng::with_seed(1), LinearProgram::<S>::default(), 0);
    let around = |rng: &mut Rng, value: Interval, choices: usize| {
        let [below, above] = [(); 2].map(|()| [0.0, 1e-9, 0.1, 3.0, 7.0, f64::INFINITY][rng.usize(..choices)]);
        value + Interval::new(-below, above)
    };
    for _ in 0..scaled(300) {
        let point: Vec<_> = (0..rng.usize(1..12)).map(|_| Interval::point(10.0 * rng.f64() - 5.0)).collect();
        let mut columns: Vec<_> = point.iter().map(|&x| around(rng, x, 5)).collect();
        program.reset(&columns, |column| Frame::spanning(columns[column]));
        let (mut values, blur) = (Vec::new(), rng.usize(1..4));
        for _ in 0..rng.usize(1..12) {
            let term = |_| (rng.usize(..point.len()), Interval::point(f64::from(rng.i8(-3..4)) * rng.f64()));
            let mut form = Form { terms: (0..point.len()).map(term).collect(), constant: Interval::point(rng.f64()) };
            let value = form.range(&point);
            form.terms.iter_mut().for_each(|term| term.1 = around(rng, term.1, blur));
            assert_eq!(program.add_row(Row { form, range: around(rng, value, 6) }, None), Some(values.len()));
            values.push(value);
        }
        let (mut value, plain) = (program.rows[0].0.range, program.rows[0].0.form.range(&columns));
        assert_eq!(program.minimise(0, &mut value, &mut columns).0, Narrowing::Kept);
        assert!(!value.intersect(values[0]).is_empty());
        gains += usize::from(value.lo > plain.lo.max(program.rows[0].0.range.lo) + 1e-3);
        for (column, sign) in (0..point.len()).flat_map(|column| [(column, 1.0), (column, -1.0)]) {
            assert_ne!(program.bound(column, sign, &mut columns), Some(Narrowing::Refuted));
        }
        assert!(boxes::is_subset(&point, &columns));
    }
    assert!(gains > scaled(300) / 10, "{gains}");
}

#[test]
fn a_planted_point_survives() {
    keeps_a_planted_point::<Simplex<Portable>>();
    keeps_a_planted_point::<Tableau>();
}

/// A vertex is the highest if it is feasible, and its multipliers prove that no point is higher. The first climb starts
/// from the origin, which need not be feasible.
#[test]
fn a_climb_reaches_the_highest_vertex() {
    let (rng, mut program) = (&mut Rng::with_seed(2), LinearProgram::<Tableau>::default());
    for _ in 0..scaled(100) {
        let point: Vec<_> = (0..rng.usize(1..9)).map(|_| Interval::point(2.0 * rng.f64() - 1.0)).collect();
        let columns = vec![Interval::new(-1.0, 1.0); point.len()];
        program.reset(&columns, |column| Frame::spanning(columns[column]));
        for _ in 0..rng.usize(1..12) {
            let term = |column| (column, Interval::point(f64::from(rng.i8(-1..2)) * rng.f64()));
            let form = Form { terms: (0..point.len()).map(term).collect(), constant: Interval::ZERO };
            let [below, above] = [(); 2].map(|()| [0.0, 0.1, 1.0, f64::INFINITY][rng.usize(..4)]);
            program.add_row(Row { range: form.range(&point) + Interval::new(-below, above), form }, None);
        }
        for (column, sign) in (0..point.len()).flat_map(|column| [(column, 1.0), (column, -1.0)]) {
            assert!(matches!(program.solver.climb(column, sign, 100), Summit::Reached));
            let (vertex, mut narrowed) = (Vec::from_iter(program.vertex()), columns.clone());
            assert!(program.rows.iter().all(|(row, _)| row.range.widened(1e-7).contains(row.form.value(&vertex))));
            assert_eq!(program.narrow(column, sign, &mut narrowed), Narrowing::Kept);
            assert!(boxes::is_subset(&point, &narrowed));
            assert!(((sign * narrowed[column]).hi - sign * vertex[column]).abs() < 1e-7, "{point:?}");
        }
    }
}

#[test]
fn a_climb_with_no_summit_gives_its_ray() {
    let mut solver = Tableau::default();
    solver.reset([[0.0, f64::INFINITY]; 2].into_iter());
    solver.add_row([(0, 1.0), (1, -0.5)].into_iter(), [f64::NEG_INFINITY, 1.0], 0.0);
    assert!(matches!(solver.climb(0, 1.0, 9), Summit::Ray(ray) if ray == [0.5, 1.0]));
}

fn narrow(matrix: &[f64], ranges: &[Interval], cell: &mut [Interval]) -> Narrowing {
    Kernel::Auto.run(Polytope { matrix, ranges, bounded: cell.len(), cell }).unwrap()
}

#[test]
fn a_planted_point_stays_in_its_polytope() {
    let mut random = Rng::with_seed(1);
    for _ in 0..300 {
        let (variables, rows) = (random.usize(1..12), random.usize(1..12));
        let point: Vec<_> = (0..variables).map(|_| 10.0 * random.f64() - 5.0).collect();
        let matrix: Vec<_> = (0..rows * variables).map(|_| f64::from(random.i8(-3..4)) * random.f64()).collect();
        let mut room = || [0.0, 1e-9, 0.1, 3.0, 7.0, f64::INFINITY][random.usize(0..6)];
        let mut around = |value: Interval| value + Interval::new(-room(), room());
        let value =
            |row: &[f64]| row.iter().zip(&point).fold(Interval::ZERO, |sum, (&a, &x)| sum + Interval::point(a) * x);
        let ranges: Vec<_> = matrix.chunks(variables).map(|row| around(value(row))).collect();
        let bounded = |range: Interval| range.intersect(Interval::new(-20.0, 20.0));
        let mut cell: Vec<_> = point.iter().map(|&x| bounded(around(Interval::point(x)))).collect();
        assert_eq!(narrow(&matrix, &ranges, &mut cell), Narrowing::Kept);
        assert!(boxes::is_subset(&boxes::from_point(&point), &cell));
    }
}

#[test]
fn constraints_act_together() {
    // Neither x + y nor x - y in [0, 1] narrows the box alone.
    let (matrix, band, wide) = ([1.0, 1.0, 1.0, -1.0], Interval::new(0.0, 1.0), Interval::new(-9.0, 9.0));
    let mut cell = [wide; 2];
    assert_eq!(narrow(&matrix, &[band; 2], &mut cell), Narrowing::Kept);
    assert!(boxes::is_subset(&[band, band - 0.5], &cell));
    assert!(cell[0].is_subset(band.widened(1e-12)) && cell[1].mag() < 0.5 + 1e-12, "{cell:?}");
    assert_eq!(narrow(&[1.0, -1.0, 1.0, -1.0], &[band, band + 1.5], &mut [wide; 2]), Narrowing::Refuted);
}
