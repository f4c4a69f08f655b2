//! Wraps generated code, its runtime and a manifest into a package.
