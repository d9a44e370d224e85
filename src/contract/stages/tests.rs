use std::rc::Rc;

use fastrand::Rng;

use super::paving::Paving;
use super::plan::stages;
use crate::effort::Effort;
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::lanes::{Job, Kernel, Reals};
use crate::interval::{Interval, boxes};
use crate::search::Ending;
use crate::search::findings::Kind;
use crate::solver::settings::Settings;
use crate::test_support::intervals::scaled;
use crate::test_support::planted::{Magnitudes, Planted, holds};
use crate::test_support::searches::{as_formulas, parsed, within};

/// Refines a paving of `domain` so many times, and checks each time that its hull holds the root.
struct Trial<'a> {
    model: &'a Model,
    domain: &'a [Interval],
    root: &'a [f64],
    levels: usize,
}

impl Job for Trial<'_> {
    /// The last hull, if the system is a chain.
    type Output = Option<Vec<Interval>>;

    fn run<R: Reals>(self) -> Self::Output {
        let network = Rc::new(Network::new(self.model));
        let (mut paving, mut hull) =
            (Paving::<R>::new(network.clone(), stages(&network)?, self.domain), self.domain.to_vec());
        for level in 0..self.levels {
            paving.refine();
            paving.narrow(&mut hull);
            assert!(holds(&hull, self.root), "level {level} of {:?} lost {:?}", self.domain, self.root);
        }
        Some(hull)
    }
}

#[test]
fn a_planted_root_survives_the_paving() {
    for kernel in Kernel::available() {
        for plant in [Planted::new as fn(u64) -> Planted, |seed| Magnitudes::Extreme.plant(seed), Planted::piecewise] {
            let mut narrowed = 0;
            for seed in 0..scaled(200) as u64 {
                let planted = plant(seed);
                let domain = planted.box_round_root(&mut Rng::with_seed(seed));
                let trial = Trial { model: &planted.model, domain: &domain, root: &planted.roots[0], levels: 5 };
                narrowed += usize::from(kernel.run(trial).unwrap().is_some_and(|hull| hull != domain));
            }
            assert!(narrowed * 20 > scaled(200), "only {narrowed} boxes were narrowed on {kernel:?}");
        }
    }
}

/// Two streams that flow against each other through `pairs` stages, and react in each by the `rate`.
fn column(pairs: usize, rate: &str, root: &[f64]) -> Model {
    let equations = (0..2 * pairs).map(|row| {
        let side = |value: &dyn Fn(usize) -> String| {
            let at = |place: Option<usize>| place.filter(|&place| place < 2 * pairs).map_or("0".into(), value);
            let rate = rate.replace('U', &value(row & !1)).replace('V', &value(row | 1));
            format!("{} - {}*{} - {} - {rate}", at(row.checked_sub(2)), 1 + row % 2 * 2, at(Some(row + 2)), value(row))
        };
        format!("{} = {};", side(&|place| format!("x({})", place + 1)), side(&|place| format!("({})", root[place])))
    });
    parsed(&format!("Variables x[{}] in [-1e4, 1e4]; Constraints {} end", 2 * pairs, equations.collect::<String>()))
}

#[test]
fn the_paving_bounds_a_chain_and_keeps_its_root() {
    for (seed, rate) in (0..).zip(["3*U*V", "U^2*V", "U*exp(V)", "U*V/(1 + V^2)"]) {
        let mut rng = Rng::with_seed(seed);
        let root: Vec<_> = (0..12).map(|_| f64::from(rng.i8(-8..8)) / 8.0).collect();
        let model = column(6, rate, &root);
        let trial = Trial { model: &model, domain: &model.ranges(), root: &root, levels: 9 };
        let hull = Kernel::default().run(trial).unwrap().expect("a chain");
        assert!(hull.iter().any(|range| range.width() < 2e3), "{rate}: {:e}", boxes::width(&hull));
    }
}

/// The count is that of a homotopy, which gives all 256 complex roots.
#[test]
fn a_chain_of_reactors_on_a_wide_domain_needs_few_boxes() {
    let text = "Variables u[8] in [-1e5, 1e5]; v[8] in [-1e5, 1e5]; Constraints
        0.5 - 0.5*u(2) = u(1)*(1 + 4*v(1));  -1.5*v(2) = v(1)*(1 + 4*u(1));
        for k = 2:7;
            0.5*u(k - 1) - 0.5*u(k + 1) = u(k)*(1 + 4*v(k));  0.5*v(k - 1) - 1.5*v(k + 1) = v(k)*(1 + 4*u(k));
        end
        0.5*u(7) = u(8)*(1 + 4*v(8));  0.5*v(7) - 1.5 = v(8)*(1 + 4*u(8)); end";
    let effort = Effort::new("algebra", false).unwrap();
    let report = as_formulas(&parsed(text), &Settings { effort, ..within(20_000) }).unwrap();
    assert_eq!(report.ending, Ok(Ending::Complete));
    assert_eq!(report.findings.iter().map(|finding| finding.kind).collect::<Vec<_>>(), [Kind::Proved; 26]);
}
