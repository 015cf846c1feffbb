// The lines of the tree that are unfolded, or that a search finds.
import type { TreeNode } from "./nodes.ts";
import { distanceOf, holdsWord, type Query } from "./search.ts";

export interface Row {
  node: TreeNode;
  level: number;
  /** Among its siblings, from 1. */
  position: number;
  siblings: number;
  /** Undefined for a leaf. */
  open?: boolean;
}

export function rowsOf(nodes: TreeNode[], isOpen: (key: string) => boolean, level = 1, rows: Row[] = []): Row[] {
  nodes.forEach((node, index) => {
    const open = node.children && isOpen(node.key);
    rows.push({ node, level, position: index + 1, siblings: nodes.length, open });
    if (open) rowsOf(node.children?.() ?? [], isOpen, level + 1, rows);
  });
  return rows;
}

export const leavesOf = (node: TreeNode): TreeNode[] => node.children?.().flatMap(leavesOf) ?? [node];

function nearestFirst(
  nodes: TreeNode[],
  point: NonNullable<Query["point"]>,
  describe: (metres: number) => string,
): TreeNode[] {
  // Whatever fills the room is never far from a point, and would bury the nearest slice.
  const fills = ({ dataset }: TreeNode): number =>
    Number(dataset?.spans?.length === 3 || dataset?.shape === "surface" || dataset?.shape === "points");
  return nodes
    .flatMap(leavesOf)
    .map((node) => ({ node, distance: node.dataset ? Math.fround(distanceOf(node.dataset, point)) : Infinity }))
    .filter(({ distance }) => Number.isFinite(distance))
    .sort((a, b) => fills(a.node) - fills(b.node) || a.distance - b.distance)
    .map(({ node, distance }) => ({
      ...node,
      hint: fills(node) && distance === 0 ? "all around" : describe(distance),
    }));
}

/** The tree with only the leaves that match. Asked for a place, each run lists them by distance. */
export function searched(nodes: TreeNode[], query: Query, describe: (metres: number) => string): TreeNode[] {
  return nodes.flatMap((node) => {
    const words = query.words.filter((word) => !holdsWord(node.text, word));
    if (!node.children) return words.length === 0 && (node.dataset || !query.point) ? [node] : [];
    let found = searched(node.children(), { ...query, words }, describe);
    if (node.run && query.point) found = nearestFirst(found, query.point, describe);
    const isGroup = !node.run && !node.icon;
    return found.length === 0
      ? []
      : [
          {
            ...node,
            hint: isGroup ? String(found.flatMap(leavesOf).length) : node.run && node.hint,
            children: () => found,
          },
        ];
  });
}
