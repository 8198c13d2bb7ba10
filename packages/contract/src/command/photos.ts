import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, text } from "../platform/values.ts";

export const MAX_PHOTO_BYTES = 10 * 2 ** 20;

export const photo = sample
  .extend({
    caption: z.string().optional(),
    location: point.nullable().optional(),
    documentId: id.nullable().optional().describe("Null until the image has arrived, and once it has been erased"),
    format: z.enum(["jpeg", "png", "webp"]).nullable().default(null),
  })
  .meta({ id: "Photo" });
export type Photo = z.infer<typeof photo>;

export const photoEntity = defineEntity(photo, {
  events: ["taken", "stored", "moved"],
  picture: { list: "photos", withIncident: true },
  desks: "opened",
  phones: "team",
  fields: {
    author: PUBLIC_TEXT,
    caption: { audience: "operational", retention: { eraseTo: "" } },
    location: { audience: "operational", retention: { eraseTo: null } },
    documentId: { audience: "operational", retention: { eraseTo: null } },
  },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

const image = { path: "/api/photos/{id}/image", params: idInPath } as const;

export const photoRoutes = {
  addPhoto: {
    method: "POST",
    path: "/api/incidents/{id}/photos",
    summary: "Record a photo. Its image follows apart, so that a slow line holds up nothing else",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ caption: text(500).default(""), location: location.nullish() }),
    status: 201,
    response: photo,
  },
  uploadPhoto: {
    ...image,
    method: "PUT",
    summary: "Give a photo its image: a JPEG, PNG or WebP of at most 10 MB. The first one stays",
    permission: "report",
    upload: true,
    response: photo,
  },
  getPhotoImage: {
    ...image,
    method: "GET",
    summary: "A photo's image, for those who may see its incident's private details",
    permission: "read",
    produces: "image/*",
    response: z.string(),
  },
} satisfies Routes;
