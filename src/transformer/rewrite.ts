import type TS from "typescript";
import { perProgram, type Compiler } from "../analysis/context.js";
import { planFile } from "../analysis/file.js";
import type { AnnotatedCallSite, PackSite, RejectedSite, Site, TypedSite } from "../analysis/site.js";
import { targetId, type Target, type Values } from "../model/plan.js";
import { countsOf } from "../model/shape-queries.js";
import { handlerKey } from "../runtime/overload.js";
import type { Edit, FileRewrite } from "./edits.js";
import { hoistCast, hoistIs } from "./emit/check.js";
import { quote } from "./emit/code.js";
import { GeneratedModule } from "./emit/module.js";
import { MessagePackReader } from "./emit/msgpack/read.js";
import { hoistPack } from "./emit/pack.js";
import { hoistParse } from "./emit/parse.js";
import { RawReader } from "./emit/raw/read.js";
import { hoistUnpack } from "./emit/read-format.js";
import { staticListCode } from "./emit/value-list.js";

/** Named after its rest parameter, so that the two are in scope, and shadowed, together. */
function hiddenName({ rt }: GeneratedModule, restName = ""): string {
  return `${rt}$${restName}`;
}

function hiddenArgumentCode(module: GeneratedModule, target: Target, values: readonly Values[]): string {
  const lists = values.map((part) =>
    part.kind === "forwarded" ? hiddenName(module, part.restName) : staticListCode(module, target, part),
  );
  if (lists.length === 1) return lists[0]!;
  const counts = values.map((part) => {
    if (part.kind === "forwarded") return `${part.restName}.length`;
    const { least, most } = countsOf(part.alternatives[0]!);
    return least === most ? least : -1;
  });
  return `${module.rt}.joinLists([${lists.join(", ")}], [${counts.join(", ")}])`;
}

//   send(7, hp)        ->  send(7, $tv_types_1(), hp)
//   send(...message)   ->  send(...$tv.insertList($tv_types_1(), 1, [...message]))
function annotatedCallEdit(
  ts: Compiler,
  module: GeneratedModule,
  { node, position, target, values }: AnnotatedCallSite,
): Edit {
  const code = hiddenArgumentCode(module, target, values);
  const args: readonly TS.Expression[] = node.arguments ?? [];
  if (args.slice(0, position).some(ts.isSpreadElement)) {
    return {
      kind: "gather-arguments",
      node,
      callee: `${module.rt}.insertList`,
      leading: `${code}, ${position}`,
    };
  }
  const omitted = Math.max(position - args.length, 0);
  return {
    kind: "insert-argument",
    node,
    index: position - omitted,
    code: "void 0, ".repeat(omitted) + code,
  };
}

//   pack(op, ...values)  ->  $tv_pack_1(op, $tv$values, values)
function packEdits(module: GeneratedModule, site: PackSite): Edit[] {
  const forwards = site.values.flatMap((part): Edit[] =>
    part.kind === "forwarded"
      ? [{ kind: "replace", node: part.node, code: `${hiddenName(module, part.restName)}, ${part.restName}` }]
      : [],
  );
  return [{ kind: "replace", node: site.node.expression, code: hoistPack(module, site) }, ...forwards];
}

function hoistTyped(module: GeneratedModule, { operation, target, shape }: TypedSite): string {
  if (operation === "is") return hoistIs(module, shape);
  if (operation === "cast") return hoistCast(module, shape);
  if (operation === "parse") return hoistParse(module, shape);
  return hoistUnpack(
    module,
    target.kind === "raw" ? new RawReader(module, target) : new MessagePackReader(module),
    operation,
    shape,
  );
}

//   unpack<T>(bytes)        ->  $tv_unpack_1(bytes)
//   wire?.unpack<T>(bytes)  ->  wire?.unpack($tv.delegate($tv_unpack_1), bytes)
//   is<T>                   ->  $tv_is_1
function typedEdit(ts: Compiler, module: GeneratedModule, site: TypedSite): Edit {
  const { node } = site;
  const name = hoistTyped(module, site);
  if (!ts.isCallExpression(node)) return { kind: "replace", node, code: name };
  if (site.keepsCallee)
    return { kind: "insert-argument", node, index: 0, code: `${module.rt}.delegate(${name})` };
  return { kind: "replace", node: node.expression, code: name };
}

function rejectionEdit(ts: Compiler, { rt }: GeneratedModule, { node, message }: RejectedSite): Edit {
  const code = `${rt}.rejected(${quote(message)})`;
  return ts.isFunctionLike(node)
    ? { kind: "enter-function", node: node as TS.FunctionLikeDeclaration, guard: code }
    : { kind: "replace", node, code };
}

function editsOf(ts: Compiler, module: GeneratedModule, site: Site): Edit | Edit[] {
  switch (site.kind) {
    //   function send(op, ...values) {}  ->  function send(op, $tv$values, ...values) { $tv.expectList($tv$values, ...); }
    case "declaration": {
      const parameter = hiddenName(module, site.restName);
      const guard = `${module.rt}.expectList(${parameter}, "${targetId(site.target)}", ${quote(site.name)})`;
      return { kind: "enter-function", node: site.node, parameter, guard };
    }
    case "annotated-call":
      return annotatedCallEdit(ts, module, site);
    case "pack":
      return packEdits(module, site);
    case "typed":
      return typedEdit(ts, module, site);
    //   tagsOf(values)  ->  $tv$values.tags(values.length)
    case "tags":
      return {
        kind: "replace",
        node: site.node,
        code: `${hiddenName(module, site.restName)}.tags(${site.restName}.length)`,
      };
    //   write(hp, out)  ->  write.v1Handler0(hp, out)
    case "dispatch":
      return { kind: "call-member", node: site.node, name: handlerKey(site.handler.index) };
    case "rejected":
      return rejectionEdit(ts, module, site);
  }
}

function unusedName(text: string): string {
  let name = "$tv";
  while (text.includes(name)) name += "0";
  return name;
}

/** The rewrite of a file, or undefined if it has nothing of ours. */
export const rewriteOf = perProgram((context, file: TS.SourceFile): FileRewrite | undefined => {
  const { sites } = planFile(context, file);
  if (sites.length === 0) return undefined;
  const module = new GeneratedModule(unusedName(file.text));
  // A node that is refused twice needs to throw only once.
  const rejected = new Map(
    sites.toReversed().flatMap((site) => (site.kind === "rejected" ? [[site.node, site]] : [])),
  );
  const edits = sites
    .filter((site) => (rejected.get(site.node) ?? site) === site)
    .flatMap((site) => editsOf(context.ts, module, site));
  return { edits, runtimeName: module.rt, hoisted: module.toString() };
});
