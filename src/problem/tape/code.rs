//! The instructions of a tape, and their compilation from a graph.

use std::ops::Range;

use crate::budget;
use crate::expr::Regularity;
use crate::expr::graph::{Node, NodeId, Walker};
use crate::expr::model::Model;
use crate::interval::{Binary, Interval, Unary};

/// A place for one value. Constants come first, then variables, then the result of each instruction.
pub(super) type Slot = u32;

/// The commonest operators have their own variants, so that they cost one branch.
#[derive(Clone, Copy, Debug)]
pub(super) enum Operation {
    Add,
    Sub,
    Mul,
    Square,
    Unary(Unary),
    Binary(Binary),
    /// The operands are the two branches.
    Choice {
        test: Slot,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub operation: Operation,
    /// An operation of one operand has it twice.
    pub operands: [Slot; 2],
    pub result: Slot,
}

/// One function.
#[derive(Debug)]
pub(super) struct Row {
    pub result: Slot,
    /// Whether its constant subexpressions are surely defined.
    pub constants: Regularity,
    pub has_choice: bool,
    /// This function and those before it need just this many of the first instructions.
    pub instructions_so_far: usize,
    steps: Range<usize>,
    columns: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Code {
    pub constants: Vec<Interval>,
    /// Whether each of those is surely defined.
    pub defined: Vec<Regularity>,
    pub variables: usize,
    pub instructions: Vec<Instruction>,
    pub rows: Vec<Row>,
    /// Row after row, the numbers of the instructions it needs.
    steps: Vec<u32>,
    /// Row after row, the variables it depends on.
    columns: Vec<u32>,
}

impl Code {
    pub fn compile(model: &Model) -> Self {
        model.graph.reserve_copy();
        let graph = &model.graph;
        let mut code = Self { variables: model.variables.len(), ..Self::default() };
        let mut slots: Vec<Option<Slot>> = Vec::with_capacity(graph.nodes().len());
        for &node in graph.nodes() {
            budget::spend(1);
            let folded = graph.fold(node, |operand| {
                slots[operand.index()].map(|slot| (code.constants[slot as usize], code.defined[slot as usize]))
            });
            slots.push(folded.map(|(value, regularity)| {
                code.constants.push(value);
                code.defined.push(regularity);
                code.constants.len() as Slot - 1
            }));
        }

        let mut walker = Walker::new(graph);
        for function in model.functions() {
            let (first_step, first_column) = (code.steps.len(), code.columns.len());
            let (mut constants, mut has_choice, first_variable) = (Regularity::Regular, false, code.first_variable());
            let is_constant = |id: NodeId| slots[id.index()].is_some_and(|slot| (slot as usize) < first_variable);
            for &id in walker.subexpressions(function, is_constant) {
                let slot = slots[id.index()].unwrap_or_else(|| code.place(graph.node(id), &slots));
                slots[id.index()] = Some(slot);
                has_choice |= matches!(graph.node(id), Node::Choice(..));
                match slot as usize {
                    slot if slot < code.first_variable() => constants &= code.defined[slot],
                    slot if slot < code.first_result() => code.columns.push((slot - code.first_variable()) as u32),
                    slot => code.steps.push((slot - code.first_result()) as u32),
                }
            }
            code.columns[first_column..].sort_unstable();
            code.rows.push(Row {
                result: slots[function.index()].expect("a function is among its own subexpressions"),
                constants,
                has_choice,
                instructions_so_far: code.instructions.len(),
                steps: first_step..code.steps.len(),
                columns: first_column..code.columns.len(),
            });
        }
        code
    }

    /// Gives a slot to a node that is not constant, and whose operands have theirs.
    fn place(&mut self, node: Node, slots: &[Option<Slot>]) -> Slot {
        let slot = |id: NodeId| slots[id.index()].expect("operands come first");
        let (operation, operands) = match node {
            Node::Constant(_) => unreachable!("constants are folded"),
            Node::Variable(index) => return self.first_variable() as Slot + index,
            Node::Unary(Unary::Powi(2), x) => (Operation::Square, [x, x]),
            Node::Unary(operator, x) => (Operation::Unary(operator), [x, x]),
            Node::Binary(Binary::Add, a, b) => (Operation::Add, [a, b]),
            Node::Binary(Binary::Sub, a, b) => (Operation::Sub, [a, b]),
            Node::Binary(Binary::Mul, a, b) => (Operation::Mul, [a, b]),
            Node::Binary(operator, a, b) => (Operation::Binary(operator), [a, b]),
            Node::Choice(test, below, above) => (Operation::Choice { test: slot(test) }, [below, above]),
        };
        let result = self.slots() as Slot;
        self.instructions.push(Instruction { operation, operands: operands.map(slot), result });
        result
    }

    pub fn first_variable(&self) -> usize {
        self.constants.len()
    }

    pub fn first_result(&self) -> usize {
        self.constants.len() + self.variables
    }

    pub fn slots(&self) -> usize {
        self.first_result() + self.instructions.len()
    }

    /// The instructions of one function, in an order in which they can run.
    pub fn steps(&self, row: usize) -> impl DoubleEndedIterator<Item = &Instruction> + ExactSizeIterator {
        self.numbered(self.step_numbers(row))
    }

    pub fn step_numbers(&self, row: usize) -> &[u32] {
        &self.steps[self.rows[row].steps.clone()]
    }

    pub fn numbered(&self, steps: &[u32]) -> impl DoubleEndedIterator<Item = &Instruction> + ExactSizeIterator {
        steps.iter().map(|&step| &self.instructions[step as usize])
    }

    pub fn columns(&self, row: usize) -> impl Iterator<Item = usize> {
        self.columns[self.rows[row].columns.clone()].iter().map(|&column| column as usize)
    }

    pub fn place_of_column(&self, row: usize, column: u32) -> Option<usize> {
        self.columns[self.rows[row].columns.clone()].binary_search(&column).ok()
    }

    /// Zeroes what a sweep over one function accumulates into.
    pub fn clear(&self, row: usize, by_slot: &mut [Interval]) {
        self.columns(row).for_each(|column| by_slot[self.first_variable() + column] = Interval::ZERO);
        self.steps(row).for_each(|instruction| by_slot[instruction.result as usize] = Interval::ZERO);
    }
}
