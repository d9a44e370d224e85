//! Expressions as written, with equal subexpressions stored once.
//!
//! Nothing is simplified here: `x/x` keeps its hole at 0. One node is one real function, so two
//! constants share a node only when they are the same real, not when their enclosures are equal.

use rustc_hash::FxHashMap;

use crate::interval::{Binary, Interval, Unary};

/// A node's place in its graph. Operands always come before the nodes that use them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// One real, known to lie in the graph's constant of this number. Parameters are constants too.
    Constant(u32),
    Variable(u32),
    Unary(Unary, NodeId),
    Binary(Binary, NodeId, NodeId),
    /// The second operand where the first is at most 0, otherwise the third. Defined where all three are.
    Choice(NodeId, NodeId, NodeId),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = NodeId> {
        match self {
            Self::Constant(_) | Self::Variable(_) => [None; 3],
            Self::Unary(_, operand) => [Some(operand), None, None],
            Self::Binary(_, left, right) => [Some(left), Some(right), None],
            Self::Choice(test, below, above) => [Some(test), Some(below), Some(above)],
        }
        .into_iter()
        .flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    constants: Vec<Interval>,
    shared: FxHashMap<Node, NodeId>,
    exact: FxHashMap<u64, NodeId>,
}

impl Graph {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn constant_value(&self, number: u32) -> Interval {
        self.constants[number as usize]
    }

    /// Changes the value of a node made by `enclosed`.
    pub fn set_constant(&mut self, id: NodeId, value: Interval) {
        if let Node::Constant(number) = self.node(id) {
            self.constants[number as usize] = value;
        }
    }

    /// The node for a double.
    pub fn exact(&mut self, value: f64) -> NodeId {
        let key = (value + 0.0).to_bits();
        if let Some(&id) = self.exact.get(&key) {
            return id;
        }
        let id = self.enclosed(Interval::point(value));
        self.exact.insert(key, id);
        id
    }

    /// A new node for some real in `value`, distinct from every other.
    pub fn enclosed(&mut self, value: Interval) -> NodeId {
        self.constants.push(value);
        self.add(Node::Constant(self.constants.len() as u32 - 1))
    }

    pub fn variable(&mut self, index: usize) -> NodeId {
        self.add(Node::Variable(index as u32))
    }

    pub fn unary(&mut self, operator: Unary, operand: NodeId) -> NodeId {
        self.add(Node::Unary(operator, operand))
    }

    pub fn binary(&mut self, operator: Binary, left: NodeId, right: NodeId) -> NodeId {
        self.add(Node::Binary(operator, left, right))
    }

    pub fn choice(&mut self, test: NodeId, below: NodeId, above: NodeId) -> NodeId {
        self.add(Node::Choice(test, below, above))
    }

    fn add(&mut self, node: Node) -> NodeId {
        *self.shared.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            NodeId(self.nodes.len() as u32 - 1)
        })
    }
}
