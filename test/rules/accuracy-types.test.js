// The accuracy benchmark installs types, here from a registry that the test serves.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { installTypes } from "../../bench/accuracy/dependencies.js";
import { programMakerFor } from "../../bench/accuracy/program.js";
import { registrySpecOf } from "../../bench/accuracy/registry.js";
import { repositoryAt } from "../../bench/accuracy/sets.js";
import { createProject } from "../support/project.js";
import { createCheckout } from "./accuracy-checkout.js";

const ran = join(createProject({}), "ran");
const script = `node -e "fs.writeFileSync('${ran}', '')"`;
const PACKAGES = {
  link: {
    types: `export { inner as linked } from "inner";`,
    dependencies: { inner: "^1", "only-at-run-time": "^1" },
    scripts: { install: script, prepare: script, prepack: script },
  },
  inner: { types: `export declare const inner: "inner";` },
  plain: {},
  "@types/plain": { types: `export declare const plain: "plain";` },
  "@citizenfx/client": { types: `declare const platform: "platform";` },
  named: { types: `declare const named: "named";` },
};

const requests = [];
let isDown = false;
const server = createServer(({ url }, response) => {
  const [, name, isTarball] = /^\/(.*?)(\/-\/1\.0\.0\.tgz)?$/.exec(decodeURIComponent(url));
  requests.push(name);
  if (isDown || !PACKAGES[name]) return response.writeHead(isDown ? 500 : 404).end("{}");
  const { types, ...fields } = PACKAGES[name];
  const manifest = (version) => ({
    name,
    version,
    ...fields,
    dist: { tarball: `${registry}${name}/-/${version}.tgz` },
  });
  if (isTarball) {
    const files = {
      "package/package.json": manifest("1.0.0"),
      ...(types && { "package/index.d.ts": types }),
    };
    return response.end(execFileSync("tar", ["-cz", "-C", createProject(files), "package"]));
  }
  // The later version is too new, and cannot be downloaded.
  const time = { "1.0.0": "2020-01-01T00:00:00Z", "1.1.0": "2999-01-01T00:00:00Z" };
  const versions = { "1.0.0": manifest("1.0.0"), "1.1.0": manifest("1.1.0") };
  response.end(JSON.stringify({ name, "dist-tags": { latest: "1.1.0" }, time, versions }));
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => server.close());
const registry = `http://127.0.0.1:${server.address().port}/`;

const checkoutOf = (files) =>
  createCheckout(files, {
    npm_config_registry: registry,
    npm_config_noproxy: "127.0.0.1",
    npm_config_cache: createProject({}),
    npm_config_fetch_retries: "0",
    npm_config_update_notifier: "false",
  });

test("installs once the types that the sources need, and nothing else", async () => {
  const { folder, checkout, git, run } = checkoutOf({
    ".npmrc": `@citizenfx:registry=${registry}other/`,
    "pnpm-workspace.yaml": "catalog:\n  link: ^1.0.0\n",
    "tsconfig.json": { compilerOptions: { types: ["named", "jest"] } },
    "package.json": {
      scripts: { prepare: script },
      dependencies: {
        link: "catalog:",
        alias: "npm:inner@1",
        plain: "1",
        gone: "1",
        remote: `${registry}remote.tgz`,
      },
      devDependencies: { "@types/plain": "1", "@citizenfx/client": "*", named: "1", jest: "1", tested: "1" },
    },
    "test/main.ts": `import "tested";`,
    "main.ts": `import { linked } from "link";
      import { inner } from "alias";
      import { plain } from "plain";
      import type {} from "gone";
      import type {} from "remote";
      export const all = [linked, inner, plain, platform, named] as const;`,
  });
  await run({}, "--prepare", "--skip-types");
  expect(requests).toEqual([]);

  const { stdout, stderr } = await run({}, "--prepare");
  expect(stdout, stderr).toContain(
    `not installed for owner/name: gone@1 (E404), remote@${registry}remote.tgz (not a registry version)`,
  );
  expect(new Set(requests.splice(0))).toEqual(new Set([...Object.keys(PACKAGES), "gone"]));
  expect(existsSync(ran)).toBe(false);
  expect(git("status", "--porcelain", "--ignored")).toBe("");

  expect((await run({}, "--prepare")).stdout).toBe(stdout);
  expect(requests).toEqual([]);

  const repository = repositoryAt(folder, "owner/name", { commit: git("rev-parse", "HEAD") });
  const program = programMakerFor({
    ...repository,
    types: installTypes(repository, join(folder, ".types")),
  })();
  const [all] = program.getSourceFile(join(checkout, "main.ts")).statements.at(-1)
    .declarationList.declarations;
  const checker = program.getTypeChecker();
  expect(checker.typeToString(checker.getTypeAtLocation(all))).toBe(
    `readonly ["inner", "inner", "plain", "platform", "named"]`,
  );
});

test("stops when the registry fails, and remembers nothing of that run", async () => {
  const { run } = checkoutOf({
    "package.json": { dependencies: { inner: "1" } },
    "main.ts": `import "inner";`,
  });
  isDown = true;
  expect(await run({}, "--prepare")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("npm could not fetch inner@1"),
  });
  isDown = false;
  expect(await run({}, "--prepare")).toMatchObject({
    status: 0,
    stderr: "Installing types for owner/name\n",
  });
});

test.each([
  "owner/name",
  "github:owner/name",
  "git+ssh://git@host/name",
  "file:../name",
  "..",
  "name.tgz",
  "npm:name@.",
  "workspace:*",
])("takes %s for no registry version", (range) => expect(registrySpecOf("name", range)).toBeUndefined());
