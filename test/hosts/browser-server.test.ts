import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../src/main/hosts/browser/server.ts";
import { CONTENT_SECURITY_POLICY } from "../../src/shared/bridge.ts";
import { fromWire, toWire } from "../../src/shared/wire.ts";
import { EXAMPLE, startProject, writeLines } from "../support.ts";

async function serve() {
  const started = await startProject();
  const rendererFolder = join(started.folder, "page");
  for (const folder of [rendererFolder, `${rendererFolder}-beside`]) {
    mkdirSync(folder);
    writeLines(folder, "index.html", [folder === rendererFolder ? "The page" : "Private"]);
  }
  const server = await startServer({ port: 0, rendererFolder, session: started.session });
  onTestFinished(() => server.close());
  const { port, pathname: base } = new URL(server.url);

  /** Unlike `fetch`, sends the path and the Host header as they are given. */
  async function open(path, { body, headers } = {}) {
    const outgoing = request({ host: "127.0.0.1", port, path, headers, method: body ? "POST" : "GET" });
    const [response] = await once(outgoing.end(body), "response");
    return response;
  }
  const post = async (name, value) => {
    const response = await open(`${base}api/${name}`, { body: toWire(value) });
    return fromWire(new Uint8Array(await buffer(response)));
  };
  return { ...started, server, rendererFolder, port, base, open, post };
}

test("the page is served on the loopback address, under a token, with the content security policy", async () => {
  const { server, base, open } = await serve();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  const response = await open(base);
  expect(String(await buffer(response))).toBe("The page\n");
  expect(response.headers).toMatchObject({
    "content-security-policy": CONTENT_SECURITY_POLICY,
    "referrer-policy": "no-referrer",
  });
});

test("nothing is served or done without this launch's token", async () => {
  const { open, contents } = await serve();
  const { base: otherLaunch } = await serve();
  for (const base of ["/", "//", otherLaunch]) {
    expect((await open(base)).statusCode).toBe(403);
    expect((await open(`${base}events`)).statusCode).toBe(403);
    expect((await open(`${base}api/notes.write`, { body: toWire({ text: "Refused" }) })).statusCode).toBe(403);
  }
  expect((await contents()).notes).toEqual([]);
});

test.each([
  [{ origin: "https://elsewhere.invalid" }, 403],
  [{ origin: "null" }, 403],
  [{ host: "127.0.0.1:8000", origin: "http://127.0.0.1:8001" }, 403],
  [{ host: "elsewhere.invalid", origin: "http://elsewhere.invalid" }, 403],
  [{ host: "localhost.elsewhere.invalid" }, 403],
  [{ host: "localhost:8000", origin: "http://localhost:8000" }, 200],
])("a call with the token and the headers %j gets status %i", async (headers, status) => {
  const { base, open, contents } = await serve();
  const response = await open(`${base}api/notes.write`, { body: toWire({ text: "A note" }), headers });
  expect(response.statusCode).toBe(status);
  expect((await contents()).notes).toHaveLength(status === 200 ? 1 : 0);
});

test("no path leads out of the page's folder", async () => {
  const { base, open, rendererFolder } = await serve();
  for (const folder of ["../page-beside", "%2e%2e/page-beside", "..%2fpage-beside", `${rendererFolder}-beside`]) {
    expect((await open(`${base}${folder}/index.html`)).statusCode, folder).toBe(404);
  }
});

test("answers arrive as the session gave them", async () => {
  const { call, post } = await serve();
  await post("sources.import", { path: EXAMPLE.stations, kind: "stations" });
  const relief = { region: { west: -125, east: -102, south: 31, north: 49 }, width: 9, height: 7 };
  expect(await post("stations.reduced", {})).toEqual({ value: await call("stations.reduced") });
  expect(await post("map.relief", relief)).toEqual({ value: await call("map.relief", relief) });
  expect(await post("project.undo", {})).toEqual({ value: null });
});

test("the wire keeps NaN and typed arrays, at any alignment", () => {
  const value = {
    odd: Float64Array.of(1, Number.NaN, -Infinity, 4).subarray(1, 3),
    others: [Float32Array.of(Number.NaN, 0.5), Int16Array.of(-7), Uint8Array.of(200), Number.NaN],
  };
  expect(fromWire(toWire(value))).toEqual(value);
});

test("a bad request comes back as a failure, and the server carries on", async () => {
  const { base, open, post } = await serve();
  const garbled = await open(`${base}api/notes.write`, { body: Uint8Array.of(0xc1) });
  expect(fromWire(await buffer(garbled))).toHaveProperty("failure");
  expect(await post("notes.write", { text: 7 })).toMatchObject({ failure: { kind: "input" } });
});

test("events reach a listening page", async () => {
  const { server, base, open } = await serve();
  const stream = await open(`${base}events`);
  server.broadcast({ type: "jobs", jobs: [] });
  expect(String(await once(stream, "data"))).toBe('data: {"type":"jobs","jobs":[]}\n\n');
});

test("a port that is taken is refused in words", async () => {
  const { port, rendererFolder, session } = await serve();
  await expect(startServer({ port: Number(port), rendererFolder, session })).rejects.toThrow(
    /Choose another with --port/,
  );
});
