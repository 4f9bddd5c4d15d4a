// Damage to JSON text. Most of it changes one token and leaves the rest compact and in order, so that a reader's
// fast path gets as far as the damage.
import { mutate } from "./mutate.js";

const NUMBERS =
  `0 -0 -0.0 0e0 0.0 1.0 1.50 1e0 1E2 1e+2 10e-1 2e2 0.5 5e-1 1e21 127 128 255 256 -128 -129 65535 65536
  2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296 4294967297 9007199254740991 9007199254740993
  999999999999999 9999999999999999 123456789012345678901234567890 0.1234567890123456789 1.0000000000000000001
  255.00000000000000001 0.000000000000000000000001 8.41e21 1e22 1e23 3.4028235e38 3.4028236e38 1e308 1e309 -1e999 1e-999
  4.9e-324 2.2250738585072011e-308 1e0000000001 1e4294967297 - -- --1 +1 00 01 -01 -00 1. -1. .5 -.5 1.e1 1e 1e+ 1e- 1e1.5
  1e+-1 1..2 1.2.3 0x10 0b1 1_000 1n 1f 1/ 1: NaN Infinity -Infinity ١ １`.split(/\s+/);

const VALUES =
  String.raw`null true false "" "a" "on" "1" [] {} [null] [[]] [1,2] {"a":1} {"__proto__":null} nul nulll
  tru truE True fals falsee undefined 'a' " "\" [ { ] } [,] [1,] {,} {"a"} {"a":} {"a":1,} {a:1} {1:1}
  "1970-01-01T00:00:00.000Z" "2024-02-29T23:59:59.999Z" "2023-02-29T00:00:00.000Z" "1900-02-29T00:00:00.000Z"
  "2024-04-31T00:00:00.000Z" "2024-01-01T24:00:00.000Z" "2024-01-01T00:00:60.000Z" "0000-01-01T00:00:00.000Z"
  "0099-12-31T00:00:00.000Z" "+002024-01-01T00:00:00.000Z" "-000000-01-01T00:00:00.000Z" "+275760-09-13T00:00:00.000Z"
  "+275760-09-13T00:00:00.001Z" "2024-01-01T00:00:00Z" "2024-01-01T00:00:00.000+00:00" "2024-01-01"`.split(
    /\s+/,
  );

const IN_STRINGS = [
  ...String.raw`\" \\ \/ \b \f \n \r \t \u0000 \u0041 \u00e9 \u00E9 \u0022 \ud83d\ude00 \ud800 \udc00 \\\" \\u0041
    \ \a \v \0 \' \x41 \U0041 \u \u004 \u00g1 \u+041 \u{41} "`.split(/\s+/),
  ..."\0\t\n\r\x1f\x7f\x80\xa0\u0122\u015c\u2028\ufeff😀",
  "\ud800",
];

const SPACES = [..." \t\n\r", "\r\n", "  ", ..."\f\v\0\xa0\u2028\ufeff", "/**/", "//\n"];
const KEYS = [
  "__proto__",
  "\\u005f_proto__",
  "constructor",
  "toJSON",
  "length",
  "0",
  "a",
  "b",
  "kind",
  "more",
  "",
];
const CHARACTERS = [...'""\\,,::[]{} \n-+.eE0019ntfu\0é', "\ud800"];
const BYTES = [0x00, 0x22, 0x5c, 0x80, 0xa0, 0xbb, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff];

const TOKEN = /"(?:\\.|[^"\\])*"|[[\]{},:]|[^[\]{},:]+/gs;
const isString = (token) => token[0] === '"';
const isNumber = (token) => /^[\d-]/.test(token);

/** The index after the value that starts at `at`. */
function endOfValue(tokens, at) {
  let depth = 0;
  do {
    const token = tokens[at++];
    depth += token === "[" || token === "{" ? 1 : token === "]" || token === "}" ? -1 : 0;
  } while (depth > 0);
  return at;
}

