//! The typed intermediate representation: what a program means, in terms that no target owns.
//!
//! The checker builds it, the passes make it explicit, and a back end only spells it.

mod agents;
mod arena;
mod build;
mod data;
mod depth;
mod expr;
mod expr_set;
mod files;
mod foreign;
mod generics;
mod handles;
mod id_map;
mod interface;
mod interruptions;
mod names;
mod prelude;
mod program;
mod range;
mod rewrite;
mod stmt;
mod types;
mod walk;
mod wire;

pub use agents::{Agent, AgentId, Role};
pub use arena::{Arena, Id};
pub use data::{
    DATA_OPTIONS, FETCH_OPTIONS, MODEL_OPTIONS, REQUEST_OPTIONS, data_format, given_data_options,
};
pub use depth::{Depth, Part};
pub use expr::{Arithmetic, Comparison, Expr, ExprKind};
pub use expr_set::ExprSet;
pub use files::{File, entry_start, has_files, split_files, split_heading, top_level_functions};
pub use foreign::{FOREIGN_FOLDER, Foreign, ForeignModule};
pub use generics::{Bindings, Demand, Generic, Parameter, ParameterId};
pub use handles::Handle;
pub use id_map::{IdMap, IdSet};
pub use interface::{Export, Exported};
pub use interruptions::{Cause, Interruption};
pub use names::{Names, NamingRules, is_among};
pub use prelude::{Builtin, Effect, Needs, PreludeEntry, Shape, Spelling};
pub use program::{FuncId, Function, LoopId, Origin, Program, VarId, Variable};
pub use range::Range;
pub use stmt::{
    Block, Case, CaseTest, Stmt, StmtKind, any_stmt, falls_through, has_loop, uses_network,
};
pub use types::{Field, Record, RecordId, Signature, Type, Types, Union, UnionId, Variant};
pub use walk::{Node, NodeMut, walk_block, walk_block_mut};
pub use wire::{WIRE_TAG, WireShape};
