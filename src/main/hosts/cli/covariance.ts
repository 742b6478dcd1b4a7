import { type Command, InvalidArgumentError } from "commander";
import { COMPONENT_KINDS, type Component, type CovarianceModel } from "../../../shared/domain/collocation.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { InputError } from "../../../shared/errors.ts";
import { parseNumber } from "./parsers.ts";

export interface CovarianceFlags {
  covariance?: Component[];
  noise?: number;
}

function collectComponent(text: string, earlier: Component[] = []): Component[] {
  const [name, ...figures] = text.split("/");
  const kind = COMPONENT_KINDS.find((each) => each === name);
  if (!kind || figures.length !== 2) {
    throw new InvalidArgumentError(`Give it as KIND/VARIANCE/RANGE. The kinds are ${COMPONENT_KINDS.join(", ")}.`);
  }
  const [variance, range] = figures.map(parseNumber);
  return [...earlier, { kind, variance, range }];
}

export function addCovarianceOptions(command: Command): Command {
  return command
    .option(
      "--covariance <kind/mGal²/km>",
      "a part of collocation's covariance; repeatable (default: fitted)",
      collectComponent,
    )
    .option("--noise <mGal²>", "the variance of the stations' noise, with --covariance", parseNumber);
}

/** Null leaves the covariance to be fitted. */
export function covarianceOf(method: MethodName, { covariance, noise }: CovarianceFlags): CovarianceModel | null {
  if (!covariance && noise === undefined) return null;
  if (!covariance || noise === undefined) throw new InputError("Give --covariance and --noise together.");
  if (method !== "auto" && method !== "collocation") {
    throw new InputError("--covariance goes with --method auto or collocation.");
  }
  return { components: covariance, noise, polynomial: null };
}
