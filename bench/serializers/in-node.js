// One process of the benchmark. Takes its options as JSON, and prints JSON.
import { byHand } from "./by-hand.js";
import { NODE_PEERS } from "./node-peers.js";
import { runOnce } from "./one-run.js";
import { loadOurs } from "./ours.js";
import { PEERS } from "./peers.js";

const rivals = { peers: { ...PEERS, ...NODE_PEERS }, byHand };
console.log(JSON.stringify(runOnce(await loadOurs(), rivals, JSON.parse(process.argv[2]))));
