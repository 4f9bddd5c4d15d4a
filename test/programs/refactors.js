// Changes that keep what a program computes. `decoy` is of a type that the checker may merge with the value's own,
// and is never chosen. `declare(code)` adds a statement before the call, with a new name in place of `$`, and gives that name.

export const OF_A_VALUE = {
  constant: (value, _, declare) => declare(`const $ = ${value};`),
  variable: (value, decoy, declare) =>
    declare(`let $ = yes ? ${value} : ${decoy}; if (no) $ = yes ? ${value} : ${decoy};`),
  function: (value, _, declare) => `${declare(`const $ = () => (${value});`)}()`,
  returns: (value, decoy, declare) =>
    `${declare(`function $() { if (no) return ${decoy}; return ${value}; }`)}()`,
  generic: (value) => `identity(${value})`,
  branch: (value, decoy) => `(yes ? ${value} : ${decoy})`,
  otherBranch: (value, decoy) => `(no ? ${decoy} : ${value})`,
  fallback: (value, decoy, declare) => `(${declare(`const $ = yes ? ${value} : undefined;`)} ?? ${decoy})`,
  fallenBack: (value, decoy, declare) => `(${declare(`const $ = no ? ${decoy} : null;`)} ?? ${value})`,
  or: (value, decoy) => `((yes && ${value}) || ${decoy})`,
  element: (value, decoy) => `[${value}, ${decoy}][zero]`,
  last: (value, decoy) => `[${decoy}, ${value}].at(-1)!`,
  destructured: (value, decoy, declare) => declare(`const [$] = [${value}, ${decoy}];`),
  spread: (value, decoy, declare) => `[...${declare(`const $ = [${value}];`)}, ${decoy}][zero]`,
  map: (value, decoy) => `[${value}, ${decoy}].map((each) => each)[zero]`,
  mapped: (value, decoy) => `[yes].map((flag) => (flag ? ${value} : ${decoy}))[zero]`,
  flatMap: (value, decoy) => `[yes].flatMap(() => [${value}, ${decoy}])[zero]`,
  filter: (value, decoy) => `[null, ${value}, ${decoy}].filter((each) => each !== null)[zero]`,
  first: (value, decoy) => `firstOf([${value}, ${decoy}])`,
  property: (value, decoy, declare) => `${declare(`const $ = { own: ${value}, other: ${decoy} };`)}.own`,
  keyed: (value, decoy) => `({ own: ${value}, other: ${decoy} })[yes ? "own" : "other"]`,
  objects: (value, decoy) => `(yes ? { at: ${value} } : { at: ${decoy} }).at`,
  overridden: (value, decoy) => `({ ...{ at: ${decoy} }, ...(yes ? { at: ${value} } : {}) }).at`,
  boxed: (value, decoy) => `(yes ? boxed(${value}) : boxed(${decoy})).value`,
  awaited: (value, _, declare) => declare(`const $ = await Promise.resolve(${value});`),
  async: (value, decoy, declare) =>
    declare(`const $ = await (async () => { if (yes) return ${value}; return ${decoy}; })();`),
};

/** Each gives arguments in place of a run of them. */
export const OF_ARGUMENTS = {
  literal: (values) => `...[${values}]`,
  tuple: (values, declare) => `...${declare(`const $ = [${values}] as const;`)}`,
  array: (values, declare) => `...${declare(`const $ = [${values}];`)}`,
  result: (values, declare) => `...${declare(`const $ = () => [${values}];`)}()`,
  branch: (values) => `...(yes ? [${values}] : [])`,
  map: (values) => `...[${values}].map((each) => each)`,
  flatMap: (values) => `...[yes].flatMap(() => [${values}])`,
};

export const OF_A_CALLEE = {
  constant: OF_A_VALUE.constant,
  function: OF_A_VALUE.function,
  returns: OF_A_VALUE.returns,
  branch: OF_A_VALUE.branch,
  otherBranch: OF_A_VALUE.otherBranch,
  fallback: OF_A_VALUE.fallback,
  element: OF_A_VALUE.element,
  keyed: OF_A_VALUE.keyed,
  objects: OF_A_VALUE.objects,
  table: (callee, decoy, declare) =>
    `${declare(`const $ = { v1: ${callee}, v2: ${decoy} };`)}[yes ? "v1" : "v2"]`,
  awaited: OF_A_VALUE.awaited,
};

/** Each holds a value beside a relative, and gives the expression and its type, in which `union` is either. */
export const CONTAINERS = {
  after: (value, other, union) => [`[${other}, ${value}]`, `(${union})[]`],
  before: (value, other, union) => [`[${value}, ${other}]`, `(${union})[]`],
  fields: (value, other, union) => [`[{ at: ${other} }, { at: ${value} }]`, `{ at: ${union} }[]`],
  member: (value, other, union) => [`{ all: [${other}, ${value}] }`, `{ all: (${union})[] }`],
  rows: (value, other, union) => [`[[${other}], [${value}]]`, `(${union})[][]`],
  record: (value, other, union) => [`{ a: ${other}, b: ${value} }`, `Record<string, ${union}>`],
  choice: (value, other, union) => [`{ at: yes ? ${value} : ${other} }`, `{ at?: ${union} }`],
};
