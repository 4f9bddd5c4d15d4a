import { median } from "../median.js";
import {
  OURS,
  OURS_DECLARED,
  OURS_DIRECT,
  OURS_GENERIC,
  OURS_SIGNATURE,
  OURS_SIGNATURE_GENERIC,
  PLAIN_COPY,
  TYPEBOX,
} from "./names.js";

const times = (ratio) => `${ratio.toFixed(2)}x`;
const percent = (ratio) => `${ratio >= 1 ? "+" : ""}${Math.round((ratio - 1) * 100)}%`;
const whole = (value) => (value === undefined ? "" : Math.round(value).toLocaleString("en"));
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const find = ({ results }, contestant, operation) =>
  results.find((result) => result.contestant === contestant && result.operation === operation);

/** Our speed as a multiple of the fastest peer's. Where we reuse a buffer, a peer may too. */
function leadOf(workload, operation) {
  const ways =
    operation === "encodeInto" || (operation === "encode" && workload.batch)
      ? ["encodeInto", "encode"]
      : [operation];
  const peers = workload.results.filter((result) => result.isPeer && ways.includes(result.operation));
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
    ...["encode", "encodeInto", "decode", "is"].map((operation) =>
      whole(median(repeats.map((workload) => find(workload, contestant, operation)?.ns))),
    ),
    whole(find(first, contestant, "encode")?.size),
  ]);
  return table([first.name, "Encode, ns", "Into a buffer, ns", "Decode, ns", "Check, ns", "Bytes"], rows);
}

export function leadTable(series) {
  const rows = series.map((repeats) => {
    const cells = ["encode", "decode"].flatMap((operation) => {
      const { ours, peer, ratio } = medianLead(repeats, operation);
      const worst = Math.min(...repeats.map((workload) => leadOf(workload, operation).ratio));
      return [
        whole(ours.ns),
        `${whole(peer.ns)} ${peer.contestant}`,
        `${times(ratio)} (${worst.toFixed(2)})`,
      ];
    });
    const sizeOf = (contestant) => find(repeats[0], contestant, "encode").size;
    const smallest = Math.min(...repeats[0].results.filter(({ isPeer }) => isPeer).map(({ size }) => size));
    return [repeats[0].name, ...cells, `${whole(sizeOf(OURS))} (${whole(smallest)})`];
  });
  const columns = (time) => [time, "Fastest peer", "Lead (worst)"];
  return table(
    ["Workload", ...columns("Encode, ns"), ...columns("Decode, ns"), "Bytes (smallest peer)"],
    rows,
  );
}

/** The contestant whose time is divided by another's, the operation, and how the ratio is named and shown. */
const COMPARISONS = [
  [OURS_DECLARED, OURS, "encode", "Declared builder against `pack`", percent],
  [OURS_GENERIC, OURS, "encode", "Generic builder against `pack`", percent],
  [OURS, OURS_DIRECT, "encode", "Generic builder against `pack`", percent],
  [OURS_SIGNATURE, OURS_DECLARED, "encode", "Declared builder, through a signature against by name", percent],
  [
    OURS_SIGNATURE_GENERIC,
    OURS_GENERIC,
    "encode",
    "Generic builder, through a declared signature against by name",
    percent,
  ],
  [OURS, PLAIN_COPY, "encode", "Encode against a plain copy", percent],
  [OURS, PLAIN_COPY, "decode", "Decode against a plain copy", percent],
  [TYPEBOX, OURS, "is", "Lead of `is` over TypeBox", times],
];

/** The measures of one run: name, value, and how the value is shown. */
function measuresOf(workloads) {
  const leads = (operation) => workloads.map((workload) => leadOf(workload, operation).ratio);
  const withInto = workloads.filter((workload) => find(workload, OURS, "encodeInto"));
  return [
    ["Lead in encoding, geometric mean", geometricMean(leads("encode")), times],
    ["Lead in decoding, geometric mean", geometricMean(leads("decode")), times],
    ["The worst workload, either way", Math.min(...leads("encode"), ...leads("decode")), times],
    ...withInto.map((each) => [
      `Lead of \`packInto\`: ${each.name}`,
      leadOf(each, "encodeInto").ratio,
      times,
    ]),
    ...COMPARISONS.flatMap(([contestant, base, operation, name, show]) =>
      workloads.flatMap((workload) => {
        const [one, other] = [find(workload, contestant, operation), find(workload, base, operation)];
        return one && other ? [[`${name}: ${workload.name}`, one.ns / other.ns, show]] : [];
      }),
    ),
  ];
}

export function summaryTable(runs) {
  const measures = runs.map(measuresOf);
  const rows = measures[0].map(([name, , show], row) => {
    const values = measures.map((run) => run[row][1]);
    const range = runs.length > 1 ? ` (${show(Math.min(...values))} to ${show(Math.max(...values))})` : "";
    return [name, `${show(median(values))}${range}`];
  });
  return table(["Measure", "Median (range)"], rows);
}
