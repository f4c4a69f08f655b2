import MochiRuntime
import Testing

@Test func floats() {
  let numbers = [314, 999999, 1e6, 123456789.5, 0.0001, 0.00001234, -0.0, .nan, -.infinity, 1e100]
  let expected = "314 999999 1e+06 1.234567895e+08 0.0001 1.234e-05 -0 NaN -Inf 1e+100"
  #expect(numbers.map(\.text).joined(separator: " ") == expected)
  #expect(display([2, 1e16, 1.5e-7, -0.0]) == "[2.0, 10000000000000000.0, 0.00000015, -0.0]")
}

@Test func collections() {
  #expect(display("a\n") == "a\n")
  #expect(display(["a\n\u{1}\"é", nil]) == #"["a\n\x01\"é", nil]"#)
  #expect(display([10: [2], 9: []] as SortedMap<Int, [Int]>) == #"{"9": [], "10": [2]}"#)
  #expect(display(SortedSet([2, 1])) == "{1, 2}")
  #expect(describe([["a"], [nil]]) == "[[a] [<nil>]]")
}

@Test func records() {
  let person = Person(name: "x", age: 3)
  #expect(display(person) == #"{"__name": "Person", "age": 3, "name": "x"}"#)
  #expect(describe(person) == "map[__name:Person age:3 name:x]")
}

@Test func json() {
  let expected = """
    [
      {
        "kind": "Circle",
        "radius": 1e+21
      },
      {
        "kind": "Empty"
      }
    ]
    """
  #expect(toJSON([Shape.circle(radius: 1e21), .empty]) == expected)
  #expect([2, 0.000001, 1e-7].map(toJSON) == ["2", "0.000001", "1e-7"])
  #expect(toJSON("\u{1}\t\u{7F}") == "\"\\u0001\\t\u{7F}\"")
  #expect(toJSON([Int]()) == "[]")
}
