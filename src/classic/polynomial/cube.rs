//! The largest cube of parameters for which the roots of a family lie between two limits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use super::family::{Family, Supervisor, frontier_of, push_halves, widest_parameter};
use super::regions::{Holds, Region};
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::search::best_first::BestFirst;
use crate::search::{Ending, Flow};

/// The shares of the accuracy of a cube that go to the paving and to the search for the centre.
const PAVING_SHARE: f64 = 0.25;
const CENTRE_SHARE: f64 = 0.5;
/// Bounds the memory of the paving that the search for a cube keeps.
const MOST_TILES: usize = 1 << 22;

/// A cube of parameters throughout which the condition holds.
#[derive(Clone, Debug)]
pub(crate) struct Cube {
    pub centre: Vec<f64>,
    pub half_edge: f64,
}

/// The largest cube within the domain, to `accuracy` in its half-edge, apart from what cannot be proved at that scale.
pub(crate) fn largest_cube(
    family: &mut Family,
    region: Region,
    accuracy: f64,
    supervisor: &mut Supervisor,
) -> (Option<Cube>, Result<Ending>) {
    let whole = family.whole(region.limits);
    let mut frontier = frontier_of(&whole, Interval::ENTIRE);
    let mut strategy = Cuber { family, region, accuracy, tiles: vec![(whole, Tile::Unseen)], best: None };
    let ending = supervisor.run(&mut frontier, |cell, frontier, supervisor| strategy.visit(cell, frontier, supervisor));
    (strategy.best, ending)
}

#[derive(Clone, Copy)]
enum Tile {
    Unseen,
    Good,
    /// Not proved good, and not to be split.
    Bad,
    /// Split into the tile at this index and the next.
    Split(usize),
}

/// Maximises the distance from a centre to the nearest bad tile or face of the domain, in the maximum norm. That
/// distance changes no faster than the centre does, which bounds it on a box of centres. A cell ends with the
/// negated bound.
struct Cuber<'s, 'a> {
    family: &'s mut Family<'a>,
    region: Region,
    accuracy: f64,
    /// A paving, refined only where a distance depends on it.
    tiles: Vec<(Vec<Interval>, Tile)>,
    best: Option<Cube>,
}

fn widest(x: &[Interval], least: f64) -> Option<usize> {
    widest_parameter(x, &vec![Interval::new(0.0, 1.0); x.len()], least)
}

impl Cuber<'_, '_> {
    /// The half-edge of a good cube round `centre`, rounded down.
    fn clearance(&mut self, centre: &[f64], supervisor: &mut Supervisor) -> Result<ControlFlow<Ending, f64>> {
        let offsets = |x: &[Interval]| Vec::from_iter(x[1..].iter().zip(centre).map(|(&range, &point)| range - point));
        let to_faces = self.family.domain()[1..].iter().zip(centre).flat_map(|(range, &point)| {
            [Interval::point(point) - range.lo, Interval::point(range.hi) - point].map(Interval::mig)
        });
        let mut clearance = to_faces.fold(f64::INFINITY, f64::min).abs();
        // Distances are not negative, so they are ordered as their bits are. Of equal ones, the newest comes first.
        let mut nearest = BinaryHeap::from([(Reverse(0), 0)]);
        while let Some((Reverse(bits), index)) = nearest.pop().filter(|&(Reverse(bits), _)| bits < clearance.to_bits())
        {
            if let Tile::Unseen = self.tiles[index].1 {
                let is_full = self.tiles.len() > MOST_TILES;
                if let Flow::Break(ending) =
                    if is_full { Flow::Break(Ending::StorageFull) } else { supervisor.check(0)? }
                {
                    return Ok(ControlFlow::Break(ending));
                }
                self.tiles[index].1 = self.examine(index)?;
            }
            match self.tiles[index].1 {
                Tile::Bad => clearance = f64::from_bits(bits),
                Tile::Split(first) => nearest.extend([first, first + 1].map(|half| {
                    let distance = offsets(&self.tiles[half].0).into_iter().map(Interval::mig).fold(0.0, f64::max);
                    (Reverse(distance.abs().to_bits()), half)
                })),
                Tile::Good | Tile::Unseen => {}
            }
        }
        // A bad tile is closed, so the cube stops one double short of it.
        Ok(ControlFlow::Continue(clearance.next_down().max(0.0)))
    }

    fn examine(&mut self, index: usize) -> Result<Tile> {
        let mut x = self.tiles[index].0.clone();
        Ok(match (self.region.classify(self.family, &x)?, widest(&x, PAVING_SHARE * self.accuracy)) {
            (Holds::Everywhere, _) => Tile::Good,
            (Holds::Unknown, Some(parameter)) => {
                for half in x[parameter].halves() {
                    x[parameter] = half;
                    self.tiles.push((x.clone(), Tile::Unseen));
                }
                Tile::Split(self.tiles.len() - 2)
            }
            _ => Tile::Bad,
        })
    }

    fn to_beat(&self) -> f64 {
        self.best.as_ref().map_or(0.0, |cube| cube.half_edge) + CENTRE_SHARE * self.accuracy
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BestFirst, supervisor: &mut Supervisor) -> Result<Flow> {
        let (cost, x) = cell.split_last_mut().expect("a cell ends with its cost");
        if -cost.lo <= self.to_beat() {
            return Ok(Flow::Continue(()));
        }
        let centre: Vec<_> = x[1..].iter().map(|range| range.mid()).collect();
        let half_edge = match self.clearance(&centre, supervisor)? {
            ControlFlow::Continue(half_edge) => half_edge,
            ControlFlow::Break(ending) => return Ok(Flow::Break(ending)),
        };
        if half_edge > self.best.as_ref().map_or(0.0, |cube| cube.half_edge) {
            self.best = Some(Cube { centre, half_edge });
            frontier.discard_from(-self.to_beat());
        }
        let bound = half_edge + boxes::width(&x[1..]) / 2.0;
        *cost = Interval::new(-bound, 0.0);
        let is_open =
            bound > self.to_beat() && (half_edge > 0.0 || self.region.classify(self.family, x)? != Holds::Nowhere);
        if let Some(index) = widest(x, 0.0).filter(|_| is_open) {
            push_halves(cell, index, frontier);
        }
        Ok(Flow::Continue(()))
    }
}
