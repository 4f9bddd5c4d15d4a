// Properties of `json.stringify` and `json.parse`, judged by the engine's JSON and the oracles of the random types.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { run } from "../support/compile.js";
import { Findings, JSON_DECLARATIONS, randomJsonTypes } from "../support/random-json-types.js";
import { damageJson } from "./damage-json.js";
import { createRandom } from "./mutate.js";

// So many texts here are unexpected that each fast reader would soon pause, and most would never reach it.
createRequire(import.meta.url)("typed-variadics/internal/v1").Backoff.prototype.miss = () => {};

const isContainer = (value) => typeof value === "object" && value !== null && !(value instanceof Date);

/** Deep equality tells 0 from -0, undefined from a missing key, and prototypes apart. The text adds the keys' order. */
function assertSame(actual, expected) {
  assert.deepEqual(actual, expected);
  assert.equal(JSON.stringify(actual), JSON.stringify(expected));
}

/** Without the two things that JSON's text cannot show: the sign of zero, and a key whose value is undefined. */
function asWritten(value) {
  if (!isContainer(value)) return value === 0 ? 0 : value;
  if (Array.isArray(value)) return value.map(asWritten);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(entries.map(([key, member]) => [key, asWritten(member)]));
}

/** The same for a value before and after any conversion. */
const textWithoutNulls = (value) => JSON.stringify(value, (_, member) => member ?? undefined);

function replaced(value, [key, ...path], replacement) {
  if (key === undefined) return replacement;
  const member = replaced(value[key], path, replacement);
  return Array.isArray(value) ? value.with(key, member) : { ...value, [key]: member };
}

function outcomeOf(action, input) {
  try {
    return { value: action(input) };
  } catch (error) {
    if (error.name !== "VariadicError") throw error;
    return { code: error.code, path: error.path };
  }
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Holds `parse` to `JSON.parse` and the oracle. Returns "value", or the error's code. */
function checkReading({ type, parse }, input) {
  const outcome = outcomeOf(parse, input);
  let text, parsed;
  try {
    text = typeof input === "string" ? input : utf8.decode(input);
    parsed = JSON.parse(text);
  } catch {
    assert.deepEqual(outcome, { code: "malformed", path: [] });
    return outcome.code;
  }
  // White space in front takes a reader off its fast path, and must change nothing.
  assertSame(outcomeOf(parse, ` ${text}`), outcome);
  const findings = new Findings();
  const expected = type.read(parsed, [], findings);
  if (findings.faults.length === 0) {
    if (findings.hasChoice) assert.equal(textWithoutNulls(outcome), textWithoutNulls({ value: parsed }));
    else assertSame(outcome, { value: expected });
    return "value";
  }
  const isNamed = ({ path, code }) =>
    code
      ? isDeepStrictEqual(outcome, { code, path })
      : outcome.code && isDeepStrictEqual(outcome.path.slice(0, path.length), path);
  if (!findings.faults.some(isNamed))
    assert.fail(`got ${inspect(outcome)}, not one of ${JSON.stringify(findings.faults)}`);
  return outcome.code;
}

function checkRoundTrip(subject, value) {
  const { stringify, parse, codec } = subject;
  const text = JSON.stringify(value);
  assert.equal(stringify(value), text);
  assert.equal(checkReading(subject, text), "value");
  const read = parse(text);
  assertSame(asWritten(read), asWritten(value));
  assert.equal(stringify(read), text);
  assert.equal(codec.stringify(read), text);
  const bytes = codec.encode(value);
  assert.equal(utf8.decode(bytes), text);
  assertSame(codec.decode(bytes), read);
  assertSame(codec.decodeFrom(Buffer.from(`1 ${text}\n2`), 2), [read, 2 + bytes.length]);
}

/** No type takes a bigint, so it spoils any place. */
function checkSpoiled({ type, stringify, codec }, value, below) {
  const places = type.places(value, []);
  const { path, spoilers } = places[below(places.length)];
  const [spoiler, code] = spoilers[below(spoilers.length + 1)] ?? [1n, "wrong-type"];
  const spoiled = replaced(value, path, spoiler);
  assert.deepEqual({ spoiler, ...outcomeOf(stringify, spoiled) }, { spoiler, code, path });
  assert.equal(codec.is(spoiled), false);
}

function compileSubjects(types) {
  const subjects = types.map(({ source }) => {
    // Only a codec writes a member of type `unknown`.
    const stringify = source.includes("unknown")
      ? `json.codec<${source}>().stringify`
      : `json.stringify<${source}>`;
    return `{ stringify: ${stringify}, parse: json.parse<${source}>, codec: json.codec<${source}>() }`;
  });
  const main = run(`${JSON_DECLARATIONS}\nexport const subjects = [\n${subjects.join(",\n")}] as const;`);
  return types.map((type, index) => ({ type, ...main.subjects[index] }));
}

/** Tries `values` values of each type, and `damages` damaged texts of each value. Counts what it tried. */
export function fuzzJson({ seed, randomTypes, values, damages }) {
  const below = createRandom(seed);
  const subjects = compileSubjects(randomJsonTypes(randomTypes, seed));
  const tally = { types: subjects.length, "round trips": 0, "spoiled values": 0 };
  for (const [index, subject] of subjects.entries()) {
    const attempt = (input, check) => {
      try {
        const name = check();
        tally[name] = (tally[name] ?? 0) + 1;
      } catch (cause) {
        const shown = inspect(input instanceof Uint8Array ? Buffer.from(input).toString("hex") : input, {
          depth: null,
        });
        throw new Error(`Seed ${seed}: ${subject.type.source} failed on ${shown}`, { cause });
      }
    };
    for (const value of fc.sample(subject.type.values, { seed: seed + index, numRuns: values })) {
      attempt(value, () => (checkRoundTrip(subject, value), "round trips"));
      attempt(value, () => (checkSpoiled(subject, value, below), "spoiled values"));
      for (let count = 0; count < damages; count++) {
        const input = damageJson(JSON.stringify(value), below);
        attempt(input, () => `damaged: ${checkReading(subject, input)}`);
      }
    }
  }
  return tally;
}
