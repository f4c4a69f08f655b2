use super::run;
use crate::tree::{Block, Expr, Function, INTS, Param, Stmt};

fn declare(name: &str, value: Expr) -> Stmt {
    Stmt::Declare { keyword: "var", name: name.into(), annotation: None, value }
}

fn push(name: &str, item: i64) -> Stmt {
    Stmt::Push(Expr::var(name), Expr::Int(item))
}

/// Declares `xs = [1]` and `change(p)`, which pushes 2 before `body`, then calls and prints.
fn after_call(body: Block, call: Expr) -> Option<String> {
    let params = vec![Param { name: "p".into(), ty: INTS, is_written_through: true }];
    let change = Function { params, result: None, opening: vec![push("p", 2)], body };
    let program = [
        declare("xs", Expr::List(vec![Expr::Int(1)])),
        Stmt::Function("change".into(), change),
        Stmt::Call(call),
        Stmt::Print(vec![Expr::var("xs")]),
    ];
    run(&program).map(|outcome| outcome.output)
}

fn named_call() -> Expr {
    Expr::CallNamed("change".into(), vec![Expr::var("xs")])
}

/// Gives nothing for a fault.
fn printed(value: Expr) -> Option<String> {
    let outcome = run(&[Stmt::Print(vec![value])]).unwrap();
    (!outcome.ends_in_fault).then(|| outcome.output.trim_end().to_owned())
}

#[test]
fn writes_reach_the_caller_until_a_rebinding() {
    let body = vec![Stmt::Assign(Expr::var("p"), Expr::var("p")), push("p", 3)];
    assert_eq!(after_call(body, named_call()).unwrap(), "[1, 2]\n");
}

#[test]
fn a_function_value_gets_copies() {
    let call = Expr::CallValue(Expr::var("change").into(), vec![Expr::var("xs")]);
    assert_eq!(after_call(Block::new(), call).unwrap(), "[1]\n");
}

#[test]
fn a_lent_global_has_no_promised_value() {
    assert_eq!(after_call(vec![push("xs", 3)], named_call()), None);
}

#[test]
fn an_endless_loop_has_no_outcome() {
    assert!(run(&[Stmt::While(Expr::Bool(true), Block::new())]).is_none());
}

#[test]
fn ints_truncate_and_never_wrap() {
    let result = |a, operator, b| printed(Expr::Int(a).binary(operator, Expr::Int(b)));
    assert_eq!(result(-7, "/", 2).unwrap(), "-3");
    assert_eq!(result(-7, "%", 2).unwrap(), "-1");
    assert_eq!(result(i64::MIN, "%", -1).unwrap(), "0");
    assert_eq!(result(i64::MAX, "+", 1), None);
    assert_eq!(result(1, "/", 0), None);
}

#[test]
fn text_is_code_points_and_large_floats_have_exponents() {
    assert_eq!(printed(Expr::Text("🍡e\u{301}").index(Expr::Int(-2))).unwrap(), "e");
    assert_eq!(printed(Expr::AsFloat(Expr::Int(1_000_000).into())).unwrap(), "1e+06");
}
