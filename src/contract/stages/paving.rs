//! The cells of every stage, and the links between those of neighbouring stages.
//!
//! Each solution in the domain lies in a cell of every stage, and these cells are linked in a row. Cutting keeps that, since
//! parts inherit each link on which they still meet. So a cell needs to hold only what its linked cells do.

use std::rc::Rc;

use super::plan::{MOST_VARIABLES, Stage};
use crate::budget;
use crate::contract::hc4::sweep::Sweeper;
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::interval::lanes::{Intervals, LANES, Mask, Reals};

/// The paving is not refined once it has this many links, which can then become four times as many, or 64 MB.
const MOST_LINKS: usize = 1 << 21;
/// Cuts are even within this distance of 0, and geometric beyond, as far as e to this power times it. Cells stay few only once
/// they part the zeros of a stage's factors, which seldom lie much closer together.
const UNIT: f64 = 0.2;
const FARTHEST: f64 = 40.0;
/// Off centre, since roots often lie at the centre of a domain.
const CUT_FRACTION: f64 = 0.49;
/// What testing a link costs, in steps of HC4.
const WORK_PER_LINK: usize = 2;
/// HC4 goes through a stage this many times.
const REVISIONS: usize = 2;

/// The ranges of a stage's variables, and then the whole line.
type Cell = [Interval; MOST_VARIABLES];

struct Layer {
    stage: Stage,
    cells: Vec<Cell>,
    /// The variables that it shares with the next layer, by their places here and there.
    shared: Vec<[usize; 2]>,
    /// The cells that may meet, by their numbers here and there.
    links: Vec<[u32; 2]>,
}

pub(super) struct Paving<R> {
    network: Rc<Network>,
    sweeper: Sweeper<R>,
    layers: Vec<Layer>,
    /// In steps of HC4.
    pub work: u64,
}

impl<R: Reals> Paving<R> {
    pub fn new(network: Rc<Network>, stages: Vec<Stage>, domain: &[Interval]) -> Self {
        let mut layers = Vec::<Layer>::new();
        for stage in stages {
            if let Some(last) = layers.last_mut() {
                let places = last.stage.variables.iter().map(|variable| stage.variables.binary_search(variable));
                last.shared = places.enumerate().filter_map(|(here, there)| Some([here, there.ok()?])).collect();
                last.links.push([0, 0]);
            }
            let range = |place: usize| stage.variables.get(place).map_or(Interval::ENTIRE, |&own| domain[own as usize]);
            let cells = vec![std::array::from_fn(range)];
            layers.push(Layer { stage, cells, shared: Vec::new(), links: Vec::new() });
        }
        Self { sweeper: Sweeper::new(&network), network, layers, work: 0 }
    }

    /// Cuts every cell in two, and then narrows them from each end of the chain. False if the paving is too large for that,
    /// or empty.
    pub fn refine(&mut self) -> bool {
        let links: usize = self.layers.iter().map(|layer| layer.links.len()).sum();
        let cells: usize = self.layers.iter().map(|layer| layer.cells.len()).sum();
        let bytes = 4 * (links * size_of::<[u32; 2]>() + cells * size_of::<Cell>());
        if !(1..=MOST_LINKS).contains(&links) || !budget::has_room::<u8>(bytes) {
            return false;
        }
        for layer in &mut self.layers {
            layer.cells = layer.cells.iter().flat_map(|cell| halves(&layer.stage, cell)).collect();
        }
        let last = self.layers.len() - 1;
        self.revise(0);
        for index in 0..last {
            self.revise(index + 1);
            self.hand_on(index, 1, |[here, there]| {
                [0, 1, 2, 3].map(|parts| [2 * here + parts / 2, 2 * there + parts % 2])
            });
        }
        for index in (0..last).rev() {
            self.hand_on(index, 0, |link| [link]);
        }
        (0..=last).for_each(|index| self.drop_empty_cells(index));
        true
    }

    /// Narrows `bounds` to the hull of the cells.
    pub fn narrow(&self, bounds: &mut [Interval]) {
        for Layer { stage, cells, .. } in &self.layers {
            for (place, &variable) in stage.variables.iter().enumerate() {
                let hull = cells.iter().fold(Interval::EMPTY, |hull, cell| hull.hull(cell[place]));
                bounds[variable as usize] = bounds[variable as usize].intersect(hull);
            }
        }
    }

