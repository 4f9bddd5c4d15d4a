// Every form that a user's builder can take, and the bytes that each call must give.

export const BUILDERS = `
  type List = readonly unknown[];
  const hp: i16 = -2;
  const hps: i16[] = [1, 2];
  const pair: [u8, string] = [5, "a"];

  function declared<T extends List>(op: u8, ...values: Variadic<T>) { return pack(op, ...values); }
  const arrow = <T extends List>(op: u8, ...values: Variadic<T>) => pack(op, ...values);
  const expression = function <T extends List>(this: void, op: u8, ...values: Variadic<T>) { return pack(op, ...values); };
  async function later<T extends List>(op: u8, ...values: Variadic<T>) { await 0; return pack(op, ...values); }
  const laterArrow = async <T extends List>(op: u8, ...values: Variadic<T>) => pack(await op, ...values);
  function* generate<T extends List>(op: u8, ...values: Variadic<T>) { yield pack(op, ...values); }
  function optional<T extends List>(op: u8 = 7, flag?: boolean, ...values: Variadic<T>) { return pack(op, flag, ...values); }
  function overloaded(op: 1, ...values: Variadic<[id: u32]>): Packet;
  function overloaded(op: 2, ...values: Variadic<[x: f32, name: string]>): Packet;
  function overloaded(op: u8, ...values: Variadic<List>) { return pack(op, ...values); }
  function move(...values: Variadic<[id: u32, x?: i8]>) { return pack(...values); }
  function shorts(...values: Variadic<i16[]>) { return pack(...values); }
  function explicit<T extends List>(...values: Variadic<NoInfer<T>>) { return pack(...values); }
  function aliased(...values: Variadic<[u8, i16]>) { const same = values; return pack(...same); }
  const mixin = <C extends new (...args: any[]) => object>(Base: C) => class extends Base { constructor(...args: any[]) { super(...args); } };
  function headed<T extends List>(...values: Variadic<[id: u16, ...T]>) { return pack(...values); }
  function either(...values: Variadic<[1, i16] | [2, string]>) { return pack(...values); }
  function middle<T extends List>(...values: Variadic<T>) { return declared(7, "<", ...values, u8(1)); }
  function outer<T extends List>(...values: Variadic<T>) { return middle(true, ...values); }
  function twice<T extends List>(...values: Variadic<T>) { return pack(...values, "|", ...values); }
  function mixed<T extends List>(...values: Variadic<T>) { return pack(...pair, ...values, ...hps); }
  function intoHeaded<T extends List>(...values: Variadic<T>) { return headed(3, ...values); }
  function widened(...values: Variadic<u8[]>) { return shorts(...values); }
  function recast(...values: Variadic<[u8, i8]>) { return move(...(values as [u8, i8])); }
  function curried<A extends List>(...first: Variadic<A>) {
    return <B extends List>(...second: Variadic<B>) => pack(...first, ...second);
  }
  function shadowed<A extends List>(...values: Variadic<A>) {
    const inner = <B extends List>(...values: Variadic<B>) => pack(...values);
    return inner("x", ...values);
  }
  function into<T extends List>(target: Uint8Array, ...values: Variadic<T>) { return target.subarray(1, packInto(target, 1, ...values)); }

  interface Sender { send<T extends List>(op: u8, ...values: Variadic<T>): Packet }
  class Message<T extends List> {
    readonly bytes: Packet;
    constructor(readonly op: u8, ...values: Variadic<T>) { this.bytes = pack(this.op, ...values); }
  }
  class Hit extends Message<[i16]> { constructor() { super(7, -2); } }
  class Inherited<T extends List> extends Message<T> {}
  class Relay<T extends List> extends Message<T> { constructor(...values: Variadic<T>) { super(7, ...(values as T)); } }
  class Empty { bytes: Packet; constructor(...values: Variadic<u8[]>) { this.bytes = pack(...values); } }
  class Client implements Sender {
    send<T extends List>(op: u8, ...values: Variadic<T>) { return this.#encode(op, ...values); }
    #encode<T extends List>(op: u8, ...values: Variadic<T>) { return pack(op, ...values); }
    static build<T extends List>(op: u8, ...values: Variadic<T>) { return pack(op, ...values); }
    field = <T extends List>(op: u8, ...values: Variadic<T>) => this.send(op, ...values);
  }
  class Logged extends Client { override send<T extends List>(op: u8, ...values: Variadic<T>) { return super.send(op, ...values); } }
  const sender: Sender = new Logged();
  const literal: Sender = { send(op, ...values) { return pack(op, ...values); } };
  const contextual: Sender["send"] = (op, ...values) => declared(op, ...values);
  const packAsSender: <T extends List>(...values: Variadic<T>) => Packet = pack;
  const maybe = sender as Sender | undefined;

  interface Events { move: [id: u32, x: f32]; chat: [text: string] }
  function emit<K extends keyof Events>(name: K, ...args: Variadic<Events[K]>) { return pack(name, ...args); }
  function broadcast<K extends keyof Events>(name: K, ...args: Variadic<Events[K]>) { return emit(name, ...(args as Events[K])); }
  class Emitter<E extends Record<keyof E, List>> {
    emit<K extends keyof E & string>(name: K, ...args: Variadic<E[K]>) { return declared(7, name, ...args); }
  }
  const message = (n: number): [1, i16] | [2, string] => (n === 1 ? [1, hp] : [2, "b"]);
  const short: [a: u8, b?: string] = [5];

  export const calls = {
    declared: () => declared(7, hp, "hi", true),
    arrow: () => arrow(7, hp),
    expression: () => expression(7, hp),
    async: () => later(7, hp),
    asyncArrow: () => laterArrow(7, hp),
    generator: () => [...generate(7, hp)][0],
    noValues: () => declared(7),
    omittedLeading: () => optional(),
    someLeading: () => optional(1),
    allLeading: () => optional(1, true, hp),
    firstOverload: () => overloaded(1, 5),
    secondOverload: () => overloaded(2, 1.5, "a"),
    declaredWidths: () => move(5, -1),
    omittedOptional: () => move(5),
    declaredArray: () => shorts(1, 2),
    declaredHead: () => headed(3, hp),
    declaredUnion: () => either(1, 5),
    explicitTypes: () => pack<[u8, f32]>(1, 1.5),
    method: () => new Client().send(7, hp),
    staticMethod: () => Client.build(7, hp),
    field: () => new Client().field(7, hp),
    interfaceMethod: () => sender.send(7, hp),
    elementAccess: () => sender["send"](7, hp),
    objectMethod: () => literal.send(7, hp),
    contextual: () => contextual(7, hp),
    packAsSender: () => packAsSender(hp),
    optionalChain: () => maybe?.send(7, hp),
    optionalCall: () => maybe?.send?.(7, hp),
    bound: () => sender.send.bind(sender)(7, hp),
    constructed: () => new Message(7, hp).bytes,
    superCall: () => new Hit().bytes,
    inheritedConstructor: () => new Inherited(7, hp).bytes,
    forwardedToSuper: () => new Relay(hp).bytes,
    newWithoutParentheses: () => (new Empty).bytes,
    event: () => emit("move", 5, 1.5),
    forwardedEvent: () => broadcast("chat", "a"),
    genericEvents: () => new Emitter<Events>().emit("move", 5, 1.5),
    spreadTuple: () => declared(7, ...pair, hp),
    spreadArray: () => declared(7, "a", ...hps, true),
    spreadIntoPack: () => pack(...hps),
    spreadSet: () => pack(...new Set(hps)),
    spreadOverLeading: () => declared(...pair, hp),
    spreadOptional: () => pack(hp, ...short),
    spreadUnion: () => pack(...message(1)),
    spreadOtherUnion: () => declared(7, ...message(2)),
    spreadIfThere: () => declared(7, ...(hps.length > 0 ? [hp] : []), ...(hps.length > 2 ? ["a", "b"] : [])),
    notInferred: () => explicit<[u16]>(5),
    aliasOfRest: () => aliased(1, 2),
    mixin: () => new (mixin(Empty))(1).bytes,
    twoSpreads: () => pack(...hps, "a", ...hps),
    chain: () => outer(hp),
    twice: () => twice(hp),
    mixed: () => mixed(true),
    intoHeaded: () => intoHeaded(hp),
    widened: () => widened(1),
    recast: () => recast(1, 2),
    curried: () => curried(hp)(u8(1)),
    shadowed: () => shadowed(hp),
    into: () => into(new Uint8Array(5), hp),
    sixteen: () => declared(7, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    alias: () => { const { pack: alias } = { pack }; return alias(hp); },
  };
`;

