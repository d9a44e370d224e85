//! A network as linear forms in columns: the variables, and one more column for each nonlinear term.

use rustc_hash::FxHashMap;

use super::curve::{Curve, Step};
use super::monomial::{Bend, Mean, is_concave};
use super::operand::Operand;
use super::quadratic::{self, Squares};
use super::shape::Shape;
use crate::budget;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::{Binary, Interval, Unary};
use crate::lp::{Form, Row};
use crate::poly::multivariate::Polynomial;

/// The tableau is dense, so larger problems go without.
const MOST_COLUMNS: usize = 600;
const MOST_ROWS: usize = 600;
/// A curve or a monomial of more nodes is not recognised.
const MOST_STEPS: usize = 128;
/// Forms are made recursively, and a deeper node is known only by its range.
const DEEPEST: usize = 64;

/// Where the range of a column comes from.
pub(super) enum Source {
    Node(Slot),
    Square(Form),
    /// As in [`Squares`].
    Remainder(Vec<(usize, f64)>),
}

pub(super) struct Column {
    pub source: Source,
    /// Each is true of the column.
    pub shapes: Vec<Shape>,
}

pub(super) struct Lifted {
    /// The variables come first, and each column after those it depends on.
    pub columns: Vec<Column>,
    pub constraints: Vec<Row>,
    pub objective: Form,
}

struct Lifting<'a> {
    network: &'a Network,
    /// By node: the one node of which it is a smooth function, which may be itself. `None` for a constant.
    bases: Vec<Option<Slot>>,
    polynomials: Vec<Option<Polynomial>>,
    forms: Vec<Option<Form>>,
    columns: Vec<Column>,
    depth: usize,
}

/// The last function of `network` is the objective. `None` if it is too large.
pub(super) fn lift(network: &Network) -> Option<Lifted> {
    let (&objective, constraints) = network.functions.split_last()?;
    if constraints.len() > MOST_ROWS || network.variables > MOST_COLUMNS {
        return None;
    }
    let variable = |slot| Column { source: Source::Node(slot as Slot), shapes: Vec::new() };
    let mut lifting = Lifting {
        network,
        bases: bases(network),
        polynomials: quadratic::polynomials(network, &network.reached(network.functions.iter().copied())),
        forms: (0..network.operations.len())
            .map(|slot| (slot < network.variables).then(|| Form::column(slot)))
            .collect(),
        columns: (0..network.variables).map(variable).collect(),
        depth: 0,
    };
    let row = |&slot: &Slot| Some(Row { form: lifting.form(slot)?, range: network.ranges[slot as usize] });
    let constraints = constraints.iter().map(row).collect::<Option<_>>()?;
    Some(Lifted { objective: lifting.form(objective)?, constraints, columns: lifting.columns })
}

fn bases(network: &Network) -> Vec<Option<Slot>> {
    let mut bases: Vec<Option<Slot>> = Vec::new();
    for slot in network.slots() {
        let is_smooth = match *network.operation(slot) {
            Operation::Variable | Operation::Choice(..) => false,
            Operation::Sum(_) => true,
            Operation::Unary(operator, _) => !operator.is_piecewise(),
            Operation::Binary(operator, ..) => matches!(operator, Binary::Mul | Binary::Div | Binary::Pow),
        };
        let mut inner = network.operands(slot).filter_map(|operand| bases[operand as usize]);
        let first = inner.next();
        let base = if is_smooth && inner.all(|base| Some(base) == first) { first } else { Some(slot) };
        drop(inner);
        bases.push(base);
    }
    bases
}

