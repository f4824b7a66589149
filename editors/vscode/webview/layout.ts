// Places the nodes of a tree. No two subtrees share a column, so the leaves read from left to right
// as the sample does, and each parent is as near to the middle of its children as there is room for.

export interface Box {
  depth: number;
  width: number;
}

export interface Placed<Own extends Box> {
  box: Own;
  parent: Placed<Own> | undefined;
  children: Placed<Own>[];
  /** The room of the whole subtree. */
  left: number;
  breadth: number;
  middle: number;
}

function breadthOf(nodes: Placed<Box>[]): number {
  return nodes.reduce((sum, node) => sum + node.breadth, 0);
}

/** Each box is followed by its descendants. */
export function layOut<Own extends Box>(boxes: Own[]): Placed<Own>[] {
  const path: Placed<Own>[] = [];
  const nodes = boxes.map((box) => {
    const parent = path[box.depth - 1];
    const node: Placed<Own> = { box, parent, children: [], left: 0, breadth: 0, middle: 0 };
    parent?.children.push(node);
    return (path[box.depth] = node);
  });
  const childrenFirst = nodes.toReversed();
  for (const node of childrenFirst) {
    node.breadth = Math.max(node.box.width, breadthOf(node.children));
  }
  for (const node of nodes) {
    let left = node.left + (node.breadth - breadthOf(node.children)) / 2;
    for (const child of node.children) {
      child.left = left;
      left += child.breadth;
    }
  }
  for (const node of childrenFirst) {
    const { left, breadth, box, children } = node;
    const [first, last] = [children[0], children.at(-1)];
    const middle = first && last ? (first.middle + last.middle) / 2 : left;
    node.middle = Math.min(Math.max(middle, left + box.width / 2), left + breadth - box.width / 2);
  }
  return nodes;
}
