/** The program that ISOGAL_CHROMIUM names; if that is not set, an installed Chromium, Chrome or Edge. */
export function findChromium(environment?: NodeJS.ProcessEnv): string | undefined;
