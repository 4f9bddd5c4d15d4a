import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { calleeNameOf, isAccess, memberNameOf } from "../symbols/references.js";
import type { TaintedCall } from "../taint/flows.js";

// Where nothing has a type, the names are all that there is to go by.

const CONNECTION = /(^|_|#|(?<=[a-z]))([sS]ock(et)?|ws|Ws|WS|[cC]onn(ection)?|[dD]ataChannel)$/;
const TRANSPORT = /(^|_|#|(?<=[a-z]))[tT]ransport$/;

/** Only a `socket` is taken to carry events, as socket.io's does. A `connection` that has events is a local emitter. */
const EVENT_SOCKET = /^[_#]?(socket|io)$|Socket$/;

/** `socket.broadcast` and `socket.to(room)` choose who gets an event. */
const AUDIENCE = /^(to|in|of|except|timeout|compress|broadcast|volatile|sockets)$/;

const REMOTE_CALL = /^(call|invoke|notify|request|send(Request|Notification|Message)?)$/;

/** What an object is called, and what its type is called, or was before it failed to resolve. */
function isCalled({ checker }: Context, written: ts.Expression, pattern: RegExp): boolean {
  const object = skipWrappers(ts, written);
  if (pattern.test(calleeNameOf(object))) return true;
  const type = checker.getTypeAtLocation(object);
  return pattern.test((type.aliasSymbol ?? type.getNonNullableType().getSymbol())?.name ?? "");
}

function withoutAudience(written: ts.Expression): ts.Expression {
  const object = skipWrappers(ts, written);
  const member = ts.isCallExpression(object) ? object.expression : object;
  return isAccess(member) && AUDIENCE.test(memberNameOf(member) ?? "")
    ? withoutAudience(member.expression)
    : object;
}

export function hasConnectionName(context: Context, object: ts.Expression): boolean {
  return isCalled(context, object, CONNECTION);
}

export function hasEventSocketName(context: Context, object: ts.Expression): boolean {
  return isCalled(context, withoutAudience(object), EVENT_SOCKET);
}

/** `socket.send(data)` and `conn.write(data)` */
export function writesToNamedConnection(context: Context, { callee, index }: TaintedCall): boolean {
  return (
    index === 0 &&
    isAccess(callee) &&
    /^(send|write)$/.test(memberNameOf(callee) ?? "") &&
    hasConnectionName(context, callee.expression)
  );
}

/** The names of the method and of its object are the only evidence. */
export function isNamedAsConnection(context: Context, tainted: TaintedCall): boolean {
  const { callee, index, isSpread, taint } = tainted;
  if (!isAccess(callee)) return false;
  if (writesToNamedConnection(context, tainted)) return true;
  if (taint.form !== "values") return false;
  const object = callee.expression;
  const method = memberNameOf(callee) ?? "";
  if (/^emit(WithAck)?$/.test(method)) return (index > 0 || isSpread) && hasEventSocketName(context, object);
  const isWhole = !taint.isPart && (isSpread || taint.accessPath.length > 0 || taint.isJson === true);
  if (!isWhole || !REMOTE_CALL.test(method)) return false;
  return hasConnectionName(context, object) || isCalled(context, object, TRANSPORT);
}
