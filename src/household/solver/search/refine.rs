//! Refines a diagram by an automaton: a new node is an old node together with one of the automaton's states.
//!
//! The result could be huge, so an edge is kept only if some path through it stays within a bound. On the
//! way forward, the old diagram's costs to go show many edges to be hopeless. On the way back the new costs
//! show exactly which are, and nodes that are left with the same edges are merged.

use std::mem;
use std::ops::Range;

use super::budget::{Budget, GaveUp};
use super::cost::Cost;
use super::diagram::{Diagram, Edge, Label};
use super::interner::{Interner, mixed};
use super::layers::Layers;
use crate::household::solver::rules::automaton::{Automaton, Transition};

/// The steps that a layer takes beyond those of its edges.
const LAYER_STEPS: usize = 6;
/// With the diagrams that it is made from, a new one may have this many edges, which bounds the memory.
const MOST_EDGES: usize = 2_000_000;
const DEAD: u32 = u32::MAX;

pub struct Refined {
    /// It is none if no path is within the bound.
    pub diagram: Option<Diagram>,
    /// No path that was dropped is cheaper than this.
    pub least_dropped: Cost,
}

/// The forward pass's result, and scratch space that serves one refinement after another.
#[derive(Default)]
pub struct Refiner {
    /// Here nodes are numbered from the source. Each has the cost of its cheapest path from there.
    so_far: Vec<Cost>,
    edges: Vec<Edge>,
    edge_ends: Vec<u32>,
    layer_ends: Vec<usize>,
    /// The nodes of the layer being read and of the next: an old node, and the number of a state.
    nodes: Interner,
    next_nodes: Interner,
    states: Interner,
    next_states: Interner,
    /// Where the `ways` of each state and label of this layer are, once they have been asked for.
    known: Vec<Option<Range<u32>>>,
    ways: Vec<Way>,
    transitions: Vec<Transition>,
    renumbered: Vec<u32>,
    bound: Cost,
    least_dropped: Cost,
    /// How many edges the diagrams that are being kept have.
    pub edges_kept: usize,
}

/// What is being refined, and by what.
type Task<'a> = (&'a Diagram, &'a dyn Automaton);

/// A [`Transition`] with its state numbered and its outlook added.
#[derive(Clone, Copy)]
struct Way {
    state: u32,
    cost: Cost,
    outlook: Cost,
}

impl Refiner {
    pub fn refine(
        &mut self,
        layers: &Layers,
        task: Task,
        bound: Cost,
        budget: &mut Budget,
    ) -> Result<Refined, GaveUp> {
        (self.bound, self.least_dropped) = (bound, Cost::ANYTHING);
        self.enter(task, budget)?;
        for index in 0..layers.pieces.len() {
            if self.nodes.keys.is_empty() {
                return Ok(Refined { diagram: None, least_dropped: self.least_dropped });
            }
            self.read_piece(task, index, budget)?;
        }
        self.leave(task, budget)?;
        budget.spend(self.edges.len() / 2)?;
        let diagram = self.sweep_back();
        Ok(Refined { diagram, least_dropped: self.least_dropped })
    }

    fn enter(&mut self, (diagram, automaton): Task, budget: &mut Budget) -> Result<(), GaveUp> {
        self.edges.clear();
        self.so_far.splice(.., [Cost::FREE]);
        self.edge_ends.splice(.., [0]);
        self.layer_ends.splice(.., [0, 1]);
        self.next_nodes.clear();
        self.next_states.clear();
        for edge in diagram.edges(diagram.source()) {
            let entries = automaton.enter(edge.label);
            self.spend(entries.len(), budget)?;
            for (label, state) in entries {
                let state = self.next_states.number(state) as u32;
                self.link(edge.to, label, edge.cost, state, [Cost::FREE, diagram.to_go(edge.to)]);
            }
        }
        self.edge_ends.push(self.edges.len() as u32);
        self.end_layer();
        Ok(())
    }

    fn read_piece(
        &mut self,
        (diagram, automaton): Task,
        index: usize,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        self.known.clear();
        self.known.resize(self.states.keys.len() * Label::PER_PIECE, None);
        self.ways.clear();
        let (first, mut tried) = (self.so_far.len() - self.nodes.keys.len(), LAYER_STEPS);
        for node in 0..self.nodes.keys.len() {
            let ((old, state), so_far) = (unpack(self.nodes.keys[node]), self.so_far[first + node]);
            for edge in diagram.edges(old) {
                let to_go = diagram.to_go(edge.to);
                for number in self.ways_for(automaton, index, state, edge.label) {
                    let Way { state, cost, outlook } = self.ways[number as usize];
                    let cost = edge.cost + cost;
                    self.link(edge.to, edge.label, cost, state, [so_far + cost, to_go + outlook]);
                    tried += 1;
                }
            }
            self.edge_ends.push(self.edges.len() as u32);
            // One layer can be large enough to spend the whole budget.
            if tried > 1 << 16 {
                self.spend(mem::take(&mut tried), budget)?;
            }
        }
        self.end_layer();
        self.spend(tried + self.ways.len(), budget)
    }

