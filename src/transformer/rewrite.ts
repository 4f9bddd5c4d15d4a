import type TS from "typescript";
import { perProgram, type Compiler } from "../analysis/context.js";
import { planFile } from "../analysis/file.js";
import type { ListenerSite, PackSite, RejectedSite, Site, TypedSite } from "../analysis/site.js";
import { targetId } from "../model/plan.js";
import type { StaticValues } from "../model/plan.js";
import { handlerKey } from "../runtime/overload.js";
import { codecArgumentEdits } from "./codec-arguments.js";
import type { Edit, FileRewrite } from "./edits.js";
import { hoistCast, hoistIs } from "../model/emit/check.js";
import { quote } from "../model/emit/code.js";
import { formatOf } from "../model/formats/formats.js";
import { hoistParse as hoistJsonParse } from "../model/formats/json/read.js";
import { hoistStringify } from "../model/formats/json/write.js";
import { hoistChecked } from "../model/formats/json/listener.js";
import { link } from "./link.js";
import { GeneratedModule } from "../model/emit/module.js";
import { hoistDeclaredPack, hoistPack } from "../model/emit/pack.js";
import { hoistParse } from "../model/emit/parse.js";
import { hoistUnpack } from "../model/emit/read-format.js";
import { forwardingOf, type Forwarding } from "./forwarding.js";
import { checkedCallEdits, declarationEdit, hiddenArgumentEdits, hiddenName } from "./hidden-argument.js";
import { signatureCallEdits } from "./signature-call.js";

//   pack(op, ...values)  ->  $tv_pack_1(op, $tv$values, values)
function packEdits(module: GeneratedModule, site: PackSite, declared: StaticValues | undefined): Edit[] {
  const forwards = site.values.flatMap((part): Edit[] =>
    part.kind === "forwarded"
      ? [{ kind: "replace", node: part.node, code: `${hiddenName(module, part.restName)}, ${part.restName}` }]
      : [],
  );
  const code = declared ? hoistDeclaredPack(module, site, declared) : hoistPack(module, site);
  return [{ kind: "replace", node: site.node.expression, code }, ...forwards];
}

function hoistTyped(
  module: GeneratedModule,
  { operation, target, shape, checked = shape, takesFunctions }: TypedSite,
): string {
  if (operation === "codec")
    return formatOf(target).hoistCodec(module, { target, shape, checked }, takesFunctions);
  if (operation === "is") return hoistIs(module, shape);
  if (operation === "cast") return hoistCast(module, shape);
  if (operation === "parse") return hoistParse(module, shape);
  if (operation === "stringify") return hoistStringify(module, shape);
  if (operation === "parseJson" || target.kind === "json") return hoistJsonParse(module, shape);
  return hoistUnpack(module, formatOf(target).reader(module), operation, shape, takesFunctions);
}

//   unpack<T>(bytes)        ->  $tv_unpack_1(bytes)
//   wire?.unpack<T>(bytes)  ->  wire?.unpack($tv.delegate($tv_unpack_1), bytes)
//   is<T>                   ->  $tv_is_1
//   wire.unpack<Custom<T>>  ->  $tv.delegated(wire.unpack, $tv.delegate($tv_unpack_1, true))
function typedEdit(ts: Compiler, module: GeneratedModule, site: TypedSite): Edit {
  const { node } = site;
  const name = hoistTyped(module, site);
  const delegation = `${module.rt}.delegate(${name}${site.takesFunctions ? ", true" : ""})`;
  if (!ts.isCallExpression(node)) {
    return site.takesFunctions
      ? { kind: "wrap", node, callee: `${module.rt}.delegated`, trailing: delegation }
      : { kind: "replace", node, code: name };
  }
  if (site.keepsCallee) return { kind: "insert-argument", node, index: 0, inserted: [delegation] };
  return { kind: "replace", node: node.expression, code: name };
}

//   checked(listener, onInvalid)  ->  $tv_checked_1(listener, onInvalid)
function listenerEdit(module: GeneratedModule, { node, parameters, keepsCallee }: ListenerSite): Edit {
  const name = hoistChecked(module, parameters);
  return keepsCallee
    ? { kind: "insert-argument", node, index: 0, inserted: [`${module.rt}.delegate(${name})`] }
    : { kind: "replace", node: node.expression, code: name };
}

