extension String {
  /// In double quotes, with ASCII control characters escaped.
  var quoted: String {
    quoted { scalar in
      switch scalar {
      case "\u{7}": "\\a"
      case "\u{B}": "\\v"
      case "\0"..<" ", "\u{7F}": "\\x" + scalar.twoHexDigits
      default: nil
      }
    }
  }

  /// Applies the escapes that Mochi and JSON share, and then `escape`.
  func quoted(escaping escape: (Unicode.Scalar) -> String?) -> String {
    var result = "\""
    for scalar in unicodeScalars {
      if let escaped = scalar.sharedEscape ?? escape(scalar) {
        result += escaped
      } else {
        result.unicodeScalars.append(scalar)
      }
    }
    return result + "\""
  }
}

extension Unicode.Scalar {
  var twoHexDigits: String {
    (value < 16 ? "0" : "") + String(value, radix: 16)
  }

  fileprivate var sharedEscape: String? {
    switch self {
    case "\"": "\\\""
    case "\\": "\\\\"
    case "\u{8}": "\\b"
    case "\u{C}": "\\f"
    case "\n": "\\n"
    case "\r": "\\r"
    case "\t": "\\t"
    default: nil
    }
  }
}
