// Finds where a JSON value ends in UTF-8, so that `JSON.parse` can be given that much. It judges nothing else.

export function isWhiteSpace(byte: number | undefined): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
}

function endOfNested(bytes: Uint8Array, at: number): number {
  for (let depth = 0, isInString = false; at < bytes.length;) {
    const byte = bytes[at++]!;
    if (byte === 0x22) isInString = !isInString;
    else if (isInString) at += byte === 0x5c ? 1 : 0;
    else if (byte === 0x5b || byte === 0x7b) depth++;
    else if (byte === 0x5d || byte === 0x7d) depth--;
    if (depth === 0 && !isInString) return at;
  }
  return Infinity;
}

function endOfNumber(bytes: Uint8Array, at: number): number {
  const isDigit = (byte: number | undefined): boolean => byte! >= 0x30 && byte! <= 0x39;
  const isMark = (byte: number | undefined): boolean => "+-.eE".includes(String.fromCharCode(byte ?? 0));
  const start = at;
  while (isDigit(bytes[at]) || isMark(bytes[at])) at++;
  if (at === start) return start + 1;
  return at === bytes.length && !isDigit(bytes[at - 1]) ? Infinity : at;
}

/** A word that is misspelt ends at its first wrong letter, since no more bytes could mend it. */
function endOfWord(bytes: Uint8Array, at: number, word: string): number {
  for (const letter of word) if (bytes[at++] !== letter.charCodeAt(0)) break;
  return at;
}

/** The offset after the value at `at`, which may have white space before it. Beyond the bytes if they end first. */
export function endOfValue(bytes: Uint8Array, at: number): number {
  while (isWhiteSpace(bytes[at])) at++;
  if (at >= bytes.length) return Infinity;
  const first = String.fromCharCode(bytes[at]!);
  if ('"[{'.includes(first)) return endOfNested(bytes, at);
  const word = ["true", "false", "null"].find((each) => each[0] === first);
  return word ? endOfWord(bytes, at, word) : endOfNumber(bytes, at);
}
