// Devices and slices that cannot measure what they are meant to.
import { AXES } from "../../../field/build.ts";
import type { Bounds } from "../../../field/model.ts";
import { type DeckRecord, recordsOf } from "../../deck/parse.ts";
import { counted, withUnit } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, namesOf, someOf } from "../check.ts";
import type { Device } from "../devices.ts";
import { cellAt, centreOf, extent, holds, isPermanent, overlaps, pointBox, SLACK } from "../grid.ts";
import { boxOf, numberOf, pointOf, recordName, setsAny, textOf } from "../records.ts";
import { largest, seriesOf, smallest } from "../series.ts";
import type { Subject } from "../subject.ts";

/** What is measured in the gas of one cell. Timers, controls and wall quantities may stand anywhere. */
const GAS_QUANTITY =
  /^(TEMPERATURE|THERMOCOUPLE|(SPRINKLER )?LINK TEMPERATURE|CHAMBER OBSCURATION|spot obscuration|(\w+ )?(VISIBILITY|OPTICAL DENSITY|EXTINCTION COEFFICIENT)|([UVW]-)?VELOCITY|BI-DIRECTIONAL PROBE|(VOLUME|MASS) FRACTION|DENSITY|PRESSURE|FED|FIC|HRRPUV|RELATIVE HUMIDITY|INTEGRATED INTENSITY|(RADIATIVE|GAUGE) HEAT FLUX GAS|RADIOMETER GAS|ADIABATIC SURFACE TEMPERATURE GAS|OXYGEN|CARBON (MON|DI)OXIDE)$/i;

const LAYER_QUANTITY = /^(LAYER HEIGHT|(UPPER|LOWER) TEMPERATURE)$/;

function measuresGas({ record, quantity = "", bounds }: Device): boolean {
  if (LAYER_QUANTITY.test(quantity)) return record !== undefined;
  if (!record) return !bounds && GAS_QUANTITY.test(quantity);
  const isPoint = (numberOf(record, "POINTS") ?? 1) > 1 || !setsAny(record, "XB", "DB");
  const isOwnPlace = !setsAny(record, "INIT_ID", "DUCT_ID", "NODE_ID", "SPATIAL_STATISTIC", "STATISTICS");
  return isPoint && isOwnPlace && GAS_QUANTITY.test(textOf(record, "QUANTITY") ?? quantity);
}

/** The obstruction that a device lies in for the whole run, with its readings' range if it has any. */
function burial(subject: Subject, device: Device): { solid: string; range: string | null } | null {
  const grid = subject.grid();
  const { position, table } = device;
  const mesh = grid.meshAt(position, SLACK);
  const centre = mesh && centreOf(cellAt(mesh, position));
  const piece =
    centre &&
    grid.piecesAt(pointBox(centre), [mesh]).find((each) => isPermanent(each) && holds(each.bounds, centre, -SLACK));
  if (!piece) return null;
  // The line of a layer device may cross a solid, and is lost only if it lies in one from end to end.
  const line = device.record && LAYER_QUANTITY.test(device.quantity ?? "") ? boxOf(device.record) : undefined;
  if (line && overlaps(line, piece.bounds)[2] < 0.9 * extent(line, 2)) return null;
  const values = seriesOf(table)?.values;
  const [least, most] = values ? [smallest(values), largest(values)] : [0, 0];
  // On a face, rounding decides which cell FDS takes, and only the readings tell.
  const isOnFace = AXES.some((axis) =>
    [-1, 1].some((side) => {
      const near = position.with(axis, position[axis] + side * 4 * SLACK) as typeof position;
      return (
        grid.meshAt(near) &&
        !grid.isSolid(near.map((at, each) => (each === axis ? at : centre[each])) as typeof position)
      );
    }),
  );
  const isStill = values && values.length > 2 && most - least <= 1e-3 * Math.abs(most);
  if (isOnFace && !isStill) return null;
  const solid = subject.geometry?.obstructions.find(({ pieces }) => pieces.some((each) => each === piece))?.name ?? "";
  return { solid, range: isStill && table ? withUnit(most, table.unit, 3) : null };
}

/** The devices that lie in solids. */
export function buriedDevices(subject: Subject): (Device & { solid: string; range: string | null })[] {
  return subject.devices().flatMap((device) => {
    const found = measuresGas(device) ? burial(subject, device) : null;
    return found ? [{ ...device, ...found }] : [];
  });
}

