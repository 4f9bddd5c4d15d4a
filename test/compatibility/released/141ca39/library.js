"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Connection = exports.dispatched = exports.declaredTags = exports.declaredRaw = exports.write = exports.wire = void 0;
exports.generic = generic;
exports.genericRaw = genericRaw;
exports.declared = declared;
exports.emit = emit;
exports.callGeneric = callGeneric;
exports.callDeclared = callDeclared;
const $tv = require("typed-variadics/internal/v1");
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
function declared(op, ...values) {
    const $tv$values = $tv.takeList(values, "msgpack", "declared") || $tv_declared_3(values);
    return $tv_pack_1(op, $tv$values, values);
}
const declaredRaw = (...values) => {
    const $tv$values = $tv.takeList(values, "little length:u8 text:utf8 frame:u16", "declaredRaw");
    return $tv_packDeclared_8($tv$values, values);
};
exports.declaredRaw = declaredRaw;
const declaredTags = (...values) => {
    const $tv$values = $tv.takeList(values, "msgpack", "declaredTags") || $tv_declared_14(values);
    return $tv.tagsFor($tv$values, values);
};
exports.declaredTags = declaredTags;
const dispatched = (...values) => {
    const $tv$values = $tv.takeList(values, "overload", "dispatched") || $tv_declared_18(values);
    return exports.write.each($tv$values, values);
};
exports.dispatched = dispatched;
function emit(name, ...values) {
    const $tv$values = $tv.takeList(values, "msgpack", "emit") || $tv_declared_22(values, name);
    return $tv_pack_31(name, $tv$values, values);
}
class Connection {
    greeting;
    constructor(...values) {
        const $tv$values = $tv.takeList(values, "msgpack", "Connection");
        this.greeting = $tv_packDeclared_32($tv$values, values);
    }
    move(...values) {
        const $tv$values = $tv.takeList(values, "msgpack", "move");
        return $tv_packDeclared_39($tv$values, values);
    }
    home() {
        return $tv_supply_45(this, $tv_declared_46).move(0);
    }
}
exports.Connection = Connection;
function callGeneric(send) {
    const hp = -2;
    return send($tv_types_47(), hp, "a");
}
function callDeclared(send) {
    return $tv_supply_51(send, $tv_declared_52)(1, 2);
}
// pack(u8, ...forwarded)
function $tv_pack_1(a0, types1, values1) {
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
// pack(...forwarded)
function $tv_pack_2(types0, values0) {
    const w = $tv.begin();
    let at = w.start;
    const v0 = at - w.start + 2;
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    at += 2;
    at = types0.write(w, at, values0, 0, values0.length, 0);
    const v1 = at - w.start - v0;
    if (v1 > 65535) throw $tv.prefixOverflow(v1, 0, "u16", void 0);
    w.view.setInt16(at - v1 - 2, v1, true);
    return $tv.finish(w, at);
}
// the declared types of the values
function $tv_declared_3(value, key) {
    return $tv_types_4();
}
// the hidden argument for (id: u32, note: string | undefined)
function $tv_types_4() {
    return ($tv_makeTypes_5_made || $tv_makeTypes_5())();
}
// the hidden argument for (id: u32, note: string | undefined)
function $tv_makeTypes_5() {
    return $tv_makeTypes_5_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_6, (count) => $tv.spreadTags(count, ["u32", "string"])));
}
// (id: u32, note: string | undefined)
function $tv_writeValues_6(w, at, values, start, end, index) {
    const count = end - start;
    if (count < 1 || count > 2) throw $tv.wrongCount(count, 1, 2);
    const v0 = values[start];
    if (!(typeof v0 === "number" && v0 >>> 0 === v0)) throw $tv.mismatch(v0, "u32", "id", "number");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view1 = w.view;
    view1.setInt8(at, 0xce);
    view1.setInt32(at + 1, v0 | 0);
    at += 5;
    if (count > 1) {
        const v2 = values[start + 1];
        at = $tv_writeUnion_7(w, at, v2, "note", 1);
    }
    return at;
}
// write string | undefined
function $tv_writeUnion_7(w, at, value, key, depth) {
    if (typeof value === "string") {
        if (typeof value !== "string") throw $tv.mismatch(value, "string", key);
        at = $tv.writeString(w, at, value, key);
        return at;
    }
    if (value === void 0) {
        if (value !== void 0) throw $tv.mismatch(value, "undefined", key);
        if (at + 1 > w.limit) at = $tv.grow(w, at, 1);
        w.view.setInt8(at, 0xc0);
        at += 1;
        return at;
    }
    throw $tv.mismatch(value, "string | undefined", key);
}
// pack of the declared (u16, string)
function $tv_packDeclared_8(types, values) {
    if (!types && values.length === 2) return $tv_pack_9(values[0], values[1]);
    return $tv_pack_2(types || $tv_types_10(), values);
}
// pack(u16, string)
function $tv_pack_9(a0, a1) {
    const w = $tv.begin();
    let at = w.start;
    const v0 = at - w.start + 2;
    if (!(typeof a0 === "number" && (a0 & 0xffff) === a0)) throw $tv.mismatch(a0, "u16", 0, "number");
    if (typeof a1 !== "string") throw $tv.mismatch(a1, "string", 1);
    if (at + 4 > w.limit) at = $tv.grow(w, at, 4);
    const view1 = w.view;
    view1.setInt16(at + 2, a0 | 0, true);
    at += 4;
    at = $tv.writePrefixedText(w, at, a1, "utf8", "u8", true, 1);
    const v2 = at - w.start - v0;
    if (v2 > 65535) throw $tv.prefixOverflow(v2, 0, "u16", void 0);
    w.view.setInt16(at - v2 - 2, v2, true);
    return $tv.finish(w, at);
}
// the hidden argument for (u16, string)
function $tv_types_10() {
    return ($tv_makeTypes_11_made || $tv_makeTypes_11())();
}
// the hidden argument for (u16, string)
function $tv_makeTypes_11() {
    return $tv_makeTypes_11_made = $tv.constantList($tv.valueList("little length:u8 text:utf8 frame:u16", $tv_writeValues_12, (count) => ["u16", "string"]));
}
// (u16, string)
function $tv_writeValues_12(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    return $tv_writeEach_13(w, at, index, values[start], values[start + 1]);
}
// (u16, string)
function $tv_writeEach_13(w, at, index, a0, a1) {
    if (!(typeof a0 === "number" && (a0 & 0xffff) === a0)) throw $tv.mismatch(a0, "u16", index, "number");
    if (typeof a1 !== "string") throw $tv.mismatch(a1, "string", index + 1);
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    w.view.setInt16(at, a0 | 0, true);
    at += 2;
    at = $tv.writePrefixedText(w, at, a1, "utf8", "u8", true, index + 1);
    return at;
}
// the declared types of the values
function $tv_declared_14(value, key) {
    return $tv_types_15();
}
// the hidden argument for (u16, ...string[])
function $tv_types_15() {
    return ($tv_makeTypes_16_made || $tv_makeTypes_16())();
}
// the hidden argument for (u16, ...string[])
function $tv_makeTypes_16() {
    return $tv_makeTypes_16_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_17, (count) => $tv.spreadTags(count, ["u16"], "string", [])));
}
// (u16, ...string[])
function $tv_writeValues_17(w, at, values, start, end, index) {
    const count = end - start;
    if (count < 1) throw $tv.wrongCount(count, 1, -1);
    const v0 = values[start];
    if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) throw $tv.mismatch(v0, "u16", index, "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view1 = w.view;
    view1.setInt8(at, 0xcd);
    view1.setInt16(at + 1, v0 | 0);
    at += 3;
    for (let i = 1; i < count; i++) {
        const v2 = values[start + i];
        if (typeof v2 !== "string") throw $tv.mismatch(v2, "string", index + i);
        at = $tv.writeString(w, at, v2, index + i);
    }
    return at;
}
// the declared types of the values
function $tv_declared_18(value, key) {
    return $tv_types_19();
}
// the hidden argument for (i16, string)
function $tv_types_19() {
    return ($tv_makeTypes_20_made || $tv_makeTypes_20())();
}
// the hidden argument for (i16, string)
function $tv_makeTypes_20() {
    return $tv_makeTypes_20_made = $tv.constantList($tv.valueList("overload", $tv_dispatchValues_21, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_dispatchValues_21(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    w.results.push(w.set.v1Handler0(values[start], ...w.extra));
    w.results.push(w.set.v1Handler1(values[start + 1], ...w.extra));
    return at;
}
// the declared types of each event
function $tv_declared_22(value, key) {
    switch (key) {
        case "heal": {
            return $tv_types_23();
        }
        case "hit": {
            return $tv_types_27();
        }
    }
    throw $tv.mismatch(key, "\"heal\" | \"hit\"", 0);
}
// the hidden argument for (id: u32)
function $tv_types_23() {
    return ($tv_makeTypes_24_made || $tv_makeTypes_24())();
}
// the hidden argument for (id: u32)
function $tv_makeTypes_24() {
    return $tv_makeTypes_24_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_25, (count) => ["u32"]));
}
// (id: u32)
function $tv_writeValues_25(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_26(w, at, index, values[start]);
}
// (id: u32)
function $tv_writeEach_26(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 >>> 0 === a0)) throw $tv.mismatch(a0, "u32", "id", "number");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view0 = w.view;
    view0.setInt8(at, 0xce);
    view0.setInt32(at + 1, a0 | 0);
    at += 5;
    return at;
}
// the hidden argument for (id: u16)
function $tv_types_27() {
    return ($tv_makeTypes_28_made || $tv_makeTypes_28())();
}
// the hidden argument for (id: u16)
function $tv_makeTypes_28() {
    return $tv_makeTypes_28_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_29, (count) => ["u16"]));
}
// (id: u16)
function $tv_writeValues_29(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_30(w, at, index, values[start]);
}
// (id: u16)
function $tv_writeEach_30(w, at, index, a0) {
    if (!(typeof a0 === "number" && (a0 & 0xffff) === a0)) throw $tv.mismatch(a0, "u16", "id", "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xcd);
    view0.setInt16(at + 1, a0 | 0);
    at += 3;
    return at;
}
// pack("heal" | "hit", ...forwarded)
function $tv_pack_31(a0, types1, values1) {
    const w = $tv.begin();
    let at = w.start;
    if (1 + values1.length < 16 && at < w.limit) w.bytes[at++] = 0x90 + 1 + values1.length;
    else {
        at = $tv.writeArrayHeader(w, at, 1 + values1.length);
    }
    if (!(a0 === "heal" || a0 === "hit")) throw $tv.mismatch(a0, "\"heal\" | \"hit\"", 0);
    at = $tv.writeString(w, at, a0, 0);
    at = types1.write(w, at, values1, 0, values1.length, 1);
    return $tv.finish(w, at);
}
// pack of the declared (version: u8)
function $tv_packDeclared_32(types, values) {
    if (!types && values.length === 1) return $tv_pack_33(values[0]);
    return $tv_pack_34(types || $tv_types_35(), values);
}
// pack(version: u8)
function $tv_pack_33(a0) {
    const w = $tv.begin();
    let at = w.start;
    if (!(typeof a0 === "number" && (a0 & 0xff) === a0)) throw $tv.mismatch(a0, "u8", "version", "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt16(at, 0x91cc);
    view0.setInt8(at + 2, a0 | 0);
    at += 3;
    return $tv.finish(w, at);
}
// pack(...forwarded)
function $tv_pack_34(types0, values0) {
    const w = $tv.begin();
    let at = w.start;
    if (values0.length < 16 && at < w.limit) w.bytes[at++] = 0x90 + values0.length;
    else {
        at = $tv.writeArrayHeader(w, at, values0.length);
    }
    at = types0.write(w, at, values0, 0, values0.length, 0);
    return $tv.finish(w, at);
}
// the hidden argument for (version: u8)
function $tv_types_35() {
    return ($tv_makeTypes_36_made || $tv_makeTypes_36())();
}
// the hidden argument for (version: u8)
function $tv_makeTypes_36() {
    return $tv_makeTypes_36_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_37, (count) => ["u8"]));
}
// (version: u8)
function $tv_writeValues_37(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_38(w, at, index, values[start]);
}
// (version: u8)
function $tv_writeEach_38(w, at, index, a0) {
    if (!(typeof a0 === "number" && (a0 & 0xff) === a0)) throw $tv.mismatch(a0, "u8", "version", "number");
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    const view0 = w.view;
    view0.setInt8(at, 0xcc);
    view0.setInt8(at + 1, a0 | 0);
    at += 2;
    return at;
}
// pack of the declared (x: i16)
function $tv_packDeclared_39(types, values) {
    if (!types && values.length === 1) return $tv_pack_40(values[0]);
    return $tv_pack_34(types || $tv_types_41(), values);
}
// pack(x: i16)
function $tv_pack_40(a0) {
    const w = $tv.begin();
    let at = w.start;
    if (!(typeof a0 === "number" && a0 << 16 >> 16 === a0)) throw $tv.mismatch(a0, "i16", "x", "number");
    if (at + 4 > w.limit) at = $tv.grow(w, at, 4);
    const view0 = w.view;
    view0.setInt16(at, 0x91d1);
    view0.setInt16(at + 2, a0 | 0);
    at += 4;
    return $tv.finish(w, at);
}
// the hidden argument for (x: i16)
function $tv_types_41() {
    return ($tv_makeTypes_42_made || $tv_makeTypes_42())();
}
// the hidden argument for (x: i16)
function $tv_makeTypes_42() {
    return $tv_makeTypes_42_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_43, (count) => ["i16"]));
}
// (x: i16)
function $tv_writeValues_43(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_44(w, at, index, values[start]);
}
// (x: i16)
function $tv_writeEach_44(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 << 16 >> 16 === a0)) throw $tv.mismatch(a0, "i16", "x", "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xd1);
    view0.setInt16(at + 1, a0 | 0);
    at += 3;
    return at;
}
// supplies the hidden argument, if the callee expects one
function $tv_supply_45(value, choose) {
    const v0 = value === void 0 || value === null ? value : value.move;
    if (v0 === $tv_supply_45_last) return value;
    if ($tv.expectsList(v0, 0)) return { move: $tv.withList(v0, value, choose, 0, -1) };
    $tv_supply_45_last = v0;
    return value;
}
// the declared types of the values
function $tv_declared_46(value, key) {
    return $tv_types_41();
}
// the hidden argument for (i16, string)
function $tv_types_47() {
    return ($tv_makeTypes_48_made || $tv_makeTypes_48())();
}
// the hidden argument for (i16, string)
function $tv_makeTypes_48() {
    return $tv_makeTypes_48_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_49, (count) => ["i16", "string"]));
}
// (i16, string)
function $tv_writeValues_49(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 2) throw $tv.wrongCount(count, 2, 2);
    return $tv_writeEach_50(w, at, index, values[start], values[start + 1]);
}
// (i16, string)
function $tv_writeEach_50(w, at, index, a0, a1) {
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
// supplies the hidden argument, if the callee expects one
function $tv_supply_51(value, choose) {
    if (value === $tv_supply_51_last) return value;
    if ($tv.expectsList(value, 1)) return $tv.withList(value, void 0, choose, 1, -1);
    $tv_supply_51_last = value;
    return value;
}
// the declared types of the values
function $tv_declared_52(value, key) {
    return $tv_types_23();
}
var $tv_makeTypes_5_made, $tv_makeTypes_11_made, $tv_makeTypes_16_made, $tv_makeTypes_20_made, $tv_makeTypes_24_made, $tv_makeTypes_28_made, $tv_makeTypes_36_made, $tv_makeTypes_42_made, $tv_supply_45_last, $tv_makeTypes_48_made, $tv_supply_51_last;
