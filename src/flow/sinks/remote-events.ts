import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { suppliersOf } from "../callees/suppliers.js";
import { foreignOriginOf, ownersOf } from "../symbols/origin.js";
import { isOwnSource } from "../symbols/program.js";
import { calleeNameOf, declarationsOf, isAccess } from "../symbols/references.js";
import { lineageOf } from "../symbols/types.js";
import type { TaintedCall } from "../taint/flows.js";

// Game runtimes, such as FiveM, alt:V and RAGE MP, serialize an event's values natively. They are globals or
// modules of the host, often with no types installed, and their functions say which side they address.

/** `emitNet`, `TriggerClientEvent`, `emitAllClientsRaw`, `callRemote` and `FireServer` */
const TO_OTHER_SIDE =
  /^(([eE]mit|[tT]rigger|[fF]ire)(Latent)?(All)?(Net|Server|Clients?|Players?|Rpc)|([cC]all|[iI]nvoke)(Server|Client|Remote))(Event|Proc|Raw|Unreliable|Internal)*$/;

const FROM_OTHER_SIDE = /^on(ce)?(Net|Client|Server)(Rpc)?$/;

/** On a server, these methods of a player or of all players address their clients. */
const TO_PLAYER = /^(emit|call)(Raw|Unreliable|Proc|Rpc|InRange|InDimension|ToStreamed)*$/;
const ALT_SERVER = /^(alt-server|@altv\/(types-)?server)$/;
const RAGE_PLAYER = /^PlayerMp(Pool)?$/;

/** The host provides it: the program has no declaration of it but an ambient one. */
function isOfHost(context: Context, callee: ts.Expression): boolean {
  return declarationsOf(context, callee).every(
    (each) =>
      !isOwnSource(context, each.getSourceFile()) ||
      ts.findAncestor(
        each,
        (node) => !!(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Ambient),
      ),
  );
}

function importsAltServer({ statements }: ts.SourceFile): boolean {
  return statements.some(
    (each) =>
      ts.isImportDeclaration(each) && ALT_SERVER.test((each.moduleSpecifier as ts.StringLiteral).text),
  );
}

function isPlayer(context: Context, object: ts.Expression): boolean {
  const type = context.checker.getNonNullableType(context.checker.getTypeAtLocation(object));
  const classes = [...lineageOf(context, type), ...(type.aliasSymbol ? [type.aliasSymbol] : [])];
  return (
    classes.some(({ name }) => RAGE_PLAYER.test(name)) ||
    /^mp\.players\b/.test(object.getText()) ||
    (/player$/i.test(object.getText()) && importsAltServer(object.getSourceFile())) ||
    ownersOf(context, object, 0).some(
      ({ module, name }) => ALT_SERVER.test(module) && /^Player|^getBy/.test(name),
    )
  );
}

export function addressesOtherSide(context: Context, callee: ts.Expression): boolean {
  const written = calleeNameOf(callee);
  const names = [written, foreignOriginOf(context, callee).name];
  if (names.some((name) => TO_OTHER_SIDE.test(name))) return isOfHost(context, callee);
  return (
    TO_PLAYER.test(written) && isAccess(callee) && isPlayer(context, skipWrappers(ts, callee.expression))
  );
}

/** For a callee that has no body here. */
export function isRemoteEvent(
  context: Context,
  { call, callee, index, isSpread, taint }: TaintedCall,
): boolean {
  // The first argument names the event or the player.
  if (index === 0 && !isSpread && taint.accessPath.length === 0) return false;
  // With no types, `player.call(name, args)` passes for `Function#call`.
  const written = skipWrappers(ts, call.expression);
  return [written, callee, ...suppliersOf(context, callee)].some((each) => addressesOtherSide(context, each));
}

export function isRemoteEventName(name: string): boolean {
  return TO_OTHER_SIDE.test(name) || FROM_OTHER_SIDE.test(name);
}

/** `onNet` and `alt.onClient` hand a listener what the other side sent. */
export function isRemoteListener(context: Context, callee: ts.Expression): boolean {
  const name = calleeNameOf(callee);
  return FROM_OTHER_SIDE.test(name) && isOfHost(context, callee);
}
