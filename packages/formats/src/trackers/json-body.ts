import { type Fields, isFields } from "../input/values.ts";
import { type TrackerReport, type TrackerRequest, unreadable } from "./report.ts";

/** Reads a body of one JSON message or a list of them. */
export function readJsonBody(
  { body, nowMs }: TrackerRequest,
  readMessage: (message: Fields) => TrackerReport[],
): TrackerReport[] {
  const text = body.toString().trim();
  if (text === "") return [];
  return [parseJson(text)].flat().flatMap((message) => (isFields(message) ? readMessage(message) : unreadable(nowMs)));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
