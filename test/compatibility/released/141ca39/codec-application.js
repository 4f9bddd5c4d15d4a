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
const library = __importStar(require("./codec-library.js"));
class OwnSender {
    send(op, $tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "send");
        return $tv_pack_1(op, $tv$values, values);
    }
}
const callHit = (hit) => $tv_supply_2(hit, $tv_declared_3)(1, 2);
const [own, theirs] = [new OwnSender(), new library.Sender()];
const list = library.messages.encode({ kind: 1, flags: 3, last: true, count: 1, ids: [5] });
const text = library.wire.codec($tv.delegate($tv_codec_8, true)).encode({ kind: 2, body: ["a", 7] });
const inventory = library.inventories.encode({ 1000: { id: 1, damage: 2 } });
function resultOrCode(call) {
    try {
        return call();
    }
    catch (error) {
        return error.code;
    }
}
async function streamed() {
    const bytes = [...list, ...text].map((byte) => Uint8Array.of(byte));
    const kinds = [];
    for await (const { kind } of library.messages.decodeStream(bytes))
        kinds.push(kind);
    return kinds;
}
exports.results = {
    list,
    text,
    read: library.messages.decode(text),
    streamed: streamed(),
    inventory,
    inventoryRead: $tv_codec_47().decode(inventory),
    filled: new library.Store($tv_codec_71()).save(1),
    plainAsTheirCallback: library.callHit((...args) => args),
    genericAsTheirCallback: library.callHit(own.send),
    boundAsTheirCallback: resultOrCode(() => library.callHit(own.send.bind(own))),
    boundWithinTheLibrary: library.callOwnBound(),
    theirGeneric: callHit(theirs.send),
    theirAsync: callHit(theirs.sendLater),
    theirGenerator: callHit(theirs.sendEach).next().value,
    theirPack: $tv_supply_79(library, $tv_declared_3).theirPack(2),
};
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
// supplies the hidden argument, if the callee expects one
function $tv_supply_2(value, choose) {
    if (value === $tv_supply_2_last) return value;
    if ($tv.expectsList(value, 1)) return $tv.withList(value, void 0, choose, 1, -1);
    $tv_supply_2_last = value;
    return value;
}
// the declared types of the values
function $tv_declared_3(value, key) {
    return $tv_types_4();
}
// the hidden argument for (id: u32)
function $tv_types_4() {
    return ($tv_makeTypes_5_made || $tv_makeTypes_5())();
}
// the hidden argument for (id: u32)
function $tv_makeTypes_5() {
    return $tv_makeTypes_5_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_6, (count) => ["u32"]));
}
// (id: u32)
function $tv_writeValues_6(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_7(w, at, index, values[start]);
}
// (id: u32)
function $tv_writeEach_7(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 >>> 0 === a0)) throw $tv.mismatch(a0, "u32", "id", "number");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view0 = w.view;
    view0.setInt8(at, 0xce);
    view0.setInt32(at + 1, a0 | 0);
    at += 5;
    return at;
}
// codec { body, kind } | { count, flags, ids, kind, last }
function $tv_codec_8(f) {
    if (!$tv_codec_8_made) $tv_codec_8_made = $tv.codecPerLayout((f) => ( {
        target: "big length:u8 text:utf8 frame:none number:none with functions",
        encode: (value) => $tv_encode_9(f, value),
        encodeInto: (target, offset, value) => $tv_encodeInto_18(f, target, offset, value),
        decode: (bytes) => $tv_unpack_19(f, bytes),
        decodeFrom: (bytes, offset) => $tv_unpackFrom_33(f, bytes, offset),
        is: $tv_is_34,
        cast: $tv_cast_40,
        check: $tv_check_35,
        read: (r) => $tv_readPacketChoice_20(r, f),
        pass: (r) => $tv_passPacketChoice_41(r, f),
    }));
    return $tv_codec_8_made(f);
}
// encode { body, kind } | { count, flags, ids, kind, last }
function $tv_encode_9(f, value) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv_writeChoice_10(w, at, value, void 0, 1, f);
    return $tv.finish(w, at);
}
// write { body, kind } | { count, flags, ids, kind, last }
function $tv_writeChoice_10(w, at, value, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (typeof value !== "object" || value === null) throw $tv.mismatch(value, "{ body, kind } | { count, flags, ids, kind, last }", void 0);
        const v0 = value.kind;
        switch (v0) {
            case 2: {
                at = $tv_writeStruct_11(w, at, value, void 0, depth + 1, f);
                return at;
            }
            case 1: {
                at = $tv_writeStruct_16(w, at, value, void 0, depth + 1);
                return at;
            }
        }
        throw $tv.mismatch(v0, "1 | 2", "kind");
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write { body, kind }
function $tv_writeStruct_11(w, at, value, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ body, kind }", void 0);
        const v0 = value.kind;
        if (v0 !== 2) throw $tv.mismatch(v0, "2", "kind");
        const v1 = value.body;
        if (at + 1 > w.limit) at = $tv.grow(w, at, 1);
        w.view.setInt8(at, v0 | 0);
        at += 1;
        at = $tv_writeChecksummed_12(w, at, v1, "body", depth + 1, f);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write [string, number]
function $tv_writeChecksummed_12(w, at, value, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = at - w.start;
        const v1 = at - w.start + 2;
        if (!$tv.isArray(value)) throw $tv.mismatch(value, "[string, number]", void 0);
        const v2 = value.length;
        if (v2 !== 2) throw $tv.wrongCount(v2, 2, 2, void 0);
        const v3 = value[0];
        if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
        at += 2;
        at = $tv_writePadded_13(w, at, v3, 0, depth + 1);
        const v4 = value[1];
        at = $tv.writeCustom(w, at, v4, f, "digit", $tv_cast_14, 1);
        const v5 = at - w.start - v1;
        if (v5 > 65535) throw $tv.prefixOverflow(v5, 0, "u16", void 0);
        w.view.setInt16(at - v5 - 2, v5);
        at = $tv.writeChecksum(w, at, v0, f, "sum", 1);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write string
function $tv_writePadded_13(w, at, value, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = at - w.start;
        if (typeof value !== "string") throw $tv.mismatch(value, "string", void 0);
        at = $tv.writePrefixedText(w, at, value, "utf8", "u8", false, void 0);
        at = $tv.writePadding(w, at, v0, 4);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// cast number
function $tv_cast_14(value) {
    const verdict = $tv_check_15(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// check number
function $tv_check_15(value, depth) {
    if (typeof value !== "number") return $tv.miss(value, "number");
    return 0;
}
// write { count, flags, ids, kind, last }
function $tv_writeStruct_16(w, at, value, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ count, flags, ids, kind, last }", void 0);
        const v0 = value.kind;
        if (v0 !== 1) throw $tv.mismatch(v0, "1", "kind");
        const v1 = value.flags;
        if (!(typeof v1 === "number" && (v1 & 0x7f) === v1)) throw $tv.mismatch(v1, "Bits<7>", "flags", "number");
        const v2 = value.last;
        if (!$tv.isBoolean(v2)) throw $tv.mismatch(v2, "boolean", "last");
        const v3 = value.count;
        if (!(typeof v3 === "number" && (v3 & 0xff) === v3)) throw $tv.mismatch(v3, "u8", "count", "number");
        const v4 = value.ids;
        if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
        const view5 = w.view;
        view5.setInt8(at, v0 | 0);
        view5.setInt8(at + 1, v1 << 1 | (+(v2 === true)));
        view5.setInt8(at + 2, v3 | 0);
        at += 3;
        at = $tv_writeArray_17(w, at, v4, "ids", depth + 1, v3);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write Array<u16>
function $tv_writeArray_17(w, at, value, key, depth, count0_) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (!$tv.isArray(value)) throw $tv.mismatch(value, "Array<u16>", void 0);
        const count = value.length;
        $tv.expectCount(count, count0_, "count", void 0);
        if (at + count * 2 > w.limit) at = $tv.grow(w, at, count * 2);
        const view = w.view;
        for (let i = 0; i < count; i++) {
            const v0 = value[i];
            if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) throw $tv.mismatch(v0, "u16", i, "number");
            view.setInt16(at, v0 | 0);
            at += 2;
        }
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// encodeInto { body, kind } | { count, flags, ids, kind, last }
function $tv_encodeInto_18(f, target, offset, value) {
    const w = $tv.beginInto(target, offset);
    let at = w.start;
    at = $tv_writeChoice_10(w, at, value, void 0, 1, f);
    return $tv.finishInto(w, at);
}
// unpack { body, kind } | { count, flags, ids, kind, last }
function $tv_unpack_19(f, bytes) {
    const r = $tv.openReader(bytes, 0);
    const values = $tv_readPacketChoice_20(r, f);
    $tv.closeAtEnd(r);
    return values;
}
// readPacket { body, kind } | { count, flags, ids, kind, last }
function $tv_readPacketChoice_20(r, f) {
    const bytes = r.bytes;
    let at;
    f = $tv.readingWith(f, r);
    const v0 = $tv_readChoice_21(r, void 0, 1, f);
    return v0;
}
// read { body, kind } | { count, flags, ids, kind, last }
function $tv_readChoice_21(r, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const v0 = r.at;
        at = r.at;
        if (at + 1 > r.end) throw $tv_fault_22(r);
        const v1 = bytes[at];
        if (!((v1 === 2 || v1 === 1))) throw $tv_fault_22(r);
        r.at = at + 1;
        r.at = v0;
        switch (v1) {
            case 2: {
                return $tv_readStruct_23(r, void 0, depth + 1, f);
            }
            case 1: {
                return $tv_readStruct_28(r, void 0, depth + 1);
            }
        }
    } catch (error) { throw $tv.under(error, key); }
}
// why some values of a fixed size cannot be read
function $tv_fault_22(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, "kind");
    const v0 = bytes[at];
    if (!(v0 === 2 || v0 === 1)) return $tv.mismatch(v0, "2 | 1", "kind", void 0, r.at);
}
// read { body, kind }
function $tv_readStruct_23(r, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        at = r.at;
        if (at + 1 > r.end) throw $tv_fault_24(r);
        const v0 = bytes[at];
        if (!((v0 === 2))) throw $tv_fault_24(r);
        r.at = at + 1;
        const v1 = $tv_readChecksummed_25(r, "body", depth + 1, f);
        return new ($tv_object_27_made || $tv_object_27())(v0, v1);
    } catch (error) { throw $tv.under(error, key); }
}
// why some values of a fixed size cannot be read
function $tv_fault_24(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, "kind");
    const v0 = bytes[at];
    if (v0 !== 2) return $tv.mismatch(v0, "2", "kind", void 0, r.at);
}
// read [string, number]
function $tv_readChecksummed_25(r, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const v0 = r.at;
        const v1 = r.end;
        let v2;
        try {
            at = r.at;
            if (at + 2 > r.end) throw $tv.cutShort(r, 2, void 0);
            const v3 = bytes[at] << 8 | bytes[at + 1];
            r.at = at + 2;
            const v4 = r.end;
            const v5 = r.framed;
            if (r.at + v3 > v4) throw $tv.cutShort(r, v3, void 0);
            r.end = r.at + v3; r.framed = true;
            const v6 = $tv_readPadded_26(r, 0, depth + 1);
            const v7 = $tv.takeCustom(r, f, "digit", $tv_cast_14, 1);
            if (r.at < r.end) $tv.leaveFrame(r);
            r.end = v4; r.framed = v5;
            v2 = $tv.listOf(v6, v7);
        } catch (error) { throw $tv.damaged(error, r, v0, -1, f, "sum", 1); }
        $tv.takeChecksum(r, v0, f, "sum", 1);
        return v2;
    } catch (error) { throw $tv.under(error, key); }
}
// read string
function $tv_readPadded_26(r, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const v0 = r.at;
        at = r.at;
        if (at + 1 > r.end) throw $tv.cutShort(r, 1, void 0);
        const v1 = bytes[at];
        r.at = at + 1;
        const v2 = $tv.takeText(r, v1, "utf8", void 0);
        $tv.take(r, $tv.paddingOf(r.at - v0, 4));
        return v2;
    } catch (error) { throw $tv.under(error, key); }
}
// the constructor of { kind, body }
function $tv_object_27() {
    return $tv_object_27_made = $tv.plainConstructor(function (a0, a1) {
        this.kind = a0;
        this.body = a1;
    });
}
// read { count, flags, ids, kind, last }
function $tv_readStruct_28(r, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        at = r.at;
        if (at + 3 > r.end) throw $tv_fault_29(r);
        const v0 = bytes[at];
        const v5 = bytes[at + 1];
        const v1 = v5 >> 1;
        const v2 = (v5) & 0x01;
        const v4 = bytes[at + 2];
        if (!((v0 === 1))) throw $tv_fault_29(r);
        r.at = at + 3;
        const v3 = v2 > 0;
        const v6 = $tv_readArray_30(r, "ids", depth + 1, v4);
        return new ($tv_object_32_made || $tv_object_32())(v0, v1, v3, v4, v6);
    } catch (error) { throw $tv.under(error, key); }
}
// why some values of a fixed size cannot be read
function $tv_fault_29(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, "kind");
    const v0 = bytes[at];
    if (v0 !== 1) return $tv.mismatch(v0, "1", "kind", void 0, r.at);
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, "flags");
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, "last");
    r.at = at + 2;
    if (at + 3 > r.end) return $tv.cutShort(r, 1, "count");
}
// read Array<u16>
function $tv_readArray_30(r, key, depth, count0_) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const count = $tv.countFrom(r, count0_, void 0);
        $tv.expectElements(r, count, 2);
        const value = new $tv.List($tv.preallocated(count));
        let i = 0;
        if (r.at + count * 2 <= r.end) {
            if (count < 8) {
                const bytes = r.bytes;
                let at = r.at;
                for (; i < count; i++, at += 2) value[i] = bytes[at] << 8 | bytes[at + 1];
                r.at = at;
            }
            else {
                const view = $tv.viewOf(r);
                let at = r.at;
                for (; i < count; i++, at += 2) value[i] = (view.getInt16(at) & 0xffff);
                r.at = at;
            }
        }
        for (; i < count; i++) value[i] = $tv_readNumber_31(r, i, depth + 1);
        return value;
    } catch (error) { throw $tv.under(error, key); }
}
// read u16
function $tv_readNumber_31(r, key, depth) {
    try {
        const bytes = r.bytes;
        let at;
        at = r.at;
        if (at + 2 > r.end) throw $tv.cutShort(r, 2, void 0);
        const v0 = bytes[at] << 8 | bytes[at + 1];
        r.at = at + 2;
        return v0;
    } catch (error) { throw $tv.under(error, key); }
}
// the constructor of { kind, flags, last, count, ids }
function $tv_object_32() {
    return $tv_object_32_made = $tv.plainConstructor(function (a0, a1, a2, a3, a4) {
        this.kind = a0;
        this.flags = a1;
        this.last = a2;
        this.count = a3;
        this.ids = a4;
    });
}
// unpackFrom { body, kind } | { count, flags, ids, kind, last }
function $tv_unpackFrom_33(f, bytes, offset) {
    $tv.checkOffset(offset);
    const r = $tv.openReader(bytes, offset);
    const values = $tv_readPacketChoice_20(r, f);
    return [values, $tv.closeReader(r)];
}
// is { body, kind } | { count, flags, ids, kind, last }
function $tv_is_34(value) {
    return typeof $tv_check_35(value, 1) === "number";
}
// check { body, kind } | { count, flags, ids, kind, last }
function $tv_check_35(value, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        const v0 = value.kind;
        switch (v0) {
            case 2: {
                return $tv_check_36(value, depth);
            }
            case 1: {
                return $tv_check_38(value, depth);
            }
        }
        return $tv.missAt("kind", $tv.miss(v0, "1 | 2"));
    }
    return $tv.miss(value, "{ body, kind } | { count, flags, ids, kind, last }");
}
// check { body, kind }
function $tv_check_36(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ body, kind }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.kind;
    if (v0 !== 2) return $tv.missAt("kind", $tv.miss(v0, "2"));
    kept++;
    const v1 = value.body;
    const v2 = $tv_check_37(v1, depth + 1);
    if (typeof v2 !== "number") return $tv.missAt("body", v2);
    kept += v2;
    kept++;
    return kept;
}
// check [string, number]
function $tv_check_37(value, depth) {
    if (!$tv.isArray(value)) return $tv.miss(value, "[string, number]");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const count = value.length;
    if (count !== 2) return $tv.missCount(count, 2, 2);
    const v0 = value[0];
    if (typeof v0 !== "string") return $tv.missAt(0, $tv.miss(v0, "string"));
    const v1 = value[1];
    if (typeof v1 !== "number") return $tv.missAt(1, $tv.miss(v1, "number"));
    return kept;
}
// check { count, flags, ids, kind, last }
function $tv_check_38(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ count, flags, ids, kind, last }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.kind;
    if (v0 !== 1) return $tv.missAt("kind", $tv.miss(v0, "1"));
    kept++;
    const v1 = value.flags;
    if (!(typeof v1 === "number" && (v1 & 0x7f) === v1)) return $tv.missAt("flags", $tv.miss(v1, "Bits<7>", "number"));
    kept++;
    const v2 = value.last;
    if (typeof v2 !== "boolean") return $tv.missAt("last", $tv.miss(v2, "boolean"));
    kept++;
    const v3 = value.count;
    if (!(typeof v3 === "number" && (v3 & 0xff) === v3)) return $tv.missAt("count", $tv.miss(v3, "u8", "number"));
    kept++;
    const v4 = value.ids;
    const v5 = $tv_check_39(v4, depth + 1);
    if (typeof v5 !== "number") return $tv.missAt("ids", v5);
    kept += v5;
    kept++;
    return kept;
}
// check Array<u16>
function $tv_check_39(value, depth) {
    if (!$tv.isArray(value)) return $tv.miss(value, "Array<u16>");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    for (let i = 0; i < value.length; i++) {
        const v0 = value[i];
        if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) return $tv.missAt(i, $tv.miss(v0, "u16", "number"));
    }
    return kept;
}
// cast { body, kind } | { count, flags, ids, kind, last }
function $tv_cast_40(value) {
    const verdict = $tv_check_35(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// passPacket { body, kind } | { count, flags, ids, kind, last }
function* $tv_passPacketChoice_41(r, f) {
    let bytes, at;
    f = $tv.readingWith(f, r);
    const v0 = r.at;
    while (r.at + 1 > r.end) yield r.at + 1;
    bytes = r.bytes;
    at = r.at;
    if (at + 1 > r.end) throw $tv_fault_42(r);
    const v1 = bytes[at];
    if (!((v1 === 2 || v1 === 1))) throw $tv_fault_42(r);
    r.at = at + 1;
    r.at = v0;
    switch (v1) {
        case 2: {
            yield* $tv_passStruct_43(r, 0 + 1, f);
            break;
        }
        case 1: {
            yield* $tv_passStruct_44(r, 0 + 1);
            break;
        }
    }
    while (r.at + 0 > r.end) yield r.at + 0;
    bytes = r.bytes;
}
// why some values of a fixed size cannot be read
function $tv_fault_42(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, void 0);
    const v0 = bytes[at];
    if (!(v0 === 2 || v0 === 1)) return $tv.mismatch(v0, "2 | 1", void 0, void 0, r.at);
}
// pass { body, kind }
function* $tv_passStruct_43(r, depth, f) {
    let bytes, at;
    if (depth > 1024) throw $tv.tooDeep(void 0, r.at);
    r.at += 1;
    while (r.at + 2 > r.end) yield r.at + 2;
    bytes = r.bytes;
    at = r.at;
    if (at + 2 > r.end) throw $tv.cutShort(r, 2, void 0);
    const v0 = bytes[at] << 8 | bytes[at + 1];
    r.at = at + 2;
    if (v0 >= 0) {
        r.at += v0;
    }
    r.at += 1;
}
// pass { count, flags, ids, kind, last }
function* $tv_passStruct_44(r, depth) {
    let bytes, at;
    if (depth > 1024) throw $tv.tooDeep(void 0, r.at);
    while (r.at + 3 > r.end) yield r.at + 3;
    bytes = r.bytes;
    at = r.at;
    if (at + 3 > r.end) throw $tv_fault_45(r);
    const v0 = bytes[at + 2];
    r.at = at + 3;
    yield* $tv_passArray_46(r, depth + 1, v0);
}
// why some values of a fixed size cannot be read
function $tv_fault_45(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, void 0);
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, void 0);
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, void 0);
    r.at = at + 2;
    if (at + 3 > r.end) return $tv.cutShort(r, 1, void 0);
}
// pass Array<u16>
function* $tv_passArray_46(r, depth, count0_) {
    let bytes, at;
    if (depth > 1024) throw $tv.tooDeep(void 0, r.at);
    const v0 = $tv.countFrom(r, count0_, void 0);
    r.at += v0 * 2;
}
// codec a record
function $tv_codec_47() {
    if (!$tv_codec_47_made) $tv_codec_47_made = $tv.makeCodec( {
        target: "msgpack",
        encode: $tv_encode_48,
        encodeInto: $tv_encodeInto_56,
        decode: $tv_unpack_57,
        decodeFrom: $tv_unpackFrom_64,
        is: $tv_is_65,
        cast: $tv_cast_70,
        check: $tv_check_66,
        read: (r) => $tv_read_58(r, void 0, 1),
    });
    return $tv_codec_47_made;
}
// encode a record
function $tv_encode_48(value) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv_write_49(w, at, value, void 0, 1);
    return $tv.finish(w, at);
}
// write a record
function $tv_write_49(w, at, value, key, depth) {
    if (!$tv.isRecord(value)) throw $tv.mismatch(value, "a record", key);
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const names = $tv.keysOf(value).filter((name) => (typeof name === "string" && $tv.matchesTemplate(name, ["", ""], ["number"])));
        at = $tv.writeMapHeader(w, at, names.length);
        for (const name of names) {
            at = $tv.writeString(w, at, name, name);
            const v0 = value[name];
            at = $tv_writeUnion_50(w, at, v0, name, depth + 1);
        }
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write { damage, id } | { id }
function $tv_writeUnion_50(w, at, value, key, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        switch ($tv.matchedMember($tv.bestMember(value, $tv_check_51, [$tv_check_52, $tv_check_53], depth), key)) {
            case 0: {
                at = $tv_write_54(w, at, value, key, depth);
                return at;
            }
            case 1: {
                at = $tv_write_55(w, at, value, key, depth);
                return at;
            }
        }
    }
    throw $tv.mismatch(value, "{ damage, id } | { id }", key);
}
// check { damage, id } | { id }
function $tv_check_51(value, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        return $tv.bestMember(value, $tv_check_51, [$tv_check_52, $tv_check_53], depth).verdict;
    }
    return $tv.miss(value, "{ damage, id } | { id }");
}
// check { damage, id }
function $tv_check_52(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ damage, id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    const v1 = value.damage;
    if (!(typeof v1 === "number" && (v1 & 0xff) === v1)) return $tv.missAt("damage", $tv.miss(v1, "u8", "number"));
    kept++;
    return kept;
}
// check { id }
function $tv_check_53(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    return kept;
}
// write { damage, id }
function $tv_write_54(w, at, value, key, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ damage, id }", key);
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = value.damage;
        const v1 = value.id;
        if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) throw $tv.mismatch(v0, "u8", "damage", "number");
        if (!(typeof v1 === "number" && (v1 & 0xff) === v1)) throw $tv.mismatch(v1, "u8", "id", "number");
        if (at + 15 > w.limit) at = $tv.grow(w, at, 15);
        const view2 = w.view;
        view2.setInt32(at, 0x82a66461 | 0);
        view2.setInt32(at + 4, 0x6d616765);
        view2.setInt8(at + 8, 0xcc);
        view2.setInt8(at + 9, v0 | 0);
        view2.setInt32(at + 10, 0xa26964cc | 0);
        view2.setInt8(at + 14, v1 | 0);
        at += 15;
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write { id }
function $tv_write_55(w, at, value, key, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ id }", key);
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = value.id;
        if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) throw $tv.mismatch(v0, "u8", "id", "number");
        if (at + 6 > w.limit) at = $tv.grow(w, at, 6);
        const view1 = w.view;
        view1.setInt32(at, 0x81a26964 | 0);
        view1.setInt8(at + 4, 0xcc);
        view1.setInt8(at + 5, v0 | 0);
        at += 6;
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// encodeInto a record
function $tv_encodeInto_56(target, offset, value) {
    const w = $tv.beginInto(target, offset);
    let at = w.start;
    at = $tv_write_49(w, at, value, void 0, 1);
    return $tv.finishInto(w, at);
}
// unpack a record
function $tv_unpack_57(bytes) {
    const r = $tv.openReader(bytes, 0);
    const values = $tv_read_58(r, void 0, 1);
    $tv.closeAtEnd(r);
    return values;
}
// read a record
function $tv_read_58(r, key, depth) {
    const { at: start, end } = r, view = $tv.viewOf(r);
    let at = start;
    let left = $tv.readMapHeader(r, key, depth);
    at = r.at;
    const others = {};
    try {
        r.at = at;
        for (; left > 0; left--) {
            at = r.at;
            const name = $tv.readRecordKey(r);
            if (!(typeof name === "string" && $tv.matchesTemplate(name, ["", ""], ["number"]))) { $tv.skipUnknown(r, name, depth + 1); continue; }
            if ($tv.hasOwn(others, name)) throw $tv.repeated(name, at);
            $tv.setOwn(others, name, $tv_readUnion_59(r, name, depth + 1));
        }
    } catch (error) { throw $tv.under(error, key); }
    return others;
}
// read { damage, id } | { id }
function $tv_readUnion_59(r, key, depth) {
    switch ($tv.peekFamily(r, key)) {
        case "map": {
            return $tv.readBestMember(r, $tv_readUnion_59, [$tv.peekMember(r, "damage", key, depth) !== void 0 && $tv_read_60, $tv_read_62], "{ damage, id } | { id }", key, depth);
        }
    }
    throw $tv.unexpected(r, "{ damage, id } | { id }", key);
}
// read { damage, id }
function $tv_read_60(r, key, depth) {
    const { at: start, end } = r, view = $tv.viewOf(r);
    let at = start;
    if (at + 15 <= end && depth <= 512 && view.getInt32(at) === (0x82a66461 | 0) && view.getInt32(at + 4) === (0x6d616765) && view.getInt8(at + 8) === -52 && view.getInt32(at + 10) === (0xa26964cc | 0)) {
        r.at = at + 15; return new ($tv_object_61_made || $tv_object_61())((view.getInt8(at + 9) & 0xff), (view.getInt8(at + 14) & 0xff));
    }
    let left = $tv.readMapHeader(r, key, depth);
    at = r.at;
    let v0 = 0, has0 = false, v1 = 0, has1 = false;
    try {
        if (left > 0 && at + 9 <= end && view.getInt32(at) === (0xa664616d | 0) && view.getInt32(at + 4) === (0x616765cc)) {
            v0 = (view.getInt8(at + 8) & 0xff); at += 9;
            has0 = true; left--;
        }
        if (left > 0 && at + 5 <= end && view.getInt32(at) === (0xa26964cc | 0)) {
            v1 = (view.getInt8(at + 4) & 0xff); at += 5;
            has1 = true; left--;
        }
        r.at = at;
        for (; left > 0; left--) {
            at = r.at;
            const name = $tv.readKey(r, depth + 1);
            if (name === "damage") {
                if (has0) throw $tv.repeated(name, at);
                v0 = $tv.readWidth(r, "u8", name);
                has0 = true; continue;
            }
            if (name === "id") {
                if (has1) throw $tv.repeated(name, at);
                v1 = $tv.readWidth(r, "u8", name);
                has1 = true; continue;
            }
            $tv.skipUnknown(r, name, depth + 1);
        }
        if (!has0) throw $tv.missingKey("damage", start);
        if (!has1) throw $tv.missingKey("id", start);
    } catch (error) { throw $tv.under(error, key); }
    return new ($tv_object_61_made || $tv_object_61())(v0, v1);
}
// the constructor of { damage, id }
function $tv_object_61() {
    return $tv_object_61_made = $tv.plainConstructor(function (a0, a1) {
        this.damage = a0;
        this.id = a1;
    });
}
// read { id }
function $tv_read_62(r, key, depth) {
    const { at: start, end } = r, view = $tv.viewOf(r);
    let at = start;
    if (at + 6 <= end && depth <= 512 && view.getInt32(at) === (0x81a26964 | 0) && view.getInt8(at + 4) === -52) {
        r.at = at + 6; return new ($tv_object_63_made || $tv_object_63())((view.getInt8(at + 5) & 0xff));
    }
    let left = $tv.readMapHeader(r, key, depth);
    at = r.at;
    let v0 = 0, has0 = false;
    try {
        if (left > 0 && at + 5 <= end && view.getInt32(at) === (0xa26964cc | 0)) {
            v0 = (view.getInt8(at + 4) & 0xff); at += 5;
            has0 = true; left--;
        }
        r.at = at;
        for (; left > 0; left--) {
            at = r.at;
            const name = $tv.readKey(r, depth + 1);
            if (name === "id") {
                if (has0) throw $tv.repeated(name, at);
                v0 = $tv.readWidth(r, "u8", name);
                has0 = true; continue;
            }
            $tv.skipUnknown(r, name, depth + 1);
        }
        if (!has0) throw $tv.missingKey("id", start);
    } catch (error) { throw $tv.under(error, key); }
    return new ($tv_object_63_made || $tv_object_63())(v0);
}
// the constructor of { id }
function $tv_object_63() {
    return $tv_object_63_made = $tv.plainConstructor(function (a0) {
        this.id = a0;
    });
}
// unpackFrom a record
function $tv_unpackFrom_64(bytes, offset) {
    $tv.checkOffset(offset);
    const r = $tv.openReader(bytes, offset);
    const values = $tv_read_58(r, void 0, 1);
    return [values, $tv.closeReader(r)];
}
// is a record
function $tv_is_65(value) {
    return typeof $tv_check_66(value, 1) === "number";
}
// check a record
function $tv_check_66(value, depth) {
    if (!$tv.isRecord(value)) return $tv.miss(value, "a record");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    for (const name of $tv.keysOf(value).filter((name) => (typeof name === "string" && $tv.matchesTemplate(name, ["", ""], ["number"])))) {
        const v0 = value[name];
        const v1 = $tv_check_67(v0, depth + 1);
        if (typeof v1 !== "number") return $tv.missAt(name, v1);
        kept += v1;
        kept++;
    }
    return kept;
}
// check { damage, id } | { id }
function $tv_check_67(value, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        return $tv.bestMember(value, $tv_check_67, [$tv_check_68, $tv_check_69], depth).verdict;
    }
    return $tv.miss(value, "{ damage, id } | { id }");
}
// check { damage, id }
function $tv_check_68(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ damage, id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    const v1 = value.damage;
    if (!(typeof v1 === "number" && (v1 & 0xff) === v1)) return $tv.missAt("damage", $tv.miss(v1, "u8", "number"));
    kept++;
    return kept;
}
// check { id }
function $tv_check_69(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    return kept;
}
// cast a record
function $tv_cast_70(value) {
    const verdict = $tv_check_66(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// codec u16
function $tv_codec_71() {
    if (!$tv_codec_71_made) $tv_codec_71_made = $tv.makeCodec( {
        target: "msgpack",
        encode: $tv_encode_72,
        encodeInto: $tv_encodeInto_73,
        decode: $tv_unpack_74,
        decodeFrom: $tv_unpackFrom_75,
        is: $tv_is_76,
        cast: $tv_cast_77,
        check: $tv_check_78,
        read: (r) => $tv.readWidth(r, "u16", void 0),
    });
    return $tv_codec_71_made;
}
// encode u16
function $tv_encode_72(value) {
    const w = $tv.begin();
    let at = w.start;
    if (!(typeof value === "number" && (value & 0xffff) === value)) throw $tv.mismatch(value, "u16", void 0, "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xcd);
    view0.setInt16(at + 1, value | 0);
    at += 3;
    return $tv.finish(w, at);
}
// encodeInto u16
function $tv_encodeInto_73(target, offset, value) {
    const w = $tv.beginInto(target, offset);
    let at = w.start;
    if (!(typeof value === "number" && (value & 0xffff) === value)) throw $tv.mismatch(value, "u16", void 0, "number");
    if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
    const view0 = w.view;
    view0.setInt8(at, 0xcd);
    view0.setInt16(at + 1, value | 0);
    at += 3;
    return $tv.finishInto(w, at);
}
// unpack u16
function $tv_unpack_74(bytes) {
    const r = $tv.openReader(bytes, 0);
    const values = $tv.readWidth(r, "u16", void 0);
    $tv.closeAtEnd(r);
    return values;
}
// unpackFrom u16
function $tv_unpackFrom_75(bytes, offset) {
    $tv.checkOffset(offset);
    const r = $tv.openReader(bytes, offset);
    const values = $tv.readWidth(r, "u16", void 0);
    return [values, $tv.closeReader(r)];
}
// is u16
function $tv_is_76(value) {
    return typeof value === "number" && (value & 0xffff) === value;
}
// cast u16
function $tv_cast_77(value) {
    const verdict = $tv_check_78(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// check u16
function $tv_check_78(value, depth) {
    if (!(typeof value === "number" && (value & 0xffff) === value)) return $tv.miss(value, "u16", "number");
    return 0;
}
// supplies the hidden argument, if the callee expects one
function $tv_supply_79(value, choose) {
    const v0 = value === void 0 || value === null ? value : value.theirPack;
    if (v0 === $tv_supply_79_last) return value;
    if ($tv.expectsList(v0, 0)) return { theirPack: $tv.withList(v0, value, choose, 0, -1) };
    $tv_supply_79_last = v0;
    return value;
}
var $tv_supply_2_last, $tv_makeTypes_5_made, $tv_object_27_made, $tv_object_32_made, $tv_codec_8_made, $tv_object_61_made, $tv_object_63_made, $tv_codec_47_made, $tv_codec_71_made, $tv_supply_79_last;
