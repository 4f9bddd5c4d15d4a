import type { Shape } from "../shape.js";
import { keyOf } from "../shape-queries.js";
import { summarize } from "../summarize.js";
import type { Code } from "./code.js";
import { piecesOf, referenceTo, type GeneratedFunction } from "./references.js";

export interface Hoisted<Body extends Code> {
  /** Functions with the same verb and key are generated once. */
  readonly verb: string;
  readonly key: string;
  readonly hint?: string;
  readonly comment: () => string;
  readonly parameters: string;
  readonly code: Body;
}

/**
 * The functions generated for a program, each only once, however many files `link` puts it in. They are all
 * declarations, which exist before any code runs, so an import cycle cannot reach one too early.
 */
export class GeneratedModule {
  private readonly references = new Map<string, string>();
  readonly functions: GeneratedFunction[] = [];

  /** `rt` names the runtime, and starts every other generated name. It occurs nowhere in the user's file. */
  constructor(readonly rt: string) {}

  /** Returns what stands for the function's name. */
  hoist<Body extends Code>(hoisted: Hoisted<Body>, emit: (code: Body, name: string) => void): string {
    const { verb, key, hint, parameters, code } = hoisted;
    const identity = `${verb} ${key}`;
    const known = this.references.get(identity);
    if (known) return known;
    const name = referenceTo(this.functions.length);
    const subject = hint?.replace(/\W/g, "") ?? "";
    const stem = `${this.rt}_${verb}${subject.charAt(0).toUpperCase()}${subject.slice(1)}`;
    const generated: GeneratedFunction = { stem, pieces: [], variables: [] };
    this.functions.push(generated);
    this.references.set(identity, name);
    emit(code, name);
    const comment = hoisted.comment().replace(/[^ -~]/g, "?");
    generated.pieces = piecesOf(
      `// ${comment}\nfunction${code.isGenerator ? "*" : ""} ${name}(${parameters}) {\n${code.toString()}\n}`,
    );
    return name;
  }

  /** A function that does `verb` for one shape, in the format or mode `variant`. */
  hoistFor<Body extends Code>(
    verb: string,
    variant: string,
    shape: Shape,
    parameters: string,
    code: Body,
    emit: (code: Body, name: string) => void,
  ): string {
    const hint = shape.kind === "object" ? shape.name : verb === "read" || verb === "write" ? shape.kind : "";
    const comment = (): string => `${verb} ${summarize(shape)}`;
    return this.hoist({ verb, key: `${variant} ${keyOf(shape)}`, hint, comment, parameters, code }, emit);
  }

  /** A variable of the function `name`, which starts out undefined, however early it is read. */
  variable(name: string, suffix: string): string {
    this.functions[Number(piecesOf(name)[1])]!.variables.push(suffix);
    return name + suffix;
  }
}

/** Runs `body` so that errors from a container's members get the container's own key in front. */
export function underKey({ rt }: GeneratedModule, code: Code, body: () => void): void {
  code.block("try", body, `} catch (error) { throw ${rt}.under(error, key); }`);
}
