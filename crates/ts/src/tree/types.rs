//! Types and their declarations.

use deno_ast::swc::ast::{
    BindingIdent, Decl, Expr, Ident, Stmt, TsArrayType, TsFnOrConstructorType, TsFnParam, TsFnType,
    TsInterfaceBody, TsInterfaceDecl, TsLit, TsLitType, TsParenthesizedType, TsPropertySignature,
    TsType, TsTypeAliasDecl, TsTypeAnn, TsTypeElement, TsTypeLit, TsTypeOperator, TsTypeOperatorOp,
    TsTypeParam, TsTypeParamDecl, TsTypeParamInstantiation, TsTypeRef, TsUnionOrIntersectionType,
    TsUnionType,
};
use deno_ast::swc::common::DUMMY_SP;

use super::{ident, string_literal};

pub(super) fn annotation(ty: TsType) -> Box<TsTypeAnn> {
    Box::new(TsTypeAnn { span: DUMMY_SP, type_ann: Box::new(ty) })
}

pub(super) fn type_arguments(types: Vec<TsType>) -> Option<Box<TsTypeParamInstantiation>> {
    let params: Vec<_> = types.into_iter().map(Box::new).collect();
    (!params.is_empty()).then(|| Box::new(TsTypeParamInstantiation { span: DUMMY_SP, params }))
}

pub(super) fn type_parameters(names: &[&str]) -> Option<Box<TsTypeParamDecl>> {
    let parameter = |name: &&str| TsTypeParam {
        span: DUMMY_SP,
        name: ident(name),
        is_in: false,
        is_out: false,
        is_const: false,
        constraint: None,
        default: None,
    };
    let params = names.iter().map(parameter).collect();
    (!names.is_empty()).then(|| Box::new(TsTypeParamDecl { span: DUMMY_SP, params }))
}

pub(crate) fn type_named(name: &str, args: Vec<TsType>) -> TsType {
    let type_params = type_arguments(args);
    TsType::TsTypeRef(TsTypeRef { span: DUMMY_SP, type_name: ident(name).into(), type_params })
}

pub(crate) fn promise(value: TsType) -> TsType {
    type_named("Promise", vec![value])
}

pub(crate) fn string_type(text: &str) -> TsType {
    TsType::TsLitType(TsLitType { span: DUMMY_SP, lit: TsLit::Str(string_literal(text)) })
}

fn operand(ty: TsType) -> Box<TsType> {
    let is_loose = ty.is_ts_fn_or_constructor_type() || ty.is_ts_union_or_intersection_type();
    if is_loose { parenthesised(ty) } else { Box::new(ty) }
}

fn parenthesised(ty: TsType) -> Box<TsType> {
    Box::new(TsType::TsParenthesizedType(TsParenthesizedType {
        span: DUMMY_SP,
        type_ann: Box::new(ty),
    }))
}

pub(crate) fn array_type(element: TsType) -> TsType {
    let elem_type =
        if element.is_ts_type_operator() { parenthesised(element) } else { operand(element) };
    TsType::TsArrayType(TsArrayType { span: DUMMY_SP, elem_type })
}

pub(crate) fn readonly(array: TsType) -> TsType {
    let op = TsTypeOperatorOp::ReadOnly;
    TsType::TsTypeOperator(TsTypeOperator { span: DUMMY_SP, op, type_ann: Box::new(array) })
}

pub(crate) fn union_type(alternatives: Vec<TsType>) -> TsType {
    let flattened = |ty| match ty {
        TsType::TsUnionOrIntersectionType(TsUnionOrIntersectionType::TsUnionType(inner)) => {
            inner.types
        }
        other => vec![operand(other)],
    };
    let union = TsUnionType {
        span: DUMMY_SP,
        types: alternatives.into_iter().flat_map(flattened).collect(),
    };
    TsType::TsUnionOrIntersectionType(TsUnionOrIntersectionType::TsUnionType(union))
}

pub(crate) fn function_type(params: Vec<(String, TsType)>, result: TsType) -> TsType {
    let param = |(name, ty): (String, TsType)| {
        TsFnParam::Ident(BindingIdent { id: ident(&name), type_ann: Some(annotation(ty)) })
    };
    TsType::TsFnOrConstructorType(TsFnOrConstructorType::TsFnType(TsFnType {
        span: DUMMY_SP,
        params: params.into_iter().map(param).collect(),
        type_params: None,
        type_ann: annotation(result),
    }))
}

fn properties(fields: Vec<(Ident, TsType)>, readonly: bool) -> Vec<TsTypeElement> {
    let property = |(key, ty)| {
        TsTypeElement::TsPropertySignature(TsPropertySignature {
            span: DUMMY_SP,
            readonly,
            key: Box::new(Expr::Ident(key)),
            computed: false,
            optional: false,
            type_ann: Some(annotation(ty)),
        })
    };
    fields.into_iter().map(property).collect()
}

pub(crate) fn readonly_object_type(fields: Vec<(Ident, TsType)>) -> TsType {
    TsType::TsTypeLit(TsTypeLit { span: DUMMY_SP, members: properties(fields, true) })
}

pub(crate) fn interface(
    name: &str,
    params: &[&str],
    fields: Vec<(Ident, TsType)>,
    readonly: bool,
) -> Stmt {
    // An empty interface would take numbers and strings too, so linters refuse it.
    if fields.is_empty() {
        return type_alias(name, params, type_named("object", Vec::new()));
    }
    Stmt::Decl(Decl::TsInterface(Box::new(TsInterfaceDecl {
        span: DUMMY_SP,
        id: ident(name),
        declare: false,
        type_params: type_parameters(params),
        extends: Vec::new(),
        body: TsInterfaceBody { span: DUMMY_SP, body: properties(fields, readonly) },
    })))
}

pub(crate) fn type_alias(name: &str, params: &[&str], ty: TsType) -> Stmt {
    Stmt::Decl(Decl::TsTypeAlias(Box::new(TsTypeAliasDecl {
        span: DUMMY_SP,
        declare: false,
        id: ident(name),
        type_params: type_parameters(params),
        type_ann: Box::new(ty),
    })))
}
