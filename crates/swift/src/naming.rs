//! The names that Swift forbids. One that merely hides a function or a type of ours is allowed,
//! and ours is then qualified by its module.

use mochi_ir::{ForeignModule, NamingRules, Program, is_among};

pub(crate) const RULES: NamingRules = NamingRules {
    is_reserved_value,
    is_reserved_if_async: may_be_imported,
    is_reserved_type,
    is_reserved_field: is_reserved_member,
    is_reserved_variant_field: is_reserved_value,
    is_reserved_variant: is_reserved_member,
    keeps_upper_case: false,
    is_wrapped: crate::lower::is_wrapped,
};

/// For a program that an app calls.
pub(crate) const EMBEDDED_RULES: NamingRules = NamingRules {
    is_reserved_value: |name| is_reserved_value(name) || name == crate::RUN_PROGRAM,
    ..RULES
};

/// Swift warns of any comparison with something called `nan`.
fn is_reserved_value(name: &str) -> bool {
    is_keyword(name) || name == "nan"
}

/// At the top level, Swift 6.0 calls an imported plain function in place of the program's own
/// `async` one of that name, even after `await`.
fn may_be_imported(program: &Program, name: &str) -> bool {
    const STANDARD: &str = "abs all any assert assertionFailure debugPrint dump exchange \
        extendLifetime fatalError getVaList isKnownUniquelyReferenced max min numericCast \
        pointwiseMax pointwiseMin precondition preconditionFailure print readLine repeatElement \
        sequence stride swap transcode type unsafeBitCast unsafeDowncast withExtendedLifetime \
        withUnsafeBytes withUnsafeCurrentTask withUnsafePointer withoutActuallyEscaping zip";
    is_among(name, STANDARD)
        || crate::runtime::files_declaring(name).next().is_some()
        || program.foreign.iter().any(|it| matches!(it.swift, Some(ForeignModule::Package(_))))
}

/// Other keywords are fine as labels, as in `for:`.
pub(crate) fn is_reserved_label(name: &str) -> bool {
    matches!(name, "inout" | "let" | "var")
}

fn is_keyword(name: &str) -> bool {
    const KEYWORDS: &str = "as associatedtype await break case catch class continue default defer \
        deinit do else enum extension fallthrough false fileprivate for func guard if import in \
        init inout internal is let nil operator precedencegroup private protocol public repeat \
        rethrows return self static struct subscript super switch throw throws true try typealias \
        var where while yield";
    is_among(name, KEYWORDS)
}

fn is_reserved_type(name: &str) -> bool {
    const TYPES: &str = "Any AnyObject Bool BooleanLiteralType ComparisonKey Double \
        FloatLiteralType Hashable Int IntegerLiteralType MainActor MochiRuntime Optional Protocol \
        Self Sendable String StringLiteralType Swift Type Void";
    is_among(name, TYPES)
}

/// Also the names that conformances add.
pub(crate) fn is_reserved_member(name: &str) -> bool {
    const MEMBERS: &str =
        "comparisonKey declaredName fromDynamic fromFields hashValue printedForm schema storedKey";
    is_reserved_value(name) || is_among(name, MEMBERS)
}
