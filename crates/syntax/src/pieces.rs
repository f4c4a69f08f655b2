//! Cuts a large file where the grammar reads the pieces as it would the whole, so that each can have
//! a core.

use std::ops::Range;

use crate::outline::Outline;

const PIECE_BYTES: usize = 32 << 10;

/// Each cut is at the end of a line that closes every bracket, above a declaration that cannot
/// continue it. `let` could, as a clause of a query.
pub(crate) fn cut(text: &str, outline: &Outline) -> Vec<Range<usize>> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for &offset in &outline.brackets {
        depth += if matches!(outline.code[offset], b'(' | b'[' | b'{') { 1 } else { -1 };
        let end = offset + 1;
        if depth == 0
            && end - start >= PIECE_BYTES
            && text[end..].starts_with('\n')
            && starts_declaration(&text[outline.next_token(text, end)..])
        {
            pieces.push(std::mem::replace(&mut start, end)..end);
        }
    }
    pieces.push(start..outline.code.len());
    pieces
}

fn starts_declaration(code: &str) -> bool {
    let named = ["fun ", "var ", "export fun "].iter().find_map(|word| code.strip_prefix(word));
    named.is_some_and(|name| name.starts_with(char::is_alphabetic))
}

#[cfg(test)]
mod tests {
    use mochi_diagnostics::Source;

    use super::*;

    #[test]
    fn the_pieces_give_the_tree_of_the_whole() {
        let part = "print(\")\")\n\n\n// Apart.\n\n/// Doc.\nfun f() {\n  g(1) // After.\n}\n\
                    var xs = from x in [1]\nlet y = (x)\nselect (y)\n// Above.\nexport fun g() {}\n";
        for padding in [0, 1, 9, 30, 55] {
            let text = format!("{}{}", " ".repeat(padding), part.repeat(1_000));
            let (source, outline) = (Source::new("a", &text).starting_at(7), Outline::of(&text));
            assert!(cut(&text, &outline).len() > 3);
            let in_pieces = crate::in_pieces(&source, &outline).unwrap().0;
            assert!(in_pieces == crate::as_a_whole(&source, &outline).0);
        }
    }
}
