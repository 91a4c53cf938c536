import openers from "virtual:examples/openers";
import type { Program } from "../program/program.js";

export interface Example extends Program {
  readonly title: string;
  readonly summary: string;
}

/** The example that each language opens with. The rest load with the gallery. */
export const OPENERS: readonly Example[] = openers;
