import { medianLead } from "./report.js";

const [LEFT, TOP, ROW, WIDTH] = [180, 56, 34, 480];
const COLORS = { encode: "#2563eb", decode: "#d97706" };

const label = (x, y, text, attributes = "") =>
  `<text x="${x.toFixed(1)}" y="${y}" ${attributes}>${text}</text>`;

/** A bar for each workload and direction: our speed as a multiple of the fastest peer's. */
export function chartOf(series, title) {
  const bars = series.flatMap((repeats, row) =>
    Object.keys(COLORS).map((operation, index) => ({
      operation,
      ratio: medianLead(repeats, operation).ratio,
      y: TOP + row * ROW + index * 14,
    })),
  );
  const scale = WIDTH / Math.max(...bars.map(({ ratio }) => ratio));
  const bottom = TOP + series.length * ROW;
  const parts = [
    '<rect width="100%" height="100%" fill="white"/>',
    label(12, 22, title, 'font-size="14" font-weight="bold"'),
    ...Object.entries(COLORS).map(([operation, color], index) =>
      label(LEFT + index * 80, 44, `■ ${operation}`, `fill="${color}"`),
    ),
    ...series.map(([{ name }], row) => label(LEFT - 8, TOP + row * ROW + 17, name, 'text-anchor="end"')),
    ...bars.flatMap(({ operation, ratio, y }) => [
      `<rect x="${LEFT}" y="${y}" width="${(ratio * scale).toFixed(1)}" height="12" fill="${COLORS[operation]}"/>`,
      label(LEFT + ratio * scale + 4, y + 10, `${ratio.toFixed(1)}x`, 'font-size="11"'),
    ]),
    `<path d="M${(LEFT + scale).toFixed(1)} ${TOP - 4}V${bottom}" stroke="black" stroke-dasharray="3"/>`,
    label(LEFT + scale, bottom + 14, "fastest peer", 'text-anchor="middle"'),
  ];
  const size = `width="${LEFT + WIDTH + 50}" height="${bottom + 24}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n${parts.join("\n")}\n</svg>\n`;
}
