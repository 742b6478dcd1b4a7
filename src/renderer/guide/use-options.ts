import { type MethodOptions, type OptionsOf, optionsOf } from "../../shared/domain/methods.ts";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";

/** A method's stored choices, and a function that changes some of them. */
export function useOptions<Id extends MethodOptions["id"]>(id: Id) {
  const options = optionsOf(useContents().methods, id);
  return [options, (changes: Partial<OptionsOf<Id>>) => act("methods.update", { ...changes, id })] as const;
}
