// The tables of meshes and of events.
import type { Mesh, RunEvent } from "../../../preload/contract/model.ts";
import { changeOf } from "../../../preload/contract/figures.ts";
import { shownPoint, shownTime } from "../../app/index.ts";
import type { TableColumn } from "../../ui/index.ts";
import { lengthsOf, sizeText } from "./facts.ts";

export const cellsOf = ({ cells }: Pick<Mesh, "cells">): number => cells[0] * cells[1] * cells[2];

export const meshColumns: TableColumn<Omit<Mesh, "nodes">>[] = [
  { label: "Mesh", value: ({ number }) => `${number}`, text: ({ number, name }) => `${number}  ${name}` },
  { label: "Cells", value: cellsOf, text: ({ cells }) => cells.join(" × ") },
  {
    label: "Mean cell size",
    value: (mesh) => lengthsOf(mesh.bounds).reduce((volume, length) => volume * length) / cellsOf(mesh),
    text: ({ bounds, cells }) => sizeText(lengthsOf(bounds).map((length, axis) => length / cells[axis])),
  },
  { label: "From", value: ({ bounds }) => bounds.min[0], text: ({ bounds }) => shownPoint(bounds.min) },
  { label: "To", value: ({ bounds }) => bounds.max[0], text: ({ bounds }) => shownPoint(bounds.max) },
];

export const eventColumns: TableColumn<RunEvent>[] = [
  { label: "Name", value: ({ name }) => name },
  { label: "Kind", value: (event) => event.kind },
  { label: "Change", value: changeOf },
  { label: "Time", value: ({ time }) => time, text: ({ time }) => shownTime(time) },
];
