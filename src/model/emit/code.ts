/** A user's text as a string literal. Escaping all but printable ASCII keeps it text in any file encoding. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function hex(value: number, bytes = 1): string {
  return `0x${value.toString(16).padStart(bytes * 2, "0")}`;
}

/** Constant bytes as the fewest DataView accesses. A value of four bytes is signed. */
export function constantChunks(
  bytes: readonly number[],
): { offset: number; size: number; type: string; value: string }[] {
  const chunks = [];
  for (let offset = 0, size; offset < bytes.length; offset += size) {
    size = [4, 2, 1].find((each) => offset + each <= bytes.length)!;
    const value = bytes.slice(offset, offset + size).reduce((sum, byte) => sum * 256 + byte);
    chunks.push({
      offset,
      size,
      type: `Int${size * 8}`,
      value: hex(value, size) + (value < 2 ** 31 ? "" : " | 0"),
    });
  }
  return chunks;
}

export function plus(base: string, offset: number): string {
  if (/^\d+$/.test(base)) return String(Number(base) + offset);
  return offset === 0 ? base : offset > 0 ? `${base} + ${offset}` : `${base} - ${-offset}`;
}

function isPlainName(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}

export function memberOf(object: string, key: string | number): string {
  if (typeof key === "number") return `${object}[${key}]`;
  return isPlainName(key) ? `${object}.${key}` : `${object}[${quote(key)}]`;
}

/** A property of an object literal. Written plainly, `__proto__` would set the prototype. */
export function property(key: string, value: string): string {
  return `${key === "__proto__" ? `[${quote(key)}]` : isPlainName(key) ? key : quote(key)}: ${value}`;
}

export function keyCode(key: string | number): string {
  return typeof key === "number" ? String(key) : quote(key);
}

/** The body of one generated function. It never names a global, which the user's module could shadow. */
export class Code {
  private readonly lines: string[] = [];
  private indent = "    ";
  private locals = 0;
  readonly isGenerator: boolean = false;

  line(text: string): void {
    this.lines.push(this.indent + text);
  }

  /** Declares a constant, so that a getter runs once and cannot change its answer after the check. */
  constant(value: string): string {
    const name = this.name("v");
    this.line(`const ${name} = ${value};`);
    return name;
  }

  name(hint: string): string {
    return hint + this.locals++;
  }

  block(head: string, body: () => void, tail = "}"): void {
    this.line(`${head} {`);
    const outer = this.indent;
    this.indent += "    ";
    body();
    this.endBlock();
    this.indent = outer;
    this.line(tail);
  }

  protected endBlock(): void {}

  toString(): string {
    return this.lines.join("\n");
  }
}