const deviceInSolid: Check = {
  id: "device-in-solid",
  area: "deck",
  title: "Gas devices lie in the gas",
  needs: ["geometry"],
  run(subject) {
    const devices = subject.devices().filter(measuresGas);
    if (devices.length === 0) return { notApplicable: "No device measures the gas at a point." };
    const buried = buriedDevices(subject);
    const pointsOf = (all: Device[], { record }: Device): number => all.filter((each) => each.record === record).length;
    // A line of points often runs into a wall or the floor at its ends.
    const isLineEnd = (device: Device): boolean =>
      (numberOf(device.record, "POINTS") ?? 1) > 1 && pointsOf(buried, device) < pointsOf(devices, device);
    const findings = [...Map.groupBy(buried, isLineEnd)].map(([isPartial, own]): Draft => {
      const names = own.map(({ record, name, solid, range }) => {
        const device = record && setsAny(record, "ID") ? recordName(record) : `"${name}"`;
        return isPartial
          ? device
          : `${device} lies in "${solid}"${range === null ? "" : ` and reads ${range} throughout`}`;
      });
      const count = new Set(own.map((device) => device.record ?? device)).size;
      return {
        severity: isPartial ? "note" : "warning",
        message: isPartial
          ? `Lines of devices run into obstructions, where they measure nothing, at ${counted(own.length, "point")}: ${someOf(names)}.`
          : `${count === 1 ? "A device is" : `${count} devices are`} inside an obstruction, where no gas comes: ${someOf(names)}.`,
        advice:
          "Move each into the gas cell beside the obstruction, as that has snapped to the grid. A detector in a solid never activates.",
        lines: [...new Set(own.flatMap(({ record }) => record?.line ?? []))],
        places: own.slice(0, 200).map(({ name, position }) => ({ name, bounds: pointBox(position) })),
      };
    });
    return { findings, seen: `${counted(devices.length, "device")} looked at.` };
  },
};

function sliceBox(record: DeckRecord): Bounds | undefined {
  const axis = AXES.find((each) => setsAny(record, `PB${"XYZ"[each]}`));
  if (axis === undefined) return boxOf(record);
  const side = (far: number): Bounds["min"] =>
    AXES.map((each) => (each === axis ? numberOf(record, `PB${"XYZ"[axis]}`) : far)) as Bounds["min"];
  return { min: side(-Infinity), max: side(Infinity) };
}

const deviceOutside: Check = {
  id: "device-outside",
  area: "deck",
  title: "Devices and slices lie in the meshes",
  needs: ["deck", "meshes"],
  run(subject) {
    const isOutside = ({ box }: { box?: Bounds }): boolean =>
      box !== undefined && subject.grid().meshesAt(box).length === 0;
    const kept = new Set(subject.devices().map(({ record }) => record));
    const devices = recordsOf(subject.records, "DEVC")
      .filter(
        (record) =>
          !setsAny(record, "CTRL_ID", "DUCT_ID", "NODE_ID", "INIT_ID", "DB", "MOVE_ID") ||
          (setsAny(record, "XYZ") && setsAny(record, "PROP_ID") && !setsAny(record, "INIT_ID")),
      )
      .map((record) => {
        const point = pointOf(record);
        return { record, box: point ? pointBox(point) : (boxOf(record) ?? boxOf(record, "XBP")) };
      });
    const slices = recordsOf(subject.records, "SLCF")
      .filter((record) => !setsAny(record, "EVACUATION"))
      .map((record) => ({ record, box: sliceBox(record) }));
    if (devices.length + slices.length === 0) return { notApplicable: "The input has no devices or slices." };
    const lostDevices = devices.filter((each) => isOutside(each) && !kept.has(each.record));
    const lostSlices = slices.filter(isOutside).map(({ record }) => ({ record }));
    const findings = [
      { own: lostDevices, noun: "device" },
      { own: lostSlices, noun: "slice" },
    ].flatMap(({ own, noun }): Draft[] =>
      own.length === 0
        ? []
        : [
            {
              severity: "warning",
              message: `FDS leaves out ${counted(own.length, noun)} for lying outside all meshes: ${namesOf(own)}.`,
              advice: "Correct the coordinates.",
              ...evidenceOf(own),
            },
          ],
    );
    return { findings, seen: `${counted(devices.length, "device")} and ${counted(slices.length, "slice")} looked at.` };
  },
};

export const OUTPUT_CHECKS = [deviceInSolid, deviceOutside];
