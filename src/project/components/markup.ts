// The calls in a component's markup, which no host rewrites. Each becomes a statement that the checker can resolve.
//   <button @click="link.send(hp)">   ->   link.send(); link.value.send();

export type Framework = "vue" | "svelte";

export interface MarkupCall {
  readonly position: number;
  readonly callee: string;
  /** Calls whatever the callee may stand for. */
  readonly probe: string;
}

interface Expression {
  readonly position: number;
  readonly text: string;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const CHAIN = String.raw`${NAME}(?:!?\??\.${NAME})*`;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const CALLEE = new RegExp(
  String.raw`${STRING}|(?<![\p{ID_Continue}$#@]|[^.]\.)(${CHAIN})(?=\s*(?:\?\.)?(?:<[^()]*>)?\s*\()`,
  "gu",
);
const KEYWORD = /^(if|for|while|switch|catch|function|async|await|return|typeof|void|new|import|in|of|as)$/;

/** The variable of a loop, and the list that it runs over. */
const LOOPS = {
  vue: new RegExp(String.raw`v-for=["']\(?(?<item>${NAME})[^"']*? (?:in|of) +(?<list>${CHAIN})`, "gu"),
  svelte: new RegExp(String.raw`\{#each +(?<list>${CHAIN}) +as +(?<item>${NAME})`, "gu"),
};

function vueExpressions(markup: string): Expression[] {
  const places = /\{\{(.*?)\}\}|\s(?:v-|[:@#])[^\s=>]*\s*=\s*(?:"([^"]*)"|'([^']*)')/dgs;
  return Array.from(markup.matchAll(places), (match) => {
    const group = [1, 2, 3].find((index) => match[index] !== undefined)!;
    return { position: match.indices![group]![0], text: match[group]! };
  });
}

function svelteExpressions(markup: string): Expression[] {
  const expressions: Expression[] = [];
  const token = new RegExp(`${STRING}|[{}]`, "g");
  for (let start = markup.indexOf("{"); start >= 0; start = markup.indexOf("{", token.lastIndex)) {
    token.lastIndex = start + 1;
    for (let depth = 1; depth > 0;) {
      const [found] = token.exec(markup) ?? [];
      if (!found) return expressions;
      depth += found === "{" ? 1 : found === "}" ? -1 : 0;
    }
    expressions.push({ position: start, text: markup.slice(start, token.lastIndex) });
  }
  return expressions;
}

/** `markup` and `scripts` are the component's text, each with the other blanked out. */
export function markupCallsOf(framework: Framework, markup: string, scripts: string): MarkupCall[] {
  const loops = Array.from(markup.matchAll(LOOPS[framework]), ({ groups }) => groups!);
  const props = /\bdefineProps<.*?>\(\)/s.exec(scripts)?.[0];
  // A Vue template also sees the value of a ref, and each prop, under the bare name.
  const meaningsOf = (chain: string): string[] =>
    framework === "vue"
      ? [chain, chain.replace(/^[^.?!]+/, "$&.value"), ...(props ? [`${props}.${chain}`] : [])]
      : [chain];
  const probeOf = (callee: string): string => {
    const lists = loops.filter(({ item }) => item === /^[^.?!]+/.exec(callee)![0]);
    return [
      ...meaningsOf(callee).map((meaning) => `${meaning}();`),
      ...lists.flatMap(({ item, list }) =>
        meaningsOf(list!).map((meaning) => `for (const ${item} of ${meaning}) ${callee}();`),
      ),
    ].join(" ");
  };
  return (framework === "vue" ? vueExpressions(markup) : svelteExpressions(markup)).flatMap(
    ({ position, text }) =>
      [...text.matchAll(CALLEE)].flatMap(({ 1: callee, index }) =>
        callee && !KEYWORD.test(callee)
          ? [{ position: position + index, callee, probe: probeOf(callee) }]
          : [],
      ),
  );
}
