import { createRequire } from "node:module";
import type { Compiler } from "../analysis/context.js";
import { directCompiler } from "../transformer/direct-compiler.js";
import type * as inspection from "./command/inspection.js";
import type * as parser from "./eslint/bundled-parser.js";
import type * as rules from "./eslint/rules.js";

// The rules import "typescript", and must get the compiler that made the program: enum values differ between
// versions. So scripts/bundle-tools.js wraps their bundles in a function that takes `require`.

interface Bundles {
  rules: typeof rules;
  parser: typeof parser;
  inspection: typeof inspection;
}

const load = createRequire(__filename);
const instances = new WeakMap<Compiler, Partial<Bundles>>();

/** A bundle's exports, from a copy of it that sees `ts` as "typescript". */
export function boundTo<Name extends keyof Bundles>(ts: Compiler, name: Name): Bundles[Name] {
  const known = instances.get(ts) ?? {};
  instances.set(ts, known);
  if (!known[name]) {
    const instantiate = load(`./${name}.js`) as (require: (id: string) => unknown) => Bundles[Name];
    // The mark stops interop helpers from copying own members, of which a direct compiler starts with none.
    const direct = directCompiler(ts);
    const compiler: unknown = Object.create(direct, {
      __esModule: { value: true },
      default: { value: direct },
    });
    known[name] = instantiate((id): unknown => (id === "typescript" ? compiler : load(id)));
  }
  return known[name] as Bundles[Name];
}
