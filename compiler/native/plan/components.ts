/** The strongly connected components of a graph, each after all those that it reaches (Tarjan's method). */
export function components<Node>(nodes: Iterable<Node>, edges: (node: Node) => Iterable<Node>): Node[][] {
  const found: Node[][] = [];
  const open: Node[] = [];
  const depths = new Map<Node, number>();

  function visit(node: Node): number {
    const known = depths.get(node);
    if (known !== undefined) return known;
    const depth = open.push(node) - 1;
    depths.set(node, depth);
    let lowest = depth;
    for (const next of edges(node)) lowest = Math.min(lowest, visit(next));
    if (lowest < depth) return lowest;
    const component = open.splice(depth);
    for (const member of component) depths.set(member, Infinity);
    found.push(component);
    return Infinity;
  }

  for (const node of nodes) visit(node);
  return found;
}
