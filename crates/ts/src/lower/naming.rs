//! The names that TypeScript does not let a program have.

use mochi_ir::{NamingRules, is_among};

pub(super) const RULES: NamingRules = NamingRules {
    is_reserved_value: |name| is_among(name, KEYWORDS),
    is_reserved_if_async: |_, _| false,
    is_reserved_type: |name| is_among(name, GLOBAL_TYPES),
    is_reserved_field: |name| is_among(name, OBJECT_METHODS),
    is_reserved_variant_field: |name| name == super::types::TAG || is_among(name, OBJECT_METHODS),
    is_reserved_variant: |_| false,
    keeps_upper_case: true,
    // A wrapper is in a module of its own.
    is_wrapped: |_, _| false,
};

const KEYWORDS: &str = "arguments async await break case catch class const continue debugger \
    default delete do else enum eval export extends false finally for function globalThis if \
    implements import in instanceof interface let new null package private protected public return \
    static super switch this throw true try typeof undefined var void while with yield";

const GLOBAL_TYPES: &str = "Array BigInt Boolean Error Function Map Math Number Object Promise \
    ReadonlyMap ReadonlySet Set String Symbol";

/// JavaScript calls these of its own accord.
const OBJECT_METHODS: &str = "constructor hasOwnProperty then toJSON toString valueOf";