impl Lifting<'_> {
    /// `None` once there are too many columns.
    fn form(&mut self, slot: Slot) -> Option<Form> {
        if self.forms[slot as usize].is_none() {
            self.depth += 1;
            let form = match *self.network.operation(slot) {
                _ if self.depth > DEEPEST => self.column(Source::Node(slot), Vec::new()),
                Operation::Sum(number) => self.sum(number),
                _ => self.shapes(slot).and_then(|shapes| self.column(Source::Node(slot), shapes)),
            };
            (self.forms[slot as usize], self.depth) = (form, self.depth - 1);
        }
        self.forms[slot as usize].clone().inspect(|form| budget::spend(form.terms.len()))
    }

    fn operand(&mut self, slot: Slot) -> Option<Operand> {
        Some(Operand { form: self.form(slot)?, node: Some(slot) })
    }

    fn operands(&mut self, parts: Vec<(Slot, Interval)>) -> Option<Vec<(Operand, Interval)>> {
        parts.into_iter().map(|(slot, number)| Some((self.operand(slot)?, number))).collect()
    }

    fn column(&mut self, source: Source, shapes: Vec<Shape>) -> Option<Form> {
        self.columns.push(Column { source, shapes });
        (self.columns.len() <= MOST_COLUMNS).then(|| Form::column(self.columns.len() - 1))
    }

    fn sum(&mut self, number: u32) -> Option<Form> {
        let sum = &self.network.sums[number as usize];
        let quadratic = |slot: Slot| self.polynomials[slot as usize].as_ref().filter(|value| value.degree() == 2);
        let is_cross_term = |slot: Slot| quadratic(slot).is_some() && self.bases[slot as usize] == Some(slot);
        let (mut form, mut terms) = (Form::constant(sum.constant), sum.terms.clone());
        if terms.iter().any(|term| is_cross_term(term.0)) {
            let parts = terms.iter().filter_map(|&(term, factor)| Some(quadratic(term)?.clone().scaled(factor)));
            if let Some(squares) = quadratic::squares(&parts.fold(Polynomial::default(), Polynomial::plus)) {
                terms.retain(|term| quadratic(term.0).is_none());
                form = form.plus(Interval::ONE, &self.squares(squares)?);
            }
        }
        for (term, factor) in terms {
            form = form.plus(factor, &self.form(term)?);
        }
        Some(form.collected())
    }

    fn squares(&mut self, Squares { mut linear, squares, remainder }: Squares) -> Option<Form> {
        for (weight, form) in squares {
            let curve = Box::new(Curve::new(vec![Step::Unary(Unary::Powi(2), 0)]));
            let shape = Shape::Curve(curve, Operand { form: form.clone(), node: None });
            linear = linear.plus(Interval::point(weight), &self.column(Source::Square(form), vec![shape])?);
        }
        Some(linear.plus(Interval::ONE, &self.column(Source::Remainder(remainder), Vec::new())?))
    }

    fn shapes(&mut self, slot: Slot) -> Option<Vec<Shape>> {
        let mut shapes = Vec::new();
        let base = match *self.network.operation(slot) {
            Operation::Unary(Unary::Abs, operand) => Some(operand),
            _ => self.bases[slot as usize].filter(|&base| base != slot),
        };
        if let Some((base, steps)) = base.and_then(|base| Some((base, self.steps(slot, base)?))) {
            shapes.push(Shape::Curve(Box::new(Curve::new(steps)), self.operand(base)?));
        } else if let Some((constant, exponents)) = self.exponential(slot) {
            let add = |form: Form, (operand, factor): (Operand, Interval)| form.plus(factor, &operand.form);
            let form = self.operands(exponents)?.into_iter().fold(Form::constant(constant), add).collected();
            let curve = Box::new(Curve::new(vec![Step::Unary(Unary::Exp, 0)]));
            return Some(vec![Shape::Curve(curve, Operand { form, node: None })]);
        } else if let Some((steps, [ratio, a, b])) = self.perspective(slot) {
            let curve = Box::new(Curve::new(steps));
            shapes.push(Shape::Perspective { curve, ratio, a: self.form(a)?, b: self.operand(b)? });
        } else if let Operation::Binary(operator @ (Binary::Mul | Binary::Div | Binary::Min | Binary::Max), a, b) =
            *self.network.operation(slot)
        {
            shapes.push(Shape::Binary(operator, [self.operand(a)?, self.operand(b)?]));
        }
        if let Some((constant, factors)) = self.monomial(slot).filter(|monomial| monomial.1.len() > 1)
            && let Some(bend) = Bend::of_monomial(factors.iter().map(|factor| factor.1))
        {
            shapes.push(Shape::Monomial(constant, self.operands(factors)?, bend));
        }
        if let Some((constant, terms)) = self.norm(slot) {
            shapes.push(Shape::Norm(constant, self.operands(terms)?));
        }
        shapes.extend(self.mean(slot).map(Shape::Mean));
        Some(shapes)
    }

    /// The program of `slot`, which depends on `base` alone.
    fn steps(&self, slot: Slot, base: Slot) -> Option<Vec<Step>> {
        let (mut nodes, mut next) = (vec![base, slot], 1);
        while let Some(&node) = nodes.get(next) {
            next += 1;
            for operand in self.network.operands(node) {
                if !nodes.contains(&operand) {
                    nodes.push(operand);
                }
                if nodes.len() > MOST_STEPS {
                    return None;
                }
            }
        }
        nodes[1..].sort_unstable();
        let places: FxHashMap<_, _> = nodes.iter().copied().zip(0..).collect();
        let step = |&node: &Slot| match *self.network.operation(node) {
            Operation::Sum(number) => {
                let sum = &self.network.sums[number as usize];
                Some(Step::Sum(sum.constant, sum.terms.iter().map(|(term, factor)| (places[term], *factor)).collect()))
            }
            Operation::Unary(operator, x) => Some(Step::Unary(operator, places[&x])),
            Operation::Binary(operator, a, b) => Some(Step::Binary(operator, places[&a], places[&b])),
            Operation::Variable | Operation::Choice(..) => None,
        };
        nodes[1..].iter().map(step).collect()
    }

    /// For `a` or `b` times a function of `a / b`: the curve that `b` multiplies, and the nodes of `a / b`, `a` and `b`.
    fn perspective(&self, slot: Slot) -> Option<(Vec<Step>, [Slot; 3])> {
        let Operation::Binary(Binary::Mul, left, right) = *self.network.operation(slot) else { return None };
        [(left, right), (right, left)].into_iter().find_map(|(factor, function)| {
            let ratio = self.bases[function as usize].filter(|&base| base != function)?;
            let Operation::Binary(Binary::Div, a, b) = *self.network.operation(ratio) else { return None };
            let mut steps = self.steps(function, ratio).filter(|_| factor == a || factor == b)?;
            steps.extend((factor != b).then_some(Step::Binary(Binary::Mul, 0, steps.len())));
            Some((steps, [ratio, a, b]))
        })
    }

    /// A positive constant and powers of nodes, whose product is `slot` wherever none of those is negative.
    fn monomial(&self, slot: Slot) -> Option<(Interval, Vec<(Slot, Interval)>)> {
        let (mut constant, mut factors, mut waiting) =
            (Interval::ONE, Form::constant(Interval::ZERO), vec![(slot, Interval::ONE)]);
        let sum = |slot: Slot| self.network.sum(slot).map(|sum| (sum.constant, &sum.terms[..]));
        for _ in 0..MOST_STEPS {
            let Some((node, power)) = waiting.pop() else {
                let factors = factors.collected().terms.into_iter().map(|(node, power)| (node as Slot, power));
                return Some((constant, factors.collect()));
            };
            match (self.network.operation(node), sum(node)) {
                (&Operation::Binary(Binary::Mul, a, b), _) => waiting.extend([(a, power), (b, power)]),
                (&Operation::Binary(Binary::Div, a, b), _) => waiting.extend([(a, power), (b, -power)]),
                (&Operation::Binary(Binary::Pow, base, exponent), _) if matches!(sum(exponent), Some((_, []))) => {
                    waiting.push((base, power * sum(exponent)?.0));
                }
                (&Operation::Unary(Unary::Powi(exponent), base), _) => {
                    waiting.push((base, f64::from(exponent) * power))
                }
                (&Operation::Unary(Unary::Sqrt, base), _) => waiting.push((base, 0.5 * power)),
                (_, Some((value, []))) if value.lo > 0.0 => constant *= value.pow(power),
                (_, Some((Interval::ZERO, &[(term, factor)]))) if factor.lo > 0.0 => {
                    constant *= factor.pow(power);
                    waiting.push((term, power));
                }
                _ => factors.terms.push((node as usize, power)),
            }
        }
        None
    }

    /// For a power of a sum of monomials in several nodes.
    fn mean(&mut self, slot: Slot) -> Option<Mean> {
        let (constant, factors) = self.monomial(slot)?;
        let [(base, power)] = factors[..] else { return None };
        let is_convex = (power.hi < 0.0 || power.lo >= 1.0) && self.bases[base as usize] == Some(base);
        let sum = self.network.sum(base).filter(|sum| is_convex && sum.constant.lo >= 0.0)?;
        let term = |&(node, coefficient): &(Slot, Interval)| {
            let (own, mut factors) = self.monomial(node)?;
            factors.iter_mut().for_each(|factor| factor.1 *= power);
            let is_usable = coefficient.lo > 0.0 && is_concave(factors.iter().map(|factor| factor.1));
            is_usable.then_some((coefficient * own, factors))
        };
        let mut terms: Vec<_> = sum.terms.iter().map(term).collect::<Option<_>>()?;
        terms.extend((sum.constant.hi > 0.0).then_some((sum.constant, Vec::new())));
        let terms = terms.into_iter().map(|(coefficient, factors)| Some((coefficient, self.operands(factors)?)));
        Some(Mean { constant, power, terms: terms.collect::<Option<_>>()? })
    }

    /// For a product of exponentials, which is convex: its logarithm, as a constant and multiples of nodes.
    fn exponential(&self, slot: Slot) -> Option<(Interval, Vec<(Slot, Interval)>)> {
        let (constant, factors) = self.monomial(slot).filter(|monomial| monomial.1.len() > 1)?;
        let logarithm = |(factor, power): (Slot, Interval)| match *self.network.operation(factor) {
            Operation::Unary(Unary::Exp, exponent) => Some((exponent, power)),
            Operation::Binary(Binary::Pow, base, exponent) => {
                let base = self.network.sum(base).filter(|base| base.terms.is_empty() && base.constant.lo > 0.0)?;
                Some((exponent, power * base.constant.ln()))
            }
            _ => None,
        };
        Some((constant.ln(), factors.into_iter().map(logarithm).collect::<Option<_>>()?))
    }

    /// For the root of a sum of squares: its constant, and what is squared in each term with the term's weight.
    fn norm(&self, slot: Slot) -> Option<(Interval, Vec<(Slot, Interval)>)> {
        let operand = match *self.network.operation(slot) {
            Operation::Unary(Unary::Sqrt, operand) => operand,
            Operation::Binary(Binary::Hypot, a, b) => {
                return Some((Interval::ZERO, vec![(a, Interval::ONE), (b, Interval::ONE)]));
            }
            _ => return None,
        };
        let sum = self.network.sum(operand).filter(|sum| sum.constant.lo >= 0.0)?;
        let square = |&(term, weight): &(Slot, Interval)| match *self.network.operation(term) {
            Operation::Unary(Unary::Powi(2), base) if weight.lo > 0.0 => Some((base, weight)),
            _ => None,
        };
        Some((sum.constant, sum.terms.iter().map(square).collect::<Option<_>>()?))
    }
}
