/** A copy of a tree with every span moved. */
export function shifted<Tree extends object>(tree: Tree, by: number): Tree {
  if (by === 0) return tree;
  const copyOf = <Node extends object>(node: Node): Node => Object.assign(Array.isArray(node) ? [] : {}, node);
  const root = copyOf(tree);
  const pending: object[] = [root];
  for (let node; (node = pending.pop());) {
    for (const [key, value] of Object.entries(node)) {
      if (key === "start" || key === "end") Reflect.set(node, key, value + by);
      else if (typeof value === "object") {
        const copy = copyOf(value);
        Reflect.set(node, key, copy);
        pending.push(copy);
      }
    }
  }
  return root;
}
