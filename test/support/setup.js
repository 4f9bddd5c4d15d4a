import { rmSync } from "node:fs";
import { SCRATCH } from "./project.js";

/** Projects are left after a run, to be looked at, and removed before the next. */
export function setup() {
  rmSync(SCRATCH, { recursive: true, force: true });
}
