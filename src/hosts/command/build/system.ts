import type TS from "typescript";
import type { Compiler } from "../../../analysis/context.js";
import { readTranslated } from "../../../project/later-config.js";

/** Opens the record of a build of ours. The compiler ignores the field. */
const MARK = '{"typedVariadics":true,';

/** `tsBuildInfoFile` may have any name. The compiler itself ignores the record of another version. */
function isBuildRecord({ version }: Compiler, text: string): boolean {
  return /^\{"(fileNames|root)":/.test(text) && text.slice(-100).includes(`"version":"${version}"`);
}

/**
 * The compiler's view of the machine. It reads configurations for TypeScript 7, and does not see the record of a
 * build by plain tsc, whose output would otherwise count as up to date.
 */
export function systemOf(ts: Compiler): TS.System {
  return {
    ...ts.sys,
    readFile(path, encoding) {
      const text = readTranslated(ts, path, encoding);
      return text !== undefined && isBuildRecord(ts, text) ? undefined : text;
    },
    writeFile(path, text, byteOrderMark) {
      ts.sys.writeFile(path, isBuildRecord(ts, text) ? MARK + text.slice(1) : text, byteOrderMark);
    },
  };
}
