// A checkout for the accuracy benchmark to run on.
import { execFile, execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createProject, ROOT } from "../support/project.js";

/** `run` takes the labels of its one repository, and the benchmark's options. */
export function createCheckout(files, env = {}) {
  const entries = Object.entries(files).map(([path, text]) => [`owner/name/${path}`, text]);
  const folder = createProject(Object.fromEntries(entries));
  const checkout = join(folder, "owner/name");
  const git = (...args) => execFileSync("git", ["-C", checkout, ...args], { encoding: "utf8" }).trim();
  git("init", "--quiet");
  git("add", ".");
  git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "Start");
  const run = (labels, ...options) => {
    const set = join(folder, "set.json");
    writeFileSync(set, JSON.stringify({ "owner/name": { commit: git("rev-parse", "HEAD"), ...labels } }));
    const args = [join(ROOT, "bench/accuracy/run.js"), folder, "--set", set, ...options];
    return new Promise((resolve) =>
      execFile(process.execPath, args, { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      ),
    );
  };
  return { folder, checkout, git, run };
}
