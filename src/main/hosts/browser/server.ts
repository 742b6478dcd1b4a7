import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import type { SessionEvent } from "../../../shared/api.ts";
import { InputError, messageOf, outcomeOf } from "../../../shared/errors.ts";
import { fromWire, toWire } from "../../../shared/wire.ts";
import type { Session } from "../../operations/session.ts";
import { readPageFile, SECURITY_HEADERS } from "../static-files.ts";

const LARGEST_REQUEST_BYTES = 64 * 1024 * 1024;

export interface ServerOptions {
  /** 0 takes any free port. */
  port: number;
  rendererFolder: string;
  session: Session;
}

export interface BrowserServer {
  /** Holds the token, and so gives whoever has it the user's access to files. */
  url: string;
  broadcast(event: SessionEvent): void;
  close(): void;
}

/**
 * Serves the page and the API on the loopback address, all under a random token:
 *
 *     GET  /TOKEN/…         the page
 *     GET  /TOKEN/events    server-sent events, as JSON
 *     POST /TOKEN/api/NAME  an operation, in MessagePack
 */
export async function startServer({ port, rendererFolder, session }: ServerOptions): Promise<BrowserServer> {
  const token = randomBytes(24).toString("base64url");
  const listeners = new Set<ServerResponse>();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, offeredToken = "", path = ""] = /^\/([^/?]*)([^?]*)/.exec(request.url ?? "") ?? [];
    if (!isFromOwnPage(request) || !isSameText(offeredToken, token)) {
      return sendText(response, 403, "Open the address that Isogal printed when it started.");
    }
    if (path === "") return void response.writeHead(308, { Location: `/${token}/` }).end();
    if (request.method === "POST" && path.startsWith("/api/")) return answerCall(path.slice(5), request, response);
    if (request.method !== "GET") return sendText(response, 405, "Method not allowed.");
    if (path === "/events") return addListener(response);
    const file = await readPageFile(rendererFolder, path);
    return file ? void response.writeHead(200, file.headers).end(file.body) : sendText(response, 404, "Not found.");
  }

  async function answerCall(name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const length = Number(request.headers["content-length"]);
    if (!(length <= LARGEST_REQUEST_BYTES)) return sendText(response, 413, "The request is too large.");
    const body = await buffer(request);
    const outcome = await outcomeOf(() => session.callUnchecked(name, fromWire(body)));
    const answer = toWire("value" in outcome ? { value: outcome.value ?? null } : outcome);
    const headers = { ...SECURITY_HEADERS, "Content-Type": "application/msgpack", "Content-Length": answer.length };
    response.writeHead(200, headers).end(answer);
  }

  function addListener(response: ServerResponse): void {
    response.writeHead(200, { ...SECURITY_HEADERS, "Content-Type": "text/event-stream" }).flushHeaders();
    listeners.add(response);
    response.on("close", () => listeners.delete(response));
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error) => sendText(response, 500, messageOf(error)));
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: unknown) => {
    throw new InputError(`Cannot listen on port ${port} (${messageOf(error)}). Choose another with --port.`);
  });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    broadcast(event) {
      const message = `data: ${JSON.stringify(event)}\n\n`;
      for (const listener of listeners) listener.write(message);
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** The Host check defeats DNS rebinding and the Origin check other sites. Any port will do, for SSH tunnels' sake. */
function isFromOwnPage({ headers: { host = "", origin } }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host) && (origin === undefined || origin === `http://${host}`);
}

/** Takes the same time wherever the two differ. */
function isSameText(offered: string, expected: string): boolean {
  const [one, other] = [Buffer.from(offered), Buffer.from(expected)];
  return one.length === other.length && timingSafeEqual(one, other);
}

function sendText(response: ServerResponse, status: number, text: string): void {
  if (!response.headersSent) response.writeHead(status, { ...SECURITY_HEADERS, "Content-Type": "text/plain" });
  response.end(text);
}
