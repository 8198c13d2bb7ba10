import { z } from "zod";
import { errorText } from "./messages/field-errors.ts";
import { text } from "./values.ts";

/** An address of another system, which this server posts to. It is shown again, so a password has no place in it. */
export const peerUrl = text(2000).pipe(
  z
    .url({ protocol: /^https?$/, error: errorText("expected-web-address"), abort: true })
    .refine((url) => !new URL(url).username && !new URL(url).password, errorText("address-holds-password")),
);

export const deliveryProblem = z
  .object({
    code: z.enum(["slow", "timeout", "unreachable", "refused", "not-allowed", "expired"]),
    detail: z.string().nullable().describe("What the other system or the network said, such as HTTP 500"),
  })
  .meta({ id: "DeliveryProblem" });
export type DeliveryProblem = z.infer<typeof deliveryProblem>;
