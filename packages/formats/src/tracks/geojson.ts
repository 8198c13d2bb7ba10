import { type FoundFeature, positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import { checkLimit } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";
import { type Fields, fieldsOf, isFields, itemsOf, textOf } from "../input/values.ts";
import { CAUSES } from "./causes.ts";
import { type FieldsByRole, fieldsByRole, type Role } from "./field-names.ts";
import { readFields } from "./field-values.ts";
import type { LogBuilder } from "./log-builder.ts";
import { FIXES } from "./track-log.ts";

type Line = { positions: unknown[]; times: unknown[] };

export function readGeoJsonLog(texts: AsyncIterable<string>, log: LogBuilder): Promise<{ isCutOff: boolean }> {
  const pacer = new Pacer();
  const rolesOf = rememberingLast(fieldsByRole);

  return walkFeatures(texts, async ({ feature, row }: FoundFeature) => {
    const properties = fieldsOf(feature.properties);
    const fields = rolesOf(Object.keys(properties));
    const textFor = (role: Role) => (fields[role] ? textOf(properties[fields[role].name]).trim() : "");
    const { team, ...values } = readFields(fields, textFor, log.findings);
    const lines = timedLinesOf(feature);

    if (lines.length === 0) {
      const { geometry } = feature;
      if (isFields(geometry) && typeOf(geometry) !== "point") log.findings.skip(CAUSES.untimedShape, row);
      else log.add({ ...values, location: positionOf(fieldsOf(geometry).coordinates), team, row, isLoose: !team });
    }
    for (const { positions, times } of lines) {
      checkLimit(FIXES, positions.length);
      for (const [index, position] of positions.entries()) {
        if (times.length !== positions.length) log.findings.skip(CAUSES.unpaired, row);
        else log.add({ location: positionOf(position), time: textOf(times[index]), team, row });
        if (pacer.isDue) await pacer.rest();
      }
    }
  });
}

function timedLinesOf({ geometry, temporalGeometry, properties }: Fields): Line[] {
  const moving = fieldsOf(temporalGeometry);
  const movingPoints = [moving, ...itemsOf(moving.prisms)].filter((prism) => typeOf(prism) === "movingpoint");
  if (movingPoints.length > 0) {
    return movingPoints
      .map(fieldsOf)
      .map(({ coordinates, datetimes }) => ({ positions: itemsOf(coordinates), times: itemsOf(datetimes) }));
  }

  const { datetimes, coordTimes, coordinateProperties, times: plainTimes, timestamps } = fieldsOf(properties);
  const times = [datetimes, coordTimes, fieldsOf(coordinateProperties).times, plainTimes, timestamps].find(
    Array.isArray,
  );
  if (!times) return [];
  const positions = itemsOf(fieldsOf(geometry).coordinates);
  const type = typeOf(geometry);
  if (type === "point") return [{ positions: [positions], times }];
  if (type === "linestring" || type === "multipoint") return [{ positions, times }];
  if (type !== "multilinestring") return [];
  if (!Array.isArray(times[0])) return [{ positions: positions.flat(), times }];
  return positions.map((part, index) => ({ positions: itemsOf(part), times: itemsOf(times[index]) }));
}

/** The features of a file nearly always have the same properties, and working out their roles is slow. */
function rememberingLast(work: (names: string[]) => FieldsByRole): (names: string[]) => FieldsByRole {
  let last = { key: "", fields: work([]) };
  return (names) => {
    const key = names.join("\n");
    if (key !== last.key) last = { key, fields: work(names) };
    return last.fields;
  };
}
