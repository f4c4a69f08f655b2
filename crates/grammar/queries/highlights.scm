; Where two patterns capture one node, the later one wins. Where Neovim and Helix name a capture
; differently, the name here is one that the other editor can shorten to a name of its own.

(identifier) @variable

; Members

(member_expression name: (identifier) @variable.member)
(field_declaration name: (identifier) @variable.member)
(field_binding key: (identifier) @variable.member)
(entry key: (identifier) @variable.member)

; Functions

(parameter name: (identifier) @variable.parameter)
(named_argument name: (identifier) @variable.parameter)

(function_declaration name: (identifier) @function)
(predicate name: (identifier) @function)
(extern_declaration kind: "fun" name: (dotted_name (identifier) @function .))
(call_expression callee: (identifier) @function.call)
(pipeline_expression stage: (identifier) @function.call)

(intent_declaration name: (identifier) @function.method)
(record_type (function_declaration name: (identifier) @function.method))
(agent_body (function_declaration name: (identifier) @function.method))
(call_expression callee: (member_expression name: (identifier) @function.method.call))

; Types

(primitive_type) @type.builtin
(named_type name: (identifier) @type)
(type_parameters (identifier) @type)
(type_declaration name: (identifier) @type)
(agent_declaration name: (identifier) @type)
(stream_declaration name: (identifier) @type)
(event_handler stream: (dotted_name (identifier) @type .))
(generate_expression target: (identifier) @type)
(record_literal name: (identifier) @type)
(record_literal name: (member_expression name: (identifier) @type))

((named_type name: (identifier) @type.builtin)
  (#any-of? @type.builtin "list" "map" "set" "option" "void" "future" "chan"))

(variant name: (identifier) @constructor)
(variant_pattern name: (identifier) @constructor)

; Packages

(package_declaration name: (identifier) @module)
(import_declaration alias: (identifier) @module)
(named_type package: (identifier) @module)
(variant_pattern package: (identifier) @module)

((identifier) @variable.builtin
  (#eq? @variable.builtin "self"))

; Literals

[(integer) (float)] @constant.numeric
[(boolean) (nil)] @constant.builtin
(string) @string
[(line_comment) (block_comment)] @comment

; Keywords

["fun" "intent"] @keyword.function
["import" "export" "package" "extern" "auto" "object"] @keyword.import
["if" "then" "else" "match" "when"] @keyword.conditional
["for" "while" (break_statement) (continue_statement)] @keyword.repeat
"return" @keyword.return
["try" "catch"] @keyword.exception
["as" "in" "is" "not" "union" "all" "intersect" "except"] @keyword.operator

[
  "let" "var" "type" "test" "expect" "update"
  "agent" "stream" "emit" "on" "on_start" "on_stop" "on_error" "description"
  "async" "await" "spawn"
  "model" "generate" "fetch" "load" "save" "to" "with" "format"
  "fact" "rule" "query"
  "from" "join" "inner" "left" "right" "outer" "where" "group" "by" "into" "having"
  "sort" "order" "asc" "desc" "skip" "take" "select" "distinct"
] @keyword

; Elsewhere `set` is a name.
(update_statement "set" @keyword)
(set_literal "set" @keyword)

; Marks

[
  "=" "+=" "-=" "*=" "/=" "%=" "**=" "++" "--"
  "+" "-" "*" "/" "%" "**" "!" "&&" "||" "??" "|" "?"
  "==" "!=" "<" "<=" ">" ">=" ".." "..=" "..." "=>" ":-"
] @operator

["(" ")" "[" "?[" "]" "{" "}"] @punctuation.bracket
(type_arguments ["<" ">"] @punctuation.bracket)
(type_parameters ["<" ">"] @punctuation.bracket)
["," ";" ":" "." "?."] @punctuation.delimiter
