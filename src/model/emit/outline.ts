import { hasRivals, isRequired } from "../rivalry.js";
import type { ContainerShape, Field, Shape, TupleShape } from "../shape.js";
import { isScalar, literalsOf, membersOf, unionOf } from "../shape-queries.js";
import { Code, quote } from "./code.js";
import { wrongCountTest } from "./elements.js";
import type { GeneratedModule } from "./module.js";
import { indexCoversCode } from "./value-test.js";

// The structure of a union's members as data: see Outline in the runtime.

/** What an outline tests its parts with: checks of values, or readers of bytes. */
export interface Tester {
  readonly module: GeneratedModule;
  readonly id: string;
  /** Code for the function that tests a shape. */
  testOf(shape: Shape): string;
}

function isTestedWhole(shape: Shape): boolean {
  if (shape.kind === "object") return !!(shape.takes ?? shape.opaque);
  return shape.kind === "array" ? !!shape.typedArray : membersOf(shape).every(isScalar);
}

function fieldCode(tester: Tester, field: Field): string {
  const flags = {
    isRequired: isRequired(field),
    isOptional: field.optional,
    isLiteral: literalsOf(field.shape),
  };
  const setFlags = Object.entries(flags).flatMap(([name, isSet]) => (isSet ? `, ${name}: true` : []));
  return `{ key: ${quote(field.key)}, type: ${hoistOutline(tester, field.shape)}${setFlags.join("")} }`;
}

function tupleProperties(tester: Tester, { elements }: TupleShape): string[] {
  const types = `[${elements.map(({ item }) => hoistOutline(tester, item)).join(", ")}]`;
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  const fromEnd = `i + ${elements.length} - count`;
  const place = rest < 0 ? "i" : `i < ${rest} ? i : ${fromEnd} > ${rest} ? ${fromEnd} : ${rest}`;
  const wrongCount = wrongCountTest(elements);
  return [
    `entry: (i, count) => ${types}[${place}]`,
    ...(wrongCount ? [`takesCount: (count) => !(${wrongCount})`] : []),
  ];
}

function containerProperties(tester: Tester, shape: ContainerShape): string[] {
  const kind = `kind: "${shape.kind === "tuple" ? "array" : shape.kind}"`;
  switch (shape.kind) {
    case "tuple":
      return [kind, ...tupleProperties(tester, shape)];
    case "map":
      return [
        kind,
        `mapKey: ${hoistOutline(tester, shape.key)}`,
        `entry: () => ${hoistOutline(tester, shape.value)}`,
      ];
    case "object": {
      const { fields, index } = shape;
      const own = [kind, `fields: [${fields.map((field) => fieldCode(tester, field)).join(", ")}]`];
      if (!index) return own;
      const covers = indexCoversCode(tester.module.rt, index) ?? 'typeof name === "string"';
      return [...own, `entry: (name) => (${covers}) && ${hoistOutline(tester, index.value)}`];
    }
    default:
      return [kind, `entry: () => ${hoistOutline(tester, shape.element)}`];
  }
}

function hoistOutline(tester: Tester, shape: Shape): string {
  const { module, id } = tester;
  return module.hoistFor("outline", id, shape, "", new Code(), (code, name) => {
    const properties = isTestedWhole(shape)
      ? []
      : shape.kind === "union"
        ? [`members: [${shape.members.map((member) => hoistOutline(tester, member)).join(", ")}]`]
        : containerProperties(tester, shape as ContainerShape);
    const made = module.variable(name, "_made");
    code.line(
      `return ${made} || (${made} = { ${[`test: ${tester.testOf(shape)}`, ...properties].join(", ")} });`,
    );
  });
}

/** The name of the function that gives the outline of these members, if choosing among them needs one. */
export function rivalsOutline(tester: Tester, members: readonly Shape[]): string | undefined {
  return hasRivals(members) ? hoistOutline(tester, unionOf(members)) : undefined;
}
