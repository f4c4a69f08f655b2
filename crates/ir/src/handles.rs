//! What the runtimes keep on a program's behalf. Like an agent, each is a reference.

use std::sync::Arc;

use crate::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Handle {
    Future,
    Channel,
    /// `stream<T>`, which each subscription reads at its own pace.
    Broadcast,
    Subscription,
    /// The handlers of a declared stream.
    Events,
    /// A model's answer, as it arrives.
    Chunks,
    Model,
    Tool,
}

impl Handle {
    pub const WRITABLE: [Handle; 4] =
        [Handle::Future, Handle::Channel, Handle::Broadcast, Handle::Subscription];

    /// What Mochi calls it.
    pub fn word(self) -> &'static str {
        match self {
            Handle::Future => "future",
            Handle::Channel => "chan",
            Handle::Broadcast => "stream",
            Handle::Subscription => "sub",
            Handle::Events => "events",
            Handle::Chunks => "chunks",
            Handle::Model => "model",
            Handle::Tool => "tool",
        }
    }

    /// Its class in both runtimes.
    pub fn class(self, handlers_wait: bool) -> &'static str {
        match self {
            Handle::Future => "Future",
            Handle::Channel | Handle::Subscription => "Channel",
            Handle::Broadcast => "Broadcast",
            Handle::Events if handlers_wait => "AsyncEvents",
            Handle::Events => "Events",
            Handle::Chunks => "TextChunks",
            Handle::Model => "Model",
            Handle::Tool => "ModelTool",
        }
    }

    /// Any other is of `Void`.
    pub fn is_generic(self) -> bool {
        !matches!(self, Handle::Chunks | Handle::Model | Handle::Tool)
    }

    pub fn of(self, item: Type) -> Type {
        Type::Handle(self, Arc::new(item))
    }
}
