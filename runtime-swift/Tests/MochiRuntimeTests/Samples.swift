import MochiRuntime

// Declared as the compiler would declare them.

struct Person: Composite, Printable, FromFields {
  var name: String
  var age: Int?

  static let declaredName = "Person"
  var comparisonKey: some Ordered { name.then(age) }
  var printedForm: PrintedForm { PrintedForm("Person", fields: ["name": name, "age": age]) }
}

extension Person {
  init(fromFields fields: DynamicFields) {
    self.init(name: fields["name"], age: fields["age"])
  }
}

enum Shape: Composite, Printable {
  case circle(radius: Double)
  case empty

  var comparisonKey: some Ordered {
    switch self {
    case .circle(let radius): CaseKey(0, radius)
    case .empty: CaseKey(1)
    }
  }

  var printedForm: PrintedForm {
    switch self {
    case .circle(let radius): PrintedForm("Circle", position: 0, fields: ["radius": radius])
    case .empty: PrintedForm("Empty", position: 1)
    }
  }
}

struct Node: Hashable {
  var value: Int
  @Indirect var next: Node?
}
