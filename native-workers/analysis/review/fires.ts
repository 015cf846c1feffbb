// How well the grid resolves each fire.
import { unionBounds } from "../../field/grid/axis.ts";
import type { Bounds } from "../../field/model.ts";
import type { Burner } from "./burners.ts";
import { cellSides, centreOf, intersection, meanSide, sideRanges, touches } from "./grid.ts";
import { planTimes } from "./heat-curves.ts";
import type { FireResolution } from "./model.ts";
import { recordName } from "./records.ts";
import { largest, smallest, sum } from "./series.ts";
import type { Subject } from "./subject.ts";

const GRAVITY = 9.81;
/** Of air: kJ/(kg K), and the product of density and temperature at sea level in kg K/m³. */
const SPECIFIC_HEAT = 1.005;
const DENSITY_TIMES_TEMPERATURE = 353;
/** Below this many kW, a heat release is rounding noise. */
const LEAST_FIRE = 1e-3;
/** From a second to some hours after the planned end. */
const LATER_SECONDS = Array.from({ length: 50 }, (_, i) => 1.22 ** i);

/** The characteristic diameter D* in metres of a fire of so many kW. */
export const characteristicDiameter = (heatRelease: number): number =>
  (heatRelease / (DENSITY_TIMES_TEMPERATURE * SPECIFIC_HEAT * Math.sqrt(GRAVITY))) ** 0.4;

const heatOf = ({ surface, gridArea, factor }: Burner, time: number): number =>
  surface.heatPerArea * gridArea * factor(time);

interface Fire {
  burners: Burner[];
  bounds: Bounds;
  /** In kW at the planned times. */
  heat: Float64Array;
}

/** The largest cell on or just above the burners, in the meshes that have precedence there. */
function cellSizeAt(subject: Subject, burners: readonly Pick<Burner, "box">[]): number {
  const grid = subject.grid();
  const sizes = burners.flatMap(({ box }) =>
    grid.meshesAt(box).flatMap(({ bounds }) => {
      const part = intersection(box, bounds);
      const point = centreOf(part).with(2, part.max[2] + 1e-4) as Bounds["min"];
      const isEdge = [0, 1].some((axis) => part.max[axis] - part.min[axis] < 0.1 * (box.max[axis] - box.min[axis]));
      const mesh = isEdge ? undefined : (grid.meshAt(point) ?? grid.meshAt(centreOf(part), 1e-4));
      return mesh ? [meanSide(mesh, cellSides(mesh, point))] : [];
    }),
  );
  return largest(sizes);
}

/** Burners whose plumes merge at once are one fire: those within half its diameter of each other. */
function joinBurners(burners: readonly Burner[], times: Float64Array): Fire[] {
  let fires: Fire[] = burners.map((burner) => ({
    burners: [burner],
    bounds: burner.box,
    heat: times.map((time) => heatOf(burner, time)),
  }));
  for (let count = Infinity; fires.length < count;) {
    count = fires.length;
    const joined: (Fire & { reach: number })[] = [];
    for (const fire of fires) {
      const reach = characteristicDiameter(largest(fire.heat)) / 2;
      const near = joined.find((other) => touches(other.bounds, fire.bounds, reach + other.reach));
      if (!near) {
        joined.push({ ...fire, reach });
        continue;
      }
      near.burners.push(...fire.burners);
      near.bounds = unionBounds([near.bounds, fire.bounds]);
      near.heat = near.heat.map((value, row) => value + fire.heat[row]);
    }
    fires = joined;
  }
  return fires;
}

function resolution(
  name: string,
  heatRelease: number,
  cellSize: number,
  burners: readonly Burner[],
  grown = heatRelease,
): FireResolution[] {
  if (!(heatRelease > LEAST_FIRE && cellSize > 0)) return [];
  const dStar = characteristicDiameter(heatRelease);
  const lines = [...new Set(burners.map(({ record }) => record.line))].sort((one, other) => one - other);
  const bounds = burners.length > 0 ? unionBounds(burners.map(({ box }) => box)) : null;
  return [
    {
      name,
      heatRelease,
      dStar,
      cellSize,
      dStarOverDx: dStar / cellSize,
      dStarOverDxWhenGrown: characteristicDiameter(Math.max(grown, heatRelease)) / cellSize,
      lines,
      bounds,
    },
  ];
}

export function firesOf(subject: Subject): FireResolution[] {
  const { all, doubts } = subject.burners();
  const { actual } = subject.heat();
  // Where the input does not tell the size, the measured peak is taken, on the finest cells if the place is unknown too.
  if (doubts.length > 0 || all.length === 0) {
    const finest = smallest(
      subject.grid().meshes.map((mesh) =>
        meanSide(
          mesh,
          sideRanges(mesh).map(({ least }) => least),
        ),
      ),
    );
    const name = all.length > 0 ? "the measured peak" : "the measured peak, on the finest cells";
    const cellSize = all.length > 0 ? cellSizeAt(subject, all) : finest;
    if (actual) return Number.isFinite(cellSize) ? resolution(name, largest(actual), cellSize, all) : [];
  }
  return joinBurners(
    all.filter(({ doubt, gridArea }) => !doubt && gridArea > 0),
    planTimes(subject),
  )
    .flatMap(({ burners, heat }) => {
      const name = `${recordName(burners[0].record)}${burners.length > 1 ? ` and ${burners.length - 1} more` : ""}`;
      const grown = largest(
        LATER_SECONDS.map((later) => sum(burners.map((burner) => heatOf(burner, subject.endTime + later)))),
      );
      return resolution(name, largest(heat), cellSizeAt(subject, burners), burners, grown);
    })
    .sort((one, other) => other.heatRelease - one.heatRelease);
}
