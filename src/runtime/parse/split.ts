import { failure, mismatch, type Key, type VariadicError } from "../error.js";

export interface Field {
  readonly text: string;
  /** Where the field starts in the line, in UTF-16 code units. */
  readonly offset: number;
}

function checkArguments(line: string, separator: string): void {
  if (typeof line !== "string") throw mismatch(line, "a string", "line");
  if (typeof separator !== "string" || !/^[^"\r\n]+$/.test(separator)) {
    throw mismatch(
      separator,
      "a separator of one or more characters, without quotes or line breaks",
      "separator",
    );
  }
}

function withoutLineEnd(line: string): string {
  let end = line.length;
  while (line[end - 1] === "\n" || line[end - 1] === "\r") end--;
  return line.slice(0, end);
}

function skipPadding(line: string, at: number, separator: string): number {
  while ((line[at] === " " || line[at] === "\t") && !line.startsWith(separator, at)) at++;
  return at;
}

function closingQuote(line: string, opening: number): number {
  let quote = line.indexOf('"', opening + 1);
  while (quote >= 0 && line[quote + 1] === '"') quote = line.indexOf('"', quote + 2);
  return quote;
}

function splitFields(line: string, separator: string, labels: Key[]): Field[] {
  const fields: Field[] = [];
  let offset = line.startsWith("\ufeff") ? 1 : 0;
  const refuse = (cause: string): VariadicError =>
    failure("wrong-type", cause, labels[fields.length] ?? fields.length, offset);
  for (;;) {
    const first = skipPadding(line, offset, separator);
    let text: string;
    let end: number;
    if (line[first] === '"') {
      const closing = closingQuote(line, first);
      if (closing < 0)
        throw refuse("a quoted field is not closed; if it has a line break, pass the whole record");
      text = line.slice(first + 1, closing).replaceAll('""', '"');
      end = skipPadding(line, closing + 1, separator);
      if (end < line.length && !line.startsWith(separator, end)) {
        throw refuse(
          `text follows a closing quote; double a quote inside a field, and separate fields by ${JSON.stringify(separator)}`,
        );
      }
    } else {
      end = line.indexOf(separator, offset);
      if (end < 0) end = line.length;
      text = line.slice(offset, end);
      if (/[\r\n]/.test(text)) throw refuse("a line break is outside quotes; pass one line at a time");
    }
    if (text.includes("\0"))
      throw refuse("the field has a NUL; the file may be UTF-16, so decode it as that");
    if (text.includes("\ufffd")) {
      throw refuse(
        "the field has U+FFFD, the mark of a wrong encoding; decode the file in the one it was saved in",
      );
    }
    fields.push({ text, offset });
    if (end === line.length) return fields;
    offset = end + separator.length;
  }
}

function countCause(line: string, separator: string, tooMany: boolean): string {
  if (line.trim() === "") return "the line is empty";
  if (!line.includes(separator)) {
    const other = ["\t", ";", ",", "|"].find((candidate) => line.includes(candidate));
    if (other)
      return `the line has ${JSON.stringify(other)} and no ${JSON.stringify(separator)}; is that its separator?`;
  }
  if (!tooMany) return "fields are missing";
  if (line.endsWith(separator)) return "the line ends with a separator";
  return `quote a field that contains ${JSON.stringify(separator)}${separator === "," ? ", and use no decimal comma" : ""}`;
}

/** Splits one record by RFC 4180 into `least` to `most` fields (-1 for no limit). */
export function splitLine(
  line: string,
  separator: string,
  least: number,
  most: number,
  labels: Key[],
): Field[] {
  checkArguments(line, separator);
  line = withoutLineEnd(line);
  const isBlank = line === "" || line === "\ufeff";
  const fields = isBlank && least === 0 ? [] : splitFields(line, separator, labels);
  const tooMany = most >= 0 && fields.length > most;
  if (tooMany || fields.length < least) {
    const index = tooMany ? most : fields.length;
    const expected = least === most ? least : tooMany ? `at most ${most}` : `at least ${least}`;
    const reason = `expected ${expected} fields, got ${fields.length}: ${countCause(line, separator, tooMany)}`;
    throw failure("wrong-type", reason, labels[index] ?? index, fields[index]?.offset ?? line.length);
  }
  return fields;
}
