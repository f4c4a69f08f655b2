use crate::{check, tree};

#[test]
fn bindings() {
    check(&[
        ("let a = 1 var b: int", "(let a 1); (var b:int)"),
        ("let [a, _, ...rest] = xs", "(let [a _ ...rest] xs)"),
        (r#"let {"a b": n, c: d, e} = m"#, "(let {a b:n c:d e:e} m)"),
        ("for (k, v) in m {} for k, v in m {}", "(for (k v) m {}); (for (k v) m {})"),
        ("let π = 1 let 🍡 = 2 let 👩🏽‍💻 = 名前", "(let π 1); (let 🍡 2); (let 👩🏽‍💻 名前)"),
    ]);
}

#[test]
fn assignments() {
    check(&[
        ("a.b[0] = 1", "(= a.b[0] 1)"),
        ("a += 1; a -= 2; a *= 3", "(Add= a 1); (Subtract= a 2); (Multiply= a 3)"),
        ("a /= 1; a %= 2; a **= 3", "(Divide= a 1); (Remainder= a 2); (Power= a 3)"),
        ("a++\nb[0]--", "(Add= a 1); (Subtract= b[0] 1)"),
        ("update xs set { a: 1 }\nwhere b", "(update xs a:1 where b)"),
    ]);
}

#[test]
fn control_flow() {
    check(&[
        ("while a { break continue }", "(while a {break; continue})"),
        (r#"test "a\tb" { expect (a) == b }"#, "(test a\tb {(expect (Equal a b))})"),
        ("expect a_long_name_join", "(expect a_long_name_join)"),
        ("expect join(a) expect desc == 1", "(expect join(a)); (expect (Equal desc 1))"),
        ("fun f() { return }", "(fun f() {(return)})"),
        ("return\nf()", "(return); f()"),
        ("return // why\nf()", "/why/; (return); f()"),
        ("return -a", "(return (Negate a))"),
    ]);
}

#[test]
fn functions() {
    check(&[
        ("export fun f<T, U>(a: T, b): T? {}", "(export fun f<T U>(a:T b):T? {})"),
        ("fun f(a: int = 3, b: ...int,)\n{}", "(fun f(a:int=3 b:...int) {})"),
        ("fun f(): {a: int} { b }", "(fun f():{a:int} {b})"),
    ]);
}

#[test]
fn types() {
    check(&[
        ("let a: map<string, list<int>>= b", "(let a:map<string list<int>> b)"),
        ("let a: list <int>", "(let a:list<int>)"),
        ("let a: [int?]", "(let a:list<int?>)"),
        ("let a: int | (string | nil)", "(let a:(either int string nil))"),
        ("let a: fun(int, b: T): int?", "(let a:(fun int T -> int?))"),
        ("let a: (fun())?", "(let a:(fun)?)"),
        ("let a: geo.Point", "(let a:geo.Point)"),
    ]);
}

#[test]
fn type_declarations() {
    check(&[
        ("type P<A> { a: A, in: int b: int }", "(type P<A> (record a:A in:int b:int))"),
        ("export type P = { a: int; }", "(export type P (record a:int))"),
        ("type P { f: fun()\n fun g() {} }", "(type P (record f:(fun) (fun g() {})))"),
        ("type T =\n | A\n | B(a: int)\n | C { b: T }", "(type T (union A() B(a:int) C(b:T)))"),
        ("type T = A(a: int)", "(type T (union A(a:int)))"),
        ("type Colour = Red | Green", "(type Colour (either Red Green))"),
        ("type Id = int\n(a)", "(type Id int); a"),
    ]);
}

#[test]
fn what_a_line_starts_with_decides_whether_it_continues() {
    check(&[
        ("a\n-b\n(c)\n[d]\n!e\n{f: 1}", "a; (Negate b); c; [d]; (Not e); (braces f:1)"),
        ("a\n.b\n+ c\n!= d\n| e", "e((NotEqual (Add a.b c) d))"),
        ("a -\nb", "(Subtract a b)"),
        ("a\nunion (b)\nexcept\nc", "(Except (Union a b) c)"),
        ("a\nunion(b, c)", "a; union(b c)"),
        ("a\nas int\nis int", "(is (as a int) int)"),
        ("f(a\n- b)", "f((Subtract a b))"),
        ("a\n/* why */ (b)", "a; /why/; b"),
        ("a\n// why\n/* more */ + b", "/why|more/; (Add a b)"),
        ("a\n/ b", "(Divide a b)"),
    ]);
}

#[test]
fn contextual_keywords_are_names_elsewhere() {
    let words = "agent all as asc async auto await by catch desc description distinct emit except \
        expect export extern fact fetch format from generate group having import inner int intent \
        intersect into is join left load match model not object on on_error on_start order outer \
        package query right rule save select set skip sort spawn stream take test then to try type \
        union update when where with";
    for word in words.split_whitespace() {
        let program = "var W = 1\nW = W + 1\nW[0] = f(W, W: W.W)\nW.a -= W - 1\nlet r = {W: W}\n\
            if a { W } else { W as int }\nfor W in W { r }\nfun W(W: int) { return W }\n\
            type T { W: int }\nlet q = from x in W where W select [W]";
        assert_eq!(tree(&program.replace('W', word)), tree(program).replace('W', word));
        if !matches!(word, "expect" | "match") {
            assert_eq!(tree(&format!("a\n{word}(b, c)")), format!("a; {word}(b c)"));
        }
    }
}

#[test]
fn packages_and_errors() {
    check(&[
        ("package a\nimport \"b\" as c", "(package a); (import b as c)"),
        ("export let a = 1", "(export let a 1)"),
        ("try { a } catch err { b }", "(try {a} err {b})"),
    ]);
}

#[test]
fn agents_models_logic_and_extern() {
    check(&[
        (
            "import go \"math\" auto\nextern fun math.Sqrt(x: float): float",
            "(import go math auto); (extern math.Sqrt (x:float):float {})",
        ),
        (
            "stream S { a: int } emit S { a: 1 } on S as e where e.a { }",
            "(type S (stream a:int)); (emit (braces S a:1)); (on (e:S):nil {(if e.a {})})",
        ),
        (
            "agent A { var n = 0 intent f(): int { return n } }",
            "(type A (agent (n=0):nil {} var (export fun f():int {(return n)})))",
        ),
        (
            "on_start {} on_stop {} on_error as e {}",
            "(Start ():nil {}); (Stop ():nil {}); (Error (e:string):nil {})",
        ),
        ("model fast { name: \"a\" }", "(model fast name:'a')"),
        (
            "fact edge(1, 2) rule path(X) :- edge(X, Y), not shut(Y), X != Y",
            "(rule edge(1 2)); (rule path(X) edge(X Y) !shut(Y) (NotEqual X Y))",
        ),
    ]);
}
