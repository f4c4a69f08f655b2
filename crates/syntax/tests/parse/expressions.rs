use crate::check;

#[test]
fn precedence() {
    check(&[
        ("-a.b as int ** 2", "(Power (Negate (as a.b int)) 2)"),
        ("a ** b ** c * d", "(Multiply (Power a (Power b c)) d)"),
        ("a - b - c / d % e", "(Subtract (Subtract a b) (Remainder (Divide c d) e))"),
        ("a < b + 1..=c", "(Less a (..= (Add b 1) c))"),
        ("a <= b == c >= d", "(Equal (LessOrEqual a b) (GreaterOrEqual c d))"),
        ("a in 1..3 && !b || c != d", "(Or (And (In a (.. 1 3)) (Not b)) (NotEqual c d))"),
        ("a is int && b > c", "(And (is a int) (Greater b c))"),
        ("a || b union c union all d", "(UnionAll (Union (Or a b) c) d)"),
        ("a intersect b except c ?? d", "(Coalesce (Except (Intersect a b) c) d)"),
        ("a ?? b ?? c | f", "f((Coalesce a (Coalesce b c)))"),
        ("(a + b) * ((c))", "(Multiply (Add a b) c)"),
    ]);
}

#[test]
fn a_minus_before_digits_is_a_sign_unless_a_value_precedes_it() {
    check(&[
        ("f(-1, - 1, a-1, a -1)", "f(-1 (Negate 1) (Subtract a 1) (Subtract a 1))"),
        ("let x = 5--3", "(let x (Subtract 5 -3))"),
        ("-5 as string", "(as -5 string)"),
    ]);
}

#[test]
fn postfix_operators() {
    check(&[
        ("a.b?.c[0]?[1](x)", "a.b?.c[0]?[1](x)"),
        ("a.in.type.if", "a.in.type.if"),
        ("[a[1:2], a[:2], a[1:], a[:]]", "[a[1:2] a[:2] a[1:] a[:]]"),
        ("[a[1..2], a[..2], a[i + 1..]]", "[a[(.. 1 2)] a[:2] a[(Add i 1):]]"),
        ("f(1, timeout: 5, in: 2, ...xs,)", "f(1 timeout:5 in:2 ...xs)"),
        ("xs | filter(f) | sum", "sum(filter(xs f))"),
        ("x | (adder(1))", "adder(1)(x)"),
    ]);
}

#[test]
fn casts() {
    check(&[
        ("x as int < n", "(Less (as x int) n)"),
        ("x as int<n", "(Less (as x int) n)"),
        ("x as Id < n", "(Less (as x Id) n)"),
        ("x as Id <= n", "(LessOrEqual (as x Id) n)"),
        ("x as list<list<int>>[0]", "(as x list<list<int>>)[0]"),
        ("x as list<int> == y", "(Equal (as x list<int>) y)"),
        ("s as int? ?? 0", "(Coalesce (as s int?) 0)"),
        ("s as int ?? 0", "(Coalesce (as s int) 0)"),
        ("s as int | nil", "(as s int?)"),
        ("s as int | abs", "abs((as s int))"),
        ("s as int as float", "(as (as s int) float)"),
        ("x is int | string", "(is x (either int string))"),
        ("if x is Point { a }", "(if (is x Point) {a})"),
    ]);
}

