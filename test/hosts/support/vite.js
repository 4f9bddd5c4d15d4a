import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

/** The app's own Vite, in this process and on no port. It is stopped when the test ends. */
export async function startViteServer(app, root = app) {
  const { createServer } = await import(pathToFileURL(createRequire(join(app, "any.js")).resolve("vite")));
  const server = await createServer({
    configFile: join(app, "vite.config.ts"),
    root,
    logLevel: "silent",
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  return server;
}
