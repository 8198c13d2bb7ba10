import { afterEach, beforeEach, expect, it } from "vitest";
import { queryClient } from "../server/api.ts";
import { change, picture } from "../server/testing/factories.ts";
import { wait, withFakeBrowser } from "../server/testing/fake-browser.ts";
import { resetLiveStore, showPicture } from "./store.ts";
import { logKey, updateQueries } from "./update-queries.ts";

withFakeBrowser();

const OPEN_ID = 5;
const LOG = logKey(OPEN_ID);

beforeEach(() => showPicture(picture({ incidents: [{ id: OPEN_ID, state: "open" }] })));
afterEach(() => {
  resetLiveStore();
  queryClient.clear();
});

const note = (seq, incidentId = OPEN_ID) => change(seq, "note.written", { incidentId });
const isStale = (key) => queryClient.getQueryState(key).isInvalidated;

async function staleAfter(entry, routes) {
  for (const route of routes) queryClient.setQueryData([route], {});
  updateQueries(entry);
  await wait();
  return routes.filter((route) => isStale([route]));
}

it("refetches the queries about the changed entity and no others", async () => {
  const routes = ["listVehicles", "listUsers", "getSession"];
  expect(await staleAfter(change(11, "user.edited"), routes)).toEqual(["listUsers", "getSession"]);
});

it("refetches an incident only if it isn't in the picture", async () => {
  expect(await staleAfter(note(11), ["getIncident"])).toEqual([]);
  expect(await staleAfter(note(12, 99), ["getIncident"])).toEqual(["getIncident"]);
});

it("appends an entry to the incident's log without a request, and only once", async () => {
  queryClient.setQueryData(LOG, [note(10)]);
  for (const seq of [11, 11, 12]) updateQueries(note(seq));
  await wait();
  expect(queryClient.getQueryData(LOG).map(({ seq }) => seq)).toEqual([10, 11, 12]);
  expect(isStale(LOG)).toBe(false);
});

it("doesn't start a log that was never loaded, because it would lack the earlier entries", () => {
  updateQueries(note(11));
  expect(queryClient.getQueryData(LOG)).toBeUndefined();
});

it.each(["call.attached", "call.moved", "incident.merged"])(
  "refetches the log after %s, which changes its earlier entries",
  async (event) => {
    queryClient.setQueryData(LOG, []);
    updateQueries(change(11, event, { incidentId: OPEN_ID }));
    await wait();
    expect(isStale(LOG)).toBe(true);
  },
);

it("discards a log response that was under way, because it may lack the entry", async () => {
  const slowResponse = () => new Promise((resolve) => setTimeout(resolve, 100, [note(10)]));
  queryClient.prefetchQuery({ queryKey: LOG, queryFn: slowResponse });
  updateQueries(note(11));
  await wait(100);
  expect([queryClient.getQueryData(LOG), isStale(LOG)]).toEqual([undefined, true]);
});
