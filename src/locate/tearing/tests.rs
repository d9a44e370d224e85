use fastrand::Rng;

use super::agenda::{Agenda, State};
use super::shot::Shooter;
use super::{should_lead, tear};
use crate::expr::model::{Domain, Model};
use crate::expr::network::Network;
use crate::interval::lanes::{Job, Kernel, Portable, Reals};
use crate::interval::{Interval, boxes};
use crate::parallel::pool::Threads;
use crate::search::Ending;
use crate::search::findings::{Finding, Kind};
use crate::search::tolerance::Tolerance;
use crate::solver::settings::Settings;
use crate::test_support::intervals::scaled;
use crate::test_support::planted::{Magnitudes, holds};
use crate::test_support::searches::{as_formulas, parsed, within};

/// Shoots at most so many times, and checks after each shot that some box holds the root.
struct Trial<'a> {
    model: &'a Model,
    root: &'a [f64],
    most_open: usize,
    shots: usize,
}

impl Job for Trial<'_> {
    /// The cover, if it was completed.
    type Output = Option<Vec<Vec<Interval>>>;

    fn run<R: Reals>(self) -> Self::Output {
        let domain = self.model.domains();
        let (sparse, order) = tear::<R>(&Network::new(self.model), &domain, self.most_open)?;
        let (agenda, tolerance) = (Agenda::default(), Tolerance { absolute: vec![1e-8; domain.len()], relative: 0.0 });
        agenda.begin(&sparse.ranges[..sparse.variables]);
        let mut shooter = Shooter::<R>::new(sparse, order);
        for shot in 0..self.shots {
            if !agenda.advance(&mut shooter, &tolerance) {
                break;
            }
            let boxes = agenda.boxes();
            let mut all = boxes.pending.iter().map(|pending| &pending.1).chain(&boxes.found);
            assert!(all.any(|cell| holds(cell, self.root)), "shot {shot} lost {:?}", self.root);
        }
        if let State::Complete(found) = agenda.state() { Some(found) } else { None }
    }
}

fn is_located(cover: Option<Vec<Vec<Interval>>>, root: &[f64]) -> bool {
    cover.is_some_and(|cover| cover.iter().any(|cell| holds(cell, root) && boxes::width(cell) <= 1e-6))
}

#[test]
fn a_planted_root_survives_every_shot() {
    for kernel in Kernel::available() {
        for (magnitudes, rarity) in [(Magnitudes::Ordinary, 3), (Magnitudes::Extreme, 50)] {
            let mut located = 0;
            for seed in 0..scaled(300) as u64 {
                let mut planted = magnitudes.plant(seed);
                let cell = planted.box_round_root(&mut Rng::with_seed(seed));
                for (variable, range) in planted.model.variables.iter_mut().zip(cell) {
                    variable.domain = Domain::exact(range);
                }
                let trial = Trial { model: &planted.model, root: &planted.roots[0], most_open: 4, shots: 60 };
                located += usize::from(is_located(kernel.run(trial).unwrap(), &planted.roots[0]));
            }
            assert!(located * rarity > scaled(300), "only {located} {magnitudes:?} roots were located on {kernel:?}");
        }
    }
}

/// Equation i of a system of n, in which `#k` stands for variable k.
type Family = fn(usize, usize) -> String;

fn sum(n: usize, term: impl Fn(usize) -> String) -> String {
    (1..=n).map(term).collect::<Vec<_>>().join(" + ")
}

const FAMILIES: [(&str, usize, Family); 6] = [
    ("chain", 1, |i, _| format!("#{} - 2*#{i} + #{} + exp(#{i})/900", i - 1, i + 1)),
    ("two chains", 2, |i, _| format!("#{} - 2*#{i} + #{} + #{}*#{i}/900", i.max(2) - 2, i + 2, ((i - 1) ^ 1) + 1)),
    ("shared sum", 1, |i, n| format!("{i}*#{i}^3 + 2*#{i} + {}", sum(n, |j| format!("{j}*#{j}")))),
    ("inexact shared sum", 1, |i, n| format!("3*#{i} + sin(#{i}) + {}", sum(n, |j| format!("0.01*#{j}^2")))),
    ("shared factor", 1, |i, n| format!("#{i}*({i} + exp(({})/50))", sum(n, |j| format!("#{j}")))),
    ("differences", 1, |i, _| match i % 2 {
        0 => format!("4*#{i} - (#{} - #{})*cos(#{0} - #{1} - #{i})", i - 1, i + 1),
        _ => format!("(#{i} - #{})^3 + #{} + sin(#{i} + #{1} - #{0})", i + 2, i + 1),
    }),
];

/// The family's equations, each less its value at `root`. Variables beyond the ends are 0.
fn planted(family: Family, root: &[f64]) -> Model {
    let fill = |equation: &str, value: &dyn Fn(usize) -> String| {
        let name = |k: usize| if (1..=root.len()).contains(&k) { value(k) } else { "0".into() };
        (0..root.len() + 3).rev().fold(equation.to_owned(), |text, k| text.replace(&format!("#{k}"), &name(k)))
    };
    let equations = (1..=root.len()).map(|i| family(i, root.len())).map(|equation| {
        let at_root = fill(&equation, &|k| format!("({})", root[k - 1]));
        format!("{} = {at_root};", fill(&equation, &|k| format!("x({k})")))
    });
    let text = format!("Variables x[{}] in [-3, 3]; Constraints {} end", root.len(), equations.collect::<String>());
    parsed(&text)
}

