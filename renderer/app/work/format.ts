// A project's work as it is stored: one entry of the store, with a field for each piece of work.
import { z } from "zod";
import { pathWithin, withAbsolutePaths, withRelativePaths } from "../paths.ts";

const pieceSchema = z.object({
  version: z.literal(1),
  kind: z.enum(["view", "value"]),
  /** Of the view or the value. */
  id: z.string(),
  run: z.string().optional(),
  dataset: z.string().optional(),
  /** Tells apart the settings of panels that show the same thing side by side. */
  copy: z.int().nonnegative(),
  /** When it was last shown or changed, in milliseconds since 1970. */
  used: z.number(),
  state: z.record(z.string(), z.unknown()),
});

export type Piece = Omit<z.infer<typeof pieceSchema>, "version" | "state"> & { state: object };
export type Address = Pick<Piece, "kind" | "id" | "run" | "dataset">;

/** An entry of the store: the project's folder, and its pieces by field name. */
export interface StoredWork {
  key: string;
  value: unknown;
}

export const sameAddress = (a: Address, b: Address): boolean =>
  a.kind === b.kind && a.id === b.id && a.run === b.run && a.dataset === b.dataset;

export function toField(piece: Piece, project: string): [name: string, value: object] {
  const { kind, id, run, dataset, copy, used, state } = withRelativePaths(piece, project);
  const name = JSON.stringify([kind, id, run, dataset, copy]);
  return [name, JSON.parse(JSON.stringify({ version: 1, kind, id, run, dataset, copy, used, state }))];
}

const fieldsOf = ({ value }: StoredWork): [string, unknown][] => Object.entries(value ?? {});

/** The pieces of an entry, as if its project lay in `folder`. */
export function readPieces(stored: StoredWork, folder = stored.key): Piece[] {
  return fieldsOf(stored).flatMap(([, value]) => withAbsolutePaths(pieceSchema.safeParse(value).data, folder) ?? []);
}

/** The fields that are damaged or come from a newer release. */
export function unreadableFields(stored: StoredWork): string[] {
  return fieldsOf(stored).flatMap(([name, value]) => (pieceSchema.safeParse(value).success ? [] : name));
}

/** A project's own pieces, and those made for its runs while a folder above or below it was open. The newest wins. */
export function piecesFor(project: string, all: StoredWork[]): Piece[] {
  const pieces = all
    .flatMap((stored) =>
      readPieces(stored).filter(({ run }) => stored.key === project || pathWithin(project, run ?? "") !== null),
    )
    .sort((a, b) => a.used - b.used);
  return [...new Map(pieces.map((piece) => [toField(piece, project)[0], piece])).values()];
}

/** The project that this one was moved or copied from: the latest, most of whose runs lie here in the same places. */
export function originalOf(
  project: string,
  all: StoredWork[],
  hasRun: (path: string) => boolean,
): StoredWork | undefined {
  const fitting = all.flatMap((stored) => {
    const pieces = readPieces(stored, project);
    const runs = [...new Set(pieces.flatMap(({ run }) => run ?? []))];
    const fits = stored.key !== project && runs.filter(hasRun).length > runs.length / 2;
    return fits ? { stored, used: Math.max(...pieces.map(({ used }) => used)) } : [];
  });
  return fitting.sort((a, b) => b.used - a.used).at(0)?.stored;
}
