//! What running a piece of code can read, write and show, calls included.

use mochi_ir::{
    Builtin, Effect, Expr, ExprKind, FuncId, Handle, IdSet, Node, Program, Stmt, StmtKind, Type,
    Types, VarId, Variable, walk_block,
};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

pub(crate) type Variables = IdSet<Variable>;

#[derive(Clone, Default)]
pub(crate) struct Footprint {
    /// Every variable that it names, written ones too.
    pub(crate) reads: Variables,
    pub(crate) writes: Variables,
    /// Those of `writes` that may change in more than their elements and fields.
    pub(crate) resizes: Variables,
    pub(crate) io: bool,
    /// It uses agents, events or tasks, or waits. A target with threads keeps all that on one.
    confined: bool,
}

impl Footprint {
    pub(crate) fn absorb(&mut self, other: &Footprint) {
        self.reads.absorb(&other.reads);
        self.writes.absorb(&other.writes);
        self.resizes.absorb(&other.resizes);
        self.io |= other.io;
        self.confined |= other.confined;
    }

    pub(crate) fn is_observable(&self) -> bool {
        self.io || !self.writes.is_empty()
    }

    pub(crate) fn disturbs(&self, reader: &Footprint) -> bool {
        !self.writes.is_disjoint(&reader.reads)
    }

    fn uses(&self, state: &Variables) -> bool {
        self.confined || !self.reads.is_disjoint(state)
    }

    /// Takes in what a node does by itself, and gives what it calls.
    fn note(&mut self, node: Node) -> Option<Callee> {
        match (node.stmt_kind(), node.expr_kind()) {
            _ if let Some(place) = node.written() => self.note_write(place),
            (Some(StmtKind::Raise(_)), _) => self.io = true,
            (_, Some(ExprKind::Var(var))) => self.reads.add(*var),
            (_, Some(ExprKind::Call(id, _))) => return Some(Callee::Known(*id)),
            (_, Some(ExprKind::CallValue(..))) => return Some(Callee::AnyValue),
            (_, Some(ExprKind::Builtin(builtin, args))) => {
                let effect = builtin.entry().effect;
                self.io |= effect >= Effect::Io;
                self.confined |= effect >= Effect::Arranges;
                return match effect {
                    Effect::CallsBack => Some(Callee::AnyValue),
                    Effect::Requests if !may_call_tools(*builtin, args) => Some(Callee::Meanwhile),
                    _ => (effect >= Effect::Dispatches).then_some(Callee::AnyCode),
                };
            }
            _ => {}
        }
        None
    }

