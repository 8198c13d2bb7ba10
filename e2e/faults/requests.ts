import { openApiDocument, routes } from "@gripboard/contract";
import { at } from "../../apps/api/src/testing/maps.ts";

const { paths, components } = openApiDocument("test");

const ring = [at(1, 1), at(5, 1), at(5, 5), at(1, 1)];
const COORDINATES = {
  Point: ring[0],
  MultiPoint: ring,
  LineString: ring,
  MultiLineString: [ring],
  Polygon: [ring],
  MultiPolygon: [[ring]],
};

/** The lists that a field of this name may take its code from. */
const LISTS = {
  type: /types$/,
  kind: /kinds$/,
  code: /^processes$/,
  result: /results$/,
  team: /^command-teams$/,
  asked: /^quantities$/,
  service: /^services$/,
  scale: /^scales$/,
  priority: /^priorities$/,
  disasterType: /^disaster-types$/,
  reason: /reasons$/,
};

/** Makes requests that fit a route's description, and often its rules too, from a seeded source of chance. */
export function requestMaker(random, { lookups, nowMs, ids }) {
  const texts = {
    location: String(at(3, 3)),
    near: String(at(3, 3)),
    from: String(at(0, 0)),
    to: String(at(9, 9)),
    bbox: `${at(0, 0)},${at(9, 9)}`,
    unNumber: "1005",
    colour: "#aabbcc",
    collection: "incidents",
    url: "https://tiles.example/{z}/{x}/{y}",
    timeZone: "UTC",
  };
  const some = (items, share) => items.filter(() => random.between(0, 1) < share);

  function textFor(name, path) {
    if (!LISTS[name]) return texts[name] ?? `some-text-${Math.floor(random.between(0, 1e6))}`;
    const lists = Object.keys(lookups).filter((list) => LISTS[name].test(list));
    const own = lists.filter(
      (list) => path.includes(list.split("-")[0]) || (list === "call-types" && /incidents$/.test(path)),
    );
    return random.pick(lookups[random.pick(own.length > 0 ? own : lists)]).code;
  }

  function valueFor(schema, name, path, depth = 0) {
    const inner = (part, its = name) => valueFor(part, its, path, depth + 1);
    const choices = (schema.anyOf ?? schema.oneOf)?.filter(({ type }) => type !== "null");
    if (schema.$ref) return inner(components.schemas[schema.$ref.split("/").at(-1)]);
    if (choices) return inner(random.pick(choices));
    if (schema.enum || "const" in schema) return random.pick(schema.enum ?? [schema.const]);
    if (schema.properties?.coordinates)
      return ((type) => ({ type, coordinates: COORDINATES[type] }))(inner(schema.properties.type));
    if (schema.format === "date-time") return new Date(nowMs - (name === "from" ? 1_800_000 : 0)).toISOString();
    switch ([schema.type].flat()[0]) {
      case "object": {
        if (!schema.properties)
          return schema.additionalProperties && depth < 4
            ? { [random.pick(["injured", "gas-tube"])]: inner(schema.additionalProperties) }
            : {};
        const names = [...(schema.required ?? []), ...some(Object.keys(schema.properties), 0.2)];
        return Object.fromEntries(names.map((each) => [each, inner(schema.properties[each], each)]));
      }
      case "array":
        return (schema.prefixItems ?? Array(schema.minItems || 1).fill(schema.items)).map((item) => inner(item));
      case "integer":
      case "number":
        return /^id$|Ids?$/.test(name)
          ? random.pick(ids)
          : Math.min(Math.max(schema.minimum ?? 1, 1), schema.maximum ?? 1);
      case "boolean":
        return random.pick([true, false]);
      default:
        return textFor(name, path);
    }
  }

  return (name) => {
    const { method, path } = routes[name];
    const { parameters, requestBody } = paths[path][method.toLowerCase()];
    const valuesIn = (place) =>
      Object.fromEntries(
        [...parameters.filter(({ required }) => required), ...some(parameters, 0.15)]
          .filter((each) => each.in === place)
          .map((each) => [each.name, valueFor(each.schema, each.name, path)]),
      );
    const schema = requestBody?.content["application/json"]?.schema;
    return { params: valuesIn("path"), query: valuesIn("query"), ...(schema && { body: valueFor(schema, "", path) }) };
  };
}

export function send(client, name, { params, query, body }) {
  const { method, path } = routes[name];
  const asText = (value) =>
    encodeURIComponent((value instanceof Object ? JSON.stringify(value) : String(value)).toWellFormed());
  const search = Object.entries(query ?? {}).map(([key, value]) => `${key}=${asText(value)}`);
  const address = `${path.replace(/{(\w+)}/g, (_, key) => asText(params?.[key]) || "-")}?${search.join("&")}`;
  return client[method.toLowerCase()](address, JSON.stringify(body)).timeout(60_000);
}
