import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import { BUNDLED_APP, healthIs } from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { failing, sh } from "./support/shell.js";
import { startViteServer } from "./support/vite.js";

const configWith = (imports, plugin) => `import typedVariadics from "typed-variadics/vite";
  ${imports}
  export default { plugins: [${plugin}, typedVariadics()] };`;

/** Each app shows the same three packets: of a prop, of reactive state, and from the outer script. */
const FRAMEWORKS = {
  Vue: {
    "vite.config.ts": configWith(`import vue from "@vitejs/plugin-vue";`, "vue()"),
    "src/App.vue": `<template>
        <!-- <script>pack(1)</script> -->
        <p title="pack(1)">[{{ ofProp }} {{ ofState() }} {{ outer.join() }}] pack(1)</p>
      </template>
      <script setup lang="ts" generic="T extends Array<string>">
      import { ref } from "vue";
      import { getPacket } from "./network";
      const props = defineProps<{ hp: Hp }>();
      const level = ref<Level>(3);
      const ofProp = pack(props.hp).join();
      const ofState = () => getPacket(7, level.value).join();
      </script>
      <script lang="ts">
      import { is, pack } from "typed-variadics";
      import type { Ending } from "./ending";
      import type { Hp } from "./Types.vue";
      export const outer = pack(is<Ending>("<" + "/script>"));
      </script>
      <style scoped>p { color: red }</style>`,
    "src/Types.vue": `<script lang="ts">import type { Health } from "./health"; export type Hp = Health;</script>`,
    "src/main.ts": `import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import App from "./App.vue";
      export const html = await renderToString(createSSRApp(App, { hp: -2 }));`,
  },
  Svelte: {
    "vite.config.ts": configWith(
      `import { svelte } from "@sveltejs/vite-plugin-svelte";`,
      "svelte({ configFile: false })",
    ),
    "src/App.svelte": `<script lang="ts">
      import { writable } from "svelte/store";
      import { getPacket } from "./network";
      import { ofRune } from "./state.svelte";
      import type { Hp } from "./Types.svelte";
      const { hp }: { hp: Hp } = $props();
      const level = writable<Level>(3);
      const ofProp = $derived(pack(hp).join());
      const ofState = () => getPacket(7, $level).join();
      </script>
      <script module lang="ts">
      import { is, pack } from "typed-variadics";
      import type { Ending } from "./ending";
      const outer = pack(is<Ending>("<" + "/script>"));
      </script>
      <!-- <script>pack(1)</script> -->
      <p title="pack(1)">[{ofProp} {ofState()} {outer.join()}] pack(1) {"pack(1)"} {ofRune()}</p>
      <style>p { color: red }</style>`,
    "src/Types.svelte": `<script module lang="ts">import type { Health } from "./health"; export type Hp = Health;</script>`,
    "src/state.svelte.ts": `import { pack } from "typed-variadics";
      const level = $state<Level>(3);
      export const ofRune = () => pack(level).length;`,
    "src/main.ts": `import { render } from "svelte/server";
      import App from "./App.svelte";
      export const html = render(App, { props: { hp: -2 } }).body;`,
  },
};

const shown = (width) =>
  `[145,${width === "i16" ? "209,255,254" : "210,255,255,255,254"} 146,204,7,204,3 145,195]`;

describe.each(Object.entries(FRAMEWORKS))("%s", (framework, files) => {
  const component = `src/App.${framework.toLowerCase()}`;
  const createApp = (changes) =>
    createPackedProject(
      { ...BUNDLED_APP, ...files, "src/ending.ts": `export type Ending = "</script>";`, ...changes },
      HOSTS,
    );
  const BUILD = "vite build --ssr src/main.ts";

  test("a build rewrites the calls in both scripts, and follows a change", async () => {
    const app = createApp();
    const render = () =>
      sh(app, `${BUILD} && node -e 'import("./dist/main.js").then((m) => console.log(m.html))'`);
    expect(await render()).toContain(shown("i16"));
    writeFiles(app, healthIs("tv.i32"));
    expect(await render()).toContain(shown("i32"));
  });

  test("the dev server follows a change, and updates the page", async () => {
    const app = createApp();
    const server = await startViteServer(app);
    const render = async () => (await server.ssrLoadModule("/src/main.ts")).html;
    expect(await render()).toContain(shown("i16"));
    await server.transformRequest(`/${component}`);
    const sent = vi.spyOn(server.environments.client.hot, "send");
    await vi.waitFor(
      () => expect(server.watcher.getWatched()[join(app, "src")]).toContain("health.ts"),
      30_000,
    );
    writeFiles(app, healthIs("tv.i32"));
    await vi.waitFor(async () => expect(await render()).toContain(shown("i32")), 30_000);
    await vi.waitFor(
      () => expect(JSON.stringify(sent.mock.calls)).toContain(`"acceptedPath":"/${component}"`),
      30_000,
    );
    expect((await server.transformRequest(`/${component}`)).code).toContain("pack(i32)");
  });

  test("a call in the markup fails the build", async () => {
    const app = createApp({
      [component]: files[component].replace("outer.join()", "getPacket(7, 1).join()"),
    });
    expect(await failing(app, BUILD)).toMatch(
      new RegExp(`${component}\\(\\d+,\\d+\\): error TS90100: This call of getPacket is in the markup`),
    );
  });
});

test("a call in a page's own script fails the build", async () => {
  const page = `<script type="module">import { pack } from "typed-variadics"; console.log(pack("hi"));</script>`;
  const app = createPackedProject(
    { ...BUNDLED_APP, ...recipe("bundlers.md", "Vite").files, "index.html": page },
    HOSTS,
  );
  expect(await failing(app, "vite build")).toMatch(
    /index\.html\(.*This call of pack is in a kind of file whose calls/,
  );
});

test("esbuild, which cannot rewrite a component, fails on one that has calls", async () => {
  const files = { ...BUNDLED_APP, ...FRAMEWORKS.Vue, "src/ending.ts": "export type Ending = string;" };
  const app = createPackedProject({ ...files, ...recipe("bundlers.md", "esbuild").files }, HOSTS);
  expect(await failing(app, "node build.mjs")).toMatch(/App\.vue has calls to rewrite.* or build with Vite/);
});
