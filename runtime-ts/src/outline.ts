/** The text of a collection, with its values still to be written. */
export interface Outline<Node> {
  readonly open: string;
  readonly parts: readonly (readonly [label: string, value: Node])[];
  readonly separator: string;
  readonly close: string;
}

/** Writes a tree without recursion, as a value may be deeper than the call stack. */
export function writeTree<Node>(
  root: Node,
  outlineOf: (node: Node, depth: number) => string | Outline<Node>,
): string {
  const unfinished: { outline: Outline<Node>; next: number }[] = [];
  let text = "";
  const begin = (node: Node): void => {
    const outline = outlineOf(node, unfinished.length);
    if (typeof outline === "string") {
      text += outline;
    } else {
      text += outline.open;
      unfinished.push({ outline, next: 0 });
    }
  };
  begin(root);
  for (let top = unfinished.at(-1); top; top = unfinished.at(-1)) {
    const part = top.outline.parts[top.next];
    if (part === undefined) {
      text += top.outline.close;
      unfinished.pop();
    } else {
      text += top.next++ > 0 ? top.outline.separator + part[0] : part[0];
      begin(part[1]);
    }
  }
  return text;
}
