// The one place where a function's text counts: to find a builder that 0.1.0 made.
import { createRequire } from "node:module";
import { expect, it } from "vitest";

const { isReleasedBuilder } = createRequire(import.meta.url)("typed-variadics/internal/v1");

/** The text is that of a function, or of a method. */
const functionOf = (text) =>
  (0, eval)(/^(async )?(function|\(|\w+ =>)/.test(text) ? `(${text})` : `Object.values({ ${text} })[0]`);

it.each([
  'function send(op, $tv$v, ...v) { $tv.expectList($tv$v, "msgpack", "send"); }',
  'function send(op, $tv$v, ...v) { expectList2($tv$v, "msgpack", "send"); expectList; }',
  '(op = f(1, [2], ")"), /* a, b) */ tv$$v, ...v) => (tv$.expectList(tv$$v, "overload", "send"), v)',
  'async *send({ op, id }, $tv0$v, ...v) { (0, m.expectList)($tv0$v, "msgpack", "send"); }',
  'function send(op, $tv$v) { var v = []; $tv.expectList($tv$v, "msgpack", "send"); }',
  'function(t,e,...n){return r.expectList(e,"big length:u16 text:utf8 frame:none","send"),n}',
  '(t,e,...n)=>((0,r.expectList)(e,`msgpack`,"send"),n)',
  'function(t,e,...n){if("msgpack"!==e?.typedVariadics1)throw t}',
])("a builder: %s", (text) => {
  expect([0, 1, 2].map((position) => isReleasedBuilder(functionOf(text), position))).toEqual([
    false,
    true,
    false,
  ]);
});

it.each([
  'function f(op, id, ...v) { publish(id, "msgpack", "send"); }',
  'function f(op, id, ...v) { expectList(id, "msgpack", "send"); }',
  'function f(op, id, ...v) { assert.expectList(id, "numbers", "f"); }',
  'function f(op, id, ...v) { function send(op, $tv$v, ...v) { $tv.expectList($tv$v, "msgpack", "send"); } }',
  'function f(op, id = function (op, $tv$v, ...v) { $tv.expectList($tv$v, "msgpack", "send"); }) {}',
  'op => (op, $tv$v, ...v) => $tv.expectList($tv$v, "msgpack", "send")',
  "function f(op = /[\\]], $tv$v[)]/, id) { expectList(id); }",
  'function f(op, id, ...v) { /* $tv.expectList(id, "msgpack", "send") */ }',
  `function f(op, id, ...v) { '$tv.expectList(id, "msgpack", "send")'; }`,
  'function(t,e,...n){m.set(e,n),function(t,e,...n){r.expectList(e,"msgpack","send")}(t,l(),"ack")}',
  'function(t,e,...n){(function(t,e,...n){if("msgpack"!==e?.typedVariadics1)throw t})(t,l())}',
  'function(t,e,n){if("msgpack"!==l?.typedVariadics1)throw e}',
])("a plain function: %s", (text) => {
  expect([0, 1, 2].filter((position) => isReleasedBuilder(functionOf(text), position))).toEqual([]);
});
