import { applied, atom, childrenOf, type Member, type WireType } from "./wire-type.js";

// Wire types as text, and back. A part that holds itself, or is large and repeats, is spelt out once:
//   #1 = { children: [...#1], name: string }

const MOST_REPEATED_PARTS = 12;

function partsToLabel(root: WireType): Set<WireType> {
  const sizes = new Map<WireType, number>();
  const labelled = new Set<WireType>();
  const measure = (type: WireType): number => {
    const known = sizes.get(type);
    if (known !== undefined) return known > MOST_REPEATED_PARTS ? (labelled.add(type), 1) : known;
    sizes.set(type, Infinity);
    sizes.set(
      type,
      childrenOf(type).reduce((sum, child) => sum + measure(child), 1),
    );
    return sizes.get(type)!;
  };
  measure(root);
  return labelled;
}

export const keyText = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key));

export function printType(root: WireType): string {
  const labelled = partsToLabel(root);
  const labels = new Map<WireType, string>();

  function member({ key, arity, type }: Member): string {
    const [rest, optional] = [arity === "rest" ? "..." : "", arity === "optional" ? "?" : ""];
    if (key !== undefined) return `${rest}${keyText(key)}${optional}: ${print(type)}`;
    return arity === "one"
      ? print(type)
      : rest + (type.kind === "choice" ? `(${print(type)})` : print(type)) + optional;
  }

  function spell(type: WireType): string {
    switch (type.kind) {
      case "atom":
        return type.literals ? `${type.name}(${type.literals.join(" | ")})` : type.name;
      case "applied":
        return `${type.name}<${type.parts.map(print).join(", ")}>`;
      case "list":
        return `[${type.members.map(member).join(", ")}]`;
      case "record":
        return type.members.length > 0 ? `{ ${type.members.map(member).join(", ")} }` : "{}";
      case "choice":
        return type.options.map(print).join(" | ") || "()";
    }
  }

  function print(type: WireType): string {
    if (!labelled.has(type)) return spell(type);
    if (labels.has(type)) return labels.get(type)!;
    const label = `#${labels.size + 1}`;
    labels.set(type, label);
    return `${label} = ${type.kind === "choice" ? `(${spell(type)})` : spell(type)}`;
  }

  return print(root);
}

const TOKEN = /"(?:[^"\\]|\\.)*"|\.\.\.|-?\d[\w.+-]*|[#\w$-]+|\S/g;

const choiceOf = (options: WireType[]): WireType =>
  options.length === 1 ? options[0]! : { kind: "choice", options };

class Parser {
  private readonly labels = new Map<string, WireType>();
  private at = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): WireType {
    const type = this.choice();
    if (this.at < this.tokens.length) throw this.unexpected();
    return type;
  }

  private choice(): WireType {
    const options = [this.single()];
    while (this.take("|")) options.push(this.single());
    return choiceOf(options);
  }

  private single(): WireType {
    if (this.take("[")) return { kind: "list", members: this.until("]", ",", () => this.member()) };
    if (this.take("{")) return { kind: "record", members: this.until("}", ",", () => this.member()) };
    if (this.take("(")) return choiceOf(this.until(")", "|", () => this.single()));
    const name = this.word();
    if (name.startsWith("#")) return this.labelled(name);
    if (this.take("<")) return applied(name, ...this.until(">", ",", () => this.choice()));
    return atom(name, this.take("(") ? this.until(")", "|", () => this.word()) : []);
  }

  private labelled(label: string): WireType {
    if (this.take("=")) {
      this.labels.set(label, {} as WireType);
      return Object.assign(this.labels.get(label)!, this.single());
    }
    const type = this.labels.get(label);
    if (!type) throw new SyntaxError(`${label} is not defined`);
    return type;
  }

  private member(): Member {
    const isRest = this.take("...");
    const [, second, third] = this.tokens.slice(this.at, this.at + 3);
    const name = second === ":" || (second === "?" && third === ":") ? this.word() : undefined;
    const key = name?.startsWith('"') ? (JSON.parse(name) as string) : name;
    const isOptionalKey = key !== undefined && this.take("?");
    if (key !== undefined) this.take(":");
    const type = this.choice();
    return { key, type, arity: isRest ? "rest" : isOptionalKey || this.take("?") ? "optional" : "one" };
  }

  private until<Item>(end: string, separator: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(end)) {
      if (items.length > 0 && !this.take(separator)) throw this.unexpected();
      items.push(item());
    }
    return items;
  }

  private word(): string {
    if (!/^(".|[#\w$-])/.test(this.tokens[this.at] ?? "")) throw this.unexpected();
    return this.tokens[this.at++]!;
  }

  private take(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private unexpected(): SyntaxError {
    const token = this.tokens[this.at];
    return new SyntaxError(token === undefined ? "the type ends too early" : `${token} is out of place`);
  }
}

/** Throws a SyntaxError. */
export function parseType(text: string): WireType {
  return new Parser(text.match(TOKEN) ?? []).whole();
}
