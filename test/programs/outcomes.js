// Runs generated programs, and names the outcome of each step. One that starts with WRONG breaks the promise.
import { inspect, isDeepStrictEqual } from "node:util";
import { decode } from "@msgpack/msgpack";
import { hex } from "../support/bytes.js";
import { buildsOf } from "./builds.js";
import { invalidValuesOf, VALID } from "./invalid-values.js";
import { OPCODE } from "./signatures.js";

export { mainOf } from "./builds.js";

/** What the source `values` gives in the world, after `changes` to that. */
function evaluate(values, changes) {
  return new Function("world", `with (world) return ${values}`)({ yes: true, ...VALID, ...changes });
}

const holds = (packet, values) => isDeepStrictEqual(decode(packet, { useBigInt64: true }), values);

/** Only a layout may refuse a valid program, and only with an error of ours. */
function refusal(code, format) {
  if (code < 90000) return `WRONG: TS${code}`;
  return format === "raw" ? "build error" : `WRONG: TS${code} in MessagePack`;
}

/** Runs a body with valid values, and lets `judge` name the outcome of its result. */
async function outcomeOf(built, format, judge) {
  if (typeof built === "number") return refusal(built, format);
  try {
    return await judge(await built());
  } catch (error) {
    return `WRONG: throws ${error.code ?? error.name}`;
  }
}

/** Runs a body once for each invalid form of each value that it sends. */
async function invalidOutcomeOf(build, format, { body, values, sent }) {
  let outcome = "throws";
  for (const { name, mayMerge } of sent) {
    for (const value of invalidValuesOf(name, format)) {
      build.assign(name, value);
      const [{ value: packet, reason }] = await Promise.allSettled([build.get(body)()]);
      build.assign(name, VALID[name]);
      if (reason?.name === "VariadicError" && reason.code !== "not-transformed") continue;
      const detail = `${name} = ${inspect(value, { breakLength: Infinity })}`;
      if (reason) return { outcome: `WRONG: throws ${reason.code ?? reason.name}`, detail };
      // In a union with a float, the number is valid after all, and must arrive.
      const isValid = format === "msgpack" && mayMerge && typeof value === "number" && /aF(32|64)/.test(body);
      if (!isValid || !holds(packet, evaluate(values, { [name]: value })))
        return { outcome: "WRONG: does not throw", detail };
      outcome = "throws, or fits a float in its union";
    }
  }
  return { outcome };
}

/** A row for a form of a call, and if that packs its valid values, a row for its invalid ones. */
async function rowsOf(step, build, format, call, judge) {
  const outcome = await outcomeOf(build.get(call.body), format, judge);
  const row = { step, host: build.host, format, body: call.body, outcome };
  if (isWrong(row) || outcome === "build error" || call.isPlain || call.sent.length === 0) return [row];
  return [row, { ...row, step: "invalid value", ...(await invalidOutcomeOf(build, format, call)) }];
}

const isPacketOf = async (packet, built) => hex(packet) === hex(await built());

function refactorRows(build, { format, isDeclared, values, sent, original, refactored }) {
  if (typeof build.get(original) === "number")
    return [{ step: "refactor", host: build.host, format, body: original, outcome: "WRONG: refused" }];
  return rowsOf("refactor", build, format, { body: refactored, values, sent }, async (packet) => {
    if (format === "msgpack" && !holds(packet, evaluate(values))) return "WRONG: other values";
    if (await isPacketOf(packet, build.get(original))) return "same bytes";
    // MessagePack may merge widths that a call infers, since that loses nothing.
    return format === "msgpack" && !isDeclared ? "same values" : "WRONG: other bytes";
  });
}

/** A layout's bytes have no independent reader here, so for one only the invalid values are judged. */
function containerRows(build, { format, nested }) {
  return rowsOf("container", build, format, nested, (packet) => {
    if (format === "raw") return "packed";
    return holds(packet, evaluate(nested.values)) ? "same values" : "WRONG: other values";
  });
}

function signatureRows(build, { format, throughSignature: call }, direct) {
  return rowsOf("signature", build, format, call, async (result) => {
    if (!call.isPlain) return (await isPacketOf(result, direct)) ? "same bytes" : "WRONG: other bytes";
    const expected = [OPCODE, ...evaluate(call.values)];
    return isDeepStrictEqual(result, expected) ? "same arguments" : "WRONG: other arguments";
  });
}

/** One row for each program, step and host. */
export async function outcomesOf(programs, { bundlesRefused = true } = {}) {
  const { calls, signatures } = await buildsOf(
    {
      calls: programs.flatMap((each) => [
        each.original,
        each.refactored,
        each.nested.body,
        each.throughSignature.direct,
      ]),
      signatures: programs.map(({ throughSignature }) => throughSignature.body),
    },
    { minified: "signatures", bundlesRefused },
  );
  const rows = [];
  for (const program of programs) {
    for (const build of calls)
      rows.push(...(await refactorRows(build, program)), ...(await containerRows(build, program)));
    const direct = calls[0].get(program.throughSignature.direct);
    for (const build of signatures) rows.push(...(await signatureRows(build, program, direct)));
  }
  return rows;
}

export function addToTally(tally, rows) {
  for (const { step, host, format, outcome } of rows) {
    const counts = (tally[`${step}, ${host}, ${format}`] ??= {});
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return tally;
}

export const isWrong = ({ outcome }) => outcome.startsWith("WRONG");
