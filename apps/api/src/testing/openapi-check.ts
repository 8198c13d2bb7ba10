import { openApiDocument, routeNames, routes } from "@gripboard/contract";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect } from "vitest";

const document = openApiDocument("test");
const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false })).addSchema(document, "api");

const patterns = routeNames.map((name) => [
  routes[name],
  new RegExp(`^${routes[name].path.replace(/{\w+}/g, "[^/]+")}$`),
]);

function expectFit(body, ...steps) {
  const pointer = steps.map((step) => encodeURIComponent(String(step).replaceAll("/", "~1"))).join("/");
  const fits = ajv.getSchema(`api#/${pointer}/schema`);
  expect(fits(body) || fits.errors, steps.join(" ")).toBe(true);
}

/** Every answer in every test must be what the OpenAPI document says: its status, its type, and its fields and no more. */
export function checkAgainstDocument({ request, status, body, type }) {
  if (status >= 400) return expectFit(body, "components", "responses", "Problem", "content", type);
  const { pathname } = new URL(request.url);
  const [route] = patterns.find(([{ method }, pattern]) => method === request.method && pattern.test(pathname));
  const method = route.method.toLowerCase();
  const { responses } = document.paths[route.path][method];
  expect(Object.keys(responses)).toContain(String(status));
  const described = Object.keys(responses[status].content).find((each) =>
    [type, type.replace(/\/.*/, "/*"), "*/*"].includes(each.split(";")[0]),
  );
  expect(described, `${route.path} answers ${type}`).toBeDefined();
  if (route.produces || !type.endsWith("json") || type.endsWith("ndjson")) return;
  expectFit(body, "paths", route.path, method, "responses", status, "content", described);
  expect(route.response.parse(body)).toEqual(body);
}
