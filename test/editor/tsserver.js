// Talks to a real tsserver over its standard streams, as an editor does.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";

export function startServer(directory) {
  const path = createRequire(join(directory, "package.json")).resolve("typescript/lib/tsserver.js");
  const logFile = join(directory, "tsserver.log");
  const options = ["--disableAutomaticTypingAcquisition", "--logVerbosity", "normal", "--logFile", logFile];
  const server = spawn(process.execPath, [path, ...options], { stdio: ["pipe", "pipe", "inherit"] });
  const waiting = new Map();
  let seq = 0;

  createInterface({ input: server.stdout }).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    if (message.type !== "response") return;
    const { resolve, reject } = waiting.get(message.request_seq);
    if (message.success) resolve(message.body);
    else reject(new Error(message.message));
  });
  server.on("exit", () => waiting.forEach(({ reject }) => reject(new Error("tsserver exited"))));

  const request = (command, args) =>
    new Promise((resolve, reject) => {
      waiting.set(++seq, { resolve, reject });
      server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    });

  /** Opens a file with unsaved text. Places in it are named by the text found there. */
  async function open(name, initial) {
    const file = join(directory, name);
    let text = initial;
    const placeAt = (index) => {
      const lines = text.slice(0, index).split("\n");
      return { line: lines.length, offset: lines.at(-1).length + 1 };
    };
    const find = (part) => {
      if (!text.includes(part)) throw new Error(`${name} has no ${part}`);
      return text.indexOf(part);
    };
    await request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    return {
      async errors() {
        const errors = await request("semanticDiagnosticsSync", { file, includeLinePosition: true });
        return errors.map(({ start, length, code, message }) => ({
          text: text.slice(start, start + length),
          code,
          message,
        }));
      },
      hover: (part) => request("quickinfo", { file, ...placeAt(find(part)) }),
      replace(part, newText) {
        const start = find(part);
        const change = { start: placeAt(start), end: placeAt(start + part.length), newText };
        text = text.slice(0, start) + newText + text.slice(start + part.length);
        return request("updateOpen", { changedFiles: [{ fileName: file, textChanges: [change] }] });
      },
    };
  }

  return { open, logFile, stop: () => server.kill() };
}