    fn note_write(&mut self, place: &Expr) {
        self.writes.extend(place.root());
        self.resizes.extend(place.as_var());
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Callee {
    Known(FuncId),
    /// Any lambda, or any function that is used as a value.
    AnyValue,
    /// Handlers, tools and other tasks, the top level's too.
    AnyCode,
    /// What runs during a request: any code if there are tasks or a host, and otherwise none.
    Meanwhile,
}

impl Callee {
    const UNKNOWN: usize = 3;

    fn index(self) -> usize {
        match self {
            Callee::AnyValue => 0,
            Callee::AnyCode => 1,
            Callee::Meanwhile => 2,
            Callee::Known(id) => id.index() + Self::UNKNOWN,
        }
    }
}

pub(crate) struct Effects {
    /// By callee, the captured variables that a call can touch.
    of_calls: Vec<Footprint>,
    /// By callee, those that it and every function that it names or contains can touch.
    of_mentions: Vec<Footprint>,
    recursive: bool,
}

impl Effects {
    pub(crate) fn new(program: &Program, main: &[Stmt]) -> Effects {
        let mut direct = vec![Footprint::default(); Callee::UNKNOWN];
        direct.extend(program.functions.iter().map(|(_, function)| Footprint {
            confined: function.waits || function.member.is_some(),
            ..Footprint::default()
        }));
        let (mut calls, mut mentions) = (Vec::new(), Vec::new());
        // `None` is the top level, which nothing calls.
        let mut pending: Vec<(Option<Callee>, &[Stmt])> = vec![(None, main)];
        while let Some((caller, body)) = pending.pop() {
            walk_block(body, &mut |node| {
                if let Some(ExprKind::Function(id) | ExprKind::Lambda(id, _)) = node.expr_kind() {
                    calls.push((Callee::AnyValue, Callee::Known(*id)));
                }
                if let Some(caller) = caller {
                    if touched(node).is_none_or(|var| program.variables[var].captured) {
                        calls.extend(
                            direct[caller.index()].note(node).map(|callee| (caller, callee)),
                        );
                    }
                    mentions.extend(mentioned(node).map(|id| (caller, Callee::Known(id))));
                }
                let inner = node.function().map(|(id, body)| (Some(Callee::Known(id)), &body[..]));
                pending.extend(inner);
                inner.is_none()
            });
        }
        let mut called = direct.clone();
        called[Callee::AnyCode.index()] = of_any_code(program);
        if program.has_tasks || program.is_library() {
            calls.push((Callee::Meanwhile, Callee::AnyCode));
        }
        let (of_calls, recursive) = close(called, &calls);
        Effects { of_calls, of_mentions: close(direct, &mentions).0, recursive }
    }

    pub(crate) fn record(&self, program: &mut Program, main: &[Stmt]) {
        program.recursive = self.recursive;
        program.values_have_io = self.of_call(Callee::AnyValue).io;
        let has_files = mochi_ir::has_files(main);
        let changes = |variable: &Variable| {
            variable.is_written() || !is_plain(&program.types, &variable.ty, has_files)
        };
        let changing = program.variables.iter().filter(|(_, it)| it.top_level && changes(it));
        let mut state: Variables = changing.map(|(var, _)| var).collect();
        for stmt in main.iter().filter(|_| has_files) {
            let StmtKind::Let(var, Some(value)) = &stmt.kind else { continue };
            let mut footprint = self.of_expr(value);
            value.walk(&mut |node| {
                mentioned(node).into_iter().for_each(|id| footprint.absorb(self.of_mention(id)));
                true
            });
            state.extend(footprint.uses(&state).then_some(*var));
        }
        for var in program.variables.ids() {
            program.variables[var].is_global_state = state.contains(var);
        }
        for id in program.functions.ids() {
            program.functions[id].has_io = self.of_call(Callee::Known(id)).io;
            program.functions[id].uses_global_state = self.of_mention(id).uses(&state);
        }
    }

    /// Adds what a function that the node names could read. It suits a walk of every node.
    pub(crate) fn note_mention(&self, node: Node, reads: &mut Variables) -> bool {
        mentioned(node).into_iter().for_each(|id| reads.absorb(&self.of_mention(id).reads));
        true
    }

    pub(crate) fn of_call(&self, callee: Callee) -> &Footprint {
        &self.of_calls[callee.index()]
    }

    pub(crate) fn of_mention(&self, id: FuncId) -> &Footprint {
        &self.of_mentions[Callee::Known(id).index()]
    }

    /// Adds what one node does, and tells whether its children run with it.
    pub(crate) fn note(&self, node: Node, footprint: &mut Footprint) -> bool {
        if let Some(callee) = footprint.note(node) {
            footprint.absorb(self.of_call(callee));
        }
        node.function().is_none()
    }

    pub(crate) fn of_expr(&self, expr: &Expr) -> Footprint {
        let mut footprint = Footprint::default();
        expr.walk(&mut |node| self.note(node, &mut footprint));
        footprint
    }

    pub(crate) fn of_block(&self, block: &[Stmt]) -> Footprint {
        let mut footprint = Footprint::default();
        walk_block(block, &mut |node| self.note(node, &mut footprint));
        footprint
    }
}

fn may_call_tools(builtin: Builtin, args: &[Expr]) -> bool {
    builtin == Builtin::Arriving
        || builtin.given_options(args).iter().any(|(name, _)| name == "tools")
}

fn of_any_code(program: &Program) -> Footprint {
    let shared = || program.variables.iter().filter(|(_, variable)| variable.captured);
    let writes: Variables =
        shared().filter(|(_, it)| it.is_written()).map(|(var, _)| var).collect();
    let reads = shared().map(|(var, _)| var).collect();
    Footprint { reads, resizes: writes.clone(), writes, io: true, confined: true }
}

/// Whether a target sees at a glance that such a value is safe to share between threads. A
/// program of several files says so of each type.
fn is_plain(types: &Types, ty: &Type, is_stated: bool) -> bool {
    !types.mentions(ty, |part| match part {
        Type::Handle(Handle::Model, _) => false,
        Type::Function(_) | Type::Agent(_) | Type::Handle(..) => true,
        _ if is_stated => false,
        Type::Union(_) => true,
        Type::Record(_) => {
            types.generic(part).is_some()
                || types.parts(part).iter().any(|field| types.mentions(field, |ty| ty == part))
        }
        _ => false,
    })
}

/// The variable that a node itself reads or writes.
fn touched(node: Node) -> Option<VarId> {
    match node.expr_kind() {
        Some(ExprKind::Var(var)) => Some(*var),
        _ => node.written()?.root(),
    }
}

/// The function that a node calls, names or defines.
pub(crate) fn mentioned(node: Node) -> Option<FuncId> {
    match node.expr_kind() {
        Some(ExprKind::Call(id, _) | ExprKind::Function(id)) => Some(*id),
        _ => node.function().map(|(id, _)| id),
    }
}

/// Gives each callee the footprints of all that it reaches, and tells whether there is a cycle.
fn close(mut footprints: Vec<Footprint>, edges: &[(Callee, Callee)]) -> (Vec<Footprint>, bool) {
    let mut graph = DiGraph::<(), ()>::new();
    footprints.iter().for_each(|_| _ = graph.add_node(()));
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), ());
    }
    let mut has_cycle = false;
    // Callees come before their callers.
    for component in kosaraju_scc(&graph) {
        let mut total = Footprint::default();
        for &member in &component {
            total.absorb(&footprints[member.index()]);
            for callee in graph.neighbors(member) {
                has_cycle |= callee == member || component.len() > 1;
                total.absorb(&footprints[callee.index()]);
            }
        }
        component.iter().for_each(|member| footprints[member.index()] = total.clone());
    }
    (footprints, has_cycle)
}
