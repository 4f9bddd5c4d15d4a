import { median } from "../median.js";
import { BY_HAND, OURS, OURS_DIRECT, OURS_RAW, OURS_VIA_BUILDER } from "./contestants.js";
import { PEERS } from "./peers.js";

const times = (ratio) => `${ratio.toFixed(2)}x`;
const percent = (ratio) => `${ratio >= 1 ? "+" : ""}${Math.round((ratio - 1) * 100)}%`;
const whole = (value) => (value === undefined ? "" : Math.round(value).toLocaleString("en"));
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const find = ({ results }, contestant, operation) =>
  results.find((result) => result.contestant === contestant && result.operation === operation);

/** Our speed as a multiple of the fastest peer's. For packInto, a peer may use either of its ways to encode. */
function leadOf(workload, operation) {
  const ways = operation === "encodeInto" ? [operation, "encode"] : [operation];
  const peers = workload.results.filter(
    (result) => result.contestant in PEERS && ways.includes(result.operation),
  );
  const [peer] = peers.sort((a, b) => a.ns - b.ns);
  const ours = find(workload, OURS, operation);
  return { ours, peer, ratio: peer.ns / ours.ns };
}

/** The run with the median lead, so that both times of a ratio come from one process. */
export function medianLead(repeats, operation) {
  return median(
    repeats.map((workload) => leadOf(workload, operation)),
    ({ ratio }) => ratio,
  );
}

export function workloadTable(repeats) {
  const [first] = repeats;
  const contestants = [...new Set(first.results.map(({ contestant }) => contestant))];
  const rows = contestants.map((contestant) => [
    contestant,
    ...["encode", "encodeInto", "decode"].map((operation) =>
      whole(median(repeats.map((workload) => find(workload, contestant, operation)?.ns))),
    ),
    whole(find(first, contestant, "encode").size),
  ]);
  return table([first.name, "Encode, ns", "Into a buffer, ns", "Decode, ns", "Bytes"], rows);
}

export function leadTable(series) {
  const rows = series.map((repeats) => {
    const cells = ["encode", "decode"].flatMap((operation) => {
      const { ours, peer, ratio } = medianLead(repeats, operation);
      return [whole(ours.ns), `${whole(peer.ns)} ${peer.contestant}`, times(ratio)];
    });
    const sizeOf = (contestant) => find(repeats[0], contestant, "encode").size;
    const smallest = Math.min(...Object.keys(PEERS).map(sizeOf));
    return [repeats[0].name, ...cells, `${whole(sizeOf(OURS))} (${whole(smallest)})`];
  });
  const columns = (time) => [time, "Fastest peer", "Lead"];
  return table(
    ["Workload", ...columns("Encode, ns"), ...columns("Decode, ns"), "Bytes (smallest peer)"],
    rows,
  );
}

/** The measures of one run: name, target, value, and how the value is shown. */
function measuresOf({ workloads, allocated }) {
  const [small, sites] = [workloads[0], workloads.at(-1)];
  const leads = (operation) => workloads.map((workload) => leadOf(workload, operation).ratio);
  const cost = (workload, contestant, base, operation) =>
    find(workload, contestant, operation).ns / find(workload, base, operation).ns;
  const raw = workloads.filter((workload) => find(workload, BY_HAND, "encode"));
  return [
    ["Encode, small packet", "3x", leadOf(small, "encode").ratio, times],
    ["`packInto`, small packet", "6x", leadOf(small, "encodeInto").ratio, times],
    [
      "The same, against peers that return a new packet",
      "6x",
      leadOf(small, "encode").peer.ns / find(small, OURS, "encodeInto").ns,
      times,
    ],
    ["`packInto`, bytes allocated per call", "0", allocated, (bytes) => bytes.toFixed(1)],
    ["Encode, geometric mean", "2x", geometricMean(leads("encode")), times],
    ["Decode, geometric mean", "1.5x", geometricMean(leads("decode")), times],
    ["The closest workload, either way", "1x", Math.min(...leads("encode"), ...leads("decode")), times],
    [
      "Builder against direct `pack`, small packet",
      "+15%",
      cost(small, OURS_VIA_BUILDER, OURS, "encode"),
      percent,
    ],
    ["Builder against direct `pack`, 50 sites", "+15%", cost(sites, OURS, OURS_DIRECT, "encode"), percent],
    ...raw.flatMap((workload) =>
      ["encode", "decode"].map((operation) => [
        `Raw layout against \`DataView\`, ${operation}, ${workload.name}`,
        "+15%",
        cost(workload, OURS_RAW, BY_HAND, operation),
        percent,
      ]),
    ),
  ];
}

export function targetTable(runs) {
  const measures = runs.map(measuresOf);
  const rows = measures[0].map(([name, target, , show], row) => {
    const values = measures.map((run) => run[row][2]);
    const range = runs.length > 1 ? ` (${show(Math.min(...values))} to ${show(Math.max(...values))})` : "";
    return [name, target, `${show(median(values))}${range}`];
  });
  return table(["Measure", "Target", "Measured"], rows);
}
