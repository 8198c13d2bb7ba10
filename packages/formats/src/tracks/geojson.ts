import { type FeatureAtRow, positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import { checkLimit } from "../input/limit.ts";
import type { TextFile } from "../input/text-file.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { asArray, asObject, asText, isObject, type JsonObject } from "../input/values.ts";
import { type FieldsByRole, fieldsByRole, type Role } from "./field-names.ts";
import { readFields } from "./field-values.ts";
import type { LogBuilder } from "./log-builder.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import { FIXES } from "./track-log.ts";

type TimedLine = { positions: unknown[]; times: unknown[] };

export function readGeoJsonLog(file: TextFile, log: LogBuilder): Promise<{ isTruncated: boolean }> {
  const slicer = new TimeSlicer();
  const rolesOf = memoiseLast(fieldsByRole);

  return walkFeatures(file, async ({ feature, row }: FeatureAtRow) => {
    const properties = asObject(feature.properties);
    const fields = rolesOf(Object.keys(properties));
    const textFor = (role: Role) => (fields[role] ? asText(properties[fields[role].name]).trim() : "");
    const { team, ...values } = readFields(fields, textFor, log.diagnostics);
    const lines = timedLinesOf(feature);

    if (lines.length === 0) {
      const { geometry } = feature;
      if (isObject(geometry) && typeOf(geometry) !== "point") log.diagnostics.skip(SKIP_REASONS.untimedShape, row);
      else
        log.add({
          ...values,
          location: positionOf(asObject(geometry).coordinates, file.coordinates),
          team,
          row,
          isStandalone: !team,
        });
    }
    for (const { positions, times } of lines) {
      checkLimit(FIXES, positions.length);
      for (const [index, position] of positions.entries()) {
        if (times.length !== positions.length) log.diagnostics.skip(SKIP_REASONS.unpaired, row);
        else log.add({ location: positionOf(position, file.coordinates), time: asText(times[index]), team, row });
        if (slicer.shouldYield) await slicer.yield();
      }
    }
  });
}

function timedLinesOf({ geometry, temporalGeometry, properties }: JsonObject): TimedLine[] {
  const moving = asObject(temporalGeometry);
  const movingPoints = [moving, ...asArray(moving.prisms)].filter((prism) => typeOf(prism) === "movingpoint");
  if (movingPoints.length > 0) {
    return movingPoints
      .map(asObject)
      .map(({ coordinates, datetimes }) => ({ positions: asArray(coordinates), times: asArray(datetimes) }));
  }

  const { datetimes, coordTimes, coordinateProperties, times: plainTimes, timestamps } = asObject(properties);
  const times = [datetimes, coordTimes, asObject(coordinateProperties).times, plainTimes, timestamps].find(
    Array.isArray,
  );
  if (!times) return [];
  const positions = asArray(asObject(geometry).coordinates);
  const type = typeOf(geometry);
  if (type === "point") return [{ positions: [positions], times }];
  if (type === "linestring" || type === "multipoint") return [{ positions, times }];
  if (type !== "multilinestring") return [];
  if (!Array.isArray(times[0])) return [{ positions: positions.flat(), times }];
  return positions.map((part, index) => ({ positions: asArray(part), times: asArray(times[index]) }));
}

/** The features of a file nearly always have the same properties, and working out their roles is slow. */
function memoiseLast(compute: (names: string[]) => FieldsByRole): (names: string[]) => FieldsByRole {
  let last = { key: "", fields: compute([]) };
  return (names) => {
    const key = names.join("\n");
    if (key !== last.key) last = { key, fields: compute(names) };
    return last.fields;
  };
}
