import type { Body } from "../../../shared/domain/body.ts";
import type { Outline } from "../../../shared/domain/geometry.ts";
import { clamp } from "../../../shared/numbers.ts";
import { type Field, type Layer, sumOfFields } from "./field.ts";
import { circle, type Plan, type Plane, planOfOutline, rectangle } from "./plan.ts";
import { prismField, sheetField } from "./polygon-field.ts";
import { GAUSS_RULE } from "./quadrature.ts";
import { roundField } from "./round-field.ts";

/** A figure, or one side of a fault. Its mass lies within its plan and its layers. */
export interface Part {
  plan: Plan;
  layers: Layer[];
  field: Field;
}

export function partsOf(body: Body, outline: Outline, plane: Plane): Part[] {
  const layers = layersOf(body);
  const thickness = layers[layers.length - 1].bottom - body.top;
  switch (body.figure) {
    case "outline":
      return [prism(planOfOutline(outline, plane), layers)];
    case "sheet": {
      const plan = planOfOutline(outline, plane);
      return [{ plan, layers, field: sheetField(plan, layers) }];
    }
    case "prism":
      return [prism([rectangle(body.strike, body.length, -body.width / 2, body.width / 2)], layers)];
    case "faulted-slab":
      return faultedSlab(body, layers);
    case "horizontal-cylinder":
      return [horizontalCylinder(body, thickness / 2, layers)];
    case "vertical-cylinder":
      return [round(body.radius, layers, () => 1)];
    case "cone":
      return [round(body.radius, layers, (down) => 1 - down)];
    case "hemisphere":
      return [round(body.radius, layers, (down) => Math.sqrt(1 - down ** 2))];
    case "sphere":
      return [round(thickness / 2, layers, (down) => 2 * Math.sqrt(down * (1 - down)))];
  }
}

/** With the compensated share of each contrast taken off. */
function layersOf({ top, layers, compensation }: Body): Layer[] {
  return layers.map(({ bottom, contrast }, index) => ({
    top: layers[index - 1]?.bottom ?? top,
    bottom,
    contrast: contrast * (1 - compensation),
  }));
}

function prism(plan: Plan, layers: Layer[]): Part {
  return { plan, layers, field: prismField(plan, layers) };
}

function faultedSlab({ strike, length, width, throw: drop }: Body, layers: Layer[]): Part[] {
  const right = prism([rectangle(strike, length, 0, width / 2)], layers);
  if (drop === null) return [right];
  const dropped = layers.map(({ top, bottom, contrast }) => ({ top: top + drop, bottom: bottom + drop, contrast }));
  return [right, prism([rectangle(strike, length, -width / 2, 0)], dropped)];
}

/** `profile` gives the radius as a share of the rim's, from 0 at the figure's top to 1 at its bottom. */
function round(rim: number, layers: Layer[], profile: (down: number) => number): Part {
  const [top, bottom] = [layers[0].top, layers[layers.length - 1].bottom];
  const radiusAt = (depth: number) => rim * profile(clamp((depth - top) / (bottom - top), 0, 1));
  return { plan: [circle(rim)], layers, field: roundField(radiusAt, rim, layers) };
}

/** Radians round the cylinder, for one Gauss rule. */
const WIDEST_ARC = 1.1;
const NARROWEST_ARC = 0.06;

/** A pile of rectangular sheets, placed by Gauss's rule in the angle from the crest, in which the width is smooth. */
function horizontalCylinder({ strike, length, top }: Body, radius: number, layers: Layer[]): Part {
  const depthAt = (angle: number) => top + radius * (1 - Math.cos(angle));
  const angleAt = (depth: number) => Math.acos(clamp(1 - (depth - top) / radius, -1, 1));
  const planOf = (halfWidth: number) => [rectangle(strike, length, -halfWidth, halfWidth)];

  function sheetsBetween(from: number, to: number, contrast: number): Field[] {
    // Sheets blur into a solid only if they lie closer together than they are deep.
    const arc = to - from;
    if (arc > clamp((1.5 * depthAt(from)) / radius, NARROWEST_ARC, WIDEST_ARC)) {
      return [...sheetsBetween(from, from + arc / 2, contrast), ...sheetsBetween(from + arc / 2, to, contrast)];
    }
    return GAUSS_RULE.map(([node, weight]) => {
      const angle = from + node * arc;
      const [depth, halfWidth] = [depthAt(angle), radius * Math.sin(angle)];
      const halfThickness = (halfWidth * arc * weight) / 2;
      return sheetField(planOf(halfWidth), [{ top: depth - halfThickness, bottom: depth + halfThickness, contrast }]);
    });
  }
  const sheets = layers.flatMap((layer) => sheetsBetween(angleAt(layer.top), angleAt(layer.bottom), layer.contrast));
  return { plan: planOf(radius), layers, field: sumOfFields(sheets) };
}
