//! The safety net: line breaks and spaces can mean something in Mochi, so the result is read again.

use crate::tree::{self, Node};

/// Where in the original the formatted text first has another tree, token or comment.
pub(crate) fn first_change(original: &Node, formatted: &str) -> Option<usize> {
    let concrete = tree::parse(formatted);
    let Ok(result) = tree::read(&concrete, formatted) else { return Some(0) };
    difference(original, &result).or(concrete.root_node().has_error().then_some(0))
}

fn difference(old: &Node, new: &Node) -> Option<usize> {
    let is_alike = (old.kind, old.field, old.text) == (new.kind, new.field, new.text)
        && (!old.children.is_empty() || comments(old).eq(comments(new)));
    if !is_alike {
        return Some(old.offset);
    }
    let inside = old.children.iter().zip(&new.children).find_map(|(old, new)| difference(old, new));
    inside.or((old.children.len() != new.children.len()).then_some(old.offset))
}

fn comments<'a>(token: &'a Node) -> impl Iterator<Item = &'a str> {
    token.gap().comments.iter().map(|comment| comment.text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn change(original: &str, formatted: &str) -> Option<usize> {
        let concrete = tree::parse(original);
        first_change(&tree::read(&concrete, original).ok().unwrap(), formatted)
    }

    #[test]
    fn spaces_and_separators_are_no_change() {
        assert_eq!(change("f(a,b);g() // c", "f(\n  a,\n  b,\n)\ng() // c\n"), None);
    }

    #[test]
    fn another_tree_token_or_comment_is_found() {
        assert_eq!(change("f()\na - b", "f()\na\n- b"), Some(4));
        assert_eq!(change("f(0x10)", "f(16)"), Some(2));
        assert_eq!(change("f(a, b)", "f(a)"), Some(5));
        assert_eq!(change("f() // c", "f()"), Some(8));
        assert_eq!(change("f(/* c */ a)", "f(a /* c */)"), Some(10));
        assert!(change("f(a, b)", "f(a,, b)").is_some());
    }
}
