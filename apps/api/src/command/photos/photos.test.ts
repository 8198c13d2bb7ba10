import { describe, expect, it } from "vitest";
import { dispatchTeam, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, addUser, clock, db, runHousekeeping } = await startTestServer();

const JPEG = Buffer.concat([Buffer.from("ffd8ffe0", "hex"), Buffer.alloc(600_000, "<script>")]);
const upload = (who, { id }, file) => who.put(`/photos/${id}/image`).type("image/png").send(Buffer.from(file));

async function takePhoto() {
  const crew = await addUser("field");
  const job = await dispatchTeam(dispatcher, { team: { memberIds: [crew.id] } });
  const photo = await crew.create(`/incidents/${job.incident.id}/photos`, {
    caption: "Back door",
    location: point(5, 52.001),
  });
  return { ...job, crew, photo, path: `/photos/${photo.id}/image` };
}

describe("a photo", () => {
  it("is served as the image that its bytes are, and only to those who may read a report", async () => {
    const { crew, photo, path, incident } = await takePhoto();
    const stranger = (await takePhoto()).crew;
    await dispatcher.get(path).expect(404);
    for (const file of ["<svg xmlns='http://www.w3.org/2000/svg'/>", "<html>", ""])
      expect(await refusalOf(upload(crew, photo, file))).toEqual([400, "bad-file"]);
    await upload(stranger, photo, JPEG).expect(403);
    const takenAt = clock.at();
    clock.advance(60);
    await upload(crew, photo, JPEG).expect(200);
    await upload(crew, photo, JPEG.subarray(0, 100)).expect(200);

    const { body, headers } = await crew.get(path).expect(200);
    expect(body.equals(JPEG)).toBe(true);
    expect(headers).toMatchObject({
      "content-type": "image/jpeg",
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
    });
    expect(await db("documents")).toHaveLength(1);
    for (const who of [viewer, stranger]) await who.get(path).expect(403);
    await stranger.post(`/incidents/${incident.id}/photos`, {}).expect(403);
    expect(
      Object.keys((await viewer.read(`/incidents/${incident.id}`)).photos[0])
        .sort()
        .join(),
    ).toBe("author,format,id,incidentId,observedAt,recordedAt");
    expect((await dispatcher.read(`/incidents/${incident.id}?at=${takenAt}`)).photos).toMatchObject([
      { caption: "Back door", format: "jpeg" },
    ]);
  });

  it("arrives after its incident has closed, and retention erases its image, caption and place", async () => {
    const { crew, photo, path, incident, action } = await takePhoto();
    await dispatcher.do(`/actions/${action.id}/cancel`, {});
    await dispatcher.do(`/incidents/${incident.id}/close`);
    await upload(crew, photo, JPEG).expect(200);
    const { documentId } = await db("photos").where({ id: photo.id }).first();
    await crew.create(`/incidents/${incident.id}/photos`, { observedAt: clock.at() });
    await db("documents").update({ uploadedAt: clock.at() });
    await admin.patch("/settings", { personalDays: 30 }).expect(200);
    await runHousekeeping();
    await dispatcher.get(path).expect(200);

    clock.advance(31 * 86_400);
    await runHousekeeping();
    await dispatcher.get(path).expect(404);
    expect((await dispatcher.read(`/incidents/${incident.id}`)).photos[0]).toMatchObject({
      caption: "",
      location: null,
    });
    expect(await db("documentChunks").where({ documentId })).toEqual([]);
  });
});
