import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openIncident, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const DATA = process.env.GRIPBOARD_TEST_DATA;
const { admin } = await startTestServer();

const upload = async (kind, name) =>
  (await admin.upload(`/imports/${kind}`, readFileSync(`${DATA}/${name}`)).expect(200)).body;
const repaired = ({ warnings }) =>
  warnings.flatMap(({ message }) => /boundary of (.*) was invalid/.exec(message)?.[1] ?? []);

describe.skipIf(!existsSync(`${DATA}/boundaries`))("public files", () => {
  it.each(["wgs84", "rd"])("put Delft in Haaglanden alone, in %s", async (grid) => {
    const result = await upload("regions", `boundaries/veiligheidsregio_${grid}.geojson`);
    expect([result.imported, repaired(result)]).toEqual([25, ["Zaanstreek-Waterland"]]);
    const incident = await openIncident(admin, { location: point(4.3571, 52.0116) });
    const { items } = await admin.read("/regions");
    const holding = [];
    for (const { id, name } of items)
      if ((await admin.read(`/incidents?region=${id}`)).items[0]?.id === incident.id) holding.push(name);
    expect([items.length, holding]).toEqual([25, ["Haaglanden"]]);
  });

  it("nest the municipalities in their provinces", async () => {
    const provinces = await upload("divisions", "boundaries/provincie_2023.geojson");
    const towns = await upload("divisions", "boundaries/gemeente_2025.geojson");
    expect([provinces.imported, repaired(provinces)]).toEqual([12, ["Zeeland"]]);
    expect([towns.imported, repaired(towns)]).toEqual([342, ["Westervoort", "Schouwen-Duiveland"]]);
    const { items } = await admin.read("/divisions?limit=1000");
    const parentOf = (code) => items.find(({ id }) => id === items.find((each) => each.code === code).parentId).name;
    expect(items.filter(({ parentId }) => !parentId)).toHaveLength(12);
    expect(["GM0503", "GM0344"].map(parentOf)).toEqual(["Zuid-Holland", "Utrecht"]);
    expect((await upload("divisions", "boundaries/gemeente_2025.geojson")).imported).toBe(0);
  });

  it("without coordinates give the stations that the map knows, and name each of the others", async () => {
    await upload("map", "osm/delft.osm.pbf");
    for (const [service, name, rows] of [
      ["fire", "kazernes-adressen.json", 997],
      ["medical", "ambulancestandplaatsen.csv", 281],
    ]) {
      const { imported, skipped, warnings } = await upload(
        `places?type=station&service=${service}`,
        `stations/${name}`,
      );
      expect([imported, skipped]).toEqual([1, rows - 1]);
      expect(warnings.filter(({ row, message }) => row && message.startsWith("Skipped"))).toHaveLength(rows - 1);
    }
    await upload("places?type=station&service=medical", "stations/ambulancestandplaatsen.geojson");
    expect((await admin.read("/places?type=station&q=Delft")).items.map(({ service }) => service)).toEqual([
      "fire",
      "medical",
    ]);
  });
});
