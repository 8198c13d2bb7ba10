import type { Box, CollectionName } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/* Describes a layer from its view, so that a GIS tool needn't guess types from the first features. */

type FieldType = { json: object; xml: string };

const TEXT: FieldType = { json: { type: "string" }, xml: "string" };
const TYPES: Record<string, FieldType> = {
  integer: { json: { type: "integer" }, xml: "int" },
  smallint: { json: { type: "integer" }, xml: "int" },
  bigint: { json: { type: "integer" }, xml: "long" },
  real: { json: { type: "number" }, xml: "double" },
  "double precision": { json: { type: "number" }, xml: "double" },
  "timestamp with time zone": { json: { type: "string", format: "date-time" }, xml: "dateTime" },
};

export type LayerSchema = { name: CollectionName; geometryType: string; fields: [name: string, type: FieldType][] };

export async function schemaOf(db: Db, name: CollectionName): Promise<LayerSchema> {
  const columns = await rowsOf<{ name: string; type: string }>(
    db,
    `select attname::text as name, format_type(atttypid, atttypmod) as type from pg_attribute
     where attrelid = :view::regclass and attname <> 'id' order by attnum`,
    { view: `gis.${name}` },
  );
  const geometry = columns.find((column) => column.name === "geometry");
  return {
    name,
    geometryType: /\((\w+)/.exec(geometry?.type ?? "")?.[1] ?? "Geometry",
    fields: columns.filter((column) => column !== geometry).map((column) => [column.name, TYPES[column.type] ?? TEXT]),
  };
}

/** The form of OGC API Features part 5. */
export const asJsonSchema = ({ geometryType, fields }: LayerSchema) => ({
  $schema: "https://json-schema.org/draft/2020-12/schema",
  type: "object",
  properties: {
    ...Object.fromEntries(fields.map(([name, { json }]) => [name, json])),
    geometry: { "x-ogc-role": "primary-geometry", format: `geometry-${geometryType.toLowerCase()}` },
  },
});

export function asXmlSchema({ name, geometryType, fields }: LayerSchema): string {
  const element = (field: string, type: string) =>
    `<xs:element name="${field}" type="${type}" minOccurs="0" nillable="true"/>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml"
    xmlns:layers="urn:gripboard:layers" targetNamespace="urn:gripboard:layers" elementFormDefault="qualified">
  <xs:import namespace="http://www.opengis.net/gml"/>
  <xs:element name="${name}" type="layers:${name}Type" substitutionGroup="gml:_Feature"/>
  <xs:complexType name="${name}Type"><xs:complexContent><xs:extension base="gml:AbstractFeatureType"><xs:sequence>
    ${element("geometry", `gml:${geometryType}PropertyType`)}
    ${fields.map(([field, { xml }]) => element(field, `xs:${xml}`)).join("\n    ")}
  </xs:sequence></xs:extension></xs:complexContent></xs:complexType>
</xs:schema>
`;
}

/** Measuring a larger layer would make listing the layers slow, so its extent is given as the whole world. */
const MAX_MEASURED_FEATURES = 100_000;

export async function extentOf(db: Db, name: CollectionName): Promise<Box | undefined> {
  const [{ count, box } = { count: 0, box: undefined }] = await rowsOf<{ count: number; box: Box }>(
    db,
    `select count, json_build_array(st_xmin(box), st_ymin(box), st_xmax(box), st_ymax(box)) as box from (
       select count(geometry)::integer, st_extent(geometry) as box
       from (select geometry from gis.${name} limit ${MAX_MEASURED_FEATURES}) features
     ) measured`,
  );
  return count === 0 ? undefined : count < MAX_MEASURED_FEATURES ? box : [-180, -90, 180, 90];
}
