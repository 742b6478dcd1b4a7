// Renders build/icon.svg as the PNG from which electron-builder makes each system's icons.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findChromium } from "../src/main/hosts/find-chromium.js";
import { root } from "./prepare.js";

const SIZE = 1024;

const browser = await chromium.launch({ executablePath: findChromium(), chromiumSandbox: process.getuid?.() !== 0 });
const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
await page.setContent(`<body style="margin: 0">${readFileSync(join(root, "build/icon.svg"), "utf8")}</body>`);
await page.screenshot({ path: join(root, "build/icon.png"), omitBackground: true });
await browser.close();
