import { z } from "zod";
import { labelEdits, labelled } from "../platform/labels.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { intInQuery, listOf, name, text, unNumber } from "../platform/values.ts";

export const substance = z
  .object({
    unNumber: z.string(),
    ...labelled,
    geviCode: z.string().nullable(),
    ericCard: z.string().nullable(),
    molarMassG: z.number().nullable(),
    thresholdsPpm: z.array(z.number().nullable()).describe("For nuisance, serious harm and possible death"),
    thresholdSource: z.string().nullable().describe("The source of the thresholds"),
    alarmPpm: z.number().nullable().describe("A gas tube that reads over this raises the alarm"),
  })
  .meta({ id: "Substance" });
export type Substance = z.infer<typeof substance>;

export const positive = z.number().positive().max(1e6);

export const substanceRoutes = {
  searchSubstances: {
    method: "GET",
    path: "/api/substances",
    summary: "Find substances by name or UN number. Those with thresholds come first",
    permission: "read",
    query: z.object({ q: text(200).default(""), limit: intInQuery(1, 1000).default(100) }),
    response: listOf(substance),
  },
  saveSubstance: {
    method: "PUT",
    path: "/api/substances/{unNumber}",
    summary: "Add a substance, or replace its names, codes and thresholds",
    permission: "administer",
    params: z.object({ unNumber }),
    body: z.strictObject({
      ...labelEdits.shape,
      geviCode: text(60).nullable(),
      ericCard: text(20).nullable(),
      molarMassG: positive.nullable(),
      thresholdSource: name.nullable(),
      alarmPpm: positive.nullable(),
      thresholdsPpm: z
        .array(positive.nullable())
        .length(3)
        .refine(
          (all) => all.flatMap((ppm) => ppm ?? []).every((ppm, index, given) => ppm > (given[index - 1] ?? 0)),
          errorText("thresholds-out-of-order"),
        ),
    }),
    response: substance,
  },
} satisfies Routes;
