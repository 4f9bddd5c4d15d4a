import { piecesOf, type GeneratedFunction } from "../model/emit/references.js";
import type { Edit, FileRewrite } from "./edits.js";

/** The rewrite of one file: its edits, and the functions that they lead to, each numbered where it is first named. */
export function link(
  functions: readonly GeneratedFunction[],
  runtimeName: string,
  edits: readonly Edit[],
): FileRewrite {
  const names = new Map<string, string>();
  const declarations: string[] = [];
  const variables: string[] = [];

  const nameOf = (number: string): string => {
    const known = names.get(number);
    if (known) return known;
    const place = names.size;
    const { stem, pieces, variables: suffixes } = functions[Number(number)]!;
    const name = `${stem}_${place + 1}`;
    names.set(number, name);
    declarations.push("");
    declarations[place] = joined(pieces);
    for (const suffix of suffixes) variables.push(name + suffix);
    return name;
  };
  const joined = (pieces: readonly string[]): string =>
    pieces.reduce((code, piece, index) => code + (index % 2 === 0 ? piece : nameOf(piece)));
  const named = (code: string): string => joined(piecesOf(code));

  const linked = edits.map((edit) => withCode(edit, named));
  if (variables.length > 0) declarations.push(`var ${variables.join(", ")}`);
  return { edits: linked, runtimeName, hoisted: declarations.join("\n") };
}

function withCode(edit: Edit, change: (code: string) => string): Edit {
  switch (edit.kind) {
    case "replace":
      return { ...edit, code: change(edit.code) };
    case "insert-argument":
      return { ...edit, inserted: edit.inserted.map(change) };
    case "gather-arguments":
      return { ...edit, leading: edit.leading.map(change) };
    case "enter-function":
      return { ...edit, guard: change(edit.guard) };
    case "wrap":
      return { ...edit, callee: change(edit.callee), trailing: change(edit.trailing) };
    case "call-through":
      return { ...edit, helper: change(edit.helper), temporary: change(edit.temporary) };
    case "bind-callee": {
      const { helper, temporary, trailing } = edit;
      return { ...edit, helper: change(helper), temporary: change(temporary), trailing: change(trailing) };
    }
    case "call-member":
    case "make-optional":
      return edit;
  }
}