function rejectionEdit(ts: Compiler, { rt }: GeneratedModule, { node, message }: RejectedSite): Edit {
  const code = `${rt}.rejected(${quote(message)})`;
  return ts.isFunctionLike(node)
    ? { kind: "enter-function", node: node as TS.FunctionLikeDeclaration, guard: code }
    : { kind: "replace", node, code };
}

/** What the edits of one site need to know of the others. */
interface FileFacts extends Forwarding {
  readonly annotatedCalls: ReadonlySet<TS.Node>;
  readonly callsWithCodecs: ReadonlySet<TS.Node>;
}

function editsOf(
  ts: Compiler,
  module: GeneratedModule,
  site: Site,
  { needs, direct, annotatedCalls, callsWithCodecs }: FileFacts,
): Edit | Edit[] {
  switch (site.kind) {
    case "declaration":
      return declarationEdit(module, site, needs.get(site));
    case "annotated-call":
      if (site.handover === "offered")
        return signatureCallEdits(ts, module, site, callsWithCodecs.has(site.node));
      if (site.handover === "checked") return checkedCallEdits(module, site);
      return site.handover === "always" ? hiddenArgumentEdits(ts, module, site) : [];
    case "pack":
      return packEdits(module, site, direct.get(site));
    case "typed":
      return typedEdit(ts, module, site);
    case "listener":
      return listenerEdit(module, site);
    case "codec-arguments":
      return codecArgumentEdits(ts, module, site, annotatedCalls.has(site.node));
    case "codec-guards": {
      const guards = site.guards.map(
        ({ parameter, target }) =>
          `${module.rt}.expectCodec(${parameter}, ${quote(targetId(target))}, ${quote(parameter)})`,
      );
      return { kind: "enter-function", node: site.node, guard: guards.join(", ") };
    }
    case "own-codec":
      return { kind: "replace", node: site.node, code: site.code };
    case "codec-default":
      return {
        kind: "replace",
        node: site.node,
        code: `${module.rt}.missingCodec(${quote(site.parameter)}, ${quote(site.owner)})`,
      };
    //   tagsOf(values)  ->  $tv.tagsFor($tv$values, values)
    case "tags":
      return {
        kind: "replace",
        node: site.node,
        code: `${module.rt}.tagsFor(${hiddenName(module, site.restName)}, ${site.restName})`,
      };
    //   write(hp, out)  ->  write.v1Handler0(hp, out)
    case "dispatch":
      return { kind: "call-member", node: site.node, name: handlerKey(site.handler.index) };
    case "rejected":
      return rejectionEdit(ts, module, site);
  }
}

function unusedName({ fileName, text }: TS.SourceFile): string {
  // Svelte keeps the names that start with a dollar sign for itself.
  let name = /\.svelte(\.[^/]+)?$/.test(fileName) ? "tv$" : "$tv";
  while (text.includes(name)) name += "0";
  return name;
}

const modulesOf = perProgram<TS.Program, Map<string, GeneratedModule>>(() => new Map());

/** The rewrite of a file, or undefined if it has nothing of ours. */
export const rewriteOf = perProgram((context, file: TS.SourceFile): FileRewrite | undefined => {
  const { sites } = planFile(context, file);
  if (sites.length === 0) return undefined;
  const runtimeName = unusedName(file);
  const modules = modulesOf(context, context.program);
  const module = modules.get(runtimeName) ?? new GeneratedModule(runtimeName);
  modules.set(runtimeName, module);
  // A node that is refused twice needs to throw only once.
  const rejected = new Map(
    sites.toReversed().flatMap((site) => (site.kind === "rejected" ? [[site.node, site]] : [])),
  );
  const nodesOf = (wanted: Site["kind"]): Set<TS.Node> =>
    new Set(sites.flatMap(({ kind, node }) => (kind === wanted ? node : [])));
  const facts = {
    ...forwardingOf(sites),
    annotatedCalls: nodesOf("annotated-call"),
    callsWithCodecs: nodesOf("codec-arguments"),
  };
  const edits = sites
    .filter((site) => (rejected.get(site.node) ?? site) === site)
    .flatMap((site) => editsOf(context.ts, module, site, facts));
  return edits.length === 0 ? undefined : link(module.functions, runtimeName, edits);
});
