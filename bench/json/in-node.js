// One process of the benchmark. Takes its options as JSON, and prints JSON.
import { runOnce } from "./one-run.js";

/** In milliseconds. Unlike the time of day, it stands still while other processes run. */
function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

console.log(JSON.stringify(runOnce(JSON.parse(process.argv[2]), cpuTime)));
