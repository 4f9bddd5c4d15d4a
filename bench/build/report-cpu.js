// Preloaded into the compiler. CPU time, unlike the clock, does not count waiting for a busy machine.
import { writeSync } from "node:fs";

process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  writeSync(3, String((user + system) / 1000));
});
