// Values on their way to and from the module. apps/web/module/src/values.hpp shows the format.
import { UsageError } from "./instance.js";

/** A function of a program's. It can be passed back to the context that it came from. */
export class GuestFunction {
  constructor(readonly name: string) {}
}

/**
 * What languages and the host exchange. An integer is a bigint only where a number would lose
 * digits, and a list of bytes is a Uint8Array.
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | GuestFunction
  | readonly Value[]
  | { readonly [name: string]: Value };

export type ValueNode =
  | ["null" | "boolean" | "integer" | "float" | "text", string]
  | ["list" | "bytes", number[]]
  | ["record", [name: string, position: number][]]
  | ["function", [id: number, name: string]];

function parseFloatText(text: string): number {
  return Number(text.replace("inf", "Infinity"));
}

function numberNode(number: number): ValueNode {
  if (Object.is(number, -0)) return ["float", "-0"];
  if (Number.isSafeInteger(number)) return ["integer", String(number)];
  return ["float", String(number).replace("Infinity", "inf")];
}

function isRecord(value: unknown): value is Record<string, Value> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function partsOf(value: Value): readonly Value[] {
  if (Array.isArray(value)) return Array.from(value as Value[]);
  return isRecord(value) && !(value instanceof GuestFunction) ? Object.values(value) : [];
}

export class ValueCodec {
  readonly #functions = new Map<number, GuestFunction>();
  readonly #functionIds = new Map<GuestFunction, number>();

  decode(nodes: ValueNode[]): Value {
    const values: Value[] = [];
    for (const node of nodes) values.push(this.#valueFor(node, values));
    return values.at(-1) ?? null;
  }

  encode(value: Value): ValueNode[] {
    const nodes: ValueNode[] = [];
    const positions = new Map<Value, number>();
    const positionOf = (part: Value): number =>
      positions.get(part) ?? nodes.push(this.#nodeFor(part, positionOf)) - 1;

    // Depth first with a stack of our own, so that any depth of nesting will do.
    const entered = new Set<Value>();
    for (const pending = [value]; pending.length > 0;) {
      const next = pending.at(-1) as Value;
      if (entered.has(next)) {
        positions.set(next, positionOf(next));
        pending.pop();
        continue;
      }
      entered.add(next);
      for (const part of partsOf(next)) {
        if (typeof part !== "object" || positions.has(part)) continue;
        if (entered.has(part)) throw new UsageError("a value cannot contain itself");
        pending.push(part);
      }
    }
    return nodes;
  }

  #nodeFor(value: Value, positionOf: (part: Value) => number): ValueNode {
    if (value === null || value === undefined) return ["null", ""];
    if (typeof value === "boolean") return ["boolean", String(value)];
    if (typeof value === "number") return numberNode(value);
    if (typeof value === "string") return ["text", value];
    if (typeof value === "bigint") {
      if (BigInt.asIntN(64, value) === value) return ["integer", String(value)];
      throw new UsageError(`${value} does not fit in 64 bits`);
    }
    if (value instanceof Uint8Array) return ["bytes", Array.from(value)];
    if (value instanceof GuestFunction) {
      const id = this.#functionIds.get(value);
      if (id !== undefined) return ["function", [id, value.name]];
      throw new UsageError(`the function '${value.name}' belongs to another context`);
    }
    if (Array.isArray(value)) return ["list", partsOf(value).map(positionOf)];
    if (!isRecord(value)) {
      throw new UsageError(`programs have no value for ${Object.prototype.toString.call(value)}`);
    }
    const members = Object.entries(value);
    return ["record", members.map(([name, part]): [string, number] => [name, positionOf(part)])];
  }

  #valueFor([kind, content]: ValueNode, earlier: Value[]): Value {
    const at = (position: number): Value => earlier[position] ?? null;
    switch (kind) {
      case "null":
        return null;
      case "boolean":
        return content === "true";
      case "integer":
        return Number.isSafeInteger(Number(content)) ? Number(content) : BigInt(content);
      case "float":
        return parseFloatText(content);
      case "text":
        return content;
      case "bytes":
        return Uint8Array.from(content);
      case "list":
        return content.map(at);
      case "record":
        return Object.fromEntries(content.map(([name, position]) => [name, at(position)]));
      case "function":
        return this.#functionFor(...content);
    }
  }

  #functionFor(id: number, name: string): GuestFunction {
    const guest = this.#functions.get(id) ?? new GuestFunction(name);
    this.#functions.set(id, guest);
    this.#functionIds.set(guest, id);
    return guest;
  }
}