#[test]
fn each_kind_of_structure_is_torn_and_its_planted_root_located() {
    for (name, most_open, family) in FAMILIES {
        for seed in 0..scaled(3) as u64 {
            let mut rng = Rng::with_seed(seed);
            let root: Vec<_> = (0..2 * rng.usize(6..10)).map(|_| f64::from(rng.i8(-16..16)) / 8.0).collect();
            let trial = Trial { model: &planted(family, &root), root: &root, most_open, shots: 5000 };
            assert!(is_located(Kernel::default().run(trial).unwrap(), &root), "{name}, seed {seed}");
        }
    }
}

/// These are long enough for their symbols to be condensed.
#[test]
fn the_planted_root_of_a_long_chain_is_located() {
    let chains: [(usize, Family); 2] = [
        (1, |i, _| format!("#{} - 2*#{i} + #{} + exp(#{i})/90000", i - 1, i + 1)),
        (2, |i, _| format!("#{} - 2*#{i} + #{} + #{}*#{i}/90000", i.max(2) - 2, i + 2, ((i - 1) ^ 1) + 1)),
    ];
    for (most_open, family) in chains {
        for seed in 0..scaled(2) as u64 {
            let mut rng = Rng::with_seed(seed);
            let root: Vec<_> = (0..2 * rng.usize(100..130)).map(|_| f64::from(rng.i8(-16..16)) / 8.0).collect();
            let trial = Trial { model: &planted(family, &root), root: &root, most_open, shots: 5000 };
            assert!(is_located(Kernel::default().run(trial).unwrap(), &root), "{most_open} tears, seed {seed}");
        }
    }
}

#[test]
fn tearing_does_not_lead_where_a_constraint_joins_many_blocks() {
    let total = sum(12, |j| format!("x({j})"));
    let leads = |shared: &str, last: &str| {
        let text = format!(
            "Variables x[12] in [-3, 3]; Constraints for i = 1:12; x(i)^3 - x(i) + {shared} = 0; end {last} end"
        );
        let model = parsed(&text);
        let (sparse, order) = tear::<Portable>(&Network::new(&model), &model.domains(), 1).unwrap();
        should_lead(&order, sparse.variables)
    };
    let joint = format!("{total} >= 1;");
    assert!(leads("0", ""));
    assert!(leads(&total, &joint));
    assert!(!leads("0", &joint));
}

/// No check needs z or w, and each root of the rest has two values of z.
#[test]
fn the_roots_of_an_equation_that_no_check_needs_are_parted() {
    let text = "Variables s in [-9, 9]; z in [-9, 9]; w in [-9, 9]; x[3] in [-9, 9]; Constraints
        x(1)^3 + s = 4; z^2 = s + 1; w = z + s; x(2)^3 + s = 4; x(3)^3 + s = 4; x(1) + x(2) + x(3) = s; end";
    for root in [[3.0, 2.0, 5.0, 1.0, 1.0, 1.0], [3.0, -2.0, 1.0, 1.0, 1.0, 1.0]] {
        let trial = Trial { model: &parsed(text), root: &root, most_open: 1, shots: 500 };
        assert!(is_located(Kernel::default().run(trial).unwrap(), &root));
    }
}

/// Completing the square makes (w + 1)^2 a second time, so both sums with v have that node twice.
#[test]
fn a_node_that_is_twice_in_a_sum_counts_twice() {
    let text = "Variables u in [-9, 9]; v in [-9, 9]; w in [-9, 9]; Constraints w^3 + w = 2;
        exp(v + w^2 + 2*w + (w + 1)^2) = 1; u = atan(v + w^2 + 2*w + (w + 1)^2 + 1) - atan(1) + 0.5; end";
    let root = [0.5, -7.0, 1.0];
    let trial = Trial { model: &parsed(text), root: &root, most_open: 2, shots: 500 };
    assert!(is_located(Kernel::default().run(trial).unwrap(), &root));
}

fn proved_roots(size: usize, range: &str, family: Family, threads: Threads) -> Vec<Finding> {
    let equations: String = (1..=size).map(|i| format!("{} = 0;", family(i, size))).collect();
    let model = parsed(&format!("Variables x[{size}] in {range}; Constraints {equations} end"));
    let settings = Settings { threads, ..within(300) };
    let report = as_formulas(&model, &settings).unwrap();
    assert_eq!(report.ending, Ok(Ending::Complete));
    assert!(report.findings.iter().all(|finding| finding.kind == Kind::Proved));
    report.findings
}

/// The continuous problem u" + exp(u) = 0 has two solutions, with these values at the middle.
#[test]
fn a_long_boundary_value_problem_has_both_solutions_proved() {
    let bratu: Family = |i, n| {
        let x = |k: usize| if (1..=n).contains(&k) { format!("x({k})") } else { "0".into() };
        format!("{} - 2*x({i}) + {} + exp(x({i}))/{}", x(i - 1), x(i + 1), (n + 1).pow(2))
    };
    let roots = proved_roots(161, "[-1e8, 20]", bratu, Threads::One);
    assert_eq!(roots.len(), 2);
    for (root, middle) in roots.iter().zip([0.140_539, 4.091_467]) {
        assert!((root.bounds[80].mid() - middle).abs() < 1e-3, "{:?}", root.bounds[80]);
    }
}

/// Yamamura's circuit of 100 tunnel diodes has nine operating points.
#[test]
fn equations_that_share_a_sum_are_solved_on_one_thread_or_two() {
    let diodes: Family =
        |i, n| format!("2.5*x({i})^3 - 10.5*x({i})^2 + 11.8*x({i}) - {i} + {}", sum(n, |j| format!("x({j})")));
    for threads in [Threads::One, Threads::AtMost(2)] {
        assert_eq!(proved_roots(100, "[-1e8, 1e8]", diodes, threads).len(), 9);
    }
}
