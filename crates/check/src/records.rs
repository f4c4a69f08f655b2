//! Records and variants, from their fields.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Expr, ExprKind, Field, Origin, Stmt, Type, UnionId};
use mochi_syntax::ast::{self, Entry};

use crate::Checker;
use crate::report::{suggest, unknown};

/// A field's value, in the order in which the literal has it.
type Given = (ast::Name, Expr);

impl<'ast> Checker<'ast> {
    pub(crate) fn structural_literal(
        &mut self,
        entries: &'ast [Entry],
        expected: &Type,
        span: Span,
    ) -> Expr {
        let mut block = Block::new();
        let given = self.given_fields(entries, &self.fields_of(expected, None), &mut block);
        let fields = given.iter().map(|(name, value)| (name.text.clone(), value.ty.clone()));
        let ty = self.structural(fields.collect());
        self.note_entries(&ty, None, entries);
        let values = given.into_iter().map(|(_, value)| value).collect();
        Expr::block(block, Expr::new(ExprKind::Record(values), ty, span))
    }

    pub(crate) fn named_literal(
        &mut self,
        name: &ast::Name,
        entries: &'ast [Entry],
        expected: &Type,
        span: Span,
    ) -> Expr {
        match (self.named_type(name), self.variant(&name.text, name.span, expected)) {
            (Some(ty @ Type::Record(_)), _) => {
                self.note_type(name);
                let ty = if self.parameters_of(name).is_empty() {
                    ty
                } else {
                    self.opened(&ty, expected)
                };
                self.record_literal(&ty, None, entries, span)
            }
            (Some(Type::Agent(id)), _) => self.agent_literal(id, entries, span),
            (_, Some((id, position))) => {
                self.record_literal(&Type::Union(id), Some(position), entries, span)
            }
            (Some(Type::Unknown), _) => unknown(span),
            (Some(_), _) => {
                let message = format!("`{}` is not a record or a variant", name.text);
                self.report(Code::InvalidType, name.span, message, "only those have fields")
            }
            (None, _) => Expr { ty: self.unknown_type(name), ..unknown(span) },
        }
    }

