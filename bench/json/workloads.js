// The messages, and the ways in which a peer may spell them.
import { below, flat, pick, random, sentence, times, WORDS } from "../serializers/workloads.js";

const ENGLISH = WORDS.find(([language]) => language === "English")[1].filter((word) => word < "~");
const NAMES = "Ada Grace Linus Margaret Dennis Barbara Ken Frances Edsger Radia".split(" ");

const word = () => pick(ENGLISH);
const digits = (count, radix) => times(count, () => below(radix).toString(radix)).join("");
const uuid = () => [8, 4, 4, 4, 12].map((count) => digits(count, 16)).join("-");
const userName = () => pick(NAMES) + below(1000);
const rounded = (limit) => below(limit * 100) / 100;
const timestamp = () => 1_760_000_000_000 + below(2 ** 32);
const sometimes = (share, fields) => (random() < share ? fields : {});

const EVENTS = Object.entries({
  join: () => ({ name: userName(), team: pick(["red", "blue"]) }),
  leave: () => ({ reason: pick([null, "timeout", "connection closed"]) }),
  hit: () => ({ target: below(1e5), damage: below(500), critical: random() < 0.2 }),
  heal: () => ({ amount: below(200) }),
  loot: () => ({ items: times(1 + below(5), () => below(5000)) }),
  jump: () => ({ to: times(3, () => rounded(500) * pick([1, -1])) }),
});

function event() {
  const [kind, fields] = pick(EVENTS);
  return { kind, player: below(1e5), ...fields() };
}

const chat = () => ({
  room: word(),
  from: { id: uuid(), name: userName() },
  text: sentence(pick(WORDS)[1]),
  sentAt: timestamp(),
  ...sometimes(0.3, { replyTo: uuid() }),
});

const order = () => ({
  id: uuid(),
  status: pick(["open", "paid", "shipped", "cancelled"]),
  createdAt: new Date(timestamp()),
  customer: {
    name: `${pick(NAMES)} ${pick(NAMES)}son`,
    email: `${userName()}@example.com`,
    ...sometimes(0.5, { phone: `+44 ${digits(10, 10)}` }),
  },
  lines: times(1 + below(6), () => ({
    sku: digits(8, 36),
    title: times(2 + below(4), word).join(" "),
    quantity: 1 + below(9),
    price: rounded(200),
  })),
  note: random() < 0.3 ? sentence(ENGLISH) : null,
});

const metrics = () => ({
  host: `web-${below(100)}`,
  time: timestamp(),
  labels: { region: pick(["eu-west", "us-east"]), service: word(), ...sometimes(0.5, { [word()]: word() }) },
  samples: times(8 + below(24), () => rounded(100)),
});

const entity = () => ({
  id: below(1e5),
  name: userName(),
  x: rounded(1000),
  y: rounded(1000),
  health: below(101),
  visible: random() < 0.8,
});

/** With all 17 digits, as a simulation gives them. */
const coordinate = () => (random() + random() / 2 ** 32) * 1000 - 500;

/** `type` names one in `ours.ts`. A large workload is left out of the means. */
export const WORKLOADS = [
  {
    name: "position",
    type: "Move",
    make: () => ({ type: "move", id: below(1e5), x: coordinate(), y: coordinate(), running: random() < 0.5 }),
  },
  {
    name: "call as a tuple",
    type: "Call",
    make: () => [
      pick(["get", "set", "subscribe"]),
      below(1e6),
      `${word()}.${word()}`,
      times(below(4), () => below(1000)),
    ],
  },
  { name: "union of 6 events", type: "GameEvent", make: event },
  { name: "chat line", type: "Chat", make: chat },
  { name: "metrics", type: "Metrics", make: metrics },
  { name: "order", type: "Order", make: order },
  {
    name: "20 entities",
    type: "Snapshot",
    count: 256,
    make: () => ({ tick: below(1e6), entities: times(20, entity) }),
  },
  { name: "1,000 orders", type: "Orders", count: 4, isLarge: true, make: () => times(1000, order) },
];

const isPlainObject = (value) => value?.constructor === Object;

const reversedKeys = (_key, value) =>
  isPlainObject(value) ? Object.fromEntries(Object.entries(value).reverse()) : value;

/** Each gives a value's text. All but the first are unexpected, and apply only to workloads whose text they change. */
export const SPELLINGS = {
  compact: (value) => JSON.stringify(value),
  "white space": (value) => JSON.stringify(value, undefined, 1),
  "keys in reverse": (value) => JSON.stringify(value, reversedKeys),
  "an extra key at the end": (value) => JSON.stringify(value).replace(/\}(\]?)$/, ',"trace":7}$1'),
  // Each "e" is escaped, so that keys and literals have escapes too.
  escapes: (value) => JSON.stringify(value).replace(/"[^"]*"/g, (text) => text.replaceAll("e", "\\u0065")),
};

export const textsOf = (values, spelling) => values.map((value) => flat(SPELLINGS[spelling](value)));