    /// Replaces each link of a layer by those of its `heirs` whose cells meet. Then narrows the cells at one `end` of the links
    /// to what they share with those at the other.
    fn hand_on<const HEIRS: usize>(&mut self, index: usize, end: usize, heirs: impl Fn([u32; 2]) -> [[u32; 2]; HEIRS]) {
        let [here, there] = self.layers.get_disjoint_mut([index, index + 1]).expect("two layers");
        let mut hulls = vec![[Interval::EMPTY; MOST_VARIABLES]; [here.cells.len(), there.cells.len()][end]];
        let old = std::mem::take(&mut here.links);
        self.work += (WORK_PER_LINK * HEIRS * old.len()) as u64;
        budget::spend(HEIRS * old.len());
        for link in old.into_iter().flat_map(heirs) {
            let cells = [&here.cells[link[0] as usize], &there.cells[link[1] as usize]];
            let meets = |&[own, other]: &[usize; 2]| {
                let (own, other) = (cells[0][own], cells[1][other]);
                (own.lo <= other.hi) & (other.lo <= own.hi)
            };
            if !is_gone(cells[0]) && !is_gone(cells[1]) && here.shared.iter().all(meets) {
                here.links.push(link);
                let hull = &mut hulls[link[end] as usize];
                for places in &here.shared {
                    hull[places[end]] = hull[places[end]].hull(cells[1 - end][places[1 - end]]);
                }
            }
        }
        for (cell, hull) in [&mut here.cells, &mut there.cells][end].iter_mut().zip(hulls) {
            here.shared.iter().for_each(|places| cell[places[end]] = cell[places[end]].intersect(hull[places[end]]));
            if cell.iter().any(|range| range.is_empty()) {
                *cell = GONE;
            }
        }
        self.revise(index + end);
    }

    /// Narrows the cells of a layer by its functions, eight at a time.
    #[inline(never)]
    fn revise(&mut self, index: usize) {
        let Layer { stage: Stage { variables, nodes, .. }, cells, .. } = &mut self.layers[index];
        let mut cells: Vec<_> = cells.iter_mut().filter(|cell| !is_gone(cell)).collect();
        let work = cells.len().div_ceil(LANES) * (2 * REVISIONS * nodes.len() + LANES * variables.len());
        self.work += work as u64;
        budget::spend(work);
        R::enabled(
            #[inline(always)]
            || {
                for cells in cells.chunks_mut(LANES) {
                    for (place, &variable) in variables.iter().enumerate() {
                        let ranges = std::array::from_fn(|lane| cells[lane % cells.len()][place]);
                        let known = Intervals::splat(self.network.ranges[variable as usize]);
                        self.sweeper.ranges.set(variable, Intervals::from_array(ranges).meet(known));
                    }
                    for &node in nodes.iter() {
                        self.sweeper.reset(node, self.network.ranges[node as usize], false);
                    }
                    let mut live = u8::MAX;
                    for _ in 0..REVISIONS {
                        live = self.sweeper.revise(nodes, live);
                        for &variable in variables.iter() {
                            live &= !self.sweeper.ranges.get(variable).width().lt(R::zero()).bits();
                        }
                    }
                    for (place, &variable) in variables.iter().enumerate() {
                        // Meeting the whole line makes a NaN bound infinite.
                        let ranges = Intervals::splat(Interval::ENTIRE).meet(self.sweeper.ranges.get(variable));
                        for (cell, range) in cells.iter_mut().zip(ranges.to_array()) {
                            cell[place] = range;
                        }
                    }
                    for (_, cell) in cells.iter_mut().enumerate().filter(|(lane, _)| live >> lane & 1 == 0) {
                        **cell = GONE;
                    }
                }
            },
        );
    }

    fn drop_empty_cells(&mut self, index: usize) {
        let (cells, mut count) = (&mut self.layers[index].cells, 0);
        let number = |cell: &Cell| {
            count += u32::from(!is_gone(cell));
            (!is_gone(cell)).then(|| count - 1)
        };
        let numbers: Vec<_> = cells.iter().map(number).collect();
        cells.retain(|cell| !is_gone(cell));
        for (layer, end) in [(Some(index), 0), (index.checked_sub(1), 1)] {
            let renumber = |link: &mut [u32; 2]| numbers[link[end] as usize].map(|new| link[end] = new).is_some();
            layer.iter().for_each(|&layer| self.layers[layer].links.retain_mut(renumber));
        }
    }
}

const GONE: Cell = [Interval::EMPTY; MOST_VARIABLES];

fn is_gone(cell: &Cell) -> bool {
    cell[0].is_empty()
}

/// The two parts of `cell`, along the curved variable that is widest for its size. A stage with none has one part.
fn halves(stage: &Stage, cell: &Cell) -> [Cell; 2] {
    let position = |bound: f64| (bound / UNIT).asinh().clamp(-FARTHEST, FARTHEST);
    let places = stage.curved.iter().filter_map(|variable| stage.variables.binary_search(variable).ok());
    let spans = places.map(|place| (place, position(cell[place].lo), position(cell[place].hi)));
    let Some((place, start, end)) = spans.max_by(|left, right| (left.2 - left.1).total_cmp(&(right.2 - right.1)))
    else {
        return [*cell, GONE];
    };
    let cut = (UNIT * (start + CUT_FRACTION * (end - start)).sinh()).max(cell[place].lo).min(cell[place].hi);
    let mut parts = [*cell; 2];
    (parts[0][place].hi, parts[1][place].lo) = (cut, cut);
    parts
}
