import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { CodecArgument, CodecArgumentsSite } from "../analysis/site.js";
import type { Edit } from "./edits.js";
import { formatOf } from "../model/formats/formats.js";
import type { GeneratedModule } from "../model/emit/module.js";

//   request<User>("whoami")   ->  request("whoami", $tv_codecUser_1())
//   request<Reply>(name)      ->  request(name, reply)
//   request<User>(...args)    ->  request(...$tv.fillArgument($tv_codecUser_1(), 1, [...args]))
/** `isShared` is whether the call's arguments get other edits too. */
export function codecArgumentEdits(
  ts: Compiler,
  module: GeneratedModule,
  { node, fills }: CodecArgumentsSite,
  isShared: boolean,
): Edit[] {
  const codeOf = ({ codec }: CodecArgument): string =>
    typeof codec === "string" ? codec : `${formatOf(codec.target).hoistCodec(module, codec, false)}()`;
  const args: readonly TS.Expression[] = node.arguments ?? [];
  if (isShared || args.some(ts.isSpreadElement) || fills[0]!.position < args.length) {
    const callee = `${module.rt}.fillArgument`;
    return fills.map((fill) => ({
      kind: "gather-arguments",
      node,
      callee,
      leading: [codeOf(fill), `${fill.position}`],
    }));
  }
  const inserted = Array<string>(fills.at(-1)!.position + 1 - args.length).fill("void 0");
  for (const fill of fills) inserted[fill.position - args.length] = codeOf(fill);
  return [{ kind: "insert-argument", node, index: args.length, inserted }];
}
