import { Box, Text } from "@mantine/core";
import { useState } from "react";
import { type Field, fieldsOf, type Schema, typeOf } from "./document.ts";

/** Replaces the Markdown backticks in the OpenAPI descriptions with quotation marks. */
export const withQuotes = (text: string) => text.replace(/`(.*?)`/g, "“$1”");

type Props = { fields: Field[]; shared: Record<string, Schema> };

export const Fields = ({ fields, shared }: Props) => (
  <Box pl="lg">
    {fields.map((field) => (
      <Row key={field.name} field={field} shared={shared} />
    ))}
  </Box>
);

function Row({ field: { name, required, schema }, shared }: Omit<Props, "fields"> & { field: Field }) {
  const [isOpen, setOpen] = useState(false);
  const inner = fieldsOf(schema, shared);
  const line = (
    <Text span size="sm" lh="1.5rem">
      <Text span inherit ff="monospace" fw={600}>
        {required ? name : `${name}?`}
      </Text>{" "}
      <Text span inherit ff="monospace" c="dimmed">
        {typeOf(schema)}
        {schema.default !== undefined && ` = ${JSON.stringify(schema.default)}`}
      </Text>
      {schema.description && ` · ${withQuotes(schema.description)}`}
    </Text>
  );
  if (inner.length === 0) return <div>{line}</div>;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary style={{ cursor: "pointer", listStylePosition: "outside" }}>{line}</summary>
      {isOpen && <Fields fields={inner} shared={shared} />}
    </details>
  );
}
