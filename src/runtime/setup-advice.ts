interface Globals {
  readonly Bun?: unknown;
  readonly next?: unknown;
  readonly __vitest_worker__?: unknown;
  readonly process?: {
    readonly env?: Record<string, string | undefined>;
    readonly argv?: readonly string[];
    readonly execArgv?: readonly string[];
  };
}

/** How to get calls rewritten, for the host that this code runs in as far as that shows. */
export function setupAdvice(): string {
  const { Bun, next, __vitest_worker__, process } = globalThis as Globals;
  const { env = {}, argv = [], execArgv = [] } = process ?? {};
  // Not by their environment variables, which the programs that a test starts have too.
  if (__vitest_worker__) return "Add the plugin typed-variadics/vite to Vitest's configuration";
  if (/[\\/]jest(-worker|\.js)?([\\/]|$)/.test(argv[1] ?? ""))
    return "Add typed-variadics/transformer to ts-jest's astTransformers";
  if (env.NEXT_RUNTIME || next) return "Add typed-variadics/loader to turbopack.rules in next.config";
  if (Bun) return 'Add preload = ["typed-variadics/bun"] to bunfig.toml, or that plugin to Bun.build';
  if (/\.[cm]?tsx?$/.test(argv[1] ?? "") || execArgv.some((flag) => /\btsx\b/.test(flag)))
    return "Run node or tsx with --import typed-variadics/register";
  const plugin = "add your bundler's plugin, such as typed-variadics/vite";
  return argv.length > 0
    ? `Build with npx typed-variadics build in place of tsc, or ${plugin}`
    : `To rewrite it, ${plugin}`;
}
