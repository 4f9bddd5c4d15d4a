import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { calleeNameOf } from "../symbols/references.js";

// Where nothing has a type, the names are all that there is to go by.

const CONNECTION = /(^|_|(?<=[a-z]))([sS]ock(et)?|ws|Ws|WS|[cC]onn(ection)?|[dD]ataChannel)$/;

/** What an object is called, and what its type was called before it failed to resolve. */
function namesOf({ checker }: Context, written: ts.Expression): string[] {
  const object = skipWrappers(ts, written);
  return [calleeNameOf(object), checker.getTypeAtLocation(object).aliasSymbol?.name ?? ""];
}

export function hasConnectionName(context: Context, object: ts.Expression): boolean {
  return namesOf(context, object).some((name) => CONNECTION.test(name));
}

/** Only a `socket` is taken to carry events, as socket.io's does. A `connection` that has events is a local emitter. */
export function hasEventSocketName(context: Context, object: ts.Expression): boolean {
  return namesOf(context, object).some((name) => /^_?socket$|^Socket$/.test(name));
}
