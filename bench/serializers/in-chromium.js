// One run of a benchmark in a new headless Chromium, served from the loopback interface.
import { once } from "node:events";
import { createServer } from "node:http";
import { build } from "esbuild";
import { chromium } from "playwright-core";

/** An isolated page gets a finer clock. */
const HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** `entry` is the text of a module that defines the global function `run`. */
export async function runInChromium(executablePath, entry, options) {
  const stdin = { contents: entry, resolveDir: import.meta.dirname };
  // The project's tsconfig.json would send the package's name to its source.
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false, tsconfigRaw: {} });
  const server = createServer(({ url }, response) => {
    const [type, body] =
      url === "/bench.js"
        ? ["text/javascript", outputFiles[0].text]
        : ["text/html", '<script type="module" src="/bench.js"></script>'];
    response.writeHead(200, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage();
    page.on("pageerror", console.error);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const workloads = await page.evaluate((chosen) => globalThis.run(chosen), options);
    return { host: `Chromium ${browser.version()}`, workloads };
  } finally {
    await browser.close();
    server.close();
  }
}
