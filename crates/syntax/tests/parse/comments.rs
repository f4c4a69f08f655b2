use crate::{check, tree};

#[test]
fn paragraphs_and_blank_lines() {
    check(&[
        ("// a\n//   b\n\n\n# c\nx\n\ny", "/a|  b/; blank; /c/; x; blank; y"),
        ("x // a\n// b\ny", "x; </a/; /b/; y"),
        ("/*\n  a\n    b\n\n  c\n*/", "/a|  b||c/"),
        ("/**\n * a\n *\n * b\n */", "/a||b/"),
        ("/**/", "//"),
        ("while a { // b\n\n  c\n\n}", "(while a {/b/; blank; c})"),
        ("if a {\n  // b\n}", "(if a {/b/})"),
    ]);
}

#[test]
fn a_comment_inside_an_expression_comes_before_its_statement() {
    check(&[
        ("f(\n  1, // a\n  2 /* b */\n) // c", "/a/; /b/; f(1 2); </c/"),
        ("f(fun() {\n  // a\n  b\n})", "f((fun() {/a/; b}))"),
        ("if a {} // b\nelse {}", "/b/; (if a {} {})"),
    ]);
}

#[test]
fn documentation() {
    check(&[
        ("// header\nfun f() {}", "/header/; (fun f() {})"),
        ("/// a\nexport fun f() {}", "(/a/ export fun f() {})"),
        ("x\n\n// a\n// b\ntype T = int", "x; blank; (/a|b/ type T int)"),
        ("x\n// a\n\nfun f() {}", "x; /a/; blank; (fun f() {})"),
        ("x // a\nfun f() {}", "x; </a/; (fun f() {})"),
        (
            "type P {\n // a\n x: int, // b\n y: int\n // c\n fun f() {}\n // d\n}",
            "/d/; (type P (record /a|b/x:int y:int (/c/ fun f() {})))",
        ),
        ("type T =\n // a\n A // b\n | B(x: int) // c", "(type T (union /a|b/A() /c/B(x:int)))"),
        ("type T = A | B(x: int) // a", "(type T (union A() B(x:int))); </a/"),
    ]);
}

#[test]
fn no_comment_is_lost_wherever_it_stands() {
    let program = "package p ; type P < A > { a : list< A > , fun f ( ) { } } \
        type U = A | B ( b : { c : int } ) | C { d : int } \
        export fun g ( a : int = 1 ) : int => if a { 1 } else match a { B ( _ ) => [ 1 ] } ; \
        agent G { var n = 0 } let q = P { a : f ( - x . y , fun ( ) { return 1 } ) } ;";
    let words: Vec<_> = program.split_whitespace().collect();
    for gap in 0..=words.len() {
        let text = format!("{} /* kept */ {}", words[..gap].join(" "), words[gap..].join(" "));
        assert_eq!(tree(&text).matches("kept").count(), 1, "{text}");
    }
}
