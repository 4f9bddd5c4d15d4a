import { join } from "node:path";
import { installPacked } from "../../support/packed.js";
import { NODE_24 } from "./packages.js";

/** The command line, run with Node 24 as `node`. */
export function onNode24(command) {
  return `export PATH=${join(installPacked(NODE_24), "node_modules/node/bin")}:$PATH; ${command}`;
}
