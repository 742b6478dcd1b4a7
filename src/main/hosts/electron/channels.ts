export const CHANNELS = { call: "isogal:call", chooseFile: "isogal:choose-file", event: "isogal:event" };

export const PAGE_SCHEME = "isogal";
export const PAGE_URL = `${PAGE_SCHEME}://app/`;
