import type TS from "typescript";
import type { Compiler } from "./context.js";

/** Each has a section in docs/errors.md. Names and numbers never change. */
export const DIAGNOSTIC_CODES = {
  "untyped-value": 90001,
  "unpackable-type": 90002,
  "unresolved-type": 90003,
  "endless-type": 90004,
  "literal-out-of-range": 90005,
  "missing-type-argument": 90006,
  "target-mismatch": 90007,
  "rest-changed": 90008,
  "unannotated-function": 90009,
  "erased-call": 90010,
  "ambiguous-values": 90011,
  "not-a-rest-parameter": 90012,
  "unknown-target": 90013,
  "ambiguous-layout": 90014,
  "no-handler": 90015,
  "tied-handlers": 90016,
  "unparsable-type": 90017,
  "not-a-module": 90018,
  "unknown-option": 90025,
  "unknown-function": 90026,
} as const;

export type DiagnosticName = keyof typeof DIAGNOSTIC_CODES;

export interface Diagnostic {
  readonly name: DiagnosticName;
  readonly node: TS.Node;
  /** Names the place and the fix. */
  readonly message: string;
}

/** Thrown while a call is planned, and gathers its path and its node on the way out. */
export class Refusal extends Error {
  /** Such as `argument 2.items[]`. */
  path = "";

  constructor(
    override readonly name: DiagnosticName,
    /** Continues a sentence whose subject is the path, if there is one. */
    private readonly complaint: string,
    public node?: TS.Node,
  ) {
    super(complaint);
  }

  toDiagnostic(fallback: TS.Node): Diagnostic {
    const path = this.path.length > 120 ? `${this.path.slice(0, 117)}...` : this.path;
    const message = path ? `${path[0]!.toUpperCase()}${path.slice(1)} ${this.complaint}` : this.complaint;
    return { name: this.name, node: this.node ?? fallback, message };
  }
}

/** The refusals that were thrown as `error`. Any other error is thrown on. */
export function refusalsIn(error: unknown): Refusal[] {
  const errors: unknown[] = error instanceof AggregateError ? error.errors : [error];
  if (errors.every((each) => each instanceof Refusal)) return errors;
  throw error;
}

/** Runs `work` one step further down a path, and blames `node` for a refusal that has none. */
export function within<T>(step: string, work: () => T, node?: TS.Node): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) {
      error.path = step + error.path;
      error.node ??= node;
    }
    throw error;
  }
}

export function keyStep(key: string): string {
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

export function toCompilerDiagnostic(
  ts: Compiler,
  { name, node, message }: Diagnostic,
): TS.DiagnosticWithLocation {
  return {
    category: ts.DiagnosticCategory.Error,
    code: DIAGNOSTIC_CODES[name],
    file: node.getSourceFile(),
    start: node.getStart(),
    length: node.getWidth(),
    messageText: `${message} [typed-variadics/${name}]`,
  };
}
