//! A map from ids that is free to clone, for analyses that fork at each branch and merge after it.
//!
//! It is a Patricia tree whose clones share their nodes. A merge skips what both sides share, so it
//! costs what the branches have changed, and not what is known.

use std::marker::PhantomData;
use std::rc::Rc;

use crate::Id;

pub struct IdMap<T, V>(Tree<V>, PhantomData<Id<T>>);

pub type IdSet<T> = IdMap<T, ()>;

type Tree<V> = Option<Rc<Node<V>>>;

#[derive(Clone)]
enum Node<V> {
    Leaf(u32, V),
    /// All of its keys start with `prefix`, and the next `bit` picks a side.
    Fork {
        prefix: u32,
        bit: u32,
        sides: [Rc<Node<V>>; 2],
    },
}

impl<T, V> Default for IdMap<T, V> {
    fn default() -> Self {
        IdMap(None, PhantomData)
    }
}

impl<T, V> Clone for IdMap<T, V> {
    fn clone(&self) -> Self {
        IdMap(self.0.clone(), PhantomData)
    }
}

impl<T, V: Clone> IdMap<T, V> {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn get(&self, id: Id<T>) -> Option<&V> {
        let (mut node, key) = (self.0.as_ref()?, id.index() as u32);
        loop {
            match &**node {
                Node::Leaf(found, value) => return (*found == key).then_some(value),
                Node::Fork { bit, sides, .. } => node = &sides[side(key, *bit)],
            }
        }
    }

    pub fn contains(&self, id: Id<T>) -> bool {
        self.get(id).is_some()
    }

    pub fn first(&self) -> Option<Id<T>> {
        let mut node = self.0.as_ref()?;
        while let Node::Fork { sides, .. } = &**node {
            node = &sides[0];
        }
        Some(Id::at(node.prefix()))
    }

    pub fn insert(&mut self, id: Id<T>, value: V) {
        let leaf = Rc::new(Node::Leaf(id.index() as u32, value));
        match &mut self.0 {
            Some(root) => insert(root, leaf),
            None => self.0 = Some(leaf),
        }
    }

    pub fn remove(&mut self, id: Id<T>) -> Option<V> {
        let value = self.get(id)?.clone();
        self.0 = without(self.0.as_ref()?, id.index() as u32);
        Some(value)
    }

    /// Keeps the ids that both have, with the value that `merge` gives, if it gives one. It must
    /// give a value as it is when that meets itself.
    pub fn meet(&mut self, other: &Self, merge: impl Fn(&V, &V) -> Option<V>) {
        self.0 = self.0.as_ref().zip(other.0.as_ref()).and_then(|(a, b)| meet(a, b, &merge));
    }
}

impl<T> IdSet<T> {
    pub fn add(&mut self, id: Id<T>) {
        if !self.contains(id) {
            self.insert(id, ());
        }
    }

    pub fn absorb(&mut self, other: &Self) {
        self.0 = match (&self.0, &other.0) {
            (Some(a), Some(b)) => Some(union(a, b)),
            (only, None) | (None, only) => only.clone(),
        };
    }

    pub fn common(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.meet(other, |(), ()| Some(()));
        common
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        !self.0.as_ref().zip(other.0.as_ref()).is_some_and(|(a, b)| overlap(a, b))
    }
}

impl<T> Extend<Id<T>> for IdSet<T> {
    fn extend<I: IntoIterator<Item = Id<T>>>(&mut self, ids: I) {
        ids.into_iter().for_each(|id| self.add(id));
    }
}

impl<T> FromIterator<Id<T>> for IdSet<T> {
    fn from_iter<I: IntoIterator<Item = Id<T>>>(ids: I) -> Self {
        let mut set = Self::default();
        set.extend(ids);
        set
    }
}

fn side(key: u32, bit: u32) -> usize {
    usize::from(key & bit != 0)
}

fn above(key: u32, bit: u32) -> u32 {
    key & !(bit | (bit - 1))
}

