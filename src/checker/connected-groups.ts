import { append } from './cache';

/** Splits items into groups so that two which share a link, directly or through others, are together. Order is kept. */
export function connectedGroups<Item>(items: readonly Item[], linksOf: (item: Item) => Iterable<string>): Item[][] {
  const nodes = items.map((item) => ({ item, links: [...linksOf(item)], group: -1 }));
  const linked = new Map<string, typeof nodes>();
  for (const node of nodes) for (const link of node.links) append(linked, link, node);
  const groups: Item[][] = [];
  for (const first of nodes) {
    const reached = new Set(first.group < 0 ? [first] : []);
    for (const node of reached) {
      node.group = groups.length;
      for (const link of node.links) {
        for (const other of linked.get(link) ?? []) reached.add(other);
        linked.delete(link);
      }
    }
    (groups[first.group] ??= []).push(first.item);
  }
  return groups;
}
