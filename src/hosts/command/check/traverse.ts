import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import esquery from "esquery";

type Node = Parameters<typeof esquery.matches>[0];

interface Listener {
  readonly isExit: boolean;
  readonly matches: (node: TSESTree.Node, ancestors: TSESTree.Node[]) => boolean;
  readonly call: (node: TSESTree.Node) => void;
}

function listenerOf([key, call]: [string, unknown]): Listener {
  const text = key.replace(/:exit$/, "");
  const common = { isExit: text !== key, call: call as Listener["call"] };
  // Most selectors only name types of node.
  if (/^[\w\s,]+$/.test(text)) {
    const types = new Set(text.match(/\w+/g));
    return { ...common, matches: ({ type }) => types.has(type) };
  }
  const selector = esquery.parse(text);
  const options = { visitorKeys: visitorKeys as Record<string, readonly string[]> };
  return {
    ...common,
    matches: (node, ancestors) => esquery.matches(node as Node, selector, ancestors as Node[], options),
  };
}

function childrenOf(node: TSESTree.Node): TSESTree.Node[] {
  const members = node as unknown as Record<string, TSESTree.Node | (TSESTree.Node | null)[] | undefined>;
  return (visitorKeys[node.type] ?? [])
    .flatMap((key) => members[key] ?? [])
    .filter((child) => child !== null);
}

/** Calls the rules' listeners as ESLint would: by selector, on the way into each node and on the way out. */
export function traverse(ast: TSESTree.Program, rules: readonly TSESLint.RuleListener[]): void {
  const listeners = rules.flatMap((rule) => Object.entries(rule).map(listenerOf));
  const steps: { node: TSESTree.Node; isExit: boolean }[] = [];
  // A rule may look at the parent of a node that has not been visited yet.
  for (const pending = [{ node: ast as TSESTree.Node, isExit: false }]; pending.length > 0;) {
    const step = pending.pop()!;
    steps.push(step);
    if (step.isExit) continue;
    pending.push({ node: step.node, isExit: true });
    for (const node of childrenOf(step.node).reverse())
      pending.push({ node: Object.assign(node, { parent: step.node }), isExit: false });
  }
  /** Nearest first. */
  const ancestors: TSESTree.Node[] = [];
  for (const { node, isExit } of steps) {
    if (isExit) ancestors.shift();
    for (const listener of listeners) {
      if (listener.isExit === isExit && listener.matches(node, ancestors)) listener.call(node);
    }
    if (!isExit) ancestors.unshift(node);
  }
}