/// How the keys of two nodes lie.
enum Relation<'a, V> {
    SameLeaf(&'a V, &'a V),
    SameFork(&'a [Rc<Node<V>>; 2], &'a [Rc<Node<V>>; 2]),
    /// All of the second belong on this side of the first.
    Holds(&'a [Rc<Node<V>>; 2], usize),
    IsHeld(&'a [Rc<Node<V>>; 2], usize),
    Apart,
}

impl<V> Node<V> {
    fn prefix(&self) -> u32 {
        let (Node::Leaf(prefix, _) | Node::Fork { prefix, .. }) = self;
        *prefix
    }

    fn bit(&self) -> u32 {
        if let Node::Fork { bit, .. } = self { *bit } else { 0 }
    }

    fn holds(&self, other: &Node<V>) -> bool {
        self.bit() > other.bit() && above(other.prefix(), self.bit()) == self.prefix()
    }

    fn relation<'a>(&'a self, other: &'a Node<V>) -> Relation<'a, V> {
        let is_same = (self.prefix(), self.bit()) == (other.prefix(), other.bit());
        match (self, other) {
            (Node::Leaf(_, a), Node::Leaf(_, b)) if is_same => Relation::SameLeaf(a, b),
            (Node::Fork { sides: a, .. }, Node::Fork { sides: b, .. }) if is_same => {
                Relation::SameFork(a, b)
            }
            (Node::Fork { bit, sides, .. }, _) if self.holds(other) => {
                Relation::Holds(sides, side(other.prefix(), *bit))
            }
            (_, Node::Fork { bit, sides, .. }) if other.holds(self) => {
                Relation::IsHeld(sides, side(self.prefix(), *bit))
            }
            _ => Relation::Apart,
        }
    }
}

/// Of two nodes that lie apart.
fn fork<V>(a: Rc<Node<V>>, b: Rc<Node<V>>) -> Rc<Node<V>> {
    let bit = 1 << (a.prefix() ^ b.prefix()).ilog2();
    let prefix = above(a.prefix(), bit);
    let sides = if side(a.prefix(), bit) == 0 { [a, b] } else { [b, a] };
    Rc::new(Node::Fork { prefix, bit, sides })
}

/// As [`fork`], but one of `known` if that has just these sides, so that sharing lasts.
fn fork_like<V>(known: [&Rc<Node<V>>; 2], low: Rc<Node<V>>, high: Rc<Node<V>>) -> Rc<Node<V>> {
    let has_them = |node: &&Rc<Node<V>>| match &***node {
        Node::Fork { sides, .. } => Rc::ptr_eq(&sides[0], &low) && Rc::ptr_eq(&sides[1], &high),
        Node::Leaf(..) => false,
    };
    known.into_iter().find(has_them).cloned().unwrap_or_else(|| fork(low, high))
}

fn insert<V: Clone>(node: &mut Rc<Node<V>>, leaf: Rc<Node<V>>) {
    match node.relation(&leaf) {
        Relation::SameLeaf(..) => *node = leaf,
        Relation::Holds(_, at) => {
            if let Node::Fork { sides, .. } = Rc::make_mut(node) {
                insert(&mut sides[at], leaf);
            }
        }
        _ => *node = fork(node.clone(), leaf),
    }
}

/// For a key that is there.
fn without<V>(node: &Node<V>, key: u32) -> Tree<V> {
    let Node::Fork { bit, sides, .. } = node else { return None };
    let at = side(key, *bit);
    let other = sides[1 - at].clone();
    Some(match without(&sides[at], key) {
        Some(rest) => fork(rest, other),
        None => other,
    })
}

fn union(a: &Rc<Node<()>>, b: &Rc<Node<()>>) -> Rc<Node<()>> {
    match a.relation(b) {
        _ if Rc::ptr_eq(a, b) => a.clone(),
        Relation::SameLeaf(..) => a.clone(),
        Relation::SameFork(x, y) => fork_like([a, b], union(&x[0], &y[0]), union(&x[1], &y[1])),
        Relation::Holds([low, high], 0) => fork_like([a, b], union(low, b), high.clone()),
        Relation::Holds([low, high], _) => fork_like([a, b], low.clone(), union(high, b)),
        Relation::IsHeld(..) => union(b, a),
        Relation::Apart => fork(a.clone(), b.clone()),
    }
}

fn meet<V>(a: &Rc<Node<V>>, b: &Rc<Node<V>>, merge: &impl Fn(&V, &V) -> Option<V>) -> Tree<V> {
    match a.relation(b) {
        _ if Rc::ptr_eq(a, b) => Some(a.clone()),
        Relation::SameLeaf(x, y) => Some(Rc::new(Node::Leaf(a.prefix(), merge(x, y)?))),
        Relation::SameFork(x, y) => match (meet(&x[0], &y[0], merge), meet(&x[1], &y[1], merge)) {
            (Some(low), Some(high)) => Some(fork_like([a, b], low, high)),
            (low, high) => low.or(high),
        },
        Relation::Holds(sides, at) => meet(&sides[at], b, merge),
        Relation::IsHeld(sides, at) => meet(a, &sides[at], merge),
        Relation::Apart => None,
    }
}

fn overlap<V>(a: &Node<V>, b: &Node<V>) -> bool {
    match a.relation(b) {
        Relation::SameLeaf(..) => true,
        Relation::SameFork(x, y) => overlap(&x[0], &y[0]) || overlap(&x[1], &y[1]),
        Relation::Holds(sides, at) => overlap(&sides[at], b),
        Relation::IsHeld(sides, at) => overlap(a, &sides[at]),
        Relation::Apart => false,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    const KEYS: u32 = 70;

    #[test]
    fn sets_that_share_nodes_behave_as_separate_ones() {
        let mut state = 1_u32;
        let mut below = |limit: u32| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 16) % limit
        };
        let mut sets = vec![(IdSet::<()>::default(), BTreeSet::new()); 4];
        for _ in 0..5_000 {
            let (other, others_model) = sets[below(4) as usize].clone();
            let (set, model) = &mut sets[below(4) as usize];
            let id = Id::at(below(KEYS));
            assert_eq!(set.is_disjoint(&other), model.is_disjoint(&others_model));
            match below(12) {
                0 => (*set, *model) = (other, others_model),
                1 => (*set, *model) = (set.common(&other), &*model & &others_model),
                2 => {
                    set.absorb(&other);
                    model.extend(others_model);
                }
                3..=7 => assert_eq!(set.remove(id).is_some(), model.remove(&id)),
                _ => {
                    set.add(id);
                    model.insert(id);
                }
            }
            for (set, model) in &sets {
                assert_eq!(set.first(), model.first().copied());
                assert!((0..KEYS).map(Id::at).all(|id| set.contains(id) == model.contains(&id)));
            }
        }
    }

    #[test]
    fn a_meeting_merges_the_values_of_both_branches() {
        let mut before = IdMap::<(), u32>::default();
        (0..4).for_each(|key| before.insert(Id::at(key), key));
        let (mut then, mut otherwise) = (before.clone(), before);
        then.insert(Id::at(1), 10);
        otherwise.remove(Id::at(2));
        then.meet(&otherwise, |a, b| Some(*a.max(b)));
        let values = Vec::from_iter((0..4).map(|key| then.get(Id::at(key)).copied()));
        assert_eq!(values, [Some(0), Some(10), None, Some(3)]);
    }
}
