// The library runs on its caller's Node, and this is all that it needs beyond Node 20. Import it before anything else.
if (!("groupBy" in Map)) {
  const groupBy = <K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T[]> => {
    const groups = new Map<K, T[]>();
    let index = 0;
    for (const item of items) {
      const key = keyOf(item, index++);
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
    return groups;
  };
  Object.defineProperty(Map, "groupBy", { value: groupBy, writable: true, configurable: true });
}
