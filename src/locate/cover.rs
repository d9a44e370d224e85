//! A list of boxes that holds every solution.

use crate::budget;
use crate::interval::{Interval, boxes};

/// Every solution in the `region` has its `variables` in one of the `boxes`. A box need not hold a solution.
pub(crate) struct Cover {
    pub variables: Vec<usize>,
    pub boxes: Vec<Vec<Interval>>,
    /// None for the whole domain.
    pub region: Option<Vec<Interval>>,
}

impl Cover {
    pub fn new(variables: Vec<usize>, boxes: Vec<Vec<Interval>>) -> Self {
        Self { variables, boxes, region: None }
    }

    /// Boxes within `cell` that hold all its solutions. None of them is divided again, since each lies in a box of the cover.
    /// `recent` is the box that last held a whole cell. The search takes parts in order, so the next is seldom far off.
    pub fn parts(&self, cell: &[Interval], recent: &mut usize) -> Vec<Vec<Interval>> {
        if self.region.as_ref().is_some_and(|region| !boxes::is_subset(cell, region)) {
            return vec![cell.to_vec()];
        }
        let mut parts = Vec::new();
        for index in (*recent..self.boxes.len()).chain(0..*recent) {
            budget::spend(1);
            let pairs = self.boxes[index].iter().zip(&self.variables);
            if pairs.clone().any(|(range, &variable)| range.intersect(cell[variable]).is_empty()) {
                continue;
            }
            budget::spend(cell.len());
            let mut part = cell.to_vec();
            pairs.for_each(|(range, &variable)| part[variable] = range.intersect(cell[variable]));
            if part == cell {
                *recent = index;
                return vec![part];
            }
            parts.push(part);
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::test_support::planted::holds;

    #[test]
    fn a_covered_point_is_in_some_part_and_no_part_is_divided_again() {
        let (mut rng, mut divided) = (Rng::with_seed(1), 0);
        let around = |rng: &mut Rng, x: f64| Interval::new(x - f64::from(rng.u8(..4)), x + f64::from(rng.u8(..4)));
        for _ in 0..500 {
            let points: Vec<_> = (0..5).map(|_| [(); 3].map(|()| f64::from(rng.u8(..6)))).collect();
            let boxes =
                points.iter().map(|point| vec![around(&mut rng, point[2]), around(&mut rng, point[0])]).collect();
            let (cover, cell) = (Cover::new(vec![2, 0], boxes), points[0].map(|x| around(&mut rng, x)));
            let parts = cover.parts(&cell, &mut rng.usize(..5));
            for point in points.iter().filter(|point| holds(&cell, &point[..])) {
                assert!(parts.iter().any(|part| holds(part, point)));
            }
            assert!(parts.iter().all(|part| cover.parts(part, &mut 0) == [part.clone()]));
            divided += usize::from(parts.len() > 1);
        }
        assert!(divided > 100, "only {divided} cells were divided");
    }

    #[test]
    fn a_cell_that_leaves_the_region_is_kept_whole() {
        let cover = Cover { region: Some(vec![Interval::new(0.0, 1.0)]), ..Cover::new(vec![0], Vec::new()) };
        assert!(cover.parts(&[Interval::new(0.0, 1.0)], &mut 0).is_empty());
        assert_eq!(cover.parts(&[Interval::new(0.0, 2.0)], &mut 0), [[Interval::new(0.0, 2.0)]]);
    }
}
