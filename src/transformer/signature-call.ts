import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { AnnotatedCallSite } from "../analysis/site.js";
import { isWrapper } from "../analysis/syntax.js";
import type { Edit, MakeOptional } from "./edits.js";
import { hoistChooser } from "../model/emit/declared-list.js";
import type { GeneratedModule } from "../model/emit/module.js";
import { hoistBinder, hoistFixedCall } from "../model/emit/signature-call.js";
import { MOST_ARGUMENTS } from "../model/emit/value-list.js";
import { hiddenArgumentCode } from "./hidden-argument.js";

// The edits of a call through a declared signature, which offers its values' types: see runtime/offer.ts.

/** The callee without what the compiler erases. `(a.f as F)(b)` still passes `a` as `this`. */
function bareCallee(ts: Compiler, callee: TS.Expression): TS.Expression {
  return isWrapper(ts, callee) || ts.isExpressionWithTypeArguments(callee)
    ? bareCallee(ts, callee.expression)
    : callee;
}

//   api.hit(7)          ->  $tv_call_1(api, api.hit, 7)
//   this.api.hit(7)     ->  $tv_call_1($tv_call_1_this = this.api, $tv_call_1_this.hit, 7)
//   api?.hit(...values) ->  $tv_bind_2(api, api?.hit, $tv_declared_3)?.(...values)
/** `gainsArguments` is whether the call gets codecs too, so that its arguments cannot be counted here. */
export function signatureCallEdits(
  ts: Compiler,
  module: GeneratedModule,
  site: AnnotatedCallSite,
  gainsArguments: boolean,
): Edit[] {
  const { declared, target, position } = site;
  const call = site.node as TS.CallExpression;
  const callee = bareCallee(ts, call.expression);
  const choose = declared
    ? hoistChooser(module, target, declared)
    : `() => ${hiddenArgumentCode(module, target, site.values)}`;
  const positions = { position, keyPosition: declared?.keyPosition ?? -1 };
  const count = call.arguments.length;
  const isChain = ts.isOptionalChain(call);
  const isPlainCall = callee === call.expression && !isChain && !call.typeArguments;
  const isCounted = !gainsArguments && !call.arguments.some(ts.isSpreadElement) && count <= MOST_ARGUMENTS;
  if (declared && isPlainCall && isCounted) {
    const name = ts.isPropertyAccessExpression(callee)
      ? callee.name.text
      : ts.isIdentifier(callee)
        ? callee.text
        : "";
    return [{ kind: "call-through", node: call, ...hoistFixedCall(module, name, choose, positions, count) }];
  }
  const isMember = ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee);
  const optional = !isChain ? undefined : isMember && !call.questionDotToken ? "receiver" : "callee";
  // The helper's arguments end an optional chain, so each link after them must start a new one.
  const links: MakeOptional["node"][] = isMember ? [callee, call] : [call];
  return [
    ...links
      .filter((node) => ts.isOptionalChain(node) && !node.questionDotToken)
      .map((node): Edit => ({ kind: "make-optional", node })),
    { kind: "bind-callee", node: callee, trailing: choose, ...hoistBinder(module, positions, optional) },
  ];
}
