import { randomBytes } from "node:crypto";
import type { PagingSettings } from "@gripboard/contract";
import { values } from "./value.ts";

/** The usual seats of the Dutch command teams. */
export const functions = [
  ...values(
    [
      ["copi-leader", "CoPI leader"],
      ["copi-fire", "Fire duty officer"],
      ["copi-medical", "Medical duty officer"],
      ["copi-police", "Police duty officer"],
      ["copi-public-care", "Public care duty officer"],
      ["copi-information", "CoPI information manager"],
      ["copi-press", "Press officer"],
    ],
    { commandTeam: "copi" },
  ),
  ...values(
    [
      ["rot-leader", "Operational leader"],
      ["rot-fire", "Fire section commander"],
      ["rot-medical", "Medical section commander"],
      ["rot-police", "Police section commander"],
      ["rot-public-care", "Public care section commander"],
      ["rot-information", "ROT information manager"],
      ["rot-communication", "Communications adviser"],
    ],
    { commandTeam: "rot" },
  ),
  ...values([["mayor", "Mayor"]], { commandTeam: "gbt" }),
  ...values([["region-chair", "Chair of the safety region"]], { commandTeam: "rbt" }),
];

export const qualifications = values([
  ["crew-commander", "Crew commander"],
  ["driver", "Licensed driver"],
  ["breathing-apparatus", "Breathing apparatus"],
  ["diver", "Diver"],
  ["nurse", "Ambulance nurse"],
]);

const PAGING: PagingSettings = {
  waitSeconds: 30,
  staleSeconds: 900,
  language: "en",
  push: null,
  ntfy: null,
  gateway: null,
  mail: null,
};

export const newPaging = () => ({ id: 1, settings: PAGING, linkKey: randomBytes(32).toString("base64url") });
