import type { Shape } from "../../model/shape.js";
import { keyOf } from "../../model/shape-queries.js";
import { summarize } from "../../model/summarize.js";
import type { Code } from "./code.js";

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
 * The functions generated for one file. They are all declarations, which exist before any code runs,
 * so an import cycle cannot reach one too early.
 */
export class GeneratedModule {
  private readonly names = new Map<string, string>();
  private readonly declarations: string[] = [];
  private readonly variables: string[] = [];

  /** `rt` names the runtime, and starts every other generated name. It occurs nowhere in the user's file. */
  constructor(readonly rt: string) {}

  hoist<Body extends Code>(hoisted: Hoisted<Body>, emit: (code: Body, name: string) => void): string {
    const { verb, key, hint = "", parameters, code } = hoisted;
    const known = this.names.get(`${verb} ${key}`);
    if (known) return known;
    const place = this.names.size;
    const name = `${this.rt}_${verb}${hint.replace(/\W/g, "").replace(/^./, (first) => first.toUpperCase())}_${place + 1}`;
    this.names.set(`${verb} ${key}`, name);
    emit(code, name);
    const comment = hoisted.comment().replace(/[^ -~]/g, "?");
    this.declarations[place] =
      `// ${comment}\nfunction${code.isGenerator ? "*" : ""} ${name}(${parameters}) {\n${code.toString()}\n}`;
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

  /** A variable that starts out undefined, however early it is read. */
  variable(name: string): string {
    this.variables.push(name);
    return name;
  }

  toString(): string {
    return [
      ...this.declarations,
      ...(this.variables.length > 0 ? [`var ${this.variables.join(", ")}`] : []),
    ].join("\n");
  }
}

/** Runs `body` so that errors from a container's members get the container's own key in front. */
export function underKey({ rt }: GeneratedModule, code: Code, body: () => void): void {
  code.block("try", body, `} catch (error) { throw ${rt}.under(error, key); }`);
}
