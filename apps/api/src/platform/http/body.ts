import express, { type Request, type Response } from "express";
import { badField } from "../refusal.ts";

const MAX_SIZE = "2mb";
const MAX_DEPTH = 32;

/** The content type is ignored, because `curl -d` labels JSON as a form. The origin check guards against CSRF. */
const parseJson = express.json({ limit: MAX_SIZE, type: () => true });

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    levels === 0 ||
    (Array.isArray(value) ? value : Object.values(value)).some((inner) => isDeeperThan(levels - 1, inner))
  );
}

export async function readBody(request: Request, response: Response): Promise<void> {
  await new Promise<void>((resolve, reject) =>
    parseJson(request, response, (error) => (error ? reject(error) : resolve())),
  );
  if (isDeeperThan(MAX_DEPTH, request.body)) throw badField("", "body-too-deep", { levels: MAX_DEPTH });
}
