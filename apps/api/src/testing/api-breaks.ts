import { isDeepStrictEqual } from "node:util";

/*
 * Compares two OpenAPI documents. A program written against the older one keeps working if the newer one accepts every
 * request that the older accepted, and gives only answers that the older described, apart from more fields and values.
 */

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];
const EXACT = ["pattern", "format", "multipleOf", "allOf"];
const STRUCTURE = ["type", "enum", "const", "properties", "required", "items", "prefixItems"];
const MAPS = ["additionalProperties", "propertyNames"];
const NOTES = ["description", "default", "id", "readOnly"];
const UNDERSTOOD = [...LOWER_BOUNDS, ...UPPER_BOUNDS, ...EXACT, ...STRUCTURE, ...MAPS, ...NOTES];

/** The alternatives that a schema allows, without references and unions. */
function alternativesOf(schema, document) {
  if (schema.$ref) return alternativesOf(document.components.schemas[schema.$ref.split("/").at(-1)], document);
  const union =
    schema.anyOf ?? schema.oneOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
  if (union) return union.flatMap((each) => alternativesOf(each, document));
  const unknown = Object.keys(schema).find((keyword) => !UNDERSTOOD.includes(keyword));
  if (unknown) throw new Error(`This comparison doesn't know the keyword ${unknown} yet.`);
  return [schema];
}

const valuesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);

/** Gives a function that lists why some value of the schema `sent` might not fit the schema `accepted`. */
function comparer(senderDocument, receiverDocument, isAnswer) {
  const underWay = new Set();

  function misfits(sent, accepted, path) {
    if (sent === false || accepted === true) return [];
    if (accepted === false) return [`${path} is no longer allowed`];
    const pair = sent.$ref && `${sent.$ref} ${accepted.$ref}`;
    if (pair && underWay.has(pair)) return [];
    underWay.add(pair);
    const options = alternativesOf(accepted, receiverDocument);
    const found = alternativesOf(sent === true ? {} : sent, senderDocument).flatMap(
      (each) => options.map((option) => misfitsOfOne(each, option, path)).sort((a, b) => a.length - b.length)[0],
    );
    underWay.delete(pair);
    return found;
  }

  function misfitsOfOne(sent, accepted, path) {
    const isSameType = sent.type === accepted.type || (sent.type === "integer" && accepted.type === "number");
    if (accepted.type && !isSameType) return [`${path} has another type`];
    const changed = [
      ...LOWER_BOUNDS.filter((bound) => bound in accepted && !(sent[bound] >= accepted[bound])),
      ...UPPER_BOUNDS.filter((bound) => bound in accepted && !(sent[bound] <= accepted[bound])),
      ...EXACT.filter((keyword) => keyword in accepted && !isDeepStrictEqual(sent[keyword], accepted[keyword])),
    ];
    return [
      ...changed.map((keyword) => `${path} has another ${keyword}`),
      ...lostValues(sent, accepted).map((value) => `${path} lacks the value ${value}`),
      ...fieldMisfits(sent, accepted, path),
      ...(accepted.prefixItems ?? []).flatMap((item, index) =>
        misfits(sent.prefixItems?.[index] ?? true, item, `${path}[${index}]`),
      ),
      ...("items" in accepted ? misfits(sent.items ?? true, accepted.items, `${path}[]`) : []),
    ];
  }

  /** A list of values may grow in both directions, and never shrinks. */
  function lostValues(sent, accepted) {
    const older = valuesOf(isAnswer ? accepted : sent);
    const newer = valuesOf(isAnswer ? sent : accepted);
    if (!valuesOf(accepted)) return [];
    return older && newer ? older.filter((value) => !newer.includes(value)) : ["that it had"];
  }

  function fieldMisfits(sent, accepted, path) {
    const missing = (accepted.required ?? []).filter((name) => !sent.required?.includes(name));
    const olderFields = Object.keys((isAnswer ? accepted : sent).properties ?? {});
    return [
      ...missing.map((name) => `${path}.${name} is ${isAnswer ? "no longer always given" : "now required"}`),
      ...olderFields.flatMap((name) =>
        sent.properties?.[name] && accepted.properties?.[name]
          ? misfits(sent.properties[name], accepted.properties[name], `${path}.${name}`)
          : `${path}.${name} is gone`,
      ),
      ...MAPS.filter((keyword) => typeof accepted[keyword] === "object").flatMap((keyword) =>
        misfits(sent[keyword] ?? true, accepted[keyword], `${path}.*`),
      ),
    ];
  }

  return misfits;
}

/** The parameters of an operation as the fields of one object. */
const parametersOf = ({ parameters }) => ({
  properties: Object.fromEntries(parameters.map((each) => [`${each.in} ${each.name}`, each.schema])),
  required: parameters.filter(({ required }) => required).map((each) => `${each.in} ${each.name}`),
});

const contentMisfits = (older = {}, newer = {}, path, compare) =>
  Object.entries(older).flatMap(([type, { schema }]) =>
    newer[type] ? compare(schema, newer[type].schema, path) : `${path} is no longer ${type}`,
  );

/** Every way in which the newer document breaks a promise of the older one, as sentences. */
export function breaksBetween(older, newer) {
  const requestMisfits = comparer(older, newer, false);
  const compareAnswers = comparer(newer, older, true);
  const answerMisfits = (before, now, path) => compareAnswers(now, before, path);

  function breaksOf(before, now, name) {
    if (!now) return [`${name} is gone`];
    return [
      ...["operationId", "x-permission", "security"]
        .filter((key) => !isDeepStrictEqual(before[key], now[key]))
        .map((key) => `${name} has another ${key}`),
      ...requestMisfits(parametersOf(before), parametersOf(now), `${name} parameter`),
      ...(now.requestBody?.required && !before.requestBody?.required ? [`${name} now needs a body`] : []),
      ...contentMisfits(before.requestBody?.content, now.requestBody?.content, `${name} body`, requestMisfits),
      ...Object.entries(before.responses).flatMap(([status, { content }]) =>
        contentMisfits(content, now.responses[status]?.content, `${name} ${status}`, answerMisfits),
      ),
    ];
  }

  const problemOf = (document) => document.components.responses.Problem.content;
  return [
    ...Object.entries(older.paths).flatMap(([path, operations]) =>
      Object.entries(operations).flatMap(([method, before]) =>
        breaksOf(before, newer.paths[path]?.[method], `${method.toUpperCase()} ${path}`),
      ),
    ),
    ...contentMisfits(problemOf(older), problemOf(newer), "problem", answerMisfits),
  ];
}
