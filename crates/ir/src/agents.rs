//! Agents. The passes see an agent's state as variables that every instance shares, which is the
//! worst case for each of them. Only its own functions name those, so a back end can spell them as
//! the properties of a class.

use crate::{FuncId, Id, Program, Type, VarId};

pub type AgentId = Id<Agent>;

#[derive(Clone, Debug)]
pub struct Agent {
    pub name: String,
    pub doc: Vec<String>,
    /// No statement declares these. The constructor assigns each.
    pub state: Vec<VarId>,
    /// Of those that the source declares, which come first.
    pub state_docs: Vec<Vec<String>>,
}

/// What a function is to its agent. All but the first two take the instance as their first parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It returns nothing, and a call of it gives the new instance.
    Constructor,
    /// For a library's host: makes and starts an instance, from parts of the state that may be nil.
    Create,
    Method,
    Stop,
    /// For a library's host: has this instance alone handle an event.
    Receive,
    /// For a library's host: gives the events of a stream that it may subscribe to.
    Source,
}

impl Role {
    pub fn has_receiver(self) -> bool {
        !matches!(self, Role::Constructor | Role::Create)
    }
}

impl Program {
    /// The variables of an agent's state that anything reads, each with its doc.
    pub fn properties(&self, id: AgentId) -> Vec<(VarId, &[String])> {
        let agent = &self.types.agents[id];
        let docs = agent.state_docs.iter().map(Vec::as_slice).chain(std::iter::repeat(&[][..]));
        agent.state.iter().copied().zip(docs).filter(|(var, _)| self.variables[*var].read).collect()
    }

    pub fn role(&self, id: FuncId) -> Option<Role> {
        self.functions[id].member.map(|(_, role)| role)
    }

    /// The parameter that is the instance.
    pub fn receiver(&self, id: FuncId) -> Option<VarId> {
        self.role(id).filter(|role| role.has_receiver()).map(|_| self.functions[id].params[0])
    }

    /// The parameters that a class's method writes out.
    pub fn written_params(&self, id: FuncId) -> &[VarId] {
        &self.functions[id].params[usize::from(self.receiver(id).is_some())..]
    }

    /// What a host is told of a member that it can call.
    pub fn doc_for_host(&self, id: FuncId) -> Vec<String> {
        let line = match self.role(id) {
            Some(Role::Create) => "Starts an agent. State that is left out has its first value.",
            Some(Role::Receive) => {
                "Has this agent handle an event, once no subscriber lags behind."
            }
            Some(Role::Source) => "The events that this agent emits from now on, until it stops.",
            Some(Role::Stop) => {
                "Stops its handlers, runs its `on_stop`, and ends its subscriptions."
            }
            _ => return self.functions[id].doc.clone(),
        };
        vec![line.to_owned()]
    }

    pub fn is_member_of(&self, id: FuncId, ty: &Type) -> bool {
        self.functions[id].member.is_some_and(|(agent, _)| *ty == Type::Agent(agent))
    }
}
