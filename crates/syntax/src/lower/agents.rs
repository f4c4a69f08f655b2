//! Agents, streams and handlers.

use tree_sitter::Node;

use super::{Lowerer, parts, span, token};
use crate::ast::{
    Agent, Binding, Block, Expr, ExprKind, Function, FunctionDecl, Handler, Name, Param,
    StateVariable, Stmt, StmtKind, Trigger, Type, TypeDecl, TypeDefinition, TypeKind,
};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn stream(&mut self, node: Node, exported: bool) -> Option<StmtKind> {
        let members = node.field("fields")?;
        let TypeDefinition::Record { fields, methods } = self.record(members)? else { return None };
        if let Some(method) = methods.first() {
            let hint = "write a function that takes the event";
            self.refuse(method.name.span, "a stream cannot have methods", hint);
        }
        self.declared(node, exported, TypeDefinition::Stream(fields))
    }

    pub(super) fn agent(&mut self, node: Node, exported: bool) -> Option<StmtKind> {
        let body = node.field("body")?;
        let state = procedure(None, Block { statements: Vec::new(), span: span(body) });
        let mut agent =
            Agent { state, variables: Vec::new(), methods: Vec::new(), handlers: Vec::new() };
        let (mut start, members) = (span(body).start, parts(body));
        for (index, &member) in members.iter().enumerate() {
            let limit = members.get(index + 1).map_or(span(body).end, |&next| span(next).start);
            let doc = self.nested(member, |this| this.agent_member(member, &mut agent))?;
            let comments = self.comments.take_doc(start, span(member), limit);
            if doc.is_empty() {
                *doc = comments;
            }
            start = span(member).end;
        }
        self.declared(node, exported, TypeDefinition::Agent(Box::new(agent)))
    }

    fn declared(&self, node: Node, exported: bool, definition: TypeDefinition) -> Option<StmtKind> {
        let (name, doc, type_params) = (self.name_in(node, "name")?, Vec::new(), Vec::new());
        Some(StmtKind::Type(TypeDecl { doc, exported, name, type_params, definition }))
    }

    /// Adds it to the agent, and gives its doc.
    fn agent_member<'g>(
        &mut self,
        node: Node,
        agent: &'g mut Agent,
    ) -> Option<&'g mut Vec<String>> {
        match node.kind() {
            "variable_declaration" => {
                let StmtKind::Let { mutable, binding: Binding::Name(name), ty, value, .. } =
                    self.variable(node, false)?
                else {
                    let hint = "declare each variable by itself";
                    self.refuse(span(node), "an agent's state needs plain names", hint);
                    return None;
                };
                agent.state.params.push(Param { name, ty, default: value, variadic: false });
                Some(&mut agent.variables.push_mut(StateVariable { doc: Vec::new(), mutable }).doc)
            }
            kind @ ("function_declaration" | "intent_declaration") => {
                let method = self.function_declaration(node, kind == "intent_declaration")?;
                let stated = node.field("description").map(|text| self.string(text));
                let doc =
                    stated.map_or(Vec::new(), |text| text.lines().map(str::to_owned).collect());
                Some(&mut agent.methods.push_mut(FunctionDecl { doc, ..method }).doc)
            }
            _ => Some(&mut agent.handlers.push_mut(self.handler(node)?).doc),
        }
    }

    pub(super) fn handler(&mut self, node: Node) -> Option<Handler> {
        let (trigger, given) = match token(node, "kind") {
            None => {
                let stream = self.dotted_name(node.field("stream")?)?;
                (Trigger::Event(stream.clone()), Some(("event", stream)))
            }
            Some("on_start") => (Trigger::Start, None),
            Some("on_stop") => (Trigger::Stop, None),
            Some(_) => {
                let text = Name { text: "string".to_owned(), span: span(node.field("kind")?) };
                (Trigger::Error, Some(("error", text)))
            }
        };
        let param = given.map(|(field, ty)| Param {
            name: self.name_in(node, field).unwrap_or(Name { text: "_".to_owned(), ..ty }),
            ty: Some(Type { span: ty.span, kind: TypeKind::Named(ty, Vec::new()) }),
            default: None,
            variadic: false,
        });
        let condition = self.expression_in(node, "condition");
        let mut body = self.block_in(node, "body")?;
        if let Some(condition) = condition {
            let span = condition.span.to(body.span);
            let kind = ExprKind::If { condition: Box::new(condition), then: body, otherwise: None };
            let statements = vec![Stmt { kind: StmtKind::Expr(Expr { kind, span }), span }];
            body = Block { statements, span };
        }
        Some(Handler {
            doc: Vec::new(),
            trigger,
            function: procedure(param, body),
            span: span(node),
        })
    }
}

fn procedure(param: Option<Param>, body: Block) -> Function {
    let result = Some(Type { kind: TypeKind::Nil, span: body.span });
    Function { type_params: Vec::new(), params: Vec::from_iter(param), result, body }
}
