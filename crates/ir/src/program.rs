use std::collections::HashSet;

use mochi_diagnostics::Span;

use crate::{
    AgentId, Arena, Cause, Export, File, Foreign, Id, Interruption, ParameterId, Range, Role, Type,
    Types,
};

pub type VarId = Id<Variable>;
pub type FuncId = Id<Function>;
pub type LoopId = Id<Loop>;

/// The tables that a program's statements refer to. The statements themselves are a separate
/// [`crate::Block`], so that a pass can rewrite one while it adds to the other.
#[derive(Clone, Debug)]
pub struct Program {
    pub types: Types,
    pub variables: Arena<Variable>,
    pub functions: Arena<Function>,
    pub loops: Arena<Loop>,
    /// In the order in which they run. The last is the entry; a library's has no source.
    pub files: Vec<File>,
    /// Empty unless it is a library.
    pub exports: Vec<Export>,
    /// Those that the program uses.
    pub foreign: Vec<Foreign>,
    /// The types that pass to and from them.
    pub foreign_types: Vec<Type>,
    /// Each cause with the interruptions that it has.
    pub interruptions: HashSet<(Cause, Interruption)>,
    /// Other code of the program may run while some of it waits, so the runtime has them take turns.
    pub has_tasks: bool,
    /// Every `Int` that is held by a collection or an optional, or that passes through a
    /// function value.
    pub stored_range: Range,
    /// Every string is ASCII, so code points, UTF-16 units and bytes are all the same.
    pub ascii_only: bool,
    /// No string has a code point beyond U+FFFF, so code points are UTF-16 units.
    pub basic_plane_only: bool,
    /// A function may be called while it is running, so the stack can get deep.
    pub recursive: bool,
    /// A call of a function value may read or write outside the program.
    pub values_have_io: bool,
    /// Function values are compared, so each needs an identity.
    pub compares_functions: bool,
}

impl Program {
    pub fn new(types: Types) -> Program {
        Program {
            types,
            variables: Arena::default(),
            functions: Arena::default(),
            loops: Arena::default(),
            files: Vec::new(),
            exports: Vec::new(),
            interruptions: HashSet::new(),
            has_tasks: false,
            foreign: Vec::new(),
            foreign_types: Vec::new(),
            stored_range: Range::FULL,
            ascii_only: false,
            basic_plane_only: false,
            recursive: true,
            values_have_io: true,
            compares_functions: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Source,
    /// The compiler made it up to hold a value.
    Temporary,
    /// A temporary for an argument that is evaluated ahead of its call. If the callee writes
    /// through it, the write goes to the place that it was read from.
    EarlyArgument,
}

/// A variable or a parameter. The passes work out everything from `inout` on.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The Mochi spelling, or a suggestion for a temporary. See [`crate::Names`].
    pub name: String,
    pub ty: Type,
    pub span: Span,
    /// Declared with `let`.
    pub constant: bool,
    pub origin: Origin,
    /// The source states its type.
    pub annotated: bool,
    /// A parameter whose writes reach the caller. No lambda captures it.
    pub inout: bool,
    /// A parameter that its function changes into its result, for callers that are done with it.
    pub handed_over: bool,
    pub read: bool,
    /// Assigned as a whole after it got its first value.
    pub reassigned: bool,
    /// A part of it is assigned, or it is passed `InOut`. Never true of a loop variable or of a
    /// case's binding, and neither is `reassigned`.
    pub mutated: bool,
    /// Used by a function other than the one that declares it.
    pub captured: bool,
    /// Declared by a top-level statement, outside any block.
    pub top_level: bool,
    /// Top-level, and no plain constant: it changes, or is worked out from one that does.
    pub is_global_state: bool,
    pub range: Range,
}

impl Variable {
    pub fn is_written(&self) -> bool {
        self.reassigned || self.mutated
    }
}

/// A named function, a method (whose first parameter is its record) or a lambda.
#[derive(Clone, Debug)]
pub struct Function {
    /// Empty for a lambda.
    pub name: String,
    pub type_params: Vec<ParameterId>,
    pub params: Vec<VarId>,
    pub result: Type,
    pub doc: Vec<String>,
    pub span: Span,
    pub member: Option<(AgentId, Role)>,
    /// It, or a function that it names or contains, uses a top-level variable that is not a plain
    /// constant, or an agent, or waits.
    pub uses_global_state: bool,
    /// A call of it may read or write outside the program.
    pub has_io: bool,
    /// An error may leave it.
    pub raises: bool,
    pub waits: bool,
    pub result_range: Range,
}

#[derive(Clone, Debug, Default)]
pub struct Loop {
    /// A jump to it crosses another loop, or a `Break` crosses a `Switch`.
    pub labelled: bool,
}
