import { z } from "zod";

export const idSchema = z.string().min(1).max(100);
export const nameSchema = z.string().trim().min(1, "a name cannot be empty").max(500);
export const textSchema = z.string().max(100_000);

const CORRECTION_RULE = "a correction must be in mGal, from −300 to 300";
export const localCorrectionValueSchema = z.number().min(-300, CORRECTION_RULE).max(300, CORRECTION_RULE);

export const importedFileSchema = z.object({ name: z.string(), sha256: z.string(), bytes: z.int() });
export type ImportedFile = z.infer<typeof importedFileSchema>;

/** The files that a shape was imported from. One that was drawn has none. */
export const originSchema = z.array(importedFileSchema).optional();