/** The edits of valid compact text, by name. One that finds nothing to edit leaves the text as it is. */
function editsOf(tokens, below) {
  const pick = (items) => items[below(items.length)];
  const where = (test, edit) => () => {
    const at = pick([...tokens.keys()].filter((index) => test(tokens[index], index)));
    if (at !== undefined) edit(at);
  };
  const isKey = (_, at) => tokens[at + 1] === ":";
  const isValue = (token, at) => !isKey(token, at) && !/^[\]},:]/.test(token);
  const valueAt = (at) => tokens.slice(at, endOfValue(tokens, at)).join("");
  const anyValue = () => pick(below(2) ? VALUES : NUMBERS);
  const inString = (edit) =>
    where(isString, (at) => {
      const units = tokens[at].slice(1, -1).match(/\\u.{4}|\\.|./gs) ?? [];
      edit(units, below(units.length + 1));
      tokens[at] = `"${units.join("")}"`;
    });
  /** `at` is a key, or the end of an object. */
  const addMember = (at, member) => {
    if (tokens[at] === "}") tokens.splice(at, 0, tokens[at - 1] === "{" ? "" : ",", member);
    else tokens.splice(at, 0, member, ",");
  };
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return {
    number: where(isNumber, (at) => (tokens[at] = pick(NUMBERS))),
    digits: where(
      isNumber,
      (at) => (tokens[at] += pick(["0", "9", ".0", ".5", "e0", "E-1", "00000000000000001", ".", "e"])),
    ),
    value: where(isValue, (at) =>
      tokens.splice(at, endOfValue(tokens, at) - at, below(4) ? anyValue() : "null"),
    ),
    character: inString((units, at) => units.splice(at, below(2), pick(IN_STRINGS))),
    escape: inString((units, at) => units[at]?.length === 1 && (units[at] = escaped(units[at]))),
    space: () => tokens.splice(below(tokens.length + 1), 0, pick(SPACES)),
    "repeated key": where(isKey, (at) => {
      const member = `${tokens[at]}:${below(2) ? valueAt(at + 2) : anyValue()}`;
      if (below(2)) addMember(at, member);
      else tokens.splice(endOfValue(tokens, at + 2), 0, ",", member);
    }),
    "added key": where(
      (token, at) => token === "}" || isKey(token, at),
      (at) =>
        addMember(at, `"${below(3) ? pick(KEYS) : "__proto__"}":${below(2) ? anyValue() : '{"a":1,"id":1}'}`),
    ),
    "missing key": where(isKey, (at) => {
      const end = endOfValue(tokens, at + 2);
      const start = tokens[at - 1] === "," ? at - 1 : at;
      tokens.splice(start, end - start + (start === at && tokens[end] === "," ? 1 : 0));
    }),
    element: where(
      (token) => token === "]",
      (at) => tokens.splice(at, 0, tokens[at - 1] === "[" ? "" : ",", anyValue()),
    ),
    punctuation: where(
      (token) => /^[[\]{},:]$/.test(token),
      (at) =>
        (tokens[at] = pick(["", ...",:[]{}", `,${tokens[at]}`, `${tokens[at]},`, tokens[at].repeat(2)])),
    ),
    ending: () => tokens.push(pick([",", "]", "}", "0", '"', "\0", " x", "null"])),
  };
}

/** Text or bytes that differ from `text` a little, and that may or may not be JSON. */
export function damageJson(text, below) {
  const way = below(12);
  if (way === 0) return mutate(text, below, CHARACTERS);
  if (way === 1) return mutate(Buffer.from(text), below, BYTES);
  if (way === 2)
    return below(4) ? text.slice(0, below(text.length)) : JSON.stringify(JSON.parse(text), null, 1);
  const tokens = text.match(TOKEN);
  const edits = Object.values(editsOf(tokens, below));
  while (tokens.join("") === text) edits[below(edits.length)]();
  return way === 3 ? Buffer.from(tokens.join("")) : tokens.join("");
}
