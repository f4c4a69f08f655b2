//! Expressions, with the parentheses that precedence calls for.

use deno_ast::swc::ast::{
    ArrayLit, ArrowExpr, AssignExpr, AssignOp, AssignTarget, AwaitExpr, BinExpr, BinaryOp,
    BlockStmtOrExpr, CallExpr, Callee, ComputedPropName, CondExpr, Expr, ExprOrSpread, IdentName,
    KeyValueProp, MemberExpr, MemberProp, MetaPropExpr, MetaPropKind, NewExpr, ObjectLit,
    ParenExpr, Pat, Prop, PropName, PropOrSpread, ReturnStmt, SpreadElement, Stmt, TsAsExpr,
    TsInstantiation, TsNonNullExpr, TsType, UnaryExpr, UnaryOp, UpdateExpr, UpdateOp,
};
use deno_ast::swc::common::DUMMY_SP;

use super::{annotation, binding, block, ident, return_stmt, type_arguments};

const LOWEST: u8 = 0;
const UNARY: u8 = 20;
const POSTFIX: u8 = 21;

fn precedence(expr: &Expr) -> u8 {
    match expr {
        // `as` binds tighter than this, but reads badly without parentheses.
        Expr::Arrow(_) | Expr::Assign(_) | Expr::Cond(_) | Expr::TsAs(_) => LOWEST,
        Expr::Bin(binary) => binary.op.precedence() + 1,
        Expr::Unary(_) | Expr::Await(_) | Expr::Update(_) => UNARY,
        _ => POSTFIX,
    }
}

fn at_least(level: u8, expr: Expr) -> Box<Expr> {
    Box::new(if precedence(&expr) < level { parenthesised(expr) } else { expr })
}

pub(super) fn parenthesised(expr: Expr) -> Expr {
    Expr::Paren(ParenExpr { span: DUMMY_SP, expr: Box::new(expr) })
}

/// Where a statement or an arrow's body starts, a brace would open a block.
pub(super) fn starts_with_brace(expr: &Expr) -> bool {
    match expr {
        Expr::Object(_) => true,
        Expr::TsAs(cast) => starts_with_brace(&cast.expr),
        Expr::Bin(binary) => starts_with_brace(&binary.left),
        Expr::Cond(choice) => starts_with_brace(&choice.test),
        _ => false,
    }
}

fn receiver(expr: Expr) -> Box<Expr> {
    if expr.is_object() { Box::new(parenthesised(expr)) } else { at_least(POSTFIX, expr) }
}

/// A variable, or a path such as `Math.abs`.
pub(crate) fn name(path: &str) -> Expr {
    match path.rsplit_once('.') {
        Some((object, property)) => member(name(object), property),
        None => Expr::Ident(ident(path)),
    }
}

pub(crate) fn import_meta() -> Expr {
    Expr::MetaProp(MetaPropExpr { span: DUMMY_SP, kind: MetaPropKind::ImportMeta })
}

pub(crate) fn member(object: Expr, property: &str) -> Expr {
    let prop = MemberProp::Ident(IdentName::new(property.into(), DUMMY_SP));
    Expr::Member(MemberExpr { span: DUMMY_SP, obj: receiver(object), prop })
}

pub(crate) fn subscript(object: Expr, key: Expr) -> Expr {
    let prop = MemberProp::Computed(ComputedPropName { span: DUMMY_SP, expr: Box::new(key) });
    Expr::Member(MemberExpr { span: DUMMY_SP, obj: receiver(object), prop })
}

pub(crate) fn call(callee: Expr, args: Vec<Expr>) -> Expr {
    generic_call(callee, Vec::new(), args)
}

pub(crate) fn generic_call(callee: Expr, types: Vec<TsType>, args: Vec<Expr>) -> Expr {
    Expr::Call(CallExpr {
        callee: Callee::Expr(receiver(callee)),
        args: args.into_iter().map(item).collect(),
        type_args: type_arguments(types),
        ..CallExpr::default()
    })
}

/// `function<A, B>`
pub(crate) fn instantiated(function: Expr, types: Vec<TsType>) -> Expr {
    let Some(type_args) = type_arguments(types) else { return function };
    Expr::TsInstantiation(TsInstantiation { span: DUMMY_SP, expr: Box::new(function), type_args })
}

pub(crate) fn method(object: Expr, name: &str, args: Vec<Expr>) -> Expr {
    call(member(object, name), args)
}

pub(crate) fn new(class: Expr, types: Vec<TsType>, args: Vec<Expr>) -> Expr {
    Expr::New(NewExpr {
        callee: Box::new(class),
        args: Some(args.into_iter().map(item).collect()),
        type_args: type_arguments(types),
        ..NewExpr::default()
    })
}

pub(crate) fn unary(op: UnaryOp, operand: Expr) -> Expr {
    let level = if op == UnaryOp::Minus { POSTFIX } else { UNARY };
    Expr::Unary(UnaryExpr { span: DUMMY_SP, op, arg: at_least(level, operand) })
}

