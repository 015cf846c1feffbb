// The HVAC network of a .smv file, and the quantities written for it.
import type { Column, Quantity, Vec3 } from "../../field/model.ts";
import { type Cursor, leadingNumbers } from "./cursor.ts";
import type { Handler } from "./data-entries.ts";

export interface SmvHvac {
  nodes: Omit<Column, "unit">[];
  ducts: string[];
  values?: { file: string; atNodes: Quantity[]; inDucts: Quantity[] };
}

// After its numbers, each has its ID, its network and the number of its connected part.
const NODE = /^\s*\d+ +% (.*) % .* % +-?\d+\s*$/;
const DUCT = /^\s*\d+ +\d+ +\d+ +% (.*) % .* % +-?\d+\s*$/;

const quantities = (cursor: Cursor): Quantity[] => Array.from({ length: cursor.count() }, () => cursor.quantity());

export const HVAC_KEYWORDS: Record<string, Handler> = {
  HVAC({ hvac }, cursor) {
    while (/^(\s|$)/.test(cursor.lines[cursor.at] ?? "end")) {
      const line = cursor.text();
      const [node, duct] = [NODE, DUCT].map((pattern) => pattern.exec(line)?.[1].trim());
      if (duct !== undefined) hvac.ducts.push(duct);
      if (node === undefined) continue;
      const position = leadingNumbers(cursor.text());
      hvac.nodes.push({ name: node, position: position.length === 3 ? (position as Vec3) : undefined });
    }
  },
  HVACVALS({ hvac }, cursor) {
    hvac.values = { file: cursor.filled(), atNodes: quantities(cursor), inDucts: quantities(cursor) };
  },
};
