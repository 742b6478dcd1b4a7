import type { Call } from "../../shared/api.ts";
import type { Bridge, HostEvent } from "../../shared/bridge.ts";
import { type Outcome, valueOrThrow } from "../../shared/errors.ts";
import { fromWire, toWire } from "../../shared/wire.ts";

declare global {
  interface Window {
    isogal?: Bridge;
  }
}

const NO_ANSWER = "Isogal does not answer. If it was stopped, start it again and open the new address.";

/** Addresses are relative, and so carry the token that the page's own address holds. */
function createBrowserBridge(): Bridge {
  const events = new EventSource("events");
  // Nothing is asked until events flow, or the event that an early call causes could be missed.
  const connected = new Promise((resolve) => events.addEventListener("open", resolve));
  return {
    async call(name, request) {
      await connected;
      const response = await fetch(`api/${name}`, { method: "POST", body: toWire(request) }).catch(() => null);
      if (!response) return { failure: { kind: "input", message: NO_ANSWER } };
      if (!response.ok) return { failure: { kind: "input", message: await response.text() } };
      return fromWire(new Uint8Array(await response.arrayBuffer())) as Outcome;
    },
    listen: (listener) => events.addEventListener("message", ({ data }) => listener(JSON.parse(data) as HostEvent)),
  };
}

export const hasNativeMenu = window.isogal !== undefined;

export const bridge = window.isogal ?? createBrowserBridge();

/** Rejects with the operation's error. Where that should simply be shown, use `act`. */
export const call = (async (name: string, request: unknown) => valueOrThrow(await bridge.call(name, request))) as Call;