    fn leave(&mut self, (diagram, automaton): Task, budget: &mut Budget) -> Result<(), GaveUp> {
        let first = self.so_far.len() - self.nodes.keys.len();
        for node in 0..self.nodes.keys.len() {
            let (old, state) = unpack(self.nodes.keys[node]);
            for edge in diagram.edges(old) {
                if let Some(label) = automaton.leave(edge.label, self.states.keys[state as usize]) {
                    self.link(edge.to, label, edge.cost, 0, [self.so_far[first + node], Cost::FREE]);
                }
            }
            self.edge_ends.push(self.edges.len() as u32);
            budget.spend(diagram.edges(old).len())?;
        }
        self.end_layer();
        Ok(())
    }

    #[inline]
    fn ways_for(&mut self, automaton: &dyn Automaton, index: usize, state: u32, label: Label) -> Range<u32> {
        self.known[state as usize * Label::PER_PIECE + label.0 as usize]
            .get_or_insert_with(|| {
                let (first, state) = (self.ways.len() as u32, self.states.keys[state as usize]);
                automaton.read(index, state, label.on_duty(), &mut self.transitions);
                for Transition { state, cost } in self.transitions.drain(..) {
                    let outlook = automaton.outlook(index, state);
                    self.ways.push(Way { state: self.next_states.number(state) as u32, cost, outlook });
                }
                first..self.ways.len() as u32
            })
            .clone()
    }

    /// Adds an edge to the `old` node in `state`, if it is within the bound. The edge comes in its parts, because
    /// copying a whole one just after changing a field stalls the processor.
    #[inline(always)]
    fn link(&mut self, old: u32, label: Label, cost: Cost, state: u32, [so_far, to_go]: [Cost; 2]) {
        if !self.is_within_bound(so_far + to_go) {
            return;
        }
        let next_layer = self.so_far.len() - self.next_nodes.keys.len();
        let to = next_layer + self.next_nodes.number(u64::from(old) << 32 | u64::from(state));
        match self.so_far.get_mut(to) {
            Some(known) => *known = so_far.min(*known),
            None => self.so_far.push(so_far),
        }
        self.edges.push(Edge { cost, to: to as u32, label });
    }

    #[inline]
    fn is_within_bound(&mut self, cost: Cost) -> bool {
        if cost > self.bound {
            self.least_dropped = self.least_dropped.min(cost);
        }
        cost <= self.bound
    }

    fn spend(&self, steps: usize, budget: &mut Budget) -> Result<(), GaveUp> {
        if self.edges_kept + self.edges.len() > MOST_EDGES { Err(GaveUp) } else { budget.spend(steps) }
    }

    fn end_layer(&mut self) {
        self.layer_ends.push(self.so_far.len());
        mem::swap(&mut self.nodes, &mut self.next_nodes);
        mem::swap(&mut self.states, &mut self.next_states);
        self.next_nodes.clear();
        self.next_states.clear();
    }

    fn sweep_back(&mut self) -> Option<Diagram> {
        let (mut diagram, mut live) =
            (Diagram::with_room(self.so_far.len(), self.edges.len()), Vec::<Edge>::new());

        // The node that each distinct hash of edges was first seen on.
        let mut by_hash = Vec::new();
        self.renumbered.clear();
        self.renumbered.resize(self.so_far.len(), Diagram::SINK);
        for layer in (0..self.layer_ends.len() - 2).rev() {
            self.nodes.clear();
            by_hash.clear();
            for node in self.layer_ends[layer]..self.layer_ends[layer + 1] {
                let (mut to_go, mut hash) = (Cost::ANYTHING, 0);
                live.clear();
                for number in self.edge_ends[node]..self.edge_ends[node + 1] {
                    let edge = self.edges[number as usize];
                    let edge = Edge { to: self.renumbered[edge.to as usize], ..edge };
                    if edge.to == DEAD {
                        continue;
                    }
                    let cost = edge.cost + diagram.to_go(edge.to);
                    if self.is_within_bound(self.so_far[node] + cost) && live.last() != Some(&edge) {
                        to_go = to_go.min(cost);
                        hash = mixed(
                            hash ^ edge.cost.folded() ^ (u64::from(edge.to) << 3) ^ u64::from(edge.label.0),
                        );
                        live.push(edge);
                    }
                }
                self.renumbered[node] = match (!live.is_empty()).then(|| by_hash.get(self.nodes.number(hash)))
                {
                    None => DEAD,
                    Some(Some(&twin)) if diagram.edges(twin) == live => twin,
                    Some(Some(_)) => diagram.add_node(&live, to_go),
                    Some(None) => {
                        by_hash.push(diagram.add_node(&live, to_go));
                        diagram.source()
                    }
                };
            }
            if by_hash.is_empty() {
                return None;
            }
            diagram.end_layer();
        }
        Some(diagram)
    }
}

fn unpack(node: u64) -> (u32, u32) {
    ((node >> 32) as u32, node as u32)
}
