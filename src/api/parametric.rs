//! Running the solvers for parametric matrices.

use crate::error::{Fault, Result};
use crate::expr::Relation;
use crate::expr::model::Domain;
use crate::interval::Interval;
use crate::options::{Options, Role};
use crate::problem::functions::Functions;
use crate::search::Ending;
use crate::search::limits::{Limits, Observer, Watch};
use crate::solver::parametric::{self, Answer, Family};

/// The domain of `options`, with the exact bounds of a text where the field only repeats them.
pub(super) fn domain(functions: &Functions, options: &Options) -> Result<Vec<Domain>> {
    Ok(match functions.model {
        Some(model) => options.restate(model)?.domains(),
        None => options.domain(functions.system.variables())?.into_iter().map(Domain::exact).collect(),
    })
}

/// Refuses functions of which some are stated to be constraints: inequalities, or equations beside an objective. Their
/// values would be taken for those of `what`, and the constraints ignored.
pub(super) fn refuse_constraints(options: &Options, what: &str) -> Result<()> {
    let roles = options.roles(options.ALIAS_Type_Eq.len())?;
    let has_objective = roles.iter().any(|role| matches!(role, Role::Objective(_)));
    let is_constraint = |role: &Role| matches!(*role, Role::Constraint(own) if has_objective || own != Relation::Zero);
    roles.iter().position(is_constraint).map_or(Ok(()), |row| {
        Err(Fault::FunctionType.because(format!(
            "function {row} is a constraint, in the text or in ALIAS_Type_Eq, but constraints cannot restrict the domain \
             of {what}"
        )))
    })
}

/// The most boxes to store at once.
pub(super) fn capacity(options: &Options) -> usize {
    options.M.get().try_into().unwrap_or(0)
}

/// Runs `work` under the limits of `options`. If one interrupts it, `stopped` gives the answer.
pub(super) fn watched<T>(
    options: &Options,
    observer: Observer,
    work: impl FnOnce(&mut Watch) -> Result<T>,
    stopped: impl FnOnce(Ending) -> T,
) -> Result<T> {
    let limits = Limits::new(options);
    limits
        .enforce(observer, |observer| work(&mut Watch::new(limits, observer)))
        .or_else(|error| Ending::of(error).map(stopped))
}

/// Checks that there is a function for each entry of a matrix of `order` rows and `columns` columns, and no constraint.
fn family<'a>(functions: Functions<'a>, (order, columns): (usize, usize), options: &Options) -> Result<Family<'a>> {
    refuse_constraints(options, "a parametric matrix")?;
    let (count, needed) = (functions.system.functions(), order.saturating_mul(columns));
    if count != needed {
        return Err(Fault::Size.because(format!("order {order} needs {needed} functions, but there are {count}")));
    }
    Family::new(functions, order)
}

pub(crate) fn prove_regular(
    functions: Functions,
    order: usize,
    options: &Options,
    observer: Observer,
) -> Result<(Answer, Ending, u64)> {
    let domain = domain(&functions, options)?;
    let work = |watch: &mut Watch| {
        parametric::prove_regular(family(functions, (order, order), options)?, &domain, capacity(options), watch)
    };
    watched(options, observer, work, |ending| (Answer::Undecided, ending, 0))
}

pub(crate) fn solve(
    functions: Functions,
    order: usize,
    options: &Options,
    observer: Observer,
) -> Result<(Option<Vec<Interval>>, Ending, u64)> {
    let domain: Vec<_> = domain(&functions, options)?.iter().map(|range| range.outer).collect();
    let work = |watch: &mut Watch| parametric::solve(family(functions, (order, order + 1), options)?, &domain, watch);
    watched(options, observer, work, |ending| (None, ending, 0))
}

#[cfg(test)]
pub(super) mod tests {
    use fastrand::Rng;
    use rug::Float;

    use super::*;
    use crate::api::TextSystem;
    use crate::parse::Source;
    use crate::problem::tape::Tape;
    use crate::test_support::intervals::scaled;

    pub fn read(variables: &str, formulas: &[&str]) -> TextSystem {
        let text = format!("Variables {variables}; Constraints {} = 0; end", formulas.join(" = 0; "));
        TextSystem::from_minibex(Source::new("test", &text).unwrap()).unwrap()
    }

