/** One step into a value: a field, an element of a tuple, or any element of an array. */
export type Step =
  { readonly field: string } | { readonly index: number; readonly label?: string } | "element";

/** Why a format cannot write a shape, or could not read it back in one way. */
export class FormatFault extends Error {
  readonly path: Step[] = [];
  /** The message for a value that is itself one of a call's arguments, if that has an easier fix. */
  asArgument?: string;

  /** `problem` continues a sentence whose subject is the value. */
  constructor(
    problem: string,
    fix: string,
    readonly reason:
      | "ambiguous-layout"
      | "literal-out-of-range"
      | "unknown-function"
      | "unpackable-type" = "ambiguous-layout",
  ) {
    super(`${problem}. ${fix}.`);
  }
}

/** Runs `work` one step further down. */
export function at<T>(step: Step, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof FormatFault) error.path.unshift(step);
    throw error;
  }
}
