import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import { BUNDLED_APP, healthIs, printed } from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { sh, start } from "./support/shell.js";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

beforeEach(({ skip }) => {
  skip(!executablePath && !process.env.CI, "no Chromium: put it on PATH, or set CHROMIUM to its path");
  expect(executablePath, "CI needs Chromium").toBeDefined();
});

async function open(app, command) {
  const server = start(app, `${command} --host 127.0.0.1 --port 0`);
  const url = await server.until(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(server.output())[0]);
  // Playwright's own flags already turn off background networking.
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const logs = [];
  page.on("console", (message) => logs.push(message.text()));
  page.on("pageerror", (error) => logs.push(String(error)));
  await page.goto(url);
  return { logs, logged: (text) => server.until(() => expect(logs).toContain(text)) };
}

function createPage(head, files) {
  const html = `<!doctype html><html><head>${head}</head><script type="module" src="/src/page.ts"></script></html>`;
  return createPackedProject(
    { ...BUNDLED_APP, ...recipe("bundlers.md", "Vite").files, "index.html": html, ...files },
    HOSTS,
  );
}

test("a built page and its worker pack and unpack under a policy without unsafe-eval", async () => {
  const app = createPage(`<meta http-equiv="Content-Security-Policy" content="default-src 'self'">`, {
    "src/page.ts": `import { pack, unpack, type i16, type u8 } from "typed-variadics";
      import { getPacket } from "./network";
      try { new Function(""); } catch (error) { console.log((error as Error).name); }

      const hp: i16 = -2;
      const text = "é😀".repeat(100);
      const [opcode, health, item] = unpack<[u8, i16, { text: string }]>(getPacket(7, hp, { text }));
      console.log(["page", opcode, health, item.text === text].join(" "));

      const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => console.log("worker " + unpack<[i16, string]>(data).join(" "));
      worker.postMessage(pack(hp).slice());`,
    "src/worker.ts": `import { pack, unpack, type i16 } from "typed-variadics";
      onmessage = ({ data }) => postMessage(pack(unpack<[i16]>(data)[0], "back").slice());`,
  });
  await sh(app, "vite build");
  const { logged } = await open(app, "vite preview");
  await logged("EvalError");
  await logged("page 7 -2 true");
  await logged("worker -2 back");
});

test("a page writes long text into resizable memory, and reads packets from a ReadableStream", async () => {
  const app = createPage("", {
    "src/page.ts": `import { codec } from "typed-variadics";
      const text = codec<string>(), sent = "é".repeat(64);
      const target = new Uint8Array(Reflect.construct(ArrayBuffer, [512, { maxByteLength: 1024 }]) as ArrayBuffer);
      const end = text.encodeInto(target, text.encodeInto(target, 0, sent), "b");
      console.log("resizable " + (text.decodeFrom(target, 0)[0] === sent));
      void (async () => {
        for await (const each of text.decodeStream(new Blob([target.slice(0, end)]).stream())) console.log("streamed " + each.length);
      })();`,
  });
  const { logged } = await open(app, "vite");
  await logged("resizable true");
  await logged("streamed 1");
});

test("the dev server hot-updates a page when a type-only import changes", async () => {
  const app = createPage("", {
    "src/page.ts": `import "./view"; console.log("loaded");`,
    "src/view.ts": `import { status } from "./status";
      console.log(status({ hp: -2, level: 3 }));
      if (import.meta.hot) import.meta.hot.accept();`,
  });
  const { logs, logged } = await open(app, "vite");
  await logged(printed());
  writeFiles(app, healthIs("tv.i32"));
  await logged(printed("i32"));
  expect(logs.filter((text) => text === "loaded")).toHaveLength(1);
});
