import { readFileSync } from "node:fs";

type Tree = null | { left: Tree; key: number; right: Tree };

function withKey(tree: Tree, added: number): Tree {
  if (tree === null) return { left: null, key: added, right: null };
  const { left, key, right } = tree;
  return added < key
    ? { left: withKey(left, added), key, right }
    : { left, key, right: withKey(right, added) };
}

function depthOf(tree: Tree, wanted: number): number {
  if (tree === null) return 0;
  return wanted === tree.key
    ? 1
    : 1 + depthOf(wanted < tree.key ? tree.left : tree.right, wanted);
}

function main(n: number): void {
  let tree: Tree = null;
  let state = 6;
  for (let i = 0; i < n; i++) {
    state = state * 16807 % 2147483647;
    tree = withKey(tree, state % 1000000);
  }
  let total = 0;
  for (let key = 0; key < n; key++) total += depthOf(tree, key);
  console.log(`${total}`);
}

main(Number(readFileSync(0, "utf8")));