    /// The formulas, or with fewer than 3 `derivatives` a system that gives only so many, as callbacks do.
    pub fn functions(text: &TextSystem, derivatives: usize) -> Functions<'_> {
        let (system, model) = (Box::new(Tape::new(text.model())), (derivatives > 2).then(|| text.model()));
        Functions { system, model, is_text: false, has_gradient: derivatives > 0, has_hessian: derivatives > 1 }
    }

    pub fn options(text: &TextSystem) -> Options {
        let options = Options::default();
        options.describe(text.model()).unwrap();
        options
    }

    fn answer(variables: &str, entries: &[&str], derivatives: usize) -> Answer {
        let text = read(variables, entries);
        let found = prove_regular(functions(&text, derivatives), entries.len().isqrt(), &options(&text), &mut |_| true);
        let (answer, ending, boxes) = found.unwrap();
        assert!(ending == Ending::Complete && boxes < 50_000, "{entries:?}: {ending:?} after {boxes}");
        answer
    }

    #[test]
    fn a_planted_singular_matrix_is_never_called_regular() {
        let (mut rng, mut proved) = (Rng::with_seed(1), 0);
        for case in 0..scaled(40) {
            // At (a, b) the second row is a multiple of the first.
            let ([a, b], factor) = ([(); 2].map(|()| f64::from(rng.i8(-99..100)) / 100.0), rng.i8(-3..4));
            let mut entry =
                |at: i8| format!("({at}) + ({})*(p - ({a})) + ({})*sin(q - ({b}))", rng.i8(1..4), rng.i8(-3..4));
            let entries = [entry(1), entry(2), entry(factor), entry(2 * factor)];
            let found = answer("p in [-1, 1]; q in [-1, 1]", &entries.each_ref().map(String::as_str), 3 * (case % 2));
            assert_ne!(found, Answer::Regular, "{entries:?}");
            proved += usize::from(matches!(found, Answer::Singular(_)));
        }
        assert!(proved > 30);
    }

    #[test]
    fn a_change_of_sign_proves_singularity_only_without_a_pole_or_a_jump() {
        let Answer::Singular(witness) = answer("p in [0, 2]", &["p", "1", "2", "p"], 3) else { panic!("no witness") };
        assert!(witness[0].sqr().contains(2.0) && witness[0].width() < 1e-14);
        assert_eq!(answer("p in [0, 1]", &["floor(3*p) - 0.5"], 3), Answer::Undecided);
        assert!(!matches!(answer("p in [1, 2]", &["tan(p)"], 3), Answer::Singular(_)));
        assert!(!matches!(answer("p in [0.1, 1]", &["p - 0.09999999999999999999"], 3), Answer::Singular(_)));
    }

    #[test]
    fn a_range_that_may_be_empty_holds_no_singular_matrix() {
        assert!(matches!(answer("p in [0, 1]; q in [0.1, 0.1]", &["p - 0.5"], 3), Answer::Singular(_)));
        assert_eq!(answer("p in [0, 1]; q in [0.10000000000000000001, 0.1]", &["p - 0.5"], 3), Answer::Undecided);
    }

    #[test]
    fn a_zero_that_is_only_touched_ends_the_search() {
        for derivatives in [0, 3] {
            assert_eq!(answer("p in [0, 1]", &["p", "0.3", "0.3", "0.6 - p"], derivatives), Answer::Undecided);
            assert_eq!(
                answer("p in [-3, 3]", &["cos(p)", "sin(p)", "-sin(p)", "cos(p)"], derivatives),
                Answer::Regular
            );
        }
    }

    #[test]
    fn parametric_solutions_hold_the_exact_ones() {
        let mut rng = Rng::with_seed(2);
        for case in 0..scaled(60) {
            let terms = [9, 0, 0, 9, 1, 2].map(|base| [base + rng.i8(-1..2), rng.i8(-2..3), rng.i8(-1..2)]);
            let formulas = terms.map(|[a, b, c]| format!("({a}) + ({b})*p + ({c})*p*q"));
            let text = read("p in [0.25, 0.75]; q in [-1, 0.5]", &formulas.each_ref().map(String::as_str));
            let found = solve(functions(&text, 3 * (case % 2)), 2, &options(&text), &mut |_| true).unwrap().0.unwrap();
            for (p, q) in [(0.25, -1.0), (0.25, 0.5), (0.75, -1.0), (0.75, 0.5), (0.5, 0.0), (0.375, -0.25)] {
                let [a, b, c, d, e, f] = terms.map(|terms| terms.map(f64::from)).map(|[a, b, c]| a + b * p + c * p * q);
                for (range, numerator) in found.iter().zip([e * d - b * f, a * f - e * c]) {
                    let truth = Float::with_val(200, numerator) / (a * d - b * c);
                    assert!(truth >= range.lo && truth <= range.hi, "{formulas:?}");
                }
            }
        }
    }
}
