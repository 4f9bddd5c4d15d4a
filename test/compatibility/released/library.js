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
exports.Connection = exports.dispatched = exports.declaredTags = exports.declaredRaw = exports.write = exports.wire = void 0;
exports.generic = generic;
exports.genericRaw = genericRaw;
exports.declared = declared;
exports.emit = emit;
exports.callGeneric = callGeneric;
exports.callDeclared = callDeclared;
const $tv = __importStar(require("typed-variadics/internal/v1"));
const typed_variadics_1 = require("typed-variadics");
exports.wire = (0, typed_variadics_1.layout)({ endian: "little", length: "u8", frame: "u16" });
exports.write = (0, typed_variadics_1.overload)((value) => `i16 ${value}`, (value) => `string ${value}`);
function generic(op, $tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "generic");
    return $tv_pack_1(op, $tv$values, values);
}
function genericRaw($tv$values, ...values) {
    $tv.expectList($tv$values, "little length:u8 text:utf8 frame:u16", "genericRaw");
    return $tv_pack_2($tv$values, values);
}
function declared(op, $tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "declared");
    return $tv_pack_1(op, $tv$values, values);
}
const declaredRaw = ($tv$values, ...values) => ($tv.expectList($tv$values, "little length:u8 text:utf8 frame:u16", "declaredRaw"), $tv_pack_2($tv$values, values));
exports.declaredRaw = declaredRaw;
const declaredTags = ($tv$values, ...values) => ($tv.expectList($tv$values, "msgpack", "declaredTags"), $tv$values.tags(values.length));
exports.declaredTags = declaredTags;
const dispatched = ($tv$values, ...values) => ($tv.expectList($tv$values, "overload", "dispatched"), exports.write.each($tv$values, values));
exports.dispatched = dispatched;
function emit(name, $tv$values, ...values) {
    $tv.expectList($tv$values, "msgpack", "emit");
    return $tv_pack_3(name, $tv$values, values);
}
class Connection {
    greeting;
    constructor($tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "Connection");
        this.greeting = $tv_pack_4($tv$values, values);
    }
    move($tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "move");
        return $tv_pack_4($tv$values, values);
    }
    home() {
        return this.move($tv_types_5(), 0);
    }
}
exports.Connection = Connection;
function callGeneric(send) {
    const hp = -2;
    return send($tv_types_7(), hp, "a");
}
function callDeclared(send) {
    return send(1, $tv_types_9(), 2);
}
// pack(u8, ...forwarded)
function $tv_pack_1(a0, types1, values1) {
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
// pack(...forwarded)
function $tv_pack_2(types0, values0) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv.openFrame(w, "u16");
    at = types0.write(w, at, values0, 0, values0.length, 0);
    at = $tv.closeFrame(w, at, "u16", true);
    return $tv.finish(w, at);
}
// pack("heal" | "hit", ...forwarded)
function $tv_pack_3(a0, types1, values1) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv.writeArrayHeader(w, at, 1 + values1.length);
    if (!(a0 === "heal" || a0 === "hit")) throw $tv.mismatch(a0, "\"heal\" | \"hit\"", 0);
    at = $tv.writeString(w, at, a0, 0);
    at = types1.write(w, at, values1, 0, values1.length, 1);
    return $tv.finish(w, at);
}
// pack(...forwarded)
function $tv_pack_4(types0, values0) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv.writeArrayHeader(w, at, values0.length);
    at = types0.write(w, at, values0, 0, values0.length, 0);
    return $tv.finish(w, at);
}
// the hidden argument for (x: i16)
function $tv_types_5() {
    return $tv_types_5_made || ($tv_types_5_made = $tv.valueList("msgpack", $tv_writeValues_6, (count) => ["i16"]));
}
// (x: i16)
function $tv_writeValues_6(w, at, values, start, end, index) {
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
function $tv_types_7() {
    return $tv_types_7_made || ($tv_types_7_made = $tv.valueList("msgpack", $tv_writeValues_8, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_writeValues_8(w, at, values, start, end, index) {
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
// the hidden argument for (id: u32)
function $tv_types_9() {
    return $tv_types_9_made || ($tv_types_9_made = $tv.valueList("msgpack", $tv_writeValues_10, (count) => ["u32"]));
}
// (id: u32)
function $tv_writeValues_10(w, at, values, start, end, index) {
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
var $tv_types_5_made, $tv_types_7_made, $tv_types_9_made;
