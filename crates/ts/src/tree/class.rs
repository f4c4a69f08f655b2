//! Classes. A name may start with `#`, and the constructor is a method without a result.

use deno_ast::swc::ast::{
    Accessibility, Class, ClassDecl, ClassMember, ClassMethod, ClassProp, Decl, Expr, Function,
    Ident, Param, Pat, PropName, Stmt, TsType,
};

use super::{annotation, block, ident, type_parameters};

pub(crate) fn class(name: &str, members: Vec<ClassMember>) -> Stmt {
    let class = Box::new(Class { body: members, ..Class::default() });
    Stmt::Decl(Decl::Class(ClassDecl { ident: ident(name), declare: false, class }))
}

pub(crate) fn property(
    name: Ident,
    readonly: bool,
    ty: TsType,
    value: Option<Expr>,
) -> ClassMember {
    ClassMember::ClassProp(ClassProp {
        key: PropName::Ident(name.into()),
        readonly,
        type_ann: Some(annotation(ty)),
        value: value.map(Box::new),
        ..ClassProp::default()
    })
}

/// A function or a method, without its name.
#[derive(Default)]
pub(crate) struct Callable<'a> {
    pub(crate) is_async: bool,
    pub(crate) type_params: Vec<&'a str>,
    pub(crate) params: Vec<Pat>,
    /// What it gives, which an async one promises.
    pub(crate) result: Option<TsType>,
    pub(crate) body: Vec<Stmt>,
}

impl Callable<'_> {
    pub(super) fn take_result(&mut self) -> Option<TsType> {
        self.result.take().map(|ty| if self.is_async { super::promise(ty) } else { ty })
    }

    pub(super) fn into_function(mut self) -> Box<Function> {
        Box::new(Function {
            is_async: self.is_async,
            return_type: self.take_result().map(annotation),
            type_params: type_parameters(&self.type_params),
            params: self.params.into_iter().map(Param::from).collect(),
            body: Some(block(self.body)),
            ..Function::default()
        })
    }

    pub(crate) fn into_method(self, name: Ident, access: Access) -> ClassMember {
        ClassMember::Method(ClassMethod {
            key: PropName::Ident(name.into()),
            is_static: access == Access::Static,
            accessibility: (access == Access::Private).then_some(Accessibility::Private),
            function: self.into_function(),
            ..ClassMethod::default()
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Public,
    Private,
    Static,
}
