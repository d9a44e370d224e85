//! One function at a time on a box: narrowing its variables, and enclosing it between two parallel planes.

use super::order::Cone;
use crate::bisect::scale::Scale;
use crate::budget;
use crate::contract::acid;
use crate::contract::envelope::{self, Band};
use crate::contract::hc4::sweep::Sweeper;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::Interval;
use crate::interval::lanes::{Intervals, Mask, Reals};

/// A band this thin, for the size of its node, is rounding that no cut would remove.
const ROUNDING: f64 = 1e-12;
/// On a range this narrow, for its size, scalar steps are nearly as good as those in lanes, and cheaper.
const NARROW: f64 = 0.005;
/// What narrowing and linearising a node cost, in steps of HC4.
const WORK_PER_NODE: u64 = 24;

fn is_narrow(range: Interval) -> bool {
    range.is_finite() && range.hi - range.lo <= NARROW * range.mig()
}

/// At every solution in the box, a function equals a value of `rest` plus the `slopes` times their variables.
pub(super) struct Plane {
    pub slopes: Vec<(usize, f64)>,
    pub rest: Interval,
    /// The parts of the radius of `rest` that come from curvature, each with the variable that causes most of it.
    pub curvatures: Vec<(usize, f64)>,
}

pub(super) struct Equations<R> {
    pub network: Network,
    sweeper: Sweeper<R>,
    /// Of the nodes of the function that was last narrowed.
    ranges: Vec<Interval>,
    weights: Vec<Interval>,
    pub work: u64,
}

impl<R: Reals> Equations<R> {
    pub fn new(network: Network) -> Self {
        budget::reserve::<Intervals<R>>(network.operations.len());
        let (ranges, weights) = (network.ranges.clone(), vec![Interval::ZERO; network.operations.len()]);
        Self { sweeper: Sweeper::new(&network), network, ranges, weights, work: 0 }
    }

    /// Finds the ranges of a function's nodes, narrowing its variables if they are wide. False if there is no solution.
    pub fn narrow(&mut self, cone: &Cone, sliced: Option<usize>, cell: &mut [Interval]) -> bool {
        let size = cone.variables.len() + cone.nodes.len();
        budget::spend(WORK_PER_NODE as usize * size);
        self.work += WORK_PER_NODE * size as u64;
        if cone.variables.iter().all(|&slot| is_narrow(cell[slot as usize])) {
            self.evaluate(cone, cell)
        } else {
            self.revise(cone, sliced, cell)
        }
    }

    /// On narrow ranges, the plane gains far more than a revision would.
    fn evaluate(&mut self, cone: &Cone, cell: &[Interval]) -> bool {
        cone.variables.iter().chain(&cone.nodes).all(|&slot| {
            let value = self.network.enclose(slot, &self.ranges, cell);
            self.ranges[slot as usize] = value.intersect(self.network.ranges[slot as usize]);
            !self.ranges[slot as usize].is_empty()
        })
    }

    /// A revision by HC4, with the variable `sliced` cut in eight. Each solution survives in some lane.
    #[inline(never)]
    fn revise(&mut self, cone: &Cone, sliced: Option<usize>, cell: &mut [Interval]) -> bool {
        let sliced = sliced.map(|variable| (variable, acid::slices(cell[variable], Scale::Wide)));
        R::enabled(
            #[inline(always)]
            || {
                for &slot in &cone.variables {
                    self.sweeper.reset(slot, cell[slot as usize], false);
                }
                for &slot in &cone.nodes {
                    self.sweeper.reset(slot, self.network.ranges[slot as usize], false);
                }
                if let Some((variable, (starts, ends))) = sliced {
                    self.sweeper
                        .ranges
                        .set(variable as Slot, Intervals::new(R::from_array(starts), R::from_array(ends)));
                }
                let mut live = self.sweeper.revise(&cone.nodes, u8::MAX);
                for &slot in cone.variables.iter().chain(&cone.nodes) {
                    live &= !self.sweeper.ranges.get(slot).width().lt(R::zero()).bits();
                }
                if live == 0 {
                    return false;
                }
                for &slot in cone.variables.iter().chain(&cone.nodes) {
                    self.ranges[slot as usize] = self.sweeper.ranges.get(slot).hull(R::Mask::from_bits(live));
                }
                for &slot in &cone.variables {
                    cell[slot as usize] = cell[slot as usize].intersect(self.ranges[slot as usize]);
                }
                true
            },
        )
    }

