import { Command, CommanderError, Option } from "commander";
import { name, version } from "../../../package.json";
import { SetupError } from "../../project/setup-error.js";
import { build, type BuildOptions } from "./build/build.js";
import { check, type CheckOptions } from "./check/check.js";
import { lock, type LockOptions } from "./lock.js";

const FOUND_PROBLEMS = 1;
const COULD_NOT_RUN = 2;

const projectOption = (): Option =>
  new Option("-p, --project <path>", "a tsconfig file or its folder (default: the nearest tsconfig.json)");

function finish(isClean: boolean): void {
  process.exitCode = isClean ? 0 : FOUND_PROBLEMS;
}

const program = new Command(name)
  .description("Compiles and checks a TypeScript project that uses typed-variadics.")
  .version(version, "-v, --version")
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

program
  .command("build")
  .summary("compile as tsc does, and rewrite the calls")
  .description(
    "Compiles as tsc does, and rewrites the calls. Other flags, such as --noEmit or --force, are tsc's.",
  )
  .usage("[options] [tsc's flags]")
  .addOption(projectOption())
  .option("-b, --build", "build the referenced projects too; may be followed by the projects to build")
  .option("-w, --watch", "build again whenever a file changes")
  .allowUnknownOption()
  .allowExcessArguments()
  .addHelpText("after", "\nExit code: as tsc's. 0 without errors, else 1 or 2.")
  .action((options: BuildOptions, { args }: Command) => void (process.exitCode = build(options, args)));

program
  .command("check")
  .summary("report build errors and the lint rules' findings, without ESLint")
  .description(
    "Reports this package's build errors and the findings of its lint rules, in a project and its references.",
  )
  .addOption(projectOption())
  .addOption(new Option("--format <format>", "how to print").choices(["text", "json"]).default("text"))
  .option("--fix", "apply each fix that keeps the wire format and compiles, then report what remains")
  .option("--strict", "use the strict preset, which reports every untyped rest parameter")
  .addOption(
    new Option(
      "--scope <scope>",
      "for an audit: also report builders and boundaries that cannot be ruled out",
    )
      .choices(["possible"])
      .conflicts("strict"),
  )
  .option("--sink <name...>", "more functions that send or encode their arguments, as name or Owner.name")
  .addHelpText("after", "\nExit code: 0 without problems, 1 with problems, 2 if it could not run.")
  .action((options: CheckOptions) => finish(check(options)));

program
  .command("lock")
  .summary("record every packet's wire types in wire.lock, or compare the code with it")
  .description(
    "Writes wire.lock beside the tsconfig: each packet that the project and its references write or read.",
  )
  .addOption(projectOption())
  .option("--check", "write nothing, and report each packet that differs from the lock")
  .addHelpText(
    "after",
    "\nExit code: 0 if the lock agrees with the code, 1 if it differs, 2 if it could not run.",
  )
  .action((options: LockOptions) => finish(lock(options)));

try {
  program.parse();
} catch (error) {
  // The parser has printed its own errors, and also ends this way after --help.
  if (!(error instanceof CommanderError)) console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}
