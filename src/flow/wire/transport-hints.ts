import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { isNamedAsOtherChannel } from "../sinks/connection-names.js";
import { indexOf } from "../symbols/file-index.js";
import { mentionsOf } from "../symbols/functions.js";
import { calleeNameOf, localUsesOf } from "../symbols/references.js";
import { holdersOfFunction } from "./function-values.js";
import { methodGiven } from "./local-messages.js";

// A library often leaves the connection to its user, behind an interface. Its code still shows that there is one.

/** The event in `target.on("event", listener)`, or else the name of the method. */
export function eventOf(method: ts.Expression): string {
  const [first] = ts.isCallExpression(method.parent) ? method.parent.arguments : [];
  return first && ts.isStringLiteralLike(first) ? first.text : calleeNameOf(method);
}

/** The methods that a function is given to, such as `stream.on`. */
export function feedersOf(context: Context, listener: ts.SignatureDeclaration): ts.Expression[] {
  return holdersOfFunction(context, listener).flatMap((holder) => methodGiven(holder) ?? []);
}

/** It is subscribed to messages, as in `channel.addMessageListener(f)`, or is an `onMessage` for others to call. */
function handlesMessages(context: Context, listener: ts.SignatureDeclaration): boolean {
  const isForMessages = (name: string): boolean => /message/i.test(name) && !/error/i.test(name);
  const feeders = feedersOf(context, listener);
  if (feeders.some((method) => isNamedAsOtherChannel(context, method))) return false;
  if (feeders.some((method) => isForMessages(eventOf(method)))) return true;
  return (
    isForMessages(ts.getNameOfDeclaration(listener)?.getText() ?? "") &&
    mentionsOf(context, listener).length === 0
  );
}

/** The callees that a file gives JSON text to, perhaps with a delimiter or by way of a variable. */
const takersOfJson = perProgram((context, file: ts.SourceFile): ts.Expression[] =>
  (indexOf(file).names.get("stringify") ?? []).flatMap(({ parent: { parent: call } }) => {
    if (!ts.isCallExpression(call)) return [];
    const holderOf = (node: ts.Node): ts.Node =>
      ts.findAncestor(
        node.parent,
        (each) => !ts.isBinaryExpression(each) && !ts.isTemplateSpan(each) && !ts.isTemplateExpression(each),
      )!;
    const holder = holderOf(call);
    const users =
      ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name)
        ? localUsesOf(context, holder.name).map(holderOf)
        : [holder];
    return users.filter(ts.isCallExpression).map(({ expression }) => expression);
  }),
);

function sendsJson(context: Context, file: ts.SourceFile): boolean {
  return takersOfJson(context, file).some(
    (callee) => /^[_#]?send/.test(calleeNameOf(callee)) && !isNamedAsOtherChannel(context, callee),
  );
}

/** Messages go both ways, so the pipes carry a protocol and not plain output. */
export function writesJsonToPipe(context: Context, file: ts.SourceFile): boolean {
  return takersOfJson(context, file).some((callee) => /\bstd(in|out)[!?]?\.write$/.test(callee.getText()));
}

/** For a parameter that no code here gives a value. A file that sends JSON gets its answers as JSON. */
export function isFedByTransport(context: Context, parameter: ts.ParameterDeclaration): boolean {
  return handlesMessages(context, parameter.parent) || sendsJson(context, parameter.getSourceFile());
}

/** The file posts messages to a worker or a window and sends none, so those are what it gets. */
export function onlyPostsMessages(file: ts.SourceFile): boolean {
  const { names } = indexOf(file);
  return names.has("postMessage") && !names.has("send");
}
