// The package carries its own copy of typescript-eslint's parser. An installed one loads the project's "typescript",
// and refuses version 7. This one gets the compiler that we choose: see ../compiler-bound.ts.
export { parseForESLint, withoutProjectParserOptions } from "@typescript-eslint/parser";
