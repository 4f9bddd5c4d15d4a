import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished, vi } from "vitest";
import { userEnvironment } from "../../support/packed.js";

function launch(directory, command) {
  // The commands of the project, and of the shared install around it.
  const bins = [directory, dirname(directory)].map((folder) => join(folder, "node_modules/.bin"));
  const inherited = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
  const PATH = [...bins, dirname(process.execPath), ...inherited].join(delimiter);
  const env = { ...userEnvironment(), PATH, npm_config_prefer_offline: "true", npm_config_audit: "false" };
  const child = spawn(command, { cwd: directory, env, shell: true, detached: true });
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (text += chunk));
  return { child, closed: once(child, "close"), output: () => stripVTControlCharacters(text) };
}

/** Runs a command line to its end. */
export async function attempt(directory, command) {
  const { closed, output } = launch(directory, command);
  const [status] = await closed;
  return { status, output: output() };
}

/** What a command printed. Throws if it fails. */
export async function sh(directory, command) {
  const { status, output } = await attempt(directory, command);
  if (status !== 0) throw new Error(`${command} exited with ${status}:\n${output}`);
  return output.trim();
}

/** What a command printed. Throws if it succeeds. */
export async function failing(directory, command) {
  const { status, output } = await attempt(directory, command);
  if (status === 0) throw new Error(`${command} was to fail, and did not:\n${output}`);
  return output;
}

/** Starts a watcher or a server, which is stopped when the test ends. */
export function start(directory, command) {
  const { child, closed, output } = launch(directory, command);
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await closed;
  });
  /** Retries `check` until it passes. */
  const until = (check) =>
    vi.waitFor(check, { timeout: 60_000, interval: 200 }).catch((error) => {
      error.message += `\n${command} printed:\n${output()}`;
      throw error;
    });
  return { output, until };
}
