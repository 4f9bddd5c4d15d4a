import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of src imports only those before it. */
const FOLDERS = ["runtime", "model", "analysis", "flow", "transformer", "rules", "project", "hosts"];

const folderOrder = FOLDERS.slice(0, -1).map((folder, index) => {
  const later = FOLDERS.slice(index + 1);
  const patterns = [
    { regex: `^(\\.\\./)+(${later.join("|")})/`, message: `src/${folder} comes before that folder.` },
    ...(index < 2
      ? [{ regex: "^(typescript|ts-api-utils)$", message: `src/${folder} knows no compiler.` }]
      : []),
    { regex: "eslint", message: `src/${folder} knows nothing of ESLint.` },
  ];
  return { files: [`src/${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default defineConfig(
  globalIgnores(["**/dist/", ".scratch/", "test/compatibility/released/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  folderOrder,
  {
    // The host hands us its compiler; an imported copy may number its enums differently.
    files: ["src/{analysis,transformer,hosts/editor}/**/*.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { paths: ["typescript", "ts-api-utils"].map((name) => ({ name, allowTypeImports: true })) },
      ],
    },
  },
);
