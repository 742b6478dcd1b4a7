import { splitSubscripts } from "./notation.ts";

/** One of Isogal's own symbols or formulas, with its subscripts lowered. */
export function Formula({ children }: { children: string }) {
  return splitSubscripts(children).map((run, index) =>
    run.isSubscript ? <sub key={index}>{run.text}</sub> : run.text,
  );
}
