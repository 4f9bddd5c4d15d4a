// `npm run demo`: lint the untyped builder, build the annotated one, and exchange packets with a peer.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ESLint } from "eslint";
import typedVariadics from "typed-variadics/eslint";
import tseslint from "typescript-eslint";
import { startPeer } from "./peer.js";

const examples = join(import.meta.dirname, "..");
const show = (name) => console.log(`--- examples/${name}\n${readFileSync(join(examples, name), "utf8")}`);

console.log("1. Lint the untyped builder\n");
show("demo/untyped.ts");
const eslint = new ESLint({
  cwd: examples,
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig: [
    {
      files: ["**/*.ts"],
      languageOptions: {
        parser: tseslint.parser,
        parserOptions: { projectService: true, tsconfigRootDir: examples },
      },
    },
    typedVariadics.configs.recommended,
  ],
});
for (const name of ["demo/untyped.ts", "demo/typed.ts"]) {
  const [{ messages }] = await eslint.lintFiles(name);
  console.log(`examples/${name}: ${messages.length} findings`);
  for (const { line, column, message, ruleId } of messages)
    console.log(`  ${line}:${column} ${message} (${ruleId})`);
}

console.log("\n2. Build the annotated builder with tspc\n");
const tspc = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");
execFileSync(process.execPath, [tspc, "-p", examples], { stdio: "inherit" });
show("demo/typed.ts");
show("dist/demo/typed.js");

console.log("3. Exchange packets over TCP with a peer that uses only @msgpack/msgpack\n");
const { exchange } = await import("../dist/demo/client.js");
const peer = await startPeer((packet) => console.log(`peer decoded    ${JSON.stringify(packet)}`));
const replies = await exchange(peer.address().port, (packet) =>
  console.log(`client sent     ${Buffer.from(packet).toString("hex")}`),
);
for (const reply of replies) console.log(`client unpacked ${JSON.stringify(reply)}`);
peer.close();