const OP_AND_HP = "92 cc07 d1fffe";

export const BUILDER_RESULTS = {
  declared: "94 cc07 d1fffe a26869 c3",
  arrow: OP_AND_HP,
  expression: OP_AND_HP,
  async: OP_AND_HP,
  asyncArrow: OP_AND_HP,
  generator: OP_AND_HP,
  noValues: "91 cc07",
  omittedLeading: "92 cc07 c0",
  someLeading: "92 cc01 c0",
  allLeading: "93 cc01 c3 d1fffe",
  firstOverload: "92 cc01 ce00000005",
  secondOverload: "93 cc02 ca3fc00000 a161",
  declaredWidths: "92 ce00000005 d0ff",
  omittedOptional: "91 ce00000005",
  declaredArray: "92 d10001 d10002",
  declaredHead: "92 cd0003 d1fffe",
  declaredUnion: "92 01 d10005",
  explicitTypes: "92 cc01 ca3fc00000",
  method: OP_AND_HP,
  staticMethod: OP_AND_HP,
  field: OP_AND_HP,
  interfaceMethod: OP_AND_HP,
  elementAccess: OP_AND_HP,
  objectMethod: OP_AND_HP,
  contextual: OP_AND_HP,
  packAsSender: "91 d1fffe",
  optionalChain: OP_AND_HP,
  optionalCall: OP_AND_HP,
  bound: OP_AND_HP,
  constructed: OP_AND_HP,
  superCall: OP_AND_HP,
  inheritedConstructor: OP_AND_HP,
  forwardedToSuper: OP_AND_HP,
  newWithoutParentheses: "90",
  event: "93 a46d6f7665 ce00000005 ca3fc00000",
  forwardedEvent: "92 a463686174 a161",
  genericEvents: "94 cc07 a46d6f7665 ce00000005 ca3fc00000",
  spreadTuple: "94 cc07 cc05 a161 d1fffe",
  spreadArray: "95 cc07 a161 d10001 d10002 c3",
  spreadIntoPack: "92 d10001 d10002",
  spreadSet: "92 d10001 d10002",
  spreadOverLeading: "93 cc05 a161 d1fffe",
  spreadOptional: "92 d1fffe cc05",
  spreadUnion: "92 01 d1fffe",
  spreadOtherUnion: "93 cc07 02 a162",
  spreadIfThere: OP_AND_HP,
  notInferred: "91 cd0005",
  aliasOfRest: "92 cc01 d10002",
  mixin: "91 cc01",
  twoSpreads: "95 d10001 d10002 a161 d10001 d10002",
  chain: "95 cc07 a13c c3 d1fffe cc01",
  twice: "93 d1fffe a17c d1fffe",
  mixed: "95 cc05 a161 c3 d10001 d10002",
  intoHeaded: "92 cd0003 d1fffe",
  widened: "91 d10001",
  recast: "92 ce00000001 d002",
  curried: "92 d1fffe cc01",
  shadowed: "92 a178 d1fffe",
  into: "91 d1fffe",
  sixteen: "dc0010 cc07 0102030405060708090a0b0c0d0e0f",
  alias: "91 d1fffe",
};
