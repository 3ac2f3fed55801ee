/**
 * An immutable map from small whole numbers, as a Patricia tree (Okasaki and Gill, "Fast Mergeable
 * Integer Maps"). Maps made from one another share their unchanged parts, so merging two costs only
 * as much as they differ. An operation that changes nothing returns the map itself.
 */
export type IntMap<Value> = Leaf<Value> | Fork<Value> | undefined;

interface Leaf<Value> {
  readonly key: number;
  readonly bit: 0;
  readonly value: Value;
}

/** The keys below a fork agree with its `key` above `bit`, and are sorted by that bit. */
interface Fork<Value> {
  readonly key: number;
  readonly bit: number;
  readonly low: IntMap<Value>;
  readonly high: IntMap<Value>;
}

export function lookUp<Value>(map: IntMap<Value>, key: number): Value | undefined {
  let node = map;
  while (node && isFork(node)) node = sideFor(node, key);
  return node?.key === key ? node.value : undefined;
}

/** The map with another value for the key, or with none. */
export function update<Value>(
  map: IntMap<Value>,
  key: number,
  value: Value | undefined,
): IntMap<Value> {
  if (map && isFork(map) && spans(map, key)) {
    return key & map.bit
      ? rebuild(map, map.low, update(map.high, key, value))
      : rebuild(map, update(map.low, key, value), map.high);
  }
  const leaf: Leaf<Value> | undefined = value === undefined ? undefined : { key, bit: 0, value };
  if (!map) return leaf;
  if (!isFork(map) && map.key === key) return map.value === value ? map : leaf;
  if (!leaf) return map;
  const bit = 1 << (31 - Math.clz32(key ^ map.key));
  const [low, high] = key & bit ? [map, leaf] : [leaf, map];
  return { key: key & -(bit << 1), bit, low, high };
}

export function removeKeys<Value>(
  map: IntMap<Value>,
  keys: { has(key: number): boolean },
): IntMap<Value> {
  if (!map) return map;
  if (isFork(map)) return rebuild(map, removeKeys(map.low, keys), removeKeys(map.high, keys));
  return keys.has(map.key) ? undefined : map;
}

/** Keeps the keys that both maps have. `merge` is not asked about a value that they share. */
export function mergeCommon<Value>(
  left: IntMap<Value>,
  right: IntMap<Value>,
  merge: (left: Value, right: Value, key: number) => Value | undefined,
): IntMap<Value> {
  if (left === right) return left;
  if (!left || !right) return undefined;
  if (isFork(right) && right.bit > left.bit) {
    return mergeCommon(left, sideFor(right, left.key), merge);
  }
  if (isFork(left) && left.bit > right.bit) {
    return mergeCommon(sideFor(left, right.key), right, merge);
  }
  if (left.key !== right.key) return undefined;
  if (isFork(left) || isFork(right)) {
    const [a, b] = [left as Fork<Value>, right as Fork<Value>];
    return rebuild(a, mergeCommon(a.low, b.low, merge), mergeCommon(a.high, b.high, merge));
  }
  const value = left.value === right.value ? left.value : merge(left.value, right.value, left.key);
  if (value === left.value) return left;
  if (value === right.value) return right;
  return value === undefined ? undefined : { key: left.key, bit: 0, value };
}

/** By rising key. */
export function entriesOf<Value>(map: IntMap<Value>): [number, Value][] {
  if (!map) return [];
  return isFork(map) ? [...entriesOf(map.low), ...entriesOf(map.high)] : [[map.key, map.value]];
}

function isFork<Value>(node: Leaf<Value> | Fork<Value>): node is Fork<Value> {
  return node.bit !== 0;
}

function spans(fork: Fork<unknown>, key: number): boolean {
  return (key & -(fork.bit << 1)) === fork.key;
}

function sideFor<Value>(fork: Fork<Value>, key: number): IntMap<Value> {
  return key & fork.bit ? fork.high : fork.low;
}

function rebuild<Value>(fork: Fork<Value>, low: IntMap<Value>, high: IntMap<Value>): IntMap<Value> {
  if (low === fork.low && high === fork.high) return fork;
  return low && high ? { key: fork.key, bit: fork.bit, low, high } : (low ?? high);
}
