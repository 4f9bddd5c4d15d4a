import { USUAL_DATE_LENGTH, usualTimeAt } from "./dates.js";

// What the generated fast readers call. Nothing here throws: text that is not as expected gives undefined, and
// `JSON.parse` then reads all of it.

/** Where the latest value ended. A function sets it just before it returns, and its caller reads it at once. */
export const jsonCursor = { end: 0 };

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** V8 copies a slice up to this length. A longer one points into the input, and would keep all of it alive. */
const LONGEST_COPIED_SLICE = 12;

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text.charCodeAt(start - 1) === BACKSLASH) start--;
  return (at - start) % 2 === 1;
}

/** `JSON.parse` of the string alone is the quickest way to check it, resolve its escapes and copy it. */
function parseString(text: string, at: number, nextQuote: number): string | undefined {
  let close = nextQuote;
  while (close >= 0 && isEscaped(text, close)) close = text.indexOf('"', close + 1);
  if (close < 0) return undefined;
  try {
    const value = JSON.parse(text.slice(at, close + 1)) as string;
    jsonCursor.end = close + 1;
    return value;
  } catch {
    return undefined;
  }
}

export function scanString(text: string, at: number): string | undefined {
  if (text.charCodeAt(at) !== QUOTE) return undefined;
  const start = at + 1;
  const close = text.indexOf('"', start);
  if (close < 0 || close - start > LONGEST_COPIED_SLICE) return parseString(text, at, close);
  for (let index = start; index < close; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20 || unit === BACKSLASH) return parseString(text, at, close);
  }
  jsonCursor.end = close + 1;
  return text.slice(start, close);
}

export function scanDate(text: string, at: number): Date | undefined {
  const close = at + 1 + USUAL_DATE_LENGTH;
  if (close >= text.length || text.charCodeAt(at) !== QUOTE || text.charCodeAt(close) !== QUOTE)
    return undefined;
  const time = usualTimeAt(text, at + 1);
  jsonCursor.end = close + 1;
  return Number.isNaN(time) ? undefined : new Date(time);
}

/** Without a limit, each of many small objects could search all the rest of the text. */
const FARTHEST_DISCRIMINANT = 256;

/**
 * The position after the next `prefix`, which is a discriminant's key with its colon. It may belong to another
 * object, so it is only a guess, which the chosen member's reader then tests. If there is none near, it is -1.
 */
export function findDiscriminant(text: string, at: number, prefix: string): number {
  const found = text.slice(at, at + FARTHEST_DISCRIMINANT + prefix.length).indexOf(prefix);
  return found < 0 ? -1 : at + found + prefix.length;
}
