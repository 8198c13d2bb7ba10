import type { Route } from "@gripboard/contract";
import { z } from "zod";

export type Schema = z.core.JSONSchema.JSONSchema;

const schema = z.custom<Schema>();
const content = z.record(z.string(), z.object({ schema }));

const operation = z.object({
  summary: z.string(),
  tags: z.tuple([z.string()]),
  "x-permission": z.custom<Route["permission"]>(),
  "x-partners": z.boolean().optional(),
  parameters: z.array(z.object({ name: z.string(), required: z.boolean(), schema })),
  requestBody: z.object({ content }).optional(),
  responses: z.record(z.string(), z.object({ content: content.optional() })),
});

const openApi = z.object({
  paths: z.record(z.string(), z.record(z.string(), operation)),
  components: z.object({ schemas: z.record(z.string(), schema) }),
});

export type Operation = z.infer<typeof operation> & { method: string; path: string };

export function readDocument(document: unknown): { operations: Operation[]; shared: Record<string, Schema> } {
  const { paths, components } = openApi.parse(document);
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, each]) => ({ ...each, method: method.toUpperCase(), path })),
  );
  return { operations, shared: components.schemas };
}

const nameOf = ({ $ref }: Schema) => $ref?.split("/").at(-1);

const asSchemas = (parts: unknown): Schema[] => [parts].flat().filter((part): part is Schema => part instanceof Object);

/** A type in a few words, much as TypeScript would write it. */
export function typeOf(of: Schema): string {
  const choices = of.anyOf ?? of.oneOf;
  if (choices) return [...new Set(choices.map(typeOf))].join(" | ");
  if (of.enum || of.const !== undefined) return (of.enum ?? [of.const]).map((each) => JSON.stringify(each)).join(" | ");
  if (of.prefixItems) return `[${asSchemas(of.prefixItems).map(typeOf).join(", ")}]`;
  const [item] = asSchemas(of.items).map(typeOf);
  if (item) return item.includes("|") ? `(${item})[]` : `${item}[]`;
  return nameOf(of) ?? of.format ?? [of.type ?? "any"].flat().join(" | ");
}

export type Field = { name: string; required: boolean; schema: Schema };

/** The fields of an object schema, including those behind references, arrays and unions. */
export function fieldsOf(of: Schema, shared: Record<string, Schema>): Field[] {
  const own = Object.entries(of.properties ?? {}).flatMap(([name, part]) =>
    asSchemas(part).map((each) => ({ name, required: of.required?.includes(name) ?? false, schema: each })),
  );
  const within = asSchemas([shared[nameOf(of) ?? ""], of.items, of.anyOf, of.oneOf, of.allOf].flat());
  const all = [...own, ...within.flatMap((each) => fieldsOf(each, shared))];
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}
