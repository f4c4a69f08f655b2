//! Resolves names and infers types, from Mochi's syntax tree to its IR.
