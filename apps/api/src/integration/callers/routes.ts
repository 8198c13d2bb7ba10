import type { Id, InputOf } from "@gripboard/contract";
import { callerKey, instantAt, MAX_PHOTO_BYTES } from "@gripboard/contract";
import { MAX_CALLER_MESSAGE_BYTES, readCallerMessage } from "@gripboard/formats";
import { sendImage } from "../../command/photos/images.ts";
import { receiveCall } from "../../dispatch/calls/commands.ts";
import { usableLocation } from "../../dispatch/calls/details.ts";
import type { AddressServices } from "../../geo/addresses/gazetteer.ts";
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { refusalFor } from "../../platform/http/problems.ts";
import { chunksOf, readUpload } from "../../platform/http/upload.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { noteArrival } from "../phones/inlets.ts";
import { callOfVehicle } from "./ecall.ts";
import { fixOf, holdFix } from "./fixes.ts";
import { addLinkPhoto, getLink, linkWithCode, makeLink, presentLink } from "./links.ts";
import { describeCaller, seesCaller } from "./queries.ts";

type CallerServices = AddressServices & Services<"clock" | "config" | "write"> & { smsSender: Upkeep };

/** A link's page sends far less often, so anything quicker is no caller. */
const MIN_POSITION_GAP_MS = 1000;

export function callerRoutes(services: CallerServices) {
  const { db, clock, config, smsSender } = services;
  const now = () => instantAt(clock());

  async function postCallerLocation({ query }: InputOf<"postCallerLocation">, { request, create }: Context) {
    const message = await readUpload(request, MAX_CALLER_MESSAGE_BYTES)
      .then(readCallerMessage)
      .catch(async (error) => {
        const refusal = refusalFor(error);
        if (refusal) await noteArrival(services, "caller-locations", refusal.problem.reason ?? refusal.asMessage());
        throw error;
      });
    const { vehicle, imei, radiusM, observedMs } = message;
    // A plus sign that wasn't encoded arrives as a space.
    const number = [query.number?.replace(/^ (?=\d)/, "+").trim(), message.number].find(callerKey) ?? undefined;
    const call = vehicle && (await callOfVehicle(db, vehicle, message, number));
    const callId = call && (await create((tx) => receiveCall(tx, call), { system: "eCall", isUrgent: true }));
    const fix = await fixOf(services, message, now());
    if (fix)
      await holdFix(services, { key: callerKey(number), imei }, { ...fix, location: call?.location ?? fix.location });
    await noteArrival(services, vehicle ? "ecall" : "caller-locations");
    const observedAt = observedMs ? instantAt(observedMs) : null;
    return { location: fix?.location ?? null, radiusM, observedAt, ...(callId && { callId }) };
  }

  async function refuseClosedCall(callId: Id | null | undefined, who: Reader): Promise<void> {
    if (!(await seesCaller(db, callId ?? null, who))) throw new Refusal("closed-to-you");
  }

  return {
    postCallerLocation,
    postCallerLocationWithToken: postCallerLocation,
    describeCaller: ({ body }, { who }) => describeCaller(db, body, who, now()),

    async createCallerLink({ body }, { who, request, create }) {
      await refuseClosedCall(body.callId, who);
      const id = await create((tx) => makeLink(tx, body, publicUrlOf(config, request)));
      smsSender.wake();
      return presentLink(await getLink(db, id));
    },

    async attachCallerLink({ params: { id }, body }, { who }) {
      await refuseClosedCall(body.callId, who);
      await db("callerLinks").where({ id, callId: null }).update(body);
      const link = await getLink(db, id);
      await refuseClosedCall(link.callId, who);
      return presentLink(link);
    },

    async getCallerPhoto({ params }, { who, response }) {
      const photo = found(await db("callerPhotos").where(params).first(), "photo");
      await refuseClosedCall((await getLink(db, photo.linkId)).callId, who);
      await sendImage(db, photo, response);
    },

    async openCallerLink({ params }) {
      const { id } = await linkWithCode(db, params.code, now());
      await db("callerLinks").where({ id, openedAt: null }).update({ openedAt: now() });
      return {};
    },

    async shareCallerPosition({ params, body }) {
      const link = await linkWithCode(db, params.code, now());
      const isTooSoon = link.fix && clock() - Date.parse(link.fix.observedAt) < MIN_POSITION_GAP_MS;
      if (isTooSoon || !usableLocation(body.location)) return {};
      const unknown = { outline: null, address: null, floor: null, remark: null };
      const fix = {
        ...unknown,
        source: "link",
        location: body.location,
        radiusM: Math.ceil(body.radiusM) || null,
        observedAt: now(),
      } as const;
      await db("callerLinks").where({ id: link.id }).update({ fix });
      await holdFix(services, { key: link.callerKey }, fix);
      return {};
    },

    async shareCallerPhoto({ params }, { request }) {
      const { id } = await linkWithCode(db, params.code, now());
      await addLinkPhoto(db, id, chunksOf(request, MAX_PHOTO_BYTES), now());
      return {};
    },
  } satisfies Partial<Handlers>;
}
