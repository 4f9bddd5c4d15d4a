import type TS from "typescript";
import type { Context } from "../../analysis/context.js";
import { planFile } from "../../analysis/file.js";
import type { AnnotatedCallSite, ListenerSite, PackSite, Site } from "../../analysis/site.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { formatOf } from "../../model/formats/formats.js";
import { describeParameter } from "../../model/formats/json/listener.js";
import type { Item, Target } from "../../model/plan.js";
import type { Element } from "../../model/shape.js";
import { tagOf } from "../../model/shape-queries.js";
import { describeSize } from "../../model/wire-size.js";

const LONGEST_NAME = 30;
const LONGEST_TYPE = 120;

function describeTarget(target: Target): string {
  return target.kind === "overload" ? "an overload set" : formatOf(target).name;
}

function oneLine(text: string, longest: number): string {
  const line = text.replace(/\s+/g, " ").replaceAll("`", "'");
  return line.length > longest ? `${line.slice(0, longest - 3)}...` : line;
}

function describeItem(item: Item, target: Target): string {
  if (item.kind === "handler") return `\`${item.tag}\`, handler ${item.index + 1}`;
  if (target.kind === "overload") return `\`${tagOf(item)}\``;
  const format = formatOf(target);
  const size = format.sizeOf ? `, ${describeSize(format.sizeOf(item))}` : "";
  return `\`${oneLine(format.typeText(item), LONGEST_TYPE)}\`${size}`;
}

function row(name: string, text: string): string {
  return `- \`${oneLine(name, LONGEST_NAME)}\`: ${text}`;
}

/** The arguments that the values come from. `write.each` takes them as one array. */
function valueArguments({ ts }: Context, site: AnnotatedCallSite | PackSite): readonly TS.Expression[] {
  const args = site.node.arguments ?? ([] as readonly TS.Expression[]);
  if (site.kind === "pack") return args.slice(site.operation === "packInto" ? 2 : 0);
  const isEach = site.target.kind === "overload" && /\beach$/.test(site.node.expression.getText());
  if (!isEach) return args.slice(site.position);
  return ts.isArrayLiteralExpression(args[0]!) ? args[0].elements : [];
}

/** Where the arguments do not say which of the declared lists they are, the hover shows each. */
function shownValues(site: AnnotatedCallSite | PackSite): PackSite["values"] {
  if (site.values.length > 0 || site.kind === "pack" || !site.declared) return site.values;
  const alternatives = site.declared.cases.flatMap(({ values }) =>
    values.kind === "static" ? values.alternatives : [],
  );
  return [{ kind: "static", alternatives }];
}

function describeValues(context: Context, site: AnnotatedCallSite | PackSite): string[] {
  const args = valueArguments(context, site);
  let next = 0;
  return shownValues(site).flatMap((values) => {
    if (values.kind === "forwarded") {
      next = args.indexOf(values.node) + 1;
      return row(`...${values.restName}`, "as its caller passes them");
    }
    const own = args.slice(next);
    const spread = own.findIndex(context.ts.isSpreadElement);
    const describeValue = ({ item, arity, label }: Element<Item>, index: number): string => {
      // From a spread on, arguments and values no longer pair up.
      const written = spread < 0 || index < spread ? own[index]?.getText() : undefined;
      const suffix = { one: "", optional: ", if present", rest: " each" }[arity];
      return row(label ?? written ?? `value ${index + 1}`, describeItem(item, site.target) + suffix);
    };
    const rows = values.alternatives.flatMap((elements, index) => [
      ...(index > 0 ? ["", "or", ""] : []),
      ...elements.map(describeValue),
    ]);
    return values.wrapped ? [...rows, "", `Together: ${describeItem(values.wrapped, site.target)}`] : rows;
  });
}

function describeListener({ parameters }: ListenerSite): string | undefined {
  const rows = parameters.map(({ item, arity, label }, index) =>
    row(
      label ?? `argument ${index + 1}`,
      `\`${oneLine(describeParameter(item), LONGEST_TYPE)}\`${arity === "rest" ? " each" : ""}`,
    ),
  );
  return rows.length > 0 ? `Arguments that are read as JSON:\n\n${rows.join("\n")}` : undefined;
}

function describeSite(context: Context, site: Site): string | undefined {
  if (site.kind === "listener") return describeListener(site);
  if (site.kind === "dispatch") {
    const value = row(site.node.arguments[0]!.getText(), describeItem(site.handler, { kind: "overload" }));
    return `Values for an overload set:\n\n${value}`;
  }
  if (site.kind === "typed" && site.target.kind === "json") {
    const verb =
      site.operation === "stringify" ? "Written" : site.operation === "codec" ? "Written and read" : "Read";
    return `${verb} as JSON: ${describeItem(site.shape, site.target)}`;
  }
  if (site.kind !== "pack" && site.kind !== "annotated-call") return undefined;
  const rows = describeValues(context, site);
  return rows.length > 0 ? `Values for ${describeTarget(site.target)}:\n\n${rows.join("\n")}` : undefined;
}

/** Markdown on the values of the variadic call whose callee's name is at `position`. */
export function hoverAt(context: Context, file: TS.SourceFile, position: number): string | undefined {
  const { ts } = context;
  const site = planFile(context, file).sites.find(({ node }) => {
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
    const callee = skipWrappers(ts, node.expression);
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    return (
      (ts.isMemberName(name) || name.kind === ts.SyntaxKind.SuperKeyword) &&
      name.getStart() <= position &&
      position <= name.end
    );
  });
  return site && describeSite(context, site);
}
