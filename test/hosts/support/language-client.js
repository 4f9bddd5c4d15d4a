import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { userEnvironment } from "../../support/packed.js";

/** Starts a language server with Node, and greets it as an editor does. It is stopped when the test ends. */
export async function startLanguageServer(directory, ...args) {
  const options = { cwd: directory, env: userEnvironment(), stdio: ["pipe", "pipe", "inherit"] };
  const server = spawn(process.execPath, args, options);
  const closed = once(server, "close");
  onTestFinished(async () => void (server.kill("SIGKILL"), await closed));

  function send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  let pending = Buffer.alloc(0);
  server.stdout.on("data", (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    for (;;) {
      const [header, length] = /^Content-Length: (\d+).*?\r\n\r\n/s.exec(pending.toString("latin1")) ?? [];
      if (!header || pending.length < header.length + Number(length)) return;
      const { id, method, params } = JSON.parse(
        pending.subarray(header.length, header.length + Number(length)),
      );
      pending = pending.subarray(header.length + Number(length));
      if (method && id !== undefined) send({ id, result: null });
      else server.emit(method ?? "response", params);
    }
  });

  const uri = pathToFileURL(directory).href;
  const workspaceFolders = [{ uri, name: "project" }];
  send({
    id: 1,
    method: "initialize",
    params: { processId: null, rootUri: uri, workspaceFolders, capabilities: {} },
  });
  await once(server, "response");
  send({ method: "initialized", params: {} });

  const versions = new Map();
  /** Puts the text in a file's buffer without saving it, and returns the diagnostics that follow. */
  return async function type(name, text) {
    const version = versions.set(name, (versions.get(name) ?? 0) + 1).get(name);
    const textDocument = { uri: `${uri}/${name}`, version };
    if (version === 1) {
      const params = { textDocument: { ...textDocument, languageId: "typescript", text } };
      send({ method: "textDocument/didOpen", params });
    } else send({ method: "textDocument/didChange", params: { textDocument, contentChanges: [{ text }] } });
    const [{ diagnostics }] = await once(server, "textDocument/publishDiagnostics");
    return diagnostics;
  };
}
