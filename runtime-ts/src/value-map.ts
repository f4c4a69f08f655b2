// Map and Set compare objects by identity. These two first swap a key for the equal one that they
// already hold. A key must not be changed while it is in either.

import { equalAsKeys } from "./equal.ts";
import { hashOf } from "./hash.ts";

/** The keys that have one hash. It never changes, so copies of an index can share it. */
interface Chain<K> {
  readonly key: K;
  readonly next: Chain<K> | undefined;
}

class KeyIndex<K> {
  readonly #chains: Map<number, Chain<K>>;

  constructor(original?: KeyIndex<K>) {
    this.#chains = new Map(original && original.#chains);
  }

  /** The held key that equals this one, or else this one. */
  find(key: K): K {
    if (typeof key !== "object") return key;
    return search(this.#chains.get(hashOf(key)), key)?.key ?? key;
  }

  /** As `find`, but holds the key from now on. */
  hold(key: K): K {
    if (typeof key !== "object") return key;
    const hash = hashOf(key);
    const chain = this.#chains.get(hash);
    const held = search(chain, key);
    if (held !== undefined) return held.key;
    this.#chains.set(hash, { key, next: chain });
    return key;
  }

  /** As `find`, but no longer holds the key. */
  release(key: K): K {
    if (typeof key !== "object") return key;
    const hash = hashOf(key);
    const chain = this.#chains.get(hash);
    const held = search(chain, key);
    if (held === undefined) return key;
    let others: Chain<K> | undefined;
    for (let link = chain; link !== undefined; link = link.next) {
      if (link !== held) others = { key: link.key, next: others };
    }
    if (others === undefined) this.#chains.delete(hash);
    else this.#chains.set(hash, others);
    return held.key;
  }
}

function search<K>(chain: Chain<K> | undefined, key: K): Chain<K> | undefined {
  let link = chain;
  while (link !== undefined && !equalAsKeys(link.key, key)) link = link.next;
  return link;
}

/** A Map whose keys compare structurally. */
export class ValueMap<K, V> extends Map<K, V> {
  #index: KeyIndex<K>;

  constructor(entries: Iterable<readonly [K, V]> = []) {
    super();
    if (entries instanceof ValueMap) {
      this.#index = new KeyIndex<K>(entries.#index);
      for (const [key, value] of entries) super.set(key, value);
    } else {
      this.#index = new KeyIndex();
      for (const [key, value] of entries) this.set(key, value);
    }
  }

  override get(key: K): V | undefined {
    return super.get(this.#index.find(key));
  }

  override has(key: K): boolean {
    return super.has(this.#index.find(key));
  }

  override set(key: K, value: V): this {
    return super.set(this.#index.hold(key), value);
  }

  override delete(key: K): boolean {
    return super.delete(this.#index.release(key));
  }

  override clear(): void {
    this.#index = new KeyIndex();
    super.clear();
  }
}

/** A Set whose members compare structurally. */
export class ValueSet<K> extends Set<K> {
  #index: KeyIndex<K>;

  constructor(members: Iterable<K> = []) {
    super();
    if (members instanceof ValueSet) {
      this.#index = new KeyIndex<K>(members.#index);
      for (const member of members) super.add(member);
    } else {
      this.#index = new KeyIndex();
      for (const member of members) this.add(member);
    }
  }

  override has(member: K): boolean {
    return super.has(this.#index.find(member));
  }

  override add(member: K): this {
    return super.add(this.#index.hold(member));
  }

  override delete(member: K): boolean {
    return super.delete(this.#index.release(member));
  }

  override clear(): void {
    this.#index = new KeyIndex();
    super.clear();
  }
}
