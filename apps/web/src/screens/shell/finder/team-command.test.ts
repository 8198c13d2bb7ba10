import { expect, it } from "vitest";
import en from "../../../../../../locales/en/screens/status.json";
import nl from "../../../../../../locales/nl/screens/status.json";
import { teamCommands } from "./team-command.ts";

const teams = [{ callSign: "25-0131" }, { callSign: "25-01" }, { callSign: "OvD Noord" }];

it.each([
  ["25-0131 on scene", ["25-0131 on-scene"]],
  ["250131 TER", ["25-0131 on-scene"]],
  ["ovd noord scene", ["OvD Noord on-scene"]],
  ["25-01 at", ["25-01 at-station", "25-01 at-hospital"]],
  ["25-013 on scene", []],
  ["25-0131", []],
])("reads “%s”", (text, readings) => {
  const commands = teamCommands(text, teams, (status) => [en.status[status], nl.status[status]]);
  expect(commands.map(({ team, status }) => `${team.callSign} ${status}`)).toEqual(readings);
});
