//! Chains of members, calls and subscripts.

use super::expr::Place;
use super::flow::{Break, Flow, Token};
use crate::syntax::{Argument, Expr, Manner, Precedence, Type};

impl Flow {
    pub(super) fn chain(&mut self, node: &Expr, place: Place) {
        self.put(Token::ChainStart).part(node, false, place.delimited(false));
        self.put(Token::ChainEnd);
    }

    /// `try` stays with the name after it.
    pub(super) fn marked(&mut self, manner: Manner, inner: &Expr, place: Place) {
        let name_length = leading_name(inner);
        self.tokens.extend(name_length.map(|_| Token::Open));
        for (keyword, _) in
            [("try", manner.throws), ("await", manner.waits)].iter().filter(|it| it.1)
        {
            self.text(keyword).gap(Break::CONTINUE.last_resort());
        }
        let start = self.tokens.len();
        self.expr(inner, place);
        let mut texts =
            (start..self.tokens.len()).filter(|at| matches!(self.tokens[*at], Token::Text(_)));
        if let Some(last) = name_length.and_then(|length| texts.nth(length - 1)) {
            self.tokens.insert(last + 1, Token::Close);
        }
    }

    /// The chain up to and with `node`, which `has_member` if a dot follows it.
    fn part(&mut self, node: &Expr, has_member: bool, place: Place) {
        match node {
            Expr::Implicit(name) => _ = self.text(&format!(".{name}")),
            Expr::Member(owner, name) => {
                self.owner(owner, true, place);
                self.gap(Break::LINK).text(&format!(".{name}"));
            }
            Expr::OptionalMember(owner, name) => {
                self.put(Token::ChainStart).operand(owner, Precedence::Postfix, place).text("?");
                self.put(Token::ChainEnd).gap(Break::LINK).text(&format!(".{name}"));
            }
            Expr::Call(callee, args) => {
                self.callee(callee, !self.follows_try(), place);
                self.call_arguments(callee, args, has_member, place);
                self.put(Token::ChainEnd);
            }
            Expr::Subscript(owner, index) => {
                self.callee(owner, true, place);
                self.arguments(["[", "]"], std::slice::from_ref(index), has_member);
                self.put(Token::ChainEnd);
            }
            _ => _ = self.put(Token::ChainStart).expr(node, place).put(Token::ChainEnd),
        }
    }

    fn owner(&mut self, node: &Expr, has_member: bool, place: Place) {
        if node.precedence() < Precedence::Postfix {
            self.put(Token::ChainStart).operand(node, Precedence::Postfix, place);
            self.put(Token::ChainEnd);
        } else {
            self.part(node, has_member, place);
        }
    }

    /// Starts the part of the chain that the arguments end.
    fn callee(&mut self, callee: &Expr, may_group: bool, place: Place) {
        // A name that is qualified by its module is a member too.
        if let Expr::Name(qualified) = callee
            && let Some((module, name)) = qualified.split_once('.')
        {
            return self.callee(&Expr::name(module).member(name), may_group, place);
        }
        let Expr::Member(owner, name) = callee else {
            return self.put(Token::ChainStart).owner(callee, false, place);
        };
        let is_grouped = may_group && is_name(owner);
        self.tokens.extend(is_grouped.then_some(Token::Open));
        self.owner(owner, true, place);
        self.gap(Break::LINK).put(Token::ChainStart).text(&format!(".{name}"));
        self.tokens.extend(is_grouped.then_some(Token::Close));
    }

    fn follows_try(&self) -> bool {
        let last = self.tokens.iter().rfind(|token| matches!(token, Token::Text(_)));
        matches!(last, Some(Token::Text(last)) if &*last.text == "try")
    }

    fn call_arguments(&mut self, callee: &Expr, args: &[Argument], has_member: bool, place: Place) {
        let is_closure = |arg: &Argument| matches!(arg.value, Expr::Closure(_));
        let may_trail = !place.is_header && matches!(callee, Expr::Name(_) | Expr::Member(..));
        match args.split_last() {
            Some((last, rest))
                if may_trail
                    && is_closure(last)
                    && (last.label.is_none() || matches!(callee, Expr::Member(..)))
                    && !rest.iter().any(is_closure) =>
            {
                if !rest.is_empty() {
                    self.arguments(["(", ")"], rest, true);
                }
                self.gap(Break::LEVEL.last_resort()).expr(&last.value, Place::FREE);
            }
            _ => self.arguments(["(", ")"], args, has_member),
        }
    }

    /// If the chain `goes_on`, the bracket after arguments of several lines starts a line.
    fn arguments(&mut self, [opening, closing]: [&str; 2], args: &[Argument], goes_on: bool) {
        self.text(opening);
        match args {
            [] => _ = self.text(closing),
            [only] if shares_brackets(&only.value) => {
                self.gap(Break::INDENT.tight()).argument(only, false);
                self.gap(Break::OUTDENT.leading()).text(closing);
            }
            _ => {
                let end = if goes_on { Break::ALIGN } else { Break::OUTDENT };
                self.enclosed(end, closing, |flow| flow.list(args, Flow::argument));
            }
        }
    }

    fn argument(&mut self, arg: &Argument, has_comma: bool) {
        let gap =
            arg.label.as_ref().map(|label| self.text(label).text(":").space().tokens.len() - 1);
        self.expr(&arg.value, Place::FREE.delimited(has_comma));
        let Some(gap) = gap else { return };
        let first = self.tokens[gap..].iter().find(|token| matches!(token, Token::Text(_)));
        if !matches!(first, Some(Token::Text(first)) if first.text.starts_with(['(', '[', '{'])) {
            self.tokens[gap] = Token::Break(Break::CONTINUE);
        }
    }
}

/// A lone literal or closure starts and ends on the lines of the brackets around it.
fn shares_brackets(value: &Expr) -> bool {
    matches!(value, Expr::Array(_) | Expr::Dictionary(_) | Expr::Closure(_))
}

fn is_name(node: &Expr) -> bool {
    match node {
        Expr::Type(Type::Named(_, arguments)) => arguments.is_empty(),
        _ => matches!(node, Expr::Name(_)),
    }
}

/// How many texts the `name` or `name.member` that starts a chain has.
fn leading_name(node: &Expr) -> Option<usize> {
    match node {
        Expr::Member(owner, _) if is_name(owner) => Some(2),
        Expr::Call(inner, _) | Expr::Subscript(inner, _) | Expr::Member(inner, _) => {
            leading_name(inner).filter(|_| inner.precedence() == Precedence::Postfix)
        }
        _ => is_name(node).then_some(1),
    }
}