#[test]
fn braces() {
    check(&[
        ("f({}, {1}, {1, 2,}, set{}, set {a})", "f((braces) (set 1) (set 1 2) (set) (set a))"),
        (r#"f({a: 1, "b": 2, (c): 3, true: 4})"#, "f((braces a:1 ['b']:2 [c]:3 [true]:4))"),
        ("f({type: 1 in: 2\n from: 3\n -1: 4})", "f((braces type:1 in:2 from:3 [-1]:4))"),
        ("User { ...u, age: 3 }", "(braces User ...u age:3)"),
        ("User {\n age: n\n ...u\n}", "(braces User age:n ...u)"),
    ]);
}

#[test]
fn a_brace_after_a_name_opens_a_block_where_one_is_needed() {
    check(&[
        ("if x {}", "(if x {})"),
        ("if a < MAX { b } else { c }", "(if (Less a MAX) {b} {c})"),
        ("if p == P { x: 1 } { a }", "(if (Equal p (braces P x:1)) {a})"),
        ("while p != P {} { a }", "(while (NotEqual p (braces P)) {a})"),
        ("for x in set { f(x) }", "(for x set {f(x)})"),
        ("for x in set{1} { f(x) }", "(for x (set 1) {f(x)})"),
        ("for x in a.b { c }", "(for x a.b {c})"),
        ("match x { n: int => n }", "(match x n:int=>{n})"),
    ]);
}

#[test]
fn conditionals() {
    check(&[
        ("if a then b else if c then d else e + 1", "(if a {b} {(if c {d} {(Add e 1)})})"),
        ("if a { b }\nelse if c { d }\n\nelse { e }", "(if a {b} {(if c {d} {e})})"),
        ("if a { b } else c", "(if a {b} {c})"),
        ("if a then {x: 1} else {}", "(if a {(braces x:1)} {})"),
        ("if a {1} else if b {2} else {3} + 4", "(Add (if a {1} {(if b {2} {3})}) 4)"),
        ("let x = if a\n  then b\n  else c", "(let x (if a {b} {c}))"),
    ]);
}

#[test]
fn matches() {
    check(&[
        (
            r#"match x { 1 => a "b" => b, nil => c; _ => d }"#,
            "(match x 1=>{a} 'b'=>{b} nil=>{c} *=>{d})",
        ),
        ("match x {\n 1 => a\n -1 => b\n}", "(match x 1=>{a} -1=>{b})"),
        ("match t { Node(Leaf, _, 0) => 1 }", "(match t Node(Leaf * 0)=>{1})"),
        ("match x { n if a => 1, n when b => 2 }", "(match x n if a=>{1} n if b=>{2})"),
        ("match x { a => { f(); b } c => {} }", "(match x a=>{f(); b} c=>{})"),
        ("match x { a => {k: 1}, b => {1, 2} }", "(match x a=>{(braces k:1)} b=>{(set 1 2)})"),
        ("match x { a => return, b => n += 1 }", "(match x a=>{(return)} b=>{(Add= n 1)})"),
        ("match (x) { _ => 1 } + 2", "(Add (match x *=>{1}) 2)"),
    ]);
}

#[test]
fn lambdas() {
    check(&[
        ("fun(x: int): int => x + 1", "(fun(x:int):int {(return (Add x 1))})"),
        ("fun(): int => { return 1 }", "(fun():int {(return 1)})"),
        ("fun(x) { f(x) }(1)", "(fun(x) {f(x)})(1)"),
        ("fun() => {}", "(fun() {})"),
        ("fun(): Table => {}", "(fun():Table {(return (braces))})"),
        ("fun f() => fun(): int => 1", "(fun f() {(return (fun():int {(return 1)}))})"),
    ]);
}

#[test]
fn queries() {
    check(&[
        (
            "from a in xs from b in ys let c = a where c select distinct c",
            "(from a xs from b ys let c a where c select-distinct c)",
        ),
        (
            "from a in xs\njoin from b in ys on p\nleft join c in zs on q\nselect a",
            "(from a xs Inner b ys on p Left c zs on q select a)",
        ),
        (
            "from a in xs right join b in left on right outer join c in zs on q select a",
            "(from a xs Right b left on right Outer c zs on q select a)",
        ),
        (
            "from x in xs group by x.a, x.b into g let n = g having n select g",
            "(from x xs (group x.a x.b into g let n g where n) select g)",
        ),
        ("from x in xs group by x select x", "(from x xs (group x) select x)"),
        (
            "from x in xs order by a asc, b desc skip 1 take n select {a: x}",
            "(from x xs sort a (Negate b) skip 1 take n select (braces a:x))",
        ),
        ("from x in xs select distinct(x)", "(from x xs select distinct(x))"),
        ("from x in query sort by x select x", "(from x query sort x select x)"),
        ("from x in xs select x\nskip = 1", "(from x xs select x); (= skip 1)"),
    ]);
}

#[test]
fn load_and_save() {
    check(&[
        (r#"load "p.csv" as Row with { header: false }"#, "(load 'p.csv'{header:false} as Row)"),
        (r#"load as Row format = "jsonl""#, "(load {format:'jsonl'} as Row)"),
        (r#"load as int format = "jsonl""#, "(load {format:'jsonl'} as int)"),
        (r#"save xs to "p.json" with { format: "jsonl" }"#, "(save xs 'p.json'{format:'jsonl'})"),
    ]);
}

#[test]
fn requests_logic_and_tasks() {
    check(&[
        (
            r#"generate text { prompt: "a" stream: true } as json"#,
            "(as (generate text prompt:'a' stream:true) json)",
        ),
        (
            r#"fetch base + "/a" with { method: "POST" } as Todo"#,
            "(fetch (Add base '/a') (braces method:'POST') as Todo)",
        ),
        (r#"query path("a", Y)"#, "(query path('a' Y))"),
        ("[async f(), await g, spawn A()]", "[(async f()) (await g) (spawn A())]"),
    ]);
}
