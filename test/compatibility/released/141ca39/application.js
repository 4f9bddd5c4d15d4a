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
const $tv = require("typed-variadics/internal/v1");
const typed_variadics_1 = require("typed-variadics");
const library = __importStar(require("./library.js"));
const hp = -2;
function forward($tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "forward");
    return library.generic(9, $tv.joinLists([$tv$values, $tv_types_1()], [values.length, 1]), ...values, true);
}
function fromDeclared(...values) {
    const $tv$values = $tv.takeList(values, "msgpack", "fromDeclared") || $tv_declared_5(values);
    return library.generic(9, $tv$values, ...values);
}
function ownGeneric(op, $tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "ownGeneric");
    return $tv_pack_10(op, $tv$values, values);
}
function ownDeclared(op, ...values) {
    const $tv$values = $tv.takeList(values, "msgpack", "ownDeclared");
    return $tv_packDeclared_11(op, $tv$values, values);
}
class Mirrored extends library.Connection {
    constructor() {
        super(3);
    }
    move(...values) {
        $tv.takeList(values, "msgpack", "move");
        return $tv.methodOf(super.move, this, $tv_declared_17, 0, -1)(values[0] - 1);
    }
}
/** A signature of this program, with a function of the other behind it. */
const api = library;
exports.results = {
    generic: library.generic(1, $tv_types_22(), hp, "a"),
    genericRaw: library.genericRaw($tv_types_26(), hp, "a"),
    forwarded: forward($tv_types_6(), hp),
    forwardedFromDeclared: fromDeclared(-2),
    declared: library.declared(1, 2),
    declaredWithOptional: library.declared(1, 2, "a"),
    declaredRaw: library.declaredRaw(1, "a"),
    declaredTags: library.declaredTags(1, "a"),
    dispatched: library.dispatched(1, "a"),
    event: library.emit("heal", 5),
    constructed: new library.Connection(2).greeting,
    method: $tv_supply_30(new library.Connection(2), $tv_declared_17).move(5),
    inherited: new Mirrored().greeting,
    overridden: new Mirrored().home(),
    behindOwnSignature: $tv_supply_31(api, $tv_declared_32).declared(1, 2),
    genericCallback: library.callGeneric(($tv$values, ...values) => ($tv.expectList($tv$values, "msgpack", "an annotated function"), $tv_pack_33($tv$values, values))),
    declaredCallback: library.callDeclared(ownDeclared),
    contextualCallback: library.callDeclared((op, ...values) => {
        const $tv$values = $tv.takeList(values, "msgpack", "an annotated function");
        return $tv_packDeclared_11(op, $tv$values, values);
    }),
    genericAsDeclaredCallback: library.callDeclared(ownGeneric),
    theirsAsCallback: library.callDeclared(library.declared),
};
// the hidden argument for (boolean)
function $tv_types_1() {
    return ($tv_makeTypes_2_made || $tv_makeTypes_2())();
}
// the hidden argument for (boolean)
function $tv_makeTypes_2() {
    return $tv_makeTypes_2_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_3, (count) => ["boolean"]));
}
// (boolean)
function $tv_writeValues_3(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_4(w, at, index, values[start]);
}
// (boolean)
function $tv_writeEach_4(w, at, index, a0) {
    if (!$tv.isBoolean(a0)) throw $tv.mismatch(a0, "boolean", index);
    if (at + 1 > w.limit) at = $tv.grow(w, at, 1);
    w.view.setInt8(at, 0xc2 | +(a0 === true));
    at += 1;
    return at;
}
// the declared types of the values
function $tv_declared_5(value, key) {
    return $tv_types_6();
}
// the hidden argument for (i16)
function $tv_types_6() {
    return ($tv_makeTypes_7_made || $tv_makeTypes_7())();
}
// the hidden argument for (i16)
function $tv_makeTypes_7() {
    return $tv_makeTypes_7_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_8, (count) => ["i16"]));
}
// (i16)
function $tv_writeValues_8(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_9(w, at, index, values[start]);
}
// (i16)
function $tv_writeEach_9(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 << 16 >> 16 === a0)) throw $tv.mismatch(a0, "i16", index, "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xd1);
    view0.setInt16(at + 1, a0 | 0);
    at += 3;
    return at;
}
// pack(u8, ...forwarded)
function $tv_pack_10(a0, types1, values1) {
    const w = $tv.begin();
    let at = w.start;
    if (1 + values1.length < 16 && at < w.limit) w.bytes[at++] = 0x90 + 1 + values1.length;
    else {
        at = $tv.writeArrayHeader(w, at, 1 + values1.length);
    }
    if (!(typeof a0 === "number" && (a0 & 0xff) === a0)) throw $tv.mismatch(a0, "u8", 0, "number");
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    const view0 = w.view;
    view0.setInt8(at, 0xcc);
    view0.setInt8(at + 1, a0 | 0);
    at += 2;
    at = types1.write(w, at, values1, 0, values1.length, 1);
    return $tv.finish(w, at);
}
// pack of the declared (id: u32)
function $tv_packDeclared_11(a0, types, values) {
    if (!types && values.length === 1) return $tv_pack_12(a0, values[0]);
    return $tv_pack_10(a0, types || $tv_types_13(), values);
}
// pack(u8, id: u32)
function $tv_pack_12(a0, a1) {
    const w = $tv.begin();
    let at = w.start;
    if (!(typeof a0 === "number" && (a0 & 0xff) === a0)) throw $tv.mismatch(a0, "u8", 0, "number");
    if (!(typeof a1 === "number" && a1 >>> 0 === a1)) throw $tv.mismatch(a1, "u32", "id", "number");
    if (at + 8 > w.limit) at = $tv.grow(w, at, 8);
    const view0 = w.view;
    view0.setInt16(at, 0x92cc);
    view0.setInt8(at + 2, a0 | 0);
    view0.setInt8(at + 3, 0xce);
    view0.setInt32(at + 4, a1 | 0);
    at += 8;
    return $tv.finish(w, at);
}
// the hidden argument for (id: u32)
function $tv_types_13() {
    return ($tv_makeTypes_14_made || $tv_makeTypes_14())();
}
// the hidden argument for (id: u32)
function $tv_makeTypes_14() {
    return $tv_makeTypes_14_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_15, (count) => ["u32"]));
}
// (id: u32)
function $tv_writeValues_15(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_16(w, at, index, values[start]);
}
// (id: u32)
function $tv_writeEach_16(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 >>> 0 === a0)) throw $tv.mismatch(a0, "u32", "id", "number");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view0 = w.view;
    view0.setInt8(at, 0xce);
    view0.setInt32(at + 1, a0 | 0);
    at += 5;
    return at;
}
// the declared types of the values
function $tv_declared_17(value, key) {
    return $tv_types_18();
}
// the hidden argument for (x: i16)
function $tv_types_18() {
    return ($tv_makeTypes_19_made || $tv_makeTypes_19())();
}
// the hidden argument for (x: i16)
function $tv_makeTypes_19() {
    return $tv_makeTypes_19_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_20, (count) => ["i16"]));
}
// (x: i16)
function $tv_writeValues_20(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_21(w, at, index, values[start]);
}
// (x: i16)
function $tv_writeEach_21(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 << 16 >> 16 === a0)) throw $tv.mismatch(a0, "i16", "x", "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xd1);
    view0.setInt16(at + 1, a0 | 0);
    at += 3;
    return at;
}
// the hidden argument for (i16, string)
function $tv_types_22() {
    return ($tv_makeTypes_23_made || $tv_makeTypes_23())();
}
// the hidden argument for (i16, string)
function $tv_makeTypes_23() {
    return $tv_makeTypes_23_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_24, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_writeValues_24(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    return $tv_writeEach_25(w, at, index, values[start], values[start + 1]);
}
// (i16, string)
function $tv_writeEach_25(w, at, index, a0, a1) {
    if (!(typeof a0 === "number" && a0 << 16 >> 16 === a0)) throw $tv.mismatch(a0, "i16", index, "number");
    if (typeof a1 !== "string") throw $tv.mismatch(a1, "string", index + 1);
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xd1);
    view0.setInt16(at + 1, a0 | 0);
    at += 3;
    at = $tv.writeString(w, at, a1, index + 1);
    return at;
}
// the hidden argument for (i16, string)
function $tv_types_26() {
    return ($tv_makeTypes_27_made || $tv_makeTypes_27())();
}
// the hidden argument for (i16, string)
function $tv_makeTypes_27() {
    return $tv_makeTypes_27_made = $tv.constantList($tv.valueList("little length:u8 text:utf8 frame:u16", $tv_writeValues_28, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_writeValues_28(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    return $tv_writeEach_29(w, at, index, values[start], values[start + 1]);
}
// (i16, string)
function $tv_writeEach_29(w, at, index, a0, a1) {
    if (!(typeof a0 === "number" && a0 << 16 >> 16 === a0)) throw $tv.mismatch(a0, "i16", index, "number");
    if (typeof a1 !== "string") throw $tv.mismatch(a1, "string", index + 1);
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    w.view.setInt16(at, a0 | 0, true);
    at += 2;
    at = $tv.writePrefixedText(w, at, a1, "utf8", "u8", true, index + 1);
    return at;
}
// supplies the hidden argument, if the callee expects one
function $tv_supply_30(value, choose) {
    const v0 = value === void 0 || value === null ? value : value.move;
    if (v0 === $tv_supply_30_last) return value;
    if ($tv.expectsList(v0, 0)) return { move: $tv.withList(v0, value, choose, 0, -1) };
    $tv_supply_30_last = v0;
    return value;
}
// supplies the hidden argument, if the callee expects one
function $tv_supply_31(value, choose) {
    const v0 = value === void 0 || value === null ? value : value.declared;
    if (v0 === $tv_supply_31_last) return value;
    if ($tv.expectsList(v0, 1)) return { declared: $tv.withList(v0, value, choose, 1, -1) };
    $tv_supply_31_last = v0;
    return value;
}
// the declared types of the values
function $tv_declared_32(value, key) {
    return $tv_types_13();
}
// pack(...forwarded)
function $tv_pack_33(types0, values0) {
    const w = $tv.begin();
    let at = w.start;
    if (values0.length < 16 && at < w.limit) w.bytes[at++] = 0x90 + values0.length;
    else {
        at = $tv.writeArrayHeader(w, at, values0.length);
    }
    at = types0.write(w, at, values0, 0, values0.length, 0);
    return $tv.finish(w, at);
}
var $tv_makeTypes_2_made, $tv_makeTypes_7_made, $tv_makeTypes_14_made, $tv_makeTypes_19_made, $tv_makeTypes_23_made, $tv_makeTypes_27_made, $tv_supply_30_last, $tv_supply_31_last;
