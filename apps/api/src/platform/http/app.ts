import type { RequestListener } from "node:http";
import { join } from "node:path";
import { routeNames, routes } from "@gripboard/contract";
import compression from "compression";
import express, { type Express, type Router } from "express";
import servePrecompressed from "express-static-gzip";
import helmet from "helmet";
import { Refusal } from "../refusal.ts";
import type { HttpServices } from "./bind.ts";
import { bindRoutes } from "./bind.ts";
import type { Handlers } from "./handlers.ts";
import { answerWithProblem } from "./problems.ts";

/**
 * Frequent routes, such as position reports, use a bare router in front of the Express application, because the
 * application's overhead takes longer than storing a fix.
 */
export function createRouter(services: HttpServices, handlers: Handlers, webFolder?: string): Router {
  const bind = (frequent: boolean) =>
    bindRoutes(
      services,
      handlers,
      routeNames.filter((name) => Boolean(routes[name].frequent) === frequent),
    );
  return bind(true).use(createExpress(services, bind(false), webFolder), answerWithProblem(services.log));
}

export function createApp(services: HttpServices, handlers: Handlers, webFolder?: string): RequestListener {
  const router = createRouter(services, handlers, webFolder);
  // An Express router accepts Node's plain request and response, although its types don't allow them.
  return (request, response) => Reflect.apply(router, undefined, [request, response, () => response.destroy()]);
}

function createExpress(services: HttpServices, api: Router, webFolder?: string): Express {
  const app = express();
  app.set("etag", false);
  app.set("trust proxy", services.config.trustProxy ?? false);
  app.use(
    helmet({
      contentSecurityPolicy: {
        directives: {
          // Extra map layers come from anywhere, and only ever as images.
          "img-src": ["'self'", "data:", "blob:", "https:", "http:"],
          "base-uri": ["'none'"],
          "worker-src": ["'self'", "blob:"],
          // Whether the site is on https is the operator's choice. An exercise on a local network is not.
          "upgrade-insecure-requests": null,
        },
      },
      // OpenStreetMap refuses tiles to a page that doesn't name its site. Other sites never learn more than that.
      referrerPolicy: { policy: "strict-origin-when-cross-origin" },
    }),
    compression(),
    api,
  );

  if (webFolder) {
    app.use(
      "/assets",
      servePrecompressed(join(webFolder, "assets"), {
        enableBrotli: true,
        index: false,
        serveStatic: { immutable: true, maxAge: "1y" },
      }),
    );
    app.use(express.static(webFolder));
    app.get("/l/:code", (_request, response) => response.sendFile("locate.html", { root: webFolder }));
    app.get(/^\/(?!api\/|assets\/|ogc\/)/, (_request, response) =>
      response.sendFile("index.html", { root: webFolder }),
    );
  }

  return app.use(() => {
    throw new Refusal("not-found", { what: "route" });
  });
}
