//! Pairs brackets, and guesses which one was left open when they do not pair.

/// The first words of lines whose `{` opens members, not statements.
const NOT_BLOCKS: [&str; 5] = ["type ", "export type ", "agent ", "stream ", "model "];

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) start: usize,
    /// The offset of the closer, if there is one.
    pub(super) end: Option<usize>,
    pub(super) opener: char,
    pub(super) holds_statements: bool,
    /// That of the line where the statement that opens it starts.
    indent: usize,
}

impl Pair {
    pub(super) fn closer(self) -> char {
        match self.opener {
            '(' => ')',
            '[' => ']',
            _ => '}',
        }
    }
}

pub(super) struct Brackets {
    pairs: Vec<Pair>,
    /// After each bracket, the innermost pair that is open.
    innermost: Vec<(usize, Option<usize>)>,
}

impl Brackets {
    pub(super) fn new(text: &str, offsets: &[usize]) -> Self {
        let count = |brace| offsets.iter().filter(|&&at| text.as_bytes()[at] == brace).count();
        let mut missing_braces = count(b'{').saturating_sub(count(b'}'));
        let (mut pairs, mut innermost) = (Vec::<Pair>::new(), Vec::new());
        let mut open: Vec<usize> = Vec::new();
        let mut offsets = offsets.iter().copied().peekable();
        let mut line_start = 0;
        for line in text.split_inclusive('\n') {
            let code = line.trim_start();
            let code_start = line_start + line.len() - code.len();
            let mut indent = code_start - line_start;
            line_start += line.len();
            while let Some(offset) = offsets.next_if(|&offset| offset < line_start) {
                let bracket = char::from(text.as_bytes()[offset]);
                if matches!(bracket, '(' | '[' | '{') {
                    let holds_statements =
                        bracket == '{' && !NOT_BLOCKS.iter().any(|word| code.starts_with(word));
                    open.push(pairs.len());
                    let (start, opener) = (offset, bracket);
                    pairs.push(Pair { start, end: None, opener, holds_statements, indent });
                } else {
                    // A `}` further left than the line of its `{` belongs to an outer one.
                    while bracket == '}'
                        && let Some(top) = open.last().map(|&top| pairs[top])
                        && (top.opener != '{'
                            || missing_braces > 0
                                && open.len() > 1
                                && offset == code_start
                                && top.indent > indent)
                    {
                        missing_braces -= usize::from(top.opener == '{');
                        open.pop();
                    }
                    // One bracket left open inside, as in `f(xs[0)`, does not unpair the outer.
                    let depth = open.iter().rev().take(2).position(|&index| {
                        pairs[index].closer() == bracket || pairs[index].opener == '{'
                    });
                    if let Some(position) = depth.map(|depth| open.len() - 1 - depth)
                        && pairs[open[position]].closer() == bracket
                    {
                        pairs[open[position]].end = Some(offset);
                        indent = indent.min(pairs[open[position]].indent);
                        open.truncate(position);
                    }
                }
                innermost.push((offset, open.last().copied()));
            }
        }
        Self { pairs, innermost }
    }

    /// The innermost pair that is open just before `offset`.
    pub(super) fn around(&self, offset: usize) -> Option<Pair> {
        let passed = self.innermost.partition_point(|&(bracket, _)| bracket < offset);
        Some(self.pairs[self.innermost[..passed].last()?.1?])
    }

    /// The last `{` from `start` on that nothing closes.
    pub(super) fn unclosed_brace(&self, start: usize) -> Option<Pair> {
        let later = self.pairs.iter().rev().take_while(|pair| pair.start >= start);
        later.copied().find(|pair| pair.opener == '{' && pair.end.is_none())
    }
}
