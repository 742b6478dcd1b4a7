import { z } from "zod";
import { contrastSchema } from "./density.ts";

export const FIGURES = [
  "outline",
  "sheet",
  "prism",
  "vertical-cylinder",
  "cone",
  "hemisphere",
  "sphere",
  "horizontal-cylinder",
  "faulted-slab",
] as const;
export type Figure = (typeof FIGURES)[number];

const DEPTH_RULE = "a depth must be in km, from 0 to 300";
const depthSchema = z.number().min(0, DEPTH_RULE).max(300, DEPTH_RULE);
const SIZE_RULE = "a size must be in km, above 0 and up to 5000";
const sizeSchema = z.number().positive(SIZE_RULE).max(5000, SIZE_RULE);

/**
 * A buried body, as a regular figure (Wilcox 1974, table 4-3). Lengths are km, and depths are below the ground.
 * It reaches from `top` to the bottom of its last layer, and the layers cut it horizontally.
 *
 * | Figure              | In plan                  | In depth                                                        |
 * | outline             | the structure's outline  | vertical walls                                                  |
 * | sheet               | the structure's outline  | each layer condensed to its middle depth (4.4-1)                |
 * | prism               | length × width           | vertical walls                                                  |
 * | vertical-cylinder   | radius                   | vertical walls                                                  |
 * | cone                | radius at the top        | narrowing to a point at the bottom                              |
 * | hemisphere          | radius at the top        | a bowl, flat side up; half a spheroid unless as deep as `radius` |
 * | sphere              | diameter = its thickness |                                                                 |
 * | horizontal-cylinder | length along the strike  | diameter = its thickness                                        |
 * | faulted-slab        | length × width           | see `throw`                                                     |
 */
export const bodySchema = z
  .object({
    figure: z.enum(FIGURES),
    /** Of its centre. */
    longitude: z.number().min(-720).max(720),
    latitude: z.number().min(-90).max(90),
    radius: sizeSchema,
    /** Along the strike, and across it. */
    length: sizeSchema,
    width: sizeSchema,
    /** Degrees clockwise from north. */
    strike: z.number().min(-360).max(360),
    /**
     * A vertical fault runs through the centre along the strike. The slab's half to the right of it lies at the given
     * depths, and the half to the left this much deeper. Null ends the slab at the fault, with no left half.
     */
    throw: depthSchema.nullable(),
    top: depthSchema,
    layers: z
      .array(z.object({ bottom: depthSchema, contrast: contrastSchema }))
      .min(1)
      .max(12),
    /** The share of its attraction that isostatic compensation cancels, 0 to 1. */
    compensation: z.number().min(0).max(1),
  })
  .refine(
    ({ top, layers }) => layers.every(({ bottom }, index) => bottom > (layers[index - 1]?.bottom ?? top)),
    "each layer must end deeper than it starts",
  );
export type Body = z.infer<typeof bodySchema>;
