import { openApiDocument } from "@gripboard/contract";
import { describe, expect, it } from "vitest";
import { breaksBetween } from "../../testing/api-breaks.ts";
import { RELEASES, recorded } from "../../testing/releases.ts";

it.each(RELEASES)("accepts and answers all that the OpenAPI document of %s promised", (release) => {
  expect(breaksBetween(recorded(release, "openapi"), openApiDocument("today"))).toEqual([]);
});

describe("the comparison of two documents", () => {
  const released = recorded("format-1", "openapi");
  const NOTES = "/api/incidents/{id}/notes";

  function breaksAfter(edit) {
    const document = structuredClone(released);
    const operation = document.paths[NOTES].post;
    const body = operation.requestBody.content["application/json"].schema;
    edit({ document, operation, body, note: document.components.schemas.Note });
    return breaksBetween(released, document).filter((sentence) => sentence.includes(NOTES));
  }

  it("allows new fields and values, and wider limits", () => {
    const grow = ({ body, note }) => {
      body.properties.colour = { type: "string" };
      body.properties.kind.enum.push("question");
      body.properties.text.maxLength *= 2;
      note.properties.colour = { type: "string" };
      note.required.push("colour");
      note.properties.kind.enum.push("question");
    };
    expect(breaksAfter(grow)).toEqual([]);
  });

  it.each([
    ["is gone", ({ document }) => delete document.paths[NOTES]],
    ["has another x-permission", ({ operation }) => Object.assign(operation, { "x-permission": "administer" })],
    ["parameter.query why is now required", ({ operation }) => operation.parameters.push(WHY)],
    ["body.userId is gone", ({ body }) => delete body.properties.userId],
    ["body.userId is now required", ({ body }) => body.required.push("userId")],
    ["body.text has another maxLength", ({ body }) => Object.assign(body.properties.text, { maxLength: 10 })],
    ["body.kind lacks the value work", ({ body }) => body.properties.kind.enum.pop()],
    ["201.text is gone", ({ note }) => delete note.properties.text],
    [
      "201.recordedAt is no longer always given",
      ({ note }) => note.required.splice(note.required.indexOf("recordedAt"), 1),
    ],
    ["201.id has another type", ({ note }) => Object.assign(note.properties.id, { type: "string" })],
    ["201.text has another type", ({ note }) => Object.assign(note.properties.text, { type: ["string", "null"] })],
  ])("finds that a route %s", (sentence, edit) => {
    expect(breaksAfter(edit)).toEqual([`POST ${NOTES} ${sentence}`]);
  });

  const WHY = { name: "why", in: "query", required: true, schema: { type: "string" } };
});
