//! `switch`, on a literal or on a union's tag.

use mochi_ir::{Case, CaseTest, Expr, Stmt, Type, falls_through};

use super::Lowering;
use super::types::TAG;
use crate::tree as ts;

impl Lowering<'_> {
    pub(super) fn switch(
        &mut self,
        subject: &Expr,
        cases: &[Case],
        default: Option<&[Stmt]>,
        out: &mut Vec<ts::Stmt>,
    ) -> ts::Stmt {
        let is_union = matches!(subject.ty, Type::Union(_));
        let mut value = self.widened(subject);
        // The cases must narrow it again, and a cast cannot be narrowed.
        if is_union && self.has_cases(subject) {
            self.helper_count += 1;
            let name = format!("subject${}", self.helper_count);
            out.push(ts::constant(ts::binding(&name, None), value));
            value = ts::name(&name);
        }
        self.assume_cases(subject);
        let mut lowered = Vec::new();
        for case in cases {
            let mut body = Vec::new();
            let test = match (&case.test, &subject.ty) {
                (CaseTest::Variant(variant, vars), Type::Union(id)) => {
                    let used = vars
                        .iter()
                        .enumerate()
                        .filter(|(_, var)| self.program.variables[**var].read);
                    let fields: Vec<_> = used
                        .map(|(i, var)| {
                            (self.names.variant_field(*id, *variant, i), self.names.variable(*var))
                        })
                        .collect();
                    if !fields.is_empty() {
                        body.push(ts::constant(ts::destructuring(fields), value.clone()));
                    }
                    ts::string(&self.program.types.unions[*id].variants[*variant].name)
                }
                (CaseTest::Literal(literal), _) => self.expr(literal),
                (CaseTest::Variant(..), _) => continue,
            };
            body.append(&mut self.block(&case.body));
            let needs_break = falls_through(&case.body) || ts::ends_only_by_types(&body);
            body.extend(needs_break.then(|| ts::break_stmt(None)));
            lowered.push((Some(test), body));
        }
        lowered
            .extend(default.filter(|body| !body.is_empty()).map(|body| (None, self.block(body))));
        ts::switch(if is_union { ts::member(value, TAG) } else { value }, lowered)
    }
}
