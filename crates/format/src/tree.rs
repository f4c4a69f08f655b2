//! The concrete tree as the formatter needs it: each token knows the comments and line breaks
//! before it, and the separators that the layout writes for itself are left out.

use std::mem;

use tree_sitter::{Parser, Tree, TreeCursor};

/// A level of the AST is a few levels here. Only parentheses, which are none there, get this far.
const MAX_DEPTH: usize = 5 * mochi_syntax::MAX_DEPTH;

pub(crate) struct Node<'a> {
    /// The grammar's name for it. That of a keyword or a symbol is its text.
    pub(crate) kind: &'a str,
    /// Its name in its parent, or nothing.
    pub(crate) field: &'a str,
    /// The kind of its parent.
    pub(crate) parent: &'a str,
    pub(crate) offset: usize,
    pub(crate) children: Vec<Node<'a>>,
    /// Only a token has text and a gap.
    pub(crate) text: &'a str,
    gap: Gap<'a>,
}

/// What stands between two tokens.
#[derive(Default)]
pub(crate) struct Gap<'a> {
    pub(crate) comments: Vec<Comment<'a>>,
    /// After the last comment.
    pub(crate) line_breaks: usize,
    /// If a separator was left out: how many comments stood before it, on the line of its item.
    pub(crate) separator: Option<usize>,
}

pub(crate) struct Comment<'a> {
    /// Before it.
    pub(crate) line_breaks: usize,
    pub(crate) text: &'a str,
}

/// The offset of a node below [`MAX_DEPTH`].
pub(crate) struct TooDeep(pub(crate) usize);

impl<'a> Node<'a> {
    fn bare(kind: &'a str, parent: &'a str, offset: usize) -> Self {
        Node { kind, field: "", parent, offset, children: vec![], text: "", gap: Gap::default() }
    }

    /// The gap before it.
    pub(crate) fn gap(&self) -> &Gap<'a> {
        &self.first_token().gap
    }

    pub(crate) fn first_token(&self) -> &Self {
        self.children.first().map_or(self, Self::first_token)
    }

    pub(crate) fn last_token(&self) -> &Self {
        self.children.last().map_or(self, Self::last_token)
    }

    /// Whether it was written on a later line than the token before it.
    pub(crate) fn starts_line(&self) -> bool {
        self.gap().has_line_break()
    }
}

impl Gap<'_> {
    pub(crate) fn has_line_break(&self) -> bool {
        self.line_breaks > 0 || self.comments.iter().any(|comment| comment.line_breaks > 0)
    }
}

pub(crate) fn parse(text: &str) -> Tree {
    // tree-sitter's lexer matches NUL with nothing, even inside a string or a comment.
    let code = Vec::from_iter(text.bytes().map(|byte| byte.max(1)));
    let mut parser = Parser::new();
    let language = mochi_grammar::LANGUAGE.into();
    parser.set_language(&language).expect("the grammar is generated for this tree-sitter");
    parser.parse(code, None).expect("nothing cancels the parse")
}

/// The file's last child is an empty token, whose gap holds the last comments.
pub(crate) fn read<'a>(tree: &'a Tree, text: &'a str) -> Result<Node<'a>, TooDeep> {
    let mut reader = Reader { cursor: tree.walk(), text, end: 0, gap: Gap::default() };
    let kind = tree.root_node().kind();
    let mut children = reader.children(kind, 0)?;
    let end = Node { gap: reader.gap, ..Node::bare("end of file", kind, text.len()) };
    children.push(end);
    Ok(Node { children, ..Node::bare(kind, "", 0) })
}

struct Reader<'a> {
    cursor: TreeCursor<'a>,
    text: &'a str,
    /// Of the last token or comment.
    end: usize,
    gap: Gap<'a>,
}

impl<'a> Reader<'a> {
    fn children(&mut self, parent: &'a str, depth: usize) -> Result<Vec<Node<'a>>, TooDeep> {
        let found = self.cursor.node();
        if depth > MAX_DEPTH {
            return Err(TooDeep(found.start_byte()));
        }
        let mut children = Vec::with_capacity(found.child_count() as usize);
        if self.cursor.goto_first_child() {
            loop {
                let is_first = children.is_empty();
                children.extend(self.child(parent, is_first, depth)?);
                if !self.cursor.goto_next_sibling() {
                    break;
                }
            }
            self.cursor.goto_parent();
        }
        Ok(children)
    }

    fn child(
        &mut self,
        parent: &'a str,
        is_first: bool,
        depth: usize,
    ) -> Result<Option<Node<'a>>, TooDeep> {
        let found = self.cursor.node();
        let mut node = Node::bare(found.kind(), parent, found.start_byte());
        node.field = self.cursor.field_name().unwrap_or_default();
        if found.child_count() > 0 {
            node.children = self.children(node.kind, depth + 1)?;
            return Ok(Some(node));
        }
        node.text = self.pass(found);
        if found.is_extra() {
            let line_breaks = mem::take(&mut self.gap.line_breaks);
            self.gap.comments.push(Comment { line_breaks, text: node.text });
            Ok(None)
        } else if is_separator(node.kind, parent, is_first) {
            let gap = &self.gap;
            let before = || if gap.has_line_break() { 0 } else { gap.comments.len() };
            self.gap.separator = Some(gap.separator.unwrap_or_else(before));
            Ok(None)
        } else {
            Ok(Some(Node { gap: mem::take(&mut self.gap), ..node }))
        }
    }

    fn pass(&mut self, token: tree_sitter::Node) -> &'a str {
        let line_breaks = self.text[self.end..token.start_byte()].matches('\n').count();
        // Not their sum: a separator on a line of its own leaves no blank line.
        self.gap.line_breaks = self.gap.line_breaks.max(line_breaks);
        self.end = token.end_byte();
        &self.text[token.byte_range()]
    }
}

fn is_separator(kind: &str, parent: &str, is_first: bool) -> bool {
    match kind {
        ";" => true,
        // These have no brackets, and so no comma at their end.
        "," => {
            !matches!(parent, "pair_binding" | "rule_declaration" | "group_clause" | "sort_clause")
        }
        "|" => parent == "alternatives" && is_first,
        _ => false,
    }
}
