import { isObject, type JsonObject } from "../input/values.ts";
import { type TrackerReport, type TrackerRequest, unreadableReport } from "./report.ts";

/** Reads a body of one JSON message or a list of them. */
export function readJsonBody(
  { body, nowMs }: TrackerRequest,
  readMessage: (message: JsonObject) => TrackerReport[],
): TrackerReport[] {
  const text = body.toString().trim();
  if (text === "") return [];
  return [parseJson(text)]
    .flat()
    .flatMap((message) => (isObject(message) ? readMessage(message) : unreadableReport(nowMs)));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
