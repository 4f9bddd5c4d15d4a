import { compile } from "./compile.js";

/** Compiles the first item of each case as the body of an arrow function, all in one program. Each is one line. */
export function compileCases(prelude, cases, compilerOptions) {
  const codes = cases.map(([code]) => code);
  const firstLine = prelude.split("\n").length + 2;
  const source = [prelude, "export const cases = [", ...codes.map((code) => `() => ${code},`), "];"].join(
    "\n",
  );
  const { diagnostics, load } = compile(source, compilerOptions);
  const errorsOf = (code) =>
    diagnostics.filter(({ line }) => line < firstLine || line === firstLine + codes.indexOf(code));
  return {
    errorsOf,
    run(code, ...args) {
      const [error] = errorsOf(code);
      if (error) throw new Error(`${error.text}: ${error.message}`);
      return load().cases[codes.indexOf(code)](...args);
    },
  };
}
