// How the work is shared among meshes and processes, and how long the rest of it will take.
import type { MeshLoad } from "./model.ts";
import { aspectOf } from "./checks/meshes.ts";
import { meanSide, sideRanges } from "./grid.ts";
import { numberOf } from "./records.ts";
import { tablesOf } from "./series.ts";
import type { Subject } from "./subject.ts";

/** By process. What FDS books under COMM and MAIN is mostly waiting for the others. */
function busySeconds({ run }: Subject): Map<number, number> {
  const [table] = tablesOf(run, "cpu");
  const names = table?.columns().map(({ name }) => name) ?? [];
  const columns = [names.findIndex((name) => name.startsWith("Total")), names.indexOf("COMM"), names.indexOf("MAIN")];
  if (!table || columns.includes(-1)) return new Map();
  const [total, waiting, main] = columns.map((column) => table.read(column));
  return new Map([...table.times()].map((rank, row) => [rank, total[row] - waiting[row] - main[row]]));
}

export function meshLoads(subject: Subject): MeshLoad[] {
  const { meshes } = subject.grid();
  const busy = busySeconds(subject);
  const processes = subject.log()?.processes ?? (busy.size || null);
  const asked = subject.deckMeshes().length === meshes.length ? subject.deckMeshes() : [];
  const limiting = subject.log()?.reports.flatMap(({ cflAt }) => cflAt?.[0] ?? []) ?? [];
  const counts = Map.groupBy(limiting, (mesh) => mesh);
  return meshes.map((mesh, i) => {
    const own = numberOf(asked[i]?.record, "MPI_PROCESS") ?? (processes === meshes.length ? i : null);
    const process = processes === 1 ? 0 : own;
    return {
      number: mesh.number,
      name: mesh.name,
      cells: mesh.cells[0] * mesh.cells[1] * mesh.cells[2],
      cellSize: meanSide(
        mesh,
        sideRanges(mesh).map(({ least }) => least),
      ),
      aspect: aspectOf(mesh),
      process,
      busySeconds: processes === 1 ? null : (busy.get(process ?? -1) ?? null),
      limitsStep: limiting.length > 0 ? (counts.get(mesh.number)?.length ?? 0) / limiting.length : null,
    };
  });
}

/** At the pace of the last fifth of the reports, since a growing fire slows the run down. */
export function secondsLeft(subject: Subject): number | null {
  const { progress } = subject;
  const all = subject.log()?.reports.filter(({ clock }) => Number.isFinite(clock)) ?? [];
  const last = all.at(-1);
  if (progress?.state !== "running" || progress.endTime === null || !last) return null;
  const reports = all.filter(({ pass }) => pass === last.pass);
  const first = reports.slice(0, -Math.ceil(reports.length / 5)).findLast(({ clock }) => last.clock - clock >= 5000);
  if (!first) return null;
  const pace = (last.clock - first.clock) / 1000 / (last.time - first.time);
  return Math.max(0, progress.endTime - Math.max(last.time, progress.time ?? last.time)) * pace;
}
