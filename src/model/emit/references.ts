// Generated functions refer to each other by number until they are put in a file, which gives them their names.

export interface GeneratedFunction {
  /** Its name, but for the number that it gets in each file. */
  readonly stem: string;
  /** Its declaration, cut at each reference: text, a function's number, text, and so on. */
  pieces: readonly string[];
  /** The variables that it keeps its results in, by what follows its own name in theirs. */
  readonly variables: string[];
}

/** Users' text cannot hold it, since `quote` escapes it. */
const MARK = "\0";

export function referenceTo(number: number): string {
  return MARK + number + MARK;
}

export function piecesOf(code: string): string[] {
  return code.split(MARK);
}