    pub(crate) fn fields_of(&self, ty: &Type, variant: Option<usize>) -> Vec<Field> {
        let types = &self.program.types;
        match (ty, variant) {
            (Type::Record(id), _) => types.records[*id].fields.clone(),
            (Type::Union(id), Some(position)) => {
                types.unions[*id].variants[position].fields.clone()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn record_literal(
        &mut self,
        ty: &Type,
        variant: Option<usize>,
        entries: &'ast [Entry],
        span: Span,
    ) -> Expr {
        let mut block = Block::new();
        self.note_entries(ty, variant, entries);
        let given = self.given_fields(entries, &self.fields_of(ty, variant), &mut block);
        Expr::block(block, self.construct(ty, variant, given, span))
    }

    /// A later entry replaces a field that a spread has given.
    fn given_fields(
        &mut self,
        entries: &'ast [Entry],
        declared: &[Field],
        block: &mut Block,
    ) -> Vec<Given> {
        let has_spread = entries.iter().any(|entry| matches!(entry, Entry::Spread(_)));
        let mut given: Vec<Given> = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let mut own = Block::new();
            let mut fields = self.entry_fields(entry, declared, &mut own);
            // Replacing a field moves it, so whatever a later entry could disturb is evaluated now.
            let prepared = own.iter().flat_map(Stmt::exprs);
            let is_inert =
                prepared.chain(fields.iter().map(|(_, value)| value)).all(Expr::is_repeatable);
            if has_spread && !is_inert {
                let is_settled = |value: &Expr| {
                    value.is_cheap()
                        && value
                            .root()
                            .is_some_and(|var| self.program.variables[var].origin != Origin::Source)
                };
                let unsettled =
                    Vec::from_iter(given.iter_mut().filter(|(_, value)| !is_settled(value)));
                for (name, value) in unsettled {
                    *value = self.frozen(&name.text, value.take(), block);
                }
            }
            block.append(&mut own);
            if has_spread
                && index + 1 < entries.len()
                && !fields.iter().all(|(_, value)| value.is_repeatable())
            {
                for (name, value) in &mut fields {
                    *value = self.frozen(&name.text, value.take(), block);
                }
            }
            for (name, value) in fields {
                match given.iter().position(|(other, _)| other.text == name.text) {
                    Some(position) if has_spread => given[position].1 = value,
                    Some(_) => self.duplicate("field", &name),
                    None => given.push((name, value)),
                }
            }
        }
        given
    }

    fn entry_fields(
        &mut self,
        entry: &'ast Entry,
        declared: &[Field],
        block: &mut Block,
    ) -> Vec<Given> {
        let (name, value) = match entry {
            Entry::Field(name, value) => (name.clone(), value),
            Entry::Keyed(ast::Expr { kind: ast::ExprKind::String(text), span }, value) => {
                (ast::Name { text: text.clone(), span: *span }, value)
            }
            Entry::Keyed(key, _) => {
                let hint = "a record's keys are its field names";
                self.report(Code::UnknownField, key.span, "this is not a field name", hint);
                return Vec::new();
            }
            Entry::Spread(source) => {
                let record = self.value(source);
                if !matches!(record.ty, Type::Record(_)) {
                    let hint = "`...` copies the fields of a record";
                    self.unsuitable(Code::TypeMismatch, &record, "has no fields to copy", hint);
                }
                let record = self.frozen("record", record, block);
                return self.spread(&record);
            }
        };
        let field = declared.iter().find(|field| field.name == name.text);
        vec![(name, self.guided(value, field.map_or(&Type::Unknown, |field| &field.ty)))]
    }

    pub(crate) fn spread(&self, record: &Expr) -> Vec<Given> {
        let given = |(position, field): (usize, Field)| {
            let name = ast::Name { text: field.name, span: record.span };
            (name, self.program.field(record.clone(), position))
        };
        self.fields_of(&record.ty, None).into_iter().enumerate().map(given).collect()
    }

    /// A record or a variant from its fields, which are evaluated in the order given.
    pub(crate) fn construct(
        &mut self,
        ty: &Type,
        variant: Option<usize>,
        given: Vec<Given>,
        span: Span,
    ) -> Expr {
        let values = Vec::from_iter(given.iter().map(|(name, value)| (name.text.as_str(), value)));
        let ty = &self.fitting_instance(ty, variant, &values);
        let fields = self.fields_of(ty, variant);
        let mut placed = Vec::new();
        for (name, value) in given {
            match fields.iter().position(|field| field.name == name.text) {
                Some(position) => placed.push((position, self.coerce(value, &fields[position].ty))),
                None => drop(self.unknown_field(ty, &fields, &name)),
            }
        }
        let mut block = Block::new();
        let names: Vec<&str> = fields.iter().map(|field| field.name.as_str()).collect();
        let slots = self.in_declared_order(placed, &names, Self::frozen, &mut block);
        let values = slots.into_iter().zip(&fields).map(|(value, field)| match value {
            Some(value) => value,
            None if field.ty.admits_nil() => Expr::new(ExprKind::Nil, field.ty.clone(), span),
            None => {
                let message = format!("the field `{}` has no value", field.name);
                let hint = format!("add `{}: …`, or make its type optional", field.name);
                self.report(Code::MissingField, span, message, hint)
            }
        });
        let values = values.collect();
        let kind = match variant {
            Some(position) => ExprKind::Variant(position, values),
            None => ExprKind::Record(values),
        };
        Expr::block(block, Expr::new(kind, ty.clone(), span))
    }

    /// Sorts fields or arguments into their slots. If that could show, `block` evaluates them first.
    pub(crate) fn in_declared_order(
        &mut self,
        placed: Vec<(usize, Expr)>,
        names: &[&str],
        hold: fn(&mut Self, &str, Expr, &mut Block) -> Expr,
        block: &mut Block,
    ) -> Vec<Option<Expr>> {
        let may_move = placed.is_sorted_by_key(|(position, _)| *position)
            || placed.iter().all(|(_, value)| value.is_repeatable());
        let mut slots = vec![None; names.len()];
        for (position, value) in placed {
            let value = if may_move { value } else { hold(self, names[position], value, block) };
            slots[position] = Some(value);
        }
        slots
    }

    pub(crate) fn unknown_field(&mut self, ty: &Type, fields: &[Field], name: &ast::Name) -> Expr {
        let names: Vec<&str> = fields.iter().map(|field| field.name.as_str()).collect();
        let fallback = match names.as_slice() {
            [] => "it has no fields".to_owned(),
            _ => format!("its fields are {}", names.join(", ")),
        };
        let hint = suggest(&name.text, names.into_iter(), &fallback);
        let message = format!("{} has no field `{}`", self.show(ty), name.text);
        self.report(Code::UnknownField, name.span, message, hint)
    }

    /// The fields of a record of type `from` as another record, or as a map.
    pub(crate) fn retype_record(
        &mut self,
        values: Vec<Expr>,
        from: &Type,
        to: &Type,
        span: Span,
    ) -> Expr {
        let fields = self.fields_of(from, None).into_iter().zip(values);
        let Type::Map(key, item) = to else {
            let given = fields.map(|(field, value)| (ast::Name { text: field.name, span }, value));
            return self.construct(to, None, given.collect(), span);
        };
        let entry = |(field, value): (Field, Expr)| {
            (self.coerce(Expr::string(field.name, span), key), self.coerce(value, item))
        };
        Expr::new(ExprKind::Map(fields.map(entry).collect()), to.clone(), span)
    }

    /// A variant named alone: itself if it has no fields, or else the function that builds it.
    pub(crate) fn variant_value(&mut self, union: UnionId, position: usize, span: Span) -> Expr {
        let ty = Type::Union(union);
        let fields = self.fields_of(&ty, Some(position)).into_iter();
        let params: Vec<_> = fields.map(|f| self.program.variable(&f.name, f.ty, span)).collect();
        let values = params.iter().map(|param| self.program.read(*param, span)).collect();
        let variant = Expr::new(ExprKind::Variant(position, values), ty, span);
        if params.is_empty() { variant } else { self.program.lambda(params, variant) }
    }
}
