import {
  type DatasetFilter,
  filterDatasets,
  nearestDataset,
  type Placed,
} from "../../field/datasets/filter-datasets.ts";
import { matchByName, type Named } from "../../field/datasets/find-dataset.ts";
import type { DatasetInfo, Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";

/** A list of things in a run that can be looked up by name and by place. Spread it to get an array. */
export class Collection<T extends Named & Placed> implements Iterable<T> {
  protected readonly members: readonly T[];
  /** What a member is called in messages. */
  protected readonly noun: string;

  /** @internal */
  constructor(members: readonly T[], noun: string) {
    this.members = members;
    this.noun = noun;
  }

  get length(): number {
    return this.members.length;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.members[Symbol.iterator]();
  }

  /** The member with this ID, or else the only one with this name, label or title. Throws if none or several fit. */
  get(idOrName: string): T {
    const found = matchByName(this.members, idOrName);
    if (found.length === 1) return found[0];
    const ids = (found.length > 0 ? found : this.members).slice(0, 30).map(({ id }) => id);
    const problem =
      found.length > 0 ? `"${idOrName}" fits more than one ${this.noun}` : `There is no ${this.noun} "${idOrName}"`;
    throw new InputError(`${problem}.${ids.length > 0 ? ` Use an ID, such as: ${ids.join(", ")}.` : ""}`);
  }

  /** @internal */
  where(test: (member: T) => boolean): Collection<T> {
    return new Collection(this.members.filter(test), this.noun);
  }

  /** The member nearest to a point; of two as near, the flatter. Give NaN for a coordinate that does not matter. */
  nearest(point: Vec3): T {
    const nearest = nearestDataset(this.members, point);
    if (!nearest) throw new InputError(`There is no ${this.noun} that has a place.`);
    return nearest;
  }
}

/** A collection of datasets. */
export class Datasets<T extends DatasetInfo> extends Collection<T> {
  /** The quantities that occur, each once. */
  get quantities(): string[] {
    return [...new Set(this.members.map(({ quantity, name }) => quantity ?? name))];
  }

  /** The datasets that meet every given condition, or pass a test of your own. */
  filter(conditions: DatasetFilter | ((dataset: T) => boolean)): Datasets<T> {
    const kept =
      typeof conditions === "function" ? this.members.filter(conditions) : filterDatasets(this.members, conditions);
    return new Datasets(kept, this.noun);
  }
}
