//! Agents, and the handlers of events.

use mochi_diagnostics::Span;

use super::{Function, FunctionDecl, Name};

#[derive(Clone, Debug, PartialEq)]
pub struct Agent {
    /// What makes one. Each variable of its state is a parameter, and its first value the default.
    pub state: Function,
    /// By parameter.
    pub variables: Vec<StateVariable>,
    /// An intent counts as exported, and has its `description` as its doc.
    pub methods: Vec<FunctionDecl>,
    pub handlers: Vec<Handler>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StateVariable {
    pub doc: Vec<String>,
    pub mutable: bool,
}

/// The function takes the event or the error, if there is one. A `where` is an `if` around its body.
#[derive(Clone, Debug, PartialEq)]
pub struct Handler {
    /// Only inside an agent. Elsewhere comments are statements.
    pub doc: Vec<String>,
    pub trigger: Trigger,
    pub function: Function,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trigger {
    /// By the name of its stream.
    Event(Name),
    Start,
    Stop,
    Error,
}
