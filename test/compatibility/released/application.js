"use strict";
var __createBinding = (this && this.__createBinding) || (Object.create ? (function(o, m, k, k2) {
    if (k2 === undefined) k2 = k;
    var desc = Object.getOwnPropertyDescriptor(m, k);
    if (!desc || ("get" in desc ? !m.__esModule : desc.writable || desc.configurable)) {
      desc = { enumerable: true, get: function() { return m[k]; } };
    }
    Object.defineProperty(o, k2, desc);
}) : (function(o, m, k, k2) {
    if (k2 === undefined) k2 = k;
    o[k2] = m[k];
}));
var __setModuleDefault = (this && this.__setModuleDefault) || (Object.create ? (function(o, v) {
    Object.defineProperty(o, "default", { enumerable: true, value: v });
}) : function(o, v) {
    o["default"] = v;
});
var __importStar = (this && this.__importStar) || (function () {
    var ownKeys = function(o) {
        ownKeys = Object.getOwnPropertyNames || function (o) {
            var ar = [];
            for (var k in o) if (Object.prototype.hasOwnProperty.call(o, k)) ar[ar.length] = k;
            return ar;
        };
        return ownKeys(o);
    };
    return function (mod) {
        if (mod && mod.__esModule) return mod;
        var result = {};
        if (mod != null) for (var k = ownKeys(mod), i = 0; i < k.length; i++) if (k[i] !== "default") __createBinding(result, mod, k[i]);
        __setModuleDefault(result, mod);
        return result;
    };
})();
Object.defineProperty(exports, "__esModule", { value: true });
exports.results = void 0;
const $tv = __importStar(require("typed-variadics/internal/v1"));
const typed_variadics_1 = require("typed-variadics");
const library = __importStar(require("./library.js"));
const hp = -2;
function forward($tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "forward");
    return library.generic(9, $tv.joinLists([$tv$values, $tv_types_1()], [values.length, 1]), ...values, true);
}
function fromDeclared($tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "fromDeclared");
    return library.generic(9, $tv$values, ...values);
}
function ownGeneric(op, $tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "ownGeneric");
    return $tv_pack_3(op, $tv$values, values);
}
function ownDeclared(op, $tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "ownDeclared");
    return $tv_pack_3(op, $tv$values, values);
}
class Mirrored extends library.Connection {
    constructor() {
        super($tv_types_4(), 3);
    }
    move($tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "move");
        return super.move($tv_types_6(), values[0] - 1);
    }
}
/** A signature of this program, with a function of the other behind it. */
const api = library;
exports.results = {
    generic: library.generic(1, $tv_types_8(), hp, "a"),
    genericRaw: library.genericRaw($tv_types_10(), hp, "a"),
    forwarded: forward($tv_types_12(), hp),
    forwardedFromDeclared: fromDeclared($tv_types_12(), -2),
    declared: library.declared(1, $tv_types_14(), 2),
    declaredWithOptional: library.declared(1, $tv_types_16(), 2, "a"),
    declaredRaw: library.declaredRaw($tv_types_18(), 1, "a"),
    declaredTags: library.declaredTags($tv_types_20(), 1, "a"),
    dispatched: library.dispatched($tv_types_22(), 1, "a"),
    event: library.emit("heal", $tv_types_14(), 5),
    constructed: new library.Connection($tv_types_4(), 2).greeting,
    method: new library.Connection($tv_types_4(), 2).move($tv_types_6(), 5),
    inherited: new Mirrored().greeting,
    overridden: new Mirrored().home(),
    behindOwnSignature: api.declared(1, $tv_types_14(), 2),
    genericCallback: library.callGeneric(($tv$values, ...values) => ($tv.expectList($tv$values, "msgpack", "an annotated function"), $tv_pack_24($tv$values, values))),
    declaredCallback: library.callDeclared(ownDeclared),
    contextualCallback: library.callDeclared((op, $tv$values, ...values) => ($tv.expectList($tv$values, "msgpack", "an annotated function"), $tv_pack_3(op, $tv$values, values))),
    genericAsDeclaredCallback: library.callDeclared(ownGeneric),
    theirsAsCallback: library.callDeclared(library.declared),
};
// the hidden argument for (boolean)
function $tv_types_1() {
    return $tv_types_1_made || ($tv_types_1_made = $tv.valueList("msgpack", $tv_writeValues_2, (count) => ["boolean"]));
}
// (boolean)
function $tv_writeValues_2(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    const v0 = values[start];
    if (!$tv.isBoolean(v0)) throw $tv.mismatch(v0, "boolean", index);
    if (at + 1 > w.limit) at = $tv.grow(w, at, 1);
    w.view.setUint8(at, 0xc2 | +(v0 === true));
    at += 1;
    return at;
}
// pack(u8, ...forwarded)
function $tv_pack_3(a0, types1, values1) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv.writeArrayHeader(w, at, 1 + values1.length);
    if (!(typeof a0 === "number" && (a0 & 0xff) === a0)) throw $tv.mismatch(a0, "u8", 0, "number");
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    const view0 = w.view;
    view0.setUint8(at, 0xcc);
    view0.setUint8(at + 1, a0);
    at += 2;
    at = types1.write(w, at, values1, 0, values1.length, 1);
    return $tv.finish(w, at);
}
// the hidden argument for (version: u8)
function $tv_types_4() {
    return $tv_types_4_made || ($tv_types_4_made = $tv.valueList("msgpack", $tv_writeValues_5, (count) => ["u8"]));
}
// (version: u8)
function $tv_writeValues_5(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    const v0 = values[start];
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) throw $tv.mismatch(v0, "u8", "version", "number");
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    const view1 = w.view;
    view1.setUint8(at, 0xcc);
    view1.setUint8(at + 1, v0);
    at += 2;
    return at;
}
// the hidden argument for (x: i16)
function $tv_types_6() {
    return $tv_types_6_made || ($tv_types_6_made = $tv.valueList("msgpack", $tv_writeValues_7, (count) => ["i16"]));
}
// (x: i16)
function $tv_writeValues_7(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 << 16 >> 16 === v0)) throw $tv.mismatch(v0, "i16", "x", "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view1 = w.view;
    view1.setUint8(at, 0xd1);
    view1.setInt16(at + 1, v0);
    at += 3;
    return at;
}
// the hidden argument for (i16, string)
function $tv_types_8() {
    return $tv_types_8_made || ($tv_types_8_made = $tv.valueList("msgpack", $tv_writeValues_9, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_writeValues_9(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 << 16 >> 16 === v0)) throw $tv.mismatch(v0, "i16", index, "number");
    const v1 = values[start + 1];
    if (typeof v1 !== "string") throw $tv.mismatch(v1, "string", index + 1);
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view2 = w.view;
    view2.setUint8(at, 0xd1);
    view2.setInt16(at + 1, v0);
    at += 3;
    at = $tv.writeString(w, at, v1, index + 1);
    return at;
}
// the hidden argument for (i16, string)
function $tv_types_10() {
    return $tv_types_10_made || ($tv_types_10_made = $tv.valueList("little length:u8 text:utf8 frame:u16", $tv_writeValues_11, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_writeValues_11(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 << 16 >> 16 === v0)) throw $tv.mismatch(v0, "i16", index, "number");
    const v1 = values[start + 1];
    if (typeof v1 !== "string") throw $tv.mismatch(v1, "string", index + 1);
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    w.view.setInt16(at, v0, true);
    at += 2;
    at = $tv.writePrefixedText(w, at, v1, "utf8", "u8", true, index + 1);
    return at;
}
// the hidden argument for (i16)
function $tv_types_12() {
    return $tv_types_12_made || ($tv_types_12_made = $tv.valueList("msgpack", $tv_writeValues_13, (count) => ["i16"]));
}
// (i16)
function $tv_writeValues_13(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 << 16 >> 16 === v0)) throw $tv.mismatch(v0, "i16", index, "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view1 = w.view;
    view1.setUint8(at, 0xd1);
    view1.setInt16(at + 1, v0);
    at += 3;
    return at;
}
// the hidden argument for (id: u32)
function $tv_types_14() {
    return $tv_types_14_made || ($tv_types_14_made = $tv.valueList("msgpack", $tv_writeValues_15, (count) => ["u32"]));
}
// (id: u32)
function $tv_writeValues_15(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 >>> 0 === v0)) throw $tv.mismatch(v0, "u32", "id", "number");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view1 = w.view;
    view1.setUint8(at, 0xce);
    view1.setUint32(at + 1, v0);
    at += 5;
    return at;
}
// the hidden argument for (id: u32, note: string)
function $tv_types_16() {
    return $tv_types_16_made || ($tv_types_16_made = $tv.valueList("msgpack", $tv_writeValues_17, (count) => ["u32", "string"]));
}
// (id: u32, note: string)
function $tv_writeValues_17(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 >>> 0 === v0)) throw $tv.mismatch(v0, "u32", "id", "number");
    const v1 = values[start + 1];
    if (typeof v1 !== "string") throw $tv.mismatch(v1, "string", "note");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view2 = w.view;
    view2.setUint8(at, 0xce);
    view2.setUint32(at + 1, v0);
    at += 5;
    at = $tv.writeString(w, at, v1, "note");
    return at;
}
// the hidden argument for (u16, string)
function $tv_types_18() {
    return $tv_types_18_made || ($tv_types_18_made = $tv.valueList("little length:u8 text:utf8 frame:u16", $tv_writeValues_19, (count) => ["u16", "string"]));
}
// (u16, string)
function $tv_writeValues_19(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    const v0 = values[start];
    if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) throw $tv.mismatch(v0, "u16", index, "number");
    const v1 = values[start + 1];
    if (typeof v1 !== "string") throw $tv.mismatch(v1, "string", index + 1);
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    w.view.setUint16(at, v0, true);
    at += 2;
    at = $tv.writePrefixedText(w, at, v1, "utf8", "u8", true, index + 1);
    return at;
}
// the hidden argument for (u16, string)
function $tv_types_20() {
    return $tv_types_20_made || ($tv_types_20_made = $tv.valueList("msgpack", $tv_writeValues_21, (count) => ["u16", "string"]));
}
// (u16, string)
function $tv_writeValues_21(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    const v0 = values[start];
    if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) throw $tv.mismatch(v0, "u16", index, "number");
    const v1 = values[start + 1];
    if (typeof v1 !== "string") throw $tv.mismatch(v1, "string", index + 1);
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view2 = w.view;
    view2.setUint8(at, 0xcd);
    view2.setUint16(at + 1, v0);
    at += 3;
    at = $tv.writeString(w, at, v1, index + 1);
    return at;
}
// the hidden argument for (i16, string)
function $tv_types_22() {
    return $tv_types_22_made || ($tv_types_22_made = $tv.valueList("overload", $tv_dispatchValues_23, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_dispatchValues_23(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    w.results.push(w.set.v1Handler0(values[start], ...w.extra));
    w.results.push(w.set.v1Handler1(values[start + 1], ...w.extra));
    return at;
}
// pack(...forwarded)
function $tv_pack_24(types0, values0) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv.writeArrayHeader(w, at, values0.length);
    at = types0.write(w, at, values0, 0, values0.length, 0);
    return $tv.finish(w, at);
}
var $tv_types_1_made, $tv_types_4_made, $tv_types_6_made, $tv_types_8_made, $tv_types_10_made, $tv_types_12_made, $tv_types_14_made, $tv_types_16_made, $tv_types_18_made, $tv_types_20_made, $tv_types_22_made;
