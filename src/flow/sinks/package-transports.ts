import { dirname } from "node:path";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { isTransportModule } from "../known-apis.js";
import { indexOf } from "../symbols/file-index.js";
import { packageOf } from "../symbols/origin.js";
import { oncePerProgram, ownSourcesOf } from "../symbols/program.js";
import { isRemoteEventName } from "./remote-events.js";

// Whether a package talks to other programs at all. Without a transport, an unknown callee is unlikely to be one.

const PLATFORM_TRANSPORT = /^(\w*WebSocket|RTCDataChannel|WebTransport|SerialPort)$/;

function showsTransport(file: ts.SourceFile): boolean {
  const importsOne = ts
    .preProcessFile(file.text, true, true)
    .importedFiles.some(({ fileName }) => isTransportModule(packageOf(fileName) ?? ""));
  if (importsOne) return true;
  return [...indexOf(file).names.keys()].some(
    (name) => PLATFORM_TRANSPORT.test(name) || isRemoteEventName(name),
  );
}

const manifestsByFolder = oncePerProgram(() => new Map<string, string | undefined>());

function manifestOf(context: Context, { fileName }: ts.SourceFile): string | undefined {
  const [manifests, folder] = [manifestsByFolder(context), dirname(fileName)];
  if (!manifests.has(folder))
    manifests.set(
      folder,
      ts.findConfigFile(folder, (path) => ts.sys.fileExists(path), "package.json"),
    );
  return manifests.get(folder);
}

const packagesWithTransport = oncePerProgram(
  (context) =>
    new Set(
      ownSourcesOf(context)
        .filter(showsTransport)
        .map((file) => manifestOf(context, file)),
    ),
);

/** Some file of the same package imports a socket or a binary codec, or names one of the platform's. */
export function isInPackageWithTransport(context: Context, file: ts.SourceFile): boolean {
  return packagesWithTransport(context).has(manifestOf(context, file));
}
