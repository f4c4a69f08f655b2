// Mochi sources of a given number of lines, in shapes that could each catch a pass out.

/** Text by path. */
export type Sources = Record<string, string>;

function repeated(count: number, part: (index: number) => string): string {
  return Array.from({ length: Math.ceil(count) }, (_, index) => part(index))
    .join("");
}

const FEATURE_LINES = 50;

/** Types, loops, a match, a query and a closure. Each calls the one before, up to ten deep. */
function feature(n: number): string {
  const earlier = n % 10 === 0 ? "0" : `report_${n - 1}(size - 1)`;
  return `/// A line of order book ${n}.
type Order${n} {
  name: string
  units: int
  price: float
}

type Offer${n} = Flat${n}(amount: float) | Share${n}(rate: float) | Plain${n}

fun make_orders_${n}(size: int): list<Order${n}> {
  var orders: list<Order${n}> = []
  for i in 0..size {
    let units = (i * ${n % 89 + 3} + 1) % 7
    orders = append(orders, Order${n} { name: "item " + str(i % 3), units: units, price: ${
    n % 40
  }.5 })
  }
  return orders
}

fun cost_${n}(order: Order${n}, offer: Offer${n}): float {
  let full = order.price * order.units
  return match offer {
    Flat${n}(amount) => full - amount
    Share${n}(rate) => full * (1.0 - rate)
    Plain${n} => full
  }
}

fun report_${n}(size: int): int {
  let orders = make_orders_${n}(size)
  var counts: map<string, int> = {}
  var total = 0.0
  for order in orders {
    if order.units > 3 && order.name != "item 0" {
      total += cost_${n}(order, Share${n}(0.25))
    } else {
      total += cost_${n}(order, Plain${n})
    }
    counts[order.name] = (counts[order.name] ?? 0) + order.units
  }
  let large = from order in orders where order.units > 2 select order.units
  let doubled = map(large, fun(units: int): int => units * 2)
  var left = len(doubled)
  while left > 1 {
    left = left / 2
  }
  print("book ${n}: " + str(total) + " for " + str(len(counts)))
  return sum(doubled) + left + ${earlier}
}
${n % 10 === 9 || n === 1 ? `print(report_${n}(12))` : ""}

`;
}

function single(text: string): Sources {
  return { "main.mochi": text };
}

export function ordinary(lines: number): Sources {
  return single(repeated(lines / FEATURE_LINES, feature));
}

export const SHAPES: Readonly<Record<string, (lines: number) => Sources>> = {
  ordinary,

  one_function: (lines) => {
    const step = (n: number): string =>
      `  var v${n + 1} = v${n} % 1000 + ${n}\n  if v${n + 1} > limit {\n    v${
        n + 1
      } -= limit\n  }\n  seen = append(seen, v${n + 1})\n`;
    return single(
      `fun work(limit: int): list<int> {\n  var seen: list<int> = []\n  let v0 = 1\n${
        repeated(lines / 5, step)
      }  return seen\n}\nprint(work(int(input())))\n`,
    );
  },

  one_script: (lines) => {
    const step = (n: number): string =>
      `var row${n} = [${n}, 2]\nvar i${n} = 0\nwhile i${n} < 2 {\n  row${n}[i${n}] += 1\n  i${n} += 1\n}\nlet copy${n} = row${n}\nprint(copy${n})\n`;
    return single(repeated(lines / 8, step));
  },

  one_literal: (lines) => {
    const row = (n: number): string =>
      `  {id: ${n}, name: "tea ${n}", tags: [${n % 7}, ${n % 11}]},\n`;
    return single(
      `let teas = [\n${repeated(lines, row)}]\nprint(teas[int(input())])\n`,
    );
  },

  one_match: (lines) =>
    single(
      `fun name(code: int): string {\n  return match code {\n${
        repeated(lines, (n) => `    ${n} => "code ${n}"\n`)
      }    _ => "other"\n  }\n}\nprint(name(int(input())))\n`,
    ),

  many_types: (lines) => {
    const type = (n: number): string =>
      `type Part${n} {\n  id: int\n  inner: ${
        n % 20 === 0 ? "string" : `Part${n - 1}`
      }?\n}\nprint(Part${n} { id: ${n} })\n`;
    return single(repeated(lines / 5, type));
  },

  many_files: (lines) => {
    const count = Math.ceil(lines / FEATURE_LINES);
    return Object.fromEntries(
      Array.from(
        { length: count },
        (_, n) => [`book_${String(n).padStart(5, "0")}.mochi`, feature(n)],
      ),
    );
  },

  chain_of_calls: (lines) => {
    const count = Math.ceil(lines / 5);
    const link = (n: number): string =>
      `var calls${n} = 0\nfun step${n}(value: int): int {\n  calls${n} += 1\n  return ${
        n === 0 ? "value" : `step${n - 1}(value % 100 + 1)`
      } + calls${n}\n}\n`;
    return single(
      `${repeated(count, link)}print(step${count - 1}(int(input())))\n`,
    );
  },
};
