//! Full, mixed and single bisection: which variables of a box the ALIAS solvers split, and the children that gives.

use super::rules::{Rule, Selector, widest};
use crate::classic::evaluator::{Evaluator, Method};
use crate::error::{Error, ErrorKind, Fault, Result};
use crate::interval::Interval;
use crate::options::Options;
use crate::problem::System;

const MOST_FULLY_SPLIT: usize = 10;
/// Mixed bisection of more variables than this would make millions of children from each box.
const MOST_SPLIT: usize = 20;

/// How many intervals bisection keeps with each box: the turn of round robin, then perhaps the slopes of the smear
/// rules. All start empty.
pub(crate) fn kept_length(method: Method, options: &Options, variables: usize) -> usize {
    1 + if method != Method::General && options.ALIAS_Store_Gradient.get() != 0 { variables } else { 0 }
}

pub(crate) struct Splitter {
    pub selector: Selector,
    /// The variables being split, in increasing order, with their halves.
    chosen: Vec<(usize, [Interval; 2])>,
    marks: Vec<i32>,
    /// The variables that the options name, in increasing order.
    named: Vec<usize>,
    scores: Vec<(usize, f64)>,
    /// The choices by look-ahead since the widest variable was last split.
    look_aheads: i32,
    /// What round robin last left in `ALIAS_Round_Robin`.
    published_turn: i32,
}

/// Checks the fields that bisection reads.
pub(crate) fn check_options(method: Method, options: &Options, variables: usize) -> Result<()> {
    let (rule, mixed) = (Rule::of(method, options)?, options.ALIAS_Mixed_Bisection.get() as usize);
    if mixed > variables {
        return Err(
            Fault::Size.because(format!("ALIAS_Mixed_Bisection is {mixed}, but there are {variables} variables"))
        );
    }
    if mixed > 0 && options.ALIAS_Guide_Bisection.get() != 0 {
        options.check_array("ALIAS_Bisecting_Table", variables * variables)?;
    }
    if mixed == 0 && options.Single_Bisection.get() == 0 {
        return check_full(variables);
    }
    if mixed > 1 { check_count(mixed) } else { rule.check_options(options, variables) }
}

fn check_full(variables: usize) -> Result<()> {
    if variables <= MOST_FULLY_SPLIT {
        return Ok(());
    }
    let message = format!("full bisection allows {MOST_FULLY_SPLIT} variables, not {variables}: set Single_Bisection");
    Err(Fault::FullBisection.because(message))
}

fn check_count(count: usize) -> Result<()> {
    if count <= MOST_SPLIT {
        return Ok(());
    }
    Err(Error::new(ErrorKind::TooLarge, format!("mixed bisection splits at most {MOST_SPLIT} variables, not {count}")))
}

impl Splitter {
    pub fn new(evaluator: &Evaluator, epsilon: f64) -> Result<Self> {
        let (selector, marks) = (Selector::new(evaluator, epsilon)?, vec![0; evaluator.system.variables()]);
        Ok(Self {
            selector,
            chosen: Vec::new(),
            marks,
            named: Vec::new(),
            scores: Vec::new(),
            look_aheads: 0,
            published_turn: 0,
        })
    }

    /// Chooses the variables to split and returns the number of children. Look-ahead may narrow `x` first.
    /// `kept` is what was stored with the box for bisection, and goes on to its children.
    #[inline]
    pub fn split(&mut self, evaluator: &mut Evaluator, x: &mut [Interval], kept: &mut [Interval]) -> Result<usize> {
        let options = evaluator.options;
        self.named.clear();
        options.ALIAS_In_Bisection.set(1);
        let named = self.name(evaluator, x, kept);
        options.ALIAS_In_Bisection.set(0);
        named?;
        self.chosen.drain(..).for_each(|(index, _)| self.marks[index] = 0);
        for &index in self.named.iter().filter(|&&index| x[index].is_splittable()) {
            self.marks[index] = 1;
            self.chosen.push((index, x[index].halves()));
        }
        check_count(self.chosen.len())?;
        options.ALIAS_Bisection.set(&self.marks)?;
        Ok(1 << self.chosen.len())
    }

