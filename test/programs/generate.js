// Seeded programs: a call whose values have declared types, and other forms of that call.
import fc from "fast-check";
import { CONTAINERS, OF_A_CALLEE, OF_A_VALUE, OF_ARGUMENTS } from "./refactors.js";
import { BUILDERS, callThroughSignature, PLAIN_FUNCTIONS, ROUTES } from "./signatures.js";
import { DECLARED_WIDTHS, VALUES } from "./world.js";

const nameIn = (table) => fc.constantFrom(...Object.keys(table));

const steps = (refactors, maxLength) =>
  fc.array(fc.record({ name: nameIn(refactors), decoy: fc.nat() }), { maxLength });

/** `decoys` are what else the callee could be. `member` is called on it. */
const CALLEES = [
  { format: "msgpack", callee: "pack", decoys: ["pack", "send"] },
  { format: "msgpack", callee: "send", decoys: ["pack", "send"] },
  { format: "raw", layout: "be", callee: "be", member: ".pack", decoys: ["twin", "le", "narrow"] },
  { format: "raw", layout: "le", callee: "le.pack", decoys: ["le.pack", "be.pack", "sendLe", "sendBe"] },
  { format: "raw", layout: "be", callee: "sendBe", decoys: ["twin.pack", "sendLe", "sendBe"] },
];

const inferredCall = fc.record({
  target: fc.constantFrom(...CALLEES),
  calleeSteps: fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, steps(OF_A_CALLEE, 2)),
  values: fc.array(fc.record({ value: fc.constantFrom(...VALUES), steps: steps(OF_A_VALUE, 3) }), {
    minLength: 1,
    maxLength: 3,
  }),
  gathered: fc.option(fc.record({ name: nameIn(OF_ARGUMENTS), from: fc.nat() }), {
    freq: 2,
    nil: undefined,
  }),
});

const declaredCall = fc.record({
  target: fc.tuple(fc.boolean(), fc.constantFrom(...DECLARED_WIDTHS)).map(([isRaw, width]) => {
    const named = (each) => `${isRaw ? "raw" : "tagged"}_${each}`;
    return {
      format: isRaw ? "raw" : "msgpack",
      callee: named(width),
      layout: isRaw ? "be" : undefined,
      width,
      isDeclared: true,
      decoys: DECLARED_WIDTHS.map(named),
    };
  }),
  calleeSteps: steps(OF_A_CALLEE, 3),
  values: fc.constant([{ value: { name: "5" }, steps: [] }]),
});

const otherForms = fc.record({
  nesting: fc.record({
    // Objects come more often, since only their unions could drop a key.
    value: fc.oneof(
      fc.constantFrom(...VALUES),
      fc.constantFrom(...VALUES.filter(({ source }) => source.includes("{"))),
    ),
    other: fc.nat(),
    container: nameIn(CONTAINERS),
    isDeclared: fc.boolean(),
  }),
  signature: fc.record({
    behind: fc.oneof(nameIn(PLAIN_FUNCTIONS), nameIn(BUILDERS)),
    route: nameIn(ROUTES),
  }),
});

const packerOf = (layout) => (layout ? `${layout}.pack` : "pack");

const relativesOf = (value) => VALUES.filter(({ family }) => family === value.family).map(({ name }) => name);

/**
 * The names of the world's values that a call sends. Each has `mayMerge` if the checker may give it one type
 * with another value.
 */
function sentBy(values, gathered) {
  const firstGathered = gathered ? gathered.from % values.length : values.length;
  const hasOtherDecoy = ({ value, steps: chosen }, relatives = relativesOf(value)) =>
    chosen.some(({ decoy }) => relatives[decoy % relatives.length] !== value.name);
  return values.flatMap((each, index) => {
    const isInList = index >= firstGathered && values.length - firstGathered > 1;
    return each.value.type ? [{ name: each.value.name, mayMerge: isInList || hasOtherDecoy(each) }] : [];
  });
}

/** Packs a value in a container beside a relative, under a union that is inferred or declared. */
function nestedCall({ value, other, container, isDeclared }, layout) {
  const relatives = relativesOf(value);
  const relative = relatives[other % relatives.length];
  const [code, type] = CONTAINERS[container](
    value.name,
    relative,
    `typeof ${value.name} | typeof ${relative}`,
  );
  return {
    body: `const all${isDeclared ? `: ${type}` : ""} = ${code}; return ${packerOf(layout)}(all);`,
    values: `[${code}]`,
    sent: [{ name: value.name, mayMerge: relative !== value.name }],
  };
}

/** Only the first value varies: each distinct list costs generated code, over which a minifier is slow. */
function signatureCall(signature, { layout, width }, values) {
  const names = [values[0].value.name, ...(values.length > 1 ? ["aI16"] : [])];
  const types = width ? [width] : names.map((name) => `typeof ${name}`);
  return {
    body: callThroughSignature(signature, layout ?? "none", types, names),
    direct: `return ${packerOf(layout)}<[${types}]>(${names});`,
    values: `[${names}]`,
    isPlain: signature.behind in PLAIN_FUNCTIONS,
    sent: width ? [] : names.map((name) => ({ name, mayMerge: false })),
  };
}

function programOf({ target, calleeSteps, values, gathered }, { nesting, signature }) {
  const { format, callee, member = "", decoys, isDeclared } = target;
  const statements = [];
  const declare = (code) => {
    const name = `local${statements.length}`;
    statements.push(code.replaceAll("$", name));
    return name;
  };
  const refactor = (refactors, start, chosen, others) =>
    chosen.reduce(
      (code, { name, decoy }) => refactors[name](code, others[decoy % others.length], declare),
      start,
    );
  const args = values.map(({ value, steps: chosen }) =>
    refactor(OF_A_VALUE, value.name, chosen, relativesOf(value)),
  );
  if (gathered) args.push(OF_ARGUMENTS[gathered.name](args.splice(gathered.from % args.length), declare));
  const call = `${refactor(OF_A_CALLEE, callee, calleeSteps, decoys)}${member}(${args})`;
  return {
    format,
    isDeclared,
    gathered: gathered?.name,
    values: `[${values.map(({ value }) => value.name)}]`,
    sent: sentBy(values, gathered),
    original: `return ${callee}${member}(${values.map(({ value }) => value.name)});`,
    refactored: `${statements.join(" ")} return ${call};`,
    nested: nestedCall(nesting, target.layout),
    throughSignature: signatureCall(signature, target, values),
  };
}

/** `original`, `refactored` and each `body` are bodies of async functions, on one line. `values` is an array of what they pack, as source. */
export function generatePrograms(seed, count) {
  const calls = fc.oneof({ weight: 6, arbitrary: inferredCall }, declaredCall);
  const options = { seed, numRuns: count, unbiased: true };
  const forms = fc.sample(otherForms, { ...options, seed: seed + 1 });
  return fc.sample(calls, options).map((call, index) => programOf(call, forms[index]));
}
