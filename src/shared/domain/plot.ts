import { z } from "zod";

const numbers = z.array(z.number());

/** What a series means. Its colour comes from the theme that draws it. */
const toneSchema = z.enum(["primary", "secondary", "fit", "muted", "violet", "gold", "rose", "sky", "strong"]);
export type Tone = z.infer<typeof toneSchema>;

const common = { name: z.string(), tone: toneSchema, x: numbers };

const seriesSchema = z.discriminatedUnion("kind", [
  z.object({
    ...common,
    kind: z.literal("points"),
    y: numbers,
    hollow: z.boolean(),
    /** The block behind each point, which ties the plot to the shared selection. */
    blockIds: z.array(z.string()),
  }),
  z.object({ ...common, kind: z.literal("line"), y: numbers }),
  z.object({ ...common, kind: z.literal("band"), low: numbers, high: numbers }),
  z.object({
    ...common,
    kind: z.literal("bars"),
    y: numbers,
    width: z.number().positive(),
    blockIds: z.array(z.array(z.string())),
  }),
]);
export type Series = z.infer<typeof seriesSchema>;

const axisSchema = z.object({
  title: z.string(),
  /** The title is a user's text, in which `_` marks no subscript. */
  isVerbatim: z.boolean().optional(),
  isLogarithmic: z.boolean().optional(),
  range: z.tuple([z.number(), z.number()]),
});
export type Axis = z.infer<typeof axisSchema>;

/** A plot as plain data, so that the window, the report and the project file can all hold the same one. */
export const plotSchema = z.object({
  title: z.string(),
  x: axisSchema,
  y: axisSchema,
  series: z.array(seriesSchema),
  /** Places on the x axis to mark with a vertical line. */
  dividers: numbers,
});
export type Plot = z.infer<typeof plotSchema>;
