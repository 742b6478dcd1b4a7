import { z } from "zod";
import { contrastSchema } from "./density.ts";

/** Distance along the profile and depth below the ground, both in km. */
export const vertexSchema = z.tuple([z.number().min(-1e6).max(1e6), z.number().min(-100).max(1000)]);
export type Vertex = z.infer<typeof vertexSchema>;

/** How a body's density contrast, in g/cm³, varies with depth in km. */
const contrastLawSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("constant"), value: contrastSchema }),
  /** surface × exp(−depth / decay); level above the ground. */
  z.object({
    kind: z.literal("exponential"),
    surface: contrastSchema,
    decay: z.number().min(0.01, "the decay depth must be 0.01 km or more"),
  }),
  /** Linear between the rows, and level beyond the first and the last. */
  z.object({
    kind: z.literal("table"),
    rows: z
      .array(z.object({ depth: z.number(), value: contrastSchema }))
      .min(1)
      .refine(
        (rows) => rows.every((row, index) => index === 0 || row.depth > rows[index - 1].depth),
        "the table's depths must increase",
      ),
  }),
]);
export type ContrastLaw = z.infer<typeof contrastLawSchema>;

const sectionBodySchema = z.object({
  name: z.string().max(500),
  /** Indices into the section's vertices, in either winding order, without repeating the first. */
  corners: z.array(z.int().min(0)).min(3),
  contrast: contrastLawSchema,
});
export type SectionBody = z.infer<typeof sectionBodySchema>;

/** A cross-section of bodies that run on without end across it. Neighbours share vertices, and so move together. */
export const sectionSchema = z
  .object({ vertices: z.array(vertexSchema), bodies: z.array(sectionBodySchema) })
  .refine(
    ({ vertices, bodies }) => bodies.every(({ corners }) => corners.every((corner) => corner < vertices.length)),
    "a body names a vertex that the section lacks",
  );
export type Section = z.infer<typeof sectionSchema>;

export function contrastAt(law: ContrastLaw, depth: number): number {
  if (law.kind === "constant") return law.value;
  if (law.kind === "exponential") return law.surface * Math.exp(-Math.max(depth, 0) / law.decay);
  const below = law.rows.findIndex((row) => row.depth >= depth);
  if (below <= 0) return law.rows[below === 0 ? 0 : law.rows.length - 1].value;
  const [upper, lower] = [law.rows[below - 1], law.rows[below]];
  return upper.value + ((depth - upper.depth) / (lower.depth - upper.depth)) * (lower.value - upper.value);
}
