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
export function leadOf(workload, operation) {
  const ways = operation === "encodeInto" ? [operation, "encode"] : [operation];
  const peers = workload.results.filter(
    (result) => result.contestant in PEERS && ways.includes(result.operation),
  );
  const [peer] = peers.sort((a, b) => a.ns - b.ns);
  const ours = find(workload, OURS, operation);
  return { ours, peer, ratio: peer.ns / ours.ns };
}

export function workloadTable(workload) {
  const contestants = [...new Set(workload.results.map(({ contestant }) => contestant))];
  const rows = contestants.map((contestant) => [
    contestant,
    ...["encode", "encodeInto", "decode"].map((operation) =>
      whole(find(workload, contestant, operation)?.ns),
    ),
    whole(find(workload, contestant, "encode").size),
  ]);
  return table([workload.name, "Encode, ns", "Into a buffer, ns", "Decode, ns", "Bytes"], rows);
}

export function leadTable(workloads) {
  const rows = workloads.map((workload) => {
    const cells = ["encode", "decode"].flatMap((operation) => {
      const { ours, peer, ratio } = leadOf(workload, operation);
      return [whole(ours.ns), `${whole(peer.ns)} ${peer.contestant}`, times(ratio)];
    });
    const sizes = Object.keys(PEERS).map((peer) => find(workload, peer, "encode").size);
    return [
      workload.name,
      ...cells,
      `${whole(find(workload, OURS, "encode").size)} (${whole(Math.min(...sizes))})`,
    ];
  });
  return table(
    [
      "Workload",
      "Encode, ns",
      "Fastest peer",
      "Lead",
      "Decode, ns",
      "Fastest peer",
      "Lead",
      "Bytes (smallest peer)",
    ],
    rows,
  );
}

export function targetTable(workloads, allocated) {
  const [small, sites] = [workloads[0], workloads.at(-1)];
  const leads = (operation) => workloads.map((workload) => leadOf(workload, operation).ratio);
  const cost = (workload, contestant, base, operation) =>
    percent(find(workload, contestant, operation).ns / find(workload, base, operation).ns);
  const raw = workloads.filter((workload) => find(workload, BY_HAND, "encode"));
  return table(
    ["Measure", "Target", "Measured"],
    [
      ["Encode, small packet", "3x", times(leadOf(small, "encode").ratio)],
      [
        "`packInto`, small packet",
        "6x, no allocation",
        `${times(leadOf(small, "encodeInto").ratio)}, ${allocated.toFixed(1)} bytes a call`,
      ],
      [
        "The same, against peers that return a new packet",
        "6x",
        times(leadOf(small, "encode").peer.ns / find(small, OURS, "encodeInto").ns),
      ],
      ["Encode, geometric mean", "2x", times(geometricMean(leads("encode")))],
      ["Decode, geometric mean", "1.5x", times(geometricMean(leads("decode")))],
      ["The closest workload, either way", "1x", times(Math.min(...leads("encode"), ...leads("decode")))],
      ["Builder against direct `pack`, small packet", "+15%", cost(small, OURS_VIA_BUILDER, OURS, "encode")],
      ["Builder against direct `pack`, 50 sites", "+15%", cost(sites, OURS, OURS_DIRECT, "encode")],
      ...raw.map((workload) => [
        `Raw layout against \`DataView\`, ${workload.name}`,
        "+15%",
        ["encode", "decode"]
          .map((operation) => `${operation} ${cost(workload, OURS_RAW, BY_HAND, operation)}`)
          .join(", "),
      ]),
    ],
  );
}
