import { expect, it } from "vitest";
import { compile, IMPORTS } from "../support/compile.js";

const { diagnostics } = compile({
  "types.ts": `import type { u8 } from "typed-variadics";
    export interface Member {
      id: u8;
      guild?: u8;
    }
    export type Party = { members: Member[] };`,
  "main.ts": `${IMPORTS} import type { Party } from "./types.js";
    const wire = layout({ endian: "big", length: "u8" });
    class Store<T> { constructor(readonly format = wire.codec<T>()) {} }
    new Store<Party>();
    declare const guild: u8 | undefined;
    wire.pack(guild);`,
});

it("the error of a filled codec names the class and the field's declaration, with a fix for a type", () => {
  const { message } = diagnostics[0];
  expect(message).toMatch(
    /^The codec format of Store: Party\.members\[\]\.guild is optional.* Make it required/,
  );
  expect(message).toContain("The field guild is declared in Member (types.ts:4).");
  expect(message).not.toContain("spread");
});

it("an optional argument is still told to be spread", () => {
  expect(diagnostics[1].message).toContain("spread it only when it is there");
});
