//! What a program reaches beyond its standard streams and the clock.

use mochi_diagnostics::Span;
use mochi_ir::{Builtin, Effect, Expr, ExprKind, Node, walk_block};

use crate::Checked;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Files,
    Network,
    /// Code in a target's own language, which may do anything.
    Extern,
}

impl Checked {
    /// Each place that needs an access, in source order, whether or not a run would get there.
    pub fn accesses(&self) -> Vec<(Span, Access)> {
        let mut found =
            Vec::from_iter(self.program.foreign.iter().map(|it| (it.span, Access::Extern)));
        crate::on_deep_stack(|| {
            walk_block(&self.main, &mut |node| {
                if let Node::Expr(Expr { kind: ExprKind::Builtin(builtin, args), span, .. }) = node
                {
                    found.extend(of_call(*builtin, args).iter().map(|access| (*span, *access)));
                }
                true
            })
        });
        found.sort();
        found.dedup();
        found
    }
}

/// The effect decides, and only exceptions go by name, so a new built-in is guarded from the start.
fn of_call(builtin: Builtin, args: &[Expr]) -> &'static [Access] {
    use Builtin::*;

    let is_nil = |index: usize| matches!(args.get(index), Some(Expr { kind: ExprKind::Nil, .. }));
    match builtin {
        Print | PrintError | Input | Now | HostedTest => &[],
        // Without a path, they use a standard stream.
        Load if is_nil(0) => &[],
        Save if is_nil(1) => &[],
        // These are counted at the `extern`, and at the `generate` that made the chunks.
        CallForeign | AwaitForeign | Arriving => &[],
        _ if builtin.generates() && may_cache(builtin, args) => &[Access::Files, Access::Network],
        _ if builtin.generates() => &[Access::Network],
        _ => match builtin.entry().effect {
            Effect::Io | Effect::Raises => &[Access::Files],
            Effect::Requests => &[Access::Network],
            Effect::Pure
            | Effect::Faults
            | Effect::Mutates
            | Effect::CallsBack
            | Effect::Arranges
            | Effect::Dispatches
            | Effect::Waits
            | Effect::Joins => &[],
        },
    }
}

fn may_cache(generate: Builtin, args: &[Expr]) -> bool {
    let is_on = |value: &Expr| !matches!(value.kind, ExprKind::Bool(false));
    generate.given_options(args).iter().any(|(name, value)| name == "cache" && is_on(value))
}
