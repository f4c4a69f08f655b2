export function setUnion<K>(a: ReadonlySet<K>, b: ReadonlySet<K>): Set<K> {
  const union = setLike(a, a);
  for (const member of b) union.add(member);
  return union;
}

export function setIntersection<K>(
  a: ReadonlySet<K>,
  b: ReadonlySet<K>,
): Set<K> {
  return setLike(a, Array.from(a).filter((member) => b.has(member)));
}

export function setDifference<K>(a: ReadonlySet<K>, b: ReadonlySet<K>): Set<K> {
  return setLike(a, Array.from(a).filter((member) => !b.has(member)));
}

/** A ValueSet must give a ValueSet. */
function setLike<K>(model: ReadonlySet<K>, members: Iterable<K>): Set<K> {
  return new (model.constructor as SetConstructor)(members);
}