    /// Turns a copy of the box last split into one of its children. Lower halves come first, and the first
    /// variable alternates fastest.
    #[inline]
    pub fn make_child(&self, number: usize, child: &mut [Interval]) {
        for (bit, &(index, halves)) in self.chosen.iter().enumerate() {
            child[index] = halves[(number >> bit) & 1];
        }
    }

    #[inline]
    fn name(&mut self, evaluator: &mut Evaluator, x: &mut [Interval], kept: &mut [Interval]) -> Result<()> {
        let options = evaluator.options;
        let (rule, mixed) = (Rule::of(evaluator.method, options)?, options.ALIAS_Mixed_Bisection.get().max(0) as usize);
        if mixed == 0 && options.Single_Bisection.get() == 0 {
            self.named.extend(0..x.len());
            return check_full(x.len());
        }
        if mixed > 1 {
            self.rank(rule, evaluator, x, &kept[1..])?;
            self.scores.truncate(mixed);
        } else {
            let variable = self.choose_one(rule, evaluator, x, kept)?;
            self.scores.clear();
            self.scores.push((variable, 0.0));
        }
        options.ALIAS_Selected_For_Bisection.set(self.scores[0].0 as i32 + 1);
        for &(index, _) in &self.scores {
            self.named.push(index);
            if mixed > 0 && options.ALIAS_Guide_Bisection.get() != 0 {
                let is_guided = |other: &usize| options.ALIAS_Bisecting_Table.get(index * x.len() + other) == Some(1);
                self.named.extend((0..x.len()).filter(is_guided));
            }
        }
        if mixed > 0 {
            self.named.sort_unstable();
            self.named.dedup();
        }
        Ok(())
    }

    #[inline]
    fn choose_one(
        &mut self,
        rule: Rule,
        evaluator: &mut Evaluator,
        x: &mut [Interval],
        kept: &mut [Interval],
    ) -> Result<usize> {
        if rule == Rule::RoundRobin {
            return self.take_turn(evaluator, x, &mut kept[0]);
        }
        if !matches!(rule, Rule::LookAhead | Rule::LookAheadSimplified) {
            return self.selector.select(rule, evaluator, x, &kept[1..]);
        }
        if (1..=self.look_aheads).contains(&evaluator.options.ALIAS_RANDG.get()) {
            self.look_aheads = 0;
            return Ok(widest(x));
        }
        self.look_aheads = self.look_aheads.saturating_add(1);
        self.selector.narrow_ahead(evaluator, x, rule)
    }

    /// A box goes on from the variable after the one that made it, unless the user has set the field. With one turn
    /// for all boxes, dead ends keep coming after the same variables, and the others are split for ever.
    fn take_turn(&mut self, evaluator: &mut Evaluator, x: &[Interval], turn: &mut Interval) -> Result<usize> {
        let field = &evaluator.options.ALIAS_Round_Robin;
        if field.get() == self.published_turn && turn.is_point() {
            field.set(turn.lo as i32);
        }
        let variable = self.selector.select(Rule::RoundRobin, evaluator, x, &[])?;
        (self.published_turn, *turn) = (field.get(), Interval::point(field.get().into()));
        Ok(variable)
    }

    /// Sorts the variables for mixed bisection: by smear under the smear rules, otherwise by width.
    fn rank(&mut self, rule: Rule, evaluator: &mut Evaluator, x: &[Interval], kept: &[Interval]) -> Result<()> {
        self.scores.clear();
        if matches!(rule, Rule::Smear | Rule::BoundedSmear) {
            self.selector.load_slopes(evaluator, x, kept)?;
            self.scores.extend(self.selector.smears(rule, evaluator.options, x));
        }
        if self.scores.is_empty() {
            self.scores.extend(x.iter().map(|range| range.splittable_width()).enumerate());
        }
        self.scores.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        Ok(())
    }
}
