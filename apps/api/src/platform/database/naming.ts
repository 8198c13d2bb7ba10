import type { Knex } from "knex";

export const toSnakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export const toCamelCase = (name: string): string => name.replace(/_([a-z])/g, (_, letter) => letter.toUpperCase());

/** A query context that turns each row into what the code works with. */
export type RowMapping<Row = object> = { mapRow(row: Row): object };

function camelCaseRows(rows: object[], mapping?: RowMapping): object[] {
  const names = Object.keys(rows[0] ?? {}).map(toCamelCase);
  return rows.map((row) => {
    const renamed: Record<string, unknown> = {};
    const values = Object.values(row);
    for (let index = 0; index < names.length; index++) renamed[names[index] ?? ""] = values[index];
    return mapping ? mapping.mapRow(renamed) : renamed;
  });
}

const isRow = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Columns are snake_case in the database and camelCase in the code. What is inside a JSON value is left alone. */
export const NAMING: Knex.Config = {
  wrapIdentifier: (name, quote) => quote(toSnakeCase(name)),
  postProcessResponse(result: unknown, mapping?: RowMapping) {
    if (Array.isArray(result)) return isRow(result[0]) ? camelCaseRows(result, mapping) : result;
    if (!isRow(result)) return result;
    if ("rows" in result && Array.isArray(result.rows)) return { rows: camelCaseRows(result.rows, mapping) };
    return camelCaseRows([result], mapping)[0];
  },
};
