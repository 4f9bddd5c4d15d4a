// Applies each suggestion by itself, and looks for errors that were not there before.
import ts from "typescript";

/** "Cannot find name" has a second code for the first few in a program, which get a "Did you mean". */
const SAME_ERROR = new Map([[2552, 2304]]);

function errorsIn(program, paths) {
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ code, messageText }) => ({
        key: `${path} ${SAME_ERROR.get(code) ?? code}`,
        text: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      }),
    );
  });
}

/** A new signature can break any file that names the function. */
function filesAffectedBy(program, file, position, isSignature) {
  const name = isSignature && ts.getNameOfDeclaration(functionAt(file, position))?.getText();
  const others = program
    .getRootFileNames()
    .filter((path) => name && program.getSourceFile(path).text.includes(name));
  return [...new Set([file.fileName, ...others])];
}

function functionAt(node, position) {
  const child = node.forEachChild((each) => (each.pos <= position && position < each.end ? each : undefined));
  return child && !ts.isParameter(child) ? functionAt(child, position) : node;
}

/** The first new error, if any. The code has errors of its own, since it is not compiled with its own settings. */
export function errorAfter({ program, makeProgram }, { file, position, rule }, { fix: { range, text } }) {
  const paths = filesAffectedBy(program, file, position, rule === "builders");
  const edited = file.text.slice(0, range[0]) + text + file.text.slice(range[1]);
  const known = errorsIn(program, paths).map(({ key }) => key);
  const isNew = ({ key }) => !known.includes(key) || !known.splice(known.indexOf(key), 1);
  return errorsIn(makeProgram(new Map([[file.fileName, edited]])), paths).find(isNew)?.text;
}
