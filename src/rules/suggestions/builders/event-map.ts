import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { skipWrappers } from "../../../analysis/syntax.js";
import { unionMembers } from "../../../analysis/types/markers.js";
import { callsOf, namedDeclarationOf, parametersOf, positionOf } from "../../../flow/symbols/functions.js";
import { calleeNameOf, declaredNameOf } from "../../../flow/symbols/references.js";
import { addTo } from "../../../flow/symbols/program.js";
import { hasKnownCallers } from "./callers.js";
import { argumentsAt, byPlace, declarationPassedBy, type Chain } from "./chain.js";
import type { Draft } from "./draft.js";
import { addTypeParameter, constraintOf, retype, typeParameterName } from "./signatures.js";
import { keyText, TypePrinter, unionText, UNKNOWN } from "./type-text.js";

// emit(name: string, ...args: any[])    interface EmitEvents { move: [id: number, to: Point] }
// emit("move", id, to)               -> emit<K extends keyof EmitEvents>(name: K, ...args: EmitEvents[K])

type Key = ts.StringLiteralType | ts.NumberLiteralType;

/** A call that names its event. */
interface Sending {
  readonly call: ts.Node;
  readonly key: Key;
  readonly values: readonly ts.Expression[];
}

const EVENT_NAME = /event|name|type|method|command|cmd|channel|action|kind|op/i;

/** More than one for `isOn ? "start" : "stop"`. A whole enum says nothing of which events take these values. */
function keysOf({ checker }: Context, argument: ts.Expression | undefined): Key[] {
  if (!argument) return [];
  const value = skipWrappers(ts, argument);
  const type = checker.getTypeAtLocation(argument);
  const members = unionMembers(type);
  const keys = members.filter((member) => member.isStringLiteral() || member.isNumberLiteral());
  const isChoice =
    members.length === 1 || ts.isConditionalExpression(value) || !(type.aliasSymbol ?? type.getSymbol());
  return isChoice && keys.length === members.length ? keys : [];
}

/** The leading parameter that names the event: by its own name, or else the first that can hold a string. */
function keyParameterOf(
  { checker }: Context,
  list: ts.ParameterDeclaration,
): ts.ParameterDeclaration | undefined {
  const keyLike = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.Any;
  const holds = (parameter: ts.ParameterDeclaration, wanted: ts.TypeFlags): boolean =>
    unionMembers(checker.getTypeAtLocation(parameter)).some(({ flags }) => flags & wanted);
  const leading = parametersOf(list.parent)
    .slice(0, positionOf(list))
    .filter((each) => holds(each, keyLike) && !each.initializer && !each.questionToken);
  return (
    leading.findLast(({ name }) => EVENT_NAME.test(name.getText())) ??
    leading.find((each) => holds(each, ts.TypeFlags.StringLike | ts.TypeFlags.EnumLike)) ??
    leading[0]
  );
}

/** For a list that is one array argument. */
function elementsOf(list: ts.Expression | undefined): readonly ts.Expression[] | undefined {
  if (!list) return [];
  return ts.isArrayLiteralExpression(list) ? list.elements : undefined;
}

/** Nothing if a call has a name or a list that is only known when it runs. */
function sendingsOf(
  context: Context,
  keys: ReadonlyMap<ts.ParameterDeclaration, ts.ParameterDeclaration>,
): Sending[] | undefined {
  const sendings = new Map<ts.Node, Sending[]>();
  for (const [list, name] of keys) {
    if (!hasKnownCallers(context, list)) return undefined;
    for (const call of callsOf(context, list.parent)) {
      const [given] = argumentsAt(call, name);
      const values = argumentsAt(call, list);
      const passed = values.length === 1 && declarationPassedBy(context, values[0]!);
      const relayedKey = keys.get(passed as ts.ParameterDeclaration);
      if (relayedKey && given && declarationPassedBy(context, given) === relayedKey) continue;
      const named = keysOf(context, given);
      const elements = list.dotDotDotToken ? values : elementsOf(values[0]);
      if (named.length === 0 || !elements || [...call.arguments!, ...elements].some(ts.isSpreadElement))
        return undefined;
      sendings.set(
        call,
        named.map((key) => ({ call, key, values: elements })),
      );
    }
  }
  return [...sendings.values()].flat().sort((left, right) => byPlace(left.call, right.call));
}