    /// The plane of the function that was last narrowed. From the function down, each node is replaced by its band.
    #[inline(never)]
    pub fn linearise(&mut self, cone: &Cone, plane: &mut Plane) {
        plane.rest = Interval::ZERO;
        plane.slopes.clear();
        plane.curvatures.clear();
        self.weights[cone.nodes[cone.nodes.len() - 1] as usize] = Interval::ONE;
        for &slot in cone.nodes.iter().rev().chain(&cone.variables) {
            let (enclosure, range) =
                (std::mem::replace(&mut self.weights[slot as usize], Interval::ZERO), self.ranges[slot as usize]);
            // One value of the weight goes on down; what it may be off by is charged at the node's range.
            let weight = enclosure.mid();
            if !enclosure.is_point() {
                plane.rest += (enclosure - weight) * range;
            }
            if weight == 0.0 {
                continue;
            }
            match *self.network.operation(slot) {
                Operation::Variable => plane.slopes.push((slot as usize, weight)),
                Operation::Sum(number) => {
                    let sum = &self.network.sums[number as usize];
                    plane.rest += sum.constant * weight;
                    sum.terms.iter().for_each(|&(term, factor)| self.weights[term as usize] += factor * weight);
                }
                Operation::Unary(operator, operand) => {
                    let x = self.ranges[operand as usize];
                    let band = if is_narrow(x) {
                        envelope::tangent(operator, x)
                    } else {
                        R::enabled(
                            #[inline(always)]
                            || envelope::sloping_unary::<R>(operator, x),
                        )
                    };
                    self.pass_down(slot, weight, band, [operand], plane);
                }
                Operation::Binary(operator, left, right) => {
                    let band = envelope::sloping_binary(
                        operator,
                        self.ranges[left as usize],
                        self.ranges[right as usize],
                        range,
                    );
                    self.pass_down(slot, weight, band, [left, right], plane);
                }
                Operation::Choice(..) => self.pass_down(slot, weight, None, [], plane),
            }
        }
    }

    /// A node's range may be thinner than its band, since HC4 has narrowed it, but would say nothing of its operands.
    fn pass_down<const N: usize>(
        &mut self,
        slot: Slot,
        weight: f64,
        band: Option<Band<N>>,
        operands: [Slot; N],
        plane: &mut Plane,
    ) {
        let thickness = band.as_ref().map_or(f64::INFINITY, |band| band.rest.width());
        let band = band.unwrap_or(Band::flat(self.ranges[slot as usize]));
        plane.rest += band.rest * weight;
        for (operand, slope) in operands.into_iter().zip(band.slopes) {
            self.weights[operand as usize] += Interval::point(slope) * weight;
        }
        if thickness > ROUNDING * self.ranges[slot as usize].mig()
            && let Some(variable) = self.widest_below(slot)
        {
            plane.curvatures.push((variable, 0.5 * thickness * weight.abs()));
        }
    }

    /// The variable reached by always taking the operand that spreads a node most.
    fn widest_below(&self, mut slot: Slot) -> Option<usize> {
        let width = |slot: Slot| self.ranges[slot as usize].hi - self.ranges[slot as usize].lo;
        let by_size = |left: &(f64, Slot), right: &(f64, Slot)| left.0.total_cmp(&right.0);
        loop {
            budget::spend(1);
            slot = match *self.network.operation(slot) {
                Operation::Variable => return Some(slot as usize),
                Operation::Sum(number) => {
                    let terms = self.network.sums[number as usize].terms.iter();
                    terms.map(|&(term, factor)| (factor.mag() * width(term), term)).max_by(by_size)?.1
                }
                _ => self.network.operands(slot).map(|operand| (width(operand), operand)).max_by(by_size)?.1,
            };
        }
    }
}
