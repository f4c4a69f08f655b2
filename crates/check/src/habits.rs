//! The names of TypeScript and Swift that newcomers write, and what Mochi has in their place.

pub(crate) fn for_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "number" | "Number" => "write `int` or `float`",
        "Double" | "double" | "CGFloat" => "write `float`",
        "boolean" | "Boolean" => "write `bool`",
        "Character" | "char" => "a character is a `string`",
        "Array" | "List" => "write `list<T>`",
        "Map" | "Dictionary" | "Record" => "write `map<K, V>`",
        "Set" => "write `set<T>`",
        "Optional" | "undefined" => "write `T?` for a value that may be nil",
        "Promise" | "Task" => {
            "state the plain result, as waiting is inferred; `async` gives a `future<T>`"
        }
        "unknown" | "object" => "write `any`",
        _ => return None,
    })
}

pub(crate) fn for_value(name: &str) -> Option<&'static str> {
    Some(match name {
        "console" | "println" => "write `print(…)`",
        "undefined" => "write `nil`",
        "new" => "make a record with `Name { field: value }`",
        "this" => "a method names its fields bare, or through `self`",
        "Math" => {
            "`sqrt`, `abs`, `floor`, `min` and `max` are at hand; for more, `import python \"math\"`"
        }
        "JSON" => "`json(value)` prints JSON, and `load` reads it",
        "Object" => "write `keys(m)` or `values(m)`",
        "String" => "write `str(value)`",
        "Number" | "Double" | "parseFloat" => "write `value as float`",
        "Int" | "parseInt" => "write `value as int`",
        "Set" => "write `{1, 2}`, or `unique(xs)` for a list without repeats",
        "Array" => "write `[1, 2]`, or `from i in 0..n select …`",
        "fatalError" => "write `panic(\"…\")`",
        _ => return None,
    })
}

/// Of a number, a list, a string, a map or a set.
pub(crate) fn for_member(name: &str) -> Option<&'static str> {
    Some(match name {
        "length" | "size" | "count" => "write `len(x)`",
        "isEmpty" => "write `len(x) == 0`",
        "last" => "write `x[-1]`",
        "includes" => "write `item in x`",
        "charAt" | "at" => "write `x[index]`",
        "find" => "write `first(filter(x, test))`",
        "some" | "every" | "allSatisfy" => "count what `filter(x, test)` keeps",
        "indexOf" | "findIndex" | "firstIndex" => "search with `for i in 0..len(x) { … }`",
        "enumerated" | "entries" | "indices" => {
            "write `for i in 0..len(x) { … }`, or `for key, value in x { … }` for a map"
        }
        "remove" | "splice" => "build it anew, as in `x = x[:i] + x[i + 1:]` for a list",
        "delete" | "removeValue" => "build it anew in a loop, without that key",
        "shift" | "removeFirst" | "dropFirst" => "write `x[1:]` for all but the first",
        "removeLast" | "popLast" => "write `pop(x)`",
        "toFixed" => "round it, as in `round(x * 100.0) / 100.0`",
        "forEach" => "write `for item in x { … }`",
        "get" => "write `x[key]`",
        "set" => "write `x[key] = value`",
        "insert" => "write `add(x, item)` for a set",
        "sorted" | "toSorted" => "write `sort(x)` or `sort_by(x, key)`",
        "reversed" | "toReversed" => "write `reverse(x)`",
        "joined" => "write `join(x, separator)`",
        "toString" | "description" => "write `str(x)`",
        "toUpperCase" | "uppercased" => "write `upper(x)`",
        "toLowerCase" | "lowercased" => "write `lower(x)`",
        "startsWith" | "hasPrefix" => "write `starts_with(x, text)`",
        "endsWith" | "hasSuffix" => "write `ends_with(x, text)`",
        _ => return None,
    })
}

/// The name in the first `${name}` of a string.
pub(crate) fn placeholder(text: &str) -> Option<&str> {
    let (_, rest) = text.split_once("${")?;
    rest.split_once('}')?.0.split(['.', '[', ' ']).next()
}
