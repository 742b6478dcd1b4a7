import { readFileSync } from "node:fs";
import { basename } from "node:path";

import { expect } from "vitest";

function parseDegrees(text, negativeLetter) {
  return Number.parseFloat(text) * (text.endsWith(negativeLetter) ? -1 : 1);
}

/** Works the map by longitude and latitude, finding its scale as a user could: from the cursor read-out. */
export async function graspMap(page) {
  const box = await page.locator(".map-canvas").boundingBox();
  const readout = page.locator(".map-readout");
  const probe = async (fraction) => {
    const pixel = { x: Math.round(box.x + fraction * box.width), y: Math.round(box.y + fraction * box.height) };
    await page.mouse.move(box.x - 20, box.y - 60);
    await readout.waitFor({ state: "detached" });
    await expect.poll(() => page.mouse.move(pixel.x, pixel.y, { steps: 2 }).then(() => readout.count())).toBe(1);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const [latitude, longitude] = (await readout.textContent()).split(" · ")[0].split(", ");
    return { ...pixel, longitude: parseDegrees(longitude, "W"), latitude: parseDegrees(latitude, "S") };
  };
  const [first, second] = [await probe(0.3), await probe(0.7)];
  const pixelOf = ([longitude, latitude]) => [
    first.x + ((longitude - first.longitude) * (second.x - first.x)) / (second.longitude - first.longitude),
    first.y + ((latitude - first.latitude) * (second.y - first.y)) / (second.latitude - first.latitude),
  ];
  const click = async (place) => {
    await page.mouse.move(...pixelOf(place), { steps: 3 });
    await page.mouse.click(...pixelOf(place));
  };
  return {
    click,
    drag: (from, to) => dragThrough(page, [pixelOf(from), pixelOf(to)]),
    async draw(places) {
      for (const place of places) await click(place);
      await page.keyboard.press("Enter");
    },
  };
}

export async function dragThrough(page, [start, ...rest]) {
  await page.mouse.move(...start, { steps: 3 });
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...point, { steps: 5 });
  await page.mouse.up();
}

/** Lassoes the highest point of a scatter plot. */
export async function lassoHighestPoint(page, plotName) {
  const points = page.getByRole("region", { name: plotName }).locator(".scatterlayer .point");
  await points.first().waitFor();
  const boxes = await points.evaluateAll((elements) =>
    elements.map((element) => element.getBoundingClientRect().toJSON()),
  );
  const [{ left, right, top, bottom }] = boxes.toSorted((a, b) => a.top - b.top);
  const corners = [
    [left - 9, bottom + 4],
    [right + 9, bottom + 4],
    [right + 9, top - 9],
    [left - 9, top - 9],
  ];
  await dragThrough(page, corners);
}

export async function drop(page, ...paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path, "base64")]);
  await page.evaluate((encoded) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of encoded) dataTransfer.items.add(new File([Uint8Array.fromBase64(text)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}
