import { expect, it } from "vitest";
import { openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { coordinator, dispatcher, anonymous, clock } = await startTestServer();

const geometry = {
  type: "Polygon",
  coordinates: [
    [
      [5, 52],
      [5.01, 52],
      [5.01, 52.01],
      [5, 52],
    ],
  ],
};

it("approves only the newest draft of a press line, and keeps each version", async () => {
  const path = `/incidents/${(await openIncident(dispatcher)).id}`;
  const first = await coordinator.create(`${path}/press-lines`, { text: "One" });
  const second = await coordinator.create(`${path}/press-lines`, { text: "Two" });
  expect(await refusalOf(coordinator.post(`/press-lines/${first.id}/approve`))).toEqual([409, "press-line-superseded"]);
  await coordinator.do(`/press-lines/${second.id}/approve`);
  expect((await dispatcher.read(path)).pressLines.map(({ text, approvedAt }) => [text, approvedAt])).toEqual([
    ["One", null],
    ["Two", clock.at()],
  ]);
});

it("gives an alert its own category, event, severity and sender, which a page on another site can read", async () => {
  const path = `/incidents/${(await openIncident(dispatcher)).id}`;
  await coordinator.create(`${path}/disaster-type`, { disasterType: "16.3", reason: "Dyke" });
  const { id } = await coordinator.create(`${path}/alerts`, {
    headline: "Leave",
    instruction: "Go to high ground",
    geometry,
  });
  const fromElsewhere = (url) =>
    anonymous
      .get(url)
      .set("origin", "https://town.example")
      .set("sec-fetch-site", "cross-site")
      .buffer()
      .expect(200)
      .expect("access-control-allow-origin", "*");
  const capOf = async (alertId) => String((await fromElsewhere(`/alerts/${alertId}.xml`)).text);
  expect(await capOf(id)).toMatch(/<category>Met<.*<event>Weather or flood<.*<severity>Severe</s);
  const update = await coordinator.create(`/alerts/${id}/update`, {
    event: "Dyke breach",
    severity: "Extreme",
    senderName: "A & B",
  });
  expect(await capOf(update.id)).toMatch(
    /<category>Met<.*<event>Dyke breach<.*<severity>Extreme<.*<senderName>A &#38; B</s,
  );
  await fromElsewhere("/alerts.atom");
});
