// A builder from 0.1.0 cannot claim an offer, so it has to be given the hidden argument, and only its source text
// shows what it is. The test accepts only this package's own names, in the function's own parameters or in its first
// statement. Where a minifier or `bind` has hidden those, the builder gets no hidden argument, and throws.

/** White space, comments, strings, words, and the operators that matter here. */
const TOKEN = /\s+|\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1)[^\\])*\1|`[^`$\\]*`|[\w$]+|\.\.\.|[^]/g;

/** How many tokens of the body can belong to the check that opens it. */
const CHECK_LENGTH = 40;

interface Head {
  /** The tokens of each parameter, joined. */
  readonly parameters: readonly string[];
  /** The start of what follows the parameters, without white space and comments. */
  readonly body: string;
}

/** Undefined if the parameters hold a slash or a template, inside which brackets cannot be counted. */
function headOf(text: string): Head | undefined {
  const parameters: string[] = [];
  const body: string[] = [];
  let depth = 0;
  TOKEN.lastIndex = 0;
  for (let match; body.length < CHECK_LENGTH && (match = TOKEN.exec(text));) {
    const [token] = match;
    if (/^(\s|\/[/*])/.test(token)) continue;
    if (depth === 0 && parameters.length > 0) body.push(token);
    // An arrow function with one bare parameter reaches its `=>` first.
    else if (token === "/" || token === "`" || (depth === 0 && /^[={]$/.test(token))) return undefined;
    else if (/^[)\]}]$/.test(token) && --depth === 0) continue;
    else if (token === "(" ? depth++ === 0 : token === "," && depth === 1) parameters.push("");
    else {
      if (token === "[" || token === "{") depth++;
      if (parameters.length > 0) parameters[parameters.length - 1] += token;
    }
  }
  return { parameters, body: body.join("") };
}

/** The name that the build gives to the hidden parameter. Lowering may add a suffix. */
const HIDDEN_NAME = /^(\$tv|tv\$)0*\$/;

const OPENING = `^(=>)?[{(]*(var[\\w$,]+;)?(return|if)?\\(?`;
const TARGET = `["'\`](msgpack|overload|(big|little) length:[^"'\`]*)["'\`]`;

/** Whether the body starts by checking `name` as a hidden argument, by a call into the runtime or inline. */
function opensWithCheck(body: string, name: string): boolean {
  const hidden = name.replace(/\$/g, "\\$&");
  const checks = [
    `(0,)?[\\w$]+\\.expectList\\)?\\(${hidden},${TARGET},`,
    `(${TARGET}!==)?${hidden}\\?\\.typedVariadics1\\b`,
    // The runtime's own `pack` and `packInto`.
    `(0,[\\w$]+\\.)?expectList\\)?\\(${hidden},target,"pack(Into)?"\\)`,
  ];
  return new RegExp(`${OPENING}(${checks.join("|")})`).test(body);
}

/** The position of the hidden parameter, or -1. */
function hiddenPositionIn(text: string): number {
  const head = /\bexpectList\b|\.typedVariadics1\b/.test(text) ? headOf(text) : undefined;
  if (!head) return -1;
  const { parameters, body } = head;
  const position = parameters.length - (parameters[parameters.length - 1]?.startsWith("...") ? 2 : 1);
  const name = parameters[position];
  if (!name || !/^[\w$]+$/.test(name)) return -1;
  return HIDDEN_NAME.test(name) || opensWithCheck(body, name) ? position : -1;
}

const hiddenPositions = /* @__PURE__ */ new WeakMap<object, number>();

/** Whether `callee` is certainly a function from 0.1.0 that takes the hidden argument at `position`. */
export function isReleasedBuilder(callee: unknown, position: number): boolean {
  if (typeof callee !== "function") return false;
  let known = hiddenPositions.get(callee);
  if (known === undefined)
    hiddenPositions.set(callee, (known = hiddenPositionIn(Function.prototype.toString.call(callee))));
  return known === position;
}
