// Particles, and the people of FDS+Evac: a dataset for each class.
import { unionBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Attribute, Points, Quantity, Values } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { closedAt, type Frames, scanFrames, TIME_RECORD } from "./binary/frames.ts";
import { damaged, Records, recordSize, Window } from "./binary/records.ts";
import { heading, Names, slug } from "./names.ts";
import type { Output } from "./output.ts";
import type { ParticleClass, ParticleEntry } from "./smv/model.ts";
import { Timeline } from "./timeline.ts";

const CHUNK = 2 ** 16;
const POSITION: Quantity[] = ["x", "y", "z"].map((name) => ({ name, unit: "m" }));
const BODY: Quantity[] = [
  { name: "body angle", unit: "deg" },
  { name: "body width", unit: "m" },
  { name: "body depth", unit: "m" },
  { name: "body height", unit: "m" },
];

interface ParticleFile extends Frames {
  /** For each class, how many quantities it has. */
  quantities: number[];
  /** How many arrays the record of positions holds. */
  placeArrays: number;
}

/** One class in one frame. Each array holds `count` values. */
interface Group {
  count: number;
  places: number;
  tags: number;
  values: number;
  end: number;
}

/** Its end is NaN if the records are not those of a class. */
function groupAt(window: Window, at: number, placeArrays: number, quantities: number): Group {
  const count = window.isRecord(at, 4) ? window.int(at + 4) : NaN;
  const places = at + recordSize(4);
  const tags = places + recordSize(4 * placeArrays * count);
  const values = tags + recordSize(4 * count);
  const isRight = count >= 0 && window.int(places) === 4 * placeArrays * count;
  const end = quantities > 0 ? values + recordSize(4 * quantities * count) : values;
  const closed = isRight ? closedAt(window, end, 4 * Math.max(1, quantities) * count) : NaN;
  return { count, places: places + 4, tags: tags + 4, values: values + 4, end: closed };
}

function scanParticles(output: Output, entry: ParticleEntry, classes: ParticleClass[]): ParticleFile | null {
  return output.attempt(entry.file, (file) => {
    const header = new Records(file);
    header.ints(1);
    header.ints(1);
    const [classCount] = header.ints(1);
    const quantities = entry.classes.map((number) => classes[number - 1]?.quantities.length);
    if (classCount !== quantities.length) throw damaged(file, "it has other classes than the .smv says");
    for (const count of quantities) {
      if (header.ints(2)[0] !== count) throw damaged(file, "it has other quantities than the .smv says");
      for (let label = 0; label < 2 * count; label++) header.skip();
    }
    const placeArrays = POSITION.length + (entry.people ? BODY.length : 0);
    const end = (window: Window, at: number): number =>
      window.isRecord(at, 4)
        ? quantities.reduce((next, count) => groupAt(window, next, placeArrays, count).end, at + TIME_RECORD)
        : NaN;
    return { ...scanFrames(output, entry.file, { start: header.position, end }), quantities, placeArrays };
  });
}

function findGroup({ file, positions, quantities, placeArrays }: ParticleFile, frame: number, slot: number): Group {
  const window = new Window(file, 64);
  let group = groupAt(window, positions[frame] + TIME_RECORD, placeArrays, quantities[0]);
  for (let i = 1; i <= slot; i++) group = groupAt(window, group.end, placeArrays, quantities[i]);
  if (!(group.end <= file.size)) throw damaged(file, "it has changed since it was opened");
  return group;
}

/** `column` counts the arrays of the positions, then the tags, then the quantities. */
function readColumn(
  { file, placeArrays }: ParticleFile,
  group: Group,
  column: number,
  start: number,
  count: number,
): Values {
  // Tags are integers, and too large for single precision.
  if (column === placeArrays) return Float64Array.from(file.readInto(new Int32Array(count), group.tags + 4 * start));
  const array =
    column < placeArrays
      ? group.places + 4 * column * group.count
      : group.values + 4 * (column - placeArrays - 1) * group.count;
  return file.readInto(new Float32Array(count), array + 4 * start);
}

interface Holder {
  entry: ParticleEntry;
  scan: () => ParticleFile | null;
}

function classPoints(
  output: Output,
  { name, colour, quantities }: ParticleClass,
  number: number,
  holders: Holder[],
  names: { id: string; title: string },
): Points {
  const { people } = holders[0].entry;
  const ids = new Names();
  const attributes: Attribute[] = [...POSITION, ...(people ? BODY : []), { name: "tag", unit: "" }, ...quantities].map(
    (each) => ({ ...each, id: ids.take(slug(each.name), "").id }),
  );
  const timeline = once(
    () =>
      new Timeline(
        output,
        names.title,
        holders.map(({ scan }) => scan()),
      ),
  );
  const groups = (frame: number): [ParticleFile, Group][] =>
    holders.flatMap(({ entry, scan }, source): [ParticleFile, Group][] => {
      const [own, file] = [timeline().frameIn(source, frame), scan()];
      return file && own >= 0 ? [[file, findGroup(file, own, entry.classes.indexOf(number))]] : [];
    });
  const columnOf = (id: string): number => {
    const column = attributes.findIndex((each) => each.id === id);
    if (column < 0) throw new InputError(`"${names.title}" has no attribute "${id}".`);
    return column;
  };
  return {
    ...names,
    ...{ shape: "points", kind: "particles", name, group: [people ? "Evacuation" : "Particles"] },
    unit: quantities[0]?.unit ?? "",
    quantity: quantities[0]?.name,
    files: holders.map(({ entry }) => entry.file),
    bounds: unionBounds(holders.map(({ entry }) => output.mesh(entry.mesh).bounds)),
    details: { colour: colour.slice(0, 3), people },
    coordinates: ["x", "y", "z"],
    ...(people && { onFloors: true }),
    primary: attributes[attributes.length - quantities.length]?.id,
    tag: "tag",
    times: () => timeline().times,
    attributes: () => attributes,
    count: (frame) => groups(frame).reduce((sum, [, { count }]) => sum + count, 0),
    *chunks(frame, wanted) {
      const columns = wanted.map(columnOf);
      for (const [file, group] of groups(frame)) {
        for (let start = 0; start < group.count; start += CHUNK) {
          yield columns.map((column) => readColumn(file, group, column, start, Math.min(CHUNK, group.count - start)));
        }
      }
    },
  };
}

export function particleSets(output: Output): Points[] {
  return [false, true].flatMap((people) => {
    const classes = people ? output.smv.peopleClasses : output.smv.particleClasses;
    const entries = output.present(
      output.smv.particles.filter((entry) => entry.people === people),
      people ? "the people" : "the particle data",
    );
    const all = entries.map((entry) => ({ entry, scan: once(() => scanParticles(output, entry, classes)) }));
    return classes.flatMap((each, i) => {
      const names = output.names.take(`${people ? "people" : "particles"}.${slug(each.name)}`, heading(each.name));
      const holders = all.filter(({ entry }) => entry.classes.includes(i + 1));
      return holders.length > 0 ? [classPoints(output, each, i + 1, holders, names)] : [];
    });
  });
}
