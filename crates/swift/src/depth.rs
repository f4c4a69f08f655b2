//! How deep the brackets of a Swift source go, which swiftc limits.

/// swiftc takes 256 levels, and counts a few that have no bracket.
pub const MAX_BRACKETS: usize = 250;

/// For a text that we wrote, which has only line comments and strings of one line.
pub fn bracket_depth(text: &str) -> usize {
    let (mut open, mut deepest) = (Vec::new(), 0);
    let mut rest = text.bytes().peekable();
    while let Some(byte) = rest.next() {
        if !matches!(byte, b'\\' | b'"' | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'/') {
            continue;
        }
        match (open.last() == Some(&b'"'), byte) {
            (true, b'\\') => open.extend(rest.next().filter(|escaped| *escaped == b'(')),
            (true, b'"') | (false, b')' | b']' | b'}') => drop(open.pop()),
            (false, b'"' | b'(' | b'[' | b'{') => open.push(byte),
            (false, b'/') if rest.peek() == Some(&b'/') => drop(rest.find(|it| *it == b'\n')),
            _ => {}
        }
        deepest = deepest.max(open.len());
    }
    deepest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_code_counts() {
        assert_eq!(bracket_depth("if a { // (((((\n  f([1])\n}\ng()"), 3);
        assert_eq!(bracket_depth(r#"f("(((((\"//\\", "\(g(1))")"#), 4);
    }
}