/** `player.id` is `id`, `getName()` is `name`, and a function is a `callback`. */
function labelOf(argument: ts.Expression): string | undefined {
  const value = skipWrappers(ts, argument);
  if (ts.isFunctionLike(value)) return "callback";
  const name = ts.isCallExpression(value)
    ? /^get([A-Z]\w*)$/
        .exec(calleeNameOf(value.expression))?.[1]
        ?.replace(/^./, (first) => first.toLowerCase())
    : calleeNameOf(value).replace(/^#/, "");
  const keyword = name ? ts.identifierToKeywordKind(ts.factory.createIdentifier(name)) : undefined;
  const isReserved =
    name === "undefined" || (keyword !== undefined && keyword <= ts.SyntaxKind.LastFutureReservedWord);
  return isReserved || !/^[A-Za-z_$][\w$]*$/.test(name ?? "") ? undefined : name;
}

interface Column {
  readonly label: string;
  readonly type: string;
  readonly isOptional: boolean;
}

function columnsOf(printer: TypePrinter, sendings: readonly Sending[]): Column[] {
  const columns: Column[] = [];
  for (let index = 0; sendings.some(({ values }) => values.length > index); index++) {
    const given = sendings.flatMap(({ values }) => values[index] ?? []);
    const members = given.flatMap((argument) => printer.membersOfArgument(argument));
    const label = given.map(labelOf).find((each) => each && columns.every((other) => other.label !== each));
    columns.push({
      label: label ?? `value${index + 1}`,
      type: unionText(members),
      isOptional: given.length < sendings.length,
    });
  }
  return columns;
}

function memberKeyText(draft: Draft, file: ts.SourceFile, key: Key): string {
  const member = key.getSymbol()?.valueDeclaration;
  const holder =
    member && ts.isEnumMember(member) && draft.context.checker.getSymbolAtLocation(member.parent.name);
  const name = holder && ts.isIdentifier(member.name) && draft.nameOf(holder, file);
  return name ? `[${name}.${member.name.getText()}]` : keyText(file, String(key.value));
}

interface Row {
  readonly key: string;
  readonly columns: readonly Column[];
}

function rowText({ key, columns }: Row): string {
  const elements = columns.map(({ label, type, isOptional }) => `${label}${isOptional ? "?" : ""}: ${type}`);
  return `\t${key}: [${elements.join(", ")}];`;
}

/** `EmitEvents` for a function `emit`, and `ClientSendEvents` for the method `send` of `Client`. */
function mapNameOf(owner: ts.SignatureDeclaration): string {
  const named = namedDeclarationOf(owner);
  const holder = ts.isObjectLiteralExpression(named.parent) ? named.parent.parent : named.parent;
  const words = [holder, named].flatMap((each) => declaredNameOf(each)?.match(/[A-Za-z][A-Za-z\d]*/g) ?? []);
  const name = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
  return `${name.replace(/Events?$/, "")}Events`;
}

/** Types a chain with a map of the events that the program sends through it. */
export function writeEventMap(draft: Draft, chain: Chain): boolean {
  const { context } = draft;
  const keys = new Map<ts.ParameterDeclaration, ts.ParameterDeclaration>();
  for (const list of chain) {
    const takesMap = !ts.isConstructorDeclaration(list.parent) && !constraintOf(context, list);
    const key = takesMap && keyParameterOf(context, list);
    if (!key) return false;
    keys.set(list, key);
  }
  const events = new Map<Key["value"], Sending[]>();
  for (const sending of sendingsOf(context, keys) ?? []) addTo(events, sending.key.value, sending);
  const rowsIn = (file: ts.SourceFile): Row[] =>
    [...events.values()].map((sendings) => ({
      key: memberKeyText(draft, file, sendings[0]!.key),
      columns: columnsOf(new TypePrinter(draft, file), sendings),
    }));
  // A map of untyped values would end the report and check next to nothing.
  const all = rowsIn(chain[0]!.getSourceFile()).flatMap(({ columns }) => columns);
  if (all.every(({ type }) => type.startsWith(UNKNOWN))) return false;
  const nameIn = draft.declare(chain, mapNameOf(chain[0]!.parent), (name, home) => [
    `interface ${name} {`,
    ...rowsIn(home).map(rowText),
    "}",
  ]);
  for (const [list, key] of keys) {
    const map = nameIn(list.getSourceFile());
    const name = typeParameterName(context, list.parent, "K", "EventName");
    addTypeParameter(draft, list.parent, [name, `keyof ${map}`], [key, list]);
    retype(draft, key, name);
    retype(draft, list, `${map}[${name}]`);
  }
  return true;
}
