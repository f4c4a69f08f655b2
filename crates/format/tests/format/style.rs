use std::collections::BTreeSet;

use insta::assert_snapshot;

use crate::{COMMENTS, GRAMMAR, WRAPPING, concrete_tree, format, nodes};

#[test]
fn spacing() {
    assert_snapshot!(format(GRAMMAR).unwrap());
}

#[test]
fn wrapping() {
    assert_snapshot!(format(WRAPPING).unwrap());
}

#[test]
fn comments() {
    assert_snapshot!(format(COMMENTS).unwrap());
}

#[test]
fn the_samples_have_every_kind_of_node() {
    let tree = concrete_tree(&[GRAMMAR, COMMENTS].concat());
    let present = BTreeSet::from_iter(nodes(&tree).iter().map(|node| node.kind()));
    let language = tree_sitter::Language::from(mochi_grammar::LANGUAGE);
    let named =
        (0..language.node_kind_count() as u16).filter(|&id| language.node_kind_is_named(id));
    let kinds = named.filter_map(|id| language.node_kind_for_id(id));
    assert_eq!(Vec::from_iter(kinds.filter(|kind| !present.contains(kind))), [""; 0]);
}

#[test]
fn a_file_ends_in_one_line_break_unless_it_is_empty() {
    for (text, formatted) in [("", ""), (" \n;\n", ""), ("f()", "f()\n"), ("# c\n\n\n", "# c\n")] {
        assert_eq!(format(text).unwrap(), formatted);
    }
}

#[test]
fn line_ends_become_lf_and_a_byte_order_mark_goes() {
    assert_eq!(format("\u{feff}f() // a\r\n/* b\r\n */\r\n").unwrap(), "f() // a\n/* b\n */\n");
}

#[test]
fn what_would_read_otherwise_keeps_its_spelling() {
    let texts =
        ["f(- 1, - -x)\n", "let a: int? ? = b\n", "f(if a then {1,} else {2,})\n", "f(\"\t\0\")\n"];
    for text in texts {
        assert_eq!(format(text).unwrap(), text);
    }
}