pub(crate) fn binary(left: Expr, op: BinaryOp, right: Expr) -> Expr {
    use BinaryOp::{EqEqEq, Gt, GtEq, Lt, LtEq, NotEqEq};
    let is_comparison = matches!(op, EqEqEq | NotEqEq | Lt | LtEq | Gt | GtEq);
    let [left, right] =
        [left, right].map(|side| if is_comparison { unsigned_zero(side) } else { side });
    let own = op.precedence() + 1;
    let operand = |expr: Expr, level: u8| {
        let needs_parentheses = expr.as_bin().is_some_and(|inner| match (op, inner.op) {
            // `??` beside `||` is a syntax error without them, and the others are easy to misread.
            (BinaryOp::NullishCoalescing, inner) => inner.may_short_circuit() && inner != op,
            (BinaryOp::LogicalOr, BinaryOp::LogicalAnd | BinaryOp::NullishCoalescing)
            | (BinaryOp::BitAnd | BinaryOp::ZeroFillRShift, _)
            | (BinaryOp::Mod, BinaryOp::Mul | BinaryOp::Div)
            | (BinaryOp::Mul | BinaryOp::Div, BinaryOp::Mod) => true,
            (BinaryOp::EqEqEq | BinaryOp::NotEqEq, inner) => {
                inner.precedence() <= BinaryOp::Lt.precedence()
            }
            _ => false,
        });
        at_least(if needs_parentheses { UNARY } else { level }, expr)
    };
    let right_level = if op.may_short_circuit() { own } else { own + 1 };
    Expr::Bin(BinExpr {
        span: DUMMY_SP,
        op,
        left: operand(left, own),
        right: operand(right, right_level),
    })
}

/// `-0` compares as `0` does, and linters take it for a mistake there.
fn unsigned_zero(expr: Expr) -> Expr {
    let is_zero = |expr: &Expr| {
        expr.as_lit()
            .and_then(|lit| lit.as_num())
            .is_some_and(|number| number.raw.as_deref() == Some("0"))
    };
    match expr {
        Expr::Unary(minus) if minus.op == UnaryOp::Minus && is_zero(&minus.arg) => *minus.arg,
        other => other,
    }
}

pub(crate) fn conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    let (test, cons) = (at_least(LOWEST + 1, test), at_least(LOWEST + 1, then));
    Expr::Cond(CondExpr { span: DUMMY_SP, test, cons, alt: Box::new(otherwise) })
}

pub(crate) fn non_null(expr: Expr) -> Expr {
    if expr.is_ts_non_null() {
        return expr;
    }
    Expr::TsNonNull(TsNonNullExpr { span: DUMMY_SP, expr: at_least(POSTFIX, expr) })
}

pub(crate) fn cast(expr: Expr, ty: TsType) -> Expr {
    Expr::TsAs(TsAsExpr { span: DUMMY_SP, expr: at_least(UNARY, expr), type_ann: Box::new(ty) })
}

pub(crate) fn awaited(promise: Expr) -> Expr {
    Expr::Await(AwaitExpr { span: DUMMY_SP, arg: at_least(UNARY, promise) })
}

pub(crate) fn assign(target: Expr, op: AssignOp, value: Expr) -> Expr {
    let target = match target {
        Expr::TsNonNull(inner) if op == AssignOp::Assign => inner.expr,
        other => Box::new(other),
    };
    let left = AssignTarget::try_from(target).unwrap_or_default();
    Expr::Assign(AssignExpr { span: DUMMY_SP, op, left, right: Box::new(value) })
}

pub(crate) fn update(target: Expr, op: UpdateOp) -> Expr {
    Expr::Update(UpdateExpr { span: DUMMY_SP, op, prefix: false, arg: Box::new(target) })
}

pub(crate) fn item(expr: Expr) -> ExprOrSpread {
    ExprOrSpread { spread: None, expr: Box::new(expr) }
}

pub(crate) fn spread(expr: Expr) -> ExprOrSpread {
    ExprOrSpread { spread: Some(DUMMY_SP), expr: Box::new(expr) }
}

pub(crate) fn array(items: impl IntoIterator<Item = Expr>) -> Expr {
    array_of(items.into_iter().map(item))
}

pub(crate) fn array_of(items: impl IntoIterator<Item = ExprOrSpread>) -> Expr {
    Expr::Array(ArrayLit { span: DUMMY_SP, elems: items.into_iter().map(Some).collect() })
}

/// `{ ...base, key: value }`
pub(crate) fn object(base: Option<Expr>, fields: Vec<(String, Expr)>) -> Expr {
    let base = base.map(|base| SpreadElement { dot3_token: DUMMY_SP, expr: Box::new(base) });
    let property = |(key, value): (String, Expr)| match value {
        Expr::Ident(variable) if variable.sym == *key => Prop::Shorthand(variable),
        value => Prop::KeyValue(KeyValueProp {
            key: PropName::Ident(IdentName::new(key.into(), DUMMY_SP)),
            value: Box::new(value),
        }),
    };
    let fields = fields.into_iter().map(|field| PropOrSpread::Prop(Box::new(property(field))));
    let props = base.into_iter().map(PropOrSpread::Spread).chain(fields).collect();
    Expr::Object(ObjectLit { span: DUMMY_SP, props })
}

/// A body that only returns a value becomes that value.
pub(crate) fn arrow(params: Vec<Pat>, result: Option<TsType>, mut body: Vec<Stmt>) -> Expr {
    let body = match body.as_mut_slice() {
        [Stmt::Return(ReturnStmt { arg: arg @ Some(_), .. })] => {
            let value = *arg.take().unwrap_or_default();
            let value = if starts_with_brace(&value) { parenthesised(value) } else { value };
            BlockStmtOrExpr::Expr(Box::new(value))
        }
        _ => BlockStmtOrExpr::BlockStmt(block(body)),
    };
    let return_type = result.map(annotation);
    Expr::Arrow(ArrowExpr { params, body: Box::new(body), return_type, ..ArrowExpr::default() })
}

/// `(a, b) => value`
pub(crate) fn arrow_to(params: &[&str], value: Expr) -> Expr {
    let params = params.iter().map(|name| binding(name, None)).collect();
    arrow(params, None, vec![return_stmt(Some(value))])
}
